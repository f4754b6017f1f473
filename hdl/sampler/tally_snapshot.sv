// SPDX-License-Identifier: MIT
// Holds one channel's words of a sample. It can lie beside that channel, and then only one word
// crosses the FPGA.
module tally_snapshot #(
    parameter int Words = 5
) (
    input logic clk_i,

    input logic [Words*64-1:0] words_i,
    input logic                take_i,

    input  logic [Words-1:0] chosen_i,  // one or none
    output logic [63:0]      word_o     // a tick later
);

  logic [Words*64-1:0] held_q;
  logic [63:0] word;

  always_comb begin
    word = '0;
    for (int i = 0; i < Words; i++) if (chosen_i[i]) word |= held_q[i*64+:64];
  end

  always_ff @(posedge clk_i) begin
    if (take_i) held_q <= words_i;
    word_o <= word;
  end

endmodule
