// SPDX-License-Identifier: MIT
// Tells, one tick later, that a position has moved onto a value.
module tally_compare (
    input logic clk_i,

    input logic [63:0] position_i,
    input logic        moved_i,
    input logic [63:0] value_i,
    input logic        enable_i,

    output logic hit_o
);

  always_ff @(posedge clk_i) hit_o <= enable_i && moved_i && position_i == value_i;

endmodule
