// SPDX-License-Identifier: MIT
// Picks one of the card's signals, inverted or not, in one tick.
module tally_select #(
    parameter int Signals = 64
) (
    input  logic               clk_i,
    input  logic [Signals-1:0] signals_i,
    input  logic               natural_i,
    input  logic [9:0]         select_i,
    output logic               level_o
);

  if (Signals > 512) begin : gen_too_many_signals
    $error("A selector has 9 bits for the signal's number");
  end

  localparam int Bits = $clog2(Signals);

  logic [2**Bits-1:0] padded;
  logic [Bits-1:0] number;
  logic picked, unused;

  assign padded = (2 ** Bits)'(signals_i);
  assign number = select_i[Bits-1:0];
  assign picked = number == Bits'(tally_regs_pkg::SignalNumberNatural) ? natural_i : padded[number];
  assign unused = ^select_i;

  always_ff @(posedge clk_i) level_o <= picked ^ select_i[9];

endmodule
