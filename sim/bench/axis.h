/* SPDX-License-Identifier: MIT */
/* A carriage on the card's pins. It is known by the counter that its encoder feeds. */
#ifndef SIM_AXIS_H
#define SIM_AXIS_H

#include "bench/carriage.h"
#include "bench/request.h"

/* The axis reads the pins before AXIS_A, and drives the others. */
enum axis_pin {
	AXIS_FORWARD,
	AXIS_BACKWARD,
	AXIS_FAST,
	AXIS_A,
	AXIS_B,
	AXIS_MARK,
	AXIS_FORWARD_SWITCH,
	AXIS_BACKWARD_SWITCH,
	AXIS_PINS
};

struct axis {
	struct job job;
	struct carriage carriage;
	struct pin *pins[AXIS_PINS];
	const struct pin *encoder_rx; /* of the port whose encoder it turns, or NULL */
	int64_t mark, mark_width;
};

/* The axis on the counter that the request's first word names. */
struct axis *find_axis(struct request *request);

#endif
