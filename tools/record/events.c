// SPDX-License-Identifier: MIT
/* Records events: as rows of CSV, or as wires of a VCD. */
#include <errno.h>
#include <string.h>

#include "lib/set.h"
#include "lib/text.h"
#include "tools/record/record.h"

/* The driver offers a loss that no event follows every 50 ms, until there is room for it. */
#define LINGER_MS 250

enum {
	TIME,
	CARD_TIME,
	TIMESTAMP,
	CHANNEL,
	NAME,
	POSITION_COLUMN,
	SEQUENCE,
	COUNT
};

/* What an event does to a VCD. */
struct wire {
	struct tally_channel channel;
	const char *event;
	struct column *column;
	struct column *position; /* or NULL */
	int level;
	bool is_pulse;
};

struct listening {
	struct tally_events *reader;
	struct tally_set *chosen; /* a section for each channel to record */
	struct wire wires[COLUMNS_MAX];
	size_t wire_count;
	struct column *lost;
	bool pulsing;
	bool ending;
	uint64_t last_kept_ms;
};

static int choose_channels(struct recording *recording, char **names)
{
	struct listening *listening = recording->state;
	CLEANUP(tally_set_free) struct tally_set *present = NULL;
	struct tally_channel channel;
	int r = tally_card_dump(recording->card, &present, recording->problems);

	for (size_t i = 0; !*names && tally_card_channel_at(recording->card, i, &channel); i++)
		must(set_add_section(listening->chosen, channel));
	for (; r == 0 && *names; names++) {
		struct place place = { .problems = recording->problems };

		r = tally_channel_parse(*names, &place.channel, recording->problems);
		if (r < 0)
			return r;
		if (!place.channel.schema->flags && !place.channel.schema->edges)
			return REFUSE(&place, -EINVAL, "has no events");
		if (!set_find_section(present, place.channel))
			return REFUSE(&place, -ENXIO, "the card has no such channel");
		must(set_add_section(listening->chosen, place.channel));
	}
	return r;
}

static struct column *add_part(struct table *table, struct tally_channel channel, const char *part,
			       enum style style)
{
	char name[TALLY_TEXT_SIZE];

	text_append(tally_channel_format(channel, name), ".%s", part);
	return table_add(table, name, style);
}

/* A pin whose edges are both events shows its level. Any other event is a pulse of one tick. */
static void add_wires(struct recording *recording, const struct tally_set *settings,
		      struct tally_channel channel, const char *setting)
{
	const struct tally_field *field = tally_schema_find_field(channel.schema, setting);
	struct listening *listening = recording->state;
	struct table *table = &recording->table;
	char name[TALLY_TEXT_SIZE];
	struct tally_value mask;

	if (!field || !tally_set_get(settings, channel, field, &mask))
		return;
	foreach (word, field->words) {
		struct wire wire = { channel, word->name, .level = 1, .is_pulse = true };

		if (!(mask.number >> word->number & 1))
			continue;
		if (field->words == channel.schema->edges &&
		    mask.number >> (word->number ^ 1) & 1) {
			name_expand(word_name(channel.schema->signals, word->number / 2),
				    channel.index, name);
			wire.column = table_add(table, name, STYLE_LEVEL);
			wire.column->value = LEVEL_UNKNOWN;
			wire.level = word->number % 2 == 0;
			wire.is_pulse = false;
		} else {
			wire.column = add_part(table, channel, word->name, STYLE_LEVEL);
		}
		if (channel.schema->kind == TALLY_KIND_COUNTER ||
		    channel.schema->kind == TALLY_KIND_ENCODER ||
		    channel.schema->kind == TALLY_KIND_PULSE)
			wire.position = add_part(table, channel, "position", STYLE_NUMBER);
		listening->wires[listening->wire_count++] = wire;
	}
}

static int add_vcd_columns(struct recording *recording)
{
	struct listening *listening = recording->state;
	CLEANUP(tally_set_free) struct tally_set *settings = NULL;
	struct tally_channel channel;
	int r = tally_card_dump(recording->card, &settings, recording->problems);

	for (size_t i = 0; r == 0 && tally_set_channel_at(listening->chosen, i, &channel); i++) {
		add_wires(recording, settings, channel, "edge-events");
		add_wires(recording, settings, channel, "events");
	}
	listening->lost = table_add(&recording->table, "lost", STYLE_NUMBER);
	return r;
}

static void add_csv_columns(struct table *table)
{
	table_add(table, "time", STYLE_BILLIONTHS);
	table_add(table, "card-time", STYLE_NUMBER);
	table_add(table, "timestamp", STYLE_NUMBER);
	table_add(table, "channel", STYLE_WORD);
	table_add(table, "name", STYLE_WORD);
	table_add(table, "position", STYLE_NUMBER);
	table_add(table, "sequence", STYLE_NUMBER);
	table_add(table, "count", STYLE_NUMBER);
}

static int open_events(struct recording *recording, char **names)
{
	struct listening *listening = recording->state = must(calloc(1, sizeof(*listening)));
	int r;

	listening->chosen = must(tally_set_new());
	r = choose_channels(recording, names);
	if (r == 0 && recording->table.is_vcd)
		return add_vcd_columns(recording);
	add_csv_columns(&recording->table);
	return r;
}

