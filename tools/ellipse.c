// SPDX-License-Identifier: MIT
/* Fits an ellipse to samples of a sin/cos track. */
#include "tools/ellipse.h"

#include <math.h>

/* With x the cosine and y the sine: x^2 = k0 y^2 + k1 xy + k2 x + k3 y + k4. */
#define UNKNOWNS 5
/* Keeps the sums near 1. */
#define FULL_SCALE 32768.0
#define SMALLEST_PIVOT 1e-12

/* Gauss-Jordan. Normal equations are positive definite, and so need no pivoting. */
static bool solve(double rows[UNKNOWNS][UNKNOWNS + 1], double k[UNKNOWNS])
{
	for (int pivot = 0; pivot < UNKNOWNS; pivot++) {
		if (rows[pivot][pivot] < SMALLEST_PIVOT)
			return false;
		for (int row = 0; row < UNKNOWNS; row++) {
			double factor = rows[row][pivot] / rows[pivot][pivot];

			for (int column = 0; row != pivot && column <= UNKNOWNS; column++)
				rows[row][column] -= factor * rows[pivot][column];
		}
	}
	for (int i = 0; i < UNKNOWNS; i++)
		k[i] = rows[i][UNKNOWNS] / rows[i][i];
	return true;
}

static bool fit_conic(const struct point *points, size_t count, double k[UNKNOWNS])
{
	double rows[UNKNOWNS][UNKNOWNS + 1] = { 0 };

	for (size_t i = 0; i < count; i++) {
		double x = points[i].cosine / FULL_SCALE;
		double y = points[i].sine / FULL_SCALE;
		const double terms[] = { y * y, x * y, x, y, 1, x * x };

		for (int row = 0; row < UNKNOWNS; row++)
			for (int column = 0; column <= UNKNOWNS; column++)
				rows[row][column] += terms[row] * terms[column] / (double)count;
	}
	return solve(rows, k);
}

static void judge(const struct point *points, size_t count, struct ellipse *ellipse)
{
	double phase = ellipse->phase * M_PI / 180;
	unsigned int seen = 0;
	double squares = 0;

	for (size_t i = 0; i < count; i++) {
		double x = (points[i].cosine - ellipse->cos_offset) / ellipse->radius;
		double skewed = (points[i].sine - ellipse->sin_offset) / ellipse->radius;
		double y = (skewed / ellipse->gain - x * sin(phase)) / cos(phase);
		double turn = atan2(y, x) / (2 * M_PI) + 1;

		squares += pow(hypot(x, y) - 1, 2);
		seen |= 1U << (unsigned int)(turn * ELLIPSE_SECTORS) % ELLIPSE_SECTORS;
	}
	ellipse->scatter = sqrt(squares / (double)count);
	ellipse->sectors = __builtin_popcount(seen);
}

/* About its middle, the ellipse is x^2 - 2 xy sin(phase) / gain + (y / gain)^2 = (r cos(phase))^2.
 */
bool ellipse_fit(const struct point *points, size_t count, struct ellipse *ellipse)
{
	double k[UNKNOWNS];
	double determinant;
	double level;
	double phase;
	double x;
	double y;

	if (count < UNKNOWNS || !fit_conic(points, count, k))
		return false;
	determinant = -4 * k[0] - k[1] * k[1];
	if (determinant <= 0)
		return false;
	x = (k[1] * k[3] - 2 * k[0] * k[2]) / determinant;
	y = (k[1] * k[2] + 2 * k[3]) / determinant;
	level = k[4] + (k[2] * x + k[3] * y) / 2;
	if (level <= 0)
		return false;

	ellipse->gain = 1 / sqrt(-k[0]);
	phase = asin(k[1] * ellipse->gain / 2);
	ellipse->phase = phase * 180 / M_PI;
	ellipse->radius = sqrt(level) / cos(phase) * FULL_SCALE;
	ellipse->cos_offset = x * FULL_SCALE;
	ellipse->sin_offset = y * FULL_SCALE;
	judge(points, count, ellipse);
	return true;
}
