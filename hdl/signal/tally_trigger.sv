// SPDX-License-Identifier: MIT
// Decides which edges of a latch or sync input act.
module tally_trigger (
    input logic clk_i,

    input logic       enable_i,
    input logic [1:0] edges_i,
    input logic       once_i,
    input logic       arm_i,
    input logic       allowed_i,

    input logic level_i,
    input logic edge_i,
    input logic step_i,      // on this tick
    input logic backward_i,  // of that step, or else of the last

    output logic armed_o,
    output logic fire_o,
    output logic before_step_o  // if it fires
);

  logic wanted, travelled_q, spent, spent_q;

  // An index acts at its forward-facing edge alone, and on the count inside it. The last step's
  // direction is stale if the shaft turned round on the edge, hence travelled_q.
  always_comb begin
    case (edges_i)
      2'(tally_regs_pkg::EdgesRising): wanted = !level_i;
      2'(tally_regs_pkg::EdgesFalling): wanted = level_i;
      2'(tally_regs_pkg::EdgesBoth): wanted = 1'b1;
      2'(tally_regs_pkg::EdgesIndex): wanted = level_i == backward_i && (step_i || travelled_q);
    endcase
  end

  assign fire_o = armed_o && allowed_i && edge_i && wanted;
  assign before_step_o = edges_i == 2'(tally_regs_pkg::EdgesIndex) && level_i;
  assign spent = enable_i && once_i && !arm_i && (spent_q || fire_o);

  always_ff @(posedge clk_i) begin
    travelled_q <= !edge_i && (step_i || travelled_q);
    spent_q <= spent;
    armed_o <= enable_i && !spent;
  end

endmodule
