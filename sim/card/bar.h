/* SPDX-License-Identifier: MIT */
/* The guest's accesses to BAR 0. They take card time, so the whole bench runs meanwhile. */
#ifndef SIM_BAR_H
#define SIM_BAR_H

#include "bench/bench.h"

uint64_t bar_read(struct bench *bench, struct card *card, uint32_t offset, unsigned int size);
void bar_write(struct bench *bench, struct card *card, uint32_t offset, unsigned int size,
	       uint64_t value);

#endif
