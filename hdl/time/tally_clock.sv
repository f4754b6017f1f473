// SPDX-License-Identifier: MIT
// The hardware behind the PTP clock: external timestamps and a periodic output. Both are in card
// time, so steering the clock is the host's arithmetic and disturbs nothing else.
module tally_clock #(
    parameter int Slot = 0,
    parameter int Pins = 8
) (
    input logic            clk_i,
    input logic            rst_i,
    input tally_pkg::bus_t bus_i,

    input  logic [63:0]     time_i,
    input  logic [Pins-1:0] pins_i,    // lined up with the counts
    output logic [31:0]     events_o,
    output logic            line_o
);

  tally_regs_pkg::clock_control_t control;
  logic [2*Pins-1:0] edges;
  logic [63:0] next_q;
  logic [39:0] period_q, width_q, left;
  logic [31:0] next_fraction_q, period_fraction_q;
  logic [2:0] settling_q;
  logic [1:0] armed_q;
  logic pending_q, running_q, carry_q, handover_due, due, takes_over, advances, on_time_q, last_q;

  tally_clock_regs #(.Slot(Slot)) u_regs (.clk_i, .rst_i, .bus_i, .control_o(control));

  tally_pin_edges #(.Slot(Slot), .Offset(tally_regs_pkg::ClockPartPinEdges), .Pins(Pins)) u_edges (
      .clk_i, .rst_i, .bus_i, .levels_i(pins_i), .events_o(edges)
  );

  tally_reached u_handover (.clk_i, .time_i, .mark_i(control.handover), .reached_o(handover_due));
  tally_reached u_next (.clk_i, .time_i, .mark_i(next_q), .reached_o(due));
  tally_countdown #(.Width(40)) u_left (
      .clk_i, .load_i(!line_o), .value_i(width_q), .count_o(left)
  );

  assign events_o = 32'(edges);
  // `due` is stale for three ticks after next_q is told to change.
  assign advances = running_q && due && settling_q == 0;
  assign takes_over = &armed_q && handover_due && !advances && settling_q == 0;

  always_ff @(posedge clk_i) begin
    pending_q <= control.arm || pending_q && !takes_over && !control.disarm;
    armed_q <= takes_over || control.disarm ? '0 : {armed_q[0], pending_q};
    settling_q <= {settling_q[1:0], advances || takes_over};

    // A pulse is on time if it was seen to come.
    if (settling_q == 0) on_time_q <= !due && !takes_over;
    if (advances) begin
      {carry_q, next_fraction_q} <= 33'(next_fraction_q) + 33'(period_fraction_q);
    end
    if (settling_q[0] && running_q) next_q <= next_q + 64'(period_q) + 64'(carry_q);
    if (takes_over) begin
      {next_q, next_fraction_q} <= {control.start, control.start_fraction};
      {period_q, period_fraction_q} <= {control.period, control.period_fraction};
      width_q <= control.width;
    end
    running_q <= !takes_over && (running_q || settling_q[0]);

    last_q <= line_o ? left == 2 : width_q == 1;
    line_o <= line_o ? !last_q : advances && on_time_q;

    if (rst_i || control.halt) begin
      {pending_q, armed_q, settling_q, running_q, line_o} <= '0;
    end
  end

endmodule
