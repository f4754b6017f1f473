/* SPDX-License-Identifier: GPL-2.0-only */
/* What the parts of the driver that serve a counter share. */
#ifndef TALLY_COUNTER_H
#define TALLY_COUNTER_H

#include <linux/cleanup.h>
#include <linux/counter.h>

#include "tally.h"

enum { TALLY_INPUT_A, TALLY_INPUT_B, TALLY_INPUT_Z, TALLY_INPUTS };

/* The counts are the counters, and then the absolute encoders. */
static inline struct tally_channel *tally_counter_at(struct counter_device *counter,
						     unsigned int index)
{
	const struct tally_card *card = *(struct tally_card **)counter_priv(counter);
	unsigned int counters = card->num_of_kind[TALLY_KIND_COUNTER];

	return index < counters ? card->by_kind[TALLY_KIND_COUNTER][index] :
				  tally_find_channel(card, TALLY_KIND_ENCODER, index - counters);
}

static inline int tally_counter_status(struct tally_channel *channel, u64 *status)
{
	return tally_read(channel->card, channel->base + REG_COUNTER_STATE, status);
}

static inline struct tally_event tally_latest(struct tally_channel *channel)
{
	struct tally_event event;

	scoped_guard(spinlock_irqsave, &channel->card->lock)
		event = channel->latest;

	return event;
}

/* The callbacks are not told which component they serve, so each needs its own. */
#define TALLY_READER(_name, _bits, _expression)					\
static int tally_##_name##_read(struct counter_device *counter,			\
				struct counter_count *count, u##_bits value[1])	\
{										\
	struct tally_channel *channel = tally_counter_at(counter, count->id);	\
										\
	value[0] = (_expression);						\
	return 0;								\
}

#define TALLY_WRITER(_name, _bits, _set, _id)					\
static int tally_##_name##_write(struct counter_device *counter,		\
				 struct counter_count *count, u##_bits value)	\
{										\
	return _set(tally_counter_at(counter, count->id), _id, value);		\
}

/* counter-count.c, counter-signal.c */
void tally_count_describe(struct counter_count *count);
int tally_count_read(struct counter_device *counter, struct counter_count *count, u64 *value);
int tally_count_write(struct counter_device *counter, struct counter_count *count, u64 value);
void tally_signal_describe(struct counter_signal *signal);
int tally_signal_read(struct counter_device *counter, struct counter_signal *signal,
		      enum counter_signal_level *level);

/* counter-encoder.c */
void tally_encoder_count_describe(struct counter_count *count);
int tally_encoder_count_write(struct tally_channel *channel, u64 value);

/* params-counter.c, params-outputs.c */
extern const u8 tally_counter_pins[TALLY_NEAR_SIGNALS];
void tally_outputs_encode(struct tally_channel *channel);

/* measure.c, velocity.c */
void tally_measure_encode(struct tally_channel *channel, u32 input_a);
int tally_read_measurement(struct tally_channel *channel, u32 offset, s64 *value);
int tally_read_velocity(struct tally_channel *channel, u32 offset, s64 *value);
int tally_read_hertz(struct tally_channel *channel, unsigned int input, u64 *hertz);

#endif /* TALLY_COUNTER_H */
