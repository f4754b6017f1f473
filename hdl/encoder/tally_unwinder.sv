// SPDX-License-Identifier: MIT
// Turns a frame's value into a position: range, reversal, offset and wraps. A move is taken to be
// the shorter way round. It needs six ticks, and takes a value no more often than that.
module tally_unwinder (
    input logic clk_i,
    input logic clear_i,

    input logic [63:0] top_i,
    input logic [63:0] turn_i,
    input logic        reverse_i,
    input logic        unwind_i,

    input logic        take_i,
    input logic [63:0] value_i,

    output logic             beyond_o,   // a tick after take_i, instead of a result
    output logic [63:0]      position_o,
    output tally_pkg::leap_t leap_o
);

  logic [63:0] turned_q, phase_q, previous_q, change_q, ahead_q, wraps_q;
  logic [5:0] stage_q;
  logic over_top_q, within_q, fell_q, moved_q, backward_q, known_q, wrapped;

  assign beyond_o = stage_q[0] && over_top_q;
  assign wrapped = known_q && moved_q && fell_q != backward_q;

  always_ff @(posedge clk_i) begin
    stage_q <= {stage_q[4:1], stage_q[0] && !over_top_q, take_i};
    leap_o.fresh <= stage_q[5];

    if (take_i) begin
      over_top_q <= value_i > top_i;
      {within_q, turned_q} <= {1'b0, value_i ^ {64{reverse_i}}} + 65'(turn_i) + 65'(reverse_i);
    end
    if (stage_q[0]) phase_q <= within_q ? turned_q : turned_q - ~top_i;
    if (stage_q[1]) begin
      {fell_q, change_q} <= 65'(phase_q) - 65'(previous_q);
      previous_q <= phase_q;
    end
    if (stage_q[2]) begin
      ahead_q <= fell_q ? change_q - ~top_i : change_q;
      moved_q <= change_q != 0;
    end
    if (stage_q[3]) backward_q <= ahead_q > top_i >> 1;
    // Adding ~top subtracts the number of steps.
    if (stage_q[4] && wrapped && unwind_i) begin
      wraps_q <= wraps_q + (top_i ^ {64{backward_q}}) + 64'(!backward_q);
    end
    if (stage_q[5]) begin
      position_o <= previous_q + wraps_q;
      leap_o.moved <= known_q && moved_q;
      leap_o.backward <= backward_q;
      leap_o.wrapped <= wrapped && !unwind_i;
      known_q <= 1'b1;
    end

    if (clear_i) {stage_q, leap_o.fresh, known_q, wraps_q} <= '0;
  end

endmodule
