// SPDX-License-Identifier: MIT
// Holds tally_waveform against a plain count of ticks: each period has the length and the width
// that were in force together as it began, however they change. A fraction adds a tick to both.
module period_proof #(
    parameter int Bits = 36
) (
    input logic            clk_i,
    input logic [Bits-1:0] period_i,
    input logic [35:0]     width_i,
    input logic [23:0]     fraction_i,
    input logic            steady_i, run_i, launch_i, halt_i
);

  (* hierconn *) logic [35:0] \u_waveform.elapsed_q , \u_waveform.period_q , \u_waveform.width_q ;
  (* hierconn *) logic \u_waveform.last_q , \u_waveform.due_q , \u_waveform.longer ;
  (* hierconn *) logic \u_waveform.none_q , \u_waveform.brief_q ;

  logic [Bits-1:0] period_q, age_q;
  logic [35:0] width_q;
  logic started_q = 1'b0, running_q, running, wave, renews, ends, begins;

  tally_waveform u_waveform (
      .clk_i, .period_i(36'(period_i)), .fraction_i, .width_i, .single_i(1'b0), .steady_i, .run_i,
      .launch_i, .halt_i, .running_o(running), .wave_o(wave), .renews_o(renews)
  );

  assign ends = running_q && age_q == period_q;
  assign begins = run_i && (launch_i || ends);

  always_ff @(posedge clk_i) begin
    if (run_i) age_q <= age_q + 1'b1;
    if (begins) {running_q, age_q} <= {1'b1, Bits'(!\u_waveform.longer )};
    if (begins && (launch_i || !steady_i)) {period_q, width_q} <= {period_i, width_i};
    if (halt_i && !(launch_i && run_i)) {started_q, running_q} <= 2'b10;
    assume (period_i >= 2);

    if (started_q) begin
      exact_length: assert (renews == begins && running == running_q);
      exact_width: assert (wave == (running_q && width_q != 0 && age_q <= width_q));
      changes_midway: cover (ends && begins && !wave && width_q == 2 && period_i != period_q);
      is_longer: cover (running_q && age_q == 0);
    end

    // For the induction.
    if (started_q && running_q) begin
      assert (\u_waveform.period_q == period_q && \u_waveform.width_q == width_q);
      assert (period_q >= 2 && age_q <= period_q && \u_waveform.elapsed_q == 36'(age_q + 1'b1));
      assert (\u_waveform.last_q == ends && \u_waveform.due_q == (age_q >= width_q));
      assert (\u_waveform.none_q == (width_q == 0) && \u_waveform.brief_q == (width_q == 1));
    end
  end

endmodule
