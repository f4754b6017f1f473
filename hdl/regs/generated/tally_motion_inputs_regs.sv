// SPDX-License-Identifier: MIT
// Generated from hdl/regs/tally.rdl by "make regs". Do not edit.

module tally_motion_inputs_regs #(
    parameter int Slot = 0,
    parameter int Offset = 0  // bytes into the slot
) (
    input logic clk_i,
    input logic rst_i,
    input tally_pkg::bus_t bus_i,
    output tally_regs_pkg::motion_inputs_settings_t settings_o
);

  localparam logic [6:0] First = 7'(Offset / 4);

  logic selected, write_q, early_q, late_q, unused;
  logic [2:0] commit_q;
  logic [6:0] word_q;
  logic [31:0] data_q;
  tally_regs_pkg::motion_inputs_settings_t staged_q;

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
          staged_q.input0 <= data_q[9:0];
        end
        First + 7'd2: begin
          staged_q.input1 <= data_q[9:0];
        end
        First + 7'd4: begin
          staged_q.input2 <= data_q[9:0];
        end
        First + 7'd6: begin
          staged_q.input3 <= data_q[9:0];
        end
        First + 7'd8: begin
          staged_q.input4 <= data_q[9:0];
        end
        First + 7'd10: begin
          staged_q.input5 <= data_q[9:0];
        end
        First + 7'd12: begin
          staged_q.input6 <= data_q[9:0];
        end
        First + 7'd14: begin
          staged_q.input7 <= data_q[9:0];
        end
        First + 7'd16: begin
          staged_q.forward_needs <= data_q[15:0];
          staged_q.backward_needs <= data_q[31:16];
        end
        First + 7'd17: begin
          staged_q.stop <= data_q[15:0];
        end
        First + 7'd18: begin
          staged_q.filter <= data_q[19:0];
        end
        default: ;
      endcase
    end
    if (early_q) settings_o.input0 <= staged_q.input0;
    if (early_q) settings_o.input1 <= staged_q.input1;
    if (early_q) settings_o.input2 <= staged_q.input2;
    if (early_q) settings_o.input3 <= staged_q.input3;
    if (early_q) settings_o.input4 <= staged_q.input4;
    if (early_q) settings_o.input5 <= staged_q.input5;
    if (early_q) settings_o.input6 <= staged_q.input6;
    if (early_q) settings_o.input7 <= staged_q.input7;
    if (late_q) settings_o.forward_needs <= staged_q.forward_needs;
    if (late_q) settings_o.backward_needs <= staged_q.backward_needs;
    if (late_q) settings_o.stop <= staged_q.stop;
    if (late_q) settings_o.filter <= staged_q.filter;
    if (rst_i) begin
      staged_q.input0 <= 10'h4;
      staged_q.input1 <= 10'h4;
      staged_q.input2 <= 10'h4;
      staged_q.input3 <= 10'h4;
      staged_q.input4 <= 10'h4;
      staged_q.input5 <= 10'h4;
      staged_q.input6 <= 10'h4;
      staged_q.input7 <= 10'h4;
      staged_q.forward_needs <= 16'h0;
      staged_q.backward_needs <= 16'h0;
      staged_q.stop <= 16'h0;
      staged_q.filter <= 20'h0;
    end
  end

endmodule
