// SPDX-License-Identifier: GPL-2.0-only
/* A timer: a signal that switches at given card times. */
#include "tally.h"

static const struct tally_param_rule tally_timer_rules[] = {
	[TALLY_TIMER_ON_AT] = { "on_at", .max = S64_MAX, .optional = true },
	[TALLY_TIMER_OFF_AT] = { "off_at", .max = S64_MAX, .optional = true },
};

static const char *const tally_timer_signals[][2] = { { "timer", ".out" } };

static const struct tally_reading tally_timer_readings[] = {
	{ "level", TALLY_TEXT_NUMBER, tally_read_register, REG_TIMER_LINE },
	{ }
};

static u64 tally_timer_time(const struct tally_channel *ch, unsigned int id)
{
	return tally_draft_has(ch, id) ? tally_draft(ch, id) : U64_MAX;
}

/* Early enough for a pin to switch on the very tick. */
static u64 tally_timer_mark(u64 time)
{
	return time == U64_MAX ? time : time - min_t(u64, time, HW_TIMED_LATENCY_TICKS);
}

static void tally_timer_encode(struct tally_channel *ch)
{
	u64 on = tally_timer_time(ch, TALLY_TIMER_ON_AT);
	u64 off = tally_timer_time(ch, TALLY_TIMER_OFF_AT);

	if (on == off && on != U64_MAX)
		tally_refuse(ch, TALLY_TIMER_OFF_AT, -EINVAL, "is the same time as on-at");

	tally_stage(ch, REG_TIMER_FIRST, tally_timer_mark(on));
	tally_stage(ch, REG_TIMER_SECOND, tally_timer_mark(off));
	tally_stage(ch, REG_TIMER_STARTS_HIGH, off < on);
}

const struct tally_channel_type tally_timer_type = {
	.name = "timer",
	.rules = tally_timer_rules,
	.num_rules = ARRAY_SIZE(tally_timer_rules),
	.encode = tally_timer_encode,
	.signals = tally_timer_signals,
	.num_lines = 1,
	.num_signals = 1,
	.readings = tally_timer_readings,
};
