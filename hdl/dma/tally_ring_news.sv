// SPDX-License-Identifier: MIT
// Decides when to tell the host: after a batch of words, when one has waited long enough, or on
// a failure. So a fast stream interrupts seldom and a slow one still arrives promptly.
module tally_ring_news (
    input logic clk_i,
    input logic clear_i,

    input logic [19:0] batch_i,
    input logic [23:0] patience_i,

    input logic       landed_i,
    input logic [5:0] words_i,
    input logic       failed_i,

    output logic news_o
);

  logic [20:0] untold_q;
  logic [23:0] waited_q;
  logic waiting_q;

  always_ff @(posedge clk_i) begin
    news_o <= failed_i || waiting_q && !news_o && (untold_q >= 21'(batch_i) || waited_q == patience_i);
    untold_q <= (news_o ? '0 : untold_q) + (landed_i ? 21'(words_i) : '0);
    waiting_q <= landed_i || waiting_q && !news_o;
    waited_q <= waiting_q && !news_o ? waited_q + 1'b1 : '0;
    if (clear_i) begin
      news_o <= 1'b0;
      untold_q <= '0;
      waiting_q <= 1'b0;
    end
  end

endmodule
