// SPDX-License-Identifier: GPL-2.0-only
/* Starting and homing a motion sequencer, and what it and its steps report. */
#include <linux/bitfield.h>
#include <linux/cleanup.h>
#include <linux/overflow.h>
#include <linux/sysfs.h>

#include "motion.h"

static_assert(BIT(TALLY_MOTION_STATUS_VALID) == REG_MOTION_STATE_VALID);

static const char *const tally_phases[][2] = {
	[HW_DRIVE_STATE_STOP] = { "stop", "stop" },
	[HW_DRIVE_STATE_SETUP] = { "forward-setup", "backward-setup" },
	[HW_DRIVE_STATE_MOVE] = { "forward", "backward" },
	[HW_DRIVE_STATE_HOLD] = { "forward-hold", "backward-hold" },
};

enum { TALLY_NOW_MOVE, TALLY_NOW_STEP, TALLY_ERRORS };

static int tally_read_state(struct tally_channel *ch, u64 *state)
{
	return tally_read(ch->card, ch->base + REG_MOTION_STATE, state);
}

/* For what needs the axis at rest. Under the card's edit_lock. */
static int tally_check_ready(struct tally_channel *ch)
{
	u64 state;
	int ret;

	if (!ch->live.value[TALLY_MOTION_SOURCE])
		return -ENXIO;

	ret = tally_read_state(ch, &state);
	if (ret)
		return ret;
	if (state & REG_MOTION_STATE_RUNNING)
		return -EBUSY;
	if (state & REG_MOTION_STATE_FAILED)
		return -EPERM;

	return state & REG_MOTION_STATE_VALID ? 0 : -ENODATA;
}

static int tally_motion_start(struct tally_channel *ch, s64 move)
{
	u8 steps;

	if (move < 0 || move >= TALLY_MOVES)
		return -ERANGE;

	steps = tally_steps_present(ch, move);
	if (!steps)
		return -ENOENT;

	return tally_check_ready(ch) ?: tally_act(ch, &(struct tally_action){
		.offset = REG_MOTION_LAUNCH,
		.value = FIELD_PREP(REG_MOTION_LAUNCH_START, steps) |
			 FIELD_PREP(REG_MOTION_LAUNCH_MOVEMENT, move),
	});
}

/* Makes the last target, and not the place where the axis has coasted to, be @position. */
static int tally_motion_home(struct tally_channel *ch, s64 position)
{
	s64 base, origin, earlier = ch->origin;
	u8 earlier_source = ch->homed_source;
	int ret;

	ret = tally_check_ready(ch) ?: tally_read_register(ch, REG_MOTION_BASE, &base);
	if (ret)
		return ret;
	if (position < -TALLY_MOTION_REACH || position > TALLY_MOTION_REACH ||
	    check_sub_overflow(base, position, &origin) || origin < S64_MIN / 2 ||
	    origin > S64_MAX / 2)
		return -ERANGE;

	ch->homed_source = ch->live.value[TALLY_MOTION_SOURCE];
	tally_set_origin(ch, origin);
	tally_edit_begin(ch->card);
	ret = tally_edit_commit(ch->card);
	if (ret) {
		ch->homed_source = earlier_source;
		tally_set_origin(ch, earlier);
	}

	return ret;
}

static int tally_read_status(struct tally_channel *ch, u32 offset, s64 *status)
{
	int ret = tally_read_register(ch, offset, status);

	*status &= REG_MOTION_STATE_RUNNING | REG_MOTION_STATE_FAILED | REG_MOTION_STATE_VALID |
		   REG_MOTION_STATE_OUTPUTS | REG_MOTION_STATE_INPUTS;
	if (READ_ONCE(ch->homed_source))
		*status |= BIT(TALLY_MOTION_STATUS_HOMED);

	return ret;
}

static int tally_read_place(struct tally_channel *ch, u32 offset, s64 *position)
{
	int ret;

	guard(mutex)(&ch->card->edit_lock);

	if (!ch->live.value[TALLY_MOTION_SOURCE])
		return -ENODATA;

	ret = tally_read_register(ch, offset, position);
	*position -= ch->origin;

	return ret;
}

