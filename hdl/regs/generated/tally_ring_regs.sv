// SPDX-License-Identifier: MIT
// Generated from hdl/regs/tally.rdl by "make regs". Do not edit.

module tally_ring_regs #(
    parameter int Slot = 0,
    parameter int Offset = 0  // bytes into the slot
) (
    input logic clk_i,
    input logic rst_i,
    input tally_pkg::bus_t bus_i,
    output tally_regs_pkg::ring_control_t control_o,
    input tally_regs_pkg::ring_status_t status_i,
    output logic [63:0] read_data_o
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
    control_o.block_store <= '0;
    if (write_q) begin
      case (word_q)
        First + 7'd0: begin
          control_o.enable <= data_q[0:0];
        end
        First + 7'd6: begin
          control_o.tail <= data_q;
        end
        First + 7'd8: begin
          control_o.capacity <= data_q[27:0];
        end
        First + 7'd10: begin
          control_o.block_words <= data_q[19:0];
        end
        First + 7'd12: begin
          control_o.last_block <= data_q[7:0];
        end
        First + 7'd14: begin
          control_o.batch <= data_q[27:0];
        end
        First + 7'd16: begin
          control_o.rest <= data_q[19:0];
        end
        First + 7'd18: begin
          control_o.page[19:0] <= data_q[31:12];
        end
        First + 7'd19: begin
          control_o.page[51:20] <= data_q;
        end
        First + 7'd20: begin
          control_o.block_index <= data_q[7:0];
          control_o.block_store <= data_q[8:8];
        end
        default: ;
      endcase
    end
    if (rst_i) begin
      control_o.enable <= 1'h0;
      control_o.tail <= 32'h0;
      control_o.capacity <= 28'h0;
      control_o.block_words <= 20'h0;
      control_o.last_block <= 8'h0;
      control_o.batch <= 28'h0;
      control_o.rest <= 20'h0;
      control_o.page <= 52'h0;
      control_o.block_index <= 8'h0;
      control_o.block_store <= 1'h0;
    end
  end

  logic [1:0] read_q;

  always_ff @(posedge clk_i) begin
    read_q <= '0;
    if (selected && bus_i.read) begin
      read_q[0] <= bus_i.word == First + 7'd2;
      read_q[1] <= bus_i.word == First + 7'd4;
    end
    read_data_o <= (read_q[0] ? 64'(status_i.busy)
          | 64'(status_i.fault) << 1 : '0)
        | (read_q[1] ? 64'(status_i.head) : '0);
  end

endmodule
