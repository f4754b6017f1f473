/* SPDX-License-Identifier: MIT */
/* The engine between a recorded bus, a disk in memory and modules whose readings a test sets. */
#ifndef TALLY_TESTS_CANOPEN_RIG_H
#define TALLY_TESTS_CANOPEN_RIG_H

#include "fieldbus/canopen/engine/storage.h"

#define RIG_MODULES \
	"2cnt-2pwm=0 ssi=0 di=io0,io1,io2,io3,cnt2_a,cnt2_b,cnt2_z,cnt2_di,cnt3_a do=io4,io5,io6,io7"
enum {
	RIG_COUNTING,
	RIG_SSI,
	RIG_INPUTS,
	RIG_OUTPUTS,
};

#define RIG_CYCLE (10 * MILLISECOND)
#define RIG_FRAMES 1024

struct rig {
	struct station station;
	struct node node;
	uint64_t now;

	struct can_frame sent[RIG_FRAMES];
	unsigned int sent_count;

	uint32_t readings[MODULES_MAX][CHANNELS_PER_MODULE][READING_COUNT];
	/* What each module was last told. */
	struct module_values told[MODULES_MAX];
	unsigned int configurations;
	unsigned int restarts;
	bool start_ends_safe_state;
	/* The module with this number refuses its next configuration. */
	unsigned int refusing_module;
	bool reading_fails;

	bool disk_fails;
	unsigned int saves;
	/* What the disk has. */
	struct values saved;
};

extern struct rig rig;

/* Begins afresh, with RIG_MODULES. The node is not yet powered on. */
void rig_init(unsigned int node_id);
/* These two first forget what was sent. */
void rig_receive(const struct can_frame *frame);
void rig_wait(uint64_t time);

#endif
