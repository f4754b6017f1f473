// SPDX-License-Identifier: MIT
// Turns the edges of A and B into steps, in one tick. A leading B counts up.
module tally_step_decoder (
    input logic clk_i,
    input logic rst_i,

    input logic [2:0] function_i,
    input logic       a_i,         // levels before the edges
    input logic       b_i,
    input logic       a_edge_i,
    input logic       b_edge_i,

    output logic step_o,
    output logic backward_o  // of the latest step
);

  logic only_a, only_b, a_rises, step, backward;

  // When both change at once, a quadrature pair says nothing about direction.
  assign only_a  = a_edge_i && !b_edge_i;
  assign only_b  = b_edge_i && !a_edge_i;
  assign a_rises = a_edge_i && !a_i;

  always_comb begin
    backward = (a_i != b_i) == a_edge_i;
    case (function_i)
      3'(tally_regs_pkg::CountFunctionX4): step = only_a || only_b;
      3'(tally_regs_pkg::CountFunctionX2A): step = only_a;
      3'(tally_regs_pkg::CountFunctionX2B): step = only_b;
      3'(tally_regs_pkg::CountFunctionX1A): step = only_a && !b_i;
      3'(tally_regs_pkg::CountFunctionX1B): step = only_b && a_i;
      3'(tally_regs_pkg::CountFunctionPulseDirection): {step, backward} = {a_rises, b_i ^ b_edge_i};
      3'(tally_regs_pkg::CountFunctionIncrease): {step, backward} = {a_rises, 1'b0};
      3'(tally_regs_pkg::CountFunctionDecrease): {step, backward} = {a_rises, 1'b1};
    endcase
  end

  always_ff @(posedge clk_i) begin
    step_o <= step && !rst_i;
    if (step) backward_o <= backward;
    if (rst_i) backward_o <= 1'b0;
  end

endmodule
