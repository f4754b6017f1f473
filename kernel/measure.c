// SPDX-License-Identifier: GPL-2.0-only
/* Measurements: between the card's ticks and the user's units. */
#include <linux/bitfield.h>
#include <linux/cleanup.h>
#include <linux/units.h>

#include "counter.h"
#include "measure.h"

#define TALLY_MIN_WINDOW	128
#define TALLY_VELOCITY_SPAN_NS	NSEC_PER_MSEC

/* Exactly @value times one list of factors over another, rounded down; U64_MAX if that is more. */
static u64 tally_scale(u64 value, const u32 *times, const u32 *over)
{
	u32 limbs[2 + TALLY_FACTORS] = { lower_32_bits(value), upper_32_bits(value) };

	for (unsigned int f = 0; f < TALLY_FACTORS && times[f]; f++) {
		u64 carry = 0;

		for (unsigned int i = 0; i < ARRAY_SIZE(limbs); i++) {
			carry += mul_u32_u32(limbs[i], times[f]);
			limbs[i] = lower_32_bits(carry);
			carry >>= 32;
		}
	}

	for (unsigned int f = 0; f < TALLY_FACTORS && over[f]; f++) {
		u32 rest = 0;

		for (int i = ARRAY_SIZE(limbs) - 1; i >= 0; i--)
			limbs[i] = div_u64_rem((u64)rest << 32 | limbs[i], over[f], &rest);
	}

	if (memchr_inv(limbs + 2, 0, TALLY_FACTORS * sizeof(*limbs)))
		return U64_MAX;

	return (u64)limbs[1] << 32 | limbs[0];
}

/* From the card's reading to half billionths of the unit; the halves are for rounding. */
static struct tally_ratio tally_meter_ratio(const struct tally_card *card, const s64 *params)
{
	u32 multiplier = params[TALLY_COUNTER_MULTIPLIER];
	u32 divisor = params[TALLY_COUNTER_DIVISOR];

	switch (params[TALLY_COUNTER_MEASURE]) {
	case TALLY_MEASURE_PERIOD:
		return (struct tally_ratio){ { NANO, multiplier },
					     { BIT(23), card->clock_hz, divisor } };
	case TALLY_MEASURE_SPEED:
		return (struct tally_ratio){ { NANO, multiplier, card->clock_hz, 60 / 2 },
					     { BIT(31), BIT(31), divisor,
					       params[TALLY_COUNTER_PULSES_PER_TURN] } };
	case TALLY_MEASURE_DUTY:
		return (struct tally_ratio){ { NANO, multiplier, 100 },
					     { BIT(31), BIT(31), 2, divisor } };
	default:
		return (struct tally_ratio){ { NANO, multiplier, card->clock_hz },
					     { BIT(31), BIT(31), 2, divisor } };
	}
}

static void tally_encode_limits(struct tally_channel *ch)
{
	struct tally_ratio ratio = tally_meter_ratio(ch->card, ch->draft.value);
	u64 low = tally_draft(ch, TALLY_COUNTER_MEASURE_LOW);
	/* Without a limit, a value too large to show is still above. */
	u64 high = tally_draft_has(ch, TALLY_COUNTER_MEASURE_HIGH) ?
		   tally_draft(ch, TALLY_COUNTER_MEASURE_HIGH) : S64_MAX;

	if (low >= high)
		tally_refuse(ch, TALLY_COUNTER_MEASURE_LOW, -EINVAL, "is not below the high limit");

	tally_stage(ch, HW_COUNTER_PART_METER + REG_METER_LOW_LIMIT,
		    tally_scale(2 * low, ratio.below, ratio.above));
	tally_stage(ch, HW_COUNTER_PART_METER + REG_METER_HIGH_LIMIT,
		    tally_scale(2 * high, ratio.below, ratio.above));
}

/* Samples that wait in the ring must not change their unit. */
static void tally_check_streamed(struct tally_channel *ch)
{
	static const u8 ids[] = { TALLY_COUNTER_MEASURE, TALLY_COUNTER_MULTIPLIER,
				  TALLY_COUNTER_DIVISOR, TALLY_COUNTER_PULSES_PER_TURN };

	for (unsigned int i = 0; i < ARRAY_SIZE(ids); i++)
		if (ch->streamed && tally_draft(ch, ids[i]) != ch->live.value[ids[i]])
			tally_refuse(ch, ids[i], -EBUSY,
				     "cannot change while the measurement is being streamed");
}

