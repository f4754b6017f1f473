// SPDX-License-Identifier: MIT
// Decides when to tell the host: on a failure, and once that a batch is waiting. It says no more
// until the host has read, so a stalled host is left alone.
module tally_ring_news (
    input logic clk_i,
    input logic clear_i,

    input logic [27:0] batch_i,
    input logic [19:0] rest_i,

    input logic [31:0] head_i,
    input logic [31:0] tail_i,
    input logic        failed_i,

    output logic news_o
);

  logic [31:0] tail_q, waiting_q;
  logic [19:0] resting_q;
  logic moved_q, enough_q, told_q, rested_q, tells;

  assign tells = enough_q && !told_q && rested_q;

  always_ff @(posedge clk_i) begin
    waiting_q <= head_i - tail_i;
    enough_q <= waiting_q >= 32'(batch_i);
    tail_q <= tail_i;
    moved_q <= tail_i != tail_q;
    told_q <= !moved_q && (told_q || tells);

    resting_q <= rested_q ? rest_i : resting_q - 1'b1;
    rested_q <= rested_q ? !tells : resting_q == 0;
    news_o <= failed_i || tells;
    if (clear_i) {enough_q, told_q, rested_q, news_o} <= 4'b0010;
  end

endmodule
