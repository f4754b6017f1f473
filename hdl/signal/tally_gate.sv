// SPDX-License-Identifier: MIT
// Joins the software and hardware gates. An edge acts after the step of its own tick.
module tally_gate (
    input logic clk_i,

    input logic enable_i,
    input logic software_i,
    input logic use_hardware_i,
    input logic either_i,
    input logic cancels_i,

    input logic level_i,
    input logic edge_i,

    output logic open_o,
    output logic opens_o,
    output logic reload_o
);

  logic hardware, open;

  assign hardware = level_i ^ edge_i;
  assign open = enable_i
      && (!use_hardware_i ? software_i : either_i ? software_i || hardware : software_i && hardware);
  assign opens_o = open && !open_o;
  // Beside a hardware gate, the software gate only pauses.
  assign reload_o = opens_o && cancels_i && (!use_hardware_i || edge_i && !level_i);

  always_ff @(posedge clk_i) open_o <= open;

endmodule
