/* SPDX-License-Identifier: MIT */
/* The mechanics of a two-speed axis, in counts and ticks, and a tally of how it is abused. */
#ifndef SIM_CARRIAGE_H
#define SIM_CARRIAGE_H

#include "common/util.h"

#define NO_REVERSAL UINT64_MAX

struct contactors {
	bool forward, backward, fast;
};

struct abuse {
	uint64_t both_on;      /* ticks */
	uint64_t into_switch;  /* ticks */
	uint64_t reversal_gap; /* the fewest ticks without power between two directions */
};

struct carriage {
	double slow, fast;  /* counts a tick, at most 1 */
	double ramp, coast; /* the speed gained and lost in a tick */
	int64_t forward_switch, backward_switch;
	bool is_jammed, is_wired_backwards;

	int64_t position;
	double fraction; /* from the middle of the count */
	double speed;
	int64_t push_left;

	int last_direction;
	uint64_t unpowered_ticks;
	struct abuse abuse;
};

/* Moves by at most one count. */
void carriage_tick(struct carriage *carriage, struct contactors contactors);

static inline bool at_forward_switch(const struct carriage *carriage)
{
	return carriage->position >= carriage->forward_switch;
}

static inline bool at_backward_switch(const struct carriage *carriage)
{
	return carriage->position <= carriage->backward_switch;
}

#endif
