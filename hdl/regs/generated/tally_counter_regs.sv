// SPDX-License-Identifier: MIT
// Generated from hdl/regs/tally.rdl by "make regs". Do not edit.

module tally_counter_regs #(
    parameter int Slot = 0
) (
    input logic clk_i,
    input logic rst_i,
    input tally_pkg::bus_t bus_i,
    output tally_regs_pkg::counter_settings_t settings_o,
    output tally_regs_pkg::counter_control_t control_o,
    input tally_regs_pkg::counter_status_t status_i,
    output logic flags_taken_o,
    output logic [63:0] read_data_o
);

  logic selected, write_q, commit_q, unused;
  logic [6:0] word_q;
  logic [31:0] data_q;
  tally_regs_pkg::counter_settings_t staged_q;

  assign selected = bus_i.slot == 7'(Slot);
  assign unused = ^{bus_i.read, commit_q, data_q};

  // Kept, so that each block has a copy of the bus close by.
  (* keep *)
  always_ff @(posedge clk_i) begin
    commit_q <= bus_i.commit;
    write_q <= selected && bus_i.write;
    word_q <= bus_i.word;
    data_q <= bus_i.data;
  end

  always_ff @(posedge clk_i) begin
    control_o.clear_flags <= '0;
    control_o.load <= '0;
    if (write_q) begin
      case (word_q)
        7'd6: begin
          control_o.clear_flags <= data_q;
        end
        7'd8: begin
          control_o.load_value[31:0] <= data_q;
        end
        7'd9: begin
          control_o.load_value[63:32] <= data_q;
        end
        7'd10: begin
          control_o.load <= data_q[0:0];
        end
        7'd12: begin
          staged_q.count_function <= data_q[2:0];
          staged_q.enable <= data_q[3:3];
          staged_q.high_action <= data_q[5:4];
          staged_q.low_action <= data_q[7:6];
          staged_q.high_stops <= data_q[8:8];
          staged_q.low_stops <= data_q[9:9];
          staged_q.compare0_enable <= data_q[10:10];
          staged_q.compare1_enable <= data_q[11:11];
        end
        7'd14: begin
          staged_q.filter <= data_q[19:0];
        end
        7'd16: begin
          staged_q.low_limit[31:0] <= data_q;
        end
        7'd17: begin
          staged_q.low_limit[63:32] <= data_q;
        end
        7'd18: begin
          staged_q.high_limit[31:0] <= data_q;
        end
        7'd19: begin
          staged_q.high_limit[63:32] <= data_q;
        end
        7'd20: begin
          staged_q.compare0[31:0] <= data_q;
        end
        7'd21: begin
          staged_q.compare0[63:32] <= data_q;
        end
        7'd22: begin
          staged_q.compare1[31:0] <= data_q;
        end
        7'd23: begin
          staged_q.compare1[63:32] <= data_q;
        end
        7'd24: begin
          staged_q.input_a <= data_q[9:0];
        end
        7'd26: begin
          staged_q.input_b <= data_q[9:0];
        end
        7'd28: begin
          staged_q.pin_do0 <= data_q[9:0];
        end
        7'd30: begin
          staged_q.pin_do1 <= data_q[9:0];
        end
        default: ;
      endcase
    end
    if (commit_q) settings_o <= staged_q;
    if (rst_i) begin
      control_o.clear_flags <= 32'h0;
      control_o.load_value <= 64'h0;
      control_o.load <= 1'h0;
      staged_q.count_function <= 3'h0;
      settings_o.count_function <= 3'h0;
      staged_q.enable <= 1'h1;
      settings_o.enable <= 1'h1;
      staged_q.high_action <= 2'h0;
      settings_o.high_action <= 2'h0;
      staged_q.low_action <= 2'h0;
      settings_o.low_action <= 2'h0;
      staged_q.high_stops <= 1'h0;
      settings_o.high_stops <= 1'h0;
      staged_q.low_stops <= 1'h0;
      settings_o.low_stops <= 1'h0;
      staged_q.compare0_enable <= 1'h0;
      settings_o.compare0_enable <= 1'h0;
      staged_q.compare1_enable <= 1'h0;
      settings_o.compare1_enable <= 1'h0;
      staged_q.filter <= 20'h0;
      settings_o.filter <= 20'h0;
      staged_q.low_limit <= 64'h8000000000000000;
      settings_o.low_limit <= 64'h8000000000000000;
      staged_q.high_limit <= 64'h7fffffffffffffff;
      settings_o.high_limit <= 64'h7fffffffffffffff;
      staged_q.compare0 <= 64'h0;
      settings_o.compare0 <= 64'h0;
      staged_q.compare1 <= 64'h0;
      settings_o.compare1 <= 64'h0;
      staged_q.input_a <= 10'h0;
      settings_o.input_a <= 10'h0;
      staged_q.input_b <= 10'h0;
      settings_o.input_b <= 10'h0;
      staged_q.pin_do0 <= 10'h0;
      settings_o.pin_do0 <= 10'h0;
      staged_q.pin_do1 <= 10'h0;
      settings_o.pin_do1 <= 10'h0;
    end
  end

  logic [2:0] read_q;

  assign flags_taken_o = read_q[2];

  always_ff @(posedge clk_i) begin
    read_q <= '0;
    if (selected && bus_i.read) begin
      read_q[0] <= bus_i.word == 7'd0;
      read_q[1] <= bus_i.word == 7'd2;
      read_q[2] <= bus_i.word == 7'd4;
    end
    read_data_o <= (read_q[0] ? 64'(status_i.position) : '0)
        | (read_q[1] ? 64'(status_i.a)
          | 64'(status_i.b) << 1
          | 64'(status_i.backward) << 2
          | 64'(status_i.stopped) << 3 : '0)
        | (read_q[2] ? 64'(status_i.flags) : '0);
  end

endmodule
