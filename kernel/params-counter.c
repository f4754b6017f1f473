// SPDX-License-Identifier: GPL-2.0-only
/* A counter's parameters. */
#include <linux/bitfield.h>

#include "tally.h"

static_assert(HW_COUNT_FUNCTION_X4 == TALLY_FUNCTION_QUADRATURE_X4);
static_assert(HW_COUNT_FUNCTION_DECREASE == TALLY_FUNCTION_DECREASE);

static const struct tally_param_rule tally_counter_rules[] = {
	[TALLY_COUNTER_FUNCTION] = { .max = TALLY_FUNCTION_DECREASE },
	[TALLY_COUNTER_COUNT_MODE] = { .max = TALLY_COUNT_NON_RECYCLE },
	[TALLY_COUNTER_ENABLE] = { TALLY_RULE_BOOL, .initial = 1 },
	[TALLY_COUNTER_FILTER] = { .max = TALLY_FILTER_MAX },
	[TALLY_COUNTER_LOW_LIMIT] = { TALLY_RULE_POSITION },
	[TALLY_COUNTER_HIGH_LIMIT] = { TALLY_RULE_POSITION, .initial = -1 },
	[TALLY_COUNTER_COMPARE0] = { TALLY_RULE_POSITION, .optional = true },
	[TALLY_COUNTER_COMPARE1] = { TALLY_RULE_POSITION, .optional = true },
	[TALLY_COUNTER_INPUT_A] = { TALLY_RULE_SIGNAL },
	[TALLY_COUNTER_INPUT_B] = { TALLY_RULE_SIGNAL },
	[TALLY_COUNTER_PIN_DO0] = { TALLY_RULE_SIGNAL },
	[TALLY_COUNTER_PIN_DO1] = { TALLY_RULE_SIGNAL },
};

static void tally_counter_encode(struct tally_channel *ch)
{
	s64 low = tally_draft(ch, TALLY_COUNTER_LOW_LIMIT);
	s64 high = tally_draft(ch, TALLY_COUNTER_HIGH_LIMIT);
	s64 mode = tally_draft(ch, TALLY_COUNTER_COUNT_MODE);
	bool unlimited = low == 0 && high == -1;
	u64 action = mode == TALLY_COUNT_RANGE_LIMIT ? HW_LIMIT_ACTION_HOLD : HW_LIMIT_ACTION_WRAP;
	bool stops = mode == TALLY_COUNT_NON_RECYCLE;

	if (!unlimited && low >= high)
		tally_refuse(ch, TALLY_COUNTER_LOW_LIMIT, -EINVAL, "is not below the high limit");
	unlimited |= mode == TALLY_COUNT_NORMAL;

	tally_stage(ch, REG_COUNTER_MODE,
		    FIELD_PREP(REG_COUNTER_MODE_COUNT_FUNCTION,
			       tally_draft(ch, TALLY_COUNTER_FUNCTION)) |
		    FIELD_PREP(REG_COUNTER_MODE_ENABLE, tally_draft(ch, TALLY_COUNTER_ENABLE)) |
		    FIELD_PREP(REG_COUNTER_MODE_HIGH_ACTION, action) |
		    FIELD_PREP(REG_COUNTER_MODE_LOW_ACTION, action) |
		    FIELD_PREP(REG_COUNTER_MODE_HIGH_STOPS, stops) |
		    FIELD_PREP(REG_COUNTER_MODE_LOW_STOPS, stops) |
		    FIELD_PREP(REG_COUNTER_MODE_COMPARE0_ENABLE,
			       tally_draft_has(ch, TALLY_COUNTER_COMPARE0)) |
		    FIELD_PREP(REG_COUNTER_MODE_COMPARE1_ENABLE,
			       tally_draft_has(ch, TALLY_COUNTER_COMPARE1)));
	tally_stage(ch, REG_COUNTER_FILTER,
		    tally_draft_ticks(ch, TALLY_COUNTER_FILTER, REG_COUNTER_FILTER_MASK));
	tally_stage(ch, REG_COUNTER_LOW_LIMIT, unlimited ? S64_MIN : low);
	tally_stage(ch, REG_COUNTER_HIGH_LIMIT, unlimited ? S64_MAX : high);
	tally_stage(ch, REG_COUNTER_COMPARE0, tally_draft(ch, TALLY_COUNTER_COMPARE0));
	tally_stage(ch, REG_COUNTER_COMPARE1, tally_draft(ch, TALLY_COUNTER_COMPARE1));
	tally_stage(ch, REG_COUNTER_INPUT_A, tally_draft_signal(ch, TALLY_COUNTER_INPUT_A));
	tally_stage(ch, REG_COUNTER_INPUT_B, tally_draft_signal(ch, TALLY_COUNTER_INPUT_B));
	tally_stage(ch, REG_COUNTER_PIN_DO0, tally_draft_signal(ch, TALLY_COUNTER_PIN_DO0));
	tally_stage(ch, REG_COUNTER_PIN_DO1, tally_draft_signal(ch, TALLY_COUNTER_PIN_DO1));
}

const struct tally_channel_type tally_counter_type = {
	.rules = tally_counter_rules,
	.num_rules = ARRAY_SIZE(tally_counter_rules),
	.encode = tally_counter_encode,
};
