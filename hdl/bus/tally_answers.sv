// SPDX-License-Identifier: MIT
// Joins the blocks' answers to a read, of which all but one are zero. They come from all over the
// FPGA, so this takes two ticks.
module tally_answers #(
    parameter int Blocks = 1
) (
    input  logic                 clk_i,
    input  logic [Blocks*64-1:0] answers_i,
    output logic [63:0]          answer_o
);

  localparam int GroupBlocks = 4;
  localparam int Groups = (Blocks + GroupBlocks - 1) / GroupBlocks;

  logic [Groups*64-1:0] of_groups, of_groups_q;
  logic [63:0] answer;

  always_comb begin
    of_groups = '0;
    answer = '0;
    for (int i = 0; i < Blocks; i++) of_groups[i/GroupBlocks*64+:64] |= answers_i[i*64+:64];
    for (int i = 0; i < Groups; i++) answer |= of_groups_q[i*64+:64];
  end

  always_ff @(posedge clk_i) begin
    of_groups_q <= of_groups;
    answer_o <= answer;
  end

endmodule
