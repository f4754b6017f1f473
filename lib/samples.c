// SPDX-License-Identifier: MIT
/* Reads a card's samples, and accounts for every one that was due. */
#include <endian.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>

#include "lib/stream.h"

#define BATCH_WORDS 16384
#define BILLIONTH "0.000000001"

struct element {
	struct iio_channel *channel;
	char label[NAME_SIZE];
	enum tally_type type;
	size_t word; /* in a scan */
	bool big_endian;
};

struct tally_samples {
	struct tally_card *card;
	struct stream stream;
	size_t count;
	struct element *elements; /* one for each label, and then the sequence number */
	int64_t *values;
	uint64_t received;
	uint64_t accounted; /* received or lost */
	uint64_t end;
	size_t scan_words;
	size_t filled;
	size_t given;
	uint64_t batch[BATCH_WORDS];
};

/* Empty if the channel has no such attribute. */
static char *channel_text(const struct tally_card *card, const struct iio_channel *channel,
			  const char *name, char text[TALLY_TEXT_SIZE])
{
	CLEANUP(close) int fd = -1;

	snprintf(text, TALLY_TEXT_SIZE, "in_%s_%s", iio_channel_get_id(channel), name);
	fd = card_open_attribute(card, DEVICE_SAMPLES, text, O_RDONLY, NOWHERE(NULL));
	attribute_read(fd, text);
	return text;
}

/* The kernel gives the timestamp no label. */
static const char *channel_label(const struct tally_card *card, const struct iio_channel *channel,
				 char text[TALLY_TEXT_SIZE])
{
	if (!*channel_text(card, channel, "label", text))
		snprintf(text, TALLY_TEXT_SIZE, "%s", iio_channel_get_id(channel));
	return text;
}

static int enable_element(struct tally_samples *samples, const char *label, struct element *element,
			  const struct place *place)
{
	struct nearest nearest = { .typed = label };
	char text[TALLY_TEXT_SIZE];

	for (unsigned int i = 0; i < iio_device_get_channels_count(samples->stream.device); i++) {
		struct iio_channel *channel = iio_device_get_channel(samples->stream.device, i);

		if (!iio_channel_is_scan_element(channel) ||
		    iio_channel_get_data_format(channel)->length != 64 ||
		    !nearest_offer(&nearest, channel_label(samples->card, channel, text)))
			continue;
		snprintf(element->label, sizeof(element->label), "%.*s", NAME_SIZE - 1, text);
		channel_text(samples->card, channel, "scale", text);
		element->channel = channel;
		element->type =
			strcmp(text, BILLIONTH) == 0 ? TALLY_TYPE_DECIMAL : TALLY_TYPE_NUMBER;
		element->big_endian = iio_channel_get_data_format(channel)->is_be;
		iio_channel_enable(channel);
		return 0;
	}
	return REFUSE(place, -ENOENT, "the card has no channel \"%s\"; the nearest is \"%s\"",
		      label, nearest.name);
}

int tally_samples_open(struct tally_card *card, const char *const *labels,
		       struct tally_samples **samples, struct tally_problems *problems)
{
	CLEANUP(tally_samples_close) struct tally_samples *opened = calloc(1, sizeof(*opened));
	int r;

	if (!opened)
		return -ENOMEM;
	r = stream_reserve(&opened->stream, card, DEVICE_SAMPLES, NOWHERE(problems));
	if (r < 0)
		return r;
	opened->card = card;
	opened->end = UINT64_MAX;
	while (labels[opened->count])
		opened->count++;
	opened->elements = calloc(opened->count + 1, sizeof(*opened->elements));
	opened->values = calloc(opened->count + 1, sizeof(*opened->values));
	if (!opened->elements || !opened->values)
		return -ENOMEM;
	for (size_t i = 0; i <= opened->count; i++)
		if (enable_element(opened, labels[i] ? labels[i] : "sequence", &opened->elements[i],
				   NOWHERE(problems)) < 0)
			r = -ENOENT;
	if (r == 0)
		*samples = TAKE(opened);
	return r;
}

void tally_samples_close(struct tally_samples *samples)
{
	if (!samples)
		return;
	stream_release(&samples->stream);
	free(samples->elements);
	free(samples->values);
	free(samples);
}