void tally_measure_encode(struct tally_channel *ch, u32 input_a)
{
	static const u8 quantities[] = {
		[TALLY_MEASURE_NONE] = HW_QUANTITY_NONE,
		[TALLY_MEASURE_FREQUENCY] = HW_QUANTITY_FREQUENCY,
		[TALLY_MEASURE_PERIOD] = HW_QUANTITY_PERIOD,
		[TALLY_MEASURE_SPEED] = HW_QUANTITY_FREQUENCY,
		[TALLY_MEASURE_DUTY] = HW_QUANTITY_DUTY,
	};
	u64 window = tally_draft_ticks(ch, TALLY_COUNTER_MEASURE_WINDOW, REG_METER_WINDOW_MASK);
	u64 timeout = tally_draft_ticks(ch, TALLY_COUNTER_TIMEOUT, REG_METER_TIMEOUT_MASK);
	u8 quantity = quantities[tally_draft(ch, TALLY_COUNTER_MEASURE)];
	bool watch = tally_draft_has(ch, TALLY_COUNTER_TIMEOUT);

	if (quantity != HW_QUANTITY_NONE && window < TALLY_MIN_WINDOW)
		tally_refuse(ch, TALLY_COUNTER_MEASURE_WINDOW, -ERANGE,
			     "is shorter than 128 ticks");
	if (watch && timeout < 2)
		tally_refuse(ch, TALLY_COUNTER_TIMEOUT, -ERANGE, "is shorter than 2 ticks");

	tally_stage(ch, HW_COUNTER_PART_METER + REG_METER_MODE,
		    FIELD_PREP(REG_METER_MODE_QUANTITY, quantity) |
		    FIELD_PREP(REG_METER_MODE_CONTINUOUS,
			       tally_draft(ch, TALLY_COUNTER_MEASURE_METHOD)) |
		    FIELD_PREP(REG_METER_MODE_CAPTURE,
			       tally_draft(ch, TALLY_COUNTER_CAPTURE_EDGES)) |
		    FIELD_PREP(REG_METER_MODE_WATCH, watch));
	tally_stage(ch, HW_COUNTER_PART_METER + REG_METER_WINDOW, window);
	tally_stage(ch, HW_COUNTER_PART_METER + REG_METER_TIMEOUT, timeout);
	tally_stage(ch, HW_COUNTER_PART_METER + REG_METER_SOURCE,
		    tally_draft_signal(ch, TALLY_COUNTER_MEASURE_INPUT, tally_counter_pins,
				       input_a));
	tally_stage(ch, HW_COUNTER_PART_VELOCITY + REG_VELOCITY_SHORTEST,
		    tally_ns_to_ticks(ch->card, TALLY_VELOCITY_SPAN_NS));
	tally_encode_limits(ch);
	tally_check_streamed(ch);
}

static int tally_read_meter(struct tally_channel *ch, u64 *reading)
{
	u64 status;
	int ret;

	ret = tally_counter_status(ch, &status);
	if (ret || !(status & BIT(TALLY_COUNTER_STATUS_MEASURED)))
		return ret ?: -ENODATA;

	return tally_read(ch->card, ch->base + HW_COUNTER_PART_METER + REG_METER_READING, reading);
}

/* Under the card's edit_lock. */
struct tally_meter_scale tally_meter_scale(const struct tally_channel *ch)
{
	return (struct tally_meter_scale){
		.ratio = tally_meter_ratio(ch->card, ch->live.value),
		.is_fraction = ch->live.value[TALLY_COUNTER_MEASURE] != TALLY_MEASURE_PERIOD,
	};
}

s64 tally_measurement(const struct tally_meter_scale *scale, u64 reading)
{
	u64 halves;

	/* The card rounds down, which a large multiplier would show as 99.999999998. */
	if (reading && reading != U64_MAX && scale->is_fraction)
		reading++;

	halves = tally_scale(reading, scale->ratio.above, scale->ratio.below);

	return min_t(u64, halves / 2 + halves % 2, S64_MAX);
}

int tally_read_measurement(struct tally_channel *ch, u32 offset, s64 *value)
{
	struct tally_meter_scale scale;
	u64 reading;
	int ret;

	/* The reading must be of the quantity that the scale is for. */
	guard(mutex)(&ch->card->edit_lock);

	if (ch->live.value[TALLY_COUNTER_MEASURE] == TALLY_MEASURE_NONE)
		return -ENODATA;

	ret = tally_read_meter(ch, &reading);
	if (ret)
		return ret;

	scale = tally_meter_scale(ch);
	*value = tally_measurement(&scale, reading);

	return 0;
}

/* The frequency of one of the counter's inputs, if that is what it measures. It never sleeps. */
int tally_read_hertz(struct tally_channel *ch, unsigned int input, u64 *hertz)
{
	static const u32 selectors[TALLY_INPUTS] = {
		REG_COUNTER_INPUT_A, REG_COUNTER_INPUT_B, REG_COUNTER_INPUT_SYNC
	};
	u64 mode = tally_staged(ch, HW_COUNTER_PART_METER + REG_METER_MODE);
	u64 reading;
	int ret;

	if (FIELD_GET(REG_METER_MODE_QUANTITY, mode) != HW_QUANTITY_FREQUENCY ||
	    tally_staged(ch, HW_COUNTER_PART_METER + REG_METER_SOURCE) !=
	    tally_staged(ch, selectors[input]))
		return -ENODATA;

	ret = tally_read_meter(ch, &reading);
	if (!ret)
		*hertz = (mul_u64_u64_shr(reading, ch->card->clock_hz, 63) + 1) / 2;

	return ret;
}
