/* SPDX-License-Identifier: MIT */
#ifndef PLACER_PLACER_H
#define PLACER_PLACER_H

#include <stdint.h>

#include "design.h"
#include "fabric.h"
#include "timing.h"
#include "wires.h"

struct placer {
	struct design design;
	struct fabric fabric;
	struct timing timing;
	struct wires wires;
	uint64_t random;
};

/* Finds the overall shape, and leaves a legal placement. */
void spread(struct placer *placer);
/* Improves a legal placement by local swaps. */
void anneal(struct placer *placer);

static inline void report(const struct placer *placer, const char *stage, float progress)
{
	fprintf(stderr, "%s %3.0f %%: %.0f tiles of wire, about %.1f MHz\n", stage, progress * 100,
		placer->wires.length, 1e6 / placer->timing.longest);
}

#endif
