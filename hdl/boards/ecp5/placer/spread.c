// SPDX-License-Identifier: MIT
/*
 * All units start in the middle. Their wires draw them together, and a field that slowly grows
 * drives them apart, as in ePlace (Lu and others, 2015). The RAMs, then the carry chains, then the
 * rest are pinned to legal places, so that what is still loose can settle around them.
 */
#include "basics.h"
#include "blocks.h"
#include "field.h"
#include "placer.h"
#include "traffic.h"

#define STEPS 2000
#define STEPS_A_ROUND 10
#define MOMENTUM 0.95F
#define STEP_SIZE 0.7F

/* Shares of the steps. */
#define TIMING_FROM 0.35F
#define TREES_FROM 0.5F
#define BLOCKS_FROM 0.5F
#define CHAINS_FROM 0.8F

/* Cells a tile, by kind. The router needs slack, and not all flip-flops may share a slice. */
#define DENSITY(kind) ((kind) == LUT ? 7.0F : 6.8F)

/* As traffic_estimate() counts it. */
#define EASY_TRAFFIC 60.0F
#define MOST_BULK 1.8F

#define MOST_FILLERS 22000

struct body {
	struct point at, speed, slope;
	float stiffness;
	float bulk; /* 1, or more where many wires pass */
	bool pinned;
};

struct spreader {
	struct placer *placer;
	struct body *bodies; /* by unit */
	struct field fields[2];
	/* Charges without wires, which take up the room that the design leaves. */
	struct body *fillers[2];
	int filler_count[2];
	float filler_charge[2];
	float *traffic, bearable_traffic;
	float strength, smoothing;
	struct box *shares; /* of one wire's pins in its box's edges */
};

/* A chain fills its tiles, which must not count as crowded. */
static float charge_of(const struct spreader *spreader, const struct cell *cell)
{
	bool fills = is_chain(&spreader->placer->design.units[cell->unit]);

	return spreader->bodies[cell->unit].bulk * (fills ? DENSITY(cell->kind) / LANES : 1);
}

static float room_left(const struct spreader *spreader, enum kind kind)
{
	const struct design *design = &spreader->placer->design;
	float room = DENSITY(kind) * design->columns * design->rows;

	for (int i = 0; i < design->cell_count; i++)
		if (design->cells[i].kind == kind)
			room -= charge_of(spreader, &design->cells[i]);
	return fmaxf(room, 0);
}

static void start(struct spreader *spreader)
{
	struct design *design = &spreader->placer->design;
	uint64_t *random = &spreader->placer->random;

	ALLOCATE(spreader->bodies, design->unit_count);
	ALLOCATE(spreader->shares, design->sink_count + 1);
	ALLOCATE(spreader->traffic, design->columns * design->rows);
	spreader->bearable_traffic = EASY_TRAFFIC;
	for (int u = 0; u < design->unit_count; u++) {
		struct point *at = &spreader->bodies[u].at;

		at->x = (design->columns - design->units[u].columns) *
			(0.45F + random_share(random) / 10);
		at->y = (design->rows - 1) * (0.45F + random_share(random) / 10);
		design_move(design, &design->units[u], *at);
		spreader->bodies[u].bulk = 1;
	}
	for (enum kind kind = LUT; kind <= FLIP_FLOP; kind++) {
		spreader->filler_count[kind] = fminf(room_left(spreader, kind), MOST_FILLERS);
		spreader->filler_charge[kind] =
			room_left(spreader, kind) / (spreader->filler_count[kind] + 1);
		ALLOCATE(spreader->fillers[kind], spreader->filler_count[kind]);
		for (int i = 0; i < spreader->filler_count[kind]; i++) {
			spreader->fillers[kind][i].at.x =
				(design->columns - 1) * random_share(random);
			spreader->fillers[kind][i].at.y = (design->rows - 1) * random_share(random);
		}
		field_init(&spreader->fields[kind], design->columns, design->rows);
	}
}

