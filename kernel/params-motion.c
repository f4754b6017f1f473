// SPDX-License-Identifier: GPL-2.0-only
/*
 * A motion sequencer's parameters. The card knows only its source's positions, so homing is the
 * driver's: it moves the origin, and stages the targets and end positions anew.
 */
#include <linux/bitfield.h>

#include "motion.h"

static_assert(HW_MOTION_ERROR_INVALID == TALLY_MOTION_ERROR_INVALID);
static_assert(TALLY_MOTION_FLAG_ERROR(0) == HW_MOTION_FLAG_ERROR);

#define TALLY_EIGHT(name)	name "0", name "1", name "2", name "3", name "4", name "5", \
				name "6", name "7"
#define TALLY_RULE_PATTERN(_initial) .max = 0xff, .initial = TALLY_PATTERN_##_initial
#define TALLY_RULE_PHASE	.max = TALLY_MOTION_TIME_MAX, .initial = TALLY_MOTION_TIME_DEFAULT
#define TALLY_RULE_LOW_SIDE	.min = -TALLY_TOLERANCE_MAX, .optional = true
#define TALLY_RULE_HIGH_SIDE	.max = TALLY_TOLERANCE_MAX, .optional = true

static const struct tally_param_rule tally_motion_rules[] = {
	[TALLY_MOTION_SOURCE] = { "source", TALLY_RULE_WORDS("none", TALLY_EIGHT("counter"),
							     TALLY_EIGHT("encoder")) },
	[TALLY_MOTION_INPUT0] = { "input0", TALLY_RULE_SIGNAL },
	[TALLY_MOTION_INPUT0 + 1] = { "input1", TALLY_RULE_SIGNAL },
	[TALLY_MOTION_INPUT0 + 2] = { "input2", TALLY_RULE_SIGNAL },
	[TALLY_MOTION_INPUT0 + 3] = { "input3", TALLY_RULE_SIGNAL },
	[TALLY_MOTION_INPUT0 + 4] = { "input4", TALLY_RULE_SIGNAL },
	[TALLY_MOTION_INPUT0 + 5] = { "input5", TALLY_RULE_SIGNAL },
	[TALLY_MOTION_INPUT0 + 6] = { "input6", TALLY_RULE_SIGNAL },
	[TALLY_MOTION_INPUT0 + 7] = { "input7", TALLY_RULE_SIGNAL },
	[TALLY_MOTION_FILTER] = { "filter_ns", .max = TALLY_FILTER_MAX },
	[TALLY_MOTION_FORWARD_NEEDS] = { "forward_needs", TALLY_RULE_LEVELS },
	[TALLY_MOTION_BACKWARD_NEEDS] = { "backward_needs", TALLY_RULE_LEVELS },
	[TALLY_MOTION_STOP_ON] = { "stop_on", TALLY_RULE_LEVELS },
	[TALLY_MOTION_STOP_PATTERN] = { "stop_pattern", TALLY_RULE_PATTERN(STOP) },
	[TALLY_MOTION_FORWARD_SETUP] = { "forward_setup", TALLY_RULE_PATTERN(STOP) },
	[TALLY_MOTION_FORWARD_SLOW] = { "forward_slow", TALLY_RULE_PATTERN(FORWARD_SLOW) },
	[TALLY_MOTION_FORWARD_FAST] = { "forward_fast", TALLY_RULE_PATTERN(FORWARD_FAST) },
	[TALLY_MOTION_BACKWARD_SETUP] = { "backward_setup", TALLY_RULE_PATTERN(STOP) },
	[TALLY_MOTION_BACKWARD_SLOW] = { "backward_slow", TALLY_RULE_PATTERN(BACKWARD_SLOW) },
	[TALLY_MOTION_BACKWARD_FAST] = { "backward_fast", TALLY_RULE_PATTERN(BACKWARD_FAST) },
	[TALLY_MOTION_FORWARD_SETUP_TIME] = { "forward_setup_time_ns", TALLY_RULE_PHASE },
	[TALLY_MOTION_FORWARD_HOLD_TIME] = { "forward_hold_time_ns", TALLY_RULE_PHASE },
	[TALLY_MOTION_BACKWARD_SETUP_TIME] = { "backward_setup_time_ns", TALLY_RULE_PHASE },
	[TALLY_MOTION_BACKWARD_HOLD_TIME] = { "backward_hold_time_ns", TALLY_RULE_PHASE },
	[TALLY_MOTION_JITTER_LOW] = { "jitter_low", TALLY_RULE_LOW_SIDE },
	[TALLY_MOTION_JITTER_HIGH] = { "jitter_high", TALLY_RULE_HIGH_SIDE },
	[TALLY_MOTION_OVERSHOOT_LOW] = { "overshoot_low", TALLY_RULE_LOW_SIDE },
	[TALLY_MOTION_OVERSHOOT_HIGH] = { "overshoot_high", TALLY_RULE_HIGH_SIDE },
	[TALLY_MOTION_FORWARD_LOW] = { "forward_low", TALLY_RULE_PLACE },
	[TALLY_MOTION_FORWARD_HIGH] = { "forward_high", TALLY_RULE_PLACE },
	[TALLY_MOTION_BACKWARD_LOW] = { "backward_low", TALLY_RULE_PLACE },
	[TALLY_MOTION_BACKWARD_HIGH] = { "backward_high", TALLY_RULE_PLACE },
	[TALLY_MOTION_EVENTS] = { "events", .max = TALLY_MOTION_FLAGS_ALL,
				  .initial = TALLY_MOTION_FLAGS_ALL },
};

