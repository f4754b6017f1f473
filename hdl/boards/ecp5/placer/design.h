/* SPDX-License-Identifier: MIT */
/* A packed netlist and the part that it goes on. hook.py describes the file. */
#ifndef PLACER_DESIGN_H
#define PLACER_DESIGN_H

#include <stdbool.h>
#include <stdio.h>

/* A tile has eight lanes, each of a LUT and a flip-flop. Two lanes make a slice. */
#define LANES 8

enum kind {
	LUT,
	FLIP_FLOP,
	RAM,
	MULTIPLIER
};

/* In tiles of logic. The rows of RAMs and multipliers lie between those. */
struct point {
	float x, y;
};

struct site {
	enum kind kind;
	struct point at;
};

struct cell {
	enum kind kind;
	int unit;
	int column, lane; /* within its unit */
	bool uses_m;	  /* the one input that a lane's multiplexer and its flip-flop share */
	int enable, reset;
	int pins; /* that the router must reach */
};

/* Cells that dedicated wires join, so that they only move together. */
struct unit {
	int first_cell, cells;
	int align; /* of its first lane */
	int columns;
};

struct net {
	int driver;
	float launch; /* picoseconds after the clock; negative if logic drives it */
	int first_sink, sinks;
	int first_arc, arcs; /* in the order of their sinks */
};

struct sink {
	int cell;
	float setup; /* negative unless a path ends here */
	bool dedicated;
};

/* A way through a cell, from a sink to a net. */
struct arc {
	int sink, net;
	float delay;
};

struct design {
	int columns, rows;
	float period;
	int site_count, unit_count, cell_count, net_count, sink_count, arc_count;
	struct site *sites;
	struct unit *units;
	struct cell *cells;
	struct net *nets;
	struct sink *sinks;
	struct arc *arcs;

	/* The placement, by cell. A RAM's or multiplier's slot is its site, any other's its lane.
	 */
	struct point *at;
	int *slot;
};

void design_read(struct design *design, FILE *file);
void design_write_placement(const struct design *design, FILE *file);
void design_free(struct design *design);

static inline bool is_block(const struct design *design, const struct unit *unit)
{
	return design->cells[unit->first_cell].kind >= RAM;
}

static inline bool is_chain(const struct unit *unit)
{
	return unit->align == LANES;
}

static inline void design_move(struct design *design, const struct unit *unit, struct point to)
{
	for (int i = unit->first_cell; i < unit->first_cell + unit->cells; i++)
		design->at[i] = (struct point){ to.x + design->cells[i].column, to.y };
}

#endif
