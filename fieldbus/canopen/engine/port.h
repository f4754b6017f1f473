/* SPDX-License-Identifier: MIT */
/* All that the engine asks of the world: a CAN bus, a disk, and the modules. */
#ifndef TALLY_CANOPEN_PORT_H
#define TALLY_CANOPEN_PORT_H

#include <linux/can.h>

#include "fieldbus/canopen/engine/values.h"

enum reading {
	/* Of a digital module, with a bit for each of its pins. */
	READ_LEVELS,
	READ_OVERLOADED,
	READ_UNLOADED,
	/* Of a module with outputs: 1 while the card holds any of them in its safe state. */
	READ_FORCED,
	/* Of a counter or an absolute encoder. */
	READ_POSITION,
	READ_STATUS,
	READ_FLAGS,
	/* Of an absolute encoder. */
	READ_SIDE_BITS,
	/* Of a counter. */
	READ_DIAGNOSIS,
	READ_MEASUREMENT,
	READ_LATCH,
	/* Of a PWM channel. */
	READ_PWM_STATUS,
	READ_PWM_FLAGS,
	READ_PWM_DIAGNOSIS,
	READ_PWM_LATCH,
	READING_COUNT,
};

/* A counter's status is its byte of the module's process image, and these two. */
#define STATUS_D 0x100U
#define STATUS_DBP 0x200U

/* A counter's flags are that image's too. An absolute encoder has only the first two. */
#define FLAG_CAM_LOW 0x01U
#define FLAG_CAM_HIGH 0x02U
#define FLAG_UNDERFLOW 0x04U
#define FLAG_OVERFLOW 0x08U
#define FLAG_ZERO 0x10U
#define FLAG_MEASURING_FAILED 0x20U
#define FLAG_SPECIAL_FUNCTION 0x40U
#define FLAG_RETRIGGERED 0x80U

/* Of a counter's or a PWM channel's diagnosis: values contradict each other. It is no fault. */
#define DIAGNOSIS_INCONSISTENT 0x08U

/* An absolute encoder's status. */
#define ENCODER_FAULTY 0x1U
#define ENCODER_BACKWARD 0x2U
#define ENCODER_MISCONFIGURED 0x4U

enum action {
	ACT_LOAD,
	/* These clear the flags that the value has. */
	ACT_CLEAR_FLAGS,
	ACT_CLEAR_PWM_FLAGS,
	/* Makes a module as it is at power-on. It is configured next. */
	ACT_RESTART,
	/* Has the card itself put a module's outputs into their error state. */
	ACT_MAKE_SAFE,
};

struct node;

/* A function that fails returns a negative errno. */
struct node_port {
	void (*send)(void *context, const struct can_frame *frame);
	/* Has storage_format() kept, whole or not at all. */
	int (*save)(void *context, const struct node *node);
	/* Brings one module into line with these values, whole or not at all. */
	int (*configure)(void *context, const struct module *module,
			 const struct module_values *values);
	/* Readings with the same turn, which is never 0, may share one look at the card. */
	int (*read)(void *context, struct channel channel, enum reading reading, uint64_t turn,
		    uint32_t *value);
	int (*act)(void *context, struct channel channel, enum action action, uint32_t value);
	/* The node is about to become operational. True if that has ended the card's safe state. */
	bool (*start)(void *context);
	void *context;
};

#endif
