/* SPDX-License-Identifier: MIT */
/* What a placement costs: the weighted half perimeters of boxes around cells. */
#ifndef PLACER_WIRES_H
#define PLACER_WIRES_H

#include "basics.h"
#include "timing.h"

#define PULL_STIFFENING 0.08F

struct wire {
	int first_pin, pins;
	float weight;
	bool is_pull; /* of a late path, beside the net's own wire */
	float length; /* when its weight was found */
};

struct box {
	struct point low, high;
};

struct wires {
	const struct design *design;
	int count, pin_count;
	struct wire *all;
	int *pins; /* cells */
	/* Unit u is on the wires by_unit[unit_start[u]] up to by_unit[unit_start[u + 1]]. */
	int *unit_start, *by_unit;
	float length; /* of all nets, without weights */
};

void wires_init(struct wires *wires, const struct design *design);
/* With `as_trees`, a large net is the edges of its shortest spanning tree, and not one box. */
void wires_update(struct wires *wires, const struct timing *timing, bool as_trees);
float wires_cost_of_unit(const struct wires *wires, int unit);
void wires_free(struct wires *wires);

static inline struct box wire_box(const struct wires *wires, const struct wire *wire)
{
	const struct point *at = wires->design->at;
	const int *pins = &wires->pins[wire->first_pin];
	struct box box = { at[pins[0]], at[pins[0]] };

	for (int i = 1; i < wire->pins; i++) {
		struct point pin = at[pins[i]];

		box.low = (struct point){ fminf(box.low.x, pin.x), fminf(box.low.y, pin.y) };
		box.high = (struct point){ fmaxf(box.high.x, pin.x), fmaxf(box.high.y, pin.y) };
	}
	return box;
}

static inline float wire_cost(const struct wires *wires, const struct wire *wire)
{
	struct box box = wire_box(wires, wire);
	float length = distance(box.low, box.high), change = length - wire->length;

	/* A pull's weight holds only near that length. Without this, cells swing between pulls. */
	return wire->weight * (wire->is_pull ? length + change * change * PULL_STIFFENING : length);
}

#endif
