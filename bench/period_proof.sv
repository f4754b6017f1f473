// SPDX-License-Identifier: MIT
// Holds tally_waveform against a plain count of ticks, for any series of whole periods.
// The core's registers are ports here, because an induction needs to know how they stand.
module period_proof #(
    parameter int Bits = 36
) (
    input  logic            clk_i,
    input  logic            launch_i,
    input  logic [Bits-1:0] period_i,
    input  logic [35:0]     width_i,
    output logic            holds_o
);

  logic [Bits-1:0] period, asked_q, age_q;
  logic [35:0] elapsed, kept_period;
  logic launched_q, running, renews, last, is_due, exact, in_step;

  assign period = period_i < 2 ? 2 : period_i;

  tally_waveform u_waveform (
      .clk_i, .period_i(36'(period)), .fraction_i(24'd0), .width_i, .single_i(1'b0),
      .steady_i(1'b0), .run_i(1'b1), .launch_i, .halt_i(1'b0), .running_o(running),
      .renews_o(renews), .elapsed_q(elapsed), .period_q(kept_period), .last_q(last)
  );

  assign is_due = launched_q && age_q == asked_q;
  assign exact = renews == (launch_i || is_due);
  assign in_step = kept_period == asked_q && asked_q >= 2 && age_q <= asked_q && last == is_due
      && (is_due || elapsed == age_q + 1'b1);
  assign holds_o = exact && running == launched_q && (!launched_q || in_step);

  always_ff @(posedge clk_i) begin
    age_q <= age_q + 1'b1;
    if (launch_i || is_due) begin
      launched_q <= 1'b1;
      asked_q <= period;
      age_q <= 1;
    end
  end

endmodule
