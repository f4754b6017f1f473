// SPDX-License-Identifier: MIT
// Generated from hdl/regs/tally.rdl by "make regs". Do not edit.

module tally_compare_regs #(
    parameter int Slot = 0,
    parameter int Offset = 0  // bytes into the slot
) (
    input logic clk_i,
    input logic rst_i,
    input tally_pkg::bus_t bus_i,
    output tally_regs_pkg::compare_settings_t settings_o
);

  localparam logic [6:0] First = 7'(Offset / 4);

  logic selected, write_q, early_q, late_q, unused;
  logic [2:0] commit_q;
  logic [6:0] word_q;
  logic [31:0] data_q;
  tally_regs_pkg::compare_settings_t staged_q;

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
          staged_q.enable0 <= data_q[0:0];
          staged_q.enable1 <= data_q[1:1];
        end
        First + 7'd2: begin
          staged_q.compare0[31:0] <= data_q;
        end
        First + 7'd3: begin
          staged_q.compare0[63:32] <= data_q;
        end
        First + 7'd4: begin
          staged_q.compare1[31:0] <= data_q;
        end
        First + 7'd5: begin
          staged_q.compare1[63:32] <= data_q;
        end
        First + 7'd6: begin
          staged_q.margin0[31:0] <= data_q;
        end
        First + 7'd7: begin
          staged_q.margin0[63:32] <= data_q;
        end
        First + 7'd8: begin
          staged_q.margin1[31:0] <= data_q;
        end
        First + 7'd9: begin
          staged_q.margin1[63:32] <= data_q;
        end
        default: ;
      endcase
    end
    if (late_q) settings_o.enable0 <= staged_q.enable0;
    if (late_q) settings_o.enable1 <= staged_q.enable1;
    if (late_q) settings_o.compare0 <= staged_q.compare0;
    if (late_q) settings_o.compare1 <= staged_q.compare1;
    if (late_q) settings_o.margin0 <= staged_q.margin0;
    if (late_q) settings_o.margin1 <= staged_q.margin1;
    if (rst_i) begin
      staged_q.enable0 <= 1'h0;
      staged_q.enable1 <= 1'h0;
      staged_q.compare0 <= 64'h0;
      staged_q.compare1 <= 64'h0;
      staged_q.margin0 <= 64'h0;
      staged_q.margin1 <= 64'h0;
    end
  end

endmodule
