// SPDX-License-Identifier: MIT
// Generated from hdl/regs/tally.rdl by "make regs". Do not edit.

module tally_sampler_regs #(
    parameter int Slot = 0,
    parameter int Offset = 0  // bytes into the slot
) (
    input logic clk_i,
    input logic rst_i,
    input tally_pkg::bus_t bus_i,
    output tally_regs_pkg::sampler_settings_t settings_o,
    output tally_regs_pkg::sampler_control_t control_o,
    input tally_regs_pkg::sampler_status_t status_i,
    output logic [63:0] read_data_o
);

  localparam logic [6:0] First = 7'(Offset / 4);

  logic selected, write_q, early_q, late_q, unused;
  logic [2:0] commit_q;
  logic [6:0] word_q;
  logic [31:0] data_q;
  tally_regs_pkg::sampler_settings_t staged_q;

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
    if (write_q) begin
      case (word_q)
        First + 7'd0: begin
          control_o.enable <= data_q[0:0];
        end
        First + 7'd2: begin
          control_o.discard <= data_q[0:0];
        end
        First + 7'd4: begin
          control_o.slots[31:0] <= data_q;
        end
        First + 7'd5: begin
          control_o.slots[63:32] <= data_q;
        end
        First + 7'd6: begin
          control_o.high_slots[31:0] <= data_q;
        end
        First + 7'd7: begin
          control_o.high_slots[63:32] <= data_q;
        end
        First + 7'd12: begin
          staged_q.period[31:0] <= data_q;
        end
        First + 7'd13: begin
          staged_q.period[39:32] <= data_q[7:0];
          staged_q.periodic <= data_q[8:8];
          staged_q.on_rise <= data_q[9:9];
          staged_q.on_fall <= data_q[10:10];
          staged_q.filter <= data_q[30:11];
        end
        First + 7'd14: begin
          staged_q.input_trigger <= data_q[9:0];
        end
        default: ;
      endcase
    end
    if (late_q) settings_o.period <= staged_q.period;
    if (late_q) settings_o.periodic <= staged_q.periodic;
    if (late_q) settings_o.on_rise <= staged_q.on_rise;
    if (late_q) settings_o.on_fall <= staged_q.on_fall;
    if (late_q) settings_o.filter <= staged_q.filter;
    if (early_q) settings_o.input_trigger <= staged_q.input_trigger;
    if (rst_i) begin
      control_o.enable <= 1'h0;
      control_o.discard <= 1'h0;
      control_o.slots <= 64'h0;
      control_o.high_slots <= 64'h0;
      staged_q.period <= 40'h0;
      staged_q.periodic <= 1'h0;
      staged_q.on_rise <= 1'h0;
      staged_q.on_fall <= 1'h0;
      staged_q.filter <= 20'h0;
      staged_q.input_trigger <= 10'h4;
    end
  end

  logic [1:0] read_q;

  always_ff @(posedge clk_i) begin
    read_q <= '0;
    if (selected && bus_i.read) begin
      read_q[0] <= bus_i.word == First + 7'd8;
      read_q[1] <= bus_i.word == First + 7'd10;
    end
    read_data_o <= (read_q[0] ? 64'(status_i.lost) : '0)
        | (read_q[1] ? 64'(status_i.triggers) : '0);
  end

endmodule
