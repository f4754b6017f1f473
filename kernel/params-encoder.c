// SPDX-License-Identifier: GPL-2.0-only
/* An absolute-encoder port's parameters, and how they shape and watch its position. */
#include <linux/bitfield.h>
#include <linux/cleanup.h>
#include <linux/units.h>

#include "encoder.h"

static_assert(HW_ENCODER_FLAG_REFERENCE == TALLY_ENCODER_FLAG_REFERENCE);
static_assert(HW_ENCODER_STATE_OVERVOLTAGE == TALLY_ENCODER_STATUS_OVERVOLTAGE);
static_assert(HW_PROTOCOL_ENDAT == TALLY_PROTOCOL_ENDAT);

#define TALLY_RULE_CAM		TALLY_RULE_WORDS("off", "at-or-above", "at-or-below", "window", \
						 "outside", "reached-up", "reached-down", "reached")
#define TALLY_RULE_INFO		.min = 0x40, .max = TALLY_MEMORY_WORD(0xff, 0xbf, 0xff), \
				.optional = true
#define TALLY_RULE_ADC_OFFSET	.min = -TALLY_ADC_OFFSET_MAX, .max = TALLY_ADC_OFFSET_MAX
#define TALLY_MAX_MICROVOLTS	(100 * MICRO)

