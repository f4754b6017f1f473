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

  logic selected, write_q, early_q, late_q, unused;
  logic [2:0] commit_q;
  logic [6:0] word_q;
  logic [31:0] data_q;
  tally_regs_pkg::sincos_settings_t staged_q;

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
    control_o.pair <= '0;
    control_o.accept <= '0;
    if (write_q) begin
      case (word_q)
        First + 7'd6: begin
          control_o.pair <= data_q[0:0];
          control_o.accept <= data_q[1:1];
        end
        First + 7'd8: begin
          staged_q.sin_offset <= data_q[15:0];
          staged_q.cos_offset <= data_q[31:16];
        end
        First + 7'd9: begin
          staged_q.quiet <= data_q;
        end
        First + 7'd10: begin
          staged_q.sin_gain <= data_q[17:0];
        end
        First + 7'd11: begin
          staged_q.cross_gain <= data_q[17:0];
          staged_q.needs_reference <= data_q[24:24];
        end
        First + 7'd12: begin
          staged_q.lowest <= data_q[17:0];
        end
        First + 7'd13: begin
          staged_q.highest <= data_q[17:0];
        end
        default: ;
      endcase
    end
    if (late_q) settings_o.sin_offset <= staged_q.sin_offset;
    if (late_q) settings_o.cos_offset <= staged_q.cos_offset;
    if (late_q) settings_o.quiet <= staged_q.quiet;
    if (late_q) settings_o.sin_gain <= staged_q.sin_gain;
    if (late_q) settings_o.cross_gain <= staged_q.cross_gain;
    if (late_q) settings_o.needs_reference <= staged_q.needs_reference;
    if (late_q) settings_o.lowest <= staged_q.lowest;
    if (late_q) settings_o.highest <= staged_q.highest;
    if (rst_i) begin
      control_o.pair <= 1'h0;
      control_o.accept <= 1'h0;
      staged_q.sin_offset <= 16'h0;
      staged_q.cos_offset <= 16'h0;
      staged_q.quiet <= 32'h0;
      staged_q.sin_gain <= 18'h0;
      staged_q.cross_gain <= 18'h0;
      staged_q.needs_reference <= 1'h0;
      staged_q.lowest <= 18'h0;
      staged_q.highest <= 18'h0;
    end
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
