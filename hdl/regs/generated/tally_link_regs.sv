// SPDX-License-Identifier: MIT
// Generated from hdl/regs/tally.rdl by "make regs". Do not edit.

module tally_link_regs #(
    parameter int Slot = 0,
    parameter int Offset = 0  // bytes into the slot
) (
    input logic clk_i,
    input logic rst_i,
    input tally_pkg::bus_t bus_i,
    output tally_regs_pkg::link_settings_t settings_o,
    output tally_regs_pkg::link_control_t control_o,
    input tally_regs_pkg::link_status_t status_i,
    output logic [63:0] read_data_o
);

  localparam logic [6:0] First = 7'(Offset / 4);

  logic selected, write_q, early_q, late_q, unused;
  logic [2:0] commit_q;
  logic [6:0] word_q;
  logic [31:0] data_q;
  tally_regs_pkg::link_settings_t staged_q;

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
    control_o.send <= '0;
    control_o.probe <= '0;
    if (write_q) begin
      case (word_q)
        First + 7'd4: begin
          control_o.content <= data_q[15:0];
          control_o.code <= data_q[23:16];
          control_o.command <= data_q[29:24];
          control_o.exchange <= data_q[30:30];
          control_o.has_block <= data_q[31:31];
        end
        First + 7'd5: begin
          control_o.block <= data_q[7:0];
          control_o.extras <= data_q[9:8];
        end
        First + 7'd6: begin
          control_o.send <= data_q[0:0];
          control_o.probe <= data_q[1:1];
        end
        First + 7'd8: begin
          staged_q.protocol <= data_q[1:0];
          staged_q.endat22 <= data_q[2:2];
          staged_q.gray <= data_q[3:3];
          staged_q.parity <= data_q[5:4];
          staged_q.line_check <= data_q[6:6];
          staged_q.bits <= data_q[14:8];
          staged_q.leading <= data_q[20:16];
          staged_q.trailing <= data_q[28:24];
        end
        First + 7'd9: begin
          staged_q.length <= data_q[7:0];
        end
        First + 7'd10: begin
          staged_q.low <= data_q[13:0];
          staged_q.high <= data_q[29:16];
        end
        First + 7'd11: begin
          staged_q.first_low <= data_q[13:0];
          staged_q.delay <= data_q[29:16];
        end
        First + 7'd12: begin
          staged_q.gap <= data_q[19:0];
          staged_q.patience[11:0] <= data_q[31:20];
        end
        First + 7'd13: begin
          staged_q.patience[19:12] <= data_q[7:0];
          staged_q.rest <= data_q[19:8];
        end
        default: ;
      endcase
    end
    if (late_q) settings_o.protocol <= staged_q.protocol;
    if (late_q) settings_o.endat22 <= staged_q.endat22;
    if (late_q) settings_o.gray <= staged_q.gray;
    if (late_q) settings_o.parity <= staged_q.parity;
    if (late_q) settings_o.line_check <= staged_q.line_check;
    if (late_q) settings_o.bits <= staged_q.bits;
    if (late_q) settings_o.leading <= staged_q.leading;
    if (late_q) settings_o.trailing <= staged_q.trailing;
    if (late_q) settings_o.length <= staged_q.length;
    if (late_q) settings_o.low <= staged_q.low;
    if (late_q) settings_o.high <= staged_q.high;
    if (late_q) settings_o.first_low <= staged_q.first_low;
    if (late_q) settings_o.delay <= staged_q.delay;
    if (late_q) settings_o.gap <= staged_q.gap;
    if (late_q) settings_o.patience <= staged_q.patience;
    if (late_q) settings_o.rest <= staged_q.rest;
    if (rst_i) begin
      control_o.content <= 16'h0;
      control_o.code <= 8'h0;
      control_o.command <= 6'h0;
      control_o.exchange <= 1'h0;
      control_o.has_block <= 1'h0;
      control_o.block <= 8'h0;
      control_o.extras <= 2'h0;
      control_o.send <= 1'h0;
      control_o.probe <= 1'h0;
      staged_q.protocol <= 2'h0;
      staged_q.endat22 <= 1'h0;
      staged_q.gray <= 1'h0;
      staged_q.parity <= 2'h0;
      staged_q.line_check <= 1'h0;
      staged_q.bits <= 7'h0;
      staged_q.leading <= 5'h0;
      staged_q.trailing <= 5'h0;
      staged_q.length <= 8'h0;
      staged_q.low <= 14'h0;
      staged_q.high <= 14'h0;
      staged_q.first_low <= 14'h0;
      staged_q.delay <= 14'h0;
      staged_q.gap <= 20'h0;
      staged_q.patience <= 20'h0;
      staged_q.rest <= 12'h0;
    end
  end

  logic [1:0] read_q;

  always_ff @(posedge clk_i) begin
    read_q <= '0;
    if (selected && bus_i.read) begin
      read_q[0] <= bus_i.word == First + 7'd0;
      read_q[1] <= bus_i.word == First + 7'd2;
    end
    read_data_o <= (read_q[0] ? 64'(status_i.busy)
          | 64'(status_i.failed) << 1
          | 64'(status_i.lag) << 16
          | 64'(status_i.side_bits) << 32 : '0)
        | (read_q[1] ? 64'(status_i.word0)
          | 64'(status_i.good0) << 24
          | 64'(status_i.word1) << 32
          | 64'(status_i.good1) << 56 : '0);
  end

endmodule
