// SPDX-License-Identifier: MIT
// A waveform and its complement, a tick later. Each turns on only when the other has been off for
// the dead time.
module tally_dead_time (
    input logic clk_i,

    input logic [19:0] dead_time_i,
    input logic        inversed_i,
    input logic        wave_i,
    input logic        running_i,   // without it the complement is off

    output logic out_o,
    output logic complement_o
);

  logic [19:0] left_q;
  logic wave_q, over_q, none_q, changed, settled;

  assign changed = wave_i != wave_q;
  assign settled = changed ? none_q : over_q;

  always_ff @(posedge clk_i) begin
    wave_q <= wave_i;
    none_q <= dead_time_i == 0;
    left_q <= changed ? dead_time_i : left_q - 1'b1;
    over_q <= changed ? dead_time_i <= 1 : over_q || left_q == 2 || none_q;

    out_o <= (wave_i && settled) ^ inversed_i;
    complement_o <= (!wave_i && running_i && settled) ^ inversed_i;
  end

endmodule