static int tally_read_progress(struct tally_channel *ch, u32 what, s64 *value)
{
	unsigned int step;
	u64 state;
	int ret;

	ret = tally_read_state(ch, &state);
	if (ret)
		return ret;

	if (what == TALLY_ERRORS) {
		*value = FIELD_GET(REG_MOTION_STATE_ERRORS, state);
		return 0;
	}
	if (!(state & (REG_MOTION_STATE_RUNNING | REG_MOTION_STATE_ERROR_IN_STEP)))
		return -ENODATA;

	step = FIELD_GET(REG_MOTION_STATE_STEP, state);
	*value = what == TALLY_NOW_MOVE ? step / TALLY_MOVE_STEPS : step % TALLY_MOVE_STEPS;

	return 0;
}

static int tally_show_phase(struct tally_channel *ch, u32 of_error, char *buf)
{
	u64 state;
	int ret;

	ret = tally_read_state(ch, &state);
	if (ret || (of_error && !(state & REG_MOTION_STATE_FAILED)))
		return ret ?: -ENODATA;

	return sysfs_emit(buf, "%s\n", of_error ?
			  tally_phases[FIELD_GET(REG_MOTION_STATE_ERROR_PHASE, state)]
				      [FIELD_GET(REG_MOTION_STATE_ERROR_BACKWARD, state)] :
			  tally_phases[FIELD_GET(REG_MOTION_STATE_PHASE, state)]
				      [FIELD_GET(REG_MOTION_STATE_BACKWARD, state)]);
}

const struct tally_reading tally_motion_readings[] = {
	{ "status", TALLY_TEXT_NUMBER, tally_read_status, REG_MOTION_STATE },
	{ "position", TALLY_TEXT_NUMBER, tally_read_place, REG_MOTION_POSITION },
	{ "target", TALLY_TEXT_NUMBER, tally_read_place, REG_MOTION_TARGET },
	{ "move", TALLY_TEXT_NUMBER, tally_read_progress, TALLY_NOW_MOVE },
	{ "step", TALLY_TEXT_NUMBER, tally_read_progress, TALLY_NOW_STEP },
	{ "errors", TALLY_TEXT_NUMBER, tally_read_progress, TALLY_ERRORS },
	{ "phase", .show = tally_show_phase, .offset = false },
	{ "error_phase", .show = tally_show_phase, .offset = true },
	{ "start", .write = tally_motion_start },
	{ "home", .write = tally_motion_home },
	{ }
};

/* One register of the step's record. */
static int tally_read_record(struct tally_channel *step, u32 offset, s64 *value)
{
	s64 outcome;
	int ret;

	guard(mutex)(&step->card->edit_lock);

	tally_write32(step->card, step->base + REG_STEPS_SHOWN, step->index % TALLY_MOTION_STEPS);
	/* A record does not change once it is marked as there, until the next start. */
	ret = tally_read_register(step, REG_STEPS_OUTCOME, &outcome);
	if (ret || !(outcome & REG_STEPS_OUTCOME_ENDED))
		return ret ?: -ENODATA;

	ret = tally_read_register(step, offset, value);
	if (offset == REG_STEPS_OUTCOME)
		*value = FIELD_GET(REG_STEPS_OUTCOME_ENDED_ERRORS, *value);
	else if (offset != REG_STEPS_ENDED_TIME)
		*value -= tally_motion_of(step)->origin;

	return ret;
}

const struct tally_reading tally_step_readings[] = {
	{ "ended_errors", TALLY_TEXT_NUMBER, tally_read_record, REG_STEPS_OUTCOME },
	{ "ended_time", TALLY_TEXT_NUMBER, tally_read_record, REG_STEPS_ENDED_TIME },
	{ "ended_position", TALLY_TEXT_NUMBER, tally_read_record, REG_STEPS_ENDED_POSITION },
	{ "ended_target", TALLY_TEXT_NUMBER, tally_read_record, REG_STEPS_ENDED_TARGET },
	{ }
};
