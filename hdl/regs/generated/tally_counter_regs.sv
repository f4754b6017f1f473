// SPDX-License-Identifier: MIT
// Generated from hdl/regs/tally.rdl by "make regs". Do not edit.

module tally_counter_regs #(
    parameter int Slot = 0,
    parameter int Offset = 0  // bytes into the slot
) (
    input logic clk_i,
    input logic rst_i,
    input tally_pkg::bus_t bus_i,
    output tally_regs_pkg::counter_settings_t settings_o,
    output tally_regs_pkg::counter_control_t control_o,
    input tally_regs_pkg::counter_status_t status_i,
    output logic [63:0] read_data_o
);

  localparam logic [6:0] First = 7'(Offset / 4);

  logic selected, write_q, early_q, late_q, unused;
  logic [2:0] commit_q;
  logic [6:0] word_q;
  logic [31:0] data_q;
  tally_regs_pkg::counter_settings_t staged_q;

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
    control_o.load <= '0;
    control_o.reload <= '0;
    control_o.latch <= '0;
    control_o.announce <= '0;
    control_o.arm_latch <= '0;
    control_o.arm_sync <= '0;
    if (write_q) begin
      case (word_q)
        First + 7'd6: begin
          control_o.load_value[31:0] <= data_q;
        end
        First + 7'd7: begin
          control_o.load_value[63:32] <= data_q;
        end
        First + 7'd8: begin
          control_o.load <= data_q[0:0];
          control_o.reload <= data_q[1:1];
          control_o.latch <= data_q[2:2];
          control_o.announce <= data_q[3:3];
          control_o.arm_latch <= data_q[4:4];
          control_o.arm_sync <= data_q[5:5];
        end
        First + 7'd10: begin
          staged_q.count_function <= data_q[2:0];
          staged_q.count_edges <= data_q[4:3];
          staged_q.high_action <= data_q[6:5];
          staged_q.low_action <= data_q[8:7];
          staged_q.limit_stops <= data_q[9:9];
          staged_q.load_restarts <= data_q[10:10];
          staged_q.check_transitions <= data_q[11:11];
        end
        First + 7'd12: begin
          staged_q.enable <= data_q[0:0];
          staged_q.software_gate <= data_q[1:1];
          staged_q.use_gate <= data_q[2:2];
          staged_q.either_gate <= data_q[3:3];
          staged_q.gate_cancels <= data_q[4:4];
        end
        First + 7'd14: begin
          staged_q.latch_enable <= data_q[0:0];
          staged_q.latch_edges <= data_q[2:1];
          staged_q.latch_once <= data_q[3:3];
          staged_q.latch_reloads <= data_q[4:4];
          staged_q.latch_gated <= data_q[5:5];
          staged_q.latch_starts <= data_q[6:6];
          staged_q.sync_enable <= data_q[7:7];
          staged_q.sync_edges <= data_q[9:8];
          staged_q.sync_once <= data_q[10:10];
        end
        First + 7'd16: begin
          staged_q.filter_a <= data_q[19:0];
          staged_q.filter_b[11:0] <= data_q[31:20];
        end
        First + 7'd17: begin
          staged_q.filter_b[19:12] <= data_q[7:0];
          staged_q.filter_control <= data_q[27:8];
        end
        First + 7'd18: begin
          staged_q.low_limit[31:0] <= data_q;
        end
        First + 7'd19: begin
          staged_q.low_limit[63:32] <= data_q;
        end
        First + 7'd20: begin
          staged_q.high_limit[31:0] <= data_q;
        end
        First + 7'd21: begin
          staged_q.high_limit[63:32] <= data_q;
        end
        First + 7'd22: begin
          staged_q.preset[31:0] <= data_q;
        end
        First + 7'd23: begin
          staged_q.preset[63:32] <= data_q;
        end
        First + 7'd24: begin
          staged_q.checked <= data_q[9:0];
          staged_q.sink <= data_q[10:10];
          staged_q.threshold <= data_q[11:11];
          staged_q.pull_up <= data_q[12:12];
        end
        First + 7'd26: begin
          staged_q.input_a <= data_q[9:0];
        end
        First + 7'd28: begin
          staged_q.input_b <= data_q[9:0];
        end
        First + 7'd30: begin
          staged_q.input_gate <= data_q[9:0];
        end
        First + 7'd32: begin
          staged_q.input_latch <= data_q[9:0];
        end
        First + 7'd34: begin
          staged_q.input_sync <= data_q[9:0];
        end
        First + 7'd36: begin
          staged_q.input_sync_gate <= data_q[9:0];
        end
        default: ;
      endcase
    end
    if (late_q) settings_o.count_function <= staged_q.count_function;
    if (late_q) settings_o.count_edges <= staged_q.count_edges;
    if (late_q) settings_o.high_action <= staged_q.high_action;
    if (late_q) settings_o.low_action <= staged_q.low_action;
    if (late_q) settings_o.limit_stops <= staged_q.limit_stops;
    if (late_q) settings_o.load_restarts <= staged_q.load_restarts;
    if (late_q) settings_o.check_transitions <= staged_q.check_transitions;
    if (late_q) settings_o.enable <= staged_q.enable;
    if (late_q) settings_o.software_gate <= staged_q.software_gate;
    if (late_q) settings_o.use_gate <= staged_q.use_gate;
    if (late_q) settings_o.either_gate <= staged_q.either_gate;
    if (late_q) settings_o.gate_cancels <= staged_q.gate_cancels;
    if (late_q) settings_o.latch_enable <= staged_q.latch_enable;
    if (late_q) settings_o.latch_edges <= staged_q.latch_edges;
    if (late_q) settings_o.latch_once <= staged_q.latch_once;
    if (late_q) settings_o.latch_reloads <= staged_q.latch_reloads;
    if (late_q) settings_o.latch_gated <= staged_q.latch_gated;
    if (late_q) settings_o.latch_starts <= staged_q.latch_starts;
    if (late_q) settings_o.sync_enable <= staged_q.sync_enable;
    if (late_q) settings_o.sync_edges <= staged_q.sync_edges;
    if (late_q) settings_o.sync_once <= staged_q.sync_once;
    if (late_q) settings_o.filter_a <= staged_q.filter_a;
    if (late_q) settings_o.filter_b <= staged_q.filter_b;
    if (late_q) settings_o.filter_control <= staged_q.filter_control;
    if (late_q) settings_o.low_limit <= staged_q.low_limit;
    if (late_q) settings_o.high_limit <= staged_q.high_limit;
    if (late_q) settings_o.preset <= staged_q.preset;
    if (late_q) settings_o.checked <= staged_q.checked;
    if (late_q) settings_o.sink <= staged_q.sink;
    if (late_q) settings_o.threshold <= staged_q.threshold;
    if (late_q) settings_o.pull_up <= staged_q.pull_up;
    if (early_q) settings_o.input_a <= staged_q.input_a;
    if (early_q) settings_o.input_b <= staged_q.input_b;
    if (early_q) settings_o.input_gate <= staged_q.input_gate;
    if (early_q) settings_o.input_latch <= staged_q.input_latch;
    if (early_q) settings_o.input_sync <= staged_q.input_sync;
    if (early_q) settings_o.input_sync_gate <= staged_q.input_sync_gate;
    if (rst_i) begin
      control_o.load_value <= 64'h0;
      control_o.load <= 1'h0;
      control_o.reload <= 1'h0;
      control_o.latch <= 1'h0;
      control_o.announce <= 1'h0;
      control_o.arm_latch <= 1'h0;
      control_o.arm_sync <= 1'h0;
      staged_q.count_function <= 3'h0;
      staged_q.count_edges <= 2'h0;
      staged_q.high_action <= 2'h0;
      staged_q.low_action <= 2'h0;
      staged_q.limit_stops <= 1'h0;
      staged_q.load_restarts <= 1'h1;
      staged_q.check_transitions <= 1'h1;
      staged_q.enable <= 1'h1;
      staged_q.software_gate <= 1'h1;
      staged_q.use_gate <= 1'h0;
      staged_q.either_gate <= 1'h0;
      staged_q.gate_cancels <= 1'h0;
      staged_q.latch_enable <= 1'h0;
      staged_q.latch_edges <= 2'h0;
      staged_q.latch_once <= 1'h0;
      staged_q.latch_reloads <= 1'h0;
      staged_q.latch_gated <= 1'h0;
      staged_q.latch_starts <= 1'h0;
      staged_q.sync_enable <= 1'h0;
      staged_q.sync_edges <= 2'h0;
      staged_q.sync_once <= 1'h0;
      staged_q.filter_a <= 20'h0;
      staged_q.filter_b <= 20'h0;
      staged_q.filter_control <= 20'h0;
      staged_q.low_limit <= 64'h8000000000000000;
      staged_q.high_limit <= 64'h7fffffffffffffff;
      staged_q.preset <= 64'h0;
      staged_q.checked <= 10'h18;
      staged_q.sink <= 1'h0;
      staged_q.threshold <= 1'h0;
      staged_q.pull_up <= 1'h0;
      staged_q.input_a <= 10'h0;
      staged_q.input_b <= 10'h1;
      staged_q.input_gate <= 10'h4;
      staged_q.input_latch <= 10'h4;
      staged_q.input_sync <= 10'h2;
      staged_q.input_sync_gate <= 10'h204;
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
    read_data_o <= (read_q[0] ? 64'(status_i.position) : '0)
        | (read_q[1] ? 64'(status_i.latched) : '0)
        | (read_q[2] ? 64'(status_i.state) : '0);
  end

endmodule
