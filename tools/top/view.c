// SPDX-License-Identifier: MIT
#include "tools/top/view.h"

#include <string.h>
#include <sys/param.h>

#include "lib/text.h"

#define PLOT_LEVELS 8
#define PLOT_WIDTH_MIN 4
/* What a plot and the speed must leave for pins and faults. */
#define STATE_WIDTH_MIN 24
#define NUMBER_WIDTH_MIN 8
#define GAP 2

/* The widths of the columns before the state. One of 0 is left out. */
struct layout {
	int name;
	int value;
	int speed;
	int plot;
	bool blocks;
};

static bool is_speed(const struct tally_field *field)
{
	return strcmp(field->name, "velocity") == 0;
}

static bool is_main(const struct tally_field *field)
{
	return field->type != TALLY_TYPE_FLAGS && field->type != TALLY_TYPE_CHOICE &&
	       !is_speed(field);
}

static const struct reading *find(const struct row *row, bool (*wanted)(const struct tally_field *))
{
	for (size_t i = 0; i < row->reading_count; i++)
		if (wanted(row->readings[i].field))
			return &row->readings[i];
	return NULL;
}

void row_init(struct row *row, struct tally_channel channel)
{
	*row = (struct row){ .channel = channel };
	foreach (field, channel.schema->fields)
		if (field->role == TALLY_ROLE_READING && row->reading_count < ROW_READINGS_MAX &&
		    !(is_main(field) && find(row, is_main)))
			row->readings[row->reading_count++].field = field;
}

void row_remember(struct row *row)
{
	const struct reading *first = find(row, is_main);

	if (!first || first->value.none) {
		row->history_length = 0;
		return;
	}
	if (row->history_length == HISTORY_LENGTH)
		memmove(row->history, row->history + 1,
			--row->history_length * sizeof(*row->history));
	row->history[row->history_length++] = first->value.number;
}

static char *format(const struct reading *reading, char text[TALLY_TEXT_SIZE])
{
	*text = '\0';
	if (reading && reading->field->type == TALLY_TYPE_DECIMAL && !reading->value.none)
		text_append(text, "%.1f", (double)reading->value.number / 1e9);
	else if (reading)
		tally_field_format(reading->field, reading->value, text);
	return text;
}

static void append_plot(const struct row *row, const struct layout *layout, char *text)
{
	static const char *const blocks[PLOT_LEVELS] = { "▁", "▂", "▃", "▄", "▅", "▆", "▇", "█" };
	static const char *const plain[PLOT_LEVELS] = { "_", ".", ",", "-", "~", "=", "*", "#" };
	size_t count = MIN(row->history_length, (size_t)layout->plot);
	const int64_t *values = row->history + row->history_length - count;
	int64_t low = INT64_MAX;
	int64_t high = INT64_MIN;

	for (size_t i = 0; i < count; i++) {
		low = MIN(low, values[i]);
		high = MAX(high, values[i]);
	}
	text_append(text, "%*s", GAP + layout->plot - (int)count, "");
	for (size_t i = 0; i < count; i++) {
		/* Unsigned, since two positions can be 2^64 - 1 apart. */
		double rise = (double)((uint64_t)values[i] - (uint64_t)low);
		double span = (double)((uint64_t)high - (uint64_t)low);
		int level = low == high ? 0 : (int)(rise / span * (PLOT_LEVELS - 1));

		text_append(text, "%s", (layout->blocks ? blocks : plain)[level]);
	}
}

static bool append_words(const struct reading *reading, bool faults, const char *before, char *text)
{
	bool any = false;

	foreach (word, reading->field->words) {
		bool is_on = reading->field->type == TALLY_TYPE_FLAGS
				     ? (uint64_t)reading->value.number >> word->number & 1
				     : reading->value.number == word->number;

		if (is_on && !reading->value.none && word_is_fault(word) == faults) {
			text_append(text, "%s%s", any ? " " : before, word->name);
			any = true;
		}
	}
	return any;
}

