// SPDX-License-Identifier: MIT
// Picks a signal, inverted or not: a near one at once, any of the card's a tick late.
// The outputs are meant for a register.
module tally_select #(
    parameter int Signals = 200
) (
    input  logic               clk_i,
    input  logic [Signals-1:0] signals_i,
    input  logic [3:0]         near_i,
    input  logic [9:0]         select_i,
    output logic               level_o,
    output logic               switched_o  // level_o is the first from another signal
);

  if (Signals > 512) begin : gen_too_many_signals
    $error("A selector has 9 bits for the signal's number");
  end

  localparam int Bits = $clog2(Signals);

  logic [2**Bits-1:0] padded;
  logic [9:0] select_q;
  logic [3:0] quarters_q;
  logic [1:0] choice_q;
  logic is_near, near_q;

  assign padded = (2 ** Bits)'(signals_i);
  assign is_near = select_i[8:0] < 9'(tally_regs_pkg::SignalNumberLow);
  assign level_o = (near_q ? near_i[choice_q] : quarters_q[choice_q]) ^ select_q[9];

  always_ff @(posedge clk_i) begin
    for (int i = 0; i < 4; i++) quarters_q[i] <= padded[{select_i[Bits-1:2], 2'(i)}];
    choice_q <= select_i[1:0];
    near_q <= is_near;
    select_q <= select_i;
    switched_o <= select_q != select_i;
  end

endmodule