static const struct tally_param_rule tally_encoder_rules[] = {
	[TALLY_ENCODER_PROTOCOL] = { "protocol", TALLY_RULE_WORDS("none", "ssi", "biss", "endat") },
	[TALLY_ENCODER_BITS] = { "bits", .min = 1, .max = 64, .optional = true },
	[TALLY_ENCODER_CODE] = { "code", TALLY_RULE_WORDS("binary", "gray") },
	[TALLY_ENCODER_CLOCK] = { "clock", TALLY_TEXT_BILLIONTHS, .min = TALLY_LINK_CLOCK_MIN,
				  .max = TALLY_LINK_CLOCK_MAX, .optional = true },
	[TALLY_ENCODER_GAP] = { "gap_ns", .max = NSEC_PER_MSEC, .initial = 64 * NSEC_PER_USEC },
	[TALLY_ENCODER_PARITY] = { "parity", TALLY_RULE_WORDS("none", "odd", "even") },
	[TALLY_ENCODER_LEADING_BITS] = { "leading_bits", .max = 31 },
	[TALLY_ENCODER_TRAILING_BITS] = { "trailing_bits", .max = 31 },
	[TALLY_ENCODER_LINE_CHECK] = { "line_check", TALLY_RULE_BOOL, .initial = 1 },
	[TALLY_ENCODER_SSI_DELAY] = { "ssi_delay_ns", .max = 10 * NSEC_PER_USEC },
	[TALLY_ENCODER_STEPS] = { "steps", .min = 2, .max = S64_MAX, .optional = true },
	[TALLY_ENCODER_SIGNED] = { "signed", TALLY_RULE_BOOL },
	[TALLY_ENCODER_REVERSE] = { "reverse", TALLY_RULE_BOOL },
	[TALLY_ENCODER_UNWIND] = { "unwind", TALLY_RULE_BOOL },
	[TALLY_ENCODER_OFFSET] = { "offset", TALLY_RULE_SIGNED },
	[TALLY_ENCODER_PERIOD] = { "period_ns", .max = 10LL * NSEC_PER_SEC, .optional = true,
				   .excludes = { TALLY_ENCODER_TRIGGER } },
	[TALLY_ENCODER_TRIGGER] = { "trigger", TALLY_RULE_SIGNAL,
				    .excludes = { TALLY_ENCODER_PERIOD } },
	[TALLY_ENCODER_COMPARE0] = { "compare0", TALLY_RULE_SIGNED, .optional = true },
	[TALLY_ENCODER_COMPARE1] = { "compare1", TALLY_RULE_SIGNED, .optional = true },
	[TALLY_ENCODER_OUTPUT0] = { "output0", TALLY_RULE_CAM },
	[TALLY_ENCODER_OUTPUT1] = { "output1", TALLY_RULE_CAM },
	[TALLY_ENCODER_LATCH] = { "latch", TALLY_RULE_SIGNAL },
	[TALLY_ENCODER_LATCH_EDGES] = { "latch_edges",
					TALLY_RULE_WORDS("rising", "falling", "both") },
	[TALLY_ENCODER_LATCH_ONCE] = { "latch_once", TALLY_RULE_BOOL },
	[TALLY_ENCODER_FILTER] = { "filter_ns", .max = TALLY_FILTER_MAX },
	[TALLY_ENCODER_SINCOS] = { "sincos", TALLY_RULE_BOOL },
	[TALLY_ENCODER_STEPS_PER_PERIOD] = { "steps_per_period", .min = 2, .max = S32_MAX,
					     .optional = true },
	[TALLY_ENCODER_SIN_OFFSET] = { "sin_offset", TALLY_RULE_ADC_OFFSET },
	[TALLY_ENCODER_COS_OFFSET] = { "cos_offset", TALLY_RULE_ADC_OFFSET },
	[TALLY_ENCODER_SIN_GAIN] = { "sin_gain", TALLY_TEXT_BILLIONTHS, .min = TALLY_SIN_GAIN_MIN,
				     .max = TALLY_SIN_GAIN_MAX, .initial = NANO },
	[TALLY_ENCODER_SIN_PHASE] = { "sin_phase", TALLY_TEXT_BILLIONTHS,
				      .min = -TALLY_SIN_PHASE_MAX, .max = TALLY_SIN_PHASE_MAX },
	[TALLY_ENCODER_ADC_RANGE] = { "adc_range_uv", .min = 1000, .max = TALLY_MAX_MICROVOLTS,
				      .initial = 2000000 },
	[TALLY_ENCODER_AMPLITUDE_LOW] = { "amplitude_low_uv", .max = TALLY_MAX_MICROVOLTS,
					  .initial = 800000 },
	[TALLY_ENCODER_AMPLITUDE_HIGH] = { "amplitude_high_uv", .max = TALLY_MAX_MICROVOLTS,
					   .initial = 1200000 },
	[TALLY_ENCODER_QUIET_TIME] = { "quiet_time_ns", .max = 20LL * NSEC_PER_SEC,
				       .initial = 100 * NSEC_PER_MSEC },
	[TALLY_ENCODER_RECOVERY] = { "recovery", TALLY_RULE_WORDS("keep", "short", "long") },
	[TALLY_ENCODER_POLL] = { "poll_ns", .max = TALLY_PERIOD_MAX, .initial = NSEC_PER_SEC },
	[TALLY_ENCODER_INFO0] = { "info0", TALLY_RULE_INFO },
	[TALLY_ENCODER_INFO1] = { "info1", TALLY_RULE_INFO },
	[TALLY_ENCODER_INFO2] = { "info2", TALLY_RULE_INFO },
	[TALLY_ENCODER_INFO3] = { "info3", TALLY_RULE_INFO },
	[TALLY_ENCODER_CHECK_SUPPLY] = { "check_supply", TALLY_RULE_BOOL, .initial = 1 },
	[TALLY_ENCODER_EVENTS] = { "events", .max = TALLY_ENCODER_FLAGS_ALL,
				   .initial = TALLY_ENCODER_FLAGS_USUAL },
	[TALLY_ENCODER_ALARM] = { "alarm", .max = TALLY_ENCODER_FLAGS_ALL },
};

static const char *const tally_encoder_signals[][2] = {
	{ "encoder", ".valid" }, { "encoder", ".backward" }, { "encoder", ".output0" },
	{ "encoder", ".output1" }, { "encoder", ".alarm" }, { "encoder", ".event" },
	{ "encoder", ".compare0" }, { "encoder", ".compare1" }, { "encoder", ".latch" },
	{ "encoder", ".update" },
};

