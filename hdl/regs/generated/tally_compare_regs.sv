// SPDX-License-Identifier: MIT
// Generated from hdl/regs/tally.rdl by "make regs". Do not edit.

module tally_compare_regs #(
    parameter int Slot = 0,
    parameter int Offset = 0  // bytes into the slot
) (
    input logic clk_i,
    input logic rst_i,
    input tally_pkg::bus_t bus_i,
    output tally_regs_pkg::compare_settings_t settings_o
);

  localparam logic [6:0] First = 7'(Offset / 4);

  logic selected, write_q, all_q, early_q, late_q, unused;
  logic [2:0] commit_q;
  logic [6:0] word_q;
  logic [31:0] data_q, ones_q;
  tally_regs_pkg::compare_settings_t staged_q;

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
        staged_q.enable0 <= data_q[0:0];
        staged_q.enable1 <= data_q[1:1];
      end
      if (all_q || word_q == First + 7'd2) begin
        staged_q.compare0[31:0] <= data_q;
      end
      if (all_q || word_q == First + 7'd3) begin
        staged_q.compare0[63:32] <= data_q;
      end
      if (all_q || word_q == First + 7'd4) begin
        staged_q.compare1[31:0] <= data_q;
      end
      if (all_q || word_q == First + 7'd5) begin
        staged_q.compare1[63:32] <= data_q;
      end
      if (all_q || word_q == First + 7'd6) begin
        staged_q.margin0[31:0] <= data_q;
      end
      if (all_q || word_q == First + 7'd7) begin
        staged_q.margin0[63:32] <= data_q;
      end
      if (all_q || word_q == First + 7'd8) begin
        staged_q.margin1[31:0] <= data_q;
      end
      if (all_q || word_q == First + 7'd9) begin
        staged_q.margin1[63:32] <= data_q;
      end
    end
    if (late_q) settings_o.enable0 <= staged_q.enable0;
    if (late_q) settings_o.enable1 <= staged_q.enable1;
    if (late_q) settings_o.compare0 <= staged_q.compare0;
    if (late_q) settings_o.compare1 <= staged_q.compare1;
    if (late_q) settings_o.margin0 <= staged_q.margin0;
    if (late_q) settings_o.margin1 <= staged_q.margin1;
  end

endmodule
