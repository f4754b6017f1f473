// SPDX-License-Identifier: MIT
#include "tools/record/table.h"

#include <assert.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "tools/record/digits.h"

#define LETTERS 26

struct column *table_add(struct table *table, const char *name, enum style style)
{
	struct column *column = table->columns;

	for (; column < table->columns + table->count; column++)
		if (names_match(column->name, name))
			return column;
	assert(table->count < COLUMNS_MAX);
	table->count++;
	column->style = style;
	snprintf(column->name, sizeof(column->name), "%s", name);
	return column;
}

static char *put_value(char *at, const struct column *column)
{
	switch (column->style) {
	case STYLE_LEVEL:
		*at = "01x"[column->value];
		return at + 1;
	case STYLE_BILLIONTHS:
		return put_billionths(at, column->value);
	case STYLE_WORD:
		return stpcpy(at, column->word);
	default:
		return put_signed(at, column->value);
	}
}

static char *put_csv_header(char *at, const struct table *table)
{
	for (size_t i = 0; i < table->count; i++) {
		at = stpcpy(at, table->columns[i].name);
		*at++ = i + 1 < table->count ? ',' : '\n';
	}
	return at;
}

static char *put_csv_row(char *at, const struct table *table)
{
	for (size_t i = 0; i < table->count; i++) {
		at = put_value(at, &table->columns[i]);
		*at++ = i + 1 < table->count ? ',' : '\n';
	}
	return at;
}

/* Capitals, as some readers take "#", "$" or "b" for the start of something else. */
static char *put_identifier(char *at, size_t index)
{
	if (index >= LETTERS)
		*at++ = (char)('A' + index / LETTERS);
	*at++ = (char)('A' + index % LETTERS);
	return at;
}

/* sigrok makes a sample of each unit, so take the longest that shows ticks exactly. */
static const char *choose_timescale(struct table *table)
{
	static const char *const names[] = { "1 s",   "100 ms", "10 ms",  "1 ms",  "100 us",
					     "10 us", "1 us",	"100 ns", "10 ns", "1 ns" };
	size_t exponent = 0;

	for (table->units = 1; table->units % table->clock && table->units < NANOSECONDS;
	     table->units *= 10)
		exponent++;
	return names[exponent];
}

/* Numbers are reals: libsigrok 0.5 passes over those, but loses its place at a vector. */
static char *put_vcd_header(char *at, struct table *table)
{
	at += sprintf(at,
		      "$comment time 0 is card time %" PRIu64 ", at %" PRIu64
		      " ticks a second $end\n$timescale %s $end\n$scope module tally $end\n",
		      table->origin, table->clock, choose_timescale(table));
	for (size_t i = 0; i < table->count; i++) {
		const struct column *column = &table->columns[i];

		at = stpcpy(at, column->style == STYLE_LEVEL ? "$var wire 1 " : "$var real 64 ");
		at = put_identifier(at, i);
		at += sprintf(at, " %s $end\n", column->name);
	}
	return stpcpy(at, "$upscope $end\n$enddefinitions $end\n");
}

static char *put_vcd_time(char *at, struct table *table, uint64_t card_time)
{
	table->marked = card_time;
	*at++ = '#';
	at = put_unsigned(at, rescale(card_time - table->origin, table->clock, table->units));
	*at++ = '\n';
	return at;
}

static char *put_vcd_changes(char *at, struct table *table, bool is_first)
{
	if (is_first)
		at = put_vcd_time(at, table, table->latest);
	for (size_t i = 0; i < table->count; i++) {
		struct column *column = &table->columns[i];

		if (column->value == column->written && !is_first)
			continue;
		if (table->marked != table->latest)
			at = put_vcd_time(at, table, table->latest);
		if (column->style != STYLE_LEVEL)
			*at++ = 'r';
		at = put_value(at, column);
		if (column->style != STYLE_LEVEL)
			*at++ = ' ';
		at = put_identifier(at, i);
		*at++ = '\n';
		column->written = column->value;
	}
	return at;
}

static void begin(struct table *table)
{
	char *at = sink_room(&table->sink);

	sink_commit(&table->sink,
		    table->is_vcd ? put_vcd_header(at, table) : put_csv_header(at, table), false);
	table->begun = true;
}

void table_write(struct table *table, uint64_t card_time, bool is_row)
{
	bool is_first = !table->begun;
	char *at;

	if (is_first)
		begin(table);
	if (card_time > table->latest)
		table->latest = card_time;
	at = sink_room(&table->sink);
	at = table->is_vcd ? put_vcd_changes(at, table, is_first) : put_csv_row(at, table);
	sink_commit(&table->sink, at, is_row);
}

void table_finish(struct table *table)
{
	if (!table->begun)
		begin(table);
	else if (table->is_vcd) /* A viewer shows the last values only if time goes on. */
		sink_commit(&table->sink,
			    put_vcd_time(sink_room(&table->sink), table, table->latest + 1), false);
	sink_flush(&table->sink);
}
