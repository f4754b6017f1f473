// SPDX-License-Identifier: MIT
// Frequency, period or duty of one signal. It divides here, so that its limits can switch an
// output without the host.
module tally_meter #(
    parameter int Slot = 0,
    parameter int Offset = 0,
    parameter int Signals = 200
) (
    input  logic            clk_i,
    input  logic            rst_i,
    input  tally_pkg::bus_t bus_i,
    output logic [63:0]     read_data_o,

    input logic [Signals-1:0] signals_i,
    input logic [3:0]         near_i,
    input logic [19:0]        filter_i,
    input logic               run_i,

    output logic [63:0] reading_o,

    output logic level_o,
    output logic valid_o,
    output logic silent_o,
    output logic below_o,
    output logic above_o,
    output logic measured_o,
    output logic rise_o,      // a tick after the input's edge
    output logic fall_o
);

  tally_regs_pkg::meter_settings_t settings;
  tally_regs_pkg::meter_status_t status;
  logic [63:0] quotient;
  logic [39:0] age, width, period, ticks, amount, span, share;
  logic [35:0] rises, pulses_q;
  logic [1:0] quantity_q;
  logic input_edge, rise, fall, window_end, started, any, divided, running_q, clear_q, level_q;
  logic is_period, is_duty, decays, decay_q, empty_q, judged_q, slower_q, publish, blank;

  tally_meter_regs #(.Slot(Slot), .Offset(Offset)) u_regs (
      .clk_i, .rst_i, .bus_i, .read_data_o, .settings_o(settings), .status_i(status)
  );

  tally_input #(.Signals(Signals)) u_input (
      .clk_i, .rst_i, .signals_i, .near_i, .select_i(settings.source), .filter_i,
      .level_o, .edge_o(input_edge)
  );

  tally_edge_timer u_timer (
      .clk_i, .rst_i, .run_i(run_i && !rst_i), .level_i(level_o), .edge_i(input_edge),
      .watch_i(settings.watch), .timeout_i(settings.timeout), .rise_o(rise), .fall_o(fall),
      .age_o(age), .width_o(width), .period_o(period), .silent_o
  );

  tally_window u_window (
      .clk_i, .clear_i(clear_q), .length_i(settings.window), .continuous_i(settings.continuous),
      .duty_i(is_duty), .rise_i(rise), .period_i(age), .width_i(width),
      .forget_i(silent_o || age[39]), .end_o(window_end), .started_o(started), .any_o(any),
      .ticks_o(ticks), .amount_o(amount), .rises_o(rises)
  );

  // A window without a whole period supposes one that ends just now.
  assign span = any ? ticks : age;
  assign share = any ? amount : 40'd1;

  tally_divider u_divider (
      .clk_i, .clear_i(clear_q), .start_i(window_end),
      .high_i(is_period ? '0 : share), .low_i(is_period ? {span, 24'd0} : '0),
      .divisor_i(is_period ? share : span), .quotient_o(quotient), .done_o(divided)
  );

  assign is_period = quantity_q == 2'(tally_regs_pkg::QuantityPeriod);
  assign is_duty = quantity_q == 2'(tally_regs_pkg::QuantityDuty);
  assign decays = !any && started && settings.continuous;
  assign publish = judged_q && (!decay_q || slower_q && !is_duty);
  assign blank = !clear_q && (silent_o || judged_q && empty_q);
  assign rise_o = rise && settings.capture;
  assign fall_o = fall && settings.capture;

  assign status.reading = reading_o;
  assign status.pulses = pulses_q;
  assign status.last_width = width;
  assign status.last_period = period;

  always_ff @(posedge clk_i) begin
    quantity_q <= settings.quantity;
    running_q <= run_i;
    level_q <= level_o;
    clear_q <= !run_i || settings.quantity != quantity_q
        || settings.quantity == 2'(tally_regs_pkg::QuantityNone);

    if (window_end) begin
      decay_q  <= decays;
      empty_q  <= !any && !decays;
      pulses_q <= rises;
    end
    judged_q <= divided && !clear_q;
    slower_q <= (quotient < reading_o) != is_period;

    // With no signal, the duty is that of the level at which it stopped.
    if (blank) reading_o <= {64{is_duty && level_q}};
    else if (publish) reading_o <= quotient;
    if (blank || judged_q) valid_o <= 1'b1;
    measured_o <= judged_q && !decay_q && !(empty_q && settings.continuous);

    below_o <= valid_o && reading_o < settings.low_limit;
    above_o <= valid_o && reading_o > settings.high_limit;

    // A closed gate keeps the last value until it opens again.
    if (rst_i || run_i && !running_q || settings.quantity != quantity_q) begin
      valid_o <= 1'b0;
      reading_o <= '0;
      pulses_q <= '0;
    end
  end

endmodule
