/* SPDX-License-Identifier: MIT */
#ifndef TALLYCTL_ELLIPSE_H
#define TALLYCTL_ELLIPSE_H

#include <stdbool.h>
#include <stddef.h>

#define ELLIPSE_SECTORS 16

struct point {
	double sine;
	double cosine;
};

/*
 * cosine = cos_offset + radius * cos(angle)
 * sine = sin_offset + radius * gain * sin(angle + phase)
 */
struct ellipse {
	double sin_offset;
	double cos_offset;
	double radius;
	double gain;
	double phase;	      /* in degrees */
	double scatter;	      /* the points' RMS distance from it, as a share of the radius */
	unsigned int sectors; /* of the angle, with a point in them */
};

/* By least squares. False if the points suggest no ellipse. */
bool ellipse_fit(const struct point *points, size_t count, struct ellipse *ellipse);

#endif
