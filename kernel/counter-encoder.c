// SPDX-License-Identifier: GPL-2.0-only
/* The components of an absolute encoder's count. No read callback sleeps. */
#include <linux/iopoll.h>

#include "counter.h"
#include "encoder.h"

#define TALLY_PRESET_POLL_US	200
#define TALLY_PRESET_WAIT_US	(200 * USEC_PER_MSEC)

int tally_encoder_count_write(struct tally_channel *channel, u64 value)
{
	u32 status;
	int ret;

	ret = tally_encoder_preset(channel, value);
	if (ret)
		return ret;

	/* A new offset may need a new frame. If none comes soon, "valid" says so. */
	read_poll_timeout(tally_read32, status, status & BIT(TALLY_ENCODER_STATUS_VALID),
			  TALLY_PRESET_POLL_US, TALLY_PRESET_WAIT_US, false, channel->card,
			  channel->base + REG_ENCODER_STATE);

	return 0;
}

static int tally_status_read(struct counter_device *counter, struct counter_count *count,
			     u64 *status)
{
	return tally_read_register(tally_counter_at(counter, count->id), REG_ENCODER_STATE,
				   (s64 *)status);
}

static int tally_valid_read(struct counter_device *counter, struct counter_count *count, u8 *valid)
{
	u64 status;
	int ret = tally_status_read(counter, count, &status);

	*valid = !!(status & BIT(TALLY_ENCODER_STATUS_VALID));

	return ret;
}

static int tally_direction_read(struct counter_device *counter, struct counter_count *count,
				u32 *direction)
{
	u64 status;
	int ret = tally_status_read(counter, count, &status);

	*direction = status & BIT(TALLY_ENCODER_STATUS_BACKWARD) ?
		     COUNTER_COUNT_DIRECTION_BACKWARD : COUNTER_COUNT_DIRECTION_FORWARD;

	return ret;
}

static int tally_capture_read(struct counter_device *counter, struct counter_count *count,
			      u64 *value)
{
	return tally_read_register(tally_counter_at(counter, count->id), REG_ENCODER_LATCHED,
				   (s64 *)value);
}

TALLY_READER(event_type, 64, tally_latest(channel).type)
TALLY_READER(event_time, 64, tally_latest(channel).time)
TALLY_READER(event_position, 64, tally_latest(channel).position)
TALLY_READER(event_sequence, 64, tally_latest(channel).sequence)

/* A watch names a component by its place here, so new ones go last. */
static struct counter_comp tally_encoder_ext[] = {
	COUNTER_COMP_COUNT_BOOL("valid", tally_valid_read, NULL),
	COUNTER_COMP_COUNT_U64("status", tally_status_read, NULL),
	COUNTER_COMP_DIRECTION(tally_direction_read),
	COUNTER_COMP_CAPTURE(tally_capture_read, NULL),
	COUNTER_COMP_COUNT_U64("event_type", tally_event_type_read, NULL),
	COUNTER_COMP_COUNT_U64("event_time", tally_event_time_read, NULL),
	COUNTER_COMP_COUNT_U64("event_position", tally_event_position_read, NULL),
	COUNTER_COMP_COUNT_U64("event_sequence", tally_event_sequence_read, NULL),
};

void tally_encoder_count_describe(struct counter_count *count)
{
	/* Every count must have a function, and none is meant for an absolute position. */
	static const enum counter_function function = COUNTER_FUNCTION_INCREASE;

	count->functions_list = &function;
	count->num_functions = 1;
	count->ext = tally_encoder_ext;
	count->num_ext = ARRAY_SIZE(tally_encoder_ext);
}
