// SPDX-License-Identifier: MIT
// Decides, in one tick, when a pulse channel's sequence begins, pauses and ends.
module tally_pulse_control #(
    parameter int Signals = 200
) (
    input logic clk_i,
    input logic rst_i,

    input tally_regs_pkg::pulse_settings_t settings_i,
    input tally_regs_pkg::pulse_control_t  control_i,
    input logic [Signals-1:0]              signals_i,
    input logic                            safe_i,
    input logic                            busy_i,

    output logic open_o,
    output logic begin_o,     // lasts until the gate is open
    output logic reload_o,
    output logic abort_o,
    output logic delays_o,    // the on/off delay runs
    output logic manual_o,
    output logic rise_o,
    output logic fall_o,
    output logic triggered_o,
    output logic retriggered_o,
    output logic level_o,
    output logic armed_o
);

  logic [2:0] kind_q;
  logic gate, gate_edge, trigger_edge, fire, enabled_q, barred, allowed, fresh, starts, idle;
  logic restarts, heeded, triggered, late, is_manual, is_delayed, unused_settings;
  logic [2:0] unused;

  assign unused_settings = ^settings_i;

  tally_input #(.Signals(Signals)) u_gate_input (
      .clk_i, .rst_i, .signals_i, .near_i(4'd0), .select_i(settings_i.input_gate),
      .filter_i(settings_i.filter), .level_o(gate), .edge_o(gate_edge)
  );

  tally_input #(.Signals(Signals)) u_trigger_input (
      .clk_i, .rst_i, .signals_i, .near_i(4'd0), .select_i(settings_i.input_trigger),
      .filter_i(settings_i.filter), .level_o, .edge_o(trigger_edge)
  );

  tally_gate u_gate (
      .clk_i, .enable_i(1'b1), .software_i(settings_i.software_gate),
      .use_hardware_i(settings_i.use_gate), .either_i(settings_i.either_gate), .cancels_i(1'b0),
      .level_i(gate), .edge_i(gate_edge), .open_o, .opens_o(unused[0]), .reload_o(unused[1])
  );

  tally_trigger u_trigger (
      .clk_i, .enable_i(settings_i.use_trigger && settings_i.enable),
      .edges_i(settings_i.trigger_edges), .once_i(settings_i.trigger_once), .arm_i(control_i.arm),
      .allowed_i(heeded), .level_i(level_o), .edge_i(trigger_edge), .step_i(1'b0),
      .backward_i(1'b0), .armed_o, .fire_o(fire), .before_step_o(unused[2])
  );

  assign is_manual = settings_i.kind == 3'(tally_regs_pkg::PulseKindManual);
  assign is_delayed = settings_i.kind == 3'(tally_regs_pkg::PulseKindDelayed);
  assign barred = !settings_i.enable || safe_i && settings_i.aborts || control_i.stop;
  assign allowed = !barred && !is_manual && !is_delayed;
  assign fresh = !enabled_q || settings_i.kind != kind_q;
  assign starts = control_i.start || fresh && settings_i.autostart;
  assign idle = !busy_i && !begin_o;
  assign restarts = settings_i.when_busy == 2'(tally_regs_pkg::RetriggerRestart);
  assign heeded = !abort_o && (idle || settings_i.when_busy != 2'(tally_regs_pkg::RetriggerIgnore));
  assign triggered = fire || control_i.retrigger;
  // A reload that finds its sequence just ended begins the next.
  assign late = reload_o && idle;

  always_ff @(posedge clk_i) begin
    kind_q <= settings_i.kind;
    enabled_q <= settings_i.enable;

    abort_o <= !allowed || fresh;
    begin_o <= allowed
        && (starts || late || triggered && (idle || restarts) || begin_o && !open_o && !fresh);
    reload_o <= allowed && triggered;
    delays_o <= !barred && is_delayed && (starts || delays_o);
    manual_o <= is_manual && settings_i.manual;
    rise_o <= trigger_edge && !level_o;
    fall_o <= trigger_edge && level_o;
    triggered_o <= allowed && fire;
    retriggered_o <= allowed && control_i.retrigger;
  end

endmodule
