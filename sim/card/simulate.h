/* SPDX-License-Identifier: MIT */
#ifndef SIM_SIMULATE_H
#define SIM_SIMULATE_H

#include "card/card.h"

/* One side's ends of the sockets between the card process and QEMU. */
struct card_sockets {
	int bench;
	int qtest;
	int cards[MAX_CARDS];
};

/* The card process. It returns when QEMU has gone. */
void simulate(const struct card_sockets *sockets, unsigned int card_count, uint32_t clock_hz);

#endif
