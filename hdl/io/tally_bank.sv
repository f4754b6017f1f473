// SPDX-License-Identifier: MIT
// The levels of sixteen input and output pins, and events for the inputs' edges.
module tally_bank #(
    parameter int Slot = 0
) (
    input  logic            clk_i,
    input  logic            rst_i,
    input  tally_pkg::bus_t bus_i,
    output logic [63:0]     read_data_o,

    input logic [15:0] inputs_i,  // synchronised
    input logic [15:0] outputs_i,

    output logic [15:0] counted_o,  // inputs_i, lined up with the counts
    output logic [31:0] events_o
);

  tally_regs_pkg::bank_control_t control;
  logic [15:0] later_q, earlier_q;

  tally_bank_regs #(.Slot(Slot)) u_regs (
      .clk_i, .rst_i, .bus_i, .read_data_o, .control_o(control), .status_i({outputs_i, inputs_i})
  );

  // So that an edge has the same time here as in the count that it causes.
  tally_delay #(.Width(16), .Ticks(3)) u_align (.clk_i, .data_i(inputs_i), .data_o(counted_o));

  always_ff @(posedge clk_i) begin
    {earlier_q, later_q} <= {later_q, counted_o};
    events_o <= {earlier_q & ~later_q & control.falling, later_q & ~earlier_q & control.rising};
  end

endmodule
