// SPDX-License-Identifier: MIT
// Generated from hdl/regs/tally.rdl by "make regs". Do not edit.

module tally_pin_regs #(
    parameter int Slot = 0,
    parameter int Offset = 0  // bytes into the slot
) (
    input logic clk_i,
    input logic rst_i,
    input tally_pkg::bus_t bus_i,
    output tally_regs_pkg::pin_settings_t settings_o
);

  localparam logic [6:0] First = 7'(Offset / 4);

  logic selected, write_q, early_q, late_q, unused;
  logic [2:0] commit_q;
  logic [6:0] word_q;
  logic [31:0] data_q;
  tally_regs_pkg::pin_settings_t staged_q;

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
          staged_q.source <= data_q[9:0];
          staged_q.reaction <= data_q[12:10];
          staged_q.pushes <= data_q[13:13];
          staged_q.pulls <= data_q[14:14];
        end
        default: ;
      endcase
    end
    if (late_q) settings_o.source <= staged_q.source;
    if (late_q) settings_o.reaction <= staged_q.reaction;
    if (late_q) settings_o.pushes <= staged_q.pushes;
    if (late_q) settings_o.pulls <= staged_q.pulls;
    if (rst_i) begin
      staged_q.source <= 10'h4;
      staged_q.reaction <= 3'h0;
      staged_q.pushes <= 1'h0;
      staged_q.pulls <= 1'h0;
    end
  end

endmodule
