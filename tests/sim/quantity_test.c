// SPDX-License-Identifier: MIT
#include "common/quantity.h"

#include "unit.h"

#define CLOCK_HZ 125000000

TEST(times_round_to_the_nearest_tick)
{
	static const struct {
		const char *text;
		uint64_t ticks;
	} cases[] = {
		{ "0", 0 },	     { "1tick", 1 },
		{ "40ticks", 40 },   { "3ns", 0 },
		{ "4ns", 1 },	     { "2.5us", 313 },
		{ "2.4 µs", 300 },   { ".5ms", 62500 },
		{ "10ms", 1250000 }, { "86400s", 86400ULL * CLOCK_HZ },
	};
	struct reason why;
	uint64_t ticks;

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		assert_true(parse_time(cases[i].text, CLOCK_HZ, &ticks, &why));
		assert_int_equal(ticks, cases[i].ticks);
	}
}

TEST(bad_times_are_refused_by_name)
{
	static const char *const cases[] = {
		"",
		"10",
		"ms",
		"-1ms",
		"1,5ms",
		"1.2.3ms",
		"1e3us",
		"1MS",
		"1.5ticks",
		"999999999999999999s",
		"99999999999999999999999ns",
	};
	struct reason why;
	uint64_t ticks;

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		assert_false(parse_time(cases[i], CLOCK_HZ, &ticks, &why));
		assert_contains(why.text, cases[i]);
	}
}

TEST(frequencies_are_exact_and_above_zero)
{
	struct fraction hertz;
	struct reason why;

	assert_true(parse_frequency("2.5kHz", &hertz, &why));
	assert_int_equal(hertz.numerator, 2500 * hertz.denominator);
	assert_true(parse_frequency("0.125", &hertz, &why));
	assert_int_equal(8 * hertz.numerator, hertz.denominator);
	assert_false(parse_frequency("0Hz", &hertz, &why));
	assert_false(parse_frequency("1mHz", &hertz, &why));
	assert_false(parse_frequency("999999999999999999MHz", &hertz, &why));
}

TEST(integers_are_decimal_unless_marked_hexadecimal)
{
	struct reason why;
	int64_t value;

	assert_true(parse_integer("010", -20, 20, &value, &why));
	assert_int_equal(value, 10);
	assert_true(parse_integer("-0x10", -20, 20, &value, &why));
	assert_int_equal(value, -16);
	assert_false(parse_integer("21", -20, 20, &value, &why));
	assert_false(parse_integer("9223372036854775808", 0, INT64_MAX, &value, &why));
	assert_false(parse_integer("", -20, 20, &value, &why));
	assert_false(parse_integer("0x", -20, 20, &value, &why));
	assert_false(parse_integer("1x", -20, 20, &value, &why));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(times_round_to_the_nearest_tick),
		cmocka_unit_test(bad_times_are_refused_by_name),
		cmocka_unit_test(frequencies_are_exact_and_above_zero),
		cmocka_unit_test(integers_are_decimal_unless_marked_hexadecimal),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