static const char *const tally_motion_signals[][2] = {
	{ "motion", ".output0" }, { "motion", ".output1" }, { "motion", ".output2" },
	{ "motion", ".output3" }, { "motion", ".running" }, { "motion", ".failed" },
	{ "motion", ".done" },
};

static const struct tally_action tally_motion_actions[] = {
	{ "stop", REG_MOTION_ACTION, REG_MOTION_ACTION_STOP },
	{ "make-safe", REG_MOTION_ACTION, REG_MOTION_ACTION_STOP },
	{ "acknowledge", REG_MOTION_ACTION, REG_MOTION_ACTION_ACKNOWLEDGE },
	{ }
};

static bool tally_source_changes(const struct tally_channel *ch)
{
	return tally_draft(ch, TALLY_MOTION_SOURCE) != ch->live.value[TALLY_MOTION_SOURCE];
}

/* The source's position at home. Another source has not been homed. */
s64 tally_draft_origin(const struct tally_channel *ch)
{
	return tally_source_changes(ch) ? 0 : ch->origin;
}

/* Checks a set of levels, of the sequencer or one of its steps, that may have to hold @together. */
void tally_check_levels(struct tally_channel *motion, struct tally_channel *ch, unsigned int id,
			bool together)
{
	/* Steps may be written before the axis that they are for. */
	bool needs_signals = ch == motion || tally_draft(motion, TALLY_MOTION_SOURCE);
	u16 levels = tally_draft(ch, id);

	for (unsigned int n = 0; n < TALLY_MOTION_INPUTS; n++) {
		u16 both = TALLY_INPUT_HIGH(n) | TALLY_INPUT_LOW(n);

		if (levels & both && needs_signals &&
		    !tally_draft_has(motion, TALLY_MOTION_INPUT0 + n))
			tally_refuse(ch, id, -EINVAL, "names an input that has no signal");
		if ((levels & both) == both && together)
			tally_refuse(ch, id, -EINVAL, "names an input as both high and low");
	}
}

static void tally_encode_inputs(struct tally_channel *ch)
{
	const u32 part = HW_MOTION_PART_MOTION_INPUTS;
	u64 levels = 0;

	for (unsigned int n = 0; n < TALLY_MOTION_INPUTS; n++)
		tally_stage(ch, part + REG_MOTION_INPUTS_INPUT0 + n * sizeof(u64),
			    tally_draft_signal(ch, TALLY_MOTION_INPUT0 + n, NULL,
					       TALLY_SELECT_LOW));

	/* The register has them in the order of the parameters. */
	for (unsigned int id = TALLY_MOTION_STOP_ON; id >= TALLY_MOTION_FORWARD_NEEDS; id--) {
		tally_check_levels(ch, ch, id, true);
		levels = (levels << BITS_PER_TYPE(u16)) | tally_draft(ch, id);
	}
	tally_stage(ch, part + REG_MOTION_INPUTS_LEVELS, levels);
	tally_stage(ch, part + REG_MOTION_INPUTS_FILTER,
		    tally_draft_ticks(ch, TALLY_MOTION_FILTER, REG_MOTION_INPUTS_FILTER_MASK));
}

/* Here too, the registers are in the order of the parameters. */
static void tally_encode_drive(struct tally_channel *ch)
{
	u64 patterns = 0;

	for (unsigned int id = TALLY_MOTION_BACKWARD_FAST; id >= TALLY_MOTION_STOP_PATTERN; id--) {
		u8 pattern = tally_draft(ch, id);

		if (pattern & (pattern >> TALLY_MOTION_OUTPUTS))
			tally_refuse(ch, id, -EINVAL, "both sets and clears an output");
		patterns = patterns << BITS_PER_BYTE | pattern;
	}
	tally_stage(ch, HW_MOTION_PART_DRIVE + REG_DRIVE_PATTERNS, patterns);

	for (unsigned int n = 0; n < 4; n++) {
		u64 ticks = tally_draft_least_ticks(ch, TALLY_MOTION_FORWARD_SETUP_TIME + n,
						    REG_DRIVE_FORWARD_SETUP_TICKS_MASK);

		tally_stage(ch, HW_MOTION_PART_DRIVE + REG_DRIVE_FORWARD_SETUP_TICKS +
			    n * sizeof(u64), ticks ? ticks - 1 : 0);
	}
}

static s64 tally_draft_or(const struct tally_channel *ch, unsigned int id, s64 otherwise)
{
	return tally_draft_has(ch, id) ? tally_draft(ch, id) : otherwise;
}

