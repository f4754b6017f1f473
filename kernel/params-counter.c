// SPDX-License-Identifier: GPL-2.0-only
/* A counter's parameters, and how those for counting become register values. */
#include <linux/bitfield.h>

#include "counter.h"

static_assert(HW_COUNT_FUNCTION_DECREASE == TALLY_FUNCTION_DECREASE);
static_assert(HW_EDGES_INDEX == TALLY_EDGES_INDEX);
static_assert(HW_COUNTER_LINE_EVENT == TALLY_LINE_COUNTER_EVENT);
static_assert(HW_COUNTER_FLAG_OVERHEAT == TALLY_COUNTER_FLAG_OVERHEAT);
static_assert(HW_COUNTER_STATE_ABOVE == TALLY_COUNTER_STATUS_ABOVE);
static_assert(HW_COUNTER_STATE_FAULTS + HW_COUNTER_FAULT_OVERHEAT == TALLY_COUNTER_STATUS_OVERHEAT);

#define TALLY_RULE_EDGES	TALLY_RULE_WORDS("rising", "falling", "both", "index")
#define TALLY_RULE_FACTOR	.min = 1, .max = U32_MAX, .initial = 1
#define TALLY_RULE_LIMIT	.text = TALLY_TEXT_BILLIONTHS, .max = S64_MAX, .optional = true
#define TALLY_RULE_OUTPUT	TALLY_RULE_WORDS("manual", "at-or-above", "at-or-below", "window", \
						 "pulse", "above", "below", "between", "outside", \
						 "signal", "signal-pulse")

