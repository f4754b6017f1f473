/* SPDX-License-Identifier: MIT */
/* The pins of the cards, named after the HDL's ports. */
#ifndef SIM_PINS_H
#define SIM_PINS_H

#include "common/util.h"
#include "model/model.h"

struct job;

/* One bit of a port. Its byte is NULL if there is no such port. */
struct bit {
	uint8_t *byte;
	uint8_t mask;
};

struct pin {
	char *name;
	unsigned int card;
	struct bit input, output, output_enable;
	bool applied; /* what the bench puts on the pin; the card's own output wins */
	const struct job *driver;
};

struct pins {
	struct pin *all;
	size_t count;
	struct pin **two_way;
	size_t two_way_count;
};

void pins_add_card(struct pins *pins, unsigned int card, const struct model_port *ports);
void pins_free(struct pins *pins);

/* "cnt0_a" is on the first card, and "card1.cnt0_a" on the second. */
struct pin *pins_find(const struct pins *pins, const char *name, struct reason *why);
/* Finds "cnt0" and "a" as cnt0_a. */
struct pin *pins_find_of(const struct pins *pins, const char *port, const char *role,
			 struct reason *why);
/* Finds an input that no job drives. */
struct pin *pins_find_free_input(const struct pins *pins, const char *name, struct reason *why);

/* Lets each input see what the card itself drives on that pin. */
void pins_read_back(const struct pins *pins);

static inline bool bit_get(struct bit bit)
{
	return *bit.byte & bit.mask;
}

static inline bool pin_level(const struct pin *pin)
{
	if (pin->output.byte && (!pin->output_enable.byte || bit_get(pin->output_enable)))
		return bit_get(pin->output);
	return pin->applied;
}

static inline void pin_apply(struct pin *pin, bool level)
{
	pin->applied = level;
	*pin->input.byte &= ~pin->input.mask;
	if (pin_level(pin))
		*pin->input.byte |= pin->input.mask;
}

#endif
