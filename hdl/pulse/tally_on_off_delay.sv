// SPDX-License-Identifier: MIT
// Delays the rising and falling edges of a signal by different times. An edge that would not
// come out after the one before it cancels both, and is an error.
module tally_on_off_delay (
    input logic clk_i,
    input logic enable_i,

    input logic [35:0] on_delay_i,
    input logic [35:0] off_delay_i,
    input logic        rise_i,
    input logic        fall_i,

    output logic level_o,
    output logic error_o
);

  // Index 1 switches on, and 0 off.
  logic [1:0] edges, pending, expires, too_soon, starts, switches;
  logic [71:0] delays, lefts;

  assign delays = {on_delay_i, off_delay_i};
  // A signal that was high when this began has nothing to switch off.
  assign edges = {rise_i, fall_i && (level_o || pending[1])};

  for (genvar i = 0; i < 2; i++) begin : gen_timer
    logic [35:0] delay, left_q;
    logic pending_q, expires_q, instant;

    assign delay = delays[i*36+:36];
    assign instant = delay == 0;
    assign lefts[i*36+:36] = left_q;
    assign pending[i] = pending_q;
    assign expires[i] = pending_q && expires_q;
    assign too_soon[i] = edges[i] && pending[1-i] && lefts[(1-i)*36+:36] > delay;
    assign starts[i] = edges[i] && !too_soon[i];
    assign switches[i] = starts[i] && instant || expires[i] && !too_soon[1-i];

    always_ff @(posedge clk_i) begin
      left_q <= starts[i] ? delay : left_q - 1'b1;
      expires_q <= starts[i] ? delay == 1 : left_q == 2;
      // Starting a running delay again also drops the opposite edge that was to follow it.
      if (expires_q || too_soon[1-i] || edges[1-i] && pending[1-i] && !expires[1-i]) pending_q <= 1'b0;
      if (starts[i]) pending_q <= !instant;
      if (!enable_i) pending_q <= 1'b0;
    end
  end

  always_ff @(posedge clk_i) begin
    level_o <= enable_i && (switches[1] || level_o && !switches[0]);
    error_o <= enable_i && |too_soon;
  end

endmodule
