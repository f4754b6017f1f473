// SPDX-License-Identifier: GPL-2.0-only
/* The steps of a motion sequencer. Each is a channel, whose registers are a row of a table. */
#include <linux/bitfield.h>

#include "motion.h"

#define TALLY_ROW(reg)	(REG_STEPS_##reg / sizeof(u64))

static const struct tally_param_rule tally_step_rules[] = {
	[TALLY_STEP_TARGET] = { "target", TALLY_RULE_PLACE, .excludes = { TALLY_STEP_DISTANCE } },
	[TALLY_STEP_DISTANCE] = { "distance", TALLY_RULE_PLACE, .excludes = { TALLY_STEP_TARGET } },
	[TALLY_STEP_SPEED] = { "speed", TALLY_RULE_WORDS("slow", "fast") },
	[TALLY_STEP_UNTIL] = { "until", TALLY_RULE_LEVELS },
	[TALLY_STEP_UNTIL_MODE] = { "until_mode", TALLY_RULE_WORDS("edge", "all", "not-all") },
	[TALLY_STEP_TIMEOUT] = { "timeout_ns", .max = TALLY_MOTION_TIME_MAX, .optional = true },
	[TALLY_STEP_ENABLE] = { "enable", TALLY_RULE_BOOL, .initial = 1 },
};

static bool tally_step_is_there(const struct tally_settings *step)
{
	return step->value[TALLY_STEP_ENABLE] &&
	       (!test_bit(TALLY_STEP_TARGET, step->none) ||
		!test_bit(TALLY_STEP_DISTANCE, step->none) ||
		!test_bit(TALLY_STEP_TIMEOUT, step->none) || step->value[TALLY_STEP_UNTIL]);
}

/* Under the card's edit_lock. */
u8 tally_steps_present(const struct tally_channel *motion, unsigned int move)
{
	u8 steps = 0;

	for (unsigned int i = 0; i < TALLY_MOVE_STEPS; i++)
		if (tally_step_is_there(&tally_step_of(motion, TALLY_STEP(0, move, i))->live))
			steps |= BIT(i);

	return steps;
}

/* Which way a row goes from @base, which it then moves to its target. */
static int tally_heading(const u64 *row, s64 *base)
{
	s64 from = *base;

	*base = row[TALLY_ROW(GOAL)] + (row[TALLY_ROW(MANNER)] & REG_STEPS_MANNER_RELATIVE ? from :
											    0);

	return (*base > from) - (*base < from);
}

/* The card notices only the reversal of the step under way, and then fails. */
static void tally_check_running(struct tally_channel *motion, u64 state)
{
	unsigned int now = FIELD_GET(REG_MOTION_STATE_STEP, state);
	unsigned int first = round_down(now, TALLY_MOVE_STEPS);
	unsigned long coming = FIELD_GET(REG_MOTION_STATE_LEFT, state) | BIT(now - first);
	s64 old_base = tally_read64(motion->card, motion->base + REG_MOTION_BASE);
	s64 new_base = old_base;
	unsigned int i;

	for_each_set_bit(i, &coming, TALLY_MOVE_STEPS) {
		struct tally_channel *step = tally_step_of(motion, first + i);
		unsigned int id = tally_draft_has(step, TALLY_STEP_DISTANCE) ? TALLY_STEP_DISTANCE :
									       TALLY_STEP_TARGET;

		if (!tally_step_is_there(&step->draft))
			tally_refuse(step, TALLY_STEP_ENABLE, -EBUSY,
				     "cannot drop a step of the movement under way");
		if (tally_heading(step->live.reg, &old_base) !=
		    tally_heading(step->draft.reg, &new_base))
			tally_refuse(step, id, -EBUSY,
				     "would reverse a step of the movement under way");
	}
}

/* For a step with no target and no trigger. Half a step must not be skipped in silence. */
static void tally_check_has_end(struct tally_channel *step)
{
	if (tally_draft(step, TALLY_STEP_DISTANCE) || tally_draft_has(step, TALLY_STEP_TIMEOUT))
		return;

	if (tally_draft_has(step, TALLY_STEP_DISTANCE))
		tally_refuse(step, TALLY_STEP_DISTANCE, -EINVAL,
			     "is 0, so the step needs a timeout or an until");
	else if (tally_draft(step, TALLY_STEP_SPEED))
		tally_refuse(step, TALLY_STEP_SPEED, -EINVAL, "needs a target or a distance");
	else if (tally_draft(step, TALLY_STEP_UNTIL_MODE))
		tally_refuse(step, TALLY_STEP_UNTIL_MODE, -EINVAL, "needs an until");
}

