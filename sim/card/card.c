// SPDX-License-Identifier: MIT
#include "card/card.h"

#include "card/port.h"

#define RESET_TICKS 16
#define FIRST_SERIAL 0x7a11ca4d00000001ULL

void card_init(struct card *card, unsigned int index, uint32_t clock_hz)
{
	card->model = model_new();
	card->reset = port_storage(card->model, "rst_i", 1);
	card->irq = port_storage(card->model, "irq_o", 1);
	*(uint32_t *)port_storage(card->model, "clock_hz_i", 32) = clock_hz;
	*(uint64_t *)port_storage(card->model, "serial_i", 64) = FIRST_SERIAL + index;
	axil_connect(&card->axil, card->model);
	dma_connect(&card->dma, card->model);
	pci_config_reset(&card->config);
	card_reset(card);
}

void card_reset(struct card *card)
{
	axil_reset(&card->axil);
	dma_reset(&card->dma);
	*card->reset = 1;
	model_run(card->model, RESET_TICKS);
	*card->reset = 0;
	card->time = 0;
	card->msi_pending = false;
}

static bool is_flooding_now(const struct card *card)
{
	return card->faults.flood_ticks && card->time % card->faults.flood_ticks == 0;
}

void card_tick(struct card *card)
{
	bool was_interrupting = *card->irq;

	axil_tick(&card->axil);
	dma_tick(&card->dma, pci_config_is_bus_master(&card->config));
	model_run(card->model, 1);
	card->time++;
	if ((*card->irq && !was_interrupting) || is_flooding_now(card)) {
		card->msi_pending = true;
		card->interrupts++;
	}
}
