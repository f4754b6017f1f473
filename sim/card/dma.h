/* SPDX-License-Identifier: MIT */
/* The AXI4 slave that stores the card's write bursts in the guest's memory. */
#ifndef SIM_DMA_H
#define SIM_DMA_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "model/model.h"

#define DMA_MAX_REGIONS 8

struct dma_region {
	uint64_t address;
	uint64_t size;
	uint8_t *memory;
};

struct dma {
	struct dma_region regions[DMA_MAX_REGIONS];
	size_t region_count;

	enum {
		DMA_ADDRESS,
		DMA_DATA,
		DMA_RESPONSE
	} phase;
	uint64_t address;
	bool failed;
	uint64_t words; /* since the simulator started, stored or not */

	struct {
		const uint64_t *awaddr, *wdata;
		const uint8_t *awvalid, *wstrb, *wlast, *wvalid, *bready;
		uint8_t *awready, *wready, *bresp, *bvalid;
	} port;
};

void dma_connect(struct dma *dma, const struct model *model);
void dma_reset(struct dma *dma);
/* Call before each clock edge. */
void dma_tick(struct dma *dma, bool is_bus_master);

#endif
