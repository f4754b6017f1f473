// SPDX-License-Identifier: MIT
/* The objects that counters and absolute encoders share, each with a layout of its own. */
#include "fieldbus/canopen/engine/parts.h"

/* 25 bits at 500 kbit/s. */
#define ABSOLUTE_CONFIG 0x19010000U
/* Z is the gate. The top byte names a register, which matters only in the process image. */
#define FIRST_COUNTER_CONFIG 0x20100000U
#define SECOND_COUNTER_CONFIG 0x40100000U

/* Of a counter's status. */
#define GENERALLY_ENABLED 0x01U
#define RUNNING 0x02U
#define SPECIAL_FUNCTION_ENABLED 0x04U
#define COUNTS_UP 0x10U
#define Z_IS_HIGH 0x20U

/* The sources of an object's bits, from bit 0 up. 0 leaves a bit clear. */
typedef uint32_t layout[8];

static uint32_t arrange(uint32_t bits, const layout sources)
{
	uint32_t value = 0;

	for (unsigned int bit = 0; bit < 8; bit++)
		if (bits & sources[bit])
			value |= 1U << bit;
	return value;
}

static struct channel channel_of(const struct node *node, struct entry entry)
{
	return node->setup.station->axes[entry.slot];
}

static bool is_absolute(const struct node *node, struct entry entry)
{
	return module_is_absolute(channel_of(node, entry).module);
}

static abort_code read_arranged(struct node *node, struct entry entry, enum reading reading,
				const layout sources, uint32_t *value)
{
	abort_code code = module_read(node, channel_of(node, entry), reading, value);

	*value = arrange(*value, sources);
	return code;
}

static abort_code read_absolute(struct node *node, struct entry entry, const layout sources,
				uint32_t *value)
{
	struct absolute_state state = { 0 };
	abort_code code = absolute_read(node, entry.slot, &state);

	*value = arrange(state.native, sources);
	return code;
}

uint32_t axis_config(const struct node *node, struct entry entry)
{
	if (is_absolute(node, entry))
		return ABSOLUTE_CONFIG;
	return channel_of(node, entry).unit ? SECOND_COUNTER_CONFIG : FIRST_COUNTER_CONFIG;
}

abort_code get_axis_status(struct node *node, struct entry entry, uint32_t *value)
{
	static const layout absolute = { [6] = ABSOLUTE_DOWN, [7] = ABSOLUTE_UP };
	static const layout counter = { RUNNING,  Z_IS_HIGH,  GENERALLY_ENABLED,
					STATUS_D, STATUS_DBP, SPECIAL_FUNCTION_ENABLED,
					COUNTS_UP };
	abort_code code;

	if (is_absolute(node, entry))
		return read_absolute(node, entry, absolute, value);
	code = read_arranged(node, entry, READ_STATUS, counter, value);
	/* Bit 7 says down, and is the opposite of bit 6. */
	*value |= (~*value & 0x40) << 1;
	return code;
}

abort_code get_native_status(struct node *node, struct entry entry, uint32_t *value)
{
	struct absolute_state state;
	uint32_t flags;

	if (is_absolute(node, entry)) {
		if (absolute_read(node, entry.slot, &state) ||
		    absolute_add_flags(node, entry.slot, &state))
			return ABORT_HARDWARE;
		*value = state.native;
		return 0;
	}
	if (module_read(node, channel_of(node, entry), READ_STATUS, value) ||
	    module_read(node, channel_of(node, entry), READ_FLAGS, &flags))
		return ABORT_HARDWARE;
	*value = (*value & 0xff) | flags << 8;
	return 0;
}

abort_code get_axis_flags(struct node *node, struct entry entry, uint32_t *value)
{
	static const layout absolute = { [3] = ABSOLUTE_HIGH_REACHED,
					 ABSOLUTE_LOW_REACHED,
					 ABSOLUTE_OVERFLOW,
					 ABSOLUTE_UNDERFLOW };
	static const layout counter = { FLAG_MEASURING_FAILED, FLAG_SPECIAL_FUNCTION,
					FLAG_RETRIGGERED,      FLAG_CAM_LOW,
					FLAG_CAM_HIGH,	       FLAG_OVERFLOW,
					FLAG_UNDERFLOW,	       FLAG_ZERO };
	abort_code code;

	if (!is_absolute(node, entry))
		return read_arranged(node, entry, READ_FLAGS, counter, value);
	code = get_native_status(node, entry, value);
	*value = arrange(*value, absolute);
	return code;
}

