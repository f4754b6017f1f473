// SPDX-License-Identifier: MIT
// Generated from hdl/regs/tally.rdl by "make regs". Do not edit.

module tally_cam_regs #(
    parameter int Slot = 0,
    parameter int Offset = 0  // bytes into the slot
) (
    input logic clk_i,
    input logic rst_i,
    input tally_pkg::bus_t bus_i,
    output tally_regs_pkg::cam_settings_t settings_o
);

  localparam logic [6:0] First = 7'(Offset / 4);

  logic selected, write_q, early_q, late_q, unused;
  logic [2:0] commit_q;
  logic [6:0] word_q;
  logic [31:0] data_q;
  tally_regs_pkg::cam_settings_t staged_q;

  assign selected = bus_i.slot == 7'(Slot);
  assign unused = ^{bus_i.read, early_q, late_q, data_q};

  // Kept, so that each block has a copy of the bus close by.
  (* keep *)
  always_ff @(posedge clk_i) begin
    commit_q <= {commit_q[1:0], bus_i.commit};
    // A reset commits the staged power-on values, so the settings need none of their own.
    early_q <= bus_i.commit || rst_i;
    late_q <= commit_q[2] || rst_i;
    write_q <= selected && bus_i.write;
    word_q <= bus_i.word;
    data_q <= bus_i.data;
  end

  always_ff @(posedge clk_i) begin
    if (write_q) begin
      case (word_q)
        First + 7'd0: begin
          staged_q.forward <= data_q[15:0];
          staged_q.backward <= data_q[31:16];
        end
        First + 7'd1: begin
          staged_q.steady <= data_q[0:0];
          staged_q.on_forward <= data_q[1:1];
          staged_q.on_backward <= data_q[2:2];
          staged_q.epoch <= data_q[3:3];
        end
        default: ;
      endcase
    end
    if (late_q) settings_o.forward <= staged_q.forward;
    if (late_q) settings_o.backward <= staged_q.backward;
    if (late_q) settings_o.steady <= staged_q.steady;
    if (late_q) settings_o.on_forward <= staged_q.on_forward;
    if (late_q) settings_o.on_backward <= staged_q.on_backward;
    if (late_q) settings_o.epoch <= staged_q.epoch;
    if (rst_i) begin
      staged_q.forward <= 16'h0;
      staged_q.backward <= 16'h0;
      staged_q.steady <= 1'h0;
      staged_q.on_forward <= 1'h0;
      staged_q.on_backward <= 1'h0;
      staged_q.epoch <= 1'h0;
    end
  end

endmodule
