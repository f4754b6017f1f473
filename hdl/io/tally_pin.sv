// SPDX-License-Identifier: MIT
// An output pin. It shows the signal that it selects, or in the safe state its reaction.
module tally_pin #(
    parameter int Slot = 0,
    parameter int Offset = 0,
    parameter int Signals = 200
) (
    input logic            clk_i,
    input logic            rst_i,
    input tally_pkg::bus_t bus_i,

    input logic [Signals-1:0] signals_i,
    input logic [3:0]         near_i,
    input logic               safe_i,

    output logic pin_o,
    output logic drive_o
);

  // The mode is a tick late, as the selector is.
  tally_regs_pkg::pin_settings_t settings;
  logic picked, level, forced_q, high_q, held_q, pushes_q, pulls_q, released, unused;

  tally_pin_regs #(.Slot(Slot), .Offset(Offset)) u_regs (
      .clk_i, .rst_i, .bus_i, .settings_o(settings)
  );

  tally_select #(.Signals(Signals)) u_select (
      .clk_i, .signals_i, .near_i, .select_i(settings.source), .level_o(picked), .switched_o(unused)
  );

  assign level = forced_q ? high_q : picked;
  assign released = safe_i && settings.reaction == 3'(tally_regs_pkg::ReactionRelease);

  always_ff @(posedge clk_i) begin
    forced_q <= safe_i && settings.reaction != 3'(tally_regs_pkg::ReactionProceed);
    high_q <= settings.reaction == 3'(tally_regs_pkg::ReactionHigh);
    held_q <= safe_i && settings.reaction == 3'(tally_regs_pkg::ReactionHold);
    pushes_q <= settings.pushes && !released;
    pulls_q <= settings.pulls && !released;

    if (!held_q) begin
      pin_o   <= level;
      drive_o <= level ? pushes_q : pulls_q;
    end
    if (rst_i) {pin_o, drive_o} <= '0;
  end

endmodule