static void tally_check_step(struct tally_channel *motion, struct tally_channel *step)
{
	s64 target = tally_draft(step, TALLY_STEP_TARGET);
	bool is_past_high = tally_draft_has(motion, TALLY_MOTION_FORWARD_HIGH) &&
			    target > tally_draft(motion, TALLY_MOTION_FORWARD_HIGH);
	bool is_past_low = tally_draft_has(motion, TALLY_MOTION_BACKWARD_LOW) &&
			   target < tally_draft(motion, TALLY_MOTION_BACKWARD_LOW);

	tally_check_levels(motion, step, TALLY_STEP_UNTIL,
			   tally_draft(step, TALLY_STEP_UNTIL_MODE));
	if (tally_draft(step, TALLY_STEP_UNTIL))
		return;

	if (!tally_draft_has(step, TALLY_STEP_TARGET))
		tally_check_has_end(step);
	else if (tally_draft(motion, TALLY_MOTION_SOURCE) && (is_past_high || is_past_low))
		tally_refuse(step, TALLY_STEP_TARGET, -ERANGE, "is beyond an end position");
}

/* Returns which of its two copies in the card is to be used. */
static bool tally_step_encode(struct tally_channel *motion, struct tally_channel *step)
{
	u64 timeout = tally_draft_ticks(step, TALLY_STEP_TIMEOUT, REG_STEPS_MANNER_TIMEOUT);
	bool absolute = tally_draft_has(step, TALLY_STEP_TARGET);
	u16 levels = tally_draft(step, TALLY_STEP_UNTIL);
	const u64 *live = step->live.reg, *draft = step->draft.reg;
	bool copy = live[TALLY_ROW(ENTRY)] & REG_STEPS_ENTRY_STORE_COPY;

	if (tally_draft_has(step, TALLY_STEP_TIMEOUT) && !timeout)
		tally_refuse(step, TALLY_STEP_TIMEOUT, -ERANGE, "is shorter than a tick");
	if (tally_draft(step, TALLY_STEP_ENABLE))
		tally_check_step(motion, step);

	tally_stage(step, REG_STEPS_GOAL,
		    absolute ? tally_draft_origin(motion) + tally_draft(step, TALLY_STEP_TARGET) :
			       tally_draft(step, TALLY_STEP_DISTANCE));
	tally_stage(step, REG_STEPS_MANNER,
		    FIELD_PREP(REG_STEPS_MANNER_TIMEOUT, timeout) |
		    FIELD_PREP(REG_STEPS_MANNER_LEVELS, levels) |
		    FIELD_PREP(REG_STEPS_MANNER_UNTIL_MODE, !levels ? HW_UNTIL_MODE_NONE :
			       HW_UNTIL_MODE_EDGE + tally_draft(step, TALLY_STEP_UNTIL_MODE)) |
		    FIELD_PREP(REG_STEPS_MANNER_RELATIVE, !absolute) |
		    FIELD_PREP(REG_STEPS_MANNER_FAST, tally_draft(step, TALLY_STEP_SPEED)));

	copy ^= draft[TALLY_ROW(GOAL)] != live[TALLY_ROW(GOAL)] ||
		draft[TALLY_ROW(MANNER)] != live[TALLY_ROW(MANNER)];
	tally_stage(step, REG_STEPS_ENTRY,
		    FIELD_PREP(REG_STEPS_ENTRY_STORE_STEP, step->index) |
		    FIELD_PREP(REG_STEPS_ENTRY_STORE_COPY, copy) | REG_STEPS_ENTRY_STORE);

	return copy;
}

/* Returns the copies to use. @state is that of the sequencer. */
u32 tally_steps_encode(struct tally_channel *motion, u64 state)
{
	u32 copies = 0;

	for (unsigned int i = 0; i < TALLY_MOTION_STEPS; i++)
		if (tally_step_encode(motion, tally_step_of(motion, i)))
			copies |= BIT(i);
	if (state & REG_MOTION_STATE_RUNNING)
		tally_check_running(motion, state);

	return copies;
}

const struct tally_channel_type tally_step_type = {
	.name = "step",
	.rules = tally_step_rules,
	.num_rules = ARRAY_SIZE(tally_step_rules),
	.readings = tally_step_readings,
	.is_row = true,
};
