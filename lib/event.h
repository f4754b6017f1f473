/* SPDX-License-Identifier: MIT */
#ifndef TALLY_EVENT_H
#define TALLY_EVENT_H

#include "lib/schema.h"

struct tally_event {
	struct tally_channel channel;
	const char *name;
	uint64_t count;
	uint64_t sequence;
	uint64_t card_time;
	int64_t timestamp;
	int64_t position;
};

/* The scan elements of the driver's event devices. */
enum element {
	ELEMENT_CARD_TIME,
	ELEMENT_SEQUENCE,
	ELEMENT_SOURCE,
	ELEMENT_TYPE,
	ELEMENT_POSITION,
	ELEMENT_LOST,
	ELEMENT_TIMESTAMP,
	ELEMENT_COUNT,
};

#define EVENTS_PER_RECORD 2

/* A record tells of a loss, a flag, or both in that order. Returns the number of events. */
size_t events_decode(const uint64_t record[ELEMENT_COUNT],
		     struct tally_event events[EVENTS_PER_RECORD]);

#endif
