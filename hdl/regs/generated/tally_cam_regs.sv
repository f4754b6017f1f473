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

  logic selected, write_q, all_q, early_q, late_q, unused;
  logic [2:0] commit_q;
  logic [6:0] word_q;
  logic [31:0] data_q, ones_q;
  tally_regs_pkg::cam_settings_t staged_q;

  assign selected = bus_i.slot == 7'(Slot);
  assign unused = ^{bus_i.read, early_q, late_q, data_q, ones_q};

  // A reset writes to all words and commits them. Each bit takes the copy of the data that then
  // has its power-on value, and needs no reset of its own, which would limit where it is placed.
  always_ff @(posedge clk_i) begin
    commit_q <= {commit_q[1:0], bus_i.commit};
    write_q <= selected && bus_i.write || rst_i;
    data_q <= rst_i ? '0 : bus_i.data;
    ones_q <= rst_i ? '1 : bus_i.data;
  end

  // Kept, so that each block has a copy close by.
  (* keep *)
  always_ff @(posedge clk_i) begin
    all_q <= rst_i;
    word_q <= bus_i.word;
    early_q <= bus_i.commit || rst_i;
    late_q <= commit_q[2] || rst_i;
  end

  always_ff @(posedge clk_i) begin
    if (write_q) begin
      if (all_q || word_q == First + 7'd0) begin
        staged_q.forward <= data_q[15:0];
        staged_q.backward <= data_q[31:16];
      end
      if (all_q || word_q == First + 7'd1) begin
        staged_q.steady <= data_q[0:0];
        staged_q.on_forward <= data_q[1:1];
        staged_q.on_backward <= data_q[2:2];
        staged_q.epoch <= data_q[3:3];
      end
    end
    if (late_q) settings_o.forward <= staged_q.forward;
    if (late_q) settings_o.backward <= staged_q.backward;
    if (late_q) settings_o.steady <= staged_q.steady;
    if (late_q) settings_o.on_forward <= staged_q.on_forward;
    if (late_q) settings_o.on_backward <= staged_q.on_backward;
    if (late_q) settings_o.epoch <= staged_q.epoch;
  end

endmodule
