// SPDX-License-Identifier: MIT
// A first-word-fall-through queue between unrelated clocks. Only Gray-coded counts are sampled
// across, and a word is read only after its count has arrived. The two resets must overlap.
module tally_crossing #(
    parameter int Width = 1,
    parameter int Depth = 16
) (
    input  logic             push_clk_i,
    input  logic             push_rst_i,
    input  logic             push_i,  // ignored while full
    input  logic [Width-1:0] data_i,
    output logic             full_o,

    input  logic             pop_clk_i,
    input  logic             pop_rst_i,
    input  logic             pop_i,  // ignored unless valid
    output logic [Width-1:0] data_o,
    output logic             valid_o
);

  localparam int Bits = $clog2(Depth);
  // What a count of Depth more changes in a Gray code.
  localparam logic [Bits:0] Lap = (Bits + 1)'(3 << (Bits - 1));

  if (Depth != 2 ** Bits || Depth < 2) begin : gen_bad_depth
    $error("Depth must be a power of two");
  end

  (* ram_style = "distributed" *) logic [Width-1:0] crossing_words[Depth];
  logic [Bits:0] pushes_d, pushes_q, pushes_gray_q, pushes_seen;
  logic [Bits:0] pops_d, pops_q, pops_gray_q, pops_seen;

  tally_synchronizer #(.Width(Bits + 1)) u_pushes (
      .clk_i(pop_clk_i), .pins_i(pushes_gray_q), .levels_o(pushes_seen)
  );

  tally_synchronizer #(.Width(Bits + 1)) u_pops (
      .clk_i(push_clk_i), .pins_i(pops_gray_q), .levels_o(pops_seen)
  );

  assign full_o = pushes_gray_q == (pops_seen ^ Lap);
  assign valid_o = pops_gray_q != pushes_seen;
  assign data_o = crossing_words[pops_q[Bits-1:0]];
  assign pushes_d = push_rst_i ? '0 : push_i && !full_o ? pushes_q + 1'b1 : pushes_q;
  assign pops_d = pop_rst_i ? '0 : pop_i && valid_o ? pops_q + 1'b1 : pops_q;

  always_ff @(posedge push_clk_i) begin
    if (push_i && !full_o) crossing_words[pushes_q[Bits-1:0]] <= data_i;
    pushes_q <= pushes_d;
    pushes_gray_q <= pushes_d ^ pushes_d >> 1;
  end

  always_ff @(posedge pop_clk_i) begin
    pops_q <= pops_d;
    pops_gray_q <= pops_d ^ pops_d >> 1;
  end

endmodule
