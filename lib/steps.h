/* SPDX-License-Identifier: MIT */
/*
 * The steps of a motion sequencer. Each is a channel, but a card has so many that only those in
 * use are listed, and a set that replaces one replaces its whole move.
 */
#ifndef TALLY_STEPS_H
#define TALLY_STEPS_H

#include "lib/set.h"

static inline bool is_step(struct tally_channel channel)
{
	return channel.schema && channel.schema->kind == TALLY_KIND_STEP;
}

static inline bool is_motion(struct tally_channel channel)
{
	return channel.schema && channel.schema->kind == TALLY_KIND_MOTION;
}

struct tally_channel step_of(struct tally_channel motion, unsigned int move, unsigned int step);
/* The sequencer of a step. Any other channel is its own owner. */
struct tally_channel channel_owner(struct tally_channel channel);

/* The set gives the step a setting that is not the default. */
bool step_is_in_use(const struct tally_set *set, struct tally_channel step);
/* Its move would run it. */
bool step_runs(const struct section *step);
/* No earlier section of the set replaces the step's move. */
bool step_opens_move(const struct tally_set *set, const struct section *step);

/* Leaves a move without steps one section, so that applying the set still clears it. */
void set_drop_empty_steps(struct tally_set *set);
void set_drop_all_steps(struct tally_set *set);

#endif
