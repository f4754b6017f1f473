// SPDX-License-Identifier: MIT
// Periods and their pulses. It takes its settings as a period begins, so none mixes old and new.
module tally_waveform (
    input logic clk_i,

    input logic [35:0] period_i,    // 2 or more
    input logic [23:0] fraction_i,
    input logic [35:0] width_i,
    input logic        single_i,    // no further period, and the width stays open to change
    input logic        steady_i,    // only the first period takes the settings

    input logic run_i,     // everything stands still without it
    input logic launch_i,
    input logic halt_i,    // acts without run_i; launch_i wins

    output logic running_o,
    output logic wave_o,
    output logic renews_o,      // a period begins on the next tick
    output logic pulse_ends_o,  // a pulse has its last tick
    output logic cut_o          // and has outlasted a width that was changed
);

  // elapsed_q is two ahead, so that the comparisons can be registered.
  logic [35:0] elapsed_q, period_q, width_q;
  logic [24:0] phase;
  logic [23:0] phase_q;
  logic in_pulse_q, last_q, due_q, late_q, none_q, brief_q, takes, none, brief, longer;

  assign renews_o = run_i && (launch_i || running_o && last_q);
  assign pulse_ends_o = run_i && in_pulse_q && due_q;
  assign cut_o = pulse_ends_o && late_q;

  assign takes = launch_i || !steady_i;
  assign none = takes ? width_i == 0 : none_q;
  assign brief = takes ? width_i == 1 : brief_q;
  assign phase = 25'(phase_q) + 25'(fraction_i);
  assign longer = phase[24];

  always_ff @(posedge clk_i) begin
    if (run_i) begin
      elapsed_q <= elapsed_q + 1'b1;
      last_q <= elapsed_q == period_q && !single_i;
      due_q <= elapsed_q >= width_q;
      late_q <= elapsed_q > width_q;
      if (due_q) {in_pulse_q, wave_o} <= '0;
    end

    if (renews_o && takes) period_q <= period_i;
    if (renews_o && takes || single_i) width_q <= width_i;
    if (renews_o) begin
      running_o <= 1'b1;
      in_pulse_q <= 1'b1;
      wave_o <= !none;
      elapsed_q <= longer ? 36'd1 : 36'd2;
      phase_q <= phase[23:0];
      last_q <= 1'b0;
      due_q <= none || brief && !longer;
      late_q <= 1'b0;
      {none_q, brief_q} <= {none, brief};
    end

    if (halt_i && !(launch_i && run_i)) begin
      {running_o, in_pulse_q, wave_o} <= '0;
      phase_q <= '0;
    end
  end

endmodule
