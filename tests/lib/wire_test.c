// SPDX-License-Identifier: MIT
/* What goes to the driver, and what comes from it. */
#include "lib/event.h"
#include "lib/wire.h"
#include "tests/lib/unit.h"

static struct wire wire;

static struct tally_set *parsed(const char *text)
{
	struct tally_set *set = NULL;

	assert_int_equal(tally_set_parse(text, &set, NULL), 0);
	return set;
}

static void assert_record(size_t index, unsigned int id, int64_t value)
{
	assert_int_equal(wire.params[index].kind, TALLY_KIND_COUNTER);
	assert_int_equal(wire.params[index].channel, 1);
	assert_int_equal(wire.params[index].id, id);
	assert_int_equal(wire.params[index].value, value);
}

TEST(a_section_starts_from_defaults_and_completes_its_limits)
{
	static const struct {
		const char *text;
		int64_t low, high;
	} cases[] = {
		{ "[counter1]\nhigh-limit = 9", 0, 9 },
		{ "[counter1]\nlow-limit = -9", -9, INT64_MAX },
		{ "[counter1]\nlow-limit = none", 0, -1 },
	};
	CLEANUP(tally_set_free)
	struct tally_set *present =
		parsed("[counter0]\n[counter1]\nlow-limit = -5\nhigh-limit = 5");

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		CLEANUP(tally_set_free) struct tally_set *set = parsed(cases[i].text);

		assert_int_equal(wire_encode(set, present, &wire, NULL), 0);
		assert_int_equal(wire.header.count, 3);
		assert_record(0, TALLY_PARAM_DEFAULTS, 0);
		assert_record(1, TALLY_COUNTER_LOW_LIMIT, cases[i].low);
		assert_record(2, TALLY_COUNTER_HIGH_LIMIT, cases[i].high);
	}
}

TEST(a_change_keeps_the_other_limit)
{
	CLEANUP(tally_set_free)
	struct tally_set *present = parsed("[counter1]\nlow-limit = -5\nhigh-limit = 5");
	CLEANUP(tally_set_free) struct tally_set *set = tally_set_new();

	assert_int_equal(tally_set_put_text(set, "counter1.high-limit", "-1", NULL), 0);
	assert_int_equal(tally_set_put_text(set, "counter1.high-limit", "7", NULL), -EEXIST);
	assert_int_equal(wire_encode(set, present, &wire, NULL), 0);
	assert_int_equal(wire.header.count, 2);
	assert_record(0, TALLY_COUNTER_LOW_LIMIT, -5);
	assert_record(1, TALLY_COUNTER_HIGH_LIMIT, -1);
}

TEST(the_power_on_limits_show_as_none_and_newer_records_are_passed_over)
{
	CLEANUP(tally_set_free) struct tally_set *set = NULL;
	CLEANUP(free) char *text = NULL;

	wire.header.count = 4;
	wire.params[0] =
		(struct tally_param){ TALLY_KIND_COUNTER, 0, TALLY_COUNTER_LOW_LIMIT, 0, 0 };
	wire.params[1] =
		(struct tally_param){ TALLY_KIND_COUNTER, 0, TALLY_COUNTER_HIGH_LIMIT, 0, -1 };
	wire.params[2] = (struct tally_param){ TALLY_KIND_COUNTER, 0, 60000, 0, 1 };
	wire.params[3] = (struct tally_param){ 200, 0, 1, 0, 1 };
	assert_int_equal(wire_decode(&wire, &set), 0);
	text = tally_set_format(set);
	assert_string_equal(text, "[counter0]\nlow-limit = none\nhigh-limit = none\n");
}

TEST(refusals_get_their_name_and_line)
{
	CLEANUP(tally_problems_free) struct tally_problems *problems = tally_problems_new();
	CLEANUP(tally_set_free)
	struct tally_set *set = parsed("\n[pulse0]\n\nfrequency = 1MHz\n[io7]");
	CLEANUP(tally_set_free) struct tally_set *present = parsed("[pulse0]");

	assert_int_equal(wire_encode(set, present, &wire, problems), -ENXIO);
	assert_true(wire_explain("2 0 4 is too high", set, problems));
	assert_true(wire_explain("2 0 1 is in use", set, problems));
	assert_true(wire_explain("0 0 0 the set is odd", set, problems));
	assert_false(wire_explain("", set, problems));
	assert_string_equal(tally_problems_message(problems, 0), "the set is odd");
	assert_problem(problems, 1, 2, "pulse0.mode: is in use");
	assert_problem(problems, 2, 4, "pulse0.frequency: is too high");
	assert_problem(problems, 3, 5, "io7: the card has no such channel");
}

TEST(a_loss_is_an_event_before_the_flag_that_follows_it)
{
	uint64_t record[ELEMENT_COUNT] = {
		[ELEMENT_SEQUENCE] = 10,
		[ELEMENT_SOURCE] = TALLY_SOURCE(TALLY_KIND_COUNTER, 2),
		[ELEMENT_TYPE] = TALLY_COUNTER_FLAG_UNDERFLOW,
		[ELEMENT_POSITION] = (uint64_t)-7,
		[ELEMENT_LOST] = 3,
	};
	struct tally_event events[EVENTS_PER_RECORD];
	char name[TALLY_TEXT_SIZE];

	assert_int_equal(events_decode(record, events), 2);
	assert_string_equal(tally_channel_format(events[0].channel, name), "counter2");
	assert_string_equal(events[0].name, "lost");
	assert_int_equal(events[0].count, 3);
	assert_int_equal(events[0].sequence, 9);
	assert_string_equal(events[1].name, "underflow");
	assert_int_equal(events[1].count, 1);
	assert_int_equal(events[1].position, -7);

	record[ELEMENT_TYPE] = TALLY_EVENT_LOSS;
	assert_int_equal(events_decode(record, events), 1);
	assert_string_equal(events[0].name, "lost");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_section_starts_from_defaults_and_completes_its_limits),
		cmocka_unit_test(a_change_keeps_the_other_limit),
		cmocka_unit_test(
			the_power_on_limits_show_as_none_and_newer_records_are_passed_over),
		cmocka_unit_test(refusals_get_their_name_and_line),
		cmocka_unit_test(a_loss_is_an_event_before_the_flag_that_follows_it),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
