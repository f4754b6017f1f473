// SPDX-License-Identifier: MIT
// Generated from hdl/regs/tally.rdl by "make regs". Do not edit.

module tally_drive_regs #(
    parameter int Slot = 0,
    parameter int Offset = 0  // bytes into the slot
) (
    input logic clk_i,
    input logic rst_i,
    input tally_pkg::bus_t bus_i,
    output tally_regs_pkg::drive_settings_t settings_o
);

  localparam logic [6:0] First = 7'(Offset / 4);

  logic selected, write_q, early_q, late_q, unused;
  logic [2:0] commit_q;
  logic [6:0] word_q;
  logic [31:0] data_q;
  tally_regs_pkg::drive_settings_t staged_q;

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
          staged_q.stop <= data_q[7:0];
          staged_q.forward_setup <= data_q[15:8];
          staged_q.forward_slow <= data_q[23:16];
          staged_q.forward_fast <= data_q[31:24];
        end
        First + 7'd1: begin
          staged_q.backward_setup <= data_q[7:0];
          staged_q.backward_slow <= data_q[15:8];
          staged_q.backward_fast <= data_q[23:16];
        end
        First + 7'd2: begin
          staged_q.forward_setup_ticks[31:0] <= data_q;
        end
        First + 7'd3: begin
          staged_q.forward_setup_ticks[39:32] <= data_q[7:0];
        end
        First + 7'd4: begin
          staged_q.forward_hold_ticks[31:0] <= data_q;
        end
        First + 7'd5: begin
          staged_q.forward_hold_ticks[39:32] <= data_q[7:0];
        end
        First + 7'd6: begin
          staged_q.backward_setup_ticks[31:0] <= data_q;
        end
        First + 7'd7: begin
          staged_q.backward_setup_ticks[39:32] <= data_q[7:0];
        end
        First + 7'd8: begin
          staged_q.backward_hold_ticks[31:0] <= data_q;
        end
        First + 7'd9: begin
          staged_q.backward_hold_ticks[39:32] <= data_q[7:0];
        end
        default: ;
      endcase
    end
    if (late_q) settings_o.stop <= staged_q.stop;
    if (late_q) settings_o.forward_setup <= staged_q.forward_setup;
    if (late_q) settings_o.forward_slow <= staged_q.forward_slow;
    if (late_q) settings_o.forward_fast <= staged_q.forward_fast;
    if (late_q) settings_o.backward_setup <= staged_q.backward_setup;
    if (late_q) settings_o.backward_slow <= staged_q.backward_slow;
    if (late_q) settings_o.backward_fast <= staged_q.backward_fast;
    if (late_q) settings_o.forward_setup_ticks <= staged_q.forward_setup_ticks;
    if (late_q) settings_o.forward_hold_ticks <= staged_q.forward_hold_ticks;
    if (late_q) settings_o.backward_setup_ticks <= staged_q.backward_setup_ticks;
    if (late_q) settings_o.backward_hold_ticks <= staged_q.backward_hold_ticks;
    if (rst_i) begin
      staged_q.stop <= 8'h0;
      staged_q.forward_setup <= 8'h0;
      staged_q.forward_slow <= 8'h0;
      staged_q.forward_fast <= 8'h0;
      staged_q.backward_setup <= 8'h0;
      staged_q.backward_slow <= 8'h0;
      staged_q.backward_fast <= 8'h0;
      staged_q.forward_setup_ticks <= 40'h0;
      staged_q.forward_hold_ticks <= 40'h0;
      staged_q.backward_setup_ticks <= 40'h0;
      staged_q.backward_hold_ticks <= 40'h0;
    end
  end

endmodule
