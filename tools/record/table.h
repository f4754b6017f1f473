/* SPDX-License-Identifier: MIT */
/* Named values that change with card time, written as CSV or VCD. */
#ifndef TALLYCTL_TABLE_H
#define TALLYCTL_TABLE_H

#include "lib/names.h"
#include "tools/record/sink.h"

/* Enough for every event of the largest card, and few enough for VCD names of two letters. */
#define COLUMNS_MAX 640
#define NANOSECONDS 1000000000U

enum style {
	STYLE_LEVEL, /* 0, 1 or LEVEL_UNKNOWN */
	STYLE_NUMBER,
	STYLE_BILLIONTHS,
	STYLE_WORD, /* one of the schema's, which never needs quotes; not in VCD */
};

#define LEVEL_UNKNOWN 2

struct column {
	enum style style;
	int64_t value;
	int64_t written;
	const char *word;
	char name[NAME_SIZE];
};

struct table {
	bool is_vcd;
	bool begun;
	uint64_t clock;	 /* ticks a second */
	uint64_t origin; /* the card time of time 0 */
	uint64_t units;	 /* of VCD time in a second */
	uint64_t latest; /* the card time of the last row */
	uint64_t marked; /* the last card time that the VCD names */
	size_t count;
	struct column columns[COLUMNS_MAX];
	struct sink sink;
};

/* Returns the column of that name if there is one. */
struct column *table_add(struct table *table, const char *name, enum style style);
/* Writes the columns' values. A VCD also takes changes that are no row of their own. */
void table_write(struct table *table, uint64_t card_time, bool is_row);
/* Completes the text, even if it has no row, and flushes it. */
void table_finish(struct table *table);

/* Gives ticks in units of which a second has that many, to the nearest. */
static inline uint64_t rescale(uint64_t ticks, uint64_t clock, uint64_t units)
{
	return ticks / clock * units + (ticks % clock * units + clock / 2) / clock;
}

#endif
