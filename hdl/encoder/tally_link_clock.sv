// SPDX-License-Identifier: MIT
// The serial clock, which idles high, and the instants at which the answer is sampled. These lag
// the clock by the cable's delay, which may be many periods.
module tally_link_clock (
    input logic clk_i,
    input logic rst_i,

    input logic [13:0] low_i,
    input logic [13:0] high_i,
    input logic [13:0] first_low_i,
    input logic [13:0] delay_i,

    input  logic begin_i,      // fall now, for the first low phase
    input  logic run_i,        // otherwise it stops at the end of a high phase
    input  logic park_i,       // stay low
    output logic fall_o,       // the pin has these edges on the next tick
    output logic rise_o,
    output logic stopped_o,
    output logic pin_o,

    input  logic listen_i,     // take the first sample delay_i ticks from now
    input  logic listening_i,
    output logic sample_o
);

  logic [14:0] until_sample_q, period_q;
  logic [13:0] left_q;
  logic ends_q, sampling_q;

  assign fall_o = begin_i || !stopped_o && ends_q && pin_o && run_i;
  assign rise_o = !stopped_o && ends_q && !pin_o;

  always_ff @(posedge clk_i) begin
    ends_q <= !stopped_o && !ends_q && left_q == 2;
    if (stopped_o) left_q <= first_low_i;
    else if (ends_q && !pin_o) left_q <= high_i;
    else if (ends_q || park_i && !pin_o) left_q <= low_i;
    else left_q <= left_q - 1'b1;

    if (fall_o) pin_o <= 1'b0;
    if (rise_o) pin_o <= 1'b1;
    stopped_o <= !begin_i && (stopped_o || ends_q && pin_o && !run_i);
    if (rst_i) {pin_o, stopped_o} <= '1;

    period_q <= 15'(low_i) + 15'(high_i);
    sampling_q <= listen_i || sampling_q && listening_i;
    until_sample_q <= !sampling_q ? 15'(delay_i) : sample_o ? period_q : until_sample_q - 1'b1;
    sample_o <= sampling_q && !sample_o && until_sample_q == 2;
  end

endmodule