abort_code clear_axis_flags(struct node *node, struct entry entry, UNUSED uint32_t value)
{
	return module_act(node, channel_of(node, entry), ACT_CLEAR_FLAGS, UINT32_MAX);
}

abort_code get_axis_diagnosis(struct node *node, struct entry entry, uint32_t *value)
{
	static const layout limits = { [4] = FLAG_OVERFLOW, FLAG_UNDERFLOW };
	struct absolute_state state = { 0 };
	uint32_t passed;
	abort_code code;

	if (is_absolute(node, entry)) {
		code = absolute_read(node, entry.slot, &state);
		*value = state.native & ABSOLUTE_DIAGNOSIS;
		return code;
	}
	if (module_read(node, channel_of(node, entry), READ_DIAGNOSIS, value) ||
	    read_arranged(node, entry, READ_FLAGS, limits, &passed))
		return ABORT_HARDWARE;
	*value |= passed;
	return 0;
}

abort_code get_optional_status(struct node *node, struct entry entry, uint32_t *value)
{
	static const layout counter = { STATUS_D, STATUS_DBP };
	struct absolute_state state = { 0 };
	abort_code code;

	if (!is_absolute(node, entry))
		return read_arranged(node, entry, READ_STATUS, counter, value);
	code = absolute_read(node, entry.slot, &state);
	*value = state.selected_bits;
	return code;
}

abort_code get_area_state(struct node *node, struct entry entry, uint32_t *value)
{
	static const layout absolute = { [1] = ABSOLUTE_OVERFLOW, ABSOLUTE_UNDERFLOW };
	static const layout counter = { [1] = FLAG_OVERFLOW, FLAG_UNDERFLOW };

	if (is_absolute(node, entry))
		return read_absolute(node, entry, absolute, value);
	return read_arranged(node, entry, READ_FLAGS, counter, value);
}

abort_code get_measurement(struct node *node, struct entry entry, uint32_t *value)
{
	if (is_absolute(node, entry))
		return 0;
	return module_read(node, channel_of(node, entry), READ_MEASUREMENT, value);
}

abort_code get_latch(struct node *node, struct entry entry, uint32_t *value)
{
	if (is_absolute(node, entry))
		return 0;
	return module_read(node, channel_of(node, entry), READ_LATCH, value);
}

abort_code get_position(struct node *node, struct entry entry, uint32_t *value)
{
	abort_code code = module_read(node, channel_of(node, entry), READ_POSITION, value);

	if (is_absolute(node, entry))
		*value += node->values.modules.application.preset[entry.slot];
	return code;
}

/* For an absolute encoder the preset is an offset, and only needs keeping. */
abort_code set_preset(struct node *node, struct entry entry, UNUSED uint32_t value)
{
	if (!is_absolute(node, entry))
		node->pending_loads |= 1U << entry.slot;
	return 0;
}

abort_code get_cam_state(struct node *node, struct entry entry, uint32_t *value)
{
	const struct application_values *values = &node->values.modules.application;
	unsigned int axis = entry.slot;
	bool is_inside = false;
	abort_code code = 0;

	if (values->cam_enable[axis] & 1 && is_absolute(node, entry)) {
		code = get_position(node, entry, value);
		is_inside = (int32_t)*value >= (int32_t)values->cam_low[axis] &&
			    (int32_t)*value < (int32_t)values->cam_high[axis];
	} else if (values->cam_enable[axis] & 1) {
		code = module_read(node, channel_of(node, entry), READ_STATUS, value);
		is_inside = *value & STATUS_DBP;
	}
	*value = is_inside ^ (values->cam_polarity[axis] & 1);
	return code;
}
