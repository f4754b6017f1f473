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
    output logic               level_o
);

  tally_regs_pkg::io_settings_t settings;

  tally_io_regs #(.Slot(Slot)) u_regs (.clk_i, .rst_i, .bus_i, .settings_o(settings));

  tally_synchronizer u_input (.clk_i, .pins_i(pin_i), .levels_o(level_o));

  tally_pin #(.Signals(Signals)) u_output (
      .clk_i, .signals_i, .near_i(4'd0), .select_i(settings.pin), .pin_o
  );

  // As late as the selector, so that the pin never drives the signal chosen before.
  tally_delay #(.Ticks(2)) u_drive (.clk_i, .data_i(settings.drive), .data_o(drive_o));

endmodule
