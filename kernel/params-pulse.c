// SPDX-License-Identifier: GPL-2.0-only
/* A pulse channel's parameters. While they do not use it, the PWM subsystem may. */
#include <linux/bitfield.h>
#include <linux/units.h>

#include "pulse.h"

static_assert(HW_PULSE_LINE_EVENT == TALLY_LINE_PULSE_EVENT);
static_assert(HW_PULSE_FLAG_UNDERVOLTAGE == TALLY_PULSE_FLAG_UNDERVOLTAGE);
static_assert(HW_PULSE_STATE_UNDERVOLTAGE == TALLY_PULSE_STATUS_UNDERVOLTAGE);
static_assert(HW_RETRIGGER_RELOAD == TALLY_RETRIGGER_RELOAD);

/* The sum of a period's current has room for eight times as many. */
#define TALLY_CURRENT_SAMPLES	BIT(20)
#define TALLY_NEAR_PREVIOUS	TALLY_SELECT_NEAR(3)
#define TALLY_RULE_TIME		.max = TALLY_PERIOD_MAX

enum { TALLY_PIN_P, TALLY_PIN_D };

static const struct tally_param_rule tally_pulse_rules[] = {
	[TALLY_PULSE_MODE] = { "mode", TALLY_RULE_WORDS("unused", "pwm", "frequency", "pulse",
							"train", "steps", "delay", "manual",
							"parallel") },
	[TALLY_PULSE_ENABLE] = { "enable", TALLY_RULE_BOOL },
	[TALLY_PULSE_PERIOD] = { "period_ns", TALLY_RULE_TIME, .optional = true,
				 .excludes = { TALLY_PULSE_FREQUENCY, TALLY_PULSE_LOW_TIME } },
	[TALLY_PULSE_FREQUENCY] = { "frequency", TALLY_TEXT_BILLIONTHS, .max = S64_MAX,
				    .optional = true,
				    .excludes = { TALLY_PULSE_PERIOD, TALLY_PULSE_LOW_TIME } },
	[TALLY_PULSE_HIGH_TIME] = { "high_time_ns", TALLY_RULE_TIME, .optional = true,
				    .excludes = { TALLY_PULSE_DUTY } },
	[TALLY_PULSE_DUTY] = { "duty", TALLY_TEXT_BILLIONTHS, .max = TALLY_DUTY_FULL,
			       .optional = true, .excludes = { TALLY_PULSE_HIGH_TIME } },
	[TALLY_PULSE_POLARITY] = { "polarity", TALLY_RULE_WORDS("normal", "inversed") },
	[TALLY_PULSE_PIN_P] = { "pin_p", TALLY_RULE_SIGNAL },
	[TALLY_PULSE_PIN_D] = { "pin_d", TALLY_RULE_SIGNAL },
	[TALLY_PULSE_LOW_TIME] = { "low_time_ns", TALLY_RULE_TIME, .optional = true,
				   .excludes = { TALLY_PULSE_PERIOD, TALLY_PULSE_FREQUENCY } },
	[TALLY_PULSE_MIN_PULSE] = { "min_pulse_ns", TALLY_RULE_TIME },
	[TALLY_PULSE_DELAY] = { "delay_ns", TALLY_RULE_TIME },
	[TALLY_PULSE_OFF_DELAY] = { "off_delay_ns", TALLY_RULE_TIME },
	[TALLY_PULSE_PULSES] = { "pulses", .min = 1, .max = U32_MAX, .initial = 1 },
	[TALLY_PULSE_REPEAT] = { "repeat", TALLY_RULE_BOOL },
	[TALLY_PULSE_UPDATE] = { "update", TALLY_RULE_WORDS("next-period", "next-sequence") },
	[TALLY_PULSE_DIRECTION] = { "direction", TALLY_RULE_WORDS("forward", "backward") },
	[TALLY_PULSE_SETUP_TIME] = { "setup_time_ns", .max = TALLY_FILTER_MAX },
	[TALLY_PULSE_HOLD_TIME] = { "hold_time_ns", .max = TALLY_FILTER_MAX },
	[TALLY_PULSE_DEAD_TIME] = { "dead_time_ns", .max = TALLY_FILTER_MAX, .optional = true },
	[TALLY_PULSE_LEVEL] = { "level", TALLY_RULE_BOOL },
	[TALLY_PULSE_CYCLE] = { "cycle_ns", TALLY_RULE_TIME, .optional = true },
	[TALLY_PULSE_TRIGGER] = { "trigger", TALLY_RULE_SIGNAL },
	[TALLY_PULSE_TRIGGER_EDGES] = { "trigger_edges",
					TALLY_RULE_WORDS("rising", "falling", "both") },
	[TALLY_PULSE_TRIGGER_ONCE] = { "trigger_once", TALLY_RULE_BOOL },
	[TALLY_PULSE_WHEN_BUSY] = { "when_busy", TALLY_RULE_WORDS("ignore", "restart", "reload") },
	[TALLY_PULSE_STARTS] = { "starts", TALLY_RULE_WORDS("auto", "on-enable", "on-command") },
	[TALLY_PULSE_INPUT] = { "input", TALLY_RULE_SIGNAL },
	[TALLY_PULSE_SOFTWARE_GATE] = { "software_gate", TALLY_RULE_BOOL, .initial = 1 },
	[TALLY_PULSE_GATE] = { "gate", TALLY_RULE_SIGNAL },
	[TALLY_PULSE_GATE_LOGIC] = { "gate_logic", TALLY_RULE_WORDS("and", "or") },
	[TALLY_PULSE_FILTER] = { "filter_ns", .max = TALLY_FILTER_MAX },
	[TALLY_PULSE_P_REACTION] = { "p_reaction", TALLY_RULE_REACTION },
	[TALLY_PULSE_P_SUBSTITUTE] = { "p_substitute", TALLY_RULE_BOOL },
	[TALLY_PULSE_D_REACTION] = { "d_reaction", TALLY_RULE_REACTION },
	[TALLY_PULSE_D_SUBSTITUTE] = { "d_substitute", TALLY_RULE_BOOL },
	[TALLY_PULSE_CHECK_OUTPUTS] = { "check_outputs", TALLY_RULE_BOOL },
	[TALLY_PULSE_CURRENT_STEP] = { "current_step", TALLY_TEXT_BILLIONTHS, .min = 1, .max = NANO,
				       .initial = TALLY_CURRENT_STEP_DEFAULT },
	[TALLY_PULSE_EVENTS] = { "events", .max = TALLY_PULSE_FLAGS_ALL,
				 .initial = TALLY_PULSE_FLAGS_ALL & ~BIT(TALLY_PULSE_FLAG_PERIOD) },
	[TALLY_PULSE_ALARM] = { "alarm", .max = TALLY_PULSE_FLAGS_ALL },
};