static const struct tally_action tally_encoder_actions[] = {
	{ "latch", REG_ENCODER_ACTION, REG_ENCODER_ACTION_LATCH },
	{ "arm-latch", REG_ENCODER_ACTION, REG_ENCODER_ACTION_ARM_LATCH },
	{ "read", REG_ENCODER_ACTION, REG_ENCODER_ACTION_READ },
	{ "rescan", .value = TALLY_WISH_RESCAN, .run = tally_encoder_wish },
	{ "acknowledge", .value = TALLY_WISH_ACKNOWLEDGE, .run = tally_encoder_wish },
	{ "reference", .value = TALLY_WISH_REFERENCE, .run = tally_encoder_wish },
	{ }
};

static bool tally_is_endat(const struct tally_channel *ch)
{
	return tally_draft(ch, TALLY_ENCODER_PROTOCOL) == TALLY_PROTOCOL_ENDAT;
}

static bool tally_unwinds(const struct tally_settings *settings)
{
	return settings->value[TALLY_ENCODER_UNWIND] || settings->value[TALLY_ENCODER_SINCOS];
}

/* @value modulo (@top + 1), which is never negative. */
static u64 tally_modulo(s64 value, u64 top)
{
	u64 rest;

	if (top == U64_MAX)
		return value;

	div64_u64_rem(value < 0 ? ~value : value, top + 1, &rest);

	return value < 0 ? top - rest : rest;
}

static bool tally_is_within(s64 position, u64 top, bool is_signed)
{
	return (u64)position + tally_negative_steps(top, is_signed) <= top;
}

/* Returns the highest value of a frame. */
static u64 tally_encode_range(struct tally_channel *ch, unsigned int bits)
{
	u64 top = tally_draft_has(ch, TALLY_ENCODER_STEPS) ?
		  tally_draft(ch, TALLY_ENCODER_STEPS) - 1 : GENMASK_ULL(bits - 1, 0);
	u64 negative = tally_negative_steps(top, tally_draft(ch, TALLY_ENCODER_SIGNED));
	s64 offset = tally_draft(ch, TALLY_ENCODER_OFFSET);
	u64 shift = negative, base = offset - negative;

	/* A position that wraps stays in its range, whatever its offset. */
	if (!tally_unwinds(&ch->draft)) {
		shift += tally_modulo(offset, top);
		shift -= shift > top ? top + 1 : 0;
		base = -negative;
	} else if (tally_draft(ch, TALLY_ENCODER_SINCOS)) {
		base = offset;
		if (tally_draft(ch, TALLY_ENCODER_PROTOCOL) != TALLY_PROTOCOL_NONE)
			base += ch->encoder->state.reference;
	}

	tally_stage(ch, REG_ENCODER_TOP, top);
	tally_stage(ch, REG_ENCODER_TURN, !tally_draft(ch, TALLY_ENCODER_REVERSE) ? shift + ~top :
					  shift ? shift - 1 : top);
	tally_stage(ch, REG_ENCODER_BASE, base);

	return top;
}

