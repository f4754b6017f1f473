/* SPDX-License-Identifier: GPL-2.0-only */
/* From the card's measurements to billionths of the user's units. */
#ifndef TALLY_MEASURE_H
#define TALLY_MEASURE_H

#include "tally.h"

#define TALLY_FACTORS	5

/* A fraction too large for any integer type. Factors that are 0 are left out. */
struct tally_ratio {
	u32 above[TALLY_FACTORS];
	u32 below[TALLY_FACTORS];
};

struct tally_meter_scale {
	struct tally_ratio ratio;
	bool is_fraction;
};

struct tally_meter_scale tally_meter_scale(const struct tally_channel *channel);
s64 tally_measurement(const struct tally_meter_scale *scale, u64 reading);

u64 tally_standstill_ticks(struct tally_channel *channel);
s64 tally_velocity(u32 clock_hz, u64 travel, u64 age, u64 standstill);
u64 tally_velocity_lifetime(u64 travel, u64 standstill);

#endif /* TALLY_MEASURE_H */
