// SPDX-License-Identifier: MIT
// Generated from hdl/regs/tally.rdl by "make regs". Do not edit.

module tally_motion_regs #(
    parameter int Slot = 0,
    parameter int Offset = 0  // bytes into the slot
) (
    input logic clk_i,
    input logic rst_i,
    input tally_pkg::bus_t bus_i,
    output tally_regs_pkg::motion_settings_t settings_o,
    output tally_regs_pkg::motion_control_t control_o,
    input tally_regs_pkg::motion_status_t status_i,
    output logic [63:0] read_data_o
);

  localparam logic [6:0] First = 7'(Offset / 4);

  logic selected, write_q, early_q, late_q, unused;
  logic [2:0] commit_q;
  logic [6:0] word_q;
  logic [31:0] data_q;
  tally_regs_pkg::motion_settings_t staged_q;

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
    control_o.start <= '0;
    control_o.stop <= '0;
    control_o.acknowledge <= '0;
    if (write_q) begin
      case (word_q)
        First + 7'd8: begin
          control_o.start <= data_q[7:0];
          control_o.movement <= data_q[9:8];
        end
        First + 7'd10: begin
          control_o.stop <= data_q[0:0];
          control_o.acknowledge <= data_q[1:1];
        end
        First + 7'd12: begin
          staged_q.enable <= data_q[0:0];
          staged_q.watches <= data_q[1:1];
          staged_q.source <= data_q[11:8];
        end
        First + 7'd14: begin
          staged_q.jitter_low <= data_q;
        end
        First + 7'd15: begin
          staged_q.jitter_high <= data_q;
        end
        First + 7'd16: begin
          staged_q.overshoot_low <= data_q;
        end
        First + 7'd17: begin
          staged_q.overshoot_high <= data_q;
        end
        First + 7'd18: begin
          staged_q.forward_low[31:0] <= data_q;
        end
        First + 7'd19: begin
          staged_q.forward_low[63:32] <= data_q;
        end
        First + 7'd20: begin
          staged_q.forward_high[31:0] <= data_q;
        end
        First + 7'd21: begin
          staged_q.forward_high[63:32] <= data_q;
        end
        First + 7'd22: begin
          staged_q.backward_low[31:0] <= data_q;
        end
        First + 7'd23: begin
          staged_q.backward_low[63:32] <= data_q;
        end
        First + 7'd24: begin
          staged_q.backward_high[31:0] <= data_q;
        end
        First + 7'd25: begin
          staged_q.backward_high[63:32] <= data_q;
        end
        default: ;
      endcase
    end
    if (late_q) settings_o.enable <= staged_q.enable;
    if (late_q) settings_o.watches <= staged_q.watches;
    if (late_q) settings_o.source <= staged_q.source;
    if (late_q) settings_o.jitter_low <= staged_q.jitter_low;
    if (late_q) settings_o.jitter_high <= staged_q.jitter_high;
    if (late_q) settings_o.overshoot_low <= staged_q.overshoot_low;
    if (late_q) settings_o.overshoot_high <= staged_q.overshoot_high;
    if (late_q) settings_o.forward_low <= staged_q.forward_low;
    if (late_q) settings_o.forward_high <= staged_q.forward_high;
    if (late_q) settings_o.backward_low <= staged_q.backward_low;
    if (late_q) settings_o.backward_high <= staged_q.backward_high;
    if (rst_i) begin
      control_o.start <= 8'h0;
      control_o.movement <= 2'h0;
      control_o.stop <= 1'h0;
      control_o.acknowledge <= 1'h0;
      staged_q.enable <= 1'h0;
      staged_q.watches <= 1'h0;
      staged_q.source <= 4'h0;
      staged_q.jitter_low <= 32'h80000000;
      staged_q.jitter_high <= 32'h7fffffff;
      staged_q.overshoot_low <= 32'h80000000;
      staged_q.overshoot_high <= 32'h7fffffff;
      staged_q.forward_low <= 64'h0;
      staged_q.forward_high <= 64'h0;
      staged_q.backward_low <= 64'h0;
      staged_q.backward_high <= 64'h0;
    end
  end

  logic [3:0] read_q;

  always_ff @(posedge clk_i) begin
    read_q <= '0;
    if (selected && bus_i.read) begin
      read_q[0] <= bus_i.word == First + 7'd0;
      read_q[1] <= bus_i.word == First + 7'd2;
      read_q[2] <= bus_i.word == First + 7'd4;
      read_q[3] <= bus_i.word == First + 7'd6;
    end
    read_data_o <= (read_q[0] ? 64'(status_i.running)
          | 64'(status_i.failed) << 1
          | 64'(status_i.valid) << 2
          | 64'(status_i.backward) << 3
          | 64'(status_i.phase) << 4
          | 64'(status_i.outputs) << 8
          | 64'(status_i.step) << 12
          | 64'(status_i.inputs) << 24
          | 64'(status_i.errors) << 32
          | 64'(status_i.error_phase) << 44
          | 64'(status_i.error_backward) << 46
          | 64'(status_i.error_in_step) << 47
          | 64'(status_i.left) << 48 : '0)
        | (read_q[1] ? 64'(status_i.position) : '0)
        | (read_q[2] ? 64'(status_i.base) : '0)
        | (read_q[3] ? 64'(status_i.target) : '0);
  end

endmodule
