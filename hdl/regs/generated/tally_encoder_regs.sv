// SPDX-License-Identifier: MIT
// Generated from hdl/regs/tally.rdl by "make regs". Do not edit.

module tally_encoder_regs #(
    parameter int Slot = 0,
    parameter int Offset = 0  // bytes into the slot
) (
    input logic clk_i,
    input logic rst_i,
    input tally_pkg::bus_t bus_i,
    output tally_regs_pkg::encoder_settings_t settings_o,
    output tally_regs_pkg::encoder_control_t control_o,
    input tally_regs_pkg::encoder_status_t status_i,
    output logic [63:0] read_data_o
);

  localparam logic [6:0] First = 7'(Offset / 4);

  logic selected, write_q, early_q, late_q, unused;
  logic [2:0] commit_q;
  logic [6:0] word_q;
  logic [31:0] data_q;
  tally_regs_pkg::encoder_settings_t staged_q;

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
    control_o.latch <= '0;
    control_o.arm_latch <= '0;
    control_o.read <= '0;
    if (write_q) begin
      case (word_q)
        First + 7'd10: begin
          control_o.latch <= data_q[0:0];
          control_o.arm_latch <= data_q[1:1];
          control_o.read <= data_q[2:2];
        end
        First + 7'd12: begin
          staged_q.running <= data_q[0:0];
          staged_q.triggered <= data_q[1:1];
          staged_q.reverse <= data_q[2:2];
          staged_q.unwind <= data_q[3:3];
          staged_q.use_sincos <= data_q[4:4];
          staged_q.epoch <= data_q[6:5];
          staged_q.check_supply <= data_q[7:7];
          staged_q.latch_enable <= data_q[8:8];
          staged_q.latch_edges <= data_q[10:9];
          staged_q.latch_once <= data_q[11:11];
          staged_q.filter <= data_q[31:12];
        end
        First + 7'd13: begin
          staged_q.period <= data_q;
        end
        First + 7'd14: begin
          staged_q.top[31:0] <= data_q;
        end
        First + 7'd15: begin
          staged_q.top[63:32] <= data_q;
        end
        First + 7'd16: begin
          staged_q.turn[31:0] <= data_q;
        end
        First + 7'd17: begin
          staged_q.turn[63:32] <= data_q;
        end
        First + 7'd18: begin
          staged_q.base[31:0] <= data_q;
        end
        First + 7'd19: begin
          staged_q.base[63:32] <= data_q;
        end
        First + 7'd20: begin
          staged_q.notes <= data_q[7:0];
        end
        First + 7'd22: begin
          staged_q.input_trigger <= data_q[9:0];
        end
        First + 7'd24: begin
          staged_q.input_latch <= data_q[9:0];
        end
        default: ;
      endcase
    end
    if (late_q) settings_o.running <= staged_q.running;
    if (late_q) settings_o.triggered <= staged_q.triggered;
    if (late_q) settings_o.reverse <= staged_q.reverse;
    if (late_q) settings_o.unwind <= staged_q.unwind;
    if (late_q) settings_o.use_sincos <= staged_q.use_sincos;
    if (late_q) settings_o.epoch <= staged_q.epoch;
    if (late_q) settings_o.check_supply <= staged_q.check_supply;
    if (late_q) settings_o.latch_enable <= staged_q.latch_enable;
    if (late_q) settings_o.latch_edges <= staged_q.latch_edges;
    if (late_q) settings_o.latch_once <= staged_q.latch_once;
    if (late_q) settings_o.filter <= staged_q.filter;
    if (late_q) settings_o.period <= staged_q.period;
    if (late_q) settings_o.top <= staged_q.top;
    if (late_q) settings_o.turn <= staged_q.turn;
    if (late_q) settings_o.base <= staged_q.base;
    if (late_q) settings_o.notes <= staged_q.notes;
    if (early_q) settings_o.input_trigger <= staged_q.input_trigger;
    if (early_q) settings_o.input_latch <= staged_q.input_latch;
    if (rst_i) begin
      control_o.latch <= 1'h0;
      control_o.arm_latch <= 1'h0;
      control_o.read <= 1'h0;
      staged_q.running <= 1'h0;
      staged_q.triggered <= 1'h0;
      staged_q.reverse <= 1'h0;
      staged_q.unwind <= 1'h0;
      staged_q.use_sincos <= 1'h0;
      staged_q.epoch <= 2'h0;
      staged_q.check_supply <= 1'h0;
      staged_q.latch_enable <= 1'h0;
      staged_q.latch_edges <= 2'h0;
      staged_q.latch_once <= 1'h0;
      staged_q.filter <= 20'h0;
      staged_q.period <= 32'h0;
      staged_q.top <= 64'h0;
      staged_q.turn <= 64'h0;
      staged_q.base <= 64'h0;
      staged_q.notes <= 8'h0;
      staged_q.input_trigger <= 10'h4;
      staged_q.input_latch <= 10'h4;
    end
  end

  logic [4:0] read_q;

  always_ff @(posedge clk_i) begin
    read_q <= '0;
    if (selected && bus_i.read) begin
      read_q[0] <= bus_i.word == First + 7'd0;
      read_q[1] <= bus_i.word == First + 7'd2;
      read_q[2] <= bus_i.word == First + 7'd4;
      read_q[3] <= bus_i.word == First + 7'd6;
      read_q[4] <= bus_i.word == First + 7'd8;
    end
    read_data_o <= (read_q[0] ? 64'(status_i.state) : '0)
        | (read_q[1] ? 64'(status_i.position) : '0)
        | (read_q[2] ? 64'(status_i.latched) : '0)
        | (read_q[3] ? 64'(status_i.stamp) : '0)
        | (read_q[4] ? 64'(status_i.positions)
          | 64'(status_i.errors) << 32 : '0);
  end

endmodule
