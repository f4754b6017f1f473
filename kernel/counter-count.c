// SPDX-License-Identifier: GPL-2.0-only
/* The components of a count. No read callback sleeps. */
#include <linux/cleanup.h>

#include "counter.h"

static const u32 tally_count_modes[] = {
	[TALLY_COUNT_MODULO_N] = COUNTER_COUNT_MODE_MODULO_N,
	[TALLY_COUNT_NORMAL] = COUNTER_COUNT_MODE_NORMAL,
	[TALLY_COUNT_RANGE_LIMIT] = COUNTER_COUNT_MODE_RANGE_LIMIT,
	[TALLY_COUNT_NON_RECYCLE] = COUNTER_COUNT_MODE_NON_RECYCLE,
};

int tally_count_read(struct counter_device *counter, struct counter_count *count, u64 *value)
{
	struct tally_channel *channel = tally_counter_at(counter, count->id);

	return tally_read_register(channel, channel->kind == TALLY_KIND_ENCODER ?
				   REG_ENCODER_POSITION : REG_COUNTER_POSITION, (s64 *)value);
}

int tally_count_write(struct counter_device *counter, struct counter_count *count, u64 value)
{
	struct tally_channel *channel = tally_counter_at(counter, count->id);
	struct tally_card *card = channel->card;
	s64 within;

	if (channel->kind == TALLY_KIND_ENCODER)
		return tally_encoder_count_write(channel, value);

	guard(mutex)(&card->edit_lock);

	within = clamp_t(s64, value, tally_staged(channel, REG_COUNTER_LOW_LIMIT),
			 tally_staged(channel, REG_COUNTER_HIGH_LIMIT));
	if (within != value && !tally_param_get(channel, TALLY_COUNTER_LOAD_RULE))
		return -ERANGE;

	tally_write64(card, channel->base + REG_COUNTER_LOAD_VALUE, within);
	tally_write32(card, channel->base + REG_COUNTER_ACTION, REG_COUNTER_ACTION_LOAD);

	return tally_answers(card) ? 0 : -ENODEV;
}

static int tally_capture_read(struct counter_device *counter, struct counter_count *count,
			      u64 *value)
{
	return tally_read_register(tally_counter_at(counter, count->id), REG_COUNTER_LATCHED,
				   (s64 *)value);
}

TALLY_READER(floor, 64, tally_param_get(channel, TALLY_COUNTER_LOW_LIMIT))
TALLY_WRITER(floor, 64, tally_param_set, TALLY_COUNTER_LOW_LIMIT)
TALLY_READER(ceiling, 64, tally_param_get(channel, TALLY_COUNTER_HIGH_LIMIT))
TALLY_WRITER(ceiling, 64, tally_param_set, TALLY_COUNTER_HIGH_LIMIT)
TALLY_READER(enable, 8, tally_param_get(channel, TALLY_COUNTER_ENABLE))
TALLY_WRITER(enable, 8, tally_param_set, TALLY_COUNTER_ENABLE)
TALLY_READER(filter, 64, tally_param_get(channel, TALLY_COUNTER_FILTER))
TALLY_WRITER(filter, 64, tally_param_set, TALLY_COUNTER_FILTER)
TALLY_READER(compare0, 64, tally_param_get(channel, TALLY_COUNTER_COMPARE0))
TALLY_WRITER(compare0, 64, tally_param_set, TALLY_COUNTER_COMPARE0)
TALLY_READER(compare1, 64, tally_param_get(channel, TALLY_COUNTER_COMPARE1))
TALLY_WRITER(compare1, 64, tally_param_set, TALLY_COUNTER_COMPARE1)
TALLY_READER(preset_enable, 8, tally_param_get(channel, TALLY_COUNTER_SYNC_ENABLE))
TALLY_WRITER(preset_enable, 8, tally_param_set, TALLY_COUNTER_SYNC_ENABLE)
TALLY_READER(preset, 64, tally_staged(channel, REG_COUNTER_PRESET))
TALLY_READER(compare0_enable, 8, tally_param_has(channel, TALLY_COUNTER_COMPARE0))
TALLY_WRITER(compare0_enable, 8, tally_param_enable, TALLY_COUNTER_COMPARE0)
TALLY_READER(compare1_enable, 8, tally_param_has(channel, TALLY_COUNTER_COMPARE1))
TALLY_WRITER(compare1_enable, 8, tally_param_enable, TALLY_COUNTER_COMPARE1)
TALLY_READER(event_type, 64, tally_latest(channel).type)
TALLY_READER(event_time, 64, tally_latest(channel).time)
TALLY_READER(event_position, 64, tally_latest(channel).position)
TALLY_READER(event_sequence, 64, tally_latest(channel).sequence)

