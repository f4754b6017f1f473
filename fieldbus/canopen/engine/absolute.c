// SPDX-License-Identifier: MIT
/* An absolute encoder, as the BL20's SSI module shows one. */
#include "fieldbus/canopen/engine/parts.h"

#define SSI_LENGTH_MAX 32
#define RATES 8
#define SELECTIONS 4

/* Each byte of object 5840. */
#define SELECTED_BIT 0x1fU
#define SELECTION_DIAGNOSES 0x40U
#define SELECTION_SHOWS 0x80U

/* Object 5805, beyond the bits in parts.h. */
#define SELECTED_BIT_IS_SET 0x0001U
#define SIGNAL_FAULTY 0x0002U
#define PARAMETERS_WRONG 0x0010U
#define STOPPED 0x0080U
#define AT_HIGH 0x0100U
#define FROM_HIGH 0x0400U
#define AT_LOW 0x0800U
#define FROM_LOW 0x2000U

struct encoder_frame encoder_frame(enum module_kind kind, uint32_t config)
{
	struct encoder_frame frame = {
		.checks_line = !(config >> 5 & 1),
		.trailing = config >> 8 & 0xf,
		.leading = config >> 12 & 0x7,
		.rate = config >> 16 & 0xf,
		.length = config >> 24 & 0x3f,
		.is_gray = config >> 31,
	};

	/* An EnDat encoder says what its frame is. */
	if (kind == MODULE_ENDAT)
		return (struct encoder_frame){ .is_valid = true };
	frame.is_valid = frame.rate < RATES && frame.length > frame.leading + frame.trailing &&
			 (kind != MODULE_SSI || frame.length <= SSI_LENGTH_MAX);
	return frame;
}

/* The card has taken the frame apart, and this puts its last 32 bits together again. */
static abort_code read_frame(struct node *node, struct channel channel, struct encoder_frame frame,
			     uint32_t position, uint32_t *bits)
{
	uint64_t coded = frame.is_gray ? position ^ position >> 1 : position;
	uint32_t side = 0;

	if (frame.leading + frame.trailing && module_read(node, channel, READ_SIDE_BITS, &side))
		return ABORT_HARDWARE;
	side &= (1U << (frame.leading + frame.trailing)) - 1;
	*bits = (uint64_t)(side >> frame.trailing) << (frame.length - frame.leading) |
		coded << frame.trailing | (side & ((1U << frame.trailing) - 1));
	return 0;
}

static void select_bits(uint32_t selections, uint32_t bits, struct absolute_state *state)
{
	for (unsigned int i = 0; i < SELECTIONS; i++, selections >>= 8) {
		if (!(selections & SELECTION_SHOWS) || !(bits >> (selections & SELECTED_BIT) & 1))
			continue;
		state->selected_bits |= 1U << i;
		if (selections & SELECTION_DIAGNOSES)
			state->native |= SELECTED_BIT_IS_SET;
	}
}

static uint32_t compare(const struct application_values *values, unsigned int axis,
			int32_t position)
{
	int32_t low = (int32_t)values->cam_low[axis];
	int32_t high = (int32_t)values->cam_high[axis];

	return (position > (int32_t)values->high_limit[axis] ? ABSOLUTE_OVERFLOW : 0) |
	       (position < (int32_t)values->low_limit[axis] ? ABSOLUTE_UNDERFLOW : 0) |
	       (position == high ? AT_HIGH | ABSOLUTE_HIGH_REACHED : 0) |
	       (position == low ? AT_LOW | ABSOLUTE_LOW_REACHED : 0) |
	       (position >= high ? FROM_HIGH : 0) | (position >= low ? FROM_LOW : 0);
}

abort_code absolute_read(struct node *node, unsigned int axis, struct absolute_state *state)
{
	const struct application_values *values = &node->values.modules.application;
	struct channel channel = node->setup.station->axes[axis];
	struct encoder_frame frame = encoder_frame(channel.module->kind, values->axis_config[axis]);
	uint32_t position;
	uint32_t status;
	uint32_t bits = 0;

	if (module_read(node, channel, READ_POSITION, &position) ||
	    module_read(node, channel, READ_STATUS, &status))
		return ABORT_HARDWARE;
	*state = (struct absolute_state){ .position = position + values->preset[axis] };
	state->native = compare(values, axis, (int32_t)state->position);
	if (!frame.is_valid || status & ENCODER_MISCONFIGURED) {
		state->native |= PARAMETERS_WRONG | STOPPED;
		return 0;
	}
	if (node->values.modules.process.axis_control[axis] & CONTROL_STOP)
		state->native |= STOPPED;
	else if (status & ENCODER_FAULTY)
		state->native |= SIGNAL_FAULTY;
	else if (state->position != node->health[channel.module->number - 1].positions[1])
		state->native |= status & ENCODER_BACKWARD ? ABSOLUTE_DOWN : ABSOLUTE_UP;

	if (values->status_selection[axis] && read_frame(node, channel, frame, position, &bits))
		return ABORT_HARDWARE;
	select_bits(values->status_selection[axis], bits, state);
	return 0;
}

abort_code absolute_add_flags(struct node *node, unsigned int axis, struct absolute_state *state)
{
	uint32_t flags;

	if (module_read(node, node->setup.station->axes[axis], READ_FLAGS, &flags))
		return ABORT_HARDWARE;
	state->native |= (flags & FLAG_CAM_LOW ? ABSOLUTE_LOW_REACHED : 0) |
			 (flags & FLAG_CAM_HIGH ? ABSOLUTE_HIGH_REACHED : 0);
	return 0;
}
