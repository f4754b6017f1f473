// SPDX-License-Identifier: MIT
// The count is within its limits, except for three ticks after new limits or a load outside them.
module limits_proof (
    input logic                  clk_i,
    input logic signed [63:0]    low_limit_i, high_limit_i, preset_i, load_value_i,
    input logic [1:0]            low_action_i, high_action_i,
    input logic                  limit_stops_i, load_restarts_i,
    input tally_pkg::count_ops_t ops_i
);

  localparam logic [1:0] Reload = 2'(tally_regs_pkg::LimitActionReload);

  logic signed [63:0] count, low_q, high_q;
  logic [2:0] calm_q = '0;
  logic rst, overflow, underflow, jumped, takes_preset, disturbed;

  power_on u_power (.clk_i, .rst_o(rst));

  tally_accumulator u_accumulator (
      .clk_i, .rst_i(rst), .low_limit_i, .high_limit_i, .preset_i, .load_value_i, .low_action_i,
      .high_action_i, .limit_stops_i, .load_restarts_i, .ops_i, .count_o(count),
      .overflow_o(overflow), .underflow_o(underflow), .jumped_o(jumped)
  );

  assign takes_preset = ops_i.reload || low_action_i == Reload || high_action_i == Reload;
  assign disturbed = rst || low_limit_i != low_q || high_limit_i != high_q
      || ops_i.load && (load_value_i < low_limit_i || load_value_i > high_limit_i)
      || takes_preset && (preset_i < low_limit_i || preset_i > high_limit_i);

  always_ff @(posedge clk_i) begin
    {low_q, high_q} <= {low_limit_i, high_limit_i};
    calm_q <= disturbed ? '0 : {calm_q[1:0], 1'b1};
    assume (low_limit_i < high_limit_i);

    if (&calm_q) begin
      within_limits: assert (low_q <= count && count <= high_q);
      wraps_up: cover (overflow && count == low_q && low_q < 0);
      holds_down: cover (underflow && count == low_q);
      loads: cover (jumped);
    end
  end

endmodule
