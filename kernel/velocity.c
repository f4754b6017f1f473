// SPDX-License-Identifier: GPL-2.0-only
/* A counter's velocity, from its latest travel and the time since its last count. */
#include <linux/bitfield.h>
#include <linux/units.h>

#include "counter.h"
#include "measure.h"

#define TALLY_STANDSTILL_NS	(100LL * NSEC_PER_SEC)

u64 tally_standstill_ticks(struct tally_channel *ch)
{
	return tally_ns_to_ticks(ch->card, tally_param_has(ch, TALLY_COUNTER_TIMEOUT) ?
					   tally_param_get(ch, TALLY_COUNTER_TIMEOUT) :
					   TALLY_STANDSTILL_NS);
}

/* In billionths of a count a second. It is 0 for what the card cannot have measured. */
s64 tally_velocity(u32 clock_hz, u64 travel, u64 age, u64 standstill)
{
	s32 distance = sign_extend32(FIELD_GET(REG_VELOCITY_TRAVEL_DISTANCE, travel), 23);
	u64 ticks = FIELD_GET(REG_VELOCITY_TRAVEL_TICKS, travel);
	u64 clock = (u64)clock_hz * NANO;
	u32 counts = abs(distance);
	u64 speed;

	if (!counts || counts > ticks || age >= standstill)
		return 0;

	/* Any faster, and there would have been another count by now. */
	if (age * counts > ticks)
		speed = div64_u64(clock, age);
	else
		speed = mul_u64_u64_div_u64(counts, clock, ticks);

	return distance < 0 ? -speed : speed;
}

/* Below this age, tally_velocity() is what it was at the count. */
u64 tally_velocity_lifetime(u64 travel, u64 standstill)
{
	u32 counts = abs(sign_extend32(FIELD_GET(REG_VELOCITY_TRAVEL_DISTANCE, travel), 23));
	u64 ticks = FIELD_GET(REG_VELOCITY_TRAVEL_TICKS, travel);

	return counts ? min(div_u64(ticks, counts) + 1, standstill) : U64_MAX;
}

int tally_read_velocity(struct tally_channel *ch, u32 offset, s64 *value)
{
	u64 travel, age;
	int ret;

	ret = tally_read(ch->card, ch->base + offset + REG_VELOCITY_TRAVEL, &travel) ?:
	      tally_read(ch->card, ch->base + offset + REG_VELOCITY_AGE, &age);
	if (!ret)
		*value = tally_velocity(ch->card->clock_hz, travel, age,
					tally_standstill_ticks(ch));

	return ret;
}