static const char *const tally_pulse_signals[][2] = {
	{ "pulse", ".out" }, { "pulse", ".complement" }, { "pulse", ".direction" },
	{ "pulse", ".running" }, { "pulse", ".alarm" }, { "pulse", ".event" },
	{ "pulse", ".done" }, { "pulse", ".period" }, { "pulse", ".trigger" },
	{ "pulse", ".error" },
};

static const u8 tally_pulse_kinds[] = {
	[TALLY_PULSE_MODE_UNUSED] = HW_PULSE_KIND_ENDLESS,
	[TALLY_PULSE_MODE_PWM] = HW_PULSE_KIND_ENDLESS,
	[TALLY_PULSE_MODE_FREQUENCY] = HW_PULSE_KIND_ENDLESS,
	[TALLY_PULSE_MODE_PULSE] = HW_PULSE_KIND_SINGLE,
	[TALLY_PULSE_MODE_TRAIN] = HW_PULSE_KIND_TRAIN,
	[TALLY_PULSE_MODE_STEPS] = HW_PULSE_KIND_STEPS,
	[TALLY_PULSE_MODE_DELAY] = HW_PULSE_KIND_DELAYED,
	[TALLY_PULSE_MODE_MANUAL] = HW_PULSE_KIND_MANUAL,
	[TALLY_PULSE_MODE_PARALLEL] = HW_PULSE_KIND_MANUAL,
};

bool tally_pulse_is_taken(const struct tally_settings *settings)
{
	return settings->value[TALLY_PULSE_MODE] != TALLY_PULSE_MODE_UNUSED ||
	       !test_bit(TALLY_PULSE_PIN_P, settings->none);
}

