// SPDX-License-Identifier: MIT
#include "card/axil.h"

#include "card/port.h"

void axil_connect(struct axil *axil, const struct model *model)
{
	axil->port.awaddr = port_storage(model, "s_axil_awaddr_i", 16);
	axil->port.awvalid = port_storage(model, "s_axil_awvalid_i", 1);
	axil->port.awready = port_storage(model, "s_axil_awready_o", 1);
	axil->port.wdata = port_storage(model, "s_axil_wdata_i", 32);
	axil->port.wstrb = port_storage(model, "s_axil_wstrb_i", 4);
	axil->port.wvalid = port_storage(model, "s_axil_wvalid_i", 1);
	axil->port.wready = port_storage(model, "s_axil_wready_o", 1);
	axil->port.bvalid = port_storage(model, "s_axil_bvalid_o", 1);
	axil->port.bready = port_storage(model, "s_axil_bready_i", 1);
	axil->port.araddr = port_storage(model, "s_axil_araddr_i", 16);
	axil->port.arvalid = port_storage(model, "s_axil_arvalid_i", 1);
	axil->port.arready = port_storage(model, "s_axil_arready_o", 1);
	axil->port.rdata = port_storage(model, "s_axil_rdata_o", 32);
	axil->port.rvalid = port_storage(model, "s_axil_rvalid_o", 1);
	axil->port.rready = port_storage(model, "s_axil_rready_i", 1);
	*axil->port.bready = *axil->port.rready = 1;
}

void axil_reset(struct axil *axil)
{
	*axil->port.awvalid = *axil->port.wvalid = *axil->port.arvalid = 0;
	axil->busy = axil->address_sent = axil->data_sent = false;
	axil->read_data = UINT32_MAX;
}

void axil_start_read(struct axil *axil, uint16_t address)
{
	axil_reset(axil);
	*axil->port.araddr = address;
	*axil->port.arvalid = 1;
	axil->busy = true;
}

void axil_start_write(struct axil *axil, uint16_t address, uint32_t data, uint8_t strobes)
{
	axil_reset(axil);
	*axil->port.awaddr = address;
	*axil->port.wdata = data;
	*axil->port.wstrb = strobes;
	*axil->port.awvalid = *axil->port.wvalid = 1;
	axil->busy = true;
}

void axil_tick(struct axil *axil)
{
	if (!axil->busy)
		return;

	if (axil->address_sent)
		*axil->port.awvalid = *axil->port.arvalid = 0;
	if (axil->data_sent)
		*axil->port.wvalid = 0;

	/* AXI has no combinational path from an input to an output, so these hold at the edge. */
	axil->address_sent |= (*axil->port.awvalid && *axil->port.awready) ||
			      (*axil->port.arvalid && *axil->port.arready);
	axil->data_sent |= *axil->port.wvalid && *axil->port.wready;
	if (*axil->port.rvalid)
		axil->read_data = *axil->port.rdata;
	axil->busy = !*axil->port.rvalid && !*axil->port.bvalid;
}
