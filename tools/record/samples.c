// SPDX-License-Identifier: MIT
/* Records samples: each is a row. */
#include <errno.h>
#include <stdio.h>

#include "lib/schema.h"
#include "lib/text.h"
#include "tools/record/pins.h"
#include "tools/record/record.h"

/* More than a card has, so that the table cannot fill up. */
#define NAMES_MAX 200

/* Where a column's value comes from. */
struct cell {
	size_t label;
	unsigned int bit; /* for a level */
};

struct sampling {
	struct tally_samples *samples;
	const char *labels[NAMES_MAX + TALLY_MAX_CHANNELS + 2];
	char status_labels[TALLY_MAX_CHANNELS][TALLY_TEXT_SIZE];
	struct cell cells[COLUMNS_MAX];
	size_t cell_count;
	bool is_timed; /* card time is among the labels */
	size_t time_label;
	struct column *seconds;
	struct column *lost;
};

static size_t use_label(struct sampling *sampling, const char *label)
{
	size_t i = 0;

	while (sampling->labels[i] && !names_match(sampling->labels[i], label))
		i++;
	sampling->labels[i] = label;
	return i;
}

static struct column *add_column(struct recording *recording, const char *name, enum style style,
				 const char *label, unsigned int bit)
{
	struct sampling *sampling = recording->state;
	struct column *column = table_add(&recording->table, name, style);

	sampling->cells[column - recording->table.columns] =
		(struct cell){ use_label(sampling, label), bit };
	sampling->cell_count = recording->table.count;
	return column;
}

/* An encoder's position always comes with its health. False for any other name. */
static bool add_encoder(struct recording *recording, const char *name)
{
	struct sampling *sampling = recording->state;
	struct tally_channel port = { schema_of_kind(TALLY_KIND_ENCODER), 0 };

	for (; port.index < TALLY_MAX_CHANNELS; port.index++) {
		char *status = sampling->status_labels[port.index];
		char valid[TALLY_TEXT_SIZE];
		bool is_position = names_match(name, tally_channel_format(port, valid));

		text_append(valid, ".valid");
		if (!is_position && !names_match(name, valid))
			continue;
		if (is_position)
			add_column(recording, name, STYLE_NUMBER, name, 0);
		text_append(tally_channel_format(port, status), ".status");
		add_column(recording, valid, STYLE_LEVEL, status, TALLY_ENCODER_STATUS_VALID);
		return true;
	}
	return false;
}

static void add_name(struct recording *recording, const char *name)
{
	struct sampling *sampling = recording->state;
	bool is_pin = false;
	struct pin pin;

	for (size_t i = 0; pin_at(recording->card, i, &pin); i++) {
		if (names_match(name, pin.name) ||
		    (recording->table.is_vcd && names_match(name, pin.label))) {
			add_column(recording, pin.name, STYLE_LEVEL, pin.label, pin.bit);
			is_pin = true;
		}
	}
	if (names_match(name, "time"))
		sampling->seconds = add_column(recording, "time", STYLE_BILLIONTHS, "card-time", 0);
	else if (!is_pin && !add_encoder(recording, name))
		add_column(recording, name, STYLE_NUMBER, name, 0);
}

/* Returns 1 if a signal triggers the samples, or will. */
static int is_triggered(struct recording *recording)
{
	const struct record_options *options = &recording->client->record;
	struct tally_value trigger;
	int r;

	if (options->rate || options->trigger)
		return !options->rate;
	r = recording_read(recording, "sampler0.trigger", &trigger);
	return r < 0 ? r : !trigger.none;
}

static int open_samples(struct recording *recording, char **names)
{
	struct sampling *sampling = recording->state = must(calloc(1, sizeof(*sampling)));
	struct table *table = &recording->table;
	int r = is_triggered(recording);

	if (r < 0)
		return r;
	for (size_t i = 0; names[i]; i++) {
		if (i == NAMES_MAX)
			return REFUSE(NOWHERE(recording->problems), -EINVAL,
				      "there are more than %d channels", NAMES_MAX);
		add_name(recording, names[i]);
	}
	sampling->is_timed = table->is_vcd || sampling->seconds || (r && recording->duration);
	if (sampling->is_timed)
		sampling->time_label = use_label(sampling, "card-time");
	r = tally_samples_open(recording->card, sampling->labels, &sampling->samples,
			       recording->problems);
	if (r < 0)
		return r;
	for (size_t i = 0; i < sampling->cell_count; i++) {
		struct column *column = &table->columns[i];
		size_t label = sampling->cells[i].label;

		if (column->style != STYLE_NUMBER)
			continue;
		snprintf(column->name, sizeof(column->name), "%s",
			 tally_samples_label(sampling->samples, label));
		if (tally_samples_type(sampling->samples, label) == TALLY_TYPE_DECIMAL)
			column->style = STYLE_BILLIONTHS;
	}
	if (table->is_vcd)
		sampling->lost = table_add(table, "lost", STYLE_NUMBER);
	return 0;
}