/* Faults come first, so that a narrow terminal cuts them last. */
static void append_state(const struct row *row, struct line *line)
{
	const struct reading *end = row->readings + row->reading_count;

	text_append(line->text, "%*s", GAP - 1, "");
	for (const struct reading *reading = row->readings; reading < end; reading++)
		if (!reading->field->sticky &&
		    append_words(reading, true, " FAULT: ", line->text)) {
			text_append(line->text, ";");
			line->has_fault = true;
		}
	for (const struct reading *reading = row->readings; reading < end; reading++) {
		bool sticky = reading->field->sticky;
		bool begun = sticky && append_words(reading, true, " flags: ", line->text);

		append_words(reading, false, sticky && !begun ? " flags: " : " ", line->text);
	}
}

static void append_row(const struct row *row, const struct layout *layout, struct line *line)
{
	char text[TALLY_TEXT_SIZE];

	text_append(line->text, "%-*s", layout->name, tally_channel_format(row->channel, text));
	text_append(line->text, "%*s", GAP + layout->value, format(find(row, is_main), text));
	if (layout->speed)
		text_append(line->text, "%*s", GAP + layout->speed,
			    format(find(row, is_speed), text));
	if (layout->plot)
		append_plot(row, layout, line->text);
	append_state(row, line);
}

static bool is_only_a_level(const struct row *row)
{
	return row->reading_count == 1 && row->readings[0].field->type == TALLY_TYPE_BOOLEAN;
}

static struct layout choose_layout(const struct row *rows, size_t count, int width, bool blocks)
{
	struct layout layout = { (int)strlen("CHANNEL"), NUMBER_WIDTH_MIN, NUMBER_WIDTH_MIN, 0,
				 blocks };
	char text[TALLY_TEXT_SIZE];
	int spare;

	for (const struct row *row = rows; row < rows + count; row++) {
		int name = (int)strlen(tally_channel_format(row->channel, text));
		int value = (int)strlen(format(find(row, is_main), text));
		int speed = (int)strlen(format(find(row, is_speed), text));

		layout.name = MAX(layout.name, name);
		layout.value = MAX(layout.value, value);
		layout.speed = MAX(layout.speed, speed);
	}
	spare = width - layout.name - layout.value - layout.speed - 4 * GAP - STATE_WIDTH_MIN;
	if (spare >= PLOT_WIDTH_MIN)
		layout.plot = MIN(spare, HISTORY_LENGTH);
	if (spare < -STATE_WIDTH_MIN / 2)
		layout.speed = 0;
	return layout;
}

/* A cut shows as ">", so that the start of a number is not taken for all of it. */
static void cut(char *text, int width)
{
	char *last = text;
	char *end = text + strlen(text);

	while (end > text && end[-1] == ' ')
		*--end = '\0';
	for (int column = 0; *text; text++) {
		if ((*text & 0xc0) == 0x80)
			continue;
		if (column++ == width) {
			memcpy(last, width ? ">" : "", width ? 2 : 1);
			return;
		}
		last = text;
	}
}

size_t view_lay_out(const struct row *rows, size_t row_count, int width, bool blocks,
		    struct line *lines)
{
	struct layout layout = choose_layout(rows, row_count, width, blocks);
	char name[TALLY_TEXT_SIZE];
	struct line *line = lines;

	*line = (struct line){ 0 };
	text_append(line->text, "%-*s%*s", layout.name, "CHANNEL", GAP + layout.value, "VALUE");
	if (layout.speed)
		text_append(line->text, "%*s", GAP + layout.speed, "SPEED");
	if (layout.plot)
		text_append(line->text, "%*.*s", GAP + layout.plot, layout.plot, "HISTORY");
	text_append(line->text, "%*sSTATE", GAP, "");

	for (const struct row *row = rows; row < rows + row_count; row++) {
		/* Levels share a line, for as far as it goes. */
		bool joins = row > rows && is_only_a_level(row) && is_only_a_level(row - 1);

		tally_channel_format(row->channel, name);
		if (!joins || (int)(strlen(line->text) + strlen(name) + strlen("=0")) > width)
			*++line = (struct line){ 0 };
		if (is_only_a_level(row))
			text_append(line->text, "%s=%d ", name, row->readings[0].value.number != 0);
		else
			append_row(row, &layout, line);
	}
	for (struct line *each = lines; each <= line; each++)
		cut(each->text, width);
	return (size_t)(line + 1 - lines);
}
