/* SPDX-License-Identifier: GPL-2.0-only */
/* Turns a rising series of card times into the time of a host clock. */
#ifndef TALLY_TIMELINE_H
#define TALLY_TIMELINE_H

#include <linux/math64.h>
#include <linux/types.h>

#define TALLY_SLOPE_SHIFT	32

struct tally_card;

/**
 * struct tally_timeline - the line between the last two readings of both clocks
 * @card: the card
 * @clock: the host clock
 * @ticks: card time at the later reading
 * @ns: monotonic time, raw or not, at the later reading
 * @offset: from @ns to @clock
 * @slope: nanoseconds a tick, with TALLY_SLOPE_SHIFT bits of fraction
 */
struct tally_timeline {
	struct tally_card *card;
	clockid_t clock;
	u64 ticks;
	s64 ns;
	s64 offset;
	u64 slope;
};

void tally_timeline_start(struct tally_timeline *line, struct tally_card *card, clockid_t clock);
void tally_timeline_extend(struct tally_timeline *line);

/* For a card time that is not after the later reading. */
static inline s64 tally_timeline_at(const struct tally_timeline *line, u64 ticks)
{
	return line->ns + line->offset -
	       mul_u64_u64_shr(line->ticks - ticks, line->slope, TALLY_SLOPE_SHIFT);
}

static inline s64 tally_timeline_convert(struct tally_timeline *line, u64 ticks)
{
	if (unlikely(ticks > line->ticks)) {
		tally_timeline_extend(line);
		ticks = min(ticks, line->ticks);
	}

	return tally_timeline_at(line, ticks);
}

#endif /* TALLY_TIMELINE_H */
