/* SPDX-License-Identifier: MIT */
#ifndef TALLYCTL_PINS_H
#define TALLYCTL_PINS_H

#include "lib/names.h"

/* A pin's place in a sample. */
struct pin {
	char name[TALLY_TEXT_SIZE];
	const char *label; /* "inputs" or "outputs" */
	unsigned int bit;
};

/* Counts from 0, and gives false past the card's last pin. */
bool pin_at(const struct tally_card *card, size_t index, struct pin *pin);

#endif
