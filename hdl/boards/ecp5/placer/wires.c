// SPDX-License-Identifier: MIT
#include "wires.h"

#include <string.h>

#include "basics.h"

/* A box says little about the wire that a net with more pins takes. */
#define MOST_BOXED_PINS 8
/* Less than 1, as a cell that leaves its neighbours in a tree soon finds others. */
#define TREE_WEIGHT 0.6F
#define LEAST_PULL 0.03F
#define MOST_PULL 100.0F

void wires_init(struct wires *wires, const struct design *design)
{
	/* At most, each sink has an edge of a tree and one for its pull. */
	int most_pins = 4 * design->sink_count;

	wires->design = design;
	ALLOCATE(wires->all, 2 * design->sink_count);
	ALLOCATE(wires->pins, most_pins);
	ALLOCATE(wires->by_unit, most_pins);
	ALLOCATE(wires->unit_start, design->unit_count + 2);
}

/* Returns the wire's length. One inside a unit never changes, and is left out. */
static float add(struct wires *wires, const int *pins, int count, float weight)
{
	const struct cell *cells = wires->design->cells;
	struct wire *wire = &wires->all[wires->count];
	bool leaves_unit = false;

	for (int i = 1; i < count; i++)
		leaves_unit |= cells[pins[i]].unit != cells[pins[0]].unit;
	if (!leaves_unit)
		return 0;

	*wire = (struct wire){ wires->pin_count, count, weight, false, 0 };
	memcpy(&wires->pins[wires->pin_count], pins, count * sizeof(*pins));
	wires->pin_count += count;
	wires->count++;
	wire->length = wire_cost(wires, wire) / weight;
	return wire->length;
}

static void add_pull(struct wires *wires, int driver, int sink, float pull)
{
	struct wire *wire = &wires->all[wires->count];

	add(wires, (int[]){ driver, sink }, 2, fminf(pull, MOST_PULL));
	wire->is_pull = true;
}

struct branch {
	struct point at;
	int cell, parent;
	float length;
};

/* Prim's algorithm. */
static void add_tree(struct wires *wires, const int *pins, int count, struct branch *loose)
{
	struct branch joined;

	for (int i = 0; i < count; i++)
		loose[i] = (struct branch){ wires->design->at[pins[i]], pins[i], pins[0], 1e9F };
	joined = loose[--count];
	while (count > 0) {
		int nearest = 0;

		for (int i = 0; i < count; i++) {
			float length = distance(loose[i].at, joined.at);

			if (length < loose[i].length) {
				loose[i].length = length;
				loose[i].parent = joined.cell;
			}
			if (loose[i].length < loose[nearest].length)
				nearest = i;
		}
		joined = loose[nearest];
		loose[nearest] = loose[--count];
		wires->length += add(wires, (int[]){ joined.parent, joined.cell }, 2, TREE_WEIGHT);
	}
}

static void index_by_unit(struct wires *wires)
{
	const struct design *design = wires->design;
	int *next = wires->unit_start + 1, total = 0;

	memset(wires->unit_start, 0, (design->unit_count + 1) * sizeof(*next));
	for (int i = 0; i < wires->pin_count; i++)
		next[design->cells[wires->pins[i]].unit]++;
	for (int u = 0; u < design->unit_count; u++) {
		int count = next[u];

		next[u] = total;
		total += count;
	}
	for (int w = 0; w < wires->count; w++) {
		const int *pins = &wires->pins[wires->all[w].first_pin];

		for (int i = 0; i < wires->all[w].pins; i++)
			wires->by_unit[next[design->cells[pins[i]].unit]++] = w;
	}
}

void wires_update(struct wires *wires, const struct timing *timing, bool as_trees)
{
	const struct design *design = wires->design;
	struct branch *branches;
	int *pins;

	ALLOCATE(pins, design->sink_count + 1);
	ALLOCATE(branches, design->sink_count + 1);
	wires->count = 0;
	wires->pin_count = 0;
	wires->length = 0;
	for (const struct net *net = design->nets; net < design->nets + design->net_count; net++) {
		int count = 0;

		pins[count++] = net->driver;
		for (int s = net->first_sink; s < net->first_sink + net->sinks; s++) {
			pins[count++] = design->sinks[s].cell;
			if (timing->pull[s] > LEAST_PULL)
				add_pull(wires, net->driver, design->sinks[s].cell,
					 timing->pull[s]);
		}
		if (as_trees && count > MOST_BOXED_PINS)
			add_tree(wires, pins, count, branches);
		else /* The tree through n pins is about 0.4 sqrt(n) half perimeters long. */
			wires->length += add(wires, pins, count, fmaxf(1, 0.41F * sqrtf(count)));
	}
	free(branches);
	free(pins);
	index_by_unit(wires);
}

float wires_cost_of_unit(const struct wires *wires, int unit)
{
	float cost = 0;

	for (int i = wires->unit_start[unit]; i < wires->unit_start[unit + 1]; i++)
		cost += wire_cost(wires, &wires->all[wires->by_unit[i]]);
	return cost;
}

void wires_free(struct wires *wires)
{
	free(wires->all);
	free(wires->pins);
	free(wires->by_unit);
	free(wires->unit_start);
}
