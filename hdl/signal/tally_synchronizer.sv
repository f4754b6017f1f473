// SPDX-License-Identifier: MIT
// Brings pins into the clock domain, in two ticks. It has no reset, so that a pin that is high
// at power-on does not look like an edge.
module tally_synchronizer #(
    parameter int Width = 1
) (
    input  logic             clk_i,
    input  logic [Width-1:0] pins_i,
    output logic [Width-1:0] levels_o
);

  (* ASYNC_REG = "TRUE" *) logic [Width-1:0] first_q, second_q;

  always_ff @(posedge clk_i) begin
    first_q  <= pins_i;
    second_q <= first_q;
  end

  assign levels_o = second_q;

endmodule