static const struct tally_param_rule tally_counter_rules[] = {
	[TALLY_COUNTER_FUNCTION] = { .max = TALLY_FUNCTION_DECREASE },
	[TALLY_COUNTER_COUNT_MODE] = { .max = TALLY_COUNT_NON_RECYCLE },
	[TALLY_COUNTER_ENABLE] = { TALLY_RULE_BOOL, .initial = 1 },
	[TALLY_COUNTER_FILTER] = { .max = TALLY_FILTER_MAX },
	[TALLY_COUNTER_LOW_LIMIT] = { TALLY_RULE_POSITION },
	[TALLY_COUNTER_HIGH_LIMIT] = { TALLY_RULE_POSITION, .initial = -1 },
	[TALLY_COUNTER_COMPARE0] = { TALLY_RULE_POSITION, .optional = true },
	[TALLY_COUNTER_COMPARE1] = { TALLY_RULE_POSITION, .optional = true },
	[TALLY_COUNTER_INPUT_A] = { "input_a", TALLY_RULE_SIGNAL },
	[TALLY_COUNTER_INPUT_B] = { "input_b", TALLY_RULE_SIGNAL },
	[TALLY_COUNTER_PIN_DO0] = { "pin_do0", TALLY_RULE_SIGNAL },
	[TALLY_COUNTER_PIN_DO1] = { "pin_do1", TALLY_RULE_SIGNAL },
	[TALLY_COUNTER_EDGES] = { .max = TALLY_EDGES_BOTH },
	[TALLY_COUNTER_FILTER_B] = { "filter_b_ns", .max = TALLY_FILTER_MAX, .optional = true },
	[TALLY_COUNTER_FILTER_CONTROL] = { "filter_control_ns", .max = TALLY_FILTER_MAX,
					   .optional = true },
	[TALLY_COUNTER_PRESET] = { TALLY_RULE_POSITION, .optional = true },
	[TALLY_COUNTER_MAIN_DIRECTION] = { "main_direction",
					   TALLY_RULE_WORDS("none", "up", "down", "both") },
	[TALLY_COUNTER_LIMIT_RULE] = { "limit_rule", TALLY_RULE_WORDS("passed", "reached") },
	[TALLY_COUNTER_LOAD_RULE] = { "load_rule", TALLY_RULE_WORDS("refuse", "clamp") },
	[TALLY_COUNTER_LOAD_RESTARTS] = { "load_restarts", TALLY_RULE_BOOL, .initial = 1 },
	[TALLY_COUNTER_SOFTWARE_GATE] = { "software_gate", TALLY_RULE_BOOL, .initial = 1 },
	[TALLY_COUNTER_GATE] = { "gate", TALLY_RULE_SIGNAL },
	[TALLY_COUNTER_GATE_LOGIC] = { "gate_logic", TALLY_RULE_WORDS("and", "or") },
	[TALLY_COUNTER_GATE_ACTION] = { "gate_action", TALLY_RULE_WORDS("interrupt", "cancel") },
	[TALLY_COUNTER_LATCH] = { "latch", TALLY_RULE_SIGNAL },
	[TALLY_COUNTER_LATCH_EDGES] = { "latch_edges", TALLY_RULE_EDGES },
	[TALLY_COUNTER_LATCH_ONCE] = { "latch_once", TALLY_RULE_BOOL },
	[TALLY_COUNTER_LATCH_RELOADS] = { "latch_reloads", TALLY_RULE_BOOL },
	[TALLY_COUNTER_LATCH_GATED] = { "latch_gated", TALLY_RULE_BOOL },
	[TALLY_COUNTER_LATCH_STARTS] = { "latch_starts", TALLY_RULE_BOOL },
	[TALLY_COUNTER_SYNC_ENABLE] = { TALLY_RULE_BOOL },
	[TALLY_COUNTER_SYNC] = { "sync", TALLY_RULE_SIGNAL },
	[TALLY_COUNTER_SYNC_EDGES] = { "sync_edges", TALLY_RULE_EDGES },
	[TALLY_COUNTER_SYNC_ONCE] = { "sync_once", TALLY_RULE_BOOL },
	[TALLY_COUNTER_SYNC_GATE] = { "sync_gate", TALLY_RULE_SIGNAL },
	[TALLY_COUNTER_HYSTERESIS] = { "hysteresis", .max = U32_MAX },
	[TALLY_COUNTER_OUTPUT_UPDATE] = { "output_update",
					  TALLY_RULE_WORDS("at-once", "next-count") },
	[TALLY_COUNTER_MANUAL_OVERRIDE] = { "manual_override", TALLY_RULE_BOOL, .initial = 1 },
	[TALLY_COUNTER_OUTPUT0] = { "output0", TALLY_RULE_OUTPUT },
	[TALLY_COUNTER_OUTPUT0_COMPARE] = { "output0_compare", .max = 1 },
	[TALLY_COUNTER_OUTPUT0_SOURCE] = { "output0_source", TALLY_RULE_SIGNAL },
	[TALLY_COUNTER_OUTPUT0_WIDTH] = { "output0_width_ns", .max = TALLY_PERIOD_MAX },
	[TALLY_COUNTER_OUTPUT0_LEVEL] = { "output0_level", TALLY_RULE_BOOL },
	[TALLY_COUNTER_OUTPUT0_ENABLE] = { "output0_enable", TALLY_RULE_BOOL, .initial = 1 },
	[TALLY_COUNTER_OUTPUT1] = { "output1", TALLY_RULE_OUTPUT },
	[TALLY_COUNTER_OUTPUT1_COMPARE] = { "output1_compare", .max = 1, .initial = 1 },
	[TALLY_COUNTER_OUTPUT1_SOURCE] = { "output1_source", TALLY_RULE_SIGNAL },
	[TALLY_COUNTER_OUTPUT1_WIDTH] = { "output1_width_ns", .max = TALLY_PERIOD_MAX },
	[TALLY_COUNTER_OUTPUT1_LEVEL] = { "output1_level", TALLY_RULE_BOOL },
	[TALLY_COUNTER_OUTPUT1_ENABLE] = { "output1_enable", TALLY_RULE_BOOL, .initial = 1 },
	[TALLY_COUNTER_TRAIN_ENABLE] = { "train_enable", TALLY_RULE_BOOL },
	[TALLY_COUNTER_TRAIN_START] = { "train_start", TALLY_RULE_POSITION },
	[TALLY_COUNTER_TRAIN_STEP] = { "train_step", .min = -(s64)U32_MAX, .max = U32_MAX,
				       .initial = 1 },
	[TALLY_COUNTER_TRAIN_WIDTH] = { "train_width", .max = U32_MAX },
	[TALLY_COUNTER_TRAIN_PULSES] = { "train_pulses", .max = U32_MAX },
	[TALLY_COUNTER_MEASURE] = { "measure", TALLY_RULE_WORDS("none", "frequency", "period",
								"speed", "duty") },
	[TALLY_COUNTER_MEASURE_INPUT] = { "measure_input", TALLY_RULE_SIGNAL },
	[TALLY_COUNTER_MEASURE_METHOD] = { "measure_method",
					   TALLY_RULE_WORDS("window", "continuous") },
	[TALLY_COUNTER_MEASURE_WINDOW] = { "measure_window_ns", .max = TALLY_PERIOD_MAX,
					   .initial = 100 * NSEC_PER_MSEC },
	[TALLY_COUNTER_MULTIPLIER] = { "multiplier", TALLY_RULE_FACTOR },
	[TALLY_COUNTER_DIVISOR] = { "divisor", TALLY_RULE_FACTOR },
	[TALLY_COUNTER_PULSES_PER_TURN] = { "pulses_per_turn", TALLY_RULE_FACTOR },
	[TALLY_COUNTER_MEASURE_LOW] = { "measure_low", TALLY_RULE_LIMIT },
	[TALLY_COUNTER_MEASURE_HIGH] = { "measure_high", TALLY_RULE_LIMIT },
	[TALLY_COUNTER_TIMEOUT] = { "timeout_ns", .max = TALLY_PERIOD_MAX, .optional = true },
	[TALLY_COUNTER_CAPTURE_EDGES] = { "capture_edges", TALLY_RULE_BOOL },
	[TALLY_COUNTER_CHECK_TRANSITIONS] = { "check_transitions", TALLY_RULE_BOOL, .initial = 1 },
	[TALLY_COUNTER_CHECK_CABLE] = { TALLY_RULE_BOOL },
	[TALLY_COUNTER_CHECK_INDEX_CABLE] = { TALLY_RULE_BOOL },
	[TALLY_COUNTER_CHECK_OUTPUTS] = { "check_outputs", TALLY_RULE_BOOL },
	[TALLY_COUNTER_SENSOR] = { "sensor", TALLY_RULE_WORDS("sourcing", "sinking") },
	[TALLY_COUNTER_THRESHOLD] = { "threshold", TALLY_RULE_WORDS("high", "low") },
	[TALLY_COUNTER_PULL_UP] = { "pull_up", TALLY_RULE_BOOL },
	[TALLY_COUNTER_EVENTS] = { "events", .max = TALLY_COUNTER_FLAGS_ALL,
				   .initial = TALLY_COUNTER_FLAGS_ALL },
	[TALLY_COUNTER_ALARM] = { "alarm", .max = TALLY_COUNTER_FLAGS_ALL },
	[TALLY_COUNTER_DO0_REACTION] = { "do0_reaction", TALLY_RULE_REACTION },
	[TALLY_COUNTER_DO0_SUBSTITUTE] = { "do0_substitute", TALLY_RULE_BOOL },
	[TALLY_COUNTER_DO1_REACTION] = { "do1_reaction", TALLY_RULE_REACTION },
	[TALLY_COUNTER_DO1_SUBSTITUTE] = { "do1_substitute", TALLY_RULE_BOOL },
	[TALLY_COUNTER_EDGE_EVENTS] = { "edge_events", .max = 0xff },
};

