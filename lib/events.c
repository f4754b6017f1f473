// SPDX-License-Identifier: MIT
/* Reads a card's events through libiio. */
#include <errno.h>

#include "lib/event.h"
#include "lib/stream.h"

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

struct tally_events {
	struct stream stream;
	struct iio_channel *elements[ELEMENT_COUNT];
	struct tally_event latest[EVENTS_PER_RECORD];
	size_t decoded;
	size_t given;
};

static int enable_elements(struct tally_events *events, const struct place *place)
{
	char name[TALLY_TEXT_SIZE];

	for (size_t i = 0; i < ELEMENT_COUNT; i++) {
		struct iio_channel *channel = iio_device_find_channel(
			events->stream.device,
			name_expand(element_names[i].name, element_names[i].index, name), false);

		if (!channel || iio_channel_get_data_format(channel)->length != 64)
			return REFUSE(place, -EPROTO, "%s has no 64-bit channel %s",
				      events->stream.node, name);
		iio_channel_enable(channel);
		events->elements[i] = channel;
	}
	return 0;
}

int tally_events_open(struct tally_card *card, enum tally_event_queue queue,
		      struct tally_events **events, struct tally_problems *problems)
{
	CLEANUP(tally_events_close) struct tally_events *opened = calloc(1, sizeof(*opened));
	int r;

	if (!opened)
		return -ENOMEM;
	r = stream_reserve(&opened->stream, card,
			   queue == TALLY_EVENT_QUEUE_DAEMON ? DEVICE_DAEMON_EVENTS
							     : DEVICE_USER_EVENTS,
			   NOWHERE(problems));
	if (r == 0)
		r = enable_elements(opened, NOWHERE(problems));
	if (r == 0)
		r = stream_start(&opened->stream, NOWHERE(problems));
	if (r < 0)
		return r;
	*events = TAKE(opened);
	return 0;
}

void tally_events_close(struct tally_events *events)
{
	if (events)
		stream_release(&events->stream);
	free(events);
}

int tally_events_fd(const struct tally_events *events)
{
	return iio_buffer_get_poll_fd(events->stream.buffer);
}

int tally_events_check(const struct tally_events *events, struct tally_problems *problems)
{
	return stream_check(&events->stream, NOWHERE(problems));
}

int tally_events_next(struct tally_events *events, const struct tally_event **event)
{
	while (events->given == events->decoded) {
		ssize_t size = iio_buffer_refill(events->stream.buffer);
		uint64_t record[ELEMENT_COUNT];

		if (size <= 0)
			return size == -EAGAIN ? 0 : (int)size;
		for (size_t i = 0; i < ELEMENT_COUNT; i++)
			iio_channel_convert(
				events->elements[i], &record[i],
				iio_buffer_first(events->stream.buffer, events->elements[i]));
		events->decoded = events_decode(record, events->latest);
		events->given = 0;
	}
	*event = &events->latest[events->given++];
	return 1;
}
