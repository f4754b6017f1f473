/* SPDX-License-Identifier: MIT */
/* Which cell is where among the tiles of logic, and which may share one. */
#ifndef PLACER_FABRIC_H
#define PLACER_FABRIC_H

#include "design.h"

#define NO_CELL (-1)

struct tile {
	int cells[LANES][2]; /* by lane and kind */
	int pins;
};

struct spot {
	int x, y, lane;
};

struct fabric {
	struct design *design;
	struct tile *tiles;
};

void fabric_init(struct fabric *fabric, struct design *design);
bool fabric_contains(const struct fabric *fabric, const struct unit *unit, struct spot spot);
/* Fails, and changes nothing, if a place is taken or the unit may not share a tile. */
bool fabric_put(struct fabric *fabric, const struct unit *unit, struct spot spot);
void fabric_lift(struct fabric *fabric, const struct unit *unit, struct spot spot);
/* Adds or takes away a unit's pins, and returns how that changes the crowding of its tiles. */
float fabric_count_pins(struct fabric *fabric, const struct unit *unit, struct spot spot, int sign);
/* Puts the unit on the free spot that is nearest to where it is. */
void fabric_put_nearby(struct fabric *fabric, const struct unit *unit);
void fabric_free(struct fabric *fabric);

static inline struct tile *fabric_tile(const struct fabric *fabric, int x, int y)
{
	return &fabric->tiles[y * fabric->design->columns + x];
}

/* The place that a cell takes when its unit is at `spot`. */
static inline int *fabric_place(const struct fabric *fabric, const struct cell *cell,
				struct spot spot)
{
	struct tile *tile = fabric_tile(fabric, spot.x + cell->column, spot.y);

	return &tile->cells[spot.lane + cell->lane][cell->kind];
}

static inline struct spot spot_of(const struct design *design, const struct unit *unit)
{
	int first = unit->first_cell;

	return (struct spot){ design->at[first].x, design->at[first].y, design->slot[first] };
}

#endif
