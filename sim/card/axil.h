/* SPDX-License-Identifier: MIT */
/* The AXI4-Lite master that reaches the card's registers, one access at a time. */
#ifndef SIM_AXIL_H
#define SIM_AXIL_H

#include <stdbool.h>
#include <stdint.h>

#include "model/model.h"

struct axil {
	bool busy;
	uint32_t read_data;
	bool address_sent, data_sent;

	struct {
		uint16_t *awaddr, *araddr;
		uint32_t *wdata;
		const uint32_t *rdata;
		uint8_t *awvalid, *wstrb, *wvalid, *bready, *arvalid, *rready;
		const uint8_t *awready, *wready, *bvalid, *arready, *rvalid;
	} port;
};

void axil_connect(struct axil *axil, const struct model *model);
/* Abandons the access in progress. */
void axil_reset(struct axil *axil);
void axil_start_read(struct axil *axil, uint16_t address);
void axil_start_write(struct axil *axil, uint16_t address, uint32_t data, uint8_t strobes);
/* Call before each clock edge. The access is over at the edge before which busy falls. */
void axil_tick(struct axil *axil);

#endif
