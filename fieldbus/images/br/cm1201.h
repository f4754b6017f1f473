/* SPDX-License-Identifier: MIT */
/* The B&R X20CM1201: a command interface to the motion sequencer. */
#ifndef TALLY_IMAGES_CM1201_H
#define TALLY_IMAGES_CM1201_H

#include "fieldbus/images/module.h"

#define CM1201_BLOCKS 4
#define CM1201_STEPS 8
#define CM1201_PINS 8
#define CM1201_DISPLAYS 4

/* Each step has four parameters, from 0 on. */
enum {
	STEP_POSITION,
	STEP_TIME,
	STEP_TRIGGER,
	STEP_RECORD,
	STEP_PARAMETERS
};

enum cm1201_parameter {
	JITTER_LOW = 0x80,
	JITTER_HIGH,
	OVERSHOOT_LOW,
	OVERSHOOT_HIGH,
	BACKWARD_SETUP_TIME = 0x88,
	FORWARD_SETUP_TIME,
	BACKWARD_HOLD_TIME,
	FORWARD_HOLD_TIME,
	OUTPUT_DRIVERS = 0x90,
	BACKWARD_FAST,
	BACKWARD_SLOW,
	BACKWARD_SETUP,
	STOP_PATTERN,
	FORWARD_SETUP,
	FORWARD_SLOW,
	FORWARD_FAST,
	BACKWARD_NEEDS,
	FORWARD_NEEDS,
	BACKWARD_LOW = 0x9c,
	BACKWARD_HIGH,
	FORWARD_LOW,
	FORWARD_HIGH,
	CM1201_PARAMETERS,

	SHOW_POSITION = 0xc0,
	SHOW_TARGET,
	SHOW_ERRORS,
	SHOW_PINS,
};

enum cm1201_record {
	RECORD_ERRORS,
	RECORD_TIME,
	RECORD_POSITION,
	RECORD_TARGET
};
enum cm1201_scheduler {
	SCHEDULER_OFF,
	SCHEDULER_CYCLES,
	SCHEDULER_COMMANDS
};

/* What the last start command asked for. */
struct cm1201_movement {
	unsigned int block;
	uint8_t steps;	  /* a bit for each; 0 once the card need no longer know them */
	uint32_t manners; /* four bits for each */
};

struct cm1201 {
	struct port *port;
	struct tally_channel motion;
	struct tally_channel counter;
	int64_t clock; /* hertz */

	uint32_t parameters[CM1201_PARAMETERS];
	bool is_given[CM1201_PARAMETERS];
	bool is_active;
	bool has_counter;
	uint8_t counter_pair, counter_mode;
	struct cm1201_movement movement;

	uint8_t displays[CM1201_DISPLAYS];
	unsigned int display; /* the one in this cycle's input */
	enum cm1201_scheduler scheduler;
	enum cm1201_record record;

	uint8_t command; /* the last one, with its toggle bit */
	bool was_refused;
	bool has_moved; /* a movement has begun, and there has been no error since */
	uint64_t status;
};

static inline bool cm1201_has_status(const struct cm1201 *module, const char *word)
{
	return has_status(module->motion, module->status, word);
}

/* cm1201-parameters.c */
void cm1201_reset_parameters(struct cm1201 *module);
bool cm1201_is_parameter(unsigned int address);
/* These fail with EINVAL. */
void cm1201_check_parameter(struct cm1201 *module, unsigned int address, uint32_t value);
void cm1201_check_movement(struct cm1201 *module);
planner cm1201_plan;

/* cm1201-display.c */
bool cm1201_can_show(unsigned int address);
uint32_t cm1201_show(struct cm1201 *module, unsigned int address);

#endif
