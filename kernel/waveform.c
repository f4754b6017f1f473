// SPDX-License-Identifier: GPL-2.0-only
/* From the many ways to say a waveform to its period and width in ticks. */
#include <linux/units.h>

#include "pulse.h"

static bool tally_mode_is(const struct tally_channel *ch, enum tally_pulse_mode mode)
{
	return tally_draft(ch, TALLY_PULSE_MODE) == mode;
}

static void tally_period_from_frequency(struct tally_channel *ch, struct tally_waveform *wave)
{
	u64 clock = (u64)ch->card->clock_hz * NANOHZ_PER_HZ;
	u64 asked = tally_draft(ch, TALLY_PULSE_FREQUENCY);
	bool exact = tally_mode_is(ch, TALLY_PULSE_MODE_FREQUENCY);
	u64 rest;

	/* A short period, so that the next frequency starts promptly. */
	if (!asked && exact) {
		wave->period = TALLY_PULSE_MIN_PERIOD;
		return;
	}

	wave->period = tally_draft_period(ch, TALLY_PULSE_FREQUENCY, TALLY_PULSE_MIN_PERIOD,
					  TALLY_PULSE_MAX_TICKS - 1);
	if (wave->period && exact) {
		ch->draft.value[TALLY_PULSE_FREQUENCY] = asked;
		wave->period = div64_u64_rem(clock, asked, &rest);
		wave->fraction = mul_u64_u64_div_u64(rest, BIT(TALLY_PULSE_FRACTION_BITS), asked);
	}
}

/* The nearest multiple or fraction. A fraction is rounded up, so no extra period fits a cycle. */
static u64 tally_fit_to_cycle(u64 period, u64 cycle)
{
	u64 longer, shorter, parts;

	if (period >= cycle)
		return DIV64_U64_ROUND_CLOSEST(period, cycle) * cycle;

	parts = div64_u64(cycle, period);
	longer = DIV64_U64_ROUND_UP(cycle, parts);
	shorter = DIV64_U64_ROUND_UP(cycle, parts + 1);

	return longer - period <= period - shorter ? longer : shorter;
}

static u64 tally_period_from_time(struct tally_channel *ch)
{
	u64 period = tally_draft_ticks(ch, TALLY_PULSE_PERIOD, TALLY_PULSE_MAX_TICKS);
	u64 cycle = tally_draft_ticks(ch, TALLY_PULSE_CYCLE, TALLY_PULSE_MAX_TICKS);

	if (tally_draft_has(ch, TALLY_PULSE_CYCLE) && period) {
		if (!cycle) {
			tally_refuse(ch, TALLY_PULSE_CYCLE, -ERANGE, "is shorter than a tick");
			return period;
		}
		period = tally_fit_to_cycle(period, cycle);
		ch->draft.value[TALLY_PULSE_PERIOD] = tally_ticks_to_ns(ch->card, period);
	}

	if (period < TALLY_PULSE_MIN_PERIOD)
		tally_refuse(ch, TALLY_PULSE_PERIOD, -ERANGE, "is too short for the card's clock");
	else if (period >= TALLY_PULSE_MAX_TICKS ||
		 tally_draft(ch, TALLY_PULSE_PERIOD) > TALLY_PERIOD_MAX)
		tally_refuse(ch, TALLY_PULSE_PERIOD, -ERANGE, "is too long for the card's clock");

	return period;
}

static u64 tally_period_from_low_time(struct tally_channel *ch, u64 width)
{
	u64 period = width + tally_draft_ticks(ch, TALLY_PULSE_LOW_TIME, TALLY_PULSE_MAX_TICKS);

	if (tally_draft_has(ch, TALLY_PULSE_DUTY))
		tally_refuse(ch, TALLY_PULSE_LOW_TIME, -EINVAL, "needs a high time, not a duty");
	if (!tally_draft_has(ch, TALLY_PULSE_HIGH_TIME))
		return 0;

	if (period < TALLY_PULSE_MIN_PERIOD || period >= TALLY_PULSE_MAX_TICKS)
		tally_refuse(ch, TALLY_PULSE_LOW_TIME, -ERANGE,
			     "makes a period that the card's clock cannot give");

	return period;
}

