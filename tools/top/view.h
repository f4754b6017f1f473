/* SPDX-License-Identifier: MIT */
/* What top knows of a card, and the lines that show it. The schema decides what a row holds. */
#ifndef TALLYCTL_VIEW_H
#define TALLYCTL_VIEW_H

#include "lib/schema.h"

#define HISTORY_LENGTH 32
#define ROW_READINGS_MAX 8

struct reading {
	const struct tally_field *field;
	struct tally_value value;
};

struct row {
	struct tally_channel channel;
	struct reading readings[ROW_READINGS_MAX];
	size_t reading_count;
	int64_t history[HISTORY_LENGTH]; /* of the main reading, oldest first */
	size_t history_length;
};

struct line {
	char text[TALLY_TEXT_SIZE];
	bool has_fault;
};

/* Chooses the channel's first number or level, its velocity, and its status and flags. */
void row_init(struct row *row, struct tally_channel channel);
/* Call this after each renewal of the values. */
void row_remember(struct row *row);

/*
 * Fills in a heading and at most a line a row, none wider than the width, and gives their number.
 * With "blocks", plots are in UTF-8.
 */
size_t view_lay_out(const struct row *rows, size_t row_count, int width, bool blocks,
		    struct line *lines);

#endif
