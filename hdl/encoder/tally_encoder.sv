// SPDX-License-Identifier: MIT
// One absolute-encoder port. Only a frame that passes every check, or a healthy sin/cos track,
// becomes a position. Otherwise the last one stays, and is marked as not valid.
module tally_encoder #(
    parameter int Slot = 0,
    parameter int Signals = 200
) (
    input  logic            clk_i,
    input  logic            rst_i,
    input  tally_pkg::bus_t bus_i,
    output logic [63:0]     read_data_o,

    input  logic        rx_i,
    output logic        clock_o,
    output logic        tx_o,
    output logic        drive_o,
    input  logic [2:0]  faults_i,        // overvoltage, undervoltage, short
    input  logic [15:0] sine_i,          // these three in the clock's domain
    input  logic [15:0] cosine_i,
    input  logic        track_valid_i,

    input  logic [63:0]                                time_i,
    input  logic [Signals-1:0]                         signals_i,
    output logic [tally_regs_pkg::NumEncoderLines-1:0] lines_o,
    output tally_pkg::encoder_sample_t                 sample_o,
    output logic [tally_regs_pkg::NumEncoderFlags-1:0] raise_o,   // two ticks behind the position
    output logic [31:0]                                events_o
);

  // From a sin/cos sample to source_q.
  localparam logic [63:0] TrackTicks = 64'(tally_pkg::SincosTicks) + 1;

  tally_regs_pkg::encoder_settings_t settings;
  tally_regs_pkg::encoder_control_t control;
  tally_regs_pkg::encoder_status_t status;
  tally_pkg::frame_t frame;
  tally_pkg::leap_t frame_leap, track_leap, source_leap_q, leap_q;
  tally_pkg::comparison_t comparison;
  logic [63:0] own_data, link_data, sincos_data, flags_data, absolute, fine;
  logic [63:0] source_q, position_q, latched_q, frame_stamp_q, stamp_q;
  logic [31:0] number_q, errors_q;
  logic [7:0] causes_q, earlier_causes_q;
  logic [2:0] supply, link_faults_q;
  logic [1:0] epoch_q, outputs;
  logic forget, forgot_q, wanted, taken, free, overrun, frame_latch, frame_done, bad_word, sound;
  logic beyond, frame_valid_q, error_q, warning_q, beyond_q, bad_frame_q;
  logic trusted, referenced, is_weak, skipped, source_valid_q, valid_q, was_valid_q, known_q;
  logic compared_q, trigger_level, trigger_edge, latch_level, latch_edge, latch_armed, latches;
  logic latch_q, software_latch_q, latched_valid_q, alarm, any_event;
  logic [2:0] unused;

  assign read_data_o = own_data | link_data | sincos_data | flags_data;
  assign forget = rst_i || settings.epoch != epoch_q;

  tally_encoder_regs #(.Slot(Slot)) u_regs (
      .clk_i, .rst_i, .bus_i, .read_data_o(own_data),
      .settings_o(settings), .control_o(control), .status_i(status)
  );

  tally_input #(.Signals(Signals)) u_trigger (
      .clk_i, .rst_i, .signals_i, .near_i(4'd0), .select_i(settings.input_trigger),
      .filter_i(settings.filter), .level_o(trigger_level), .edge_o(trigger_edge)
  );

  tally_read_pacer u_pacer (
      .clk_i, .running_i(settings.running), .triggered_i(settings.triggered),
      .period_i(settings.period), .trigger_i(trigger_edge && !trigger_level),
      .command_i(control.read), .free_i(free), .taken_i(taken), .wanted_o(wanted),
      .overrun_o(overrun)
  );

  tally_link #(.Slot(Slot), .Offset(tally_regs_pkg::EncoderPartLink)) u_link (
      .clk_i, .rst_i, .bus_i, .read_data_o(link_data), .rx_i, .clock_o, .tx_o, .drive_o,
      .running_i(settings.running), .wanted_i(wanted), .taken_o(taken), .free_o(free),
      .forget_i(forget), .latch_o(frame_latch), .done_o(frame_done), .frame_o(frame),
      .bad_word_o(bad_word)
  );

  assign sound = !frame.bad_line && !frame.no_answer && !frame.bad_check;

  tally_unwinder u_unwinder (
      .clk_i, .clear_i(forget), .top_i(settings.top), .turn_i(settings.turn),
      .reverse_i(settings.reverse), .unwind_i(settings.unwind),
      .take_i(frame_done && sound && !frame.error), .value_i(frame.value),
      .beyond_o(beyond), .position_o(absolute), .leap_o(frame_leap)
  );

  tally_sincos #(.Slot(Slot), .Offset(tally_regs_pkg::EncoderPartSincos)) u_sincos (
      .clk_i, .rst_i, .bus_i, .read_data_o(sincos_data),
      .enable_i(settings.use_sincos && !forgot_q), .sine_i, .cosine_i, .valid_i(track_valid_i),
      .frame_latch_i(frame_latch), .frame_fresh_i(frame_leap.fresh), .frame_position_i(absolute),
      .position_o(fine), .leap_o(track_leap), .trusted_o(trusted), .referenced_o(referenced),
      .weak_o(is_weak), .skipped_o(skipped)
  );

  // How the latest frame went.
  always_ff @(posedge clk_i) begin
    epoch_q <= settings.epoch;
    forgot_q <= forget;
    if (frame_latch) frame_stamp_q <= time_i;
    if (frame_done) link_faults_q <= {frame.bad_check, frame.no_answer, frame.bad_line};
    if (frame_done && sound) {error_q, warning_q} <= {frame.error, frame.warning};
    if (beyond || frame_leap.fresh) beyond_q <= beyond;

    bad_frame_q <= frame_done && (!sound || frame.error) || beyond;
    frame_valid_q <= settings.running && !bad_frame_q && (frame_valid_q || frame_leap.fresh);
    if (bad_frame_q || bad_word) errors_q <= errors_q + 1'b1;

    if (forget) {link_faults_q, error_q, warning_q, beyond_q, frame_valid_q} <= '0;
    if (rst_i) errors_q <= '0;
  end

  // The position, two ticks after its source has it.
  always_ff @(posedge clk_i) begin
    source_q <= settings.use_sincos ? fine : absolute;
    source_leap_q <= settings.use_sincos ? track_leap : frame_leap;
    source_valid_q <= !forget && !forgot_q && (settings.use_sincos ? trusted && !error_q :
        settings.running && (frame_valid_q || frame_leap.fresh));

    was_valid_q <= valid_q;
    valid_q <= 1'b0;
    leap_q.fresh <= 1'b0;
    leap_q.moved <= 1'b0;
    if (source_valid_q && !forget && (valid_q || source_leap_q.fresh)) begin
      valid_q <= 1'b1;
      position_q <= source_q + settings.base;
      if (source_leap_q.fresh) begin
        leap_q.fresh <= 1'b1;
        // A track may have moved while it was not believed.
        leap_q.moved <= known_q && (source_leap_q.moved || settings.use_sincos && !valid_q);
        leap_q.wrapped <= source_leap_q.wrapped;
        if (source_leap_q.moved) leap_q.backward <= source_leap_q.backward;
        stamp_q <= settings.use_sincos ? time_i - TrackTicks : frame_stamp_q;
        number_q <= number_q + 1'b1;
        known_q <= 1'b1;
      end
    end
    compared_q <= known_q;

    if (forget) known_q <= 1'b0;
    if (rst_i) {position_q, stamp_q, number_q, leap_q.backward} <= '0;
  end

  tally_compare #(.Slot(Slot), .Offset(tally_regs_pkg::EncoderPartCompare), .Leaps(1)) u_compare (
      .clk_i, .rst_i, .bus_i, .position_i(position_q), .stepped_i(leap_q.moved),
      .backward_i(leap_q.backward), .jumped_i(leap_q.wrapped), .comparison_o(comparison),
      .at_zero_o(unused[0]), .hit_o(raise_o[tally_regs_pkg::EncoderFlagCompare0+:2]),
      .zero_hit_o(unused[1])
  );

  for (genvar i = 0; i < 2; i++) begin : gen_cam
    localparam int Offset =
        i == 0 ? tally_regs_pkg::EncoderPartCam0 : tally_regs_pkg::EncoderPartCam1;

    tally_cam #(.Slot(Slot), .Offset(Offset)) u_cam (
        .clk_i, .rst_i, .bus_i, .comparison_i(comparison), .known_i(compared_q), .line_o(outputs[i])
    );
  end

  tally_input #(.Signals(Signals)) u_latch_input (
      .clk_i, .rst_i, .signals_i, .near_i(4'd0), .select_i(settings.input_latch),
      .filter_i(settings.filter), .level_o(latch_level), .edge_o(latch_edge)
  );

  tally_trigger u_latch (
      .clk_i, .enable_i(settings.latch_enable), .edges_i(settings.latch_edges),
      .once_i(settings.latch_once), .arm_i(control.arm_latch), .allowed_i(1'b1),
      .level_i(latch_level), .edge_i(latch_edge), .step_i(1'b0), .backward_i(1'b0),
      .armed_o(latch_armed), .fire_o(latches), .before_step_o(unused[2])
  );

  tally_synchronizer #(.Width(3)) u_supply (.clk_i, .pins_i(faults_i), .levels_o(supply));

  always_ff @(posedge clk_i) begin
    {latch_q, software_latch_q} <= {latches, control.latch};
    if (latch_q || software_latch_q) {latched_q, latched_valid_q} <= {position_q, valid_q};
    if (rst_i) {latched_q, latched_valid_q} <= '0;

    // In the order of encoder_flag, from the last to link.
    causes_q <= settings.notes | {
      2'b00, settings.check_supply && |supply, is_weak, beyond_q || skipped, warning_q, error_q,
      |link_faults_q
    };
    earlier_causes_q <= causes_q;
  end

  tally_delay #(.Width(tally_regs_pkg::NumEncoderFlags - 2), .Ticks(2)) u_raise (
      .clk_i, .data_o(raise_o[tally_regs_pkg::NumEncoderFlags-1:2]),
      .data_i({
        causes_q & ~earlier_causes_q, valid_q && !was_valid_q, overrun, software_latch_q,
        leap_q.fresh, latch_q
      })
  );

  tally_flags #(.Slot(Slot), .Offset(tally_regs_pkg::EncoderPartFlags)) u_flags (
      .clk_i, .rst_i, .bus_i, .read_data_o(flags_data), .raise_i(32'(raise_o)),
      .lasting_i(32'(causes_q) << tally_regs_pkg::EncoderFlagLink),
      .events_o, .alarm_o(alarm), .event_o(any_event)
  );

  // In the orders of encoder_line and encoder_state, from the last to the first.
  assign lines_o = {any_event, alarm, outputs, leap_q.backward, valid_q};
  assign status.state = {
    supply, link_faults_q, causes_q, referenced, latched_valid_q, latch_armed, outputs,
    leap_q.backward, valid_q
  };
  assign status.position = position_q;
  assign status.latched = latched_q;
  assign status.stamp = stamp_q;
  assign status.positions = number_q;
  assign status.errors = errors_q;
  assign sample_o = {position_q, latched_q, stamp_q, number_q, status.state};

endmodule