static void tally_encode_cam(struct tally_channel *ch, unsigned int n)
{
	const u16 above = TALLY_AT(n) | TALLY_OVER(n), below = TALLY_AT(n) | TALLY_UNDER(n);
	u32 offset = (n ? HW_ENCODER_PART_CAM1 : HW_ENCODER_PART_CAM0) + REG_CAM_MODE;
	unsigned int id = TALLY_ENCODER_OUTPUT0 + n, compare = TALLY_ENCODER_COMPARE0 + n;
	enum tally_cam_mode mode = tally_draft(ch, id);
	bool is_window = mode == TALLY_CAM_WINDOW || mode == TALLY_CAM_OUTSIDE;
	bool on_forward = mode == TALLY_CAM_REACHED_UP || mode == TALLY_CAM_REACHED;
	bool on_backward = mode == TALLY_CAM_REACHED_DOWN || mode == TALLY_CAM_REACHED;
	bool reloaded = mode != ch->live.value[id] ||
			ch->draft.value[compare] != ch->live.value[compare];
	/* From compare0 up to compare1, round the end of the range if need be. */
	u16 window = tally_draft(ch, TALLY_ENCODER_COMPARE0) <=
		     tally_draft(ch, TALLY_ENCODER_COMPARE1) ? ~(TALLY_UNDER(0) | TALLY_OVER(1)) :
							       ~(TALLY_UNDER(0) & TALLY_OVER(1));
	const u16 tables[] = {
		[TALLY_CAM_AT_OR_ABOVE] = above, [TALLY_CAM_AT_OR_BELOW] = below,
		[TALLY_CAM_WINDOW] = window, [TALLY_CAM_OUTSIDE] = ~window,
		[TALLY_CAM_REACHED_UP] = above, [TALLY_CAM_REACHED_DOWN] = below,
		[TALLY_CAM_REACHED] = above,
	};

	for (unsigned int i = 0; i < 2; i++)
		if (mode && (is_window || i == n) &&
		    !tally_draft_has(ch, TALLY_ENCODER_COMPARE0 + i))
			tally_refuse(ch, id, -EINVAL, i ? "needs compare1" : "needs compare0");

	tally_stage(ch, offset,
		    FIELD_PREP(REG_CAM_MODE_FORWARD, tables[mode]) |
		    FIELD_PREP(REG_CAM_MODE_BACKWARD, on_backward ? below : tables[mode]) |
		    FIELD_PREP(REG_CAM_MODE_STEADY, !on_forward && !on_backward) |
		    FIELD_PREP(REG_CAM_MODE_ON_FORWARD, on_forward) |
		    FIELD_PREP(REG_CAM_MODE_ON_BACKWARD, on_backward) |
		    FIELD_PREP(REG_CAM_MODE_EPOCH,
			       !!(ch->live.reg[offset / sizeof(u64)] & REG_CAM_MODE_EPOCH) ^
			       reloaded));
}

static void tally_encode_compare(struct tally_channel *ch, u64 top)
{
	u64 enabled = 0;

	for (unsigned int n = 0; n < 2; n++) {
		unsigned int id = TALLY_ENCODER_COMPARE0 + n;
		/* Every wrap would seem to cross one that is out of reach. */
		bool in_reach = tally_unwinds(&ch->draft) ||
				tally_is_within(tally_draft(ch, id), top,
						tally_draft(ch, TALLY_ENCODER_SIGNED));

		/* An EnDat encoder's range can change under the parameters. */
		if (!in_reach && !tally_is_endat(ch) && tally_draft(ch, TALLY_ENCODER_PROTOCOL))
			tally_refuse(ch, id, -ERANGE, "is outside the encoder's range");
		if (in_reach && tally_draft_has(ch, id))
			enabled |= REG_COMPARE_MODE_ENABLE0 << n;

		tally_stage(ch, HW_ENCODER_PART_COMPARE + REG_COMPARE_COMPARE0 + n * sizeof(u64),
			    tally_draft(ch, id));
		tally_encode_cam(ch, n);
	}
	tally_stage(ch, HW_ENCODER_PART_COMPARE + REG_COMPARE_MODE, enabled);
}

/* Whether the parameters ask for another encoder than the one that was found. */
static bool tally_mismatches(const struct tally_channel *ch, unsigned int bits, u64 top)
{
	return top > GENMASK_ULL(bits - 1, 0) ||
	       (tally_draft_has(ch, TALLY_ENCODER_BITS) &&
		tally_draft(ch, TALLY_ENCODER_BITS) != bits);
}

