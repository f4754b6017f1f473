// SPDX-License-Identifier: MIT
// Sends an MSI after each rising edge of the interrupt line; edges that have to wait share one.
module tally_pcie_msi (
    input logic clk_i,
    input logic rst_i,
    input logic irq_i,

    input  logic pcie_clk_i,
    input  logic link_rst_i,
    input  logic queues_rst_i,
    input  logic allowed_i,
    output logic msi_o,
    input  logic msi_sent_i,
    input  logic msi_fail_i
);

  logic irq_q, rose_q, full, arrived, wanted_q, waiting_q, sends, unused;

  always_ff @(posedge clk_i) begin
    irq_q  <= !rst_i && irq_i;
    rose_q <= !rst_i && (irq_i && !irq_q || rose_q && full);
  end

  tally_crossing #(.Depth(2)) u_edges (
      .push_clk_i(clk_i), .push_rst_i(rst_i), .push_i(rose_q), .data_i(1'b0), .full_o(full),
      .pop_clk_i(pcie_clk_i), .pop_rst_i(queues_rst_i), .pop_i(1'b1), .data_o(unused),
      .valid_o(arrived)
  );

  assign sends = wanted_q && allowed_i && !waiting_q;

  always_ff @(posedge pcie_clk_i) begin
    msi_o <= sends;
    wanted_q <= arrived || msi_fail_i || wanted_q && !sends;
    waiting_q <= sends || waiting_q && !msi_sent_i && !msi_fail_i;
    if (link_rst_i) {msi_o, wanted_q, waiting_q} <= '0;
  end

endmodule
