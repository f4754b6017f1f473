// SPDX-License-Identifier: MIT
// Whether a position has left the window around the last target, two ticks later. The window is
// wider on the side to which the axis last moved.
module tally_tolerance (
    input logic clk_i,

    input tally_regs_pkg::motion_settings_t settings_i,

    input logic [63:0] position_i,
    input logic [63:0] base_i,
    input logic [1:0]  came_i,      // backward, forward

    output logic below_o,
    output logic above_o
);

  localparam logic [31:0] NoLow = 32'h8000_0000, NoHigh = 32'h7fff_ffff;

  logic signed [63:0] deviation_q;
  logic signed [31:0] low_q, high_q;
  logic is_far, unused;

  assign is_far = deviation_q[63:32] != {32{deviation_q[31]}};
  assign unused = ^settings_i;

  always_ff @(posedge clk_i) begin
    deviation_q <= position_i - base_i;
    low_q <= came_i[1] ? settings_i.overshoot_low : settings_i.jitter_low;
    high_q <= came_i[0] ? settings_i.overshoot_high : settings_i.jitter_high;
    below_o <= low_q != NoLow && (is_far ? deviation_q[63] : $signed(deviation_q[31:0]) < low_q);
    above_o <= high_q != NoHigh && (is_far ? !deviation_q[63] : $signed(deviation_q[31:0]) > high_q);
  end

endmodule
