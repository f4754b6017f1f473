// SPDX-License-Identifier: MIT
// A channel's sticky flags. Clearing takes only what a read has shown, so a flag that is raised
// between the read and the clearing stays.
module tally_flags #(
    parameter int Slot = 0,
    parameter int Offset = 0
) (
    input  logic            clk_i,
    input  logic            rst_i,
    input  tally_pkg::bus_t bus_i,
    output logic [63:0]     read_data_o,

    input  logic [31:0] raise_i,
    input  logic [31:0] lasting_i,  // causes that are still there, so their flags cannot be cleared
    output logic [31:0] events_o,
    output logic        alarm_o,    // an alarming flag is set
    output logic        event_o     // an alarming flag was raised on the tick before
);

  tally_regs_pkg::flags_settings_t settings;
  tally_regs_pkg::flags_control_t control;
  logic [31:0] unseen, flags;
  logic read;

  tally_flags_regs #(.Slot(Slot), .Offset(Offset)) u_regs (
      .clk_i, .rst_i, .bus_i, .read_data_o,
      .settings_o(settings), .control_o(control), .status_i(flags), .flags_taken_o(read)
  );

  tally_sticky #(.Width(32)) u_unseen (
      .clk_i, .rst_i, .raise_i, .take_i({32{read}}), .flags_o(unseen)
  );

  tally_sticky #(.Width(32)) u_flags (
      .clk_i, .rst_i, .raise_i, .take_i(control.clear & ~unseen & ~lasting_i), .flags_o(flags)
  );

  assign events_o = raise_i & settings.queued;

  always_ff @(posedge clk_i) begin
    alarm_o <= |(flags & settings.alarming);
    event_o <= |(raise_i & settings.alarming);
  end

endmodule
