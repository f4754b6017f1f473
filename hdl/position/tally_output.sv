// SPDX-License-Identifier: MIT
// One switching output, a tick behind the comparison.
module tally_output #(
    parameter int Slot = 0,
    parameter int Offset = 0,
    parameter int Signals = 200
) (
    input logic            clk_i,
    input logic            rst_i,
    input tally_pkg::bus_t bus_i,

    input tally_pkg::comparison_t comparison_i,
    input logic [Signals-1:0]     signals_i,

    output logic line_o,
    output logic on_o,    // whether or not it is enabled
    output logic rose_o
);

  localparam logic [1:0] Manual = 2'(tally_regs_pkg::OutputKindManual);
  localparam logic [1:0] Condition = 2'(tally_regs_pkg::OutputKindCondition);
  localparam logic [1:0] Timed = 2'(tally_regs_pkg::OutputKindTimed);

  // The mode is a tick late, as the comparison with new values is.
  tally_regs_pkg::output_settings_t settings, mode_q;
  logic [35:0] left;
  logic changed_q, awaiting_q, manual_rose_q, manual_fell_q, on_q, ending_q, fired_q, brief_q;
  logic picked, switching, source, source_q, switched, in_band, frozen, reverses, backs_out;
  logic differs, facing, reaches, awaiting, plain, holds, holds_q, fire, on, unused;

  tally_output_regs #(.Slot(Slot), .Offset(Offset)) u_regs (
      .clk_i, .rst_i, .bus_i, .settings_o(settings)
  );

  tally_select #(.Signals(Signals)) u_source (
      .clk_i, .signals_i, .near_i(4'd0), .select_i(settings.source),
      .level_o(picked), .switched_o(switching)
  );

  tally_delay #(.Width(2)) u_picked (
      .clk_i, .data_i({picked, switching}), .data_o({source, switched})
  );

  tally_band u_band (
      .clk_i, .clear_i(rst_i || mode_q.kind == Manual || mode_q.use_source),
      .width_i(mode_q.band), .enter_i(reaches), .stepped_i(comparison_i.stepped),
      .backward_i(comparison_i.backward), .jumped_i(comparison_i.jumped),
      .inside_o(in_band), .frozen_o(frozen), .reverses_o(reverses), .backs_out_o(backs_out)
  );

  assign unused = ^mode_q;
  assign differs = {settings.kind, settings.stays, settings.use_source}
      != {mode_q.kind, mode_q.stays, mode_q.use_source};
  assign facing = !(comparison_i.backward ? mode_q.ignore_down : mode_q.ignore_up);
  assign reaches = comparison_i.stepped && comparison_i.at[mode_q.use_compare1] && facing;
  assign awaiting = awaiting_q && !comparison_i.stepped;

  assign plain = mode_q.use_source ? source : !awaiting
      && mode_q.stays[{comparison_i.at[1], comparison_i.under[1],
                       comparison_i.at[0], comparison_i.under[0]}]
      && (holds_q && !changed_q || mode_q.starts[comparison_i.under_margin]);
  assign holds = frozen && !mode_q.use_source ?
      holds_q && !(reverses && mode_q.kind == Condition) : plain;
  assign fire = manual_rose_q || (mode_q.use_source ? source && !source_q && !switched :
                                  reaches && !in_band || backs_out && facing);

  always_comb begin
    case (mode_q.kind)
      Manual: on = mode_q.manual;
      Condition: on = holds != holds_q || changed_q ? holds
          : manual_rose_q || on_o && !manual_fell_q;
      Timed: on = fire || on_o && !ending_q && !manual_fell_q && !changed_q;
      default: on = holds && (fire || on_o && !manual_fell_q && !changed_q);
    endcase
  end

  assign rose_o = on_o && !on_q;

  tally_countdown #(.Width(36)) u_left (
      .clk_i, .load_i(fired_q), .value_i(mode_q.width), .count_o(left)
  );

  always_ff @(posedge clk_i) begin
    mode_q <= settings;
    changed_q <= differs;
    awaiting_q <= differs ? settings.awaits_step : awaiting;
    manual_rose_q <= settings.overridable && settings.manual && !mode_q.manual;
    manual_fell_q <= settings.overridable && !settings.manual && mode_q.manual;
    source_q <= source;

    holds_q <= holds;
    on_o <= on;
    on_q <= on_o;
    line_o <= on && mode_q.enable;

    // The timer starts a tick after the pulse, off the path from the comparison to the pin.
    fired_q <= fire;
    brief_q <= settings.width == 1;
    ending_q <= fire ? brief_q : fired_q ? mode_q.width == 2 : left == 3;
  end

endmodule
