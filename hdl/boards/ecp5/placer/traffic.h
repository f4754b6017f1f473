/* SPDX-License-Identifier: MIT */
#ifndef PLACER_TRAFFIC_H
#define PLACER_TRAFFIC_H

#include "wires.h"

/* Estimates how many wires cross each tile, in the busier direction, or start or end there. */
void traffic_estimate(const struct wires *wires, float *by_tile);

#endif
