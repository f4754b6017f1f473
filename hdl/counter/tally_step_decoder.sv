// SPDX-License-Identifier: MIT
// Turns the edges of A and B into steps. A leading B counts up.
module tally_step_decoder (
    input logic [2:0] function_i,
    input logic [1:0] edges_i,
    input logic       a_i,         // levels before the edges
    input logic       b_i,
    input logic       a_edge_i,
    input logic       b_edge_i,

    output logic step_o,
    output logic backward_o,  // if there is a step
    output logic illegal_o
);

  logic only_a, only_b, pulse;

  // When both change at once, a quadrature pair says nothing about direction.
  assign only_a = a_edge_i && !b_edge_i;
  assign only_b = b_edge_i && !a_edge_i;
  assign illegal_o = a_edge_i && b_edge_i
      && function_i < 3'(tally_regs_pkg::CountFunctionPulseDirection);
  assign pulse = a_edge_i
      && edges_i != (a_i ? 2'(tally_regs_pkg::EdgesRising) : 2'(tally_regs_pkg::EdgesFalling));

  always_comb begin
    backward_o = (a_i != b_i) == a_edge_i;
    case (function_i)
      3'(tally_regs_pkg::CountFunctionX4): step_o = only_a || only_b;
      3'(tally_regs_pkg::CountFunctionX2A): step_o = only_a;
      3'(tally_regs_pkg::CountFunctionX2B): step_o = only_b;
      3'(tally_regs_pkg::CountFunctionX1A): step_o = only_a && !b_i;
      3'(tally_regs_pkg::CountFunctionX1B): step_o = only_b && a_i;
      3'(tally_regs_pkg::CountFunctionPulseDirection): {step_o, backward_o} = {pulse, b_i ^ b_edge_i};
      3'(tally_regs_pkg::CountFunctionIncrease): {step_o, backward_o} = {pulse, 1'b0};
      3'(tally_regs_pkg::CountFunctionDecrease): {step_o, backward_o} = {pulse, 1'b1};
    endcase
  end

endmodule