/* A box's edges are smoothed: each draws in the pins near it, and the nearest most. */
static void draw_together(struct spreader *spreader, const struct wire *wire)
{
	const struct wires *wires = &spreader->placer->wires;
	const struct design *design = wires->design;
	const int *pins = &wires->pins[wire->first_pin];
	struct box box = wire_box(wires, wire), *shares = spreader->shares, sum = { 0 };
	float sharpness = 1 / spreader->smoothing;

	for (int i = 0; i < wire->pins; i++) {
		struct point at = design->at[pins[i]];

		sum.low.x += shares[i].low.x = expf((box.low.x - at.x) * sharpness);
		sum.low.y += shares[i].low.y = expf((box.low.y - at.y) * sharpness);
		sum.high.x += shares[i].high.x = expf((at.x - box.high.x) * sharpness);
		sum.high.y += shares[i].high.y = expf((at.y - box.high.y) * sharpness);
	}
	for (int i = 0; i < wire->pins; i++) {
		struct body *body = &spreader->bodies[design->cells[pins[i]].unit];

		body->slope.x += wire->weight *
				 (shares[i].high.x / sum.high.x - shares[i].low.x / sum.low.x);
		body->slope.y += wire->weight *
				 (shares[i].high.y / sum.high.y - shares[i].low.y / sum.low.y);
		body->stiffness += wire->weight * sharpness * 2 / fminf(wire->pins, 6);
	}
}

static void push(const struct spreader *spreader, struct body *body, enum kind kind,
		 struct point at, float charge)
{
	const struct field *field = &spreader->fields[kind];
	struct point slope = field_slope(field, at);
	float force = spreader->strength * charge;

	body->slope.x += force * slope.x;
	body->slope.y += force * slope.y;
	body->stiffness += force * 2 * fmaxf(field_density(field, at), LANES);
}

static void drive_apart(struct spreader *spreader, enum kind kind)
{
	const struct design *design = &spreader->placer->design;
	struct field *field = &spreader->fields[kind];
	struct body *fillers = spreader->fillers[kind];

	field_clear(field);
	for (int i = 0; i < design->cell_count; i++)
		if (design->cells[i].kind == kind)
			field_add(field, design->at[i], charge_of(spreader, &design->cells[i]));
	for (int i = 0; i < spreader->filler_count[kind]; i++)
		field_add(field, fillers[i].at, spreader->filler_charge[kind]);
	field_solve(field);

	for (int i = 0; i < design->cell_count; i++)
		if (design->cells[i].kind == kind)
			push(spreader, &spreader->bodies[design->cells[i].unit], kind,
			     design->at[i], charge_of(spreader, &design->cells[i]));
	for (int i = 0; i < spreader->filler_count[kind]; i++)
		push(spreader, &fillers[i], kind, fillers[i].at, 1);
}

static void advance(const struct design *design, struct body *body, int columns)
{
	float rate = STEP_SIZE / (body->stiffness + 1e-6F);
	struct point was = body->at;

	/* Nesterov's method: `at` already lies ahead by the momentum. */
	body->speed.x = MOMENTUM * body->speed.x - rate * body->slope.x;
	body->speed.y = MOMENTUM * body->speed.y - rate * body->slope.y;
	body->at.x = clamp(was.x + clamp(MOMENTUM * body->speed.x - rate * body->slope.x, -2, 2), 0,
			   design->columns - columns);
	body->at.y = clamp(was.y + clamp(MOMENTUM * body->speed.y - rate * body->slope.y, -2, 2), 0,
			   design->rows - 1);
	body->slope = (struct point){ 0 };
	body->stiffness = 0;
}

static void take_step(struct spreader *spreader)
{
	struct design *design = &spreader->placer->design;
	const struct wires *wires = &spreader->placer->wires;

	for (int w = 0; w < wires->count; w++)
		draw_together(spreader, &wires->all[w]);
	for (enum kind kind = LUT; kind <= FLIP_FLOP; kind++) {
		drive_apart(spreader, kind);
		for (int i = 0; i < spreader->filler_count[kind]; i++)
			advance(design, &spreader->fillers[kind][i], 1);
	}
	for (int u = 0; u < design->unit_count; u++) {
		if (!spreader->bodies[u].pinned) {
			advance(design, &spreader->bodies[u], design->units[u].columns);
			design_move(design, &design->units[u], spreader->bodies[u].at);
		}
	}
}