static void tally_apply_min_pulse(struct tally_channel *ch, struct tally_waveform *wave)
{
	u64 least = tally_draft_ticks(ch, TALLY_PULSE_MIN_PULSE, TALLY_PULSE_MAX_TICKS);
	bool counted = tally_mode_is(ch, TALLY_PULSE_MODE_TRAIN) ||
		       tally_mode_is(ch, TALLY_PULSE_MODE_STEPS);
	bool periodic = wave->period && !tally_mode_is(ch, TALLY_PULSE_MODE_PULSE);

	if (periodic && 2 * least > wave->period)
		tally_refuse(ch, TALLY_PULSE_MIN_PULSE, -EINVAL, "is more than half the period");

	if (wave->width < least)
		wave->width = 0;
	else if (periodic && wave->period - wave->width < least)
		wave->width = wave->period;

	if (counted && tally_draft(ch, TALLY_PULSE_ENABLE) && periodic &&
	    (!wave->width || wave->width == wave->period))
		tally_refuse(ch, tally_draft_has(ch, TALLY_PULSE_DUTY) ? TALLY_PULSE_DUTY :
			     TALLY_PULSE_HIGH_TIME, -EINVAL, "leaves a train no pulse or no gap");
}

static void tally_check_complete(struct tally_channel *ch, const struct tally_waveform *wave)
{
	bool single = tally_mode_is(ch, TALLY_PULSE_MODE_PULSE);
	const char *missing = NULL;

	if (single && !tally_draft_has(ch, TALLY_PULSE_HIGH_TIME))
		missing = "needs a high time";
	else if (!single && !wave->period)
		missing = "needs a period or a frequency";
	else if (!tally_mode_is(ch, TALLY_PULSE_MODE_FREQUENCY) &&
		 !tally_draft_has(ch, TALLY_PULSE_DUTY) &&
		 !tally_draft_has(ch, TALLY_PULSE_HIGH_TIME))
		missing = "needs a duty or a high time";

	if (missing)
		tally_refuse(ch, TALLY_PULSE_ENABLE, -EINVAL, missing);
}

struct tally_waveform tally_draft_waveform(struct tally_channel *ch)
{
	s64 mode = tally_draft(ch, TALLY_PULSE_MODE);
	bool silent = tally_draft_has(ch, TALLY_PULSE_FREQUENCY) &&
		      !tally_draft(ch, TALLY_PULSE_FREQUENCY);
	struct tally_waveform wave = {
		.width = tally_draft_ticks(ch, TALLY_PULSE_HIGH_TIME, TALLY_PULSE_MAX_TICKS - 2),
	};

	if (tally_draft_has(ch, TALLY_PULSE_PERIOD))
		wave.period = tally_period_from_time(ch);
	else if (tally_draft_has(ch, TALLY_PULSE_CYCLE))
		tally_refuse(ch, TALLY_PULSE_CYCLE, -EINVAL, "needs a period");
	else if (tally_draft_has(ch, TALLY_PULSE_FREQUENCY))
		tally_period_from_frequency(ch, &wave);
	else if (tally_draft_has(ch, TALLY_PULSE_LOW_TIME))
		wave.period = tally_period_from_low_time(ch, wave.width);

	if (silent)
		return (struct tally_waveform){ .period = wave.period };

	if (tally_draft_has(ch, TALLY_PULSE_DUTY))
		wave.width = (mul_u64_u64_div_u64(tally_draft(ch, TALLY_PULSE_DUTY),
						  2 * wave.period, TALLY_DUTY_FULL) + 1) / 2;
	else if (!tally_draft_has(ch, TALLY_PULSE_HIGH_TIME) && mode == TALLY_PULSE_MODE_FREQUENCY)
		wave.width = wave.period / 2;
	else if (wave.period && wave.width > wave.period && mode != TALLY_PULSE_MODE_PULSE)
		tally_refuse(ch, TALLY_PULSE_HIGH_TIME, -EINVAL, "is longer than the period");

	if (tally_draft(ch, TALLY_PULSE_ENABLE) && mode >= TALLY_PULSE_MODE_PWM &&
	    mode <= TALLY_PULSE_MODE_STEPS)
		tally_check_complete(ch, &wave);
	tally_apply_min_pulse(ch, &wave);

	return wave;
}
