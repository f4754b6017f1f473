// SPDX-License-Identifier: MIT
#include "bench/pins.h"

#include <stdlib.h>
#include <string.h>

#include "bench/bench.h"

/* Ports that start so have a bit for each channel: cnt_a_i[2] is cnt2_a, and io_o[3] is io3. */
static const char *const families[] = { "cnt_", "pwm_", "enc_", "io_" };
static const char *const not_pins[] = { "clk_", "rst_", "irq_", "s_axil_", "m_axi_" };

static const struct role {
	const char *suffix;
	size_t member;
} roles[] = {
	{ "_oe_o", offsetof(struct pin, output_enable) },
	{ "_o", offsetof(struct pin, output) },
	{ "_i", offsetof(struct pin, input) },
};

static size_t prefix_length(const char *name, const char *const *prefixes, size_t count)
{
	for (size_t i = 0; i < count; i++)
		if (strncmp(name, prefixes[i], strlen(prefixes[i])) == 0)
			return strlen(prefixes[i]);
	return 0;
}

static const struct role *role_of(const char *port)
{
	for (const struct role *role = roles; role < roles + ARRAY_SIZE(roles); role++)
		if (strlen(port) > strlen(role->suffix) &&
		    strcmp(port + strlen(port) - strlen(role->suffix), role->suffix) == 0)
			return role;
	return NULL;
}

static struct pin *lookup(const struct pins *pins, const char *name)
{
	for (size_t i = 0; i < pins->count; i++)
		if (strcmp(pins->all[i].name, name) == 0)
			return &pins->all[i];
	return NULL;
}

static struct pin *lookup_or_add(struct pins *pins, unsigned int card, const char *name_on_card)
{
	char *name =
		card ? formatted("card%u.%s", card, name_on_card) : formatted("%s", name_on_card);
	struct pin *pin = lookup(pins, name);

	if (pin) {
		free(name);
		return pin;
	}
	pins->all = grow_for_one_more(pins->all, pins->count, sizeof(*pins->all));
	pins->all[pins->count] = (struct pin){ .name = name, .card = card };
	return &pins->all[pins->count++];
}

static void add_port(struct pins *pins, unsigned int card, const struct model_port *port)
{
	int family = (int)prefix_length(port->name, families, ARRAY_SIZE(families));
	const struct role *role = role_of(port->name);
	int stem;

	if (!role || prefix_length(port->name, not_pins, ARRAY_SIZE(not_pins)) ||
	    (!family && port->width > 1))
		return;

	stem = (int)(strlen(port->name) - strlen(role->suffix));
	for (unsigned int i = 0; i < port->width; i++) {
		char *name = family ? formatted("%.*s%u%.*s", family - 1, port->name, i,
						stem - family + 1, port->name + family - 1)
				    : formatted("%.*s", stem, port->name);
		struct bit bit = { (uint8_t *)port->storage + i / 8, 1U << i % 8 };

		memcpy((char *)lookup_or_add(pins, card, name) + role->member, &bit, sizeof(bit));
		free(name);
	}
}

void pins_add_card(struct pins *pins, unsigned int card, const struct model_port *ports)
{
	for (; ports->name; ports++)
		add_port(pins, card, ports);

	/* The pins may have moved. */
	free(pins->two_way);
	pins->two_way = allocate((pins->count + 1) * sizeof(struct pin *));
	pins->two_way_count = 0;
	for (size_t i = 0; i < pins->count; i++)
		if (pins->all[i].input.byte && pins->all[i].output.byte)
			pins->two_way[pins->two_way_count++] = &pins->all[i];
}

void pins_free(struct pins *pins)
{
	for (size_t i = 0; i < pins->count; i++)
		free(pins->all[i].name);
	free(pins->all);
	free(pins->two_way);
}

struct pin *pins_find(const struct pins *pins, const char *name, struct reason *why)
{
	static const char first_card[] = "card0.";
	size_t skipped = strncmp(name, first_card, strlen(first_card)) ? 0 : strlen(first_card);
	struct pin *pin = lookup(pins, name + skipped);

	if (!pin)
		explain(why, "there is no pin '%s'; \"tally-bench pins\" lists them", name);
	return pin;
}

struct pin *pins_find_of(const struct pins *pins, const char *port, const char *role,
			 struct reason *why)
{
	char *name = formatted("%s_%s", port, role);
	struct pin *pin = pins_find(pins, name, why);

	free(name);
	return pin;
}

struct pin *pins_find_free_input(const struct pins *pins, const char *name, struct reason *why)
{
	struct pin *pin = pins_find(pins, name, why);

	if (pin && !pin->input.byte)
		explain(why, "%s is an output of the card", name);
	else if (pin && pin->driver)
		explain(why, "%s is already driven by \"%s\"", name, pin->driver->type->name);
	else
		return pin;
	return NULL;
}

void pins_read_back(const struct pins *pins)
{
	for (size_t i = 0; i < pins->two_way_count; i++)
		pin_apply(pins->two_way[i], pins->two_way[i]->applied);
}