static u64 tally_notes(const struct tally_channel *ch, bool mismatches)
{
	const struct tally_encoder_state *state = &ch->encoder->state;
	u64 flags = 0;

	if (tally_is_endat(ch) && state->absent)
		flags |= BIT(HW_ENCODER_FLAG_LINK);
	if (tally_is_endat(ch) && (state->inconsistent || (state->identified && mismatches)))
		flags |= BIT(HW_ENCODER_FLAG_PARAMETERS);
	if (tally_is_endat(ch) && state->identified &&
	    (state->news.warnings > 0 || state->identity.old_errors))
		flags |= BIT(HW_ENCODER_FLAG_WARNING);
	if (tally_draft(ch, TALLY_ENCODER_SINCOS) && tally_draft(ch, TALLY_ENCODER_PROTOCOL) &&
	    state->drifted)
		flags |= BIT(HW_ENCODER_FLAG_REFERENCE);

	return flags >> HW_ENCODER_FLAG_LINK;
}

static bool tally_register_changes(const struct tally_channel *ch, u32 offset, u64 mask)
{
	return (ch->draft.reg[offset / sizeof(u64)] ^ ch->live.reg[offset / sizeof(u64)]) & mask;
}

/* The card must forget a position whose meaning is about to change. */
static void tally_encode_epoch(struct tally_channel *ch, u64 mode)
{
	u64 epoch = FIELD_GET(REG_ENCODER_MODE_EPOCH, ch->live.reg[REG_ENCODER_MODE / sizeof(u64)]);

	tally_stage(ch, REG_ENCODER_MODE, mode);
	epoch += tally_register_changes(ch, REG_ENCODER_TOP, U64_MAX) ||
		 tally_register_changes(ch, REG_ENCODER_TURN, U64_MAX) ||
		 tally_register_changes(ch, HW_ENCODER_PART_LINK + REG_LINK_FORMAT,
					~REG_LINK_FORMAT_LINE_CHECK) ||
		 tally_register_changes(ch, REG_ENCODER_MODE,
					REG_ENCODER_MODE_REVERSE | REG_ENCODER_MODE_UNWIND |
					REG_ENCODER_MODE_USE_SINCOS);
	tally_stage(ch, REG_ENCODER_MODE, mode | FIELD_PREP(REG_ENCODER_MODE_EPOCH, epoch));
}

static u64 tally_pause_ticks(struct tally_channel *ch)
{
	u64 period = tally_draft_ticks(ch, TALLY_ENCODER_PERIOD, U32_MAX);

	if (tally_draft_has(ch, TALLY_ENCODER_PERIOD) && period <= 2)
		tally_refuse(ch, TALLY_ENCODER_PERIOD, -ERANGE, "is shorter than 3 ticks");

	return period > 2 ? period - 2 : 0;
}

static void tally_check_infos(struct tally_channel *ch)
{
	for (unsigned int id = TALLY_ENCODER_INFO0; id <= TALLY_ENCODER_INFO3; id++) {
		u32 info = tally_draft(ch, id);
		bool is_code = info <= 0x5e && info != 0x4f;

		if (tally_draft_has(ch, id) && !is_code && !TALLY_MEMORY_IS_WORD(info))
			tally_refuse(ch, id, -EINVAL,
				     "is neither an additional information nor a memory word");
	}
}

