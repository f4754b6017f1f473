/* SPDX-License-Identifier: MIT */
/* Limits the rate of signals. Events over the limit wait, merged by channel and name. */
#ifndef TALLYD_THROTTLE_H
#define TALLYD_THROTTLE_H

#include "daemon/protocol.h"

#define THROTTLE_WINDOW_USEC 100000
#define THROTTLE_BURST 100

struct throttle {
	void (*emit)(const struct bus_event *event, void *context);
	bool (*is_blocked)(void *context); /* signals would only pile up in memory */
	void *context;
	uint64_t window_end;
	unsigned int sent;	/* in this window */
	struct bus_event *held; /* oldest first */
	size_t held_count;
};

/* Times are in microseconds. True if events wait: call throttle_end_window() at window_end. */
bool throttle_offer(struct throttle *throttle, const struct bus_event *event, uint64_t now);

/* Flushes, unless that is blocked. True if events still wait, until the new window_end. */
bool throttle_end_window(struct throttle *throttle, uint64_t now);

/* Emits what waits, and opens a new window. */
void throttle_flush(struct throttle *throttle, uint64_t now);

#endif