/* The channel itself, unless it works in parallel with the one before. */
static const struct tally_channel *tally_leader(const struct tally_channel *ch)
{
	if (tally_draft(ch, TALLY_PULSE_MODE) == TALLY_PULSE_MODE_PARALLEL && ch->index)
		return ch->card->by_kind[ch->kind][ch->index - 1];

	return ch;
}

/* A waveform that an earlier export left running ends when a GPIO user takes its pin. */
static struct tally_pwm_request tally_pwm_wanted(const struct tally_channel *ch)
{
	return ch->gpio[TALLY_PIN_P].driven ? (struct tally_pwm_request){} : ch->pwm;
}

static bool tally_is_safe(const struct tally_channel *ch)
{
	return tally_read32(ch->card, ch->base + REG_PULSE_STATE) & BIT(TALLY_PULSE_STATUS_SAFE);
}

/* What continues in the safe state is what ran before it, and nothing new. */
static bool tally_safe_state_aborts(const struct tally_channel *ch)
{
	if (tally_draft(ch, TALLY_PULSE_P_REACTION) != TALLY_REACTION_CONTINUE)
		return true;

	return (tally_draft_differs(ch) ||
		ch->live.reg[REG_PULSE_MODE / sizeof(u64)] & REG_PULSE_MODE_ABORTS) &&
	       tally_is_safe(ch);
}

/* The two pins drive one load, so they must never differ. */
static void tally_check_parallel(struct tally_channel *ch)
{
	const struct tally_channel *leader = tally_leader(ch);

	if (tally_draft(leader, TALLY_PULSE_MODE) == TALLY_PULSE_MODE_PARALLEL)
		tally_refuse(ch, TALLY_PULSE_MODE, -EINVAL, "needs the channel before it to lead");
	else if (tally_draft_has(leader, TALLY_PULSE_PIN_P) ||
		 tally_draft_has(ch, TALLY_PULSE_PIN_P))
		tally_refuse(ch, TALLY_PULSE_MODE, -EINVAL,
			     "needs both P pins to keep their signals");
	else if (leader->gpio[TALLY_PIN_P].driven && !(leader->draft.pins_used & BIT(TALLY_PIN_P)))
		tally_refuse(ch, TALLY_PULSE_MODE, -EBUSY, "would follow a pin that GPIO has set");
	else if (ch->live.value[TALLY_PULSE_MODE] != TALLY_PULSE_MODE_PARALLEL &&
		 tally_is_safe(leader) != tally_is_safe(ch))
		tally_refuse(ch, TALLY_PULSE_MODE, -EBUSY,
			     "would join a safe channel to a live one");
}

static bool tally_is_inversed(const struct tally_channel *ch)
{
	return tally_draft(ch, TALLY_PULSE_MODE) == TALLY_PULSE_MODE_UNUSED ?
	       tally_pwm_wanted(ch).inversed : tally_draft(ch, TALLY_PULSE_POLARITY);
}

static void tally_check_mode(struct tally_channel *ch, s64 mode)
{
	bool enable = tally_draft(ch, TALLY_PULSE_ENABLE);

	if (ch->exported && tally_pulse_is_taken(&ch->draft))
		tally_refuse(ch, TALLY_PULSE_MODE, -EBUSY, "is in use through the PWM subsystem");
	if (mode == TALLY_PULSE_MODE_UNUSED && enable)
		tally_refuse(ch, TALLY_PULSE_ENABLE, -EINVAL, "needs a mode");
	if (mode == TALLY_PULSE_MODE_PARALLEL)
		tally_check_parallel(ch);
	if (mode == TALLY_PULSE_MODE_STEPS &&
	    tally_draft(ch, TALLY_PULSE_WHEN_BUSY) == TALLY_RETRIGGER_RESTART)
		tally_refuse(ch, TALLY_PULSE_WHEN_BUSY, -EINVAL, "would cut a step short");
	if (mode != TALLY_PULSE_MODE_DELAY)
		return;

	if (enable && !tally_draft_has(ch, TALLY_PULSE_INPUT))
		tally_refuse(ch, TALLY_PULSE_ENABLE, -EINVAL, "needs an input");
	if (tally_draft_has(ch, TALLY_PULSE_TRIGGER))
		tally_refuse(ch, TALLY_PULSE_TRIGGER, -EINVAL, "cannot start a delay");
	if (tally_draft_has(ch, TALLY_PULSE_GATE))
		tally_refuse(ch, TALLY_PULSE_GATE, -EINVAL, "cannot pause a delay");
	if (!tally_draft(ch, TALLY_PULSE_SOFTWARE_GATE))
		tally_refuse(ch, TALLY_PULSE_SOFTWARE_GATE, -EINVAL, "cannot pause a delay");
}

