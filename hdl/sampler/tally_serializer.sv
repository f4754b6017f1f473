// SPDX-License-Identifier: MIT
// Holds a set of words, and sends the wanted ones in rising order, one a tick. It cannot be
// stalled, which lets the wide choice be pipelined.
module tally_serializer #(
    parameter int Words = 8
) (
    input logic clk_i,
    input logic clear_i,

    input  logic [Words-1:0]    wanted_i,
    input  logic [Words*64-1:0] words_i,
    input  logic                take_i,
    output logic                busy_o,   // so there must be no take on the next tick

    output logic [63:0] word_o,
    output logic        valid_o
);

  localparam int GroupWords = 8;
  localparam int Groups = (Words + GroupWords - 1) / GroupWords;

  logic [Words*64-1:0] held_q;
  logic [Words-1:0] left, rest, left_q, next_q;
  logic [Groups*64-1:0] of_groups, of_groups_q;
  logic [63:0] word;
  logic [1:0] valid_q;

  assign left = take_i ? wanted_i : left_q;
  assign rest = left & (left - 1'b1);
  assign busy_o = take_i || |left_q;

  always_comb begin
    of_groups = '0;
    for (int i = 0; i < Words; i++) begin
      if (next_q[i]) of_groups[i/GroupWords*64+:64] |= held_q[i*64+:64];
    end
  end

  always_comb begin
    word = '0;
    for (int i = 0; i < Groups; i++) word |= of_groups_q[i*64+:64];
  end

  always_ff @(posedge clk_i) begin
    if (take_i) held_q <= words_i;
    left_q <= rest;
    next_q <= left & ~rest;
    of_groups_q <= of_groups;
    word_o <= word;
    {valid_o, valid_q} <= {valid_q, busy_o};
    if (clear_i) {left_q, valid_q, valid_o} <= '0;
  end

endmodule
