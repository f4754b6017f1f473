/* SPDX-License-Identifier: MIT */
/* Estimates the paths' delays, and from them how hard each sink pulls at its driver. */
#ifndef PLACER_TIMING_H
#define PLACER_TIMING_H

#include "design.h"

struct timing {
	const struct design *design;
	int *order;			  /* of the nets, each after those that feed it */
	float *arrival, *inflow, *demand; /* by net */
	float *delay, *urgency, *pull;	  /* by sink */
	float longest;
};

void timing_init(struct timing *timing, const struct design *design);
void timing_update(struct timing *timing);
void timing_free(struct timing *timing);

#endif
