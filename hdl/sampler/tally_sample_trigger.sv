// SPDX-License-Identifier: MIT
// Says when a sample is due: periodically from the start, or at the edges of a signal.
module tally_sample_trigger #(
    parameter int Signals = 200
) (
    input logic clk_i,
    input logic rst_i,

    input tally_regs_pkg::sampler_settings_t settings_i,
    input logic                              run_i,
    input logic [Signals-1:0]                signals_i,

    output logic due_o
);

  logic [39:0] left, period_q;
  logic level, input_edge, changed_q, ticking_q, tick_q;

  tally_input #(.Signals(Signals)) u_input (
      .clk_i, .rst_i, .signals_i, .near_i(4'd0), .select_i(settings_i.input_trigger),
      .filter_i(settings_i.filter), .level_o(level), .edge_o(input_edge)
  );

  assign due_o =
      run_i && (tick_q || input_edge && (level ? settings_i.on_fall : settings_i.on_rise));

  // A new period starts at once, since the old one may be hours long.
  tally_countdown #(.Width(40)) u_left (
      .clk_i, .load_i(tick_q || !ticking_q || changed_q), .value_i(period_q), .count_o(left)
  );

  always_ff @(posedge clk_i) begin
    period_q <= settings_i.period;
    changed_q <= period_q != settings_i.period;
    ticking_q <= run_i && settings_i.periodic;
    tick_q <= run_i && settings_i.periodic && (!ticking_q || !tick_q && !changed_q && left == 2);
  end

endmodule
