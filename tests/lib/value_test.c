// SPDX-License-Identifier: MIT
#include "lib/schema.h"
#include "tests/lib/unit.h"

#define FILTER "counter0.filter"
#define COMPARE "counter0.compare0"
#define FREQUENCY "pulse0.frequency"
#define LIMIT "counter0.measure-high"
#define ALARM "counter0.alarm"
#define INPUT "counter0.input-a"

TEST(values_are_exact_and_have_one_normal_form)
{
	static const struct {
		const char *field, *text;
		int64_t number;
		const char *normal;
	} cases[] = {
		{ FILTER, "2.5us", 2500, "2.5us" },
		{ FILTER, "2,5 \u00b5s", 2500, "2.5us" },
		{ FILTER, "2.5\u00a0\u03bcS", 2500, "2.5us" },
		{ FILTER, "'0.0025 MS'", 2500, "2.5us" },
		{ FILTER, "2.5E-06s", 2500, "2.5us" },
		{ FILTER, "0,125us", 125, "125ns" },
		{ FILTER, "1.001ms", 1001000, "1.001ms" },
		{ FILTER, "1.000000000000000000000000000us", 1000, "1us" },
		{ FILTER, "0", 0, "0ns" },
		{ "pulse0.period", "1.5min", 90000000000, "90s" },
		{ FREQUENCY, "1KHZ", 1000000000000, "1kHz" },
		{ FREQUENCY, "2MHz", 2000000000000000, "2MHz" },
		{ FREQUENCY, "2mHz", 2000000, "0.002Hz" },
		{ "pulse0.duty", "33.3333333 %", 333333333, "33.3333333%" },
		{ "pulse0.duty", "5ppm", 5000, "0.0005%" },
		{ COMPARE, "0x10", 16, "16" },
		{ COMPARE, "\uff11\uff12", 12, "12" },
		{ COMPARE, "010", 10, "10" },
		{ COMPARE, "+500.0", 500, "500" },
		{ COMPARE, "\u22121e3", -1000, "-1000" },
		{ COMPARE, "9223372036854775807", INT64_MAX, "9223372036854775807" },
		{ COMPARE, "-9223372036854775808", INT64_MIN, "-9223372036854775808" },
		{ COMPARE, "None", 0, "none" },
		{ "counter0.enable", "ON", 1, "yes" },
		{ "counter0.enable", "0", 0, "no" },
		{ "counter0.function", "Pulse_Direction", TALLY_FUNCTION_PULSE_DIRECTION,
		  "pulse-direction" },
		{ LIMIT, "2999,5", 2999500000000, "2999.5" },
		{ LIMIT, "1e-9", 1, "0.000000001" },
		{ LIMIT, "9223372036.854775807", INT64_MAX, "9223372036.854775807" },
		{ ALARM, "Zero compare0", 0x11, "compare0,zero" },
		{ ALARM, "train_done , compare1,", 0x10002, "compare1,train-done" },
		{ ALARM, "NONE", 0, "none" },
		{ ALARM, "all", 0xffffff, "all" },
		{ ALARM, "All except zero compare0", 0xffffee, "all except compare0,zero" },
		{ INPUT, "counter0.above", 0x01000b, "counter0.above" },
		{ INPUT, "CNT2_B", 0x010201, "cnt2_b" },
		{ INPUT, "! io3", 0x1030300, "!io3" },
		{ INPUT, "counter1.compare1", 0x010181, "counter1.compare1" },
		{ INPUT, "counter0.backward", 0x010004, "counter0.backward" },
		{ INPUT, "pulse7.out", 0x020700, "pulse7.out" },
		{ INPUT, "!low", 0x1000000, "high" },
		{ INPUT, "!high", 0, "low" },
	};
	char text[TALLY_TEXT_SIZE];

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		const struct tally_field *field = field_named(cases[i].field);
		struct tally_value value;

		if (tally_field_parse(field, cases[i].text, &value, NULL) != 0)
			fail_msg("'%s' was refused", cases[i].text);
		assert_string_equal(tally_field_format(field, value, text), cases[i].normal);
		assert_int_equal(value.number, cases[i].number);
	}
}

