// SPDX-License-Identifier: MIT
// Takes a value, or else counts down.
module tally_countdown #(
    parameter int Width = 20
) (
    input  logic             clk_i,
    input  logic             load_i,
    input  logic [Width-1:0] value_i,
    output logic [Width-1:0] count_o
);

  always_ff @(posedge clk_i) count_o <= load_i ? value_i : count_o - 1'b1;

endmodule
