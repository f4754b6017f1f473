// SPDX-License-Identifier: MIT
// Whether card time had reached a mark, two ticks ago.
module tally_reached (
    input  logic        clk_i,
    input  logic [63:0] time_i,
    input  logic [63:0] mark_i,
    output logic        reached_o
);

  logic high_past_q, high_same_q, low_reached_q;

  always_ff @(posedge clk_i) begin
    high_past_q <= time_i[63:32] > mark_i[63:32];
    high_same_q <= time_i[63:32] == mark_i[63:32];
    low_reached_q <= time_i[31:0] >= mark_i[31:0];
    reached_o <= high_past_q || high_same_q && low_reached_q;
  end

endmodule
