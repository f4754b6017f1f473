// SPDX-License-Identifier: MIT
// The hysteresis band around a value that has been reached. It counts steps instead of comparing
// positions, so it works across a wrap and keeps its width when the setting changes.
module tally_band (
    input logic clk_i,
    input logic clear_i,

    input logic [15:0] width_i,
    input logic        enter_i,     // counts only outside a band
    input logic        stepped_i,
    input logic        backward_i,
    input logic        jumped_i,

    output logic inside_o,     // before this tick
    output logic frozen_o,     // after it, too
    output logic reverses_o,   // the direction changes on the value itself
    output logic backs_out_o   // it leaves on the side where it entered
);

  logic [15:0] width_q, distance_q;
  logic below_q, centred_q, at_edge_q, entered_backward_q, last_backward_q;
  logic outward, leaves;

  assign outward = centred_q || backward_i == below_q;
  assign leaves = stepped_i && at_edge_q && backward_i == below_q;
  assign frozen_o = inside_o && !leaves && !jumped_i;
  assign reverses_o = stepped_i && centred_q && backward_i != last_backward_q;
  assign backs_out_o = inside_o && leaves && backward_i != entered_backward_q;

  always_ff @(posedge clk_i) begin
    inside_o <= !clear_i && (inside_o ? frozen_o : enter_i && width_i != 0);

    if (stepped_i) begin
      last_backward_q <= backward_i;
      if (centred_q) below_q <= backward_i;
      distance_q <= outward ? distance_q + 1'b1 : distance_q - 1'b1;
      centred_q <= !outward && distance_q == 1;
      at_edge_q <= outward && distance_q == width_q;
    end
    if (!inside_o) begin
      // One less, so that at_edge_q is ready a step ahead.
      width_q <= width_i - 1'b1;
      distance_q <= '0;
      centred_q <= 1'b1;
      at_edge_q <= 1'b0;
      entered_backward_q <= backward_i;
    end
  end

endmodule
