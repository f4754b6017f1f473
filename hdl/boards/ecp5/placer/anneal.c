// SPDX-License-Identifier: MIT
/*
 * Simulated annealing. A move shifts some units one way and whatever they land on the other way,
 * and so on until nothing more is in the way.
 */
#include "basics.h"
#include "blocks.h"
#include "placer.h"

#define ROUNDS 400
#define TRIES_A_ROUND 8
/* These three are in tiles of wire. */
#define FIRST_TEMPERATURE 1.0F
#define LAST_TEMPERATURE 0.12F
#define CROWDING_WEIGHT 0.02F

#define MOST_MOVERS 256

struct mover {
	const struct unit *unit;
	struct spot from, to;
	int sense;
};

struct annealer {
	struct placer *placer;
	float temperature;
	struct spot shift;
	struct mover movers[MOST_MOVERS];
	int mover_count, most_movers;
	/* A unit or a wire belongs to the move whose number it bears. */
	uint32_t move, *unit_moves, *wire_moves;
	float *costs, *new_costs; /* by wire; in the order of `touched` */
	int *touched, touched_count;
};

static bool enlist(struct annealer *annealer, int cell, int sense)
{
	const struct design *design = &annealer->placer->design;
	struct spot shift = annealer->shift;
	struct mover *mover;
	int u;

	if (cell == NO_CELL)
		return true;
	u = design->cells[cell].unit;
	if (annealer->unit_moves[u] == annealer->move)
		return true;
	if (annealer->mover_count == annealer->most_movers)
		return false;

	annealer->unit_moves[u] = annealer->move;
	mover = &annealer->movers[annealer->mover_count++];
	mover->unit = &design->units[u];
	mover->sense = sense;
	mover->from = spot_of(design, mover->unit);
	mover->to = (struct spot){ mover->from.x + sense * shift.x, mover->from.y + sense * shift.y,
				   mover->from.lane + sense * shift.lane };
	return fabric_contains(&annealer->placer->fabric, mover->unit, mover->to);
}

/* With `whole_slices`, flip-flops take their partners along, and so cannot meet another enable. */
static bool enlist_displaced(struct annealer *annealer, bool whole_slices)
{
	const struct fabric *fabric = &annealer->placer->fabric;

	for (int m = 0; m < annealer->mover_count; m++) {
		const struct mover *mover = &annealer->movers[m];
		const struct cell *cell = &fabric->design->cells[mover->unit->first_cell];

		for (int i = 0; i < mover->unit->cells; i++, cell++) {
			struct cell partner = *cell;
			struct spot from = mover->from, to = mover->to;

			if (!enlist(annealer, *fabric_place(fabric, cell, to), -mover->sense))
				return false;
			if (!whole_slices || cell->kind != FLIP_FLOP)
				continue;
			partner.lane = 0;
			from.lane = (from.lane + cell->lane) ^ 1;
			to.lane = (to.lane + cell->lane) ^ 1;
			if (!enlist(annealer, *fabric_place(fabric, &partner, from),
				    mover->sense) ||
			    !enlist(annealer, *fabric_place(fabric, &partner, to), -mover->sense))
				return false;
		}
	}
	return true;
}

/* Moves them there or back without taking their places, and returns the change in crowding. */
static float position_movers(struct annealer *annealer, bool there)
{
	struct fabric *fabric = &annealer->placer->fabric;
	float change = 0;

	for (int m = 0; m < annealer->mover_count; m++) {
		const struct mover *mover = &annealer->movers[m];
		struct spot spot = there ? mover->to : mover->from;

		design_move(fabric->design, mover->unit, (struct point){ spot.x, spot.y });
		change += fabric_count_pins(fabric, mover->unit, mover->to, there ? 1 : -1);
		change += fabric_count_pins(fabric, mover->unit, mover->from, there ? -1 : 1);
	}
	return change;
}

static float change_in_cost(struct annealer *annealer)
{
	const struct wires *wires = &annealer->placer->wires;
	float change = CROWDING_WEIGHT * position_movers(annealer, true);

	annealer->touched_count = 0;
	for (int m = 0; m < annealer->mover_count; m++) {
		int u = annealer->movers[m].unit - wires->design->units;

		for (int i = wires->unit_start[u]; i < wires->unit_start[u + 1]; i++) {
			int w = wires->by_unit[i];
			float cost;

			if (annealer->wire_moves[w] == annealer->move)
				continue;
			annealer->wire_moves[w] = annealer->move;
			cost = wire_cost(wires, &wires->all[w]);
			change += cost - annealer->costs[w];
			annealer->new_costs[annealer->touched_count] = cost;
			annealer->touched[annealer->touched_count++] = w;
		}
	}
	position_movers(annealer, false);
	return change;
}

