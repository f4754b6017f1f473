// SPDX-License-Identifier: MIT
#include "blocks.h"

#include "basics.h"
#include "fabric.h"

#define REACH 30

static void seat(struct design *design, int *seated, int cell, int site)
{
	seated[site] = cell;
	if (cell != NO_CELL) {
		design->slot[cell] = site;
		design->at[cell] = design->sites[site].at;
	}
}

static int *empty_sites(const struct design *design)
{
	int *seated;

	ALLOCATE(seated, design->site_count);
	for (int i = 0; i < design->site_count; i++)
		seated[i] = NO_CELL;
	return seated;
}

void blocks_seat(struct design *design)
{
	int *seated = empty_sites(design);

	for (int cell = 0; cell < design->cell_count; cell++) {
		float least = 1e9F;
		int nearest = -1;

		if (design->cells[cell].kind < RAM)
			continue;
		for (int i = 0; i < design->site_count; i++) {
			float away = distance(design->sites[i].at, design->at[cell]);

			if (design->sites[i].kind == design->cells[cell].kind &&
			    seated[i] == NO_CELL && away < least) {
				least = away;
				nearest = i;
			}
		}
		if (nearest < 0)
			errx(EXIT_FAILURE, "the design does not fit: too many RAMs or multipliers");
		seat(design, seated, cell, nearest);
	}
	free(seated);
}

static void swap_sites(struct design *design, int *seated, int a, int b)
{
	int from_a = seated[a];

	seat(design, seated, seated[b], a);
	seat(design, seated, from_a, b);
}

static float cost_of_sites(const struct wires *wires, const int *seated, int a, int b)
{
	const struct cell *cells = wires->design->cells;

	return (seated[a] == NO_CELL ? 0 : wires_cost_of_unit(wires, cells[seated[a]].unit)) +
	       (seated[b] == NO_CELL ? 0 : wires_cost_of_unit(wires, cells[seated[b]].unit));
}

void blocks_improve(struct design *design, const struct wires *wires)
{
	const struct site *sites = design->sites;
	int *seated = empty_sites(design);

	for (int cell = 0; cell < design->cell_count; cell++)
		if (design->cells[cell].kind >= RAM)
			seated[design->slot[cell]] = cell;

	for (int a = 0; a < design->site_count; a++) {
		for (int b = 0; b < a; b++) {
			float before;

			if (sites[a].kind != sites[b].kind ||
			    distance(sites[a].at, sites[b].at) > REACH)
				continue;
			before = cost_of_sites(wires, seated, a, b);
			swap_sites(design, seated, a, b);
			if (cost_of_sites(wires, seated, a, b) >= before)
				swap_sites(design, seated, a, b);
		}
	}
	free(seated);
}
