// SPDX-License-Identifier: MIT
// Generated from hdl/regs/tally.rdl by "make regs". Do not edit.

module tally_sincos_regs #(
    parameter int Slot = 0,
    parameter int Offset = 0  // bytes into the slot
) (
    input logic clk_i,
    input logic rst_i,
    input tally_pkg::bus_t bus_i,
    output tally_regs_pkg::sincos_settings_t settings_o,
    output tally_regs_pkg::sincos_control_t control_o,
    input tally_regs_pkg::sincos_status_t status_i,
    output logic [63:0] read_data_o
);

  localparam logic [6:0] First = 7'(Offset / 4);

  logic selected, write_q, all_q, early_q, late_q, unused;
  logic [2:0] commit_q;
  logic [6:0] word_q;
  logic [31:0] data_q, ones_q;
  tally_regs_pkg::sincos_settings_t staged_q;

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
    control_o.pair <= '0;
    control_o.accept <= '0;
    if (write_q) begin
      if (all_q || word_q == First + 7'd6) begin
        control_o.pair <= data_q[0:0];
        control_o.accept <= data_q[1:1];
      end
      if (all_q || word_q == First + 7'd8) begin
        staged_q.sin_offset <= data_q[15:0];
        staged_q.cos_offset <= data_q[31:16];
      end
      if (all_q || word_q == First + 7'd9) begin
        staged_q.quiet <= data_q;
      end
      if (all_q || word_q == First + 7'd10) begin
        staged_q.sin_gain <= data_q[17:0];
      end
      if (all_q || word_q == First + 7'd11) begin
        staged_q.cross_gain <= data_q[17:0];
        staged_q.needs_reference <= data_q[24:24];
      end
      if (all_q || word_q == First + 7'd12) begin
        staged_q.lowest <= data_q[17:0];
      end
      if (all_q || word_q == First + 7'd13) begin
        staged_q.highest <= data_q[17:0];
      end
    end
    if (late_q) settings_o.sin_offset <= staged_q.sin_offset;
    if (late_q) settings_o.cos_offset <= staged_q.cos_offset;
    if (late_q) settings_o.quiet <= staged_q.quiet;
    if (late_q) settings_o.sin_gain <= staged_q.sin_gain;
    if (late_q) settings_o.cross_gain <= staged_q.cross_gain;
    if (late_q) settings_o.needs_reference <= staged_q.needs_reference;
    if (late_q) settings_o.lowest <= staged_q.lowest;
    if (late_q) settings_o.highest <= staged_q.highest;
  end

  logic [2:0] read_q;

  always_ff @(posedge clk_i) begin
    read_q <= '0;
    if (selected && bus_i.read) begin
      read_q[0] <= bus_i.word == First + 7'd0;
      read_q[1] <= bus_i.word == First + 7'd2;
      read_q[2] <= bus_i.word == First + 7'd4;
    end
    read_data_o <= (read_q[0] ? 64'(status_i.sine)
          | 64'(status_i.cosine) << 16
          | 64'(status_i.amplitude) << 32
          | 64'(status_i.paired) << 56 : '0)
        | (read_q[1] ? 64'(status_i.pair_absolute) : '0)
        | (read_q[2] ? 64'(status_i.pair_fine) : '0);
  end

endmodule
