// SPDX-License-Identifier: MIT
#include "card/pace.h"

#include "unit.h"

#define MS 1000000LL
#define START (5000 * MS)

TEST(the_lag_is_wall_time_less_card_time)
{
	struct pace pace;

	pace_start(&pace, 1000, 0, START);
	assert_int_equal(pace_lag_ns(&pace, 10, START + 7 * MS), -3 * MS);
	assert_int_equal(pace_lag_ns(&pace, 10, START + 400 * MS), 390 * MS);
	assert_int_equal(pace_lag_ns(&pace, 400, START + 400 * MS), 0);
}

TEST(no_more_than_half_a_second_is_made_up)
{
	struct pace pace;

	pace_start(&pace, 1000, 0, START);
	assert_int_equal(pace_lag_ns(&pace, 0, START + 60000 * MS), 500 * MS);
	assert_int_equal(pace_lag_ns(&pace, 500, START + 60000 * MS), 0);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(the_lag_is_wall_time_less_card_time),
		cmocka_unit_test(no_more_than_half_a_second_is_made_up),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
