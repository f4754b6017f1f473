// SPDX-License-Identifier: GPL-2.0-only
/* A sin/cos track: its corrections, and referencing it to the absolute position. */
#include <linux/bitfield.h>
#include <linux/cleanup.h>
#include <linux/units.h>

#include "encoder.h"

#define TALLY_PERIOD_BITS	16
#define TALLY_GAIN_BITS		16

/* The card's amplitude for a signal that spans the ADC: 2^15 steps, times the CORDIC's gain. */
#define TALLY_FULL_AMPLITUDE	53961

#define TALLY_ONE		BIT_ULL(30)
#define TALLY_DEGREE		18740330	/* pi / 180, as a part of TALLY_ONE */

/* 1 - x^2 / (n (n + 1)) * (1 - ...): the cosine for n = 1, and sin(x) / x for n = 2. */
static s64 tally_taylor(s64 x, unsigned int n)
{
	s64 sum = TALLY_ONE;

	for (int k = n + 4; k >= (int)n; k -= 2)
		sum = TALLY_ONE - div_s64((x * x >> 30) * sum >> 30, k * (k + 1));

	return sum;
}

/* The sine input is gain * sin(angle + phase), which is solved here for sin(angle). */
static u64 tally_gains(const struct tally_channel *ch)
{
	s64 phase = div_s64(tally_draft(ch, TALLY_ENCODER_SIN_PHASE) * TALLY_DEGREE, NANO);
	s64 gain = div_s64(tally_draft(ch, TALLY_ENCODER_SIN_GAIN) * TALLY_ONE, NANO);
	s64 cosine = tally_taylor(phase, 1), sine = phase * tally_taylor(phase, 2) >> 30;
	s32 sign = tally_draft(ch, TALLY_ENCODER_REVERSE) ? -1 : 1;
	s32 own = DIV64_U64_ROUND_CLOSEST(TALLY_ONE << TALLY_GAIN_BITS, gain * cosine >> 30);
	s32 cross = DIV_S64_ROUND_CLOSEST(-sine * (1 << TALLY_GAIN_BITS), (s32)cosine);

	return FIELD_PREP(REG_SINCOS_GAINS_SIN_GAIN, sign * own) |
	       FIELD_PREP(REG_SINCOS_GAINS_CROSS_GAIN, sign * cross);
}

static u64 tally_amplitude_limit(const struct tally_channel *ch, unsigned int id)
{
	u64 limit = DIV_ROUND_CLOSEST_ULL(tally_draft(ch, id) * TALLY_FULL_AMPLITUDE,
					  (u32)tally_draft(ch, TALLY_ENCODER_ADC_RANGE));

	return min(limit, FIELD_MAX(REG_SINCOS_WINDOW_HIGHEST));
}

void tally_sincos_encode(struct tally_channel *ch)
{
	bool absolute = tally_draft(ch, TALLY_ENCODER_PROTOCOL) != TALLY_PROTOCOL_NONE;
	u64 quiet = tally_draft_ticks(ch, TALLY_ENCODER_QUIET_TIME, U32_MAX);
	u64 lowest = tally_amplitude_limit(ch, TALLY_ENCODER_AMPLITUDE_LOW);
	u64 highest = tally_amplitude_limit(ch, TALLY_ENCODER_AMPLITUDE_HIGH);

	if (tally_draft(ch, TALLY_ENCODER_SINCOS) && absolute &&
	    !tally_draft_has(ch, TALLY_ENCODER_STEPS_PER_PERIOD))
		tally_refuse(ch, TALLY_ENCODER_SINCOS, -EINVAL, "needs steps-per-period");
	if (tally_draft(ch, TALLY_ENCODER_AMPLITUDE_LOW) >=
	    tally_draft(ch, TALLY_ENCODER_AMPLITUDE_HIGH))
		tally_refuse(ch, TALLY_ENCODER_AMPLITUDE_LOW, -EINVAL,
			     "is not below amplitude-high");

	tally_stage(ch, HW_ENCODER_PART_SINCOS + REG_SINCOS_OFFSETS,
		    FIELD_PREP(REG_SINCOS_OFFSETS_SIN_OFFSET,
			       tally_draft(ch, TALLY_ENCODER_SIN_OFFSET)) |
		    FIELD_PREP(REG_SINCOS_OFFSETS_COS_OFFSET,
			       tally_draft(ch, TALLY_ENCODER_COS_OFFSET)) |
		    FIELD_PREP(REG_SINCOS_OFFSETS_QUIET, quiet));
	tally_stage(ch, HW_ENCODER_PART_SINCOS + REG_SINCOS_GAINS,
		    tally_gains(ch) | FIELD_PREP(REG_SINCOS_GAINS_NEEDS_REFERENCE, absolute));
	tally_stage(ch, HW_ENCODER_PART_SINCOS + REG_SINCOS_WINDOW,
		    FIELD_PREP(REG_SINCOS_WINDOW_LOWEST, lowest) |
		    FIELD_PREP(REG_SINCOS_WINDOW_HIGHEST, highest));
}

