// SPDX-License-Identifier: MIT
// Generated from hdl/regs/tally.rdl by "make regs". Do not edit.

module tally_train_regs #(
    parameter int Slot = 0,
    parameter int Offset = 0  // bytes into the slot
) (
    input logic clk_i,
    input logic rst_i,
    input tally_pkg::bus_t bus_i,
    output tally_regs_pkg::train_settings_t settings_o,
    output tally_regs_pkg::train_control_t control_o,
    input tally_regs_pkg::train_status_t status_i,
    output logic [63:0] read_data_o
);

  localparam logic [6:0] First = 7'(Offset / 4);

  logic selected, write_q, all_q, early_q, late_q, unused;
  logic [2:0] commit_q;
  logic [6:0] word_q;
  logic [31:0] data_q, ones_q;
  tally_regs_pkg::train_settings_t staged_q;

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
    control_o.arm <= '0;
    if (write_q) begin
      if (all_q || word_q == First + 7'd2) begin
        control_o.arm <= data_q[0:0];
      end
      if (all_q || word_q == First + 7'd4) begin
        staged_q.enable <= data_q[0:0];
        staged_q.backward <= data_q[1:1];
        staged_q.brief <= data_q[2:2];
        staged_q.endless <= data_q[3:3];
      end
      if (all_q || word_q == First + 7'd5) begin
        staged_q.pulses <= data_q;
      end
      if (all_q || word_q == First + 7'd6) begin
        staged_q.start[31:0] <= data_q;
      end
      if (all_q || word_q == First + 7'd7) begin
        staged_q.start[63:32] <= data_q;
      end
      if (all_q || word_q == First + 7'd8) begin
        staged_q.high_steps <= data_q;
      end
      if (all_q || word_q == First + 7'd9) begin
        staged_q.low_steps <= data_q;
      end
    end
    if (late_q) settings_o.enable <= staged_q.enable;
    if (late_q) settings_o.backward <= staged_q.backward;
    if (late_q) settings_o.brief <= staged_q.brief;
    if (late_q) settings_o.endless <= staged_q.endless;
    if (late_q) settings_o.pulses <= staged_q.pulses;
    if (late_q) settings_o.start <= staged_q.start;
    if (late_q) settings_o.high_steps <= staged_q.high_steps;
    if (late_q) settings_o.low_steps <= staged_q.low_steps;
  end

  logic [0:0] read_q;

  always_ff @(posedge clk_i) begin
    read_q <= '0;
    if (selected && bus_i.read) begin
      read_q[0] <= bus_i.word == First + 7'd0;
    end
    read_data_o <= (read_q[0] ? 64'(status_i.left) : '0);
  end

endmodule
