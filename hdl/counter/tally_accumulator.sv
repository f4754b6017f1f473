// SPDX-License-Identifier: MIT
// The 64-bit count, its limits and its latch. It takes a step on every tick.
module tally_accumulator (
    input logic clk_i,
    input logic rst_i,

    input logic [63:0] low_limit_i,
    input logic [63:0] high_limit_i,
    input logic [63:0] preset_i,
    input logic [63:0] load_value_i,
    input logic [1:0]  low_action_i,
    input logic [1:0]  high_action_i,
    input logic        limit_stops_i,
    input logic        load_restarts_i,

    input tally_pkg::count_ops_t ops_i,

    // The strobes come on the first tick of the count that they describe.
    output logic [63:0] count_o,
    output logic [63:0] reached_o,    // the count, or on the tick of a load the one it replaced
    output logic [63:0] latched_o,
    output logic        moved_o,      // reached_o, by a step
    output logic        stepped_o,    // count_o, by a step
    output logic        backward_o,
    output logic        jumped_o,
    output logic        overflow_o,
    output logic        underflow_o,
    output logic        stopped_o
);

  logic [63:0] target, moved, reached, latched_q;
  logic [1:0] action;
  logic above_q, below_q, outside, loading, stepping, at_limit, holds, pressing_q, latch_q;
  logic to_preset, to_high;

  assign outside = above_q || below_q;
  assign loading = ops_i.load || ops_i.reload;
  assign stepping = (ops_i.up || ops_i.down) && !stopped_o && !outside;
  // Two comparisons, so that neither waits for the direction.
  assign at_limit = ops_i.down ? count_o == low_limit_i : count_o == high_limit_i;
  assign action = ops_i.down ? low_action_i : high_action_i;
  assign holds = action == 2'(tally_regs_pkg::LimitActionHold);

  // Where the count goes if not by one. It is known without waiting for at_limit.
  assign to_preset = !outside && action == 2'(tally_regs_pkg::LimitActionReload);
  assign to_high = outside ? above_q : ops_i.down != holds;
  assign target = to_preset ? preset_i : to_high ? high_limit_i : low_limit_i;

  assign moved = count_o + {{63{stepping && ops_i.down}}, stepping};
  assign reached = outside || stepping && at_limit ? target : moved;
  // On the tick of the count, so that a sample holds the latch of the edge that triggered it.
  assign latched_o = latch_q ? reached_o : latched_q;

  always_ff @(posedge clk_i) begin
    count_o <= ops_i.load ? load_value_i : ops_i.reload ? preset_i : reached;
    reached_o <= reached;
    latch_q <= ops_i.latch;
    latched_q <= latched_o;

    moved_o <= stepping && !(at_limit && holds);
    stepped_o <= stepping && !(at_limit && holds) && !loading;
    if (stepping) backward_o <= ops_i.down;
    jumped_o <= loading || outside;

    // Steps that go on pressing against a limit are one overflow.
    if (stepping) pressing_q <= at_limit && holds;
    if (loading || outside) pressing_q <= 1'b0;
    overflow_o <= stepping && at_limit && !ops_i.down && !pressing_q;
    underflow_o <= stepping && at_limit && ops_i.down && !pressing_q;

    if (stepping && at_limit) stopped_o <= 1'b1;
    if (ops_i.restart || loading && load_restarts_i || !limit_stops_i) stopped_o <= 1'b0;

    // New limits can leave the count outside. It is pulled in two ticks later.
    above_q <= !loading && !outside && $signed(count_o) > $signed(high_limit_i);
    below_q <= !loading && !outside && $signed(count_o) < $signed(low_limit_i);

    if (rst_i) begin
      count_o <= '0;
      latched_q <= '0;
      backward_o <= 1'b0;
      pressing_q <= 1'b0;
    end
  end

endmodule
