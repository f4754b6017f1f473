// SPDX-License-Identifier: MIT
// A core's input: a selected signal, less the pulses of up to filter_i ticks.
// An edge shows 1 + filter_i ticks after it is on the signal.
module tally_input #(
    parameter int Signals = 64
) (
    input  logic               clk_i,
    input  logic               rst_i,
    input  logic [Signals-1:0] signals_i,
    input  logic               natural_i,
    input  logic [9:0]         select_i,
    input  logic [19:0]        filter_i,
    output logic               level_o,    // as it was before this tick's edge
    output logic               edge_o
);

  logic raw, differs, ripe_q, rerouted_q;
  logic [9:0] select_q;
  logic [19:0] wait_q;

  tally_select #(.Signals(Signals)) u_select (
      .clk_i, .signals_i, .natural_i, .select_i, .level_o(raw)
  );

  assign differs = raw != level_o;
  // Choosing another signal changes the level, but nothing has moved.
  assign edge_o  = differs && ripe_q && !rerouted_q;

  always_ff @(posedge clk_i) begin
    select_q   <= select_i;
    rerouted_q <= rst_i || select_q != select_i;
    if (differs && !ripe_q && !rerouted_q) begin
      wait_q <= wait_q - 1'b1;
      ripe_q <= wait_q == 1;
    end else begin
      level_o <= raw;
      wait_q  <= filter_i;
      ripe_q  <= filter_i == 0;
    end
  end

endmodule