static void commit_if_legal(struct annealer *annealer)
{
	struct fabric *fabric = &annealer->placer->fabric;
	const struct mover *movers = annealer->movers;
	int count = annealer->mover_count, put = 0;

	for (int m = 0; m < count; m++)
		fabric_lift(fabric, movers[m].unit, movers[m].from);
	while (put < count && fabric_put(fabric, movers[put].unit, movers[put].to))
		put++;
	if (put == count) {
		for (int i = 0; i < annealer->touched_count; i++)
			annealer->costs[annealer->touched[i]] = annealer->new_costs[i];
		return;
	}
	for (int m = 0; m < put; m++)
		fabric_lift(fabric, movers[m].unit, movers[m].to);
	for (int m = 0; m < count; m++)
		fabric_put(fabric, movers[m].unit, movers[m].from);
}

static void try_move(struct annealer *annealer, int cell)
{
	const struct design *design = &annealer->placer->design;
	const struct unit *unit = &design->units[design->cells[cell].unit];
	uint64_t *random = &annealer->placer->random;
	uint32_t dice = random_bits(random);
	int reach = dice & 3 ? 1 : dice & 12 ? 3 : 7;
	bool whole_slices = dice & 16 || is_chain(unit);
	int align = whole_slices && unit->align < 2 ? 2 : unit->align;

	annealer->shift.x = random_below(random, 2 * reach + 1) - reach;
	annealer->shift.y = random_below(random, 2 * reach + 1) - reach;
	annealer->shift.lane =
		(random_below(random, LANES) & -align) - (design->slot[cell] & -align);
	annealer->most_movers = is_chain(unit) ? MOST_MOVERS : 12;
	annealer->mover_count = 0;
	annealer->move++;

	if (enlist(annealer, cell, 1) && enlist_displaced(annealer, whole_slices) &&
	    change_in_cost(annealer) <= -annealer->temperature * logf(random_share(random) + 1e-9F))
		commit_if_legal(annealer);
}

/* Tile by tile, which keeps the cells of the next move in the processor's cache. */
static void sweep(struct annealer *annealer)
{
	const struct design *design = &annealer->placer->design;
	const struct tile *tiles = annealer->placer->fabric.tiles;

	for (int t = 0; t < design->columns * design->rows; t++) {
		for (int i = 0; i < TRIES_A_ROUND * LANES * 2; i++) {
			int cell = tiles[t].cells[i / 2 % LANES][i % 2];

			if (cell != NO_CELL &&
			    design->units[design->cells[cell].unit].first_cell == cell)
				try_move(annealer, cell);
		}
	}
}

void anneal(struct placer *placer)
{
	struct annealer annealer = { .placer = placer };
	struct wires *wires = &placer->wires;
	int most_wires = 2 * placer->design.sink_count;

	ALLOCATE(annealer.unit_moves, placer->design.unit_count);
	ALLOCATE(annealer.wire_moves, most_wires);
	ALLOCATE(annealer.costs, most_wires);
	ALLOCATE(annealer.new_costs, most_wires);
	ALLOCATE(annealer.touched, most_wires);

	for (int round = 0;; round++) {
		float progress = (float)round / ROUNDS;

		timing_update(&placer->timing);
		wires_update(wires, &placer->timing, true);
		if (round % (ROUNDS / 10) == 0)
			report(placer, "annealing", progress);
		if (round == ROUNDS)
			break;
		/* A block moves far, and its neighbours need time to follow. */
		if (round % 10 == 0 && progress < 0.5F)
			blocks_improve(&placer->design, wires);
		for (int w = 0; w < wires->count; w++)
			annealer.costs[w] = wire_cost(wires, &wires->all[w]);
		annealer.temperature = ramp(FIRST_TEMPERATURE, LAST_TEMPERATURE, progress);
		sweep(&annealer);
	}

	free(annealer.unit_moves);
	free(annealer.wire_moves);
	free(annealer.costs);
	free(annealer.new_costs);
	free(annealer.touched);
}
