// SPDX-License-Identifier: MIT
#include "card/dma.h"

#include <string.h>

#include "card/port.h"

#define AXI_OKAY 0
#define AXI_SLVERR 2
#define BEAT_SIZE sizeof(uint64_t)

void dma_connect(struct dma *dma, const struct model *model)
{
	dma->port.awaddr = port_storage(model, "m_axi_awaddr_o", 64);
	dma->port.awvalid = port_storage(model, "m_axi_awvalid_o", 1);
	dma->port.awready = port_storage(model, "m_axi_awready_i", 1);
	dma->port.wdata = port_storage(model, "m_axi_wdata_o", 64);
	dma->port.wstrb = port_storage(model, "m_axi_wstrb_o", 8);
	dma->port.wlast = port_storage(model, "m_axi_wlast_o", 1);
	dma->port.wvalid = port_storage(model, "m_axi_wvalid_o", 1);
	dma->port.wready = port_storage(model, "m_axi_wready_i", 1);
	dma->port.bresp = port_storage(model, "m_axi_bresp_i", 2);
	dma->port.bvalid = port_storage(model, "m_axi_bvalid_i", 1);
	dma->port.bready = port_storage(model, "m_axi_bready_o", 1);
}

void dma_reset(struct dma *dma)
{
	dma->phase = DMA_ADDRESS;
	*dma->port.awready = *dma->port.wready = *dma->port.bvalid = 0;
}

static uint8_t *find_beat(const struct dma *dma)
{
	for (size_t i = 0; i < dma->region_count; i++) {
		const struct dma_region *region = &dma->regions[i];
		uint64_t offset = dma->address - region->address;

		if (offset < region->size && region->size - offset >= BEAT_SIZE)
			return region->memory + offset;
	}
	return NULL;
}

static bool store_beat(const struct dma *dma)
{
	uint8_t *target = find_beat(dma);

	if (!target)
		return false;
	if (*dma->port.wstrb == UINT8_MAX) {
		/* In one store, so that the guest never sees half a word. */
		memcpy(target, dma->port.wdata, BEAT_SIZE);
		return true;
	}
	for (size_t byte = 0; byte < BEAT_SIZE; byte++)
		if (*dma->port.wstrb >> byte & 1)
			target[byte] = *dma->port.wdata >> 8 * byte;
	return true;
}

void dma_tick(struct dma *dma, bool is_bus_master)
{
	*dma->port.awready = dma->phase == DMA_ADDRESS;
	*dma->port.wready = dma->phase == DMA_DATA;
	*dma->port.bvalid = dma->phase == DMA_RESPONSE;
	*dma->port.bresp = dma->failed ? AXI_SLVERR : AXI_OKAY;

	if (dma->phase == DMA_ADDRESS && *dma->port.awvalid) {
		dma->address = *dma->port.awaddr & ~(BEAT_SIZE - 1);
		dma->failed = false;
		dma->phase = DMA_DATA;
	} else if (dma->phase == DMA_DATA && *dma->port.wvalid) {
		dma->failed |= !is_bus_master || !store_beat(dma);
		dma->address += BEAT_SIZE;
		dma->words++;
		if (*dma->port.wlast)
			dma->phase = DMA_RESPONSE;
	} else if (dma->phase == DMA_RESPONSE && *dma->port.bready) {
		dma->phase = DMA_ADDRESS;
	}
}
