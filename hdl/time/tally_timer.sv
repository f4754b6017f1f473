// SPDX-License-Identifier: MIT
// A signal that switches at given card times. It keeps no state, so a time that is set late or
// twice still gives the right level.
module tally_timer #(
    parameter int Slot = 0
) (
    input  logic            clk_i,
    input  logic            rst_i,
    input  tally_pkg::bus_t bus_i,
    output logic [63:0]     read_data_o,

    input  logic [63:0] time_i,
    output logic        line_o
);

  tally_regs_pkg::timer_settings_t settings;
  logic past_first, past_second, starts_high;

  tally_timer_regs #(.Slot(Slot)) u_regs (
      .clk_i, .rst_i, .bus_i, .read_data_o, .settings_o(settings), .status_i(line_o)
  );

  tally_reached u_first (.clk_i, .time_i, .mark_i(settings.first), .reached_o(past_first));
  tally_reached u_second (.clk_i, .time_i, .mark_i(settings.second), .reached_o(past_second));
  tally_delay #(.Ticks(2)) u_level (.clk_i, .data_i(settings.starts_high), .data_o(starts_high));

  always_ff @(posedge clk_i) line_o <= starts_high ^ past_first ^ past_second;

endmodule
