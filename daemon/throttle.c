// SPDX-License-Identifier: MIT
#include "daemon/throttle.h"

#include <string.h>

void throttle_flush(struct throttle *throttle, uint64_t now)
{
	for (size_t i = 0; i < throttle->held_count; i++)
		throttle->emit(&throttle->held[i], throttle->context);
	throttle->sent = throttle->held_count;
	throttle->window_end = now + THROTTLE_WINDOW_USEC;
	free(TAKE(throttle->held));
	throttle->held_count = 0;
}

bool throttle_end_window(struct throttle *throttle, uint64_t now)
{
	if (throttle->is_blocked(throttle->context))
		throttle->window_end = now + THROTTLE_WINDOW_USEC;
	else
		throttle_flush(throttle, now);
	return throttle->held_count > 0;
}

/* The merged event moves to the end, so that card time never runs backwards. */
static bool merge(struct throttle *throttle, const struct bus_event *event)
{
	struct bus_event merged = *event;
	bool found = false;

	for (size_t i = 0; i < throttle->held_count; i++) {
		struct bus_event *held = &throttle->held[i];

		if (found) {
			held[-1] = *held;
		} else if (same_channel(held->channel, event->channel) &&
			   !strcmp(held->name, event->name)) {
			merged.count += held->count;
			found = true;
		}
	}
	if (found)
		throttle->held[throttle->held_count - 1] = merged;
	return found;
}

static bool hold(struct throttle *throttle, const struct bus_event *event)
{
	struct bus_event *held =
		reallocarray(throttle->held, throttle->held_count + 1, sizeof(*held));

	if (!held)
		return false;
	held[throttle->held_count++] = *event;
	throttle->held = held;
	return true;
}

bool throttle_offer(struct throttle *throttle, const struct bus_event *event, uint64_t now)
{
	if (now >= throttle->window_end)
		throttle_end_window(throttle, now);
	if (throttle->held_count || throttle->sent >= THROTTLE_BURST ||
	    throttle->is_blocked(throttle->context)) {
		if (merge(throttle, event) || hold(throttle, event))
			return true;
		/* Out of memory: better to exceed the rate than to lose an event. */
		throttle_flush(throttle, now);
	}
	throttle->sent++;
	throttle->emit(event, throttle->context);
	return false;
}
