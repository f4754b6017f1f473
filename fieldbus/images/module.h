/* SPDX-License-Identifier: MIT */
/* What each kind of module provides. Failures are left in the port. */
#ifndef TALLY_IMAGES_MODULE_H
#define TALLY_IMAGES_MODULE_H

#include <endian.h>

#include "fieldbus/images/port.h"
#include "fieldbus/images/tally-images.h"

#define NS_PER_S 1000000000

struct module_type {
	const char *kind;
	size_t state_size;
	size_t output_size; /* 0 if the module checks it */

	/* The state starts as zeros. The port and the folder outlast it. */
	void (*open)(void *state, struct port *port, unsigned int index, const char *folder);
	size_t (*exchange)(void *state, const uint8_t *output, size_t size, uint8_t *input);

	/* These may be missing. */
	void (*close)(void *state);
	size_t (*diagnose)(void *state, uint8_t *diagnostics);
	size_t parameters_size;
	void (*configure)(void *state, const uint8_t *parameters);
	int (*describe)(unsigned int index, const uint8_t *parameters, char **text,
			struct tally_problems *problems);
};

extern const struct module_type turck_type;
extern const struct module_type turck_profibus_type;
extern const struct module_type cm1201_type;
extern const struct module_type ds1928_type;

static inline uint32_t get_le32(const uint8_t *bytes)
{
	uint32_t value;

	memcpy(&value, bytes, sizeof(value));
	return le32toh(value);
}

static inline void put_le32(uint8_t *bytes, uint32_t value)
{
	value = htole32(value);
	memcpy(bytes, &value, sizeof(value));
}

#endif
