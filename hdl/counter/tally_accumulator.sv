// SPDX-License-Identifier: MIT
// The 64-bit count and its limits. It takes a step on every tick.
module tally_accumulator (
    input logic clk_i,
    input logic rst_i,

    input logic [63:0] low_limit_i,
    input logic [63:0] high_limit_i,
    input logic [1:0]  low_action_i,
    input logic [1:0]  high_action_i,
    input logic        low_stops_i,
    input logic        high_stops_i,

    input logic        step_i,
    input logic        backward_i,
    input logic        load_i,       // wins over a step on the same tick
    input logic [63:0] load_value_i,

    // The strobes come on the first tick of the count that they describe.
    output logic [63:0] count_o,
    output logic        moved_o,
    output logic        overflow_o,
    output logic        underflow_o,
    output logic        stopped_o
);

  logic [63:0] target;
  logic above_q, below_q, forced, stepping, at_limit, holds, to_high, pressing_q;

  assign forced = load_i || above_q || below_q;
  assign stepping = step_i && !stopped_o && !forced;
  assign at_limit = backward_i ? count_o == low_limit_i : count_o == high_limit_i;
  assign holds = (backward_i ? low_action_i : high_action_i)
      == 2'(tally_regs_pkg::LimitActionHold);

  // The target does not depend on the count, which leaves one multiplexer behind at_limit.
  assign to_high = above_q || !below_q && backward_i != holds;
  assign target = load_i ? load_value_i : to_high ? high_limit_i : low_limit_i;

  always_ff @(posedge clk_i) begin
    if (forced || stepping) begin
      count_o <= forced || at_limit ? target : count_o + {{63{backward_i}}, 1'b1};
      pressing_q <= stepping && at_limit && holds;
    end
    moved_o <= stepping && !(at_limit && holds);
    // Steps that go on pressing against a limit are one overflow.
    overflow_o <= stepping && at_limit && !backward_i && !pressing_q;
    underflow_o <= stepping && at_limit && backward_i && !pressing_q;

    if (stepping && at_limit) stopped_o <= backward_i ? low_stops_i : high_stops_i;
    if (load_i || !low_stops_i && !high_stops_i) stopped_o <= 1'b0;

    // New limits, or a load, can leave the count outside. It is pulled in two ticks later.
    above_q <= !forced && $signed(count_o) > $signed(high_limit_i);
    below_q <= !forced && $signed(count_o) < $signed(low_limit_i);

    if (rst_i) begin
      count_o <= '0;
      pressing_q <= 1'b0;
      above_q <= 1'b0;
      below_q <= 1'b0;
    end
  end

endmodule
