// SPDX-License-Identifier: MIT
// Generated from hdl/regs/tally.rdl by "make regs". Do not edit.

module tally_timer_regs #(
    parameter int Slot = 0,
    parameter int Offset = 0  // bytes into the slot
) (
    input logic clk_i,
    input logic rst_i,
    input tally_pkg::bus_t bus_i,
    output tally_regs_pkg::timer_settings_t settings_o,
    input tally_regs_pkg::timer_status_t status_i,
    output logic [63:0] read_data_o
);

  localparam logic [6:0] First = 7'(Offset / 4);

  logic selected, write_q, early_q, late_q, unused;
  logic [2:0] commit_q;
  logic [6:0] word_q;
  logic [31:0] data_q;
  tally_regs_pkg::timer_settings_t staged_q;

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
          staged_q.first[31:0] <= data_q;
        end
        First + 7'd1: begin
          staged_q.first[63:32] <= data_q;
        end
        First + 7'd2: begin
          staged_q.second[31:0] <= data_q;
        end
        First + 7'd3: begin
          staged_q.second[63:32] <= data_q;
        end
        First + 7'd4: begin
          staged_q.starts_high <= data_q[0:0];
        end
        default: ;
      endcase
    end
    if (late_q) settings_o.first <= staged_q.first;
    if (late_q) settings_o.second <= staged_q.second;
    if (late_q) settings_o.starts_high <= staged_q.starts_high;
    if (rst_i) begin
      staged_q.first <= 64'hffffffffffffffff;
      staged_q.second <= 64'hffffffffffffffff;
      staged_q.starts_high <= 1'h0;
    end
  end

  logic [0:0] read_q;

  always_ff @(posedge clk_i) begin
    read_q <= '0;
    if (selected && bus_i.read) begin
      read_q[0] <= bus_i.word == First + 7'd6;
    end
    read_data_o <= (read_q[0] ? 64'(status_i.line) : '0);
  end

endmodule
