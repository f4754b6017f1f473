// SPDX-License-Identifier: MIT
/* Each wire is spread evenly over its box, and a margin that stands for the router's freedom. */
#include "traffic.h"

#define MARGIN 2
/* Getting into or out of a tile takes short wires. */
#define TILES_A_PIN 1.2F

/* Marks a box's corners, in a table with one more column and row than the part has. */
static void mark(struct point *table, const struct design *design, struct box box, int pins)
{
	int left = fmaxf(box.low.x + 0.5F - MARGIN, 0), top = fmaxf(box.low.y + 0.5F - MARGIN, 0);
	int right = fminf(box.high.x + 1.5F + MARGIN, design->columns);
	int bottom = fminf(box.high.y + 1.5F + MARGIN, design->rows);
	float area = (right - left) * (bottom - top);

	for (int i = 0; i < 4; i++) {
		struct point *corner = &table[(i & 2 ? bottom : top) * (design->columns + 1) +
					      (i & 1 ? right : left)];
		float share = (i == 0 || i == 3 ? 1 : -1) / area;

		corner->x += share * (box.high.x - box.low.x + pins * TILES_A_PIN);
		corner->y += share * (box.high.y - box.low.y + pins * TILES_A_PIN);
	}
}

void traffic_estimate(const struct wires *wires, float *by_tile)
{
	const struct design *design = wires->design;
	struct point *table, *above;

	ALLOCATE(table, (design->columns + 1) * (design->rows + 1));
	ALLOCATE(above, design->columns);
	for (const struct wire *wire = wires->all; wire < wires->all + wires->count; wire++)
		if (!wire->is_pull)
			mark(table, design, wire_box(wires, wire), wire->pins);

	for (int y = 0; y < design->rows; y++) {
		struct point sum = { 0 };

		for (int x = 0; x < design->columns; x++) {
			above[x].x += table[y * (design->columns + 1) + x].x;
			above[x].y += table[y * (design->columns + 1) + x].y;
			sum.x += above[x].x;
			sum.y += above[x].y;
			by_tile[y * design->columns + x] = fmaxf(sum.x, sum.y);
		}
	}
	free(above);
	free(table);
}
