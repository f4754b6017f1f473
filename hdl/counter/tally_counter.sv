// SPDX-License-Identifier: MIT
// One counter channel.
module tally_counter #(
    parameter int Slot = 0,
    parameter int Signals = 64
) (
    input  logic            clk_i,
    input  logic            rst_i,
    input  tally_pkg::bus_t bus_i,
    output logic [63:0]     read_data_o,

    input  logic a_i,
    input  logic b_i,
    input  logic z_i,
    input  logic di_i,
    output logic do0_o,
    output logic do1_o,

    input  logic [Signals-1:0]                         signals_i,
    output logic [tally_regs_pkg::NumCounterLines-1:0] lines_o,
    output logic [63:0]                                position_o,
    output logic [tally_regs_pkg::NumCounterFlags-1:0] raise_o      // a tick behind position_o
);

  tally_regs_pkg::counter_settings_t settings;
  tally_regs_pkg::counter_control_t control;
  tally_regs_pkg::counter_status_t status;
  logic pin_a, pin_b, pin_z, pin_di, a, b, a_edge, b_edge, step, backward, stopped;
  logic moved, overflow, underflow, overflow_q, underflow_q, taken;

  tally_counter_regs #(.Slot(Slot)) u_regs (
      .clk_i, .rst_i, .bus_i, .read_data_o,
      .settings_o(settings), .control_o(control), .status_i(status), .flags_taken_o(taken)
  );

  tally_synchronizer #(.Width(4)) u_pins (
      .clk_i, .pins_i({a_i, b_i, z_i, di_i}), .levels_o({pin_a, pin_b, pin_z, pin_di})
  );

  tally_input #(.Signals(Signals)) u_a (
      .clk_i, .rst_i, .signals_i, .natural_i(pin_a), .select_i(settings.input_a),
      .filter_i(settings.filter), .level_o(a), .edge_o(a_edge)
  );

  tally_input #(.Signals(Signals)) u_b (
      .clk_i, .rst_i, .signals_i, .natural_i(pin_b), .select_i(settings.input_b),
      .filter_i(settings.filter), .level_o(b), .edge_o(b_edge)
  );

  tally_step_decoder u_decoder (
      .clk_i, .rst_i, .function_i(settings.count_function),
      .a_i(a), .b_i(b), .a_edge_i(a_edge), .b_edge_i(b_edge),
      .step_o(step), .backward_o(backward)
  );

  tally_accumulator u_accumulator (
      .clk_i, .rst_i,
      .low_limit_i(settings.low_limit), .high_limit_i(settings.high_limit),
      .low_action_i(settings.low_action), .high_action_i(settings.high_action),
      .low_stops_i(settings.low_stops), .high_stops_i(settings.high_stops),
      .step_i(step && settings.enable), .backward_i(backward),
      .load_i(control.load), .load_value_i(control.load_value),
      .count_o(position_o), .moved_o(moved), .overflow_o(overflow), .underflow_o(underflow),
      .stopped_o(stopped)
  );

  tally_compare u_compare0 (
      .clk_i, .position_i(position_o), .moved_i(moved),
      .value_i(settings.compare0), .enable_i(settings.compare0_enable),
      .hit_o(raise_o[tally_regs_pkg::CounterFlagCompare0])
  );

  tally_compare u_compare1 (
      .clk_i, .position_i(position_o), .moved_i(moved),
      .value_i(settings.compare1), .enable_i(settings.compare1_enable),
      .hit_o(raise_o[tally_regs_pkg::CounterFlagCompare1])
  );

  always_ff @(posedge clk_i) {overflow_q, underflow_q} <= {overflow, underflow};

  assign raise_o[tally_regs_pkg::CounterFlagOverflow] = overflow_q;
  assign raise_o[tally_regs_pkg::CounterFlagUnderflow] = underflow_q;

  tally_flags #(.Width(32)) u_flags (
      .clk_i, .rst_i, .raise_i(32'(raise_o)), .read_i(taken), .clear_i(control.clear_flags),
      .flags_o(status.flags)
  );

  tally_select #(.Signals(Signals)) u_do0 (
      .clk_i, .signals_i, .natural_i(1'b0), .select_i(settings.pin_do0), .level_o(do0_o)
  );

  tally_select #(.Signals(Signals)) u_do1 (
      .clk_i, .signals_i, .natural_i(1'b0), .select_i(settings.pin_do1), .level_o(do1_o)
  );

  assign lines_o[tally_regs_pkg::CounterLinePinA] = pin_a;
  assign lines_o[tally_regs_pkg::CounterLinePinB] = pin_b;
  assign lines_o[tally_regs_pkg::CounterLinePinZ] = pin_z;
  assign lines_o[tally_regs_pkg::CounterLinePinDi] = pin_di;
  assign lines_o[tally_regs_pkg::CounterLineBackward] = backward;

  assign status.position = position_o;
  assign status.a = a;
  assign status.b = b;
  assign status.backward = backward;
  assign status.stopped = stopped;

endmodule
