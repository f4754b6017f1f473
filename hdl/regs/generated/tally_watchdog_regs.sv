// SPDX-License-Identifier: MIT
// Generated from hdl/regs/tally.rdl by "make regs". Do not edit.

module tally_watchdog_regs #(
    parameter int Slot = 0,
    parameter int Offset = 0  // bytes into the slot
) (
    input logic clk_i,
    input logic rst_i,
    input tally_pkg::bus_t bus_i,
    output tally_regs_pkg::watchdog_settings_t settings_o,
    output tally_regs_pkg::watchdog_control_t control_o,
    input tally_regs_pkg::watchdog_status_t status_i,
    output logic [63:0] read_data_o
);

  localparam logic [6:0] First = 7'(Offset / 4);

  logic selected, write_q, early_q, late_q, unused;
  logic [2:0] commit_q;
  logic [6:0] word_q;
  logic [31:0] data_q;
  tally_regs_pkg::watchdog_settings_t staged_q;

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
    control_o.feed <= '0;
    control_o.acknowledge <= '0;
    control_o.trip <= '0;
    if (write_q) begin
      case (word_q)
        First + 7'd2: begin
          control_o.feed <= data_q[0:0];
          control_o.acknowledge <= data_q[1:1];
          control_o.trip <= data_q[31:8];
        end
        First + 7'd4: begin
          staged_q.timeout[31:0] <= data_q;
        end
        First + 7'd5: begin
          staged_q.timeout[35:32] <= data_q[3:0];
          staged_q.enable <= data_q[4:4];
          staged_q.filter <= data_q[24:5];
        end
        First + 7'd6: begin
          staged_q.input_stop <= data_q[9:0];
        end
        default: ;
      endcase
    end
    if (late_q) settings_o.timeout <= staged_q.timeout;
    if (late_q) settings_o.enable <= staged_q.enable;
    if (late_q) settings_o.filter <= staged_q.filter;
    if (early_q) settings_o.input_stop <= staged_q.input_stop;
    if (rst_i) begin
      control_o.feed <= 1'h0;
      control_o.acknowledge <= 1'h0;
      control_o.trip <= 24'h0;
      staged_q.timeout <= 36'h0;
      staged_q.enable <= 1'h0;
      staged_q.filter <= 20'h0;
      staged_q.input_stop <= 10'h4;
    end
  end

  logic [0:0] read_q;

  always_ff @(posedge clk_i) begin
    read_q <= '0;
    if (selected && bus_i.read) begin
      read_q[0] <= bus_i.word == First + 7'd0;
    end
    read_data_o <= (read_q[0] ? 64'(status_i.causes)
          | 64'(status_i.stop_high) << 5
          | 64'(status_i.safe) << 8 : '0);
  end

endmodule
