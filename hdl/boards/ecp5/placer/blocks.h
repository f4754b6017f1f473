/* SPDX-License-Identifier: MIT */
/* Gives the RAMs and multipliers their sites. */
#ifndef PLACER_BLOCKS_H
#define PLACER_BLOCKS_H

#include "wires.h"

/* Moves each to the nearest free site. */
void blocks_seat(struct design *design);
/* Moves each to the site where its wires cost least, swapping with any that is there. */
void blocks_improve(struct design *design, const struct wires *wires);

#endif