static int start_events(struct recording *recording)
{
	struct listening *listening = recording->state;
	int r = tally_events_open(recording->card, TALLY_EVENT_QUEUE_USER, &listening->reader,
				  recording->problems);

	if (r < 0)
		return r;
	recording->fd = tally_events_fd(listening->reader);
	return recording_set_origin(recording);
}

static void write_csv(struct table *table, const struct tally_event *event, uint64_t card_time)
{
	struct column *columns = table->columns;
	char channel[TALLY_TEXT_SIZE];

	columns[TIME].value =
		(int64_t)rescale(card_time - table->origin, table->clock, NANOSECONDS);
	columns[CARD_TIME].value = (int64_t)card_time;
	columns[TIMESTAMP].value = tally_event_timestamp(event);
	columns[CHANNEL].word = tally_channel_format(tally_event_channel(event), channel);
	columns[NAME].word = tally_event_name(event);
	columns[POSITION_COLUMN].value = tally_event_position(event);
	columns[SEQUENCE].value = (int64_t)tally_event_sequence(event);
	columns[COUNT].value = (int64_t)tally_event_count(event);
	table_write(table, card_time, strcmp(columns[NAME].word, "lost") != 0);
	columns[CHANNEL].word = NULL;
}

static void end_pulses(struct listening *listening, struct table *table)
{
	for (size_t i = 0; i < listening->wire_count; i++)
		if (listening->wires[i].is_pulse)
			listening->wires[i].column->value = 0;
	table_write(table, table->latest + 1, false);
	listening->pulsing = false;
}

static void write_vcd(struct recording *recording, const struct tally_event *event,
		      uint64_t card_time)
{
	struct listening *listening = recording->state;
	struct tally_channel channel = tally_event_channel(event);
	const char *name = tally_event_name(event);
	struct table *table = &recording->table;

	if (!table->begun)
		table_write(table, table->origin, false);
	if (listening->pulsing && card_time > table->latest)
		end_pulses(listening, table);
	for (size_t i = 0; i < listening->wire_count; i++) {
		const struct wire *wire = &listening->wires[i];

		if (!same_channel(wire->channel, channel) || strcmp(wire->event, name) != 0)
			continue;
		wire->column->value = wire->level;
		if (wire->position)
			wire->position->value = tally_event_position(event);
		listening->pulsing |= wire->is_pulse;
	}
	listening->lost->value = (int64_t)recording->lost;
	table_write(table, card_time, strcmp(name, "lost") != 0);
}

/* The io pins share a queue, so a loss there may be of any of them. */
static bool is_chosen(const struct listening *listening, struct tally_channel channel, bool is_loss)
{
	for (const struct section *section = listening->chosen->sections; section;
	     section = section->next)
		if (section->channel.schema == channel.schema &&
		    (section->channel.index == channel.index ||
		     (is_loss && channel.schema->kind == TALLY_KIND_IO)))
			return true;
	return false;
}

/* Returns whether it is an event from before the end. */
static bool handle(struct recording *recording, const struct tally_event *event)
{
	uint64_t card_time = tally_event_card_time(event);
	bool is_loss = strcmp(tally_event_name(event), "lost") == 0;
	bool in_time = card_time < recording->end_time;

	/* A loss comes to light late, so one after the end may be of events before it. */
	if (card_time < recording->table.origin || (!in_time && !is_loss) ||
	    !is_chosen(recording->state, tally_event_channel(event), is_loss))
		return in_time;
	if (is_loss)
		recording->lost += tally_event_count(event);
	else
		recording->received++;
	if (recording->table.is_vcd)
		write_vcd(recording, event, card_time);
	else
		write_csv(&recording->table, event, card_time);
	recording->ended = recording->received >= recording->limit;
	return in_time;
}

static int take_events(struct recording *recording)
{
	struct listening *listening = recording->state;
	uint64_t began_ms = monotonic_ms();
	const struct tally_event *event;
	bool kept = false;
	int r = 0;

	for (int i = 0; i < ROWS_A_TURN && !recording->ended; i++) {
		r = tally_events_next(listening->reader, &event);
		if (r <= 0)
			break;
		kept |= handle(recording, event);
	}
	if (kept || !listening->ending)
		listening->last_kept_ms = monotonic_ms();
	else if (began_ms > listening->last_kept_ms + LINGER_MS)
		recording->ended = true;
	return r;
}

static int check_events(struct recording *recording)
{
	const struct listening *listening = recording->state;

	return tally_events_check(listening->reader, recording->problems);
}

static int end_events(struct recording *recording)
{
	struct listening *listening = recording->state;
	struct tally_value now;
	int r = recording_read(recording, "card.time", &now);

	if (r == 0 && (uint64_t)now.number < recording->end_time)
		recording->end_time = (uint64_t)now.number;
	listening->ending = true;
	listening->last_kept_ms = monotonic_ms();
	return r;
}

static void close_events(struct recording *recording)
{
	struct listening *listening = recording->state;

	if (listening->pulsing)
		end_pulses(listening, &recording->table);
	tally_events_close(listening->reader);
	tally_set_free(listening->chosen);
	free(listening);
}

const struct source event_source = {
	.noun = "events",
	.open = open_events,
	.start = start_events,
	.take = take_events,
	.check = check_events,
	.end = end_events,
	.close = close_events,
};
