// SPDX-License-Identifier: MIT
// Generated from hdl/regs/tally.rdl by "make regs". Do not edit.

module tally_train_regs #(
    parameter int Slot = 0,
    parameter int Offset = 0  // bytes into the slot
) (
    input logic clk_i,
    input logic rst_i,
    input tally_pkg::bus_t bus_i,
    output tally_regs_pkg::train_settings_t settings_o,
    output tally_regs_pkg::train_control_t control_o,
    input tally_regs_pkg::train_status_t status_i,
    output logic [63:0] read_data_o
);

  localparam logic [6:0] First = 7'(Offset / 4);

  logic selected, write_q, early_q, late_q, unused;
  logic [2:0] commit_q;
  logic [6:0] word_q;
  logic [31:0] data_q;
  tally_regs_pkg::train_settings_t staged_q;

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
    control_o.arm <= '0;
    if (write_q) begin
      case (word_q)
        First + 7'd2: begin
          control_o.arm <= data_q[0:0];
        end
        First + 7'd4: begin
          staged_q.enable <= data_q[0:0];
          staged_q.backward <= data_q[1:1];
          staged_q.brief <= data_q[2:2];
          staged_q.endless <= data_q[3:3];
        end
        First + 7'd5: begin
          staged_q.pulses <= data_q;
        end
        First + 7'd6: begin
          staged_q.start[31:0] <= data_q;
        end
        First + 7'd7: begin
          staged_q.start[63:32] <= data_q;
        end
        First + 7'd8: begin
          staged_q.high_steps <= data_q;
        end
        First + 7'd9: begin
          staged_q.low_steps <= data_q;
        end
        default: ;
      endcase
    end
    if (late_q) settings_o.enable <= staged_q.enable;
    if (late_q) settings_o.backward <= staged_q.backward;
    if (late_q) settings_o.brief <= staged_q.brief;
    if (late_q) settings_o.endless <= staged_q.endless;
    if (late_q) settings_o.pulses <= staged_q.pulses;
    if (late_q) settings_o.start <= staged_q.start;
    if (late_q) settings_o.high_steps <= staged_q.high_steps;
    if (late_q) settings_o.low_steps <= staged_q.low_steps;
    if (rst_i) begin
      control_o.arm <= 1'h0;
      staged_q.enable <= 1'h0;
      staged_q.backward <= 1'h0;
      staged_q.brief <= 1'h0;
      staged_q.endless <= 1'h0;
      staged_q.pulses <= 32'h0;
      staged_q.start <= 64'h0;
      staged_q.high_steps <= 32'h0;
      staged_q.low_steps <= 32'h0;
    end
  end

  logic [0:0] read_q;

  always_ff @(posedge clk_i) begin
    read_q <= '0;
    if (selected && bus_i.read) begin
      read_q[0] <= bus_i.word == First + 7'd0;
    end
    read_data_o <= (read_q[0] ? 64'(status_i.left) : '0);
  end

endmodule