/* At a steady rate a duration is a number of samples, which also places lost ones exactly. */
static int count_duration(struct recording *recording)
{
	struct sampling *sampling = recording->state;
	struct tally_value frequency;
	struct tally_value trigger;
	uint64_t period;
	int r = recording_read(recording, "sampler0.trigger", &trigger);

	if (r >= 0)
		r = recording_read(recording, "sampler0.frequency", &frequency);
	if (r < 0 || !trigger.none)
		return r;
	period = rescale(recording->table.clock * NANOSECONDS, (uint64_t)frequency.number, 1);
	tally_samples_end_after(sampling->samples, (recording->duration + period - 1) / period);
	recording->duration = 0;
	return 0;
}

static int start_samples(struct recording *recording)
{
	struct sampling *sampling = recording->state;
	int r = recording->duration ? count_duration(recording) : 0;

	tally_samples_end_after(sampling->samples, recording->limit);
	if (r == 0)
		r = tally_samples_start(sampling->samples, recording->problems);
	if (r < 0)
		return r;
	recording->fd = tally_samples_fd(sampling->samples);
	return recording_set_origin(recording);
}

static void write_sample(struct recording *recording, const int64_t *values, uint64_t card_time)
{
	const struct sampling *sampling = recording->state;
	struct table *table = &recording->table;

	if (recording->received++ == 0)
		table->origin = card_time;
	for (size_t i = 0; i < sampling->cell_count; i++) {
		struct column *column = &table->columns[i];
		int64_t value = values[sampling->cells[i].label];

		column->value =
			column->style == STYLE_LEVEL ? value >> sampling->cells[i].bit & 1 : value;
	}
	if (sampling->seconds)
		sampling->seconds->value =
			(int64_t)rescale(card_time - table->origin, table->clock, NANOSECONDS);
	if (sampling->lost)
		sampling->lost->value = (int64_t)tally_samples_lost(sampling->samples);
	table_write(table, card_time, true);
}

static void update_counts(struct recording *recording)
{
	const struct sampling *sampling = recording->state;

	recording->lost = tally_samples_lost(sampling->samples);
	recording->ended |= tally_samples_has_ended(sampling->samples);
}

static int take_samples(struct recording *recording)
{
	const struct sampling *sampling = recording->state;
	const int64_t *values;
	int r = 0;

	for (int i = 0; i < ROWS_A_TURN && !recording->ended; i++) {
		uint64_t card_time;

		r = tally_samples_next(sampling->samples, &values);
		if (r <= 0)
			break;
		card_time = sampling->is_timed ? (uint64_t)values[sampling->time_label] : 0;
		if (card_time >= recording->end_time)
			recording->ended = true;
		else
			write_sample(recording, values, card_time);
	}
	update_counts(recording);
	return r;
}

static int check_samples(struct recording *recording)
{
	const struct sampling *sampling = recording->state;
	int r = tally_samples_check(sampling->samples, recording->problems);

	update_counts(recording);
	return r;
}

static int end_samples(struct recording *recording)
{
	const struct sampling *sampling = recording->state;

	return tally_samples_end_now(sampling->samples, recording->problems);
}

static void close_samples(struct recording *recording)
{
	struct sampling *sampling = recording->state;

	/* A loss that no sample follows. */
	if (sampling->lost && recording->table.begun) {
		sampling->lost->value = (int64_t)recording->lost;
		table_write(&recording->table, recording->table.latest, false);
	}
	tally_samples_close(sampling->samples);
	free(sampling);
}

const struct source sample_source = {
	.noun = "samples",
	.open = open_samples,
	.start = start_samples,
	.take = take_samples,
	.check = check_samples,
	.end = end_samples,
	.close = close_samples,
};
