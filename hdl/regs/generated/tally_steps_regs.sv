// SPDX-License-Identifier: MIT
// Generated from hdl/regs/tally.rdl by "make regs". Do not edit.

module tally_steps_regs #(
    parameter int Slot = 0,
    parameter int Offset = 0  // bytes into the slot
) (
    input logic clk_i,
    input logic rst_i,
    input tally_pkg::bus_t bus_i,
    output tally_regs_pkg::steps_settings_t settings_o,
    output tally_regs_pkg::steps_control_t control_o,
    input tally_regs_pkg::steps_status_t status_i,
    output logic [63:0] read_data_o
);

  localparam logic [6:0] First = 7'(Offset / 4);

  logic selected, write_q, early_q, late_q, unused;
  logic [2:0] commit_q;
  logic [6:0] word_q;
  logic [31:0] data_q;
  tally_regs_pkg::steps_settings_t staged_q;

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
    control_o.store <= '0;
    if (write_q) begin
      case (word_q)
        First + 7'd0: begin
          control_o.goal[31:0] <= data_q;
        end
        First + 7'd1: begin
          control_o.goal[63:32] <= data_q;
        end
        First + 7'd2: begin
          control_o.timeout[31:0] <= data_q;
        end
        First + 7'd3: begin
          control_o.timeout[39:32] <= data_q[7:0];
          control_o.levels <= data_q[23:8];
          control_o.until_mode <= data_q[25:24];
          control_o.relative <= data_q[26:26];
          control_o.fast <= data_q[27:27];
        end
        First + 7'd4: begin
          control_o.store_step <= data_q[4:0];
          control_o.store_copy <= data_q[5:5];
          control_o.store <= data_q[8:8];
        end
        First + 7'd6: begin
          staged_q.copies <= data_q;
        end
        First + 7'd8: begin
          control_o.shown <= data_q[4:0];
        end
        default: ;
      endcase
    end
    if (late_q) settings_o.copies <= staged_q.copies;
    if (rst_i) begin
      control_o.goal <= 64'h0;
      control_o.timeout <= 40'h0;
      control_o.levels <= 16'h0;
      control_o.until_mode <= 2'h0;
      control_o.relative <= 1'h0;
      control_o.fast <= 1'h0;
      control_o.store_step <= 5'h0;
      control_o.store_copy <= 1'h0;
      control_o.store <= 1'h0;
      staged_q.copies <= 32'h0;
      control_o.shown <= 5'h0;
    end
  end

  logic [3:0] read_q;

  always_ff @(posedge clk_i) begin
    read_q <= '0;
    if (selected && bus_i.read) begin
      read_q[0] <= bus_i.word == First + 7'd10;
      read_q[1] <= bus_i.word == First + 7'd12;
      read_q[2] <= bus_i.word == First + 7'd14;
      read_q[3] <= bus_i.word == First + 7'd16;
    end
    read_data_o <= (read_q[0] ? 64'(status_i.ended_errors)
          | 64'(status_i.ended) << 12 : '0)
        | (read_q[1] ? 64'(status_i.ended_time) : '0)
        | (read_q[2] ? 64'(status_i.ended_position) : '0)
        | (read_q[3] ? 64'(status_i.ended_target) : '0);
  end

endmodule
