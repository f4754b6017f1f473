// SPDX-License-Identifier: GPL-2.0-only
/* How a counter's compare values, outputs and train become register values. */
#include <linux/bitfield.h>
#include <linux/overflow.h>

#include "counter.h"

#define TALLY_OUTPUTS		2
#define TALLY_OUTPUT_PARAMS	(TALLY_COUNTER_OUTPUT1 - TALLY_COUNTER_OUTPUT0)

#define UNDER			TALLY_UNDER
#define AT			TALLY_AT
#define OVER			TALLY_OVER

/* Columns of the truth table "starts". */
#define UNDER_MARGIN(n)		((n) ? 0xc : 0xa)
#define ALWAYS			0xf

/**
 * struct tally_output_plan - what an output's mode asks of the card
 * @kind: an output_kind
 * @stays: where its condition holds
 * @needs: a bit for each compare value that it uses
 * @margins: for each compare value, on which side a hysteresis margin lies: -1, 0 for none, or 1
 * @banded: its hysteresis is a band around the compare value instead
 */
struct tally_output_plan {
	u8 kind;
	u16 stays;
	u8 needs;
	s8 margins[2];
	bool banded;
};

static s64 tally_output_draft(const struct tally_channel *ch, unsigned int output, unsigned int id)
{
	return tally_draft(ch, id + output * TALLY_OUTPUT_PARAMS);
}

static bool tally_compares_are_reversed(const struct tally_channel *ch)
{
	return tally_draft(ch, TALLY_COUNTER_COMPARE0) > tally_draft(ch, TALLY_COUNTER_COMPARE1);
}

static struct tally_output_plan tally_plan_output(const struct tally_channel *ch,
						  unsigned int output)
{
	unsigned int n = tally_output_draft(ch, output, TALLY_COUNTER_OUTPUT0_COMPARE);
	u8 pulse = tally_output_draft(ch, output, TALLY_COUNTER_OUTPUT0_WIDTH) ?
		   HW_OUTPUT_KIND_TIMED : HW_OUTPUT_KIND_REACHED;
	const u8 condition = HW_OUTPUT_KIND_CONDITION;

	switch (tally_output_draft(ch, output, TALLY_COUNTER_OUTPUT0)) {
	case TALLY_OUTPUT_AT_OR_ABOVE:
		return (struct tally_output_plan){ condition, AT(n) | OVER(n), BIT(n), {}, true };
	case TALLY_OUTPUT_AT_OR_BELOW:
		return (struct tally_output_plan){ condition, AT(n) | UNDER(n), BIT(n), {}, true };
	case TALLY_OUTPUT_PULSE:
		return (struct tally_output_plan){ pulse, AT(n), BIT(n), {}, true };
	case TALLY_OUTPUT_WINDOW:
		if (tally_compares_are_reversed(ch))
			return (struct tally_output_plan){ condition, OVER(0) | UNDER(1), 3 };
		return (struct tally_output_plan){ condition, 0xffff ^ (UNDER(0) | OVER(1)), 3 };
	case TALLY_OUTPUT_ABOVE:
		return (struct tally_output_plan){ condition, OVER(n), BIT(n), { !n, n } };
	case TALLY_OUTPUT_BELOW:
		return (struct tally_output_plan){ condition, UNDER(n), BIT(n), { -!n, -n } };
	case TALLY_OUTPUT_BETWEEN:
		return (struct tally_output_plan){ condition, OVER(0) & UNDER(1), 3, { 1, -1 } };
	case TALLY_OUTPUT_OUTSIDE:
		return (struct tally_output_plan){ condition, UNDER(0) | OVER(1), 3, { -1, 1 } };
	case TALLY_OUTPUT_SIGNAL:
		return (struct tally_output_plan){ condition };
	case TALLY_OUTPUT_SIGNAL_PULSE:
		return (struct tally_output_plan){ HW_OUTPUT_KIND_TIMED };
	default:
		return (struct tally_output_plan){ HW_OUTPUT_KIND_MANUAL };
	}
}

/* A condition starts beyond both of its margins, or if it is "outside", beyond either. */
static u8 tally_starts_table(const struct tally_output_plan *plan)
{
	u8 beyond[2];

	for (unsigned int n = 0; n < 2; n++)
		beyond[n] = plan->margins[n] < 0 ? UNDER_MARGIN(n) :
			    plan->margins[n] > 0 ? ALWAYS ^ UNDER_MARGIN(n) : ALWAYS;

	return plan->margins[0] < 0 && plan->margins[1] > 0 ? beyond[0] | beyond[1] :
							      beyond[0] & beyond[1];
}

