/* SPDX-License-Identifier: MIT */
/* What card.c needs from each kind of module. */
#ifndef TALLY_CANOPEN_KINDS_H
#define TALLY_CANOPEN_KINDS_H

#include "fieldbus/canopen/card.h"

struct request {
	struct client *client;
	const struct station *station;
	const struct module *module;
	unsigned int unit;
	/* Of a reading. */
	uint64_t turn;
	/* Of the kind's state_size, and zeroed at first. */
	void *state;
	struct tally_problems *problems;
};

/* A kind leaves out those that it has no use for. */
struct kind {
	size_t state_size;
	int (*configure)(const struct request *request, const struct module_values *values);
	int (*read)(const struct request *request, enum reading reading, uint32_t *value);
	int (*act)(const struct request *request, enum action action, uint32_t value);
	void (*close)(void *state);
};

extern const struct kind input_kind, output_kind, counting_kind, encoder_kind;

struct tally_channel pin_channel(struct pin pin);

/* Settings that change on one tick. The first failure waits for changes_send(). */
struct changes {
	const struct request *request;
	struct tally_set *set;
	int error;
};

struct changes changes_begin(const struct request *request);
/* The value is text, as in a parameter set. */
PRINTF_LIKE(4, 5)
void changes_put(struct changes *changes, struct tally_channel channel, const char *field,
		 const char *format, ...);
/* Also frees them. */
int changes_send(struct changes *changes);

#endif
