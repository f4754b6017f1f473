// SPDX-License-Identifier: MIT
// Sends the wanted words of some snapshots in rising order, one a tick. It cannot be stalled, which
// lets the wide choice be pipelined.
module tally_serializer #(
    parameter int Words = 8,
    parameter int Snapshots = 1
) (
    input logic clk_i,
    input logic clear_i,

    input  logic [Words-1:0] wanted_i,
    input  logic             take_i,
    output logic             busy_o,    // so there must be no take on the next tick

    output logic [Words-1:0]        chosen_o,
    input  logic [Snapshots*64-1:0] words_i,   // a tick later, and all but one are zero

    output logic [63:0] word_o,
    output logic        valid_o
);

  logic [Words-1:0] left, rest, left_q;
  logic [63:0] word;
  logic [1:0] valid_q;

  assign left = take_i ? wanted_i : left_q;
  assign rest = left & (left - 1'b1);
  assign busy_o = take_i || |left_q;

  always_comb begin
    word = '0;
    for (int i = 0; i < Snapshots; i++) word |= words_i[i*64+:64];
  end

  always_ff @(posedge clk_i) begin
    left_q <= rest;
    chosen_o <= left & ~rest;
    word_o <= word;
    {valid_o, valid_q} <= {valid_q, busy_o};
    if (clear_i) {left_q, valid_q, valid_o} <= '0;
  end

endmodule
