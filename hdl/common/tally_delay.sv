// SPDX-License-Identifier: MIT
// Lines a value up with a longer path.
module tally_delay #(
    parameter int Width = 1,
    parameter int Ticks = 1
) (
    input  logic             clk_i,
    input  logic [Width-1:0] data_i,
    output logic [Width-1:0] data_o
);

  logic [Ticks*Width-1:0] stages_q;

  assign data_o = stages_q[(Ticks-1)*Width+:Width];

  always_ff @(posedge clk_i) stages_q <= (Ticks * Width)'({stages_q, data_i});

endmodule
