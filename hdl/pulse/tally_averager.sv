// SPDX-License-Identifier: MIT
// Adds up an ADC's value over each period. It takes the latest sample at even steps of time, so
// the ADC may deliver at any pace.
module tally_averager (
    input logic clk_i,

    input logic [15:0] sample_i,
    input logic        valid_i,
    input logic [15:0] stride_i,
    input logic        running_i,
    input logic        first_i,    // the first tick of a period

    output logic [39:0] sum_o,
    output logic [23:0] samples_o
);

  logic [39:0] sum_q;
  logic [23:0] samples_q;
  logic [15:0] sample_q, skip;
  logic take_q;

  tally_countdown #(.Width(16)) u_skip (
      .clk_i, .load_i(first_i || take_q), .value_i(stride_i), .count_o(skip)
  );

  always_ff @(posedge clk_i) begin
    if (valid_i) sample_q <= sample_i;
    take_q <= first_i || take_q ? stride_i == 0 : skip == 1;

    if (first_i) begin
      {sum_o, samples_o} <= {sum_q, samples_q};
      sum_q <= 40'(sample_q);
      samples_q <= 24'd1;
    end else if (take_q && !samples_q[23]) begin
      sum_q <= sum_q + 40'(sample_q);
      samples_q <= samples_q + 1'b1;
    end
    if (!running_i) {sum_o, samples_o, sum_q, samples_q} <= '0;
  end

endmodule
