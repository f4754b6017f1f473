// SPDX-License-Identifier: MIT
/* Poisson's equation by cosine transforms. At this size, plain matrix products are fast enough. */
#include "field.h"

#include <string.h>

#include "basics.h"

/* matrices[0][k][i] is wave k at tile i, and matrices[1] is its transpose. */
static void make_transforms(float *matrices[2], int size)
{
	ALLOCATE(matrices[0], size * size);
	ALLOCATE(matrices[1], size * size);
	for (int k = 0; k < size; k++) {
		for (int i = 0; i < size; i++) {
			float value =
				sqrt((k ? 2.0 : 1.0) / size) * cos(M_PI * k * (i + 0.5) / size);

			matrices[0][k * size + i] = value;
			matrices[1][i * size + k] = value;
		}
	}
}

void field_init(struct field *field, int columns, int rows)
{
	field->columns = columns;
	field->rows = rows;
	ALLOCATE(field->density, columns * rows);
	ALLOCATE(field->potential, columns * rows);
	ALLOCATE(field->scratch, columns * rows);
	make_transforms(field->across, columns);
	make_transforms(field->down, rows);
}

void field_clear(struct field *field)
{
	memset(field->density, 0, sizeof(float) * field->columns * field->rows);
}

/* Returns the first of the four tiles around a point, and how far the point is past that one. */
static int corner(const struct field *field, struct point at, struct point *past)
{
	int x = clamp(at.x, 0, field->columns - 2), y = clamp(at.y, 0, field->rows - 2);

	*past = (struct point){ at.x - x, at.y - y };
	return y * field->columns + x;
}

void field_add(struct field *field, struct point at, float charge)
{
	struct point past;
	float *upper = &field->density[corner(field, at, &past)], *lower = upper + field->columns;

	upper[0] += charge * (1 - past.x) * (1 - past.y);
	upper[1] += charge * past.x * (1 - past.y);
	lower[0] += charge * (1 - past.x) * past.y;
	lower[1] += charge * past.x * past.y;
}

static void multiply(float *restrict product, const float *a, const float *b, int rows, int inner,
		     int columns)
{
	memset(product, 0, sizeof(float) * rows * columns);
	for (int i = 0; i < rows; i++)
		for (int k = 0; k < inner; k++)
			for (int j = 0; j < columns; j++)
				product[i * columns + j] += a[i * inner + k] * b[k * columns + j];
}

void field_solve(struct field *field)
{
	int columns = field->columns, rows = field->rows;

	multiply(field->scratch, field->down[0], field->density, rows, rows, columns);
	multiply(field->potential, field->scratch, field->across[1], rows, columns, columns);
	for (int v = 0; v < rows; v++) {
		for (int u = 0; u < columns; u++) {
			float across = M_PI * u / columns, down = M_PI * v / rows;

			field->potential[v * columns + u] *=
				u || v ? 1 / (across * across + down * down) : 0;
		}
	}
	multiply(field->scratch, field->down[1], field->potential, rows, rows, columns);
	multiply(field->potential, field->scratch, field->across[0], rows, columns, columns);
}

static float potential_at(const struct field *field, float x, float y)
{
	struct point past, at = { clamp(x, 0, field->columns - 1), clamp(y, 0, field->rows - 1) };
	const float *upper = &field->potential[corner(field, at, &past)];
	const float *lower = upper + field->columns;

	return (upper[0] * (1 - past.x) + upper[1] * past.x) * (1 - past.y) +
	       (lower[0] * (1 - past.x) + lower[1] * past.x) * past.y;
}

struct point field_slope(const struct field *field, struct point at)
{
	return (struct point){
		potential_at(field, at.x + 0.5F, at.y) - potential_at(field, at.x - 0.5F, at.y),
		potential_at(field, at.x, at.y + 0.5F) - potential_at(field, at.x, at.y - 0.5F),
	};
}

float field_density(const struct field *field, struct point at)
{
	return field->density[(int)(at.y + 0.5F) * field->columns + (int)(at.x + 0.5F)];
}

void field_free(struct field *field)
{
	free(field->density);
	free(field->potential);
	free(field->scratch);
	for (int i = 0; i < 2; i++) {
		free(field->across[i]);
		free(field->down[i]);
	}
}
