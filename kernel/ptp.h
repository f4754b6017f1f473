/* SPDX-License-Identifier: GPL-2.0-only */
/* What the two halves of the PTP clock share. */
#ifndef TALLY_PTP_H
#define TALLY_PTP_H

#include <linux/ptp_clock_kernel.h>

#include "tally.h"

/* Bits of fraction in nanoseconds and in ticks. */
#define TALLY_PTP_SHIFT	32

/**
 * struct tally_ptp_line - the clock's time, as a function of card time
 * @ticks: a card time
 * @ns: the clock's time then
 * @fraction: and the rest of it, so that steering loses nothing
 * @slope: nanoseconds a tick, with a fraction
 */
struct tally_ptp_line {
	u64 ticks;
	s64 ns;
	u32 fraction;
	u64 slope;
};

/**
 * struct tally_ptp_pulses - the periodic output, in the clock's nanoseconds
 * @start: of the first pulse
 * @period: 0 while it is off
 * @width: of each pulse
 * @pin: the io pin that shows it, or NULL
 */
struct tally_ptp_pulses {
	s64 start;
	u64 period;
	u64 width;
	struct tally_channel *pin;
};

/**
 * struct tally_ptp - a card's PTP hardware clock
 * @info: for the PTP core
 * @pins: likewise
 * @clock: the core's device
 * @block: the card's clock block
 * @lock: guards what follows; taken before the card's edit_lock
 * @line: the time
 * @pulses: the periodic output
 * @edges: the io pins' edges that are timestamped, as in the register
 * @stamp_index: for each io pin, the index under which that is reported
 */
struct tally_ptp {
	struct ptp_clock_info info;
	struct ptp_pin_desc pins[TALLY_MAX_CHANNELS];
	struct ptp_clock *clock;
	struct tally_channel *block;
	struct mutex lock; /* see above */
	struct tally_ptp_line line;
	struct tally_ptp_pulses pulses;
	u32 edges;
	u8 stamp_index[TALLY_MAX_CHANNELS];
};

#define to_tally_ptp(_info) container_of(_info, struct tally_ptp, info)

/* ptp.c; under &tally_ptp.lock */
s64 tally_ptp_time_at(const struct tally_ptp *ptp, u64 ticks);
int tally_ptp_catch_up(struct tally_ptp *ptp);

/* ptp-pins.c */
void tally_ptp_describe_pins(struct tally_ptp *ptp);
void tally_ptp_follow(struct tally_ptp *ptp, s64 step);

#endif /* TALLY_PTP_H */
