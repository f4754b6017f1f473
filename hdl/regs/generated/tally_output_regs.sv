// SPDX-License-Identifier: MIT
// Generated from hdl/regs/tally.rdl by "make regs". Do not edit.

module tally_output_regs #(
    parameter int Slot = 0,
    parameter int Offset = 0  // bytes into the slot
) (
    input logic clk_i,
    input logic rst_i,
    input tally_pkg::bus_t bus_i,
    output tally_regs_pkg::output_settings_t settings_o
);

  localparam logic [6:0] First = 7'(Offset / 4);

  logic selected, write_q, early_q, late_q, unused;
  logic [2:0] commit_q;
  logic [6:0] word_q;
  logic [31:0] data_q;
  tally_regs_pkg::output_settings_t staged_q;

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
          staged_q.stays <= data_q[15:0];
          staged_q.starts <= data_q[19:16];
          staged_q.kind <= data_q[21:20];
          staged_q.use_source <= data_q[22:22];
          staged_q.use_compare1 <= data_q[23:23];
          staged_q.ignore_up <= data_q[24:24];
          staged_q.ignore_down <= data_q[25:25];
          staged_q.awaits_step <= data_q[26:26];
          staged_q.overridable <= data_q[27:27];
          staged_q.manual <= data_q[28:28];
          staged_q.enable <= data_q[29:29];
        end
        First + 7'd2: begin
          staged_q.band <= data_q[15:0];
        end
        First + 7'd4: begin
          staged_q.width[31:0] <= data_q;
        end
        First + 7'd5: begin
          staged_q.width[35:32] <= data_q[3:0];
        end
        First + 7'd6: begin
          staged_q.source <= data_q[9:0];
        end
        default: ;
      endcase
    end
    if (late_q) settings_o.stays <= staged_q.stays;
    if (late_q) settings_o.starts <= staged_q.starts;
    if (late_q) settings_o.kind <= staged_q.kind;
    if (late_q) settings_o.use_source <= staged_q.use_source;
    if (late_q) settings_o.use_compare1 <= staged_q.use_compare1;
    if (late_q) settings_o.ignore_up <= staged_q.ignore_up;
    if (late_q) settings_o.ignore_down <= staged_q.ignore_down;
    if (late_q) settings_o.awaits_step <= staged_q.awaits_step;
    if (late_q) settings_o.overridable <= staged_q.overridable;
    if (late_q) settings_o.manual <= staged_q.manual;
    if (late_q) settings_o.enable <= staged_q.enable;
    if (late_q) settings_o.band <= staged_q.band;
    if (late_q) settings_o.width <= staged_q.width;
    if (early_q) settings_o.source <= staged_q.source;
    if (rst_i) begin
      staged_q.stays <= 16'h0;
      staged_q.starts <= 4'h0;
      staged_q.kind <= 2'h0;
      staged_q.use_source <= 1'h0;
      staged_q.use_compare1 <= 1'h0;
      staged_q.ignore_up <= 1'h0;
      staged_q.ignore_down <= 1'h0;
      staged_q.awaits_step <= 1'h0;
      staged_q.overridable <= 1'h0;
      staged_q.manual <= 1'h0;
      staged_q.enable <= 1'h1;
      staged_q.band <= 16'h0;
      staged_q.width <= 36'h0;
      staged_q.source <= 10'h4;
    end
  end

endmodule
