/* SPDX-License-Identifier: GPL-2.0-only */
/* What the parts of the driver that serve a counter share. */
#ifndef TALLY_COUNTER_H
#define TALLY_COUNTER_H

#include <linux/counter.h>

#include "tally.h"

enum { TALLY_INPUT_A, TALLY_INPUT_B, TALLY_INPUT_Z, TALLY_INPUTS };

static inline struct tally_channel *tally_counter_at(struct counter_device *counter,
						     unsigned int index)
{
	return tally_find_channel(*(struct tally_card **)counter_priv(counter), TALLY_KIND_COUNTER,
				  index);
}

static inline int tally_counter_status(struct tally_channel *channel, u64 *status)
{
	return tally_read(channel->card, channel->base + REG_COUNTER_STATE, status);
}

/* counter-count.c, counter-signal.c */
void tally_count_describe(struct counter_count *count);
int tally_count_read(struct counter_device *counter, struct counter_count *count, u64 *value);
int tally_count_write(struct counter_device *counter, struct counter_count *count, u64 value);
void tally_signal_describe(struct counter_signal *signal);
int tally_signal_read(struct counter_device *counter, struct counter_signal *signal,
		      enum counter_signal_level *level);

/* params-counter.c, params-outputs.c */
extern const u8 tally_counter_pins[TALLY_NEAR_SIGNALS];
void tally_outputs_encode(struct tally_channel *channel);

/* measure.c */
void tally_measure_encode(struct tally_channel *channel, u32 input_a);
int tally_read_measurement(struct tally_channel *channel, u32 offset, s64 *value);
int tally_read_velocity(struct tally_channel *channel, u32 offset, s64 *value);
int tally_read_hertz(struct tally_channel *channel, unsigned int input, u64 *hertz);

#endif /* TALLY_COUNTER_H */
