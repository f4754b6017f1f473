// SPDX-License-Identifier: MIT
// Generated from hdl/regs/tally.rdl by "make regs". Do not edit.

module tally_pulse_regs #(
    parameter int Slot = 0,
    parameter int Offset = 0  // bytes into the slot
) (
    input logic clk_i,
    input logic rst_i,
    input tally_pkg::bus_t bus_i,
    output tally_regs_pkg::pulse_settings_t settings_o,
    output tally_regs_pkg::pulse_control_t control_o,
    input tally_regs_pkg::pulse_status_t status_i,
    output logic [63:0] read_data_o
);

  localparam logic [6:0] First = 7'(Offset / 4);

  logic selected, write_q, early_q, late_q, unused;
  logic [2:0] commit_q;
  logic [6:0] word_q;
  logic [31:0] data_q;
  tally_regs_pkg::pulse_settings_t staged_q;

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
    control_o.retrigger <= '0;
    control_o.arm <= '0;
    if (write_q) begin
      case (word_q)
        First + 7'd10: begin
          control_o.start <= data_q[0:0];
          control_o.stop <= data_q[1:1];
          control_o.retrigger <= data_q[2:2];
          control_o.arm <= data_q[3:3];
        end
        First + 7'd12: begin
          staged_q.kind <= data_q[2:0];
          staged_q.enable <= data_q[3:3];
          staged_q.inversed <= data_q[4:4];
          staged_q.manual <= data_q[5:5];
          staged_q.autostart <= data_q[6:6];
          staged_q.repeats <= data_q[7:7];
          staged_q.steady <= data_q[8:8];
          staged_q.backward <= data_q[9:9];
          staged_q.aborts <= data_q[10:10];
          staged_q.measures <= data_q[11:11];
          staged_q.parallel <= data_q[12:12];
          staged_q.check_outputs <= data_q[13:13];
        end
        First + 7'd14: begin
          staged_q.software_gate <= data_q[0:0];
          staged_q.use_gate <= data_q[1:1];
          staged_q.either_gate <= data_q[2:2];
          staged_q.use_trigger <= data_q[3:3];
          staged_q.trigger_edges <= data_q[5:4];
          staged_q.trigger_once <= data_q[6:6];
          staged_q.when_busy <= data_q[8:7];
        end
        First + 7'd15: begin
          staged_q.filter <= data_q[19:0];
        end
        First + 7'd16: begin
          staged_q.fraction <= data_q[23:0];
          staged_q.period[7:0] <= data_q[31:24];
        end
        First + 7'd17: begin
          staged_q.period[35:8] <= data_q[27:0];
        end
        First + 7'd18: begin
          staged_q.width[31:0] <= data_q;
        end
        First + 7'd19: begin
          staged_q.width[35:32] <= data_q[3:0];
        end
        First + 7'd20: begin
          staged_q.delay[31:0] <= data_q;
        end
        First + 7'd21: begin
          staged_q.delay[35:32] <= data_q[3:0];
        end
        First + 7'd22: begin
          staged_q.last_pulse <= data_q;
        end
        First + 7'd24: begin
          staged_q.hold <= data_q[19:0];
          staged_q.dead_time[11:0] <= data_q[31:20];
        end
        First + 7'd25: begin
          staged_q.dead_time[19:12] <= data_q[7:0];
          staged_q.stride <= data_q[23:8];
        end
        First + 7'd26: begin
          staged_q.input_gate <= data_q[9:0];
        end
        First + 7'd28: begin
          staged_q.input_trigger <= data_q[9:0];
        end
        default: ;
      endcase
    end
    if (late_q) settings_o.kind <= staged_q.kind;
    if (late_q) settings_o.enable <= staged_q.enable;
    if (late_q) settings_o.inversed <= staged_q.inversed;
    if (late_q) settings_o.manual <= staged_q.manual;
    if (late_q) settings_o.autostart <= staged_q.autostart;
    if (late_q) settings_o.repeats <= staged_q.repeats;
    if (late_q) settings_o.steady <= staged_q.steady;
    if (late_q) settings_o.backward <= staged_q.backward;
    if (late_q) settings_o.aborts <= staged_q.aborts;
    if (late_q) settings_o.measures <= staged_q.measures;
    if (late_q) settings_o.parallel <= staged_q.parallel;
    if (late_q) settings_o.check_outputs <= staged_q.check_outputs;
    if (late_q) settings_o.software_gate <= staged_q.software_gate;
    if (late_q) settings_o.use_gate <= staged_q.use_gate;
    if (late_q) settings_o.either_gate <= staged_q.either_gate;
    if (late_q) settings_o.use_trigger <= staged_q.use_trigger;
    if (late_q) settings_o.trigger_edges <= staged_q.trigger_edges;
    if (late_q) settings_o.trigger_once <= staged_q.trigger_once;
    if (late_q) settings_o.when_busy <= staged_q.when_busy;
    if (late_q) settings_o.filter <= staged_q.filter;
    if (late_q) settings_o.fraction <= staged_q.fraction;
    if (late_q) settings_o.period <= staged_q.period;
    if (late_q) settings_o.width <= staged_q.width;
    if (late_q) settings_o.delay <= staged_q.delay;
    if (late_q) settings_o.last_pulse <= staged_q.last_pulse;
    if (late_q) settings_o.hold <= staged_q.hold;
    if (late_q) settings_o.dead_time <= staged_q.dead_time;
    if (late_q) settings_o.stride <= staged_q.stride;
    if (early_q) settings_o.input_gate <= staged_q.input_gate;
    if (early_q) settings_o.input_trigger <= staged_q.input_trigger;
    if (rst_i) begin
      control_o.start <= 1'h0;
      control_o.stop <= 1'h0;
      control_o.retrigger <= 1'h0;
      control_o.arm <= 1'h0;
      staged_q.kind <= 3'h0;
      staged_q.enable <= 1'h0;
      staged_q.inversed <= 1'h0;
      staged_q.manual <= 1'h0;
      staged_q.autostart <= 1'h0;
      staged_q.repeats <= 1'h0;
      staged_q.steady <= 1'h0;
      staged_q.backward <= 1'h0;
      staged_q.aborts <= 1'h0;
      staged_q.measures <= 1'h0;
      staged_q.parallel <= 1'h0;
      staged_q.check_outputs <= 1'h0;
      staged_q.software_gate <= 1'h1;
      staged_q.use_gate <= 1'h0;
      staged_q.either_gate <= 1'h0;
      staged_q.use_trigger <= 1'h0;
      staged_q.trigger_edges <= 2'h0;
      staged_q.trigger_once <= 1'h0;
      staged_q.when_busy <= 2'h0;
      staged_q.filter <= 20'h0;
      staged_q.fraction <= 24'h0;
      staged_q.period <= 36'h0;
      staged_q.width <= 36'h0;
      staged_q.delay <= 36'h0;
      staged_q.last_pulse <= 32'h0;
      staged_q.hold <= 20'h0;
      staged_q.dead_time <= 20'h0;
      staged_q.stride <= 16'h0;
      staged_q.input_gate <= 10'h4;
      staged_q.input_trigger <= 10'h4;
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
        | (read_q[1] ? 64'(status_i.emitted) : '0)
        | (read_q[2] ? 64'(status_i.latched) : '0)
        | (read_q[3] ? 64'(status_i.sequences) : '0)
        | (read_q[4] ? 64'(status_i.sum)
          | 64'(status_i.samples) << 40 : '0);
  end

endmodule
