// SPDX-License-Identifier: MIT
// Adds up the whole periods that end in each window. The sums are complete on end_o, and an edge
// on that tick belongs to the next window.
module tally_window (
    input logic clk_i,
    input logic clear_i,

    input logic [35:0] length_i,
    input logic        continuous_i,
    input logic        duty_i,

    input logic        rise_i,
    input logic [39:0] period_i,
    input logic [39:0] width_i,
    input logic        forget_i,  // the last rise is too old to measure from

    output logic        end_o,
    output logic        started_o,  // there is a rise to measure from
    output logic        any_o,      // there is a whole period
    output logic [39:0] ticks_o,
    output logic [39:0] amount_o,   // periods, or for a duty their high ticks
    output logic [35:0] rises_o
);

  logic [39:0] amount;
  logic [35:0] left;
  logic carried, whole;

  assign carried = started_o && !forget_i && (continuous_i || !end_o);
  assign whole = rise_i && carried;
  assign amount = duty_i ? width_i : 40'd1;

  tally_countdown #(.Width(36)) u_left (
      .clk_i, .load_i(end_o || clear_i), .value_i(length_i), .count_o(left)
  );

  always_ff @(posedge clk_i) begin
    end_o <= left == 2;
    started_o <= rise_i || carried;
    any_o <= whole || any_o && !end_o;

    // The first period of a window replaces the sums, which therefore need no clearing.
    if (whole) begin
      ticks_o  <= end_o || !any_o ? period_i : ticks_o + period_i;
      amount_o <= end_o || !any_o ? amount : amount_o + amount;
    end
    if (rise_i) rises_o <= rises_o + 1'b1;
    if (end_o) rises_o <= 36'(rise_i);

    if (clear_i) begin
      end_o <= 1'b0;
      started_o <= 1'b0;
      any_o <= 1'b0;
      rises_o <= '0;
    end
  end

endmodule