/* Units swell where the traffic is heavy, for as long as the fillers can make way. */
static void make_room_for_wires(struct spreader *spreader)
{
	const struct design *design = &spreader->placer->design;
	bool is_full = false;

	traffic_estimate(&spreader->placer->wires, spreader->traffic);
	for (int u = 0; u < design->unit_count; u++) {
		struct body *body = &spreader->bodies[u];
		float traffic = spreader->traffic[(int)(body->at.y + 0.5F) * design->columns +
						  (int)(body->at.x + 0.5F)];
		float bulk = clamp(traffic / spreader->bearable_traffic, 1, MOST_BULK);

		body->bulk += (bulk - body->bulk) / 10;
	}
	for (enum kind kind = LUT; kind <= FLIP_FLOP; kind++) {
		spreader->filler_charge[kind] =
			room_left(spreader, kind) / (spreader->filler_count[kind] + 1);
		is_full |= spreader->filler_charge[kind] < 0.15F;
	}
	spreader->bearable_traffic =
		fmaxf(spreader->bearable_traffic * (is_full ? 1.01F : 0.99F), EASY_TRAFFIC);
}

/* Pins the loose units of at least `align` lanes. The largest go first, as they fit fewest spots.
 */
static void pin_units(struct spreader *spreader, int align)
{
	struct design *design = &spreader->placer->design;

	for (int next = design->cell_count; next > 0;) {
		int size = next;

		next = 0;
		for (int u = 0; u < design->unit_count; u++) {
			const struct unit *unit = &design->units[u];

			if (spreader->bodies[u].pinned || unit->align < align)
				continue;
			if (unit->cells == size) {
				fabric_put_nearby(&spreader->placer->fabric, unit);
				spreader->bodies[u].pinned = true;
			} else if (unit->cells > next) {
				next = unit->cells;
			}
		}
	}
}

static void pin_blocks(struct spreader *spreader)
{
	struct design *design = &spreader->placer->design;

	blocks_seat(design);
	for (int u = 0; u < design->unit_count; u++)
		spreader->bodies[u].pinned |= is_block(design, &design->units[u]);
}

void spread(struct placer *placer)
{
	struct spreader spreader = { .placer = placer };

	start(&spreader);
	for (int step = 0; step < STEPS; step++) {
		float progress = (float)step / STEPS;

		if (step == (int)(BLOCKS_FROM * STEPS))
			pin_blocks(&spreader);
		if (step == (int)(CHAINS_FROM * STEPS))
			pin_units(&spreader, LANES);
		if (step % STEPS_A_ROUND == 0) {
			if (progress >= TIMING_FROM)
				timing_update(&placer->timing);
			wires_update(&placer->wires, &placer->timing, progress >= TREES_FROM);
			if (progress >= TREES_FROM && progress < CHAINS_FROM)
				make_room_for_wires(&spreader);
			if (progress > BLOCKS_FROM && step % (5 * STEPS_A_ROUND) == 0)
				blocks_improve(&placer->design, &placer->wires);
		}
		if (step % (STEPS / 10) == 0 && progress >= TIMING_FROM)
			report(placer, "spreading", progress);
		spreader.strength = ramp(1e-4F, 2, progress);
		spreader.smoothing = ramp(8, 0.5F, progress);
		take_step(&spreader);
	}
	pin_units(&spreader, 1);

	for (enum kind kind = LUT; kind <= FLIP_FLOP; kind++) {
		field_free(&spreader.fields[kind]);
		free(spreader.fillers[kind]);
	}
	free(spreader.shares);
	free(spreader.traffic);
	free(spreader.bodies);
}
