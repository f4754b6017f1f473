// SPDX-License-Identifier: MIT
// One reset, of the length that the card asks for. Before it, the design's registers hold anything.
module power_on (
    input  logic clk_i,
    output logic rst_o
);

  logic [4:0] ticks_q = '0;

  assign rst_o = !ticks_q[4];

  always_ff @(posedge clk_i) if (rst_o) ticks_q <= ticks_q + 1'b1;

endmodule
