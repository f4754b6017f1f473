// SPDX-License-Identifier: MIT
// A PWM waveform. It reads its settings as a period begins, so no period mixes old and new.
module tally_pwm #(
    parameter int Width = 36
) (
    input logic clk_i,

    input logic             enable_i,
    input logic             inversed_i,
    input logic [Width-1:0] period_i,    // 2 or more
    input logic [Width-1:0] width_i,

    output logic wave_o
);

  logic [Width-1:0] period_left_q, width_left_q;
  logic start_q, inversed_q;

  always_ff @(posedge clk_i) begin
    if (!enable_i) begin
      start_q <= 1'b1;
      wave_o  <= inversed_i;
    end else if (start_q) begin
      start_q <= 1'b0;
      period_left_q <= period_i;
      width_left_q <= width_i;
      inversed_q <= inversed_i;
      wave_o <= (width_i != 0) ^ inversed_i;
    end else begin
      start_q <= period_left_q == 2;
      period_left_q <= period_left_q - 1'b1;
      width_left_q <= width_left_q - 1'b1;
      if (width_left_q == 1) wave_o <= inversed_q;
    end
  end

endmodule
