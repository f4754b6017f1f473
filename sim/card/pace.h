/* SPDX-License-Identifier: MIT */
/* Holds card time to the wall clock, as far as the host is fast enough. */
#ifndef SIM_PACE_H
#define SIM_PACE_H

#include <stdint.h>

struct pace {
	uint32_t clock_hz;
	uint64_t origin_ticks;
	uint64_t origin_ns; /* when tick 0 was due */
	uint64_t next_report_ns;
	uint64_t lost_ns;
};

void pace_start(struct pace *pace, uint32_t clock_hz, uint64_t ticks, uint64_t now_ns);

/*
 * How late the simulation is after so many ticks, or if negative, how early. A short delay is
 * made up later. A long one is written off, and reported on standard error.
 */
int64_t pace_lag_ns(struct pace *pace, uint64_t ticks, uint64_t now_ns);

#endif
