// SPDX-License-Identifier: MIT
#include "bench/carriage.h"

#include <stdlib.h>

#include "unit.h"

static const struct contactors off, forward = { .forward = true }, backward = { .backward = true },
				    fast_forward = { .forward = true, .fast = true },
				    both = { .forward = true, .backward = true };

/* It takes 128 ticks from rest to fast, and 256 back. */
static const struct carriage resting = {
	.slow = 0.25,
	.fast = 1,
	.ramp = 1.0 / 128,
	.coast = 1.0 / 256,
	.forward_switch = 10000,
	.backward_switch = -10000,
	.abuse.reversal_gap = NO_REVERSAL,
};

/* Returns the distance. */
static int64_t run(struct carriage *carriage, struct contactors contactors, int ticks)
{
	int64_t start = carriage->position;

	while (ticks-- > 0) {
		int64_t earlier = carriage->position;

		carriage_tick(carriage, contactors);
		assert_in_range(llabs(carriage->position - earlier), 0, 1);
	}
	return carriage->position - start;
}

TEST(it_ramps_to_each_speed_and_coasts)
{
	struct carriage carriage = resting;

	assert_int_equal(run(&carriage, fast_forward, 128), 64);
	assert_int_equal(run(&carriage, fast_forward, 1000), 1000);
	assert_int_equal(run(&carriage, forward, 192), 120);
	assert_int_equal(run(&carriage, forward, 1000), 250);
	assert_int_equal(run(&carriage, off, 64), 8);
	assert_int_equal(run(&carriage, off, 1000), 0);
	assert_int_equal(run(&carriage, backward, 32), -4);
	assert_int_equal(run(&carriage, backward, 1000), -250);
}

TEST(faults_stop_it_or_turn_it_round)
{
	struct carriage carriage = resting;

	run(&carriage, fast_forward, 200);
	carriage.is_jammed = true;
	assert_int_equal(run(&carriage, fast_forward, 200), 0);
	carriage.is_jammed = false;
	carriage.is_wired_backwards = true;
	assert_int_equal(run(&carriage, fast_forward, 128), -64);
}

TEST(a_push_goes_exactly_so_far)
{
	struct carriage carriage = resting;

	carriage.push_left = -7;
	assert_int_equal(run(&carriage, off, 1000), -7);
	carriage.push_left = 3;
	assert_int_equal(run(&carriage, off, 1000), 3);
}

TEST(both_directions_give_no_power_and_are_counted)
{
	struct carriage carriage = resting;

	assert_int_equal(run(&carriage, both, 500), 0);
	assert_int_equal(carriage.abuse.both_on, 500);
}

TEST(only_reversals_have_a_gap_and_the_shortest_is_kept)
{
	struct carriage carriage = resting;

	run(&carriage, forward, 5);
	run(&carriage, off, 2);
	run(&carriage, forward, 5);
	assert_int_equal(carriage.abuse.reversal_gap, NO_REVERSAL);
	run(&carriage, off, 9);
	run(&carriage, backward, 5);
	run(&carriage, off, 20);
	run(&carriage, forward, 5);
	assert_int_equal(carriage.abuse.reversal_gap, 9);
	run(&carriage, backward, 1);
	assert_int_equal(carriage.abuse.reversal_gap, 0);
}

TEST(driving_out_of_a_switch_is_no_abuse)
{
	struct carriage carriage = resting;

	carriage.position = 10500;
	run(&carriage, backward, 10);
	assert_int_equal(carriage.abuse.into_switch, 0);
	run(&carriage, forward, 7);
	carriage.position = -10500;
	run(&carriage, forward, 10);
	run(&carriage, backward, 4);
	assert_int_equal(carriage.abuse.into_switch, 11);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(it_ramps_to_each_speed_and_coasts),
		cmocka_unit_test(faults_stop_it_or_turn_it_round),
		cmocka_unit_test(a_push_goes_exactly_so_far),
		cmocka_unit_test(both_directions_give_no_power_and_are_counted),
		cmocka_unit_test(only_reversals_have_a_gap_and_the_shortest_is_kept),
		cmocka_unit_test(driving_out_of_a_switch_is_no_abuse),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
