// SPDX-License-Identifier: MIT
// Generated from hdl/regs/tally.rdl by "make regs". Do not edit.

module tally_system_regs #(
    parameter int Slot = 0,
    parameter int Offset = 0  // bytes into the slot
) (
    input logic clk_i,
    input logic rst_i,
    input tally_pkg::bus_t bus_i,
    output tally_regs_pkg::system_control_t control_o,
    input tally_regs_pkg::system_status_t status_i,
    output logic irq_status_taken_o,
    output logic [63:0] read_data_o
);

  localparam logic [6:0] First = 7'(Offset / 4);

  logic selected, write_q, all_q, early_q, late_q, unused;
  logic [2:0] commit_q;
  logic [6:0] word_q;
  logic [31:0] data_q, ones_q;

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
    control_o.commit <= '0;
    control_o.attach <= '0;
    if (write_q) begin
      if (all_q || word_q == First + 7'd10) begin
        control_o.commit <= data_q[0:0];
      end
      if (all_q || word_q == First + 7'd12) begin
        control_o.irq_enable <= data_q[1:0];
      end
      if (all_q || word_q == First + 7'd16) begin
        control_o.attach <= data_q[0:0];
      end
    end
  end

  logic [6:0] read_q;

  assign irq_status_taken_o = read_q[5];

  always_ff @(posedge clk_i) begin
    read_q <= '0;
    if (selected && bus_i.read) begin
      read_q[0] <= bus_i.word == First + 7'd0;
      read_q[1] <= bus_i.word == First + 7'd2;
      read_q[2] <= bus_i.word == First + 7'd4;
      read_q[3] <= bus_i.word == First + 7'd6;
      read_q[4] <= bus_i.word == First + 7'd8;
      read_q[5] <= bus_i.word == First + 7'd14;
      read_q[6] <= bus_i.word == First + 7'd18;
    end
    read_data_o <= (read_q[0] ? 64'(status_i.magic)
          | 64'(status_i.minor) << 32
          | 64'(status_i.major) << 48 : '0)
        | (read_q[1] ? 64'(status_i.serial) : '0)
        | (read_q[2] ? 64'(status_i.clock_hz) : '0)
        | (read_q[3] ? 64'(status_i.table_offset) : '0)
        | (read_q[4] ? 64'(status_i.card_time) : '0)
        | (read_q[5] ? 64'(status_i.irq_status) : '0)
        | (read_q[6] ? 64'(status_i.attached) : '0);
  end

endmodule
