// SPDX-License-Identifier: MIT
#include "daemon/throttle.h"
#include "tests/lib/unit.h"

#define CHANNELS 3

struct listener {
	uint64_t signals;
	uint64_t events[CHANNELS];
	uint64_t card_time;
	bool blocked;
};

static void hear(const struct bus_event *event, void *context)
{
	struct listener *listener = context;

	assert_true(event->card_time > listener->card_time);
	listener->card_time = event->card_time;
	listener->events[event->channel.index] += event->count;
	listener->signals++;
}

static bool is_blocked(void *context)
{
	return ((const struct listener *)context)->blocked;
}

static bool offer(struct throttle *throttle, unsigned int channel, const char *name, uint64_t now)
{
	struct bus_event event = {
		.channel.index = channel, .name = name, .card_time = now, .count = 1
	};

	return throttle_offer(throttle, &event, now);
}

TEST(a_burst_passes_at_once_and_what_follows_waits)
{
	struct listener listener = { 0 };
	struct throttle throttle = { .emit = hear, .is_blocked = is_blocked, .context = &listener };
	uint64_t now = 1;

	while (now <= THROTTLE_BURST)
		assert_false(offer(&throttle, 0, "compare0", now++));
	assert_true(offer(&throttle, 0, "compare0", now++));
	assert_true(offer(&throttle, 0, "overflow", now++));
	assert_true(offer(&throttle, 0, "compare0", now));
	assert_int_equal(listener.signals, THROTTLE_BURST);

	throttle_flush(&throttle, throttle.window_end);
	assert_int_equal(listener.signals, THROTTLE_BURST + 2);
	assert_int_equal(listener.events[0], THROTTLE_BURST + 3);
	assert_int_equal(listener.card_time, now);
}

TEST(a_storm_is_counted_exactly_in_few_signals_and_flat_memory)
{
	struct listener listener = { 0 };
	struct throttle throttle = { .emit = hear, .is_blocked = is_blocked, .context = &listener };
	uint64_t offered[CHANNELS] = { 0 };
	uint64_t seed = 3;

	for (uint64_t now = 1; now < 10 * THROTTLE_WINDOW_USEC; now += 10) {
		unsigned int channel = next_random(&seed) % CHANNELS;

		offer(&throttle, channel, "compare0", now);
		offered[channel]++;
		assert_true(throttle.held_count <= CHANNELS);
	}
	throttle_flush(&throttle, throttle.window_end);
	assert_memory_equal(listener.events, offered, sizeof(offered));
	assert_int_equal(listener.signals, 10 * THROTTLE_BURST + CHANNELS);
}

TEST(events_wait_merged_and_in_order_while_the_bus_takes_none)
{
	struct listener listener = { .blocked = true };
	struct throttle throttle = { .emit = hear, .is_blocked = is_blocked, .context = &listener };
	uint64_t now = 1;

	for (int i = 0; i < 1000; i++, now += THROTTLE_WINDOW_USEC / 10)
		assert_true(offer(&throttle, 0, "compare0", now));
	now = throttle.window_end;
	assert_true(throttle_end_window(&throttle, now));
	assert_int_equal(throttle.held_count, 1);

	listener.blocked = false;
	assert_true(offer(&throttle, 1, "compare0", now + 1));
	assert_int_equal(listener.signals, 0);
	assert_false(throttle_end_window(&throttle, throttle.window_end));
	assert_int_equal(listener.signals, 2);
	assert_int_equal(listener.events[0], 1000);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_burst_passes_at_once_and_what_follows_waits),
		cmocka_unit_test(a_storm_is_counted_exactly_in_few_signals_and_flat_memory),
		cmocka_unit_test(events_wait_merged_and_in_order_while_the_bus_takes_none),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
