// SPDX-License-Identifier: MIT
// Generated from hdl/regs/tally.rdl by "make regs". Do not edit.

module tally_clock_regs #(
    parameter int Slot = 0,
    parameter int Offset = 0  // bytes into the slot
) (
    input logic clk_i,
    input logic rst_i,
    input tally_pkg::bus_t bus_i,
    output tally_regs_pkg::clock_control_t control_o
);

  localparam logic [6:0] First = 7'(Offset / 4);

  logic selected, write_q, early_q, late_q, unused;
  logic [2:0] commit_q;
  logic [6:0] word_q;
  logic [31:0] data_q;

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
    control_o.disarm <= '0;
    control_o.halt <= '0;
    if (write_q) begin
      case (word_q)
        First + 7'd0: begin
          control_o.arm <= data_q[0:0];
          control_o.disarm <= data_q[1:1];
          control_o.halt <= data_q[2:2];
        end
        First + 7'd2: begin
          control_o.handover[31:0] <= data_q;
        end
        First + 7'd3: begin
          control_o.handover[63:32] <= data_q;
        end
        First + 7'd4: begin
          control_o.start[31:0] <= data_q;
        end
        First + 7'd5: begin
          control_o.start[63:32] <= data_q;
        end
        First + 7'd6: begin
          control_o.period[31:0] <= data_q;
        end
        First + 7'd7: begin
          control_o.period[39:32] <= data_q[7:0];
        end
        First + 7'd8: begin
          control_o.start_fraction <= data_q;
        end
        First + 7'd9: begin
          control_o.period_fraction <= data_q;
        end
        First + 7'd10: begin
          control_o.width[31:0] <= data_q;
        end
        First + 7'd11: begin
          control_o.width[39:32] <= data_q[7:0];
        end
        default: ;
      endcase
    end
    if (rst_i) begin
      control_o.arm <= 1'h0;
      control_o.disarm <= 1'h0;
      control_o.halt <= 1'h0;
      control_o.handover <= 64'h0;
      control_o.start <= 64'h0;
      control_o.period <= 40'h0;
      control_o.start_fraction <= 32'h0;
      control_o.period_fraction <= 32'h0;
      control_o.width <= 40'h0;
    end
  end

endmodule
