// SPDX-License-Identifier: MIT
// An output pin, which shows the signal that it selects.
module tally_pin #(
    parameter int Signals = 200
) (
    input  logic               clk_i,
    input  logic [Signals-1:0] signals_i,
    input  logic [3:0]         near_i,
    input  logic [9:0]         select_i,
    output logic               pin_o
);

  logic unused;

  tally_select #(.Signals(Signals)) u_select (.level_o(pin_o), .switched_o(unused), .*);

endmodule
