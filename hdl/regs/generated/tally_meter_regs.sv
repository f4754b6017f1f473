// SPDX-License-Identifier: MIT
// Generated from hdl/regs/tally.rdl by "make regs". Do not edit.

module tally_meter_regs #(
    parameter int Slot = 0,
    parameter int Offset = 0  // bytes into the slot
) (
    input logic clk_i,
    input logic rst_i,
    input tally_pkg::bus_t bus_i,
    output tally_regs_pkg::meter_settings_t settings_o,
    input tally_regs_pkg::meter_status_t status_i,
    output logic [63:0] read_data_o
);

  localparam logic [6:0] First = 7'(Offset / 4);

  logic selected, write_q, early_q, late_q, unused;
  logic [2:0] commit_q;
  logic [6:0] word_q;
  logic [31:0] data_q;
  tally_regs_pkg::meter_settings_t staged_q;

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
        First + 7'd8: begin
          staged_q.quantity <= data_q[1:0];
          staged_q.continuous <= data_q[2:2];
          staged_q.capture <= data_q[3:3];
          staged_q.watch <= data_q[4:4];
        end
        First + 7'd10: begin
          staged_q.window[31:0] <= data_q;
        end
        First + 7'd11: begin
          staged_q.window[35:32] <= data_q[3:0];
        end
        First + 7'd12: begin
          staged_q.timeout[31:0] <= data_q;
        end
        First + 7'd13: begin
          staged_q.timeout[35:32] <= data_q[3:0];
        end
        First + 7'd14: begin
          staged_q.low_limit[31:0] <= data_q;
        end
        First + 7'd15: begin
          staged_q.low_limit[63:32] <= data_q;
        end
        First + 7'd16: begin
          staged_q.high_limit[31:0] <= data_q;
        end
        First + 7'd17: begin
          staged_q.high_limit[63:32] <= data_q;
        end
        First + 7'd18: begin
          staged_q.source <= data_q[9:0];
        end
        default: ;
      endcase
    end
    if (late_q) settings_o.quantity <= staged_q.quantity;
    if (late_q) settings_o.continuous <= staged_q.continuous;
    if (late_q) settings_o.capture <= staged_q.capture;
    if (late_q) settings_o.watch <= staged_q.watch;
    if (late_q) settings_o.window <= staged_q.window;
    if (late_q) settings_o.timeout <= staged_q.timeout;
    if (late_q) settings_o.low_limit <= staged_q.low_limit;
    if (late_q) settings_o.high_limit <= staged_q.high_limit;
    if (early_q) settings_o.source <= staged_q.source;
    if (rst_i) begin
      staged_q.quantity <= 2'h0;
      staged_q.continuous <= 1'h0;
      staged_q.capture <= 1'h0;
      staged_q.watch <= 1'h0;
      staged_q.window <= 36'h0;
      staged_q.timeout <= 36'h0;
      staged_q.low_limit <= 64'h0;
      staged_q.high_limit <= 64'hffffffffffffffff;
      staged_q.source <= 10'h0;
    end
  end

  logic [3:0] read_q;

  always_ff @(posedge clk_i) begin
    read_q <= '0;
    if (selected && bus_i.read) begin
      read_q[0] <= bus_i.word == First + 7'd0;
      read_q[1] <= bus_i.word == First + 7'd2;
      read_q[2] <= bus_i.word == First + 7'd4;
      read_q[3] <= bus_i.word == First + 7'd6;
    end
    read_data_o <= (read_q[0] ? 64'(status_i.reading) : '0)
        | (read_q[1] ? 64'(status_i.pulses) : '0)
        | (read_q[2] ? 64'(status_i.last_width) : '0)
        | (read_q[3] ? 64'(status_i.last_period) : '0);
  end

endmodule
