// SPDX-License-Identifier: GPL-2.0-only
/* A pulse channel's readings and actions. */
#include <linux/bitfield.h>

#include "pulse.h"

bool tally_pulse_is_parallel(const struct tally_card *card, unsigned int index)
{
	struct tally_channel *ch = tally_find_channel(card, TALLY_KIND_PULSE, index);

	return ch && tally_param_get(ch, TALLY_PULSE_MODE) == TALLY_PULSE_MODE_PARALLEL;
}

static int tally_add_current(struct tally_channel *ch, u64 *steps)
{
	u64 period, sum;
	u32 samples;
	int ret;

	ret = tally_read(ch->card, ch->base + REG_PULSE_CURRENT, &period);
	sum = FIELD_GET(REG_PULSE_CURRENT_SUM, period);
	samples = FIELD_GET(REG_PULSE_CURRENT_SAMPLES, period);
	if (samples)
		*steps += min_t(u64, DIV_ROUND_CLOSEST_ULL(sum, samples), U16_MAX);

	return ret;
}

/* In steps of the ADC. Two channels in parallel feed one load, so the first reads their sum. */
int tally_read_current_steps(struct tally_channel *ch, u64 *steps)
{
	int ret;

	*steps = 0;
	ret = tally_add_current(ch, steps);
	if (ret || !tally_pulse_is_parallel(ch->card, ch->index + 1))
		return ret;

	return tally_add_current(ch->card->by_kind[ch->kind][ch->index + 1], steps);
}

static int tally_read_current(struct tally_channel *ch, u32 offset, s64 *nanoamperes)
{
	u64 steps;
	int ret;

	ret = tally_read_current_steps(ch, &steps);
	*nanoamperes = steps * tally_param_get(ch, TALLY_PULSE_CURRENT_STEP);

	return ret;
}

/* The card counts the pulses that have ended. */
static int tally_read_left(struct tally_channel *ch, u32 offset, s64 *left)
{
	s64 mode = tally_param_get(ch, TALLY_PULSE_MODE);
	s64 emitted;
	int ret;

	if (mode != TALLY_PULSE_MODE_TRAIN && mode != TALLY_PULSE_MODE_STEPS)
		return -ENODATA;

	ret = tally_read_register(ch, offset, &emitted);
	*left = max(tally_param_get(ch, TALLY_PULSE_PULSES) - emitted, 0);

	return ret;
}

const struct tally_reading tally_pulse_readings[] = {
	{ "status", TALLY_TEXT_NUMBER, tally_read_register, REG_PULSE_STATE },
	{ "emitted", TALLY_TEXT_NUMBER, tally_read_register, REG_PULSE_EMITTED },
	{ "left", TALLY_TEXT_NUMBER, tally_read_left, REG_PULSE_EMITTED },
	{ "latched_left", TALLY_TEXT_NUMBER, tally_read_left, REG_PULSE_LATCHED },
	{ "sequences", TALLY_TEXT_NUMBER, tally_read_register, REG_PULSE_SEQUENCES },
	{ "current", TALLY_TEXT_BILLIONTHS, tally_read_current },
	{ }
};

/* The card would ignore these in silence. */
static int tally_pulse_act(struct tally_channel *ch, const struct tally_action *action)
{
	u32 begins = REG_PULSE_ACTION_START | REG_PULSE_ACTION_RETRIGGER;
	s64 mode = tally_param_get(ch, TALLY_PULSE_MODE);
	s64 status;
	int ret;

	if (mode == TALLY_PULSE_MODE_UNUSED || mode > TALLY_PULSE_MODE_DELAY)
		return -EINVAL;
	if (!(action->value & begins))
		return tally_act(ch, action);
	if (!tally_param_get(ch, TALLY_PULSE_ENABLE) ||
	    (mode == TALLY_PULSE_MODE_DELAY && action->value != REG_PULSE_ACTION_START))
		return -EINVAL;

	ret = tally_read_register(ch, REG_PULSE_STATE, &status);
	if (ret)
		return ret;
	if (status & BIT(TALLY_PULSE_STATUS_SAFE) &&
	    tally_staged(ch, REG_PULSE_MODE) & REG_PULSE_MODE_ABORTS)
		return -EPERM;
	if (status & BIT(TALLY_PULSE_STATUS_RUNNING) && action->value == REG_PULSE_ACTION_START)
		return -EBUSY;

	return tally_act(ch, action);
}

const struct tally_action tally_pulse_actions[] = {
	{ "start", REG_PULSE_ACTION, REG_PULSE_ACTION_START, tally_pulse_act },
	{ "stop", REG_PULSE_ACTION, REG_PULSE_ACTION_STOP, tally_pulse_act },
	{ "retrigger", REG_PULSE_ACTION, REG_PULSE_ACTION_RETRIGGER, tally_pulse_act },
	{ "arm", REG_PULSE_ACTION, REG_PULSE_ACTION_ARM, tally_pulse_act },
	{ "make-safe", .run = tally_make_safe },
	{ }
};
