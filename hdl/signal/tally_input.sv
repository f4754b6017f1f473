// SPDX-License-Identifier: MIT
// A core's input: a selected signal, less the pulses of up to filter_i ticks.
// An edge shows 1 + filter_i ticks after the selector has it.
module tally_input #(
    parameter int Signals = 200
) (
    input  logic               clk_i,
    input  logic               rst_i,
    input  logic [Signals-1:0] signals_i,
    input  logic [3:0]         near_i,
    input  logic [9:0]         select_i,
    input  logic [19:0]        filter_i,
    output logic               level_o,    // as it was before this tick's edge
    output logic               edge_o
);

  logic picked, switched, raw_q, switched_q, differs, waits, ripe_q;
  logic [19:0] left;

  tally_select #(.Signals(Signals)) u_select (
      .clk_i, .signals_i, .near_i, .select_i, .level_o(picked), .switched_o(switched)
  );

  // Choosing another signal changes the level, but nothing has moved.
  assign differs = raw_q != level_o && !switched_q;
  assign edge_o  = differs && ripe_q;
  assign waits   = differs && !ripe_q && !rst_i;

  tally_countdown #(.Width(20)) u_left (
      .clk_i, .load_i(!waits), .value_i(filter_i), .count_o(left)
  );

  always_ff @(posedge clk_i) begin
    {raw_q, switched_q} <= {picked, switched};
    ripe_q <= waits ? left == 1 : filter_i == 0;
    if (!waits) level_o <= raw_q;
  end

endmodule
