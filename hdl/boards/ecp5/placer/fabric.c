// SPDX-License-Identifier: MIT
#include "fabric.h"

#include <string.h>

#include "basics.h"

/* Beyond this, a tile's short wires run out. */
#define EASY_PINS 36

void fabric_init(struct fabric *fabric, struct design *design)
{
	int tiles = design->columns * design->rows;

	fabric->design = design;
	ALLOCATE(fabric->tiles, tiles);
	for (int i = 0; i < tiles; i++)
		memset(fabric->tiles[i].cells, NO_CELL, sizeof(fabric->tiles[i].cells));
}

bool fabric_contains(const struct fabric *fabric, const struct unit *unit, struct spot spot)
{
	return spot.x >= 0 && spot.x + unit->columns <= fabric->design->columns && spot.y >= 0 &&
	       spot.y < fabric->design->rows && spot.lane >= 0 && spot.lane < LANES &&
	       !(spot.lane & (unit->align - 1));
}

/* A slice has one clock enable, and a tile one reset. Having none counts as having one. */
static bool may_join(const struct fabric *fabric, const struct cell *cell, struct spot spot)
{
	const struct tile *tile = fabric_tile(fabric, spot.x + cell->column, spot.y);
	const struct cell *cells = fabric->design->cells;
	int lane = spot.lane + cell->lane, other = tile->cells[lane][!cell->kind];

	if (tile->cells[lane][cell->kind] != NO_CELL)
		return false;
	if (cell->uses_m && other != NO_CELL && cells[other].uses_m)
		return false;
	if (cell->kind == LUT)
		return true;

	other = tile->cells[lane ^ 1][FLIP_FLOP];
	if (other != NO_CELL && cells[other].enable != cell->enable)
		return false;
	for (int i = 0; i < LANES && other == NO_CELL; i++)
		other = tile->cells[i][FLIP_FLOP];
	return other == NO_CELL || cells[other].reset == cell->reset;
}

static float crowding(const struct tile *tile)
{
	float excess = fmaxf(tile->pins - EASY_PINS, 0);

	return excess * excess;
}

float fabric_count_pins(struct fabric *fabric, const struct unit *unit, struct spot spot, int sign)
{
	const struct cell *cell = &fabric->design->cells[unit->first_cell];
	float change = 0;

	for (int i = 0; i < unit->cells; i++, cell++) {
		struct tile *tile = fabric_tile(fabric, spot.x + cell->column, spot.y);

		change -= crowding(tile);
		tile->pins += sign * cell->pins;
		change += crowding(tile);
	}
	return change;
}

bool fabric_put(struct fabric *fabric, const struct unit *unit, struct spot spot)
{
	struct design *design = fabric->design;
	int end = unit->first_cell + unit->cells;

	for (int i = unit->first_cell; i < end; i++)
		if (!may_join(fabric, &design->cells[i], spot))
			return false;
	for (int i = unit->first_cell; i < end; i++) {
		*fabric_place(fabric, &design->cells[i], spot) = i;
		design->slot[i] = spot.lane + design->cells[i].lane;
	}
	fabric_count_pins(fabric, unit, spot, 1);
	design_move(design, unit, (struct point){ spot.x, spot.y });
	return true;
}

void fabric_lift(struct fabric *fabric, const struct unit *unit, struct spot spot)
{
	for (int i = unit->first_cell; i < unit->first_cell + unit->cells; i++)
		*fabric_place(fabric, &fabric->design->cells[i], spot) = NO_CELL;
	fabric_count_pins(fabric, unit, spot, -1);
}

/* Slices that are half full come first, so that the empty ones stay free for any enable. */
static bool put_in_tile(struct fabric *fabric, const struct unit *unit, int x, int y)
{
	enum kind kind = fabric->design->cells[unit->first_cell + unit->cells - 1].kind;

	if (!fabric_contains(fabric, unit, (struct spot){ x, y, 0 }))
		return false;
	for (int pass = 0; pass < 2; pass++) {
		for (int lane = 0; lane < LANES; lane += unit->align) {
			bool is_half_full =
				fabric_tile(fabric, x, y)->cells[lane ^ 1][kind] != NO_CELL;

			if (is_half_full != pass &&
			    fabric_put(fabric, unit, (struct spot){ x, y, lane }))
				return true;
		}
	}
	return false;
}

void fabric_put_nearby(struct fabric *fabric, const struct unit *unit)
{
	const struct design *design = fabric->design;
	struct point wish = design->at[unit->first_cell];
	int x = lroundf(wish.x), y = lroundf(wish.y);
	int right = wish.x < x ? -1 : 1, down = wish.y < y ? -1 : 1;

	for (int radius = 0; radius < design->columns + design->rows; radius++) {
		for (int dx = radius; dx >= -radius; dx--) {
			int dy = (radius - abs(dx)) * down;

			if (put_in_tile(fabric, unit, x + dx * right, y + dy) ||
			    put_in_tile(fabric, unit, x + dx * right, y - dy))
				return;
		}
	}
	errx(EXIT_FAILURE, "the design does not fit: no room for a unit of %d cells", unit->cells);
}

void fabric_free(struct fabric *fabric)
{
	free(fabric->tiles);
}
