// SPDX-License-Identifier: MIT
#include <inttypes.h>
#include <stdio.h>

#include "lib/number.h"
#include "tests/lib/unit.h"
#include "tools/record/digits.h"

static void assert_same_text(uint64_t bits)
{
	char expected[TALLY_TEXT_SIZE] = "";
	char text[32];

	number_append(&quantity_decimal, (int64_t)bits, expected);
	*put_billionths(text, (int64_t)bits) = '\0';
	assert_string_equal(text, expected);

	snprintf(expected, sizeof(expected), "%" PRId64, (int64_t)bits);
	*put_signed(text, (int64_t)bits) = '\0';
	assert_string_equal(text, expected);

	snprintf(expected, sizeof(expected), "%" PRIu64, bits);
	*put_unsigned(text, bits) = '\0';
	assert_string_equal(text, expected);
}

TEST(numbers_around_each_power_of_ten_and_of_two_are_exact)
{
	uint64_t ten = 1;

	for (int i = 0; i < 64; i++, ten *= 10) {
		for (int64_t offset = -101; offset <= 101; offset++) {
			assert_same_text(ten + offset);
			assert_same_text(-ten + offset);
			assert_same_text((UINT64_C(1) << i) + offset);
		}
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(numbers_around_each_power_of_ten_and_of_two_are_exact),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