/* A register field that takes a parameter as it is. */
#define FIELD(_field, _param) \
	FIELD_PREP(REG_ENCODER_MODE_##_field, tally_draft(ch, TALLY_ENCODER_##_param))

static void tally_encoder_encode(struct tally_channel *ch)
{
	unsigned int bits = tally_link_encode(ch);
	u64 top = tally_encode_range(ch, bits);
	bool mismatches = tally_mismatches(ch, bits, top);
	bool running = tally_is_endat(ch) ? ch->encoder->state.identified && !mismatches :
					    tally_draft(ch, TALLY_ENCODER_PROTOCOL);
	u64 filter = tally_draft_ticks(ch, TALLY_ENCODER_FILTER,
				       FIELD_MAX(REG_ENCODER_MODE_FILTER));
	u64 pause = tally_pause_ticks(ch);

	if (tally_draft_has(ch, TALLY_ENCODER_BITS) &&
	    top > GENMASK_ULL(tally_draft(ch, TALLY_ENCODER_BITS) - 1, 0) &&
	    tally_draft_has(ch, TALLY_ENCODER_STEPS))
		tally_refuse(ch, TALLY_ENCODER_STEPS, -ERANGE, "is more than the bits can hold");

	tally_check_infos(ch);
	tally_encode_compare(ch, top);
	tally_sincos_encode(ch);
	tally_encode_epoch(ch, FIELD_PREP(REG_ENCODER_MODE_RUNNING, running) |
			   FIELD_PREP(REG_ENCODER_MODE_TRIGGERED,
				      tally_draft_has(ch, TALLY_ENCODER_TRIGGER)) |
			   FIELD_PREP(REG_ENCODER_MODE_UNWIND, tally_unwinds(&ch->draft)) |
			   FIELD_PREP(REG_ENCODER_MODE_LATCH_ENABLE,
				      tally_draft_has(ch, TALLY_ENCODER_LATCH)) |
			   FIELD(REVERSE, REVERSE) | FIELD(USE_SINCOS, SINCOS) |
			   FIELD(CHECK_SUPPLY, CHECK_SUPPLY) | FIELD(LATCH_EDGES, LATCH_EDGES) |
			   FIELD(LATCH_ONCE, LATCH_ONCE) |
			   FIELD_PREP(REG_ENCODER_MODE_FILTER, filter) |
			   FIELD_PREP(REG_ENCODER_MODE_PERIOD, pause));
	tally_stage(ch, REG_ENCODER_NOTES, tally_notes(ch, mismatches));
	tally_stage(ch, REG_ENCODER_INPUT_TRIGGER,
		    tally_draft_signal(ch, TALLY_ENCODER_TRIGGER, NULL, TALLY_SELECT_LOW));
	tally_stage(ch, REG_ENCODER_INPUT_LATCH,
		    tally_draft_signal(ch, TALLY_ENCODER_LATCH, NULL, TALLY_SELECT_LOW));
	tally_stage(ch, HW_ENCODER_PART_FLAGS + REG_FLAGS_MASKS,
		    FIELD_PREP(REG_FLAGS_MASKS_QUEUED, tally_draft(ch, TALLY_ENCODER_EVENTS)) |
		    FIELD_PREP(REG_FLAGS_MASKS_ALARMING, tally_draft(ch, TALLY_ENCODER_ALARM)));
}

/* Changes the offset so that the encoder is now at @position. */
int tally_encoder_preset(struct tally_channel *ch, s64 position)
{
	s64 status, now;
	int ret;

	guard(mutex)(&ch->card->edit_lock);

	ret = tally_read_register(ch, REG_ENCODER_STATE, &status) ?:
	      tally_read_register(ch, REG_ENCODER_POSITION, &now);
	if (ret || !(status & BIT(TALLY_ENCODER_STATUS_VALID)))
		return ret ?: -ENODATA;
	if (!tally_unwinds(&ch->live) &&
	    !tally_is_within(position, tally_staged(ch, REG_ENCODER_TOP),
			     ch->live.value[TALLY_ENCODER_SIGNED]))
		return -ERANGE;

	tally_edit_begin(ch->card);
	tally_edit_set(ch, TALLY_ENCODER_OFFSET,
		       (u64)ch->live.value[TALLY_ENCODER_OFFSET] + position - now);

	return tally_edit_commit(ch->card);
}

const struct tally_channel_type tally_encoder_type = {
	.name = "encoder",
	.rules = tally_encoder_rules,
	.num_rules = ARRAY_SIZE(tally_encoder_rules),
	.encode = tally_encoder_encode,
	.committed = tally_encoder_committed,
	.signals = tally_encoder_signals,
	.num_lines = TALLY_LINE_ENCODER_EVENT + 1,
	.num_signals = ARRAY_SIZE(tally_encoder_signals),
	.readings = tally_encoder_readings,
	.actions = tally_encoder_actions,
	.load = tally_encoder_preset,
	.add_files = tally_encoder_add_files,
	.flags_part = HW_ENCODER_PART_FLAGS,
	.all_flags = TALLY_ENCODER_FLAGS_ALL,
};