static const char *tally_output_fault(const struct tally_channel *ch, unsigned int output,
				      const struct tally_output_plan *plan, u64 width)
{
	s64 mode = tally_output_draft(ch, output, TALLY_COUNTER_OUTPUT0);
	s64 hysteresis = tally_draft(ch, TALLY_COUNTER_HYSTERESIS);

	if (plan->needs & BIT(0) && !tally_draft_has(ch, TALLY_COUNTER_COMPARE0))
		return "needs compare0";
	if (plan->needs & BIT(1) && !tally_draft_has(ch, TALLY_COUNTER_COMPARE1))
		return "needs compare1";
	if (mode >= TALLY_OUTPUT_SIGNAL &&
	    !tally_draft_has(ch, TALLY_COUNTER_OUTPUT0_SOURCE + output * TALLY_OUTPUT_PARAMS))
		return "needs a source";
	if (plan->kind == HW_OUTPUT_KIND_TIMED && !width)
		return "needs a width of at least one tick";
	if (mode == TALLY_OUTPUT_WINDOW && hysteresis)
		return "cannot be a window with hysteresis; between and outside can have one";
	if (plan->banded && hysteresis > REG_OUTPUT_BAND_MASK)
		return "can have a hysteresis of at most 65535 in this mode";
	if (plan->margins[0] && plan->margins[1] && tally_compares_are_reversed(ch))
		return "needs compare0 not to be above compare1";

	return NULL;
}

static void tally_encode_output(struct tally_channel *ch, unsigned int output, s8 *margins)
{
	u32 part = output ? HW_COUNTER_PART_OUTPUT1 : HW_COUNTER_PART_OUTPUT0;
	unsigned int first = output * TALLY_OUTPUT_PARAMS;
	s64 mode = tally_output_draft(ch, output, TALLY_COUNTER_OUTPUT0);
	s64 hysteresis = tally_draft(ch, TALLY_COUNTER_HYSTERESIS);
	s64 direction = mode == TALLY_OUTPUT_PULSE ?
			tally_draft(ch, TALLY_COUNTER_MAIN_DIRECTION) : TALLY_DIRECTION_NONE;
	/* Before the width is rounded, so that one too short is refused and not taken for none. */
	struct tally_output_plan plan = tally_plan_output(ch, output);
	u64 width = tally_draft_ticks(ch, TALLY_COUNTER_OUTPUT0_WIDTH + first,
				      REG_OUTPUT_WIDTH_MASK);
	const char *fault = tally_output_fault(ch, output, &plan, width);

	for (unsigned int n = 0; n < 2 && hysteresis; n++) {
		if (plan.margins[n] * margins[n] < 0)
			fault = "and output0 want the hysteresis on opposite sides";
		margins[n] = margins[n] ?: plan.margins[n];
	}
	if (fault)
		tally_refuse(ch, TALLY_COUNTER_OUTPUT0 + first, -EINVAL, fault);

	tally_stage(ch, part + REG_OUTPUT_MODE,
		    FIELD_PREP(REG_OUTPUT_MODE_STAYS, plan.stays) |
		    FIELD_PREP(REG_OUTPUT_MODE_STARTS,
			       hysteresis ? tally_starts_table(&plan) : ALWAYS) |
		    FIELD_PREP(REG_OUTPUT_MODE_KIND, plan.kind) |
		    FIELD_PREP(REG_OUTPUT_MODE_USE_SOURCE, mode >= TALLY_OUTPUT_SIGNAL) |
		    FIELD_PREP(REG_OUTPUT_MODE_USE_COMPARE1, plan.needs == BIT(1)) |
		    FIELD_PREP(REG_OUTPUT_MODE_IGNORE_UP, direction == TALLY_DIRECTION_DOWN) |
		    FIELD_PREP(REG_OUTPUT_MODE_IGNORE_DOWN, direction == TALLY_DIRECTION_UP) |
		    FIELD_PREP(REG_OUTPUT_MODE_AWAITS_STEP,
			       tally_draft(ch, TALLY_COUNTER_OUTPUT_UPDATE)) |
		    FIELD_PREP(REG_OUTPUT_MODE_OVERRIDABLE, mode != TALLY_OUTPUT_WINDOW &&
			       tally_draft(ch, TALLY_COUNTER_MANUAL_OVERRIDE)) |
		    FIELD_PREP(REG_OUTPUT_MODE_MANUAL,
			       tally_draft(ch, TALLY_COUNTER_OUTPUT0_LEVEL + first)) |
		    FIELD_PREP(REG_OUTPUT_MODE_ENABLE,
			       tally_draft(ch, TALLY_COUNTER_OUTPUT0_ENABLE + first)));
	tally_stage(ch, part + REG_OUTPUT_BAND, plan.banded ? hysteresis : 0);
	tally_stage(ch, part + REG_OUTPUT_WIDTH, width);
	tally_stage(ch, part + REG_OUTPUT_SOURCE,
		    tally_draft_signal(ch, TALLY_COUNTER_OUTPUT0_SOURCE + first, NULL,
				       TALLY_SELECT_LOW));
}

/* The card tests for "under", so a margin above is the first count beyond it. */
static s64 tally_margin(s64 compare, s8 side, s64 hysteresis)
{
	s64 margin;

	if (check_add_overflow(compare, side > 0 ? hysteresis + 1 : -hysteresis, &margin))
		return side > 0 ? S64_MAX : S64_MIN;

	return margin;
}

