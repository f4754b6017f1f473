// SPDX-License-Identifier: MIT
// Positions a two-speed drive, with no help from the host once it is started.
module tally_motion #(
    parameter int Slot = 0,
    parameter int Signals = 200,
    parameter int Counters = 4,
    parameter int Encoders = 2
) (
    input  logic            clk_i,
    input  logic            rst_i,
    input  tally_pkg::bus_t bus_i,
    output logic [63:0]     read_data_o,

    input logic [63:0]            time_i,
    input logic [Counters*64-1:0] counts_i,
    input logic [Encoders*64-1:0] absolutes_i,
    input logic [Encoders-1:0]    absolutes_valid_i,
    input logic [Signals-1:0]     signals_i,
    input logic                   safe_i,

    output logic [tally_regs_pkg::NumMotionLines-1:0] lines_o,
    output logic [63:0]                               event_position_o,
    output logic                                      done_o,
    output logic [31:0]                               events_o
);

  localparam int FirstEncoder = 8;

  tally_regs_pkg::motion_settings_t settings;
  tally_regs_pkg::motion_control_t control;
  tally_regs_pkg::motion_status_t status;
  tally_pkg::step_t step;
  logic signed [63:0] early_position_q;
  logic [63:0] own_data, steps_data, flags_data, chosen, position_q, ended_at_q, base, target;
  logic [63:0] ended_target_q, ended_time_q;
  logic [31:0] raise_q;
  logic [10:0] errors, errors_q;
  logic [4:0] index;
  logic [3:0] source_q, outputs, error_drive, error_drive_q, clear_q;
  logic [2:0] earlier_drive_q, ended_step_q;
  logic [1:0] free, within_q, came, phase, valid_q, unused;
  logic chosen_valid, triggered, stop_input, keep_edges, below, above, go, backward, fast;
  logic drive_backward, running, started, stepped, in_step, done, failed;

  assign read_data_o = own_data | steps_data | flags_data;

  tally_motion_regs #(.Slot(Slot)) u_regs (
      .clk_i, .rst_i, .bus_i, .read_data_o(own_data),
      .settings_o(settings), .control_o(control), .status_i(status)
  );

  always_comb begin
    {chosen, chosen_valid} = '0;
    for (int i = 0; i < Counters; i++) begin
      if (source_q == 4'(i)) {chosen, chosen_valid} = {counts_i[i*64+:64], 1'b1};
    end
    for (int i = 0; i < Encoders; i++) begin
      if (source_q == 4'(FirstEncoder + i)) begin
        {chosen, chosen_valid} = {absolutes_i[i*64+:64], absolutes_valid_i[i]};
      end
    end
  end

  always_ff @(posedge clk_i) begin
    source_q <= settings.source;
    // Until a new source's position has come through.
    clear_q <= rst_i || !settings.enable || settings.source != source_q ? '1 : clear_q >> 1;
    {position_q, early_position_q} <= {early_position_q, chosen};
    valid_q <= {valid_q[0], chosen_valid};
    within_q <= {
      early_position_q >= $signed(settings.backward_low)
          && early_position_q <= $signed(settings.backward_high),
      early_position_q >= $signed(settings.forward_low)
          && early_position_q <= $signed(settings.forward_high)
    };
  end

  tally_motion_inputs #(
      .Slot(Slot), .Offset(tally_regs_pkg::MotionPartMotionInputs), .Signals(Signals)
  ) u_inputs (
      .clk_i, .rst_i, .bus_i, .signals_i, .until_i(step.levels), .until_mode_i(step.until_mode),
      .keep_edges_i(keep_edges), .levels_o(status.inputs), .triggered_o(triggered), .free_o(free),
      .stop_o(stop_input)
  );

  tally_step_table #(.Slot(Slot), .Offset(tally_regs_pkg::MotionPartSteps)) u_steps (
      .clk_i, .rst_i, .bus_i, .read_data_o(steps_data), .index_i(index), .step_o(step),
      .restart_i(started), .record_i(stepped || in_step && |errors),
      .ending_i({ended_target_q, ended_at_q, ended_time_q, errors})
  );

  tally_tolerance u_tolerance (
      .clk_i, .settings_i(settings), .position_i(early_position_q), .base_i(base), .came_i(came),
      .below_o(below), .above_o(above)
  );

  tally_sequencer u_sequencer (
      .clk_i, .clear_i(clear_q[0]), .watches_i(settings.watches),
      .start_i(control.start), .movement_i(control.movement), .stop_i(control.stop),
      .acknowledge_i(control.acknowledge), .index_o(index), .step_i(step),
      .early_position_i(early_position_q), .position_i(position_q), .valid_i(valid_q[1]),
      .triggered_i(triggered), .free_i(free), .within_i(within_q), .stop_input_i(stop_input),
      .safe_i, .base_o(base), .target_o(target), .came_o(came), .below_i(below), .above_i(above),
      .go_o(go), .backward_o(backward), .fast_o(fast),
      .drive_stopped_i(phase == 2'(tally_regs_pkg::DriveStateStop)),
      .drive_backward_i(drive_backward), .running_o(running), .left_o(status.left),
      .keep_edges_o(keep_edges), .started_o(started), .stepped_o(stepped),
      .in_step_o(in_step), .done_o(done), .errors_o(errors),
      .failed_o(failed)
  );

  // It minds the limits by itself, so they also act between two steps.
  tally_drive #(.Slot(Slot), .Offset(tally_regs_pkg::MotionPartDrive)) u_drive (
      .clk_i, .rst_i, .bus_i, .enable_i(settings.enable), .go_i(go), .backward_i(backward),
      .fast_i(fast), .may_i(free & within_q), .phase_o(phase), .backward_o(drive_backward),
      .lines_o(outputs)
  );

  assign event_position_o = position_q;
  assign error_drive = |errors ? {in_step, earlier_drive_q} : error_drive_q;

  always_ff @(posedge clk_i) begin
    {ended_at_q, ended_target_q, ended_step_q} <= {position_q, target, index[2:0]};
    ended_time_q <= time_i;
    earlier_drive_q <= {drive_backward, phase};
    raise_q <= 32'({errors, 8'(stepped) << ended_step_q, done});

    if (|errors) {errors_q, error_drive_q} <= {errors, error_drive};
    else if (!failed) {errors_q, error_drive_q} <= '0;
  end

  tally_flags #(.Slot(Slot), .Offset(tally_regs_pkg::MotionPartFlags)) u_flags (
      .clk_i, .rst_i, .bus_i, .read_data_o(flags_data), .raise_i(raise_q),
      .lasting_i(32'(errors_q) << tally_regs_pkg::MotionFlagError), .events_o,
      .alarm_o(unused[0]), .event_o(unused[1])
  );

  assign done_o = raise_q[tally_regs_pkg::MotionFlagDone];
  assign lines_o = {failed, running, outputs};
  assign status.running = running;
  assign status.failed = |errors_q || failed;
  assign status.valid = valid_q[1];
  assign status.backward = drive_backward;
  assign status.phase = phase;
  assign status.outputs = outputs;
  assign status.step = index;
  assign status.errors = errors_q | errors;
  assign {status.error_in_step, status.error_backward, status.error_phase} = error_drive;
  assign status.position = position_q;
  assign status.base = base;
  assign status.target = in_step && !stepped ? ended_target_q : base;

endmodule
