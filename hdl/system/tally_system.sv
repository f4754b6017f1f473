// SPDX-License-Identifier: MIT
// Identity, card time, the commit strobe and the interrupt.
module tally_system #(
    parameter int TableSlot = 1
) (
    input  logic            clk_i,
    input  logic            rst_i,
    input  tally_pkg::bus_t bus_i,
    output logic [63:0]     read_data_o,

    input  logic [31:0] clock_hz_i,
    input  logic [63:0] serial_i,
    output logic [63:0] time_o,
    output logic        commit_o,

    input  logic [tally_regs_pkg::NumInterrupts-1:0] interrupts_i,
    output logic                                     irq_o
);

  tally_regs_pkg::system_control_t control;
  tally_regs_pkg::system_status_t status;
  logic [tally_regs_pkg::NumInterrupts-1:0] pending;
  logic taken, attached_q;

  tally_system_regs #(.Slot(0)) u_regs (
      .clk_i, .rst_i, .bus_i, .read_data_o,
      .control_o(control), .status_i(status), .irq_status_taken_o(taken)
  );

  tally_sticky #(.Width(tally_regs_pkg::NumInterrupts)) u_pending (
      .clk_i, .rst_i,
      .raise_i(interrupts_i), .take_i(taken ? control.irq_enable : '0), .flags_o(pending)
  );

  assign status.magic = tally_regs_pkg::IdentityMagic;
  assign status.major = 16'(tally_regs_pkg::IdentityMajor);
  assign status.minor = 16'(tally_regs_pkg::IdentityMinor);
  assign status.serial = serial_i;
  assign status.clock_hz = clock_hz_i;
  assign status.table_offset = {7'(TableSlot), 9'd0};
  assign status.card_time = time_o;
  assign status.irq_status = pending & control.irq_enable;
  assign status.attached = attached_q;
  assign commit_o = control.commit;

  always_ff @(posedge clk_i) begin
    time_o <= rst_i ? '0 : time_o + 1'b1;
    attached_q <= !rst_i && (attached_q || control.attach);
    // The line drops on every read, so that news on that very tick still makes an edge for MSI.
    irq_o <= |status.irq_status && !taken;
  end

endmodule