TEST(bad_values_are_refused_with_their_cause)
{
	static const struct {
		const char *field, *text;
		int error;
		const char *words;
	} cases[] = {
		{ FILTER, "25", EINVAL, "needs a unit: use s, ms, us, ns" },
		{ "sampler0.ring-size", "32MB", EINVAL, "unknown unit: use MiB, KiB, B" },
		{ "sampler0.ring-size", "8KiB", ERANGE, "a size from 16KiB to 256MiB" },
		{ FILTER, "2kHz", EINVAL, "unknown unit" },
		{ FILTER, "8.000001ms", ERANGE, "a time from 0ns to 8ms" },
		{ FILTER, "-1us", ERANGE, "out of range" },
		{ FILTER, "1e99999999999999999999s", ERANGE, "out of range" },
		{ FILTER, "2.5ns", EINVAL, "multiple of 1ns" },
		{ FILTER, "1,000us", EINVAL, "ambiguous" },
		{ FILTER, "none", EINVAL, "not a number" },
		{ FILTER, "\"\"", EINVAL, "missing" },
		{ FREQUENCY, "1mhz", EINVAL, "ambiguous" },
		{ FREQUENCY, "1MHZ", EINVAL, "ambiguous" },
		{ FREQUENCY, "-1Hz", ERANGE, "out of range" },
		{ "pulse0.duty", "0.25", EINVAL, "needs a unit" },
		{ "pulse0.duty", "101%", ERANGE, "0% to 100%" },
		{ COMPARE, "1,000", EINVAL, "ambiguous" },
		{ COMPARE, "-1.000", EINVAL, "ambiguous" },
		{ COMPARE, "1 000", EINVAL, "separators" },
		{ COMPARE, "1.5", EINVAL, "not a whole number" },
		{ COMPARE, "5us", EINVAL, "not a plain number" },
		{ COMPARE, "9223372036854775808", ERANGE, "64-bit" },
		{ COMPARE, "100000000000000000001", ERANGE, "64-bit" },
		{ COMPARE, "0xffffffffffffffff", ERANGE, "64-bit" },
		{ COMPARE, "\x1b[2J\xff", EINVAL, "\"\\x1b[2J\\xff\"" },
		{ "counter0.enable", "-1", EINVAL, "yes or no" },
		{ "counter0.function", "x4", EINVAL, "one of quadrature-x4, " },
		{ INPUT, "pulse0.ot", EINVAL, "the nearest is \"pulse0.out\"" },
		{ INPUT, "-io0", EINVAL, "\"!\" inverts" },
		{ LIMIT, "3,000", EINVAL, "ambiguous" },
		{ LIMIT, "50Hz", EINVAL, "not a plain number" },
		{ LIMIT, "1e-10", EINVAL, "multiple of 0.000000001" },
		{ LIMIT, "1e10", ERANGE, "from 0 to 9223372036.854775807" },
		{ ALARM, "zero overflw", EINVAL, "the nearest is \"overflow\"" },
		{ ALARM, "all zero", EINVAL, "part of a list" },
		{ ALARM, "all except", EINVAL, "names no flag" },
		{ ALARM, "-zero", EINVAL, "all except" },
		{ INPUT, "counter0.illegal", EINVAL, "unknown signal" },
		{ INPUT, "io8", EINVAL, "unknown signal" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		CLEANUP(tally_problems_free) struct tally_problems *problems = tally_problems_new();
		struct tally_value value;
		int r = tally_field_parse(field_named(cases[i].field), cases[i].text, &value,
					  problems);

		assert_problem(problems, 0, 0, cases[i].words);
		assert_int_equal(r, -cases[i].error);
	}
}

static void assert_round_trip(const struct tally_field *field, struct tally_value value)
{
	char text[TALLY_TEXT_SIZE];
	struct tally_value again;

	if (tally_field_parse(field, tally_field_format(field, value, text), &again, NULL) != 0)
		fail_msg("%s refuses its own '%s'", field->name, text);
	assert_int_equal(again.number, value.number);
	assert_int_equal(again.none, value.none);
}

static void assert_numbers_round_trip(const struct tally_field *field, uint64_t *seed)
{
	assert_round_trip(field, (struct tally_value){ .number = field->minimum });
	assert_round_trip(field, (struct tally_value){ .number = field->maximum });
	for (int i = 0; i < 2000; i++) {
		int64_t number = (int64_t)next_random(seed) / (INT64_C(1) << i % 63);

		if (number >= field->minimum && number <= field->maximum)
			assert_round_trip(field, (struct tally_value){ .number = number });
	}
}

TEST(every_setting_reads_its_own_normal_form)
{
	uint64_t seed = 1;

	foreach (schema, schemas) {
		foreach (field, schema->fields) {
			if (field->role != TALLY_ROLE_SETTING)
				continue;
			assert_round_trip(field, tally_field_default(field));
			foreach (word, field->words)
				assert_round_trip(
					field,
					(struct tally_value){
						.number = field->type == TALLY_TYPE_FLAGS
								  ? INT64_C(1) << word->number
								  : word->number });
			if (field->type == TALLY_TYPE_NUMBER || field->type == TALLY_TYPE_DECIMAL)
				assert_numbers_round_trip(field, &seed);
		}
	}
}

TEST(no_two_rows_share_a_name_or_a_number)
{
	const struct tally_field *input = field_named(INPUT);

	foreach (schema, schemas) {
		unsigned int last = schema_channel_limit(schema) - 1;

		foreach (field, schema->fields) {
			assert_ptr_equal(field->role == TALLY_ROLE_ACTION
						 ? tally_schema_find_action(schema, field->name)
						 : tally_schema_find_field(schema, field->name),
					 field);
			if (field->role == TALLY_ROLE_SETTING)
				assert_ptr_equal(schema_setting(schema, field->id), field);
			for (size_t i = 0; i < ARRAY_SIZE(field->excludes) && field->excludes[i];
			     i++)
				assert_non_null(
					tally_schema_find_field(schema, field->excludes[i]));
		}
		foreach (line, schema->signals)
			assert_round_trip(input, (struct tally_value){
							 .number = TALLY_SIGNAL(schema->kind, last,
										line->number) });
		for (unsigned int flag = 0; flag < schema->signal_flags; flag++)
			assert_round_trip(input,
					  (struct tally_value){
						  .number = TALLY_SIGNAL(schema->kind, last,
									 TALLY_LINE_FLAG(flag)) });
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(values_are_exact_and_have_one_normal_form),
		cmocka_unit_test(bad_values_are_refused_with_their_cause),
		cmocka_unit_test(every_setting_reads_its_own_normal_form),
		cmocka_unit_test(no_two_rows_share_a_name_or_a_number),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
