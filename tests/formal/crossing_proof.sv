// SPDX-License-Identifier: MIT
// Numbered words cross in order and each once, however the edges of the two clocks fall.
module crossing_proof #(
    parameter int Depth = 4
) (
    input logic push_clk_i,
    input logic pop_clk_i,
    input logic push_i,
    input logic pop_i
);

  localparam int Width = $clog2(Depth) + 1;

  logic [Width-1:0] pushes_q, pops_q, data;
  logic [2:0] push_ticks_q = '0, pop_ticks_q = '0;
  logic [1:0] hidden_q = '0;
  logic rst, full, valid;

  // The reset lasts until each side has had a tick, and then two more for its synchronizer.
  assign rst = !push_ticks_q[2] || !pop_ticks_q[2];

  tally_crossing #(.Width(Width), .Depth(Depth)) u_crossing (
      .push_rst_i(rst), .pop_rst_i(rst), .data_i(pushes_q), .full_o(full), .data_o(data),
      .valid_o(valid), .*
  );

  always_ff @(posedge push_clk_i) begin
    push_ticks_q <= {push_ticks_q[1:0] & {2{pop_ticks_q[0]}}, 1'b1};
    pushes_q <= rst ? '0 : pushes_q + Width'(push_i && !full);
  end

  always_ff @(posedge pop_clk_i) begin
    pop_ticks_q <= {pop_ticks_q[1:0] & {2{push_ticks_q[0]}}, 1'b1};
    pops_q <= rst ? '0 : pops_q + Width'(pop_i && valid);
    hidden_q <= !rst && pushes_q != pops_q && !valid ? hidden_q + 1'b1 : '0;
  end

  always_comb begin
    if (!rst) begin
      in_order: assert (!valid || data == pops_q && pushes_q != pops_q);
      never_overfull: assert (Width'(pushes_q - pops_q) <= Depth);
      shows_soon: assert (hidden_q != 3);
      fills: cover (full);
      wraps: cover (valid && data == Depth + 1);
    end
  end

endmodule
