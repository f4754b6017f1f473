// SPDX-License-Identifier: MIT
// Numbered words leave the queue in order, each once, and soon. It is cleared at any time.
module fifo_proof #(
    parameter int Depth = 4
) (
    input logic clk_i,
    input logic clear_i,
    input logic push_i,
    input logic pop_i
);

  localparam int Width = $clog2(Depth) + 1;

  logic [Width-1:0] pushes_q, pops_q, data;
  logic [1:0] hidden_q;
  logic started_q = 1'b0, full, valid;

  tally_fifo #(.Width(Width), .Depth(Depth)) u_fifo (
      .data_i(pushes_q), .full_o(full), .data_o(data), .valid_o(valid), .*
  );

  always_ff @(posedge clk_i) begin
    if (push_i && !full) pushes_q <= pushes_q + 1'b1;
    if (pop_i && valid) pops_q <= pops_q + 1'b1;
    hidden_q <= pushes_q != pops_q && !valid ? hidden_q + 1'b1 : '0;
    if (clear_i) {started_q, pushes_q, pops_q, hidden_q} <= {1'b1, (2 * Width + 2)'(0)};

    if (started_q) begin
      in_order: assert (!valid || data == pops_q && pushes_q != pops_q);
      shows_soon: assert (hidden_q != 3);
      full_only_when_it_is: assert (!full || Width'(pushes_q - pops_q) >= Depth);
      push_is_refused: cover (full && push_i);
      wraps: cover (valid && pop_i && data == Depth + 1);
    end
  end

endmodule
