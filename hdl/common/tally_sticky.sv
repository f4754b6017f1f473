// SPDX-License-Identifier: MIT
// Flags that stay set until taken. One raised on the tick of the taking stays for the next.
module tally_sticky #(
    parameter int Width = 1
) (
    input  logic             clk_i,
    input  logic             rst_i,
    input  logic [Width-1:0] raise_i,
    input  logic [Width-1:0] take_i,
    output logic [Width-1:0] flags_o
);

  always_ff @(posedge clk_i) flags_o <= rst_i ? '0 : flags_o & ~take_i | raise_i;

endmodule
