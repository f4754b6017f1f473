// SPDX-License-Identifier: MIT
/* Reads a card's events through libiio. */
#include <errno.h>
#include <fcntl.h>
#include <iio.h>
#include <stdio.h>
#include <string.h>

#include "lib/card.h"
#include "lib/event.h"
#include "lib/names.h"

/*
 * libiio sets the kernel's watermark to the size of its buffer, so only a buffer of one record
 * wakes for every event. The kernel's queue holds this many such buffers.
 */
#define QUEUE_LENGTH 4096

static const struct {
	const char *name;
	unsigned int index;
} element_names[ELEMENT_COUNT] = {
	[ELEMENT_CARD_TIME] = { "count#", TALLY_IIO_CARD_TIME },
	[ELEMENT_SEQUENCE] = { "count#", TALLY_IIO_SEQUENCE },
	[ELEMENT_SOURCE] = { "count#", TALLY_IIO_EVENT_SOURCE },
	[ELEMENT_TYPE] = { "count#", TALLY_IIO_EVENT_TYPE },
	[ELEMENT_POSITION] = { "count#", TALLY_IIO_EVENT_POSITION },
	[ELEMENT_LOST] = { "count#", TALLY_IIO_EVENT_LOST },
	[ELEMENT_TIMESTAMP] = { "timestamp", 0 },
};

struct tally_reader {
	struct iio_context *context;
	struct iio_buffer *buffer;
	struct iio_channel *elements[ELEMENT_COUNT];
	struct tally_event events[EVENTS_PER_RECORD];
	size_t decoded;
	size_t given;
};

/* libiio would stop another reader's buffer before it finds the device busy. */
static int check_vacant(const char *node, const struct place *place)
{
	CLEANUP(close) int fd = open(node, O_RDWR | O_CLOEXEC);

	if (fd < 0 && errno == EBUSY)
		return REFUSE(place, -EBUSY, "%s has a reader already", node);
	return fd < 0 ? file_problem(place, -errno, "open", node) : 0;
}

static int enable_elements(struct tally_reader *reader, const struct iio_device *device,
			   const char *node, const struct place *place)
{
	char name[TALLY_TEXT_SIZE];

	for (size_t i = 0; i < ELEMENT_COUNT; i++) {
		struct iio_channel *channel = iio_device_find_channel(
			device, name_expand(element_names[i].name, element_names[i].index, name),
			false);

		if (!channel || iio_channel_get_data_format(channel)->length != 64)
			return REFUSE(place, -EPROTO, "%s has no 64-bit channel %s", node, name);
		iio_channel_enable(channel);
		reader->elements[i] = channel;
	}
	return 0;
}

static int start(struct tally_reader *reader, const char *id, const struct place *place)
{
	const struct iio_device *device;
	char node[TALLY_TEXT_SIZE];
	int r;

	snprintf(node, sizeof(node), "/dev/%s", id);
	reader->context = iio_create_local_context();
	if (!reader->context)
		return file_problem(place, -errno, "scan", "/sys/bus/iio");
	device = iio_context_find_device(reader->context, id);
	if (!device)
		return file_problem(place, -ENODEV, "find", node);
	r = enable_elements(reader, device, node, place);
	if (r == 0)
		r = check_vacant(node, place);
	if (r == 0)
		r = iio_device_set_kernel_buffers_count(device, QUEUE_LENGTH);
	if (r < 0)
		return r;
	reader->buffer = iio_device_create_buffer(device, 1, false);
	if (!reader->buffer)
		return file_problem(place, -errno, "start the buffer of", node);
	return iio_buffer_set_blocking_mode(reader->buffer, false);
}

int tally_reader_open(struct tally_card *card, enum tally_stream stream,
		      struct tally_reader **reader, struct tally_problems *problems)
{
	const char *folder = card->folders[stream == TALLY_STREAM_DAEMON ? DEVICE_DAEMON_EVENTS
									 : DEVICE_USER_EVENTS];
	CLEANUP(tally_reader_close) struct tally_reader *opened = calloc(1, sizeof(*opened));
	int r;

	if (!opened)
		return -ENOMEM;
	if (!folder || !tally_card_is_present(card))
		return REFUSE(NOWHERE(problems), -ENODEV, "the event device of card %s is gone",
			      card->serial);
	r = start(opened, strrchr(folder, '/') + 1, NOWHERE(problems));
	if (r < 0)
		return r;
	*reader = TAKE(opened);
	return 0;
}

void tally_reader_close(struct tally_reader *reader)
{
	if (reader && reader->buffer)
		iio_buffer_destroy(reader->buffer);
	if (reader && reader->context)
		iio_context_destroy(reader->context);
	free(reader);
}

int tally_reader_fd(const struct tally_reader *reader)
{
	return iio_buffer_get_poll_fd(reader->buffer);
}

int tally_reader_next(struct tally_reader *reader, const struct tally_event **event)
{
	while (reader->given == reader->decoded) {
		ssize_t size = iio_buffer_refill(reader->buffer);
		uint64_t record[ELEMENT_COUNT];

		if (size <= 0)
			return size == -EAGAIN ? 0 : (int)size;
		for (size_t i = 0; i < ELEMENT_COUNT; i++)
			iio_channel_convert(reader->elements[i], &record[i],
					    iio_buffer_first(reader->buffer, reader->elements[i]));
		reader->decoded = events_decode(record, reader->events);
		reader->given = 0;
	}
	*event = &reader->events[reader->given++];
	return 1;
}
