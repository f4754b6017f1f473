// SPDX-License-Identifier: MIT
#include "lib/event.h"

static const char *type_name(const struct tally_schema *schema, uint64_t type)
{
	if (type < TALLY_EVENT_EDGE(0, 0))
		return word_name(schema->flags, type);
	return word_name(schema->edges, type - TALLY_EVENT_EDGE(0, 0));
}

size_t events_decode(const uint64_t record[ELEMENT_COUNT],
		     struct tally_event events[EVENTS_PER_RECORD])
{
	struct tally_event event = {
		.channel = { schema_of_kind(TALLY_SOURCE_KIND(record[ELEMENT_SOURCE])),
			     TALLY_SOURCE_CHANNEL(record[ELEMENT_SOURCE]) },
		.card_time = record[ELEMENT_CARD_TIME],
		.timestamp = (int64_t)record[ELEMENT_TIMESTAMP],
	};
	const char *flag = NULL;
	size_t count = 0;

	/* What only a newer driver knows still shows, as the card's event "unknown". */
	if (event.channel.schema)
		flag = type_name(event.channel.schema, record[ELEMENT_TYPE]);
	else
		event.channel = (struct tally_channel){ schema_of_kind(TALLY_KIND_CARD), 0 };

	if (record[ELEMENT_LOST]) {
		event.name = "lost";
		event.count = record[ELEMENT_LOST];
		event.sequence = record[ELEMENT_SEQUENCE] - 1;
		events[count++] = event;
	}
	if (record[ELEMENT_TYPE] != TALLY_EVENT_LOSS) {
		event.name = flag ? flag : "unknown";
		event.count = 1;
		event.sequence = record[ELEMENT_SEQUENCE];
		event.position = (int64_t)record[ELEMENT_POSITION];
		events[count++] = event;
	}
	return count;
}

struct tally_channel tally_event_channel(const struct tally_event *event)
{
	return event->channel;
}

const char *tally_event_name(const struct tally_event *event)
{
	return event->name;
}

uint64_t tally_event_count(const struct tally_event *event)
{
	return event->count;
}

uint64_t tally_event_sequence(const struct tally_event *event)
{
	return event->sequence;
}

uint64_t tally_event_card_time(const struct tally_event *event)
{
	return event->card_time;
}

int64_t tally_event_timestamp(const struct tally_event *event)
{
	return event->timestamp;
}

int64_t tally_event_position(const struct tally_event *event)
{
	return event->position;
}
