/* SPDX-License-Identifier: GPL-2.0-only */
/* What the parts of the driver that serve a motion sequencer share. */
#ifndef TALLY_MOTION_H
#define TALLY_MOTION_H

#include "tally.h"

#define TALLY_RULE_LEVELS	.max = 0xffff
#define TALLY_RULE_PLACE	.min = -TALLY_MOTION_REACH, .max = TALLY_MOTION_REACH, \
				.optional = true

static inline struct tally_channel *tally_step_of(const struct tally_channel *motion,
						  unsigned int step)
{
	return motion->card->steps[TALLY_STEP(motion->index, 0, step)];
}

static inline struct tally_channel *tally_motion_of(const struct tally_channel *step)
{
	return step->card->by_kind[TALLY_KIND_MOTION][step->index / TALLY_MOTION_STEPS];
}

/* Events read it without the edit_lock, and a 32-bit processor stores it in halves. */
static inline void tally_set_origin(struct tally_channel *motion, s64 origin)
{
	unsigned long flags;

	spin_lock_irqsave(&motion->card->lock, flags);
	motion->origin = origin;
	spin_unlock_irqrestore(&motion->card->lock, flags);
}

/* params-motion.c */
s64 tally_draft_origin(const struct tally_channel *motion);
void tally_check_levels(struct tally_channel *motion, struct tally_channel *channel,
			unsigned int id, bool together);

/* params-step.c */
u32 tally_steps_encode(struct tally_channel *motion, u64 state);
u8 tally_steps_present(const struct tally_channel *motion, unsigned int move);

/* motion.c */
extern const struct tally_reading tally_motion_readings[];
extern const struct tally_reading tally_step_readings[];

#endif /* TALLY_MOTION_H */