static void tally_encode_compare(struct tally_channel *ch, const s8 *margins)
{
	s64 hysteresis = tally_draft(ch, TALLY_COUNTER_HYSTERESIS);

	for (unsigned int n = 0; n < 2; n++) {
		u32 part = HW_COUNTER_PART_COMPARE + n * sizeof(u64);
		s64 value = tally_draft(ch, TALLY_COUNTER_COMPARE0 + n);

		tally_stage(ch, part + REG_COMPARE_COMPARE0, value);
		tally_stage(ch, part + REG_COMPARE_MARGIN0,
			    margins[n] ? tally_margin(value, margins[n], hysteresis) : 0);
	}

	tally_stage(ch, HW_COUNTER_PART_COMPARE + REG_COMPARE_MODE,
		    FIELD_PREP(REG_COMPARE_MODE_ENABLE0,
			       tally_draft_has(ch, TALLY_COUNTER_COMPARE0)) |
		    FIELD_PREP(REG_COMPARE_MODE_ENABLE1,
			       tally_draft_has(ch, TALLY_COUNTER_COMPARE1)));
}

static void tally_encode_train(struct tally_channel *ch)
{
	s64 step = tally_draft(ch, TALLY_COUNTER_TRAIN_STEP);
	s64 width = tally_draft(ch, TALLY_COUNTER_TRAIN_WIDTH);
	s64 pulses = tally_draft(ch, TALLY_COUNTER_TRAIN_PULSES);
	bool enable = tally_draft(ch, TALLY_COUNTER_TRAIN_ENABLE);

	if (!step)
		tally_refuse(ch, TALLY_COUNTER_TRAIN_STEP, -EINVAL, "cannot be zero");
	if (enable && width >= abs(step))
		tally_refuse(ch, TALLY_COUNTER_TRAIN_WIDTH, -EINVAL, "is not less than the step");

	tally_stage(ch, HW_COUNTER_PART_TRAIN + REG_TRAIN_MODE,
		    FIELD_PREP(REG_TRAIN_MODE_ENABLE, enable) |
		    FIELD_PREP(REG_TRAIN_MODE_BACKWARD, step < 0) |
		    FIELD_PREP(REG_TRAIN_MODE_BRIEF, !width) |
		    FIELD_PREP(REG_TRAIN_MODE_ENDLESS, !pulses) |
		    FIELD_PREP(REG_TRAIN_MODE_PULSES, pulses));
	tally_stage(ch, HW_COUNTER_PART_TRAIN + REG_TRAIN_START,
		    tally_draft(ch, TALLY_COUNTER_TRAIN_START));
	tally_stage(ch, HW_COUNTER_PART_TRAIN + REG_TRAIN_SHAPE,
		    FIELD_PREP(REG_TRAIN_SHAPE_HIGH_STEPS, width) |
		    FIELD_PREP(REG_TRAIN_SHAPE_LOW_STEPS, abs(step) - width));
}

static void tally_encode_pin(struct tally_channel *ch, unsigned int pin)
{
	static const u8 near[TALLY_NEAR_SIGNALS] = {
		TALLY_LINE_COUNTER_OUTPUT0, TALLY_LINE_COUNTER_OUTPUT1, TALLY_LINE_COUNTER_TRAIN,
		TALLY_LINE_COUNTER_ALARM,
	};
	struct tally_pin_plan plan = {
		.offset = pin ? HW_COUNTER_PART_PIN_DO1 : HW_COUNTER_PART_PIN_DO0,
		.select = tally_draft_signal(ch, TALLY_COUNTER_PIN_DO0 + pin, near,
					     TALLY_SELECT_NEAR(pin)),
		.reaction = tally_draft(ch, TALLY_COUNTER_DO0_REACTION + 2 * pin),
		.substitute = tally_draft(ch, TALLY_COUNTER_DO0_SUBSTITUTE + 2 * pin),
	};

	if (tally_draft_has(ch, TALLY_COUNTER_PIN_DO0 + pin))
		plan.user = TALLY_COUNTER_PIN_DO0 + pin;
	else if (tally_output_draft(ch, pin, TALLY_COUNTER_OUTPUT0) != TALLY_OUTPUT_MANUAL)
		plan.user = TALLY_COUNTER_OUTPUT0 + pin * TALLY_OUTPUT_PARAMS;
	else if (tally_output_draft(ch, pin, TALLY_COUNTER_OUTPUT0_LEVEL))
		plan.user = TALLY_COUNTER_OUTPUT0_LEVEL + pin * TALLY_OUTPUT_PARAMS;

	tally_pin_encode(ch, pin, &plan);
}

void tally_outputs_encode(struct tally_channel *ch)
{
	s8 margins[2] = {};

	for (unsigned int output = 0; output < TALLY_OUTPUTS; output++) {
		tally_encode_output(ch, output, margins);
		tally_encode_pin(ch, output);
	}
	tally_encode_compare(ch, margins);
	tally_encode_train(ch);
}
