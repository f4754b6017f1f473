// SPDX-License-Identifier: MIT
/* The lines of tallyctl top. */
#include <locale.h>

#include "tests/lib/unit.h"
#include "tools/top/view.h"

#define ROWS 4

static void give(struct row *row, const char *name, int64_t number)
{
	size_t i = 0;

	while (strcmp(row->readings[i].field->name, name) != 0)
		assert_true(++i < row->reading_count);
	row->readings[i].value.number = number;
}

static void make_rows(struct row rows[ROWS])
{
	static const char *const names[ROWS] = { "counter0", "io0", "io1", "watchdog0" };
	struct tally_channel channel;

	for (size_t i = 0; i < ROWS; i++) {
		assert_int_equal(tally_channel_parse(names[i], &channel, NULL), 0);
		row_init(&rows[i], channel);
	}
	for (int position = -100; position <= 70; position += 10) {
		give(&rows[0], "position", position < 0 ? 0 : position);
		row_remember(&rows[0]);
	}
	give(&rows[0], "velocity", -2500000000);
	give(&rows[0], "status", 1 << TALLY_COUNTER_STATUS_A | 1 << TALLY_COUNTER_STATUS_CABLE_B);
	give(&rows[0], "flags", 1 << TALLY_COUNTER_FLAG_ZERO);
	give(&rows[2], "level", 1);
}

TEST(a_row_has_value_speed_plot_and_faults_first)
{
	struct line lines[ROWS + 1];
	struct row rows[ROWS];

	make_rows(rows);
	assert_int_equal(view_lay_out(rows, ROWS, 120, true, lines), 4);
	assert_non_null(strstr(lines[1].text, "counter0         70      -2.5  "));
	assert_non_null(strstr(lines[1].text, "▁▁▂▃▄▅▆▇█  FAULT: cable-b; a flags: zero"));
	assert_string_equal(lines[2].text, "io0=0 io1=1");
	assert_true(lines[1].has_fault && !lines[3].has_fault);
}

TEST(no_width_is_exceeded_and_a_cut_is_marked)
{
	struct line lines[ROWS + 1];
	struct row rows[ROWS];

	assert_non_null(setlocale(LC_CTYPE, "C.UTF-8"));
	make_rows(rows);
	for (int width = 0; width < 150; width++) {
		size_t count = view_lay_out(rows, ROWS, width, true, lines);

		for (size_t i = 0; i < count; i++)
			assert_true(mbstowcs(NULL, lines[i].text, 0) <= (size_t)width);
		if (width >= 40)
			assert_non_null(strstr(lines[1].text, "FAULT"));
	}
	view_lay_out(rows, ROWS, 18, true, lines);
	assert_string_equal(lines[1].text, "counter0         >");
}

TEST(the_plot_spans_every_position_and_forgets_the_oldest)
{
	struct line lines[ROWS + 1];
	struct row rows[ROWS];

	make_rows(rows);
	for (int i = 0; i < 3 * HISTORY_LENGTH; i++) {
		give(&rows[0], "position", i % 2 ? INT64_MAX : INT64_MIN);
		row_remember(&rows[0]);
	}
	view_lay_out(rows, ROWS, 200, false, lines);
	assert_non_null(strstr(lines[1].text, " _#_#_#_#_#_#_#_#_#_#_#_#_#_#_#_# "));
}

TEST(every_status_and_flag_of_every_kind_has_its_place)
{
	foreach (schema, schemas) {
		size_t wanted = 0;
		struct row row;

		row_init(&row, (struct tally_channel){ schema, 0 });
		foreach (field, schema->fields)
			wanted += field->role == TALLY_ROLE_READING && field->words;
		for (size_t i = 0; i < row.reading_count; i++)
			wanted -= row.readings[i].field->words != NULL;
		assert_int_equal(wanted, 0);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_row_has_value_speed_plot_and_faults_first),
		cmocka_unit_test(no_width_is_exceeded_and_a_cut_is_marked),
		cmocka_unit_test(the_plot_spans_every_position_and_forgets_the_oldest),
		cmocka_unit_test(every_status_and_flag_of_every_kind_has_its_place),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