static_assert(ARRAY_SIZE(tally_counter_rules) <= TALLY_MAX_PARAM_IDS);

static const char *const tally_counter_signals[][2] = {
	{ "cnt", "_a" }, { "cnt", "_b" }, { "cnt", "_z" }, { "cnt", "_di" },
	{ "counter", ".backward" }, { "counter", ".running" }, { "counter", ".output0" },
	{ "counter", ".output1" }, { "counter", ".train" }, { "counter", ".at-zero" },
	{ "counter", ".below" }, { "counter", ".above" }, { "counter", ".outside" },
	{ "counter", ".alarm" }, { "counter", ".event" },
	{ "counter", ".compare0" }, { "counter", ".compare1" }, { "counter", ".overflow" },
	{ "counter", ".underflow" }, { "counter", ".zero" }, { "counter", ".latch" },
	{ "counter", ".sync" }, { "counter", ".timeout" },
};

static const struct tally_reading tally_counter_readings[] = {
	{ "status", TALLY_TEXT_NUMBER, tally_read_register, REG_COUNTER_STATE },
	{ "velocity", TALLY_TEXT_BILLIONTHS, tally_read_velocity, HW_COUNTER_PART_VELOCITY },
	{ "measurement", TALLY_TEXT_BILLIONTHS, tally_read_measurement },
	{ "window_pulses", TALLY_TEXT_NUMBER, tally_read_register,
	  HW_COUNTER_PART_METER + REG_METER_PULSES },
	{ "pulse_width_ns", TALLY_TEXT_NUMBER, tally_read_ticks,
	  HW_COUNTER_PART_METER + REG_METER_LAST_WIDTH },
	{ "pulse_period_ns", TALLY_TEXT_NUMBER, tally_read_ticks,
	  HW_COUNTER_PART_METER + REG_METER_LAST_PERIOD },
	{ "train_left", TALLY_TEXT_NUMBER, tally_read_register,
	  HW_COUNTER_PART_TRAIN + REG_TRAIN_LEFT },
	{ }
};

