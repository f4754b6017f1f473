/* SPDX-License-Identifier: MIT */
/* Cells of one kind as charges, which push each other out of crowded tiles. */
#ifndef PLACER_FIELD_H
#define PLACER_FIELD_H

#include "design.h"

struct field {
	int columns, rows;
	float *density, *potential, *scratch; /* by tile */
	float *across[2], *down[2];	      /* the cosine transforms, and their inverses */
};

void field_init(struct field *field, int columns, int rows);
void field_clear(struct field *field);
void field_add(struct field *field, struct point at, float charge);
void field_solve(struct field *field);
/* The slope of the potential, up which it costs to move. */
struct point field_slope(const struct field *field, struct point at);
float field_density(const struct field *field, struct point at);
void field_free(struct field *field);

#endif
