// SPDX-License-Identifier: GPL-2.0-only
/* A pulse channel's parameters. While they do not use it, the PWM subsystem may. */
#include <linux/bitfield.h>
#include <linux/units.h>

#include "tally.h"

static const struct tally_param_rule tally_pulse_rules[] = {
	[TALLY_PULSE_MODE] = { .max = TALLY_PULSE_PWM },
	[TALLY_PULSE_ENABLE] = { TALLY_RULE_BOOL },
	[TALLY_PULSE_PERIOD] = { .max = TALLY_PERIOD_MAX, .optional = true,
				 .excludes = TALLY_PULSE_FREQUENCY },
	[TALLY_PULSE_FREQUENCY] = { .min = 1, .max = S64_MAX, .optional = true,
				    .excludes = TALLY_PULSE_PERIOD },
	[TALLY_PULSE_HIGH_TIME] = { .max = TALLY_PERIOD_MAX, .optional = true,
				    .excludes = TALLY_PULSE_DUTY },
	[TALLY_PULSE_DUTY] = { .max = TALLY_DUTY_FULL, .optional = true,
			       .excludes = TALLY_PULSE_HIGH_TIME },
	[TALLY_PULSE_POLARITY] = { TALLY_RULE_BOOL },
	[TALLY_PULSE_PIN_P] = { TALLY_RULE_SIGNAL },
	[TALLY_PULSE_PIN_D] = { TALLY_RULE_SIGNAL },
};

static const char *const tally_pulse_signals[][2] = { { "pulse", ".out" } };

bool tally_pulse_is_taken(const struct tally_settings *settings)
{
	return settings->value[TALLY_PULSE_MODE] != TALLY_PULSE_UNUSED ||
	       !test_bit(TALLY_PULSE_PIN_P, settings->none);
}

/* Rounded, a frequency of nanohertz names just one period up to about a million ticks. */
static u64 tally_frequency_to_period(struct tally_channel *ch)
{
	u64 clock = (u64)ch->card->clock_hz * NANOHZ_PER_HZ;
	u64 asked = tally_draft(ch, TALLY_PULSE_FREQUENCY);
	u64 ticks = DIV64_U64_ROUND_CLOSEST(clock, asked);
	u64 rounded;

	if (ticks < TALLY_PULSE_MIN_PERIOD)
		tally_refuse(ch, TALLY_PULSE_FREQUENCY, -ERANGE,
			     "is too high for the card's clock");
	else if (ticks > REG_PULSE_PERIOD_MASK)
		tally_refuse(ch, TALLY_PULSE_FREQUENCY, -ERANGE, "is too low for the card's clock");
	if (ch->card->refusal.error)
		return 0;

	rounded = DIV64_U64_ROUND_CLOSEST(clock, ticks);
	if (DIV64_U64_ROUND_CLOSEST(clock, rounded) == ticks)
		ch->draft.value[TALLY_PULSE_FREQUENCY] = rounded;

	return ticks;
}

static u64 tally_pulse_period(struct tally_channel *ch)
{
	u64 ticks;

	if (tally_draft_has(ch, TALLY_PULSE_FREQUENCY))
		return tally_frequency_to_period(ch);

	ticks = tally_draft_ticks(ch, TALLY_PULSE_PERIOD, REG_PULSE_PERIOD_MASK);
	if (tally_draft_has(ch, TALLY_PULSE_PERIOD) && ticks < TALLY_PULSE_MIN_PERIOD)
		tally_refuse(ch, TALLY_PULSE_PERIOD, -ERANGE, "is too short for the card's clock");

	return ticks;
}

static u64 tally_pulse_width(struct tally_channel *ch, u64 period)
{
	u64 ticks;

	if (tally_draft_has(ch, TALLY_PULSE_DUTY))
		return (mul_u64_u64_div_u64(2 * period, tally_draft(ch, TALLY_PULSE_DUTY),
					    TALLY_DUTY_FULL) + 1) / 2;

	ticks = tally_draft_ticks(ch, TALLY_PULSE_HIGH_TIME, REG_PULSE_WIDTH_MASK);
	if (period && ticks > period)
		tally_refuse(ch, TALLY_PULSE_HIGH_TIME, -EINVAL, "is longer than the period");

	return ticks;
}

static void tally_pulse_encode(struct tally_channel *ch)
{
	static const u8 near[] = {
		TALLY_LINE_PULSE_OUT, TALLY_NO_LINE, TALLY_NO_LINE, TALLY_NO_LINE
	};
	struct tally_pwm_request wave = {
		.period = tally_pulse_period(ch),
		.enabled = tally_draft(ch, TALLY_PULSE_ENABLE),
		.inversed = tally_draft(ch, TALLY_PULSE_POLARITY),
	};

	wave.width = tally_pulse_width(ch, wave.period);

	if (ch->exported && tally_pulse_is_taken(&ch->draft))
		tally_refuse(ch, TALLY_PULSE_MODE, -EBUSY, "is in use through the PWM subsystem");

	if (tally_draft(ch, TALLY_PULSE_MODE) == TALLY_PULSE_UNUSED) {
		if (wave.enabled)
			tally_refuse(ch, TALLY_PULSE_ENABLE, -EINVAL, "needs a mode");
		wave = ch->pwm;
	} else if (wave.enabled && !wave.period) {
		tally_refuse(ch, TALLY_PULSE_ENABLE, -EINVAL, "needs a period or a frequency");
	} else if (wave.enabled && !tally_draft_has(ch, TALLY_PULSE_DUTY) &&
		   !tally_draft_has(ch, TALLY_PULSE_HIGH_TIME)) {
		tally_refuse(ch, TALLY_PULSE_ENABLE, -EINVAL, "needs a duty or a high time");
	}

	tally_stage(ch, REG_PULSE_MODE,
		    FIELD_PREP(REG_PULSE_MODE_ENABLE, wave.enabled) |
		    FIELD_PREP(REG_PULSE_MODE_INVERSED, wave.inversed));
	tally_stage(ch, REG_PULSE_PERIOD, wave.period);
	tally_stage(ch, REG_PULSE_WIDTH, wave.width);
	tally_stage(ch, REG_PULSE_PIN_P,
		    tally_draft_signal(ch, TALLY_PULSE_PIN_P, near, TALLY_SELECT_NEAR(0)));
	tally_stage(ch, REG_PULSE_PIN_D,
		    tally_draft_signal(ch, TALLY_PULSE_PIN_D, near, TALLY_SELECT_LOW));
}

/* A waveform left running by an earlier export must not return when the set lets go. */
static void tally_pulse_committed(struct tally_channel *ch)
{
	if (tally_pulse_is_taken(&ch->live))
		ch->pwm = (struct tally_pwm_request){};
}

const struct tally_channel_type tally_pulse_type = {
	.rules = tally_pulse_rules,
	.num_rules = ARRAY_SIZE(tally_pulse_rules),
	.encode = tally_pulse_encode,
	.committed = tally_pulse_committed,
	.signals = tally_pulse_signals,
	.num_lines = 1,
	.num_signals = 1,
};
