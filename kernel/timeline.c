// SPDX-License-Identifier: GPL-2.0-only
/*
 * Card time to host time. What is converted has already happened, so it always lies between two
 * readings of both clocks. Interpolating follows any drift, and never runs backwards.
 */
#include <linux/ktime.h>

#include "tally.h"
#include "timeline.h"

/* The quickest of these was the least disturbed. */
#define TALLY_READINGS	3

static s64 tally_host_now(clockid_t clock)
{
	return clock == CLOCK_MONOTONIC_RAW ? ktime_get_raw_ns() : ktime_get_ns();
}

static s64 tally_host_offset(clockid_t clock)
{
	switch (clock) {
	case CLOCK_REALTIME:
	case CLOCK_REALTIME_COARSE:
		return ktime_mono_to_any(0, TK_OFFS_REAL);
	case CLOCK_BOOTTIME:
		return ktime_mono_to_any(0, TK_OFFS_BOOT);
	case CLOCK_TAI:
		return ktime_mono_to_any(0, TK_OFFS_TAI);
	default:
		return 0;
	}
}

static void tally_read_both(const struct tally_timeline *line, u64 *ticks, s64 *ns)
{
	s64 quickest = S64_MAX;

	for (unsigned int i = 0; i < TALLY_READINGS; i++) {
		s64 before = tally_host_now(line->clock);
		u64 card_time = tally_read64(line->card, REG_SYSTEM_CARD_TIME);
		s64 took = tally_host_now(line->clock) - before;

		if (took < quickest) {
			quickest = took;
			*ticks = card_time;
			/* The card takes its time half-way through the first of two reads. */
			*ns = before + took / 4;
		}
	}
}

void tally_timeline_start(struct tally_timeline *line, struct tally_card *card, clockid_t clock)
{
	line->card = card;
	line->clock = clock;
	line->offset = tally_host_offset(clock);
	line->slope = div_u64((u64)NSEC_PER_SEC << TALLY_SLOPE_SHIFT, card->clock_hz);
	tally_read_both(line, &line->ticks, &line->ns);
}

void tally_timeline_extend(struct tally_timeline *line)
{
	u64 ticks = 0;
	s64 ns = 0;

	tally_read_both(line, &ticks, &ns);
	/* A card that was reset, or is gone, has no time to offer. */
	if (ticks <= line->ticks || ticks == U64_MAX)
		return;

	if (div64_u64(ns - line->ns, ticks - line->ticks) <= U32_MAX)
		line->slope = mul_u64_u64_div_u64(ns - line->ns, BIT_ULL(TALLY_SLOPE_SHIFT),
						  ticks - line->ticks);
	line->ticks = ticks;
	line->ns = ns;
	line->offset = tally_host_offset(line->clock);
}
