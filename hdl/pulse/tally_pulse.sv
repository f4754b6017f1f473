// SPDX-License-Identifier: MIT
// One pulse channel. From a trigger's edge at a pin, its own pin takes 8 ticks.
module tally_pulse #(
    parameter int Slot = 0,
    parameter int Signals = 200
) (
    input  logic            clk_i,
    input  logic            rst_i,
    input  tally_pkg::bus_t bus_i,
    output logic [63:0]     read_data_o,

    output logic        p_o,
    output logic        d_o,
    input  logic [3:0]  faults_i,   // undervoltage, supply short, D short, P short
    input  logic [15:0] current_i,  // in this clock's domain
    input  logic        current_valid_i,

    input  logic [Signals-1:0]                       signals_i,
    input  logic                                     safe_i,
    input  tally_pkg::pace_t                         previous_i,
    output tally_pkg::pace_t                         pace_o,
    output logic [tally_regs_pkg::NumPulseLines-1:0] lines_o,
    output logic [63:0]                              event_position_o,
    output logic [tally_regs_pkg::NumPulseFlags-1:0] raise_o,   // two ticks behind the position
    output logic [31:0]                              events_o
);

  tally_regs_pkg::pulse_settings_t settings;
  tally_regs_pkg::pulse_control_t control;
  tally_regs_pkg::pulse_status_t status;
  logic [63:0] own_data, flags_data;
  logic [39:0] sum;
  logic [31:0] emitted, reached, latched_q, sequences_q;
  logic [23:0] samples;
  logic [3:0] fault_pins, faults, faults_q, new_faults_q, waves;
  logic [1:0] triggers_q, unused_drive;
  logic open, begins, reload, abort, delays, manual, rise, fall, triggered, retriggered, level, armed;
  logic busy, pulsing, wave, direction, renews, done, sequence_error, delayed, delay_error;
  logic out, complement, alarm, any_event;
  logic manual_q, inversed_q, direction_q, running_q, first_q, delayed_q, counts_q, failed_q;

  assign read_data_o = own_data | flags_data;

  tally_pulse_regs #(.Slot(Slot)) u_regs (
      .clk_i, .rst_i, .bus_i, .read_data_o(own_data),
      .settings_o(settings), .control_o(control), .status_i(status)
  );

  tally_pulse_control #(.Signals(Signals)) u_control (
      .clk_i, .rst_i, .settings_i(settings), .control_i(control), .signals_i, .safe_i,
      .busy_i(busy), .open_o(open), .begin_o(begins), .reload_o(reload), .abort_o(abort),
      .delays_o(delays), .manual_o(manual), .rise_o(rise), .fall_o(fall), .triggered_o(triggered),
      .retriggered_o(retriggered), .level_o(level), .armed_o(armed)
  );

  tally_sequence u_sequence (
      .clk_i, .rst_i, .settings_i(settings), .run_i(open), .begin_i(begins), .reload_i(reload),
      .abort_i(abort), .busy_o(busy), .pulsing_o(pulsing), .wave_o(wave), .direction_o(direction),
      .renews_o(renews), .emitted_o(emitted), .reached_o(reached), .done_o(done),
      .error_o(sequence_error)
  );

  tally_on_off_delay u_on_off (
      .clk_i, .enable_i(delays), .on_delay_i(settings.delay), .off_delay_i(settings.width),
      .rise_i(rise), .fall_i(fall), .level_o(delayed), .error_o(delay_error)
  );

  tally_dead_time u_dead_time (
      .clk_i, .dead_time_i(settings.dead_time), .inversed_i(inversed_q),
      .wave_i(wave || delayed || manual_q), .running_i(pulsing), .out_o(out),
      .complement_o(complement)
  );

  assign pace_o.out = out;
  assign pace_o.first = first_q;
  assign pace_o.measuring = pulsing && settings.measures;

  tally_averager u_current (
      .clk_i, .sample_i(current_i), .valid_i(current_valid_i), .stride_i(settings.stride),
      .running_i(settings.parallel ? previous_i.measuring : pace_o.measuring),
      .first_i(settings.parallel ? previous_i.first : first_q), .sum_o(sum), .samples_o(samples)
  );

  tally_synchronizer #(.Width(4)) u_faults (.clk_i, .pins_i(faults_i), .levels_o(fault_pins));

  assign faults = fault_pins & {2'b11, {2{settings.check_outputs}}};

  always_ff @(posedge clk_i) begin
    manual_q <= manual;
    direction_q <= direction;
    running_q <= busy || delays;
    first_q <= renews;
    if (renews || !pulsing) inversed_q <= settings.inversed;

    triggers_q <= {retriggered, triggered};
    if (|triggers_q) latched_q <= reached;
    delayed_q <= delayed;
    counts_q <= done || delays && delayed != delayed_q;
    if (counts_q) sequences_q <= sequences_q + 1'b1;
    if (!settings.enable) sequences_q <= '0;
    if (rst_i) latched_q <= '0;

    if (begins || delays && (rise || fall) || settings.kind == 3'(tally_regs_pkg::PulseKindManual))
      failed_q <= 1'b0;
    if (sequence_error || delay_error) failed_q <= 1'b1;
    faults_q <= faults;
    new_faults_q <= faults & ~faults_q;
  end

  // In the order of pulse_flag, from the last to the first. So are the lines and the state.
  tally_delay #(.Width(5), .Ticks(2)) u_raise (
      .clk_i,
      .data_i({triggers_q[1], sequence_error || delay_error, triggers_q[0], first_q && pulsing, done}),
      .data_o(raise_o[4:0])
  );

  assign raise_o[7:5] = {new_faults_q[3:2], |new_faults_q[1:0]};
  assign event_position_o = 64'(reached);

  tally_flags #(.Slot(Slot), .Offset(tally_regs_pkg::PulsePartFlags)) u_flags (
      .clk_i, .rst_i, .bus_i, .read_data_o(flags_data), .raise_i(32'(raise_o)),
      .lasting_i(32'({faults_q[3:2], |faults_q[1:0], 5'd0})),
      .events_o, .alarm_o(alarm), .event_o(any_event)
  );

  assign waves = {previous_i.out, direction_q, complement, out};

  tally_pin #(.Slot(Slot), .Offset(tally_regs_pkg::PulsePartPinP), .Signals(Signals)) u_p (
      .clk_i, .rst_i, .bus_i, .signals_i, .near_i(waves), .safe_i,
      .pin_o(p_o), .drive_o(unused_drive[0])
  );

  tally_pin #(.Slot(Slot), .Offset(tally_regs_pkg::PulsePartPinD), .Signals(Signals)) u_d (
      .clk_i, .rst_i, .bus_i, .signals_i, .near_i(waves), .safe_i,
      .pin_o(d_o), .drive_o(unused_drive[1])
  );

  assign lines_o = {any_event, alarm, running_q, waves[2:0]};
  assign status.state = {faults_q, safe_i, failed_q, armed, level, open, running_q || begins, out};
  assign status.emitted = emitted;
  assign status.latched = latched_q;
  assign status.sequences = sequences_q;
  assign status.sum = sum;
  assign status.samples = samples;

endmodule
