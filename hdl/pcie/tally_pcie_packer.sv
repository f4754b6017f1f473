// SPDX-License-Identifier: MIT
// Cuts bursts into packets at each multiple of the payload size, so none crosses 4 KiB, and pairs
// their words. A packet is announced after its data, as the hard block allows no gap inside one.
module tally_pcie_packer #(
    parameter int Unanswered = 16
) (
    input logic clk_i,
    input logic rst_i,
    input logic large_i,  // payloads of 256 bytes, not 128

    input  logic [63:3] s_axi_awaddr_i,
    input  logic        s_axi_awvalid_i,
    output logic        s_axi_awready_o,
    input  logic [63:0] s_axi_wdata_i,
    input  logic        s_axi_wlast_i,
    input  logic        s_axi_wvalid_i,
    output logic        s_axi_wready_o,
    input  logic        answered_i,

    output logic         pair_valid_o,
    output logic [127:0] pair_o,
    input  logic         pairs_full_i,

    output logic        packet_o,
    output logic [63:3] address_o,
    output logic [5:0]  words_o,
    output logic        ends_burst_o,
    input  logic        packets_full_i
);

  localparam int Bits = $clog2(Unanswered + 1);

  logic [63:3] address_q;
  logic [63:0] previous_q;
  logic [Bits-1:0] unanswered_q;
  logic [4:0] words_q;
  logic open_q, opens, takes, ends;

  assign s_axi_awready_o = !open_q && unanswered_q != Bits'(Unanswered);
  assign s_axi_wready_o = open_q && !pairs_full_i && !packets_full_i;
  assign opens = s_axi_awvalid_i && s_axi_awready_o;
  assign takes = s_axi_wvalid_i && s_axi_wready_o;
  assign ends = s_axi_wlast_i || &address_q[6:3] && (address_q[7] || !large_i);

  assign pair_valid_o = takes && (words_q[0] || ends);
  assign pair_o = {s_axi_wdata_i, words_q[0] ? previous_q : s_axi_wdata_i};

  always_ff @(posedge clk_i) begin
    unanswered_q <= unanswered_q + Bits'(opens) - Bits'(answered_i);
    if (!packets_full_i) packet_o <= takes && ends;
    if (opens) {open_q, address_q} <= {1'b1, s_axi_awaddr_i};
    if (takes) begin
      open_q <= !s_axi_wlast_i;
      address_q <= address_q + 1'b1;
      previous_q <= s_axi_wdata_i;
      words_q <= ends ? '0 : words_q + 1'b1;
      if (words_q == 0) address_o <= address_q;
      words_o <= 6'(words_q) + 1'b1;
      ends_burst_o <= s_axi_wlast_i;
    end
    if (rst_i) {open_q, packet_o, words_q, unanswered_q} <= '0;
  end

endmodule
