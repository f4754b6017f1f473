// SPDX-License-Identifier: MIT
// Turns a reset of any length into resets for both clocks. A queue's count jumps when it is reset,
// so the logic on its other side is stopped first.
module tally_pcie_reset (
    input  logic pcie_clk_i,
    input  logic pcie_rst_i,
    output logic link_rst_o,
    output logic queues_rst_o,  // for the link's ends of the queues

    input  logic clk_i,
    output logic rst_o
);

  logic [4:0] left_q;
  logic request_q, link_asked, card_asked;

  // Asynchronous, since the hard block's clock may stop while it is in reset.
  always_ff @(posedge pcie_clk_i or posedge pcie_rst_i) begin
    if (pcie_rst_i) request_q <= 1'b1;
    else if (link_asked && queues_rst_o) request_q <= 1'b0;
  end

  tally_synchronizer #(.Width(2)) u_to_link (
      .clk_i(pcie_clk_i), .pins_i({request_q, rst_o}), .levels_o({link_asked, queues_rst_o})
  );

  tally_synchronizer u_to_card (.clk_i, .pins_i(request_q), .levels_o(card_asked));

  assign link_rst_o = link_asked || queues_rst_o;

  always_ff @(posedge clk_i) begin
    left_q <= card_asked ? '1 : left_q - 5'(left_q != 0);
    rst_o  <= left_q != 0;
  end

endmodule
