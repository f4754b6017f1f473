/* SPDX-License-Identifier: MIT */
/* One card: the HDL, and around it what a PCIe bridge would provide. */
#ifndef SIM_CARD_H
#define SIM_CARD_H

#include "card/axil.h"
#include "card/dma.h"
#include "card/pci_config.h"

#define MAX_CARDS 8
#define CARD_WORDS (CARD_BAR_SIZE / sizeof(uint32_t))

struct card_faults {
	bool all_ones;
	uint32_t flood_ticks; /* between interrupts that have no cause, or 0 */
	bool overridden[CARD_WORDS];
	uint32_t override[CARD_WORDS];
};

struct card {
	struct model *model;
	struct pci_config config;
	struct axil axil;
	struct dma dma;
	struct card_faults faults;

	uint64_t time; /* ticks since reset, as the card itself counts them */
	bool msi_pending;
	uint64_t register_reads, interrupts; /* since the simulator started */

	uint8_t *reset;
	const uint8_t *irq;
};

void card_init(struct card *card, unsigned int index, uint32_t clock_hz);
/* Resets the HDL, and leaves the configuration space alone. */
void card_reset(struct card *card);
void card_tick(struct card *card);

#endif