/* From peak to peak. */
int tally_read_amplitude(struct tally_channel *ch, u32 offset, s64 *microvolts)
{
	s64 track;
	int ret;

	ret = tally_read_register(ch, offset, &track);
	if (ret || !tally_param_get(ch, TALLY_ENCODER_SINCOS))
		return ret ?: -ENODATA;

	*microvolts = div_u64(FIELD_GET(REG_SINCOS_TRACK_AMPLITUDE, track) *
			      tally_param_get(ch, TALLY_ENCODER_ADC_RANGE), TALLY_FULL_AMPLITUDE);

	return 0;
}

/* The whole periods that bring @fine nearest to the middle of the absolute step. */
static s64 tally_reference_for(struct tally_channel *ch, s64 absolute, s64 fine)
{
	s32 steps = max_t(s32, tally_param_get(ch, TALLY_ENCODER_STEPS_PER_PERIOD), 1);
	u64 negative = tally_negative_steps(tally_staged(ch, REG_ENCODER_TOP),
					    tally_param_get(ch, TALLY_ENCODER_SIGNED));
	s32 rest;
	u64 middle = (u64)div_s64_rem(absolute - negative, steps, &rest) << TALLY_PERIOD_BITS;

	middle += div_s64((2LL * rest + 1) * (1 << (TALLY_PERIOD_BITS - 1)), steps);

	return (middle - fine + BIT(TALLY_PERIOD_BITS - 1)) & GENMASK_ULL(63, TALLY_PERIOD_BITS);
}

static void tally_sincos_do(struct tally_channel *ch, u32 action)
{
	tally_write32(ch->card, ch->base + HW_ENCODER_PART_SINCOS + REG_SINCOS_ACTION, action);
}

/* References a track that is not, and checks one that is. Under &tally_encoder.link_lock. */
int tally_sincos_look(struct tally_encoder *encoder, u64 status)
{
	struct tally_encoder_state state = encoder->state;
	struct tally_channel *ch = encoder->channel;
	s64 track, absolute, fine, reference;
	bool afresh;
	int ret;

	ret = tally_read_register(ch, HW_ENCODER_PART_SINCOS + REG_SINCOS_TRACK, &track);
	if (ret)
		return ret;

	if (!(track & REG_SINCOS_TRACK_PAIRED)) {
		tally_sincos_do(ch, REG_SINCOS_ACTION_PAIR);
		return 0;
	}

	ret = tally_read_register(ch, HW_ENCODER_PART_SINCOS + REG_SINCOS_PAIR_ABSOLUTE,
				  &absolute) ?:
	      tally_read_register(ch, HW_ENCODER_PART_SINCOS + REG_SINCOS_PAIR_FINE, &fine);
	if (ret)
		return ret;

	reference = tally_reference_for(ch, absolute, fine);
	afresh = test_and_clear_bit(TALLY_WISH_REFERENCE, &encoder->wishes) ||
		 !(status & BIT(TALLY_ENCODER_STATUS_REFERENCED));
	if (afresh)
		state.reference = reference;
	state.drifted = reference != state.reference;

	ret = tally_encoder_publish(encoder, &state);
	if (afresh && !ret)
		tally_sincos_do(ch, REG_SINCOS_ACTION_ACCEPT);
	tally_sincos_do(ch, REG_SINCOS_ACTION_PAIR);

	return ret;
}