/* A register field that takes a parameter as it is. */
#define FIELD(_field, _param) \
	FIELD_PREP(REG_PULSE_##_field, tally_draft(ch, TALLY_PULSE_##_param))

static void tally_encode_mode(struct tally_channel *ch, s64 mode)
{
	bool counted = mode == TALLY_PULSE_MODE_TRAIN || mode == TALLY_PULSE_MODE_STEPS;
	s64 starts = tally_draft(ch, TALLY_PULSE_STARTS);
	bool autostart = starts == TALLY_START_ON_ENABLE ||
			 (starts == TALLY_START_AUTO && !tally_draft_has(ch, TALLY_PULSE_TRIGGER));
	u64 bits = FIELD_PREP(REG_PULSE_MODE_KIND, tally_pulse_kinds[mode]) |
		   FIELD_PREP(REG_PULSE_MODE_INVERSED, tally_is_inversed(ch)) |
		   FIELD_PREP(REG_PULSE_MODE_PARALLEL, mode == TALLY_PULSE_MODE_PARALLEL) |
		   FIELD_PREP(REG_PULSE_MODE_MEASURES, mode <= TALLY_PULSE_MODE_PWM || counted) |
		   FIELD(MODE_CHECK_OUTPUTS, CHECK_OUTPUTS);

	/* The PWM subsystem cannot be told of an abort, so its waveform runs on behind the pin. */
	if (mode == TALLY_PULSE_MODE_UNUSED)
		bits |= FIELD_PREP(REG_PULSE_MODE_ENABLE, tally_pwm_wanted(ch).enabled) |
			REG_PULSE_MODE_AUTOSTART;
	else
		bits |= FIELD(MODE_ENABLE, ENABLE) |
			FIELD_PREP(REG_PULSE_MODE_AUTOSTART, autostart) |
			FIELD_PREP(REG_PULSE_MODE_ABORTS, tally_safe_state_aborts(ch));
	if (mode == TALLY_PULSE_MODE_MANUAL)
		bits |= FIELD(MODE_MANUAL, LEVEL);
	if (counted)
		bits |= FIELD(MODE_REPEATS, REPEAT) | FIELD(MODE_STEADY, UPDATE) |
			FIELD(MODE_BACKWARD, DIRECTION);

	tally_stage(ch, REG_PULSE_MODE, bits);
	tally_stage(ch, REG_PULSE_LAST_PULSE,
		    counted ? tally_draft(ch, TALLY_PULSE_PULSES) - 1 : 0);
}

static void tally_encode_inputs(struct tally_channel *ch, s64 mode)
{
	u64 filter = tally_draft_ticks(ch, TALLY_PULSE_FILTER, FIELD_MAX(REG_PULSE_INPUTS_FILTER));
	u32 trigger = tally_draft_signal(ch, TALLY_PULSE_TRIGGER, NULL, TALLY_SELECT_LOW);
	u32 input = tally_draft_signal(ch, TALLY_PULSE_INPUT, NULL, TALLY_SELECT_LOW);

	tally_stage(ch, REG_PULSE_INPUTS, mode == TALLY_PULSE_MODE_UNUSED ?
		    REG_PULSE_INPUTS_SOFTWARE_GATE :
		    FIELD(INPUTS_SOFTWARE_GATE, SOFTWARE_GATE) |
		    FIELD_PREP(REG_PULSE_INPUTS_USE_GATE, tally_draft_has(ch, TALLY_PULSE_GATE)) |
		    FIELD(INPUTS_EITHER_GATE, GATE_LOGIC) |
		    FIELD_PREP(REG_PULSE_INPUTS_USE_TRIGGER,
			       tally_draft_has(ch, TALLY_PULSE_TRIGGER)) |
		    FIELD(INPUTS_TRIGGER_EDGES, TRIGGER_EDGES) |
		    FIELD(INPUTS_TRIGGER_ONCE, TRIGGER_ONCE) | FIELD(INPUTS_WHEN_BUSY, WHEN_BUSY) |
		    FIELD_PREP(REG_PULSE_INPUTS_FILTER, filter));
	tally_stage(ch, REG_PULSE_INPUT_GATE,
		    tally_draft_signal(ch, TALLY_PULSE_GATE, NULL, TALLY_SELECT_LOW));
	tally_stage(ch, REG_PULSE_INPUT_TRIGGER, mode == TALLY_PULSE_MODE_DELAY ? input : trigger);
}

static u64 tally_dead_time(struct tally_channel *ch, s64 mode,
			   const struct tally_waveform *wave)
{
	bool silent = tally_draft_has(ch, TALLY_PULSE_FREQUENCY) &&
		      !tally_draft(ch, TALLY_PULSE_FREQUENCY);
	u64 ticks = tally_draft_least_ticks(ch, TALLY_PULSE_DEAD_TIME,
					    FIELD_MAX(REG_PULSE_GAPS_DEAD_TIME));

	if (!tally_draft_has(ch, TALLY_PULSE_DEAD_TIME) || mode == TALLY_PULSE_MODE_UNUSED)
		return ticks;

	if (mode > TALLY_PULSE_MODE_FREQUENCY && mode != TALLY_PULSE_MODE_TRAIN)
		tally_refuse(ch, TALLY_PULSE_DEAD_TIME, -EINVAL,
			     "needs the mode pwm, frequency or train");
	else if (wave->period && !silent && 2 * ticks >= wave->period)
		tally_refuse(ch, TALLY_PULSE_DEAD_TIME, -EINVAL, "is half the period or more");
	else if (mode == TALLY_PULSE_MODE_TRAIN && wave->width && ticks >= wave->width)
		tally_refuse(ch, TALLY_PULSE_DEAD_TIME, -EINVAL, "leaves a train no pulse");

	return ticks;
}

static void tally_encode_times(struct tally_channel *ch, s64 mode)
{
	struct tally_waveform wave = tally_draft_waveform(ch);
	u64 gap_max = FIELD_MAX(REG_PULSE_GAPS_HOLD);
	u64 delay = tally_draft_ticks(ch, TALLY_PULSE_DELAY, TALLY_PULSE_MAX_TICKS - gap_max);
	u64 off_delay = tally_draft_ticks(ch, TALLY_PULSE_OFF_DELAY, TALLY_PULSE_MAX_TICKS);
	u64 setup = tally_draft_least_ticks(ch, TALLY_PULSE_SETUP_TIME, gap_max);
	u64 hold = tally_draft_least_ticks(ch, TALLY_PULSE_HOLD_TIME, gap_max);
	u64 dead_time = tally_dead_time(ch, mode, &wave);

	if (mode == TALLY_PULSE_MODE_UNUSED) {
		wave = (struct tally_waveform){ .period = ch->pwm.period, .width = ch->pwm.width };
		delay = 0;
	} else if (mode == TALLY_PULSE_MODE_DELAY) {
		wave.width = off_delay;
	} else if (mode == TALLY_PULSE_MODE_STEPS) {
		delay += max(setup, 1);
	}

	tally_stage(ch, REG_PULSE_TIMING,
		    FIELD_PREP(REG_PULSE_TIMING_PERIOD, wave.period) |
		    FIELD_PREP(REG_PULSE_TIMING_FRACTION, wave.fraction));
	tally_stage(ch, REG_PULSE_WIDTH, wave.width);
	tally_stage(ch, REG_PULSE_DELAY, delay);

	/* The leader comes earlier in the block table, so its draft is staged by now. */
	wave.period = FIELD_GET(REG_PULSE_TIMING_PERIOD,
				tally_leader(ch)->draft.reg[REG_PULSE_TIMING / sizeof(u64)]);
	tally_stage(ch, REG_PULSE_GAPS,
		    FIELD_PREP(REG_PULSE_GAPS_HOLD, max(hold, 1)) |
		    FIELD_PREP(REG_PULSE_GAPS_DEAD_TIME, dead_time) |
		    FIELD_PREP(REG_PULSE_GAPS_STRIDE, wave.period / TALLY_CURRENT_SAMPLES));
}

static void tally_encode_pin(struct tally_channel *ch, unsigned int pin, u32 natural,
			     unsigned int user)
{
	static const u8 near[TALLY_NEAR_SIGNALS] = {
		TALLY_LINE_PULSE_OUT, TALLY_LINE_PULSE_COMPLEMENT, TALLY_LINE_PULSE_DIRECTION,
		TALLY_NO_LINE
	};
	unsigned int id = pin == TALLY_PIN_P ? TALLY_PULSE_PIN_P : TALLY_PULSE_PIN_D;
	const struct tally_channel *leader = pin == TALLY_PIN_P ? tally_leader(ch) : ch;
	u32 select = tally_draft_signal(ch, id, near, natural);

	tally_pin_encode(ch, pin, &(struct tally_pin_plan){
		.offset = pin == TALLY_PIN_P ? HW_PULSE_PART_PIN_P : HW_PULSE_PART_PIN_D,
		.select = select,
		.user = tally_draft_has(ch, id) ? id : user,
		.reaction = tally_draft(leader, TALLY_PULSE_P_REACTION + 2 * pin),
		.substitute = tally_draft(leader, TALLY_PULSE_P_SUBSTITUTE + 2 * pin),
		.idles_high = tally_is_inversed(leader) &&
			      (select <= TALLY_SELECT_NEAR(TALLY_LINE_PULSE_COMPLEMENT) ||
			       select == TALLY_NEAR_PREVIOUS),
	});
}

static void tally_encode_pins(struct tally_channel *ch, s64 mode)
{
	if (mode == TALLY_PULSE_MODE_PARALLEL)
		tally_encode_pin(ch, TALLY_PIN_P, TALLY_NEAR_PREVIOUS, TALLY_PULSE_MODE);
	else
		tally_encode_pin(ch, TALLY_PIN_P, TALLY_SELECT_NEAR(TALLY_LINE_PULSE_OUT),
				 mode != TALLY_PULSE_MODE_UNUSED || ch->exported ?
				 TALLY_PULSE_MODE : 0);

	if (mode == TALLY_PULSE_MODE_STEPS)
		tally_encode_pin(ch, TALLY_PIN_D, TALLY_SELECT_NEAR(TALLY_LINE_PULSE_DIRECTION),
				 TALLY_PULSE_MODE);
	else if (tally_draft_has(ch, TALLY_PULSE_DEAD_TIME))
		tally_encode_pin(ch, TALLY_PIN_D, TALLY_SELECT_NEAR(TALLY_LINE_PULSE_COMPLEMENT),
				 TALLY_PULSE_DEAD_TIME);
	else
		tally_encode_pin(ch, TALLY_PIN_D, TALLY_SELECT_LOW, 0);
}

static void tally_pulse_encode(struct tally_channel *ch)
{
	s64 mode = tally_draft(ch, TALLY_PULSE_MODE);

	tally_check_mode(ch, mode);
	tally_encode_times(ch, mode);
	tally_encode_inputs(ch, mode);
	/* After all that rounds the draft, which it compares with what is in force. */
	tally_encode_mode(ch, mode);
	tally_encode_pins(ch, mode);
	tally_stage(ch, HW_PULSE_PART_FLAGS + REG_FLAGS_MASKS,
		    FIELD_PREP(REG_FLAGS_MASKS_QUEUED, tally_draft(ch, TALLY_PULSE_EVENTS)) |
		    FIELD_PREP(REG_FLAGS_MASKS_ALARMING, tally_draft(ch, TALLY_PULSE_ALARM)));
}

/* A waveform left running by an earlier export must not return when the next user lets go. */
static void tally_pulse_committed(struct tally_channel *ch, bool changed)
{
	if (tally_pulse_is_taken(&ch->live) || ch->gpio[TALLY_PIN_P].driven)
		ch->pwm = (struct tally_pwm_request){};
}

const struct tally_channel_type tally_pulse_type = {
	.name = "pulse",
	.rules = tally_pulse_rules,
	.num_rules = ARRAY_SIZE(tally_pulse_rules),
	.encode = tally_pulse_encode,
	.committed = tally_pulse_committed,
	.signals = tally_pulse_signals,
	.num_lines = TALLY_LINE_PULSE_EVENT + 1,
	.num_signals = ARRAY_SIZE(tally_pulse_signals),
	.readings = tally_pulse_readings,
	.actions = tally_pulse_actions,
	.flags_part = HW_PULSE_PART_FLAGS,
	.all_flags = TALLY_PULSE_FLAGS_ALL,
};
