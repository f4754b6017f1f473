// SPDX-License-Identifier: MIT
// The parts of numbered records leave the queue in order, each once. It is cleared at any time.
module record_queue_proof #(
    parameter int Depth = 4
) (
    input logic clk_i,
    input logic clear_i,
    input logic push_i,
    input logic pop_i
);

  localparam int Bits = $clog2(Depth) + 1;

  logic [Bits-1:0] pushes_q;
  logic [Bits+1:0] pops_q, part, next_q, due_q;
  logic [1:0] known_q = '0;
  logic started_q = 1'b0, full, pop;

  assign pop = pop_i && pops_q[Bits+1:2] != pushes_q;

  tally_record_queue #(.PartWidth(Bits + 2), .Depth(Depth)) u_queue (
      .clk_i, .clear_i, .push_i, .full_o(full), .pop_i(pop), .part_o(part),
      .record_i({pushes_q, 2'd3, pushes_q, 2'd2, pushes_q, 2'd1, pushes_q, 2'd0})
  );

  always_ff @(posedge clk_i) begin
    if (push_i && !full) pushes_q <= pushes_q + 1'b1;
    if (pop) pops_q <= pops_q + 1'b1;
    {due_q, next_q} <= {next_q, pop ? pops_q : (Bits + 2)'(0)};
    known_q <= {known_q[0], started_q};
    if (clear_i) {started_q, pushes_q, pops_q} <= {1'b1, (2 * Bits + 2)'(0)};

    if (known_q[1]) begin
      in_order: assert (part == due_q);
      full_when_it_is: assert (full == (Bits'(pushes_q - pops_q[Bits+1:2]) == Depth));
      push_is_refused: cover (full && push_i);
      wraps: cover (part == 4 * Depth + 3);
    end
  end

endmodule