/* It reads back as it is in force, so one that would be clamped is refused. */
static int tally_preset_write(struct counter_device *counter, struct counter_count *count,
			      u64 value)
{
	struct tally_channel *channel = tally_counter_at(counter, count->id);

	if ((s64)value < (s64)tally_staged(channel, REG_COUNTER_LOW_LIMIT) ||
	    (s64)value > (s64)tally_staged(channel, REG_COUNTER_HIGH_LIMIT))
		return -ERANGE;

	return tally_param_set(channel, TALLY_COUNTER_PRESET, value);
}

static int tally_count_mode_read(struct counter_device *counter, struct counter_count *count,
				 u32 *mode)
{
	*mode = tally_count_modes[tally_param_get(tally_counter_at(counter, count->id),
						  TALLY_COUNTER_COUNT_MODE)];

	return 0;
}

static int tally_count_mode_write(struct counter_device *counter, struct counter_count *count,
				  u32 mode)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(tally_count_modes); i++)
		if (tally_count_modes[i] == mode)
			return tally_param_set(tally_counter_at(counter, count->id),
					       TALLY_COUNTER_COUNT_MODE, i);

	return -EINVAL;
}

static int tally_direction_read(struct counter_device *counter, struct counter_count *count,
				u32 *direction)
{
	u64 state;
	int ret;

	ret = tally_counter_status(tally_counter_at(counter, count->id), &state);
	*direction = state & BIT(TALLY_COUNTER_STATUS_BACKWARD) ? COUNTER_COUNT_DIRECTION_BACKWARD :
								  COUNTER_COUNT_DIRECTION_FORWARD;

	return ret;
}

static int tally_flags_read(struct counter_device *counter, struct counter_count *count, u64 *flags)
{
	return tally_read_flags(tally_counter_at(counter, count->id), flags);
}

static int tally_flags_write(struct counter_device *counter, struct counter_count *count, u64 flags)
{
	return tally_clear_flags(tally_counter_at(counter, count->id), flags);
}

static DEFINE_COUNTER_AVAILABLE(tally_count_modes_available, tally_count_modes);

#define TALLY_COMP(_kind, _name) \
	COUNTER_COMP_COUNT_##_kind(#_name, tally_##_name##_read, tally_##_name##_write)

/* A watch names a component by its place here, so new ones go last. */
static struct counter_comp tally_count_ext[] = {
	COUNTER_COMP_FLOOR(tally_floor_read, tally_floor_write),
	COUNTER_COMP_CEILING(tally_ceiling_read, tally_ceiling_write),
	COUNTER_COMP_COUNT_MODE(tally_count_mode_read, tally_count_mode_write,
				tally_count_modes_available),
	COUNTER_COMP_ENABLE(tally_enable_read, tally_enable_write),
	COUNTER_COMP_DIRECTION(tally_direction_read),
	COUNTER_COMP_COUNT_U64("spike_filter_ns", tally_filter_read, tally_filter_write),
	TALLY_COMP(U64, compare0),
	TALLY_COMP(U64, compare1),
	TALLY_COMP(BOOL, compare0_enable),
	TALLY_COMP(BOOL, compare1_enable),
	TALLY_COMP(U64, flags),
	COUNTER_COMP_COUNT_U64("event_type", tally_event_type_read, NULL),
	COUNTER_COMP_COUNT_U64("event_time", tally_event_time_read, NULL),
	COUNTER_COMP_COUNT_U64("event_position", tally_event_position_read, NULL),
	COUNTER_COMP_COUNT_U64("event_sequence", tally_event_sequence_read, NULL),
	COUNTER_COMP_PRESET(tally_preset_read, tally_preset_write),
	COUNTER_COMP_PRESET_ENABLE(tally_preset_enable_read, tally_preset_enable_write),
	COUNTER_COMP_CAPTURE(tally_capture_read, NULL),
};

void tally_count_describe(struct counter_count *count)
{
	count->ext = tally_count_ext;
	count->num_ext = ARRAY_SIZE(tally_count_ext);
}
