// SPDX-License-Identifier: MIT
// One counter channel. From a pin's edge, the count takes 5 ticks and an output pin 8.
module tally_counter #(
    parameter int Slot = 0,
    parameter int Signals = 200
) (
    input  logic            clk_i,
    input  logic            rst_i,
    input  tally_pkg::bus_t bus_i,
    output logic [63:0]     read_data_o,

    input  logic                                        a_i,
    input  logic                                        b_i,
    input  logic                                        z_i,
    input  logic                                        di_i,
    input  logic [tally_regs_pkg::NumCounterFaults-1:0] faults_i,
    output logic                                        do0_o,
    output logic                                        do1_o,
    output logic                                        sink_o,
    output logic                                        threshold_o,
    output logic                                        pull_up_o,

    input  logic [Signals-1:0]                         signals_i,
    input  logic                                       safe_i,
    output logic [tally_regs_pkg::NumCounterLines-1:0] lines_o,
    input  logic [3:0]                                 counted_i,  // the pins, lined up with the count
    output tally_pkg::counter_sample_t                 sample_o,
    output logic [63:0]                                event_position_o,
    output logic [31:0]                                raise_o,   // two ticks behind the positions
    output logic [31:0]                                events_o
);

  tally_regs_pkg::counter_settings_t settings;
  tally_regs_pkg::counter_control_t control;
  tally_regs_pkg::counter_status_t status;
  tally_pkg::count_ops_t ops;
  tally_pkg::comparison_t comparison;
  logic [63:0] own_data, flags_data, train_data, meter_data, velocity_data;
  logic [63:0] position, latched, reading, travel;
  logic [39:0] age;
  logic [31:0] flag_events;
  logic [7:0] pin_events;
  logic [tally_regs_pkg::NumCounterFaults-1:0] faults;
  logic [31:0] lasting;
  logic [5:0] fault_lasts;
  logic [3:0] pins, switches;
  logic [1:0] outputs, outputs_on, unused_drive;
  logic latch_edge, sync_edge, announce, illegal, step, step_backward, a, b, open, waiting;
  logic latch_armed, sync_armed, stepped, backward, jumped, overflow, underflow, stopped, running_q;
  logic moved, at_zero, train, train_armed, alarm, any_event;
  logic meter_high, valid, silent, below, above, rise, fall, silent_q, below_q, above_q;

  assign read_data_o = own_data | flags_data | train_data | meter_data | velocity_data;
  assign {sink_o, threshold_o, pull_up_o} = {settings.sink, settings.threshold, settings.pull_up};

  tally_counter_regs #(.Slot(Slot)) u_regs (
      .clk_i, .rst_i, .bus_i, .read_data_o(own_data),
      .settings_o(settings), .control_o(control), .status_i(status)
  );

  tally_synchronizer #(.Width(4)) u_pins (.clk_i, .pins_i({di_i, z_i, b_i, a_i}), .levels_o(pins));

  tally_count_control #(.Signals(Signals)) u_control (
      .clk_i, .rst_i, .settings_i(settings), .control_i(control), .signals_i, .pins_i(pins),
      .ops_o(ops), .latch_edge_o(latch_edge), .sync_edge_o(sync_edge), .announce_o(announce),
      .illegal_o(illegal), .step_o(step), .backward_o(step_backward), .a_o(a), .b_o(b),
      .open_o(open), .waiting_o(waiting), .latch_armed_o(latch_armed), .sync_armed_o(sync_armed)
  );

  tally_accumulator u_accumulator (
      .clk_i, .rst_i, .ops_i(ops),
      .low_limit_i(settings.low_limit), .high_limit_i(settings.high_limit),
      .preset_i(settings.preset), .load_value_i(control.load_value),
      .low_action_i(settings.low_action), .high_action_i(settings.high_action),
      .limit_stops_i(settings.limit_stops), .load_restarts_i(settings.load_restarts),
      .count_o(position), .reached_o(event_position_o), .latched_o(latched),
      .moved_o(moved), .stepped_o(stepped), .backward_o(backward), .jumped_o(jumped),
      .overflow_o(overflow), .underflow_o(underflow), .stopped_o(stopped)
  );

  tally_compare #(.Slot(Slot), .Offset(tally_regs_pkg::CounterPartCompare)) u_compare (
      .clk_i, .rst_i, .bus_i,
      .position_i(position), .stepped_i(stepped), .backward_i(backward), .jumped_i(jumped),
      .comparison_o(comparison), .at_zero_o(at_zero),
      .hit_o(raise_o[tally_regs_pkg::CounterFlagCompare0+:2]),
      .zero_hit_o(raise_o[tally_regs_pkg::CounterFlagZero])
  );

  for (genvar i = 0; i < 2; i++) begin : gen_output
    localparam int Offset =
        i == 0 ? tally_regs_pkg::CounterPartOutput0 : tally_regs_pkg::CounterPartOutput1;

    tally_output #(.Slot(Slot), .Offset(Offset), .Signals(Signals)) u_output (
        .clk_i, .rst_i, .bus_i, .comparison_i(comparison), .signals_i, .line_o(outputs[i]),
        .on_o(outputs_on[i]), .rose_o(raise_o[tally_regs_pkg::CounterFlagOutput0+i])
    );
  end

  tally_train #(.Slot(Slot), .Offset(tally_regs_pkg::CounterPartTrain)) u_train (
      .clk_i, .rst_i, .bus_i, .read_data_o(train_data),
      .position_i(event_position_o), .stepped_i(moved), .backward_i(backward),
      .line_o(train), .armed_o(train_armed), .done_o(raise_o[tally_regs_pkg::CounterFlagTrainDone])
  );

  tally_meter #(.Slot(Slot), .Offset(tally_regs_pkg::CounterPartMeter), .Signals(Signals)) u_meter (
      .clk_i, .rst_i, .bus_i, .read_data_o(meter_data), .signals_i, .near_i(pins),
      .filter_i(settings.filter_a), .run_i(open), .level_o(meter_high), .valid_o(valid),
      .silent_o(silent), .below_o(below), .above_o(above), .rise_o(rise), .fall_o(fall),
      .reading_o(reading), .measured_o(raise_o[tally_regs_pkg::CounterFlagMeasured])
  );

  tally_velocity #(.Slot(Slot), .Offset(tally_regs_pkg::CounterPartVelocity)) u_velocity (
      .clk_i, .rst_i, .bus_i, .read_data_o(velocity_data),
      .step_i(step), .backward_i(step_backward), .travel_o(travel), .age_o(age)
  );

  tally_counter_faults u_faults (
      .clk_i, .pins_i(faults_i), .checked_i(settings.checked), .faults_o(faults),
      .raise_o(raise_o[tally_regs_pkg::CounterFlagCable+:6]), .lasting_o(fault_lasts)
  );

  tally_delay #(.Width(6), .Ticks(3)) u_edge_flags (
      .clk_i, .data_i({latch_edge, sync_edge, announce, illegal, rise, fall}),
      .data_o({
        raise_o[tally_regs_pkg::CounterFlagLatch], raise_o[tally_regs_pkg::CounterFlagSync],
        raise_o[tally_regs_pkg::CounterFlagSoftwareLatch],
        raise_o[tally_regs_pkg::CounterFlagIllegal],
        raise_o[tally_regs_pkg::CounterFlagRise], raise_o[tally_regs_pkg::CounterFlagFall]
      })
  );

  tally_delay #(.Width(2), .Ticks(2)) u_limit_flags (
      .clk_i, .data_i({underflow, overflow}),
      .data_o(raise_o[tally_regs_pkg::CounterFlagOverflow+:2])
  );

  always_ff @(posedge clk_i) begin
    {silent_q, below_q, above_q} <= {silent, below, above};
    running_q <= open && !waiting && !stopped;
  end

  assign raise_o[tally_regs_pkg::CounterFlagTimeout] = silent && !silent_q;
  assign raise_o[tally_regs_pkg::CounterFlagBelow] = below && !below_q;
  assign raise_o[tally_regs_pkg::CounterFlagAbove] = above && !above_q;
  assign raise_o[31:tally_regs_pkg::NumCounterFlags] = '0;

  always_comb begin
    lasting = '0;
    lasting[tally_regs_pkg::CounterFlagTimeout] = silent;
    lasting[tally_regs_pkg::CounterFlagBelow+:2] = {above, below};
    lasting[tally_regs_pkg::CounterFlagOutput0+:2] = outputs_on;
    lasting[tally_regs_pkg::CounterFlagCable+:6] = fault_lasts;
  end

  tally_flags #(.Slot(Slot), .Offset(tally_regs_pkg::CounterPartFlags)) u_flags (
      .clk_i, .rst_i, .bus_i, .read_data_o(flags_data), .raise_i(raise_o), .lasting_i(lasting),
      .events_o(flag_events), .alarm_o(alarm), .event_o(any_event)
  );

  tally_pin_edges #(.Slot(Slot), .Offset(tally_regs_pkg::CounterPartPinEdges), .Pins(4)) u_edges (
      .clk_i, .rst_i, .bus_i, .levels_i(counted_i), .events_o(pin_events)
  );

  assign events_o = flag_events | {pin_events, 24'd0};

  assign switches = {alarm, train, outputs};

  tally_pin #(.Slot(Slot), .Offset(tally_regs_pkg::CounterPartPinDo0), .Signals(Signals)) u_do0 (
      .clk_i, .rst_i, .bus_i, .signals_i, .near_i(switches), .safe_i,
      .pin_o(do0_o), .drive_o(unused_drive[0])
  );

  tally_pin #(.Slot(Slot), .Offset(tally_regs_pkg::CounterPartPinDo1), .Signals(Signals)) u_do1 (
      .clk_i, .rst_i, .bus_i, .signals_i, .near_i(switches), .safe_i,
      .pin_o(do1_o), .drive_o(unused_drive[1])
  );

  // In the orders of counter_line and counter_state, from the last to the first.
  assign lines_o = {
    any_event, alarm, below || above, above, below, at_zero, train, outputs, running_q,
    step_backward, pins
  };
  assign status.state = {
    faults, 4'd0, safe_i, above, below, silent, meter_high, valid, train_armed, sync_armed,
    latch_armed, outputs, stopped, running_q, step_backward, pins[3:2], b, a
  };
  assign status.position = position;
  assign status.latched = latched;
  assign sample_o = {position, latched, travel, reading, age};

endmodule
