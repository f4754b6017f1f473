// SPDX-License-Identifier: MIT
#include "card/pace.h"

#include <err.h>

#include "common/util.h"

#define MAX_LAG_NS 500000000
#define REPORT_INTERVAL_NS (10 * NS_PER_S)

void pace_start(struct pace *pace, uint32_t clock_hz, uint64_t ticks, uint64_t now_ns)
{
	*pace = (struct pace){ .clock_hz = clock_hz, .origin_ticks = ticks, .origin_ns = now_ns };
}

int64_t pace_lag_ns(struct pace *pace, uint64_t ticks, uint64_t now_ns)
{
	uint64_t card_ns = (uint128)(ticks - pace->origin_ticks) * NS_PER_S / pace->clock_hz;
	int64_t lag = (int64_t)(now_ns - pace->origin_ns - card_ns);

	if (lag <= MAX_LAG_NS)
		return lag;

	pace->origin_ns += lag - MAX_LAG_NS;
	pace->lost_ns += lag - MAX_LAG_NS;
	if (now_ns >= pace->next_report_ns) {
		double wall_s = (double)(card_ns + pace->lost_ns + MAX_LAG_NS) / NS_PER_S;

		warnx("behind the wall clock by %.1f s after %.1f s: %.0f of %u ticks a second",
		      (double)(pace->lost_ns + MAX_LAG_NS) / NS_PER_S, wall_s,
		      (double)(ticks - pace->origin_ticks) / wall_s, pace->clock_hz);
		pace->next_report_ns = now_ns + REPORT_INTERVAL_NS;
	}
	return MAX_LAG_NS;
}
