// SPDX-License-Identifier: MIT
// Follows a sin/cos track: correction, angle, periods and health. It takes a sample on every tick,
// and needs more than four in a period. The host references it, from a pair of positions that
// were taken at one instant.
module tally_sincos #(
    parameter int Slot = 0,
    parameter int Offset = 0
) (
    input  logic            clk_i,
    input  logic            rst_i,
    input  tally_pkg::bus_t bus_i,
    output logic [63:0]     read_data_o,

    input logic               enable_i,
    input logic signed [15:0] sine_i,
    input logic signed [15:0] cosine_i,
    input logic               valid_i,

    input logic        frame_latch_i,
    input logic        frame_fresh_i,
    input logic [63:0] frame_position_i,

    output logic [63:0]      position_o,   // SincosTicks after its sample
    output tally_pkg::leap_t leap_o,
    output logic             trusted_o,
    output logic             referenced_o,
    output logic             weak_o,       // these two last until the quiet time is over
    output logic             skipped_o
);

  tally_regs_pkg::sincos_settings_t settings;
  tally_regs_pkg::sincos_control_t control;
  tally_regs_pkg::sincos_status_t status;
  logic signed [34:0] own_q, cross_q, sum;
  logic signed [20:0] x_q, y_q;
  logic signed [16:0] s_q, c_q, later_c_q;
  logic [63:0] pair_absolute_q, pair_fine_q;
  logic [47:0] periods_q;
  logic [31:0] quiet_q;
  logic [19:0] length;
  logic [16:0] silence_q;
  logic [15:0] sine_q, cosine_q, angle, angle_q, step;
  logic [3:0] valid_q, quadrants;
  logic solved, known_q, outside, skips, faulty_q, calm_q, healthy, latch;
  logic pairing_q, half_paired_q, paired_q, unused;

  tally_sincos_regs #(.Slot(Slot), .Offset(Offset)) u_regs (
      .clk_i, .rst_i, .bus_i, .read_data_o,
      .settings_o(settings), .control_o(control), .status_i(status)
  );

  // The vector keeps two bits below an ADC step.
  assign sum = own_q + cross_q;

  always_ff @(posedge clk_i) begin
    valid_q <= {valid_q[2:0], valid_i && enable_i};
    if (valid_i) {sine_q, cosine_q} <= {sine_i, cosine_i};
    if (|valid_q[2:0]) begin
      s_q <= 17'($signed(sine_q)) - 17'($signed(settings.sin_offset));
      c_q <= 17'($signed(cosine_q)) - 17'($signed(settings.cos_offset));
      own_q <= s_q * $signed(settings.sin_gain);
      cross_q <= c_q * $signed(settings.cross_gain);
      later_c_q <= c_q;
      x_q <= 21'(later_c_q) <<< 2;
      y_q <= sum[34:14];
    end
  end

  tally_cordic u_cordic (
      .clk_i, .valid_i(valid_q[3]), .x_i(x_q), .y_i(y_q),
      .valid_o(solved), .angle_o(angle), .length_o(length)
  );

  assign step = angle - angle_q;
  assign quadrants = {angle_q[15:14], angle[15:14]};
  assign outside = solved && (length[19:2] < settings.lowest || length[19:2] > settings.highest);
  assign skips = solved && known_q && (angle[15:14] ^ angle_q[15:14]) == 2'b10;
  assign healthy = known_q && !weak_o && !skipped_o;
  assign trusted_o = healthy && (referenced_o || !settings.needs_reference);
  assign position_o = {periods_q, angle_q};
  assign unused = ^{sum[13:0], length[1:0], step[14:0]};

  always_ff @(posedge clk_i) begin
    leap_o.fresh <= solved;
    leap_o.wrapped <= 1'b0;
    if (solved) begin
      angle_q <= angle;
      known_q <= 1'b1;
      leap_o.moved <= known_q && angle != angle_q;
      leap_o.backward <= step[15];
      if (known_q && (quadrants == 4'b1100 || quadrants == 4'b0011)) begin
        periods_q <= periods_q + {{47{angle[15]}}, 1'b1};
      end
    end

    // An ADC that has stopped must not pass for a shaft at rest.
    silence_q <= solved ? '0 : silence_q + 17'(!silence_q[16]);
    if (solved || silence_q[16]) faulty_q <= outside || skips || !solved;
    quiet_q <= faulty_q ? settings.quiet : quiet_q - 1'b1;
    calm_q <= !faulty_q && quiet_q == 0 && !healthy;
    weak_o <= outside || silence_q[16] || weak_o && !(calm_q && !faulty_q);
    // The angle of a weak signal is noise.
    skipped_o <= skips && !outside && !weak_o || skipped_o && !(calm_q && !faulty_q);

    if (!enable_i) {known_q, periods_q, silence_q, faulty_q, weak_o, skipped_o} <= '0;
  end

  tally_delay #(.Ticks(tally_pkg::SincosTicks)) u_latch (
      .clk_i, .data_i(frame_latch_i), .data_o(latch)
  );

  assign status.sine = sine_q;
  assign status.cosine = cosine_q;
  assign status.amplitude = length[19:2];
  assign status.paired = paired_q;
  assign status.pair_absolute = pair_absolute_q;
  assign status.pair_fine = pair_fine_q;

  always_ff @(posedge clk_i) begin
    if (pairing_q && latch) {half_paired_q, pair_fine_q} <= {1'b1, position_o};
    if (half_paired_q && frame_fresh_i) begin
      {pairing_q, half_paired_q, paired_q, pair_absolute_q} <= {3'b001, frame_position_i};
    end
    if (control.accept && paired_q) referenced_o <= 1'b1;
    if (control.pair && !pairing_q) {pairing_q, half_paired_q, paired_q} <= 3'b100;
    if (!healthy) {half_paired_q, paired_q, referenced_o} <= '0;
    if (rst_i) pairing_q <= 1'b0;
  end

endmodule
