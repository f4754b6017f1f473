// SPDX-License-Identifier: MIT
// One general I/O pin.
module tally_io #(
    parameter int Slot = 0,
    parameter int Signals = 200
) (
    input logic            clk_i,
    input logic            rst_i,
    input tally_pkg::bus_t bus_i,

    input  logic pin_i,
    output logic pin_o,
    output logic drive_o,

    input  logic [Signals-1:0] signals_i,
    input  logic               safe_i,
    output logic               level_o,
    input  logic               counted_i,  // level_o, lined up with the counts
    output logic [1:0]         events_o
);

  tally_synchronizer u_input (.clk_i, .pins_i(pin_i), .levels_o(level_o));

  tally_pin #(.Slot(Slot), .Signals(Signals)) u_output (.near_i(4'd0), .*);

  tally_pin_edges #(.Slot(Slot), .Offset(tally_regs_pkg::IoPartPinEdges)) u_edges (
      .levels_i(counted_i), .*
  );

endmodule