const char *tally_samples_label(const struct tally_samples *samples, size_t index)
{
	return samples->elements[index].label;
}

enum tally_type tally_samples_type(const struct tally_samples *samples, size_t index)
{
	return samples->elements[index].type;
}

int tally_samples_start(struct tally_samples *samples, struct tally_problems *problems)
{
	int r = stream_start(&samples->stream, NOWHERE(problems));
	const struct iio_buffer *buffer = samples->stream.buffer;

	if (r < 0)
		return r;
	samples->scan_words = iio_buffer_step(buffer) / sizeof(uint64_t);
	for (size_t i = 0; i <= samples->count; i++)
		samples->elements[i].word =
			(uint64_t *)iio_buffer_first(buffer, samples->elements[i].channel) -
			(uint64_t *)iio_buffer_start(buffer);
	return 0;
}

int tally_samples_fd(const struct tally_samples *samples)
{
	return iio_buffer_get_poll_fd(samples->stream.buffer);
}

/* libiio's buffer holds one scan, so that poll() is prompt. Its refill would take only one. */
static int refill(struct tally_samples *samples)
{
	ssize_t size = TEMP_FAILURE_RETRY(
		read(tally_samples_fd(samples), samples->batch, sizeof(samples->batch)));

	if (size < 0)
		return errno == EAGAIN ? 0 : -errno;
	samples->filled = (size_t)size / sizeof(uint64_t);
	samples->given = 0;
	return size > 0;
}

int tally_samples_next(struct tally_samples *samples, const int64_t **values)
{
	uint64_t sequence;
	int r;

	if (tally_samples_has_ended(samples))
		return 0;
	if (samples->given == samples->filled && (r = refill(samples)) <= 0)
		return r;
	for (size_t i = 0; i <= samples->count; i++) {
		const struct element *element = &samples->elements[i];
		uint64_t word = samples->batch[samples->given + element->word];

		samples->values[i] = (int64_t)(element->big_endian ? be64toh(word) : le64toh(word));
	}
	samples->given += samples->scan_words;

	sequence = (uint64_t)samples->values[samples->count];
	/* Someone has turned the buffer off and on again. */
	if (sequence < samples->accounted)
		return -ECANCELED;
	if (sequence >= samples->end) {
		samples->accounted = samples->end;
		return 0;
	}
	samples->accounted = sequence + 1;
	samples->received++;
	*values = samples->values;
	return 1;
}

static int read_count(struct tally_samples *samples, const char *name, uint64_t *count,
		      struct tally_problems *problems)
{
	struct tally_channel sampler = { schema_of_kind(TALLY_KIND_SAMPLER), 0 };
	struct tally_value value = { 0 };
	int r = tally_card_read(samples->card, sampler,
				tally_schema_find_field(sampler.schema, name), &value, problems);

	*count = (uint64_t)value.number;
	return r;
}

int tally_samples_check(struct tally_samples *samples, struct tally_problems *problems)
{
	uint64_t lost = 0;
	uint64_t due = 0;
	/* In this order, a sample that comes in between can only seem to be waiting. */
	int r = read_count(samples, "lost", &lost, problems);

	if (r == 0)
		r = read_count(samples, "due", &due, problems);
	if (r == 0)
		r = stream_check(&samples->stream, NOWHERE(problems));
	if (r == 0 && samples->received + lost == due && !tally_samples_has_ended(samples))
		samples->accounted = due < samples->end ? due : samples->end;
	return r;
}

void tally_samples_end_after(struct tally_samples *samples, uint64_t count)
{
	if (count < samples->end)
		samples->end = count;
}

int tally_samples_end_now(struct tally_samples *samples, struct tally_problems *problems)
{
	uint64_t due;
	int r = read_count(samples, "due", &due, problems);

	if (r == 0)
		r = stream_check(&samples->stream, NOWHERE(problems));
	if (r == 0)
		tally_samples_end_after(samples, due);
	return r;
}

bool tally_samples_has_ended(const struct tally_samples *samples)
{
	return samples->accounted >= samples->end;
}

uint64_t tally_samples_received(const struct tally_samples *samples)
{
	return samples->received;
}

uint64_t tally_samples_lost(const struct tally_samples *samples)
{
	return samples->accounted - samples->received;
}
