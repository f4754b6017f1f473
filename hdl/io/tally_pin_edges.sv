// SPDX-License-Identifier: MIT
// Events for the chosen edges of some input pins.
module tally_pin_edges #(
    parameter int Slot = 0,
    parameter int Offset = 0,
    parameter int Pins = 1
) (
    input logic            clk_i,
    input logic            rst_i,
    input tally_pkg::bus_t bus_i,

    input  logic [Pins-1:0]   levels_i,
    output logic [2*Pins-1:0] events_o   // two ticks behind: rising and falling of each pin
);

  tally_regs_pkg::pin_edges_control_t control;
  logic [Pins-1:0] later_q, earlier_q;
  logic unused;

  tally_pin_edges_regs #(.Slot(Slot), .Offset(Offset)) u_regs (
      .clk_i, .rst_i, .bus_i, .control_o(control)
  );

  assign unused = ^control;

  always_ff @(posedge clk_i) begin
    {earlier_q, later_q} <= {later_q, levels_i};
    for (int i = 0; i < Pins; i++) begin
      events_o[2*i+:2] <=
          {earlier_q[i] && !later_q[i], later_q[i] && !earlier_q[i]} & control.chosen[2*i+:2];
    end
  end

endmodule
