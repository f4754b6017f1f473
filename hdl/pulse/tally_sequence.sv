// SPDX-License-Identifier: MIT
// A sequence of pulses: the waits before it, and the count that ends it.
module tally_sequence (
    input logic clk_i,
    input logic rst_i,

    input tally_regs_pkg::pulse_settings_t settings_i,

    input logic run_i,
    input logic begin_i,   // counts only with run_i
    input logic reload_i,
    input logic abort_i,

    output logic        busy_o,
    output logic        pulsing_o,
    output logic        wave_o,
    output logic        direction_o,
    output logic        renews_o,
    output logic [31:0] emitted_o,
    output logic [31:0] reached_o,   // emitted_o, or on the tick of its zeroing what it was
    output logic        done_o,      // these come with the edge of wave_o
    output logic        error_o
);

  logic [35:0] wait_q;
  logic [31:0] reached;
  logic stepper_q, single_q, counted_q, prompt_q, holding_q, delaying_q, waited_q, final_q, past_q;
  logic begins, reloads, zeroes, launch, pulse_ends, cut, completes, overrun, unused;

  assign unused = ^settings_i;
  assign begins = begin_i && run_i;
  assign reloads = reload_i && !single_q;  // a single pulse has no next one to count
  assign launch = begin_i ? prompt_q : delaying_q && waited_q && !abort_i;
  assign completes = pulse_ends && final_q;
  assign overrun = pulsing_o && past_q;
  assign zeroes = begins || reloads || completes && settings_i.repeats;
  assign reached = emitted_o + 32'(pulse_ends);
  assign busy_o = pulsing_o || holding_q || delaying_q;

  tally_waveform u_waveform (
      .clk_i, .period_i(settings_i.period), .fraction_i(settings_i.fraction),
      .width_i(settings_i.width), .single_i(single_q), .steady_i(settings_i.steady),
      .run_i, .launch_i(launch),
      .halt_i(abort_i || begins || overrun || completes && !settings_i.repeats && !reloads),
      .running_o(pulsing_o), .wave_o, .renews_o, .pulse_ends_o(pulse_ends), .cut_o(cut)
  );

  always_ff @(posedge clk_i) begin
    stepper_q <= settings_i.kind == 3'(tally_regs_pkg::PulseKindSteps);
    single_q <= settings_i.kind == 3'(tally_regs_pkg::PulseKindSingle);
    counted_q <= settings_i.kind != 3'(tally_regs_pkg::PulseKindEndless);
    prompt_q <= settings_i.delay == 0;

    if (run_i) begin
      wait_q   <= wait_q - 1'b1;
      waited_q <= wait_q == 2;
      if (waited_q) {delaying_q, holding_q} <= {holding_q, 1'b0};
      if (waited_q && holding_q && !abort_i) direction_o <= settings_i.backward;
      if (begin_i && stepper_q) begin
        wait_q   <= 36'(settings_i.hold);
        waited_q <= settings_i.hold == 1;
      end else if (begin_i || waited_q) begin
        wait_q   <= settings_i.delay;
        // Zero comes here on the one tick for which prompt_q lags a commit.
        waited_q <= settings_i.delay <= 1;
      end
    end
    if (abort_i) {holding_q, delaying_q} <= '0;
    if (begins) {holding_q, delaying_q} <= {stepper_q, !stepper_q && !prompt_q};

    emitted_o <= zeroes || rst_i ? '0 : reached;
    reached_o <= reached;
    // Pulses end at least two ticks apart, so these may lag by one, except after a zeroing.
    final_q <= counted_q && (zeroes ? settings_i.last_pulse == 0 : emitted_o == settings_i.last_pulse);
    past_q <= counted_q && !zeroes && !abort_i && emitted_o > settings_i.last_pulse;

    done_o <= completes && !cut && !abort_i && !begins && !reloads;
    error_o <= (cut || overrun) && !abort_i && !begins;
    if (rst_i) direction_o <= 1'b0;
  end

endmodule
