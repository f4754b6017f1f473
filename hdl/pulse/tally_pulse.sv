// SPDX-License-Identifier: MIT
// One pulse channel.
module tally_pulse #(
    parameter int Slot = 0,
    parameter int Signals = 200
) (
    input logic            clk_i,
    input logic            rst_i,
    input tally_pkg::bus_t bus_i,

    output logic p_o,
    output logic d_o,

    input  logic [Signals-1:0] signals_i,
    output logic               wave_o
);

  tally_regs_pkg::pulse_settings_t settings;

  tally_pulse_regs #(.Slot(Slot)) u_regs (.clk_i, .rst_i, .bus_i, .settings_o(settings));

  tally_pwm u_pwm (
      .clk_i, .enable_i(settings.enable), .inversed_i(settings.inversed),
      .period_i(settings.period), .width_i(settings.width), .wave_o
  );

  tally_pin #(.Signals(Signals)) u_p (
      .clk_i, .signals_i, .near_i(4'(wave_o)), .select_i(settings.pin_p), .pin_o(p_o)
  );

  tally_pin #(.Signals(Signals)) u_d (
      .clk_i, .signals_i, .near_i(4'(wave_o)), .select_i(settings.pin_d), .pin_o(d_o)
  );

endmodule