static const struct tally_action tally_counter_actions[] = {
	{ "latch", REG_COUNTER_ACTION, REG_COUNTER_ACTION_LATCH | REG_COUNTER_ACTION_ANNOUNCE },
	{ "retrigger", REG_COUNTER_ACTION,
	  REG_COUNTER_ACTION_LATCH | REG_COUNTER_ACTION_RELOAD | REG_COUNTER_ACTION_ANNOUNCE },
	{ "reload", REG_COUNTER_ACTION, REG_COUNTER_ACTION_RELOAD },
	{ "arm-latch", REG_COUNTER_ACTION, REG_COUNTER_ACTION_ARM_LATCH },
	{ "arm-sync", REG_COUNTER_ACTION, REG_COUNTER_ACTION_ARM_SYNC },
	{ "arm-train", HW_COUNTER_PART_TRAIN + REG_TRAIN_ARM, 1 },
	{ "make-safe", .run = tally_make_safe },
	{ }
};

const u8 tally_counter_pins[TALLY_NEAR_SIGNALS] = {
	TALLY_LINE_COUNTER_PIN_A, TALLY_LINE_COUNTER_PIN_B, TALLY_LINE_COUNTER_PIN_Z,
	TALLY_LINE_COUNTER_PIN_DI,
};

/* A register field that takes a parameter as it is. */
#define FIELD(_field, _param) \
	FIELD_PREP(REG_COUNTER_##_field, tally_draft(ch, TALLY_COUNTER_##_param))

static bool tally_reloads(const struct tally_channel *ch)
{
	return tally_draft(ch, TALLY_COUNTER_MAIN_DIRECTION) ||
	       tally_draft(ch, TALLY_COUNTER_GATE_ACTION) ||
	       tally_draft(ch, TALLY_COUNTER_LATCH_RELOADS) ||
	       tally_draft(ch, TALLY_COUNTER_SYNC_ENABLE);
}

static void tally_encode_preset(struct tally_channel *ch, s64 low, s64 high)
{
	s64 preset = tally_draft(ch, TALLY_COUNTER_PRESET);

	if (!tally_draft_has(ch, TALLY_COUNTER_PRESET)) {
		if (tally_draft(ch, TALLY_COUNTER_MAIN_DIRECTION) == TALLY_DIRECTION_DOWN)
			preset = high;
	} else if ((preset < low || preset > high) && tally_reloads(ch)) {
		tally_refuse(ch, TALLY_COUNTER_PRESET, -ERANGE, "is outside the limits");
	}

	tally_stage(ch, REG_COUNTER_PRESET, clamp(preset, low, high));
}

static void tally_encode_limits(struct tally_channel *ch)
{
	s64 direction = tally_draft(ch, TALLY_COUNTER_MAIN_DIRECTION);
	s64 low = tally_draft(ch, TALLY_COUNTER_LOW_LIMIT);
	s64 high = tally_draft(ch, TALLY_COUNTER_HIGH_LIMIT);
	bool unlimited = low == 0 && high == -1;

	if (!unlimited && low >= high) {
		tally_refuse(ch, TALLY_COUNTER_LOW_LIMIT, -EINVAL, "is not below the high limit");
		return;
	}

	if (unlimited || tally_draft(ch, TALLY_COUNTER_COUNT_MODE) == TALLY_COUNT_NORMAL) {
		low = S64_MIN;
		high = S64_MAX;
	}

	/* To reach a limit is to pass the count before it. */
	if (tally_draft(ch, TALLY_COUNTER_LIMIT_RULE)) {
		if (direction & TALLY_DIRECTION_UP)
			high--;
		if (direction & TALLY_DIRECTION_DOWN)
			low++;
		if (!direction || low >= high) {
			tally_refuse(ch, TALLY_COUNTER_LIMIT_RULE, -EINVAL, direction ?
				     "leaves no room between the limits" :
				     "needs a main direction");
			return;
		}
	}

	tally_stage(ch, REG_COUNTER_LOW_LIMIT, low);
	tally_stage(ch, REG_COUNTER_HIGH_LIMIT, high);
	tally_encode_preset(ch, low, high);
}

static u64 tally_limit_action(struct tally_channel *ch, enum tally_direction towards)
{
	s64 mode = tally_draft(ch, TALLY_COUNTER_COUNT_MODE);

	if (mode == TALLY_COUNT_RANGE_LIMIT)
		return HW_LIMIT_ACTION_HOLD;
	if (mode != TALLY_COUNT_NORMAL && tally_draft(ch, TALLY_COUNTER_MAIN_DIRECTION) & towards)
		return HW_LIMIT_ACTION_RELOAD;

	return HW_LIMIT_ACTION_WRAP;
}

static void tally_encode_modes(struct tally_channel *ch)
{
	bool has_latch = tally_draft_has(ch, TALLY_COUNTER_LATCH);

	if (tally_draft(ch, TALLY_COUNTER_LATCH_STARTS) && !has_latch)
		tally_refuse(ch, TALLY_COUNTER_LATCH_STARTS, -EINVAL, "needs a latch input");

	tally_stage(ch, REG_COUNTER_MODE,
		    FIELD(MODE_COUNT_FUNCTION, FUNCTION) | FIELD(MODE_COUNT_EDGES, EDGES) |
		    FIELD_PREP(REG_COUNTER_MODE_HIGH_ACTION,
			       tally_limit_action(ch, TALLY_DIRECTION_UP)) |
		    FIELD_PREP(REG_COUNTER_MODE_LOW_ACTION,
			       tally_limit_action(ch, TALLY_DIRECTION_DOWN)) |
		    FIELD_PREP(REG_COUNTER_MODE_LIMIT_STOPS,
			       tally_draft(ch, TALLY_COUNTER_COUNT_MODE) ==
			       TALLY_COUNT_NON_RECYCLE) |
		    FIELD(MODE_LOAD_RESTARTS, LOAD_RESTARTS) |
		    FIELD(MODE_CHECK_TRANSITIONS, CHECK_TRANSITIONS));
	tally_stage(ch, REG_COUNTER_GATING,
		    FIELD(GATING_ENABLE, ENABLE) | FIELD(GATING_SOFTWARE_GATE, SOFTWARE_GATE) |
		    FIELD_PREP(REG_COUNTER_GATING_USE_GATE,
			       tally_draft_has(ch, TALLY_COUNTER_GATE)) |
		    FIELD(GATING_EITHER_GATE, GATE_LOGIC) |
		    FIELD(GATING_GATE_CANCELS, GATE_ACTION));
	tally_stage(ch, REG_COUNTER_TRIGGERS,
		    FIELD_PREP(REG_COUNTER_TRIGGERS_LATCH_ENABLE, has_latch) |
		    FIELD(TRIGGERS_LATCH_EDGES, LATCH_EDGES) |
		    FIELD(TRIGGERS_LATCH_ONCE, LATCH_ONCE) |
		    FIELD(TRIGGERS_LATCH_RELOADS, LATCH_RELOADS) |
		    FIELD(TRIGGERS_LATCH_GATED, LATCH_GATED) |
		    FIELD(TRIGGERS_LATCH_STARTS, LATCH_STARTS) |
		    FIELD(TRIGGERS_SYNC_ENABLE, SYNC_ENABLE) |
		    FIELD(TRIGGERS_SYNC_EDGES, SYNC_EDGES) | FIELD(TRIGGERS_SYNC_ONCE, SYNC_ONCE));
}

static u64 tally_filter_ticks(struct tally_channel *ch, unsigned int id)
{
	return tally_draft_ticks(ch, tally_draft_has(ch, id) ? id : TALLY_COUNTER_FILTER,
				 FIELD_MAX(REG_COUNTER_FILTERS_FILTER_A));
}

static u32 tally_encode_input(struct tally_channel *ch, u32 offset, unsigned int id, u32 otherwise)
{
	u32 select = tally_draft_signal(ch, id, tally_counter_pins, otherwise);

	tally_stage(ch, offset, select);

	return select;
}

/* Returns the selector of input A. */
static u32 tally_encode_inputs(struct tally_channel *ch)
{
	tally_stage(ch, REG_COUNTER_FILTERS,
		    FIELD_PREP(REG_COUNTER_FILTERS_FILTER_A,
			       tally_filter_ticks(ch, TALLY_COUNTER_FILTER)) |
		    FIELD_PREP(REG_COUNTER_FILTERS_FILTER_B,
			       tally_filter_ticks(ch, TALLY_COUNTER_FILTER_B)) |
		    FIELD_PREP(REG_COUNTER_FILTERS_FILTER_CONTROL,
			       tally_filter_ticks(ch, TALLY_COUNTER_FILTER_CONTROL)));
	tally_encode_input(ch, REG_COUNTER_INPUT_GATE, TALLY_COUNTER_GATE, TALLY_SELECT_LOW);
	tally_encode_input(ch, REG_COUNTER_INPUT_LATCH, TALLY_COUNTER_LATCH, TALLY_SELECT_LOW);
	tally_encode_input(ch, REG_COUNTER_INPUT_SYNC, TALLY_COUNTER_SYNC,
			   TALLY_SELECT_NEAR(TALLY_LINE_COUNTER_PIN_Z));
	tally_encode_input(ch, REG_COUNTER_INPUT_SYNC_GATE, TALLY_COUNTER_SYNC_GATE,
			   TALLY_SELECT_HIGH);
	tally_encode_input(ch, REG_COUNTER_INPUT_B, TALLY_COUNTER_INPUT_B,
			   TALLY_SELECT_NEAR(TALLY_LINE_COUNTER_PIN_B));

	return tally_encode_input(ch, REG_COUNTER_INPUT_A, TALLY_COUNTER_INPUT_A,
				  TALLY_SELECT_NEAR(TALLY_LINE_COUNTER_PIN_A));
}

static void tally_encode_front_end(struct tally_channel *ch)
{
	u64 checked = BIT(HW_COUNTER_FAULT_SUPPLY_SHORT) | BIT(HW_COUNTER_FAULT_UNDERVOLTAGE);

	if (tally_draft(ch, TALLY_COUNTER_CHECK_CABLE))
		checked |= BIT(HW_COUNTER_FAULT_CABLE_A) | BIT(HW_COUNTER_FAULT_CABLE_B);
	if (tally_draft(ch, TALLY_COUNTER_CHECK_INDEX_CABLE))
		checked |= BIT(HW_COUNTER_FAULT_CABLE_Z);
	if (tally_draft(ch, TALLY_COUNTER_CHECK_OUTPUTS))
		checked |= GENMASK(HW_COUNTER_FAULT_OVERHEAT, HW_COUNTER_FAULT_DO0_SHORT);

	if (tally_draft(ch, TALLY_COUNTER_CHECK_INDEX_CABLE) &&
	    !tally_draft(ch, TALLY_COUNTER_CHECK_CABLE))
		tally_refuse(ch, TALLY_COUNTER_CHECK_INDEX_CABLE, -EINVAL,
			     "needs the check of A and B as well");

	tally_stage(ch, REG_COUNTER_FRONT_END,
		    FIELD_PREP(REG_COUNTER_FRONT_END_CHECKED, checked) |
		    FIELD(FRONT_END_SINK, SENSOR) | FIELD(FRONT_END_THRESHOLD, THRESHOLD) |
		    FIELD(FRONT_END_PULL_UP, PULL_UP));
}

static void tally_counter_encode(struct tally_channel *ch)
{
	tally_encode_limits(ch);
	tally_encode_modes(ch);
	tally_encode_front_end(ch);
	tally_measure_encode(ch, tally_encode_inputs(ch));
	tally_outputs_encode(ch);
	tally_stage(ch, HW_COUNTER_PART_PIN_EDGES + REG_PIN_EDGES_CHOSEN,
		    tally_draft(ch, TALLY_COUNTER_EDGE_EVENTS));
	tally_stage(ch, HW_COUNTER_PART_FLAGS + REG_FLAGS_MASKS,
		    FIELD_PREP(REG_FLAGS_MASKS_QUEUED, tally_draft(ch, TALLY_COUNTER_EVENTS)) |
		    FIELD_PREP(REG_FLAGS_MASKS_ALARMING, tally_draft(ch, TALLY_COUNTER_ALARM)));
}

const struct tally_channel_type tally_counter_type = {
	.rules = tally_counter_rules,
	.num_rules = ARRAY_SIZE(tally_counter_rules),
	.encode = tally_counter_encode,
	.signals = tally_counter_signals,
	.num_lines = TALLY_LINE_COUNTER_EVENT + 1,
	.num_signals = ARRAY_SIZE(tally_counter_signals),
	.readings = tally_counter_readings,
	.actions = tally_counter_actions,
	.flags_part = HW_COUNTER_PART_FLAGS,
	.all_flags = TALLY_COUNTER_FLAGS_ALL,
};