/* Returns whether both sides are watched. */
static bool tally_encode_window(struct tally_channel *ch, u32 offset, unsigned int low_id)
{
	tally_stage(ch, offset,
		    FIELD_PREP(REG_MOTION_JITTER_JITTER_LOW, tally_draft_or(ch, low_id, S32_MIN)) |
		    FIELD_PREP(REG_MOTION_JITTER_JITTER_HIGH,
			       tally_draft_or(ch, low_id + 1, S32_MAX)));

	return tally_draft_has(ch, low_id) && tally_draft_has(ch, low_id + 1);
}

static void tally_encode_ends(struct tally_channel *ch, u32 offset, unsigned int low_id)
{
	bool has_low = tally_draft_has(ch, low_id), has_high = tally_draft_has(ch, low_id + 1);
	s64 low = tally_draft(ch, low_id), high = tally_draft(ch, low_id + 1);
	s64 origin = tally_draft_origin(ch);

	if (has_low && has_high && low >= high)
		tally_refuse(ch, low_id, -EINVAL, "is not below the high end");

	tally_stage(ch, offset, has_low ? origin + low : S64_MIN);
	tally_stage(ch, offset + sizeof(u64), has_high ? origin + high : S64_MAX);
}

static void tally_check_source(struct tally_channel *ch)
{
	unsigned int source = tally_draft(ch, TALLY_MOTION_SOURCE);
	u8 kind = source > TALLY_MAX_CHANNELS ? TALLY_KIND_ENCODER : TALLY_KIND_COUNTER;

	if (source && !tally_find_channel(ch->card, kind, (source - 1) % TALLY_MAX_CHANNELS))
		tally_refuse(ch, TALLY_MOTION_SOURCE, -ENODEV, "is not on this card");
}

/* The state, if anything of the sequencer's is about to change; otherwise it is of no interest. */
static u64 tally_state_for_edit(struct tally_channel *ch)
{
	bool changes = tally_draft_differs(ch);

	for (unsigned int i = 0; i < TALLY_MOTION_STEPS; i++)
		changes |= tally_draft_differs(tally_step_of(ch, i));

	/* A movement that an earlier driver began ends with the first commit. */
	return changes && ch->live.value[TALLY_MOTION_SOURCE] ?
	       tally_read64(ch->card, ch->base + REG_MOTION_STATE) : 0;
}

static void tally_motion_encode(struct tally_channel *ch)
{
	unsigned int source = tally_draft(ch, TALLY_MOTION_SOURCE);
	bool watches;
	u64 state;

	tally_check_source(ch);
	tally_encode_inputs(ch);
	tally_encode_drive(ch);
	watches = tally_encode_window(ch, REG_MOTION_JITTER, TALLY_MOTION_JITTER_LOW);
	watches &= tally_encode_window(ch, REG_MOTION_OVERSHOOT, TALLY_MOTION_OVERSHOOT_LOW);
	tally_encode_ends(ch, REG_MOTION_FORWARD_LOW, TALLY_MOTION_FORWARD_LOW);
	tally_encode_ends(ch, REG_MOTION_BACKWARD_LOW, TALLY_MOTION_BACKWARD_LOW);
	tally_stage(ch, REG_MOTION_MODE,
		    FIELD_PREP(REG_MOTION_MODE_ENABLE, !!source) |
		    FIELD_PREP(REG_MOTION_MODE_WATCHES, watches) |
		    FIELD_PREP(REG_MOTION_MODE_SOURCE, source - 1));
	tally_stage(ch, HW_MOTION_PART_FLAGS + REG_FLAGS_MASKS,
		    FIELD_PREP(REG_FLAGS_MASKS_QUEUED, tally_draft(ch, TALLY_MOTION_EVENTS)));

	state = tally_state_for_edit(ch);
	for (unsigned int id = 1; id < TALLY_MOTION_EVENTS; id++)
		if (state & REG_MOTION_STATE_RUNNING && tally_draft_changes(ch, id))
			tally_refuse(ch, id, -EBUSY, "cannot change during a movement");
	tally_stage(ch, HW_MOTION_PART_STEPS + REG_STEPS_COPIES, tally_steps_encode(ch, state));
}

static void tally_motion_committed(struct tally_channel *ch, bool changed)
{
	if (ch->homed_source != ch->live.value[TALLY_MOTION_SOURCE]) {
		ch->homed_source = 0;
		tally_set_origin(ch, 0);
	}
}

const struct tally_channel_type tally_motion_type = {
	.name = "motion",
	.rules = tally_motion_rules,
	.num_rules = ARRAY_SIZE(tally_motion_rules),
	.encode = tally_motion_encode,
	.committed = tally_motion_committed,
	.signals = tally_motion_signals,
	.num_lines = TALLY_LINE_MOTION_FAILED + 1,
	.num_signals = ARRAY_SIZE(tally_motion_signals),
	.readings = tally_motion_readings,
	.actions = tally_motion_actions,
	.flags_part = HW_MOTION_PART_FLAGS,
	.all_flags = TALLY_MOTION_FLAGS_ALL,
};
