// SPDX-License-Identifier: MIT
// Takes every position on one tick, and sends the chosen ones on, a word a tick.
module tally_sampler #(
    parameter int Slot = 0,
    parameter int Counters = 4
) (
    input  logic            clk_i,
    input  logic            rst_i,
    input  tally_pkg::bus_t bus_i,
    output logic [63:0]     read_data_o,

    input logic [63:0]            time_i,
    input logic [Counters*64-1:0] positions_i,

    output logic [63:0] word_o,
    output logic        valid_o,
    input  logic        ready_i
);

  localparam int Words = Counters + 2;

  tally_regs_pkg::sampler_settings_t settings;
  tally_regs_pkg::sampler_control_t control;
  logic [Words*64-1:0] sample_q;
  logic [Words-1:0] wanted, left_q, next, rest;
  logic [63:0] sequence_q, lost_q, next_word;
  logic [39:0] wait_q;
  logic running_q, trigger_q, take_q, drop_q, advance, busy, unused;

  tally_sampler_regs #(.Slot(Slot)) u_regs (
      .clk_i, .rst_i, .bus_i, .read_data_o,
      .settings_o(settings), .control_o(control), .status_i(lost_q)
  );

  assign wanted = {
    control.slots[tally_regs_pkg::SampleSlotSequence],
    control.slots[tally_regs_pkg::SampleSlotCardTime],
    control.slots[tally_regs_pkg::SampleSlotCounter+:Counters]
  };
  assign unused = ^control.slots;

  assign advance = !valid_o || ready_i;
  assign rest = left_q & (left_q - 1'b1);
  assign next = left_q & ~rest;
  // Whether a word will still be waiting on the next tick.
  assign busy = take_q || (advance ? |rest : |left_q);

  always_comb begin
    next_word = '0;
    for (int i = 0; i < Words; i++) begin
      if (next[i]) next_word |= sample_q[i*64+:64];
    end
  end

  always_ff @(posedge clk_i) begin
    running_q <= control.enable;
    wait_q <= trigger_q || !running_q ? settings.period : wait_q - 1'b1;
    trigger_q <= control.enable && (!running_q || !trigger_q && wait_q == 2);
    take_q <= trigger_q && !busy;
    drop_q <= trigger_q && busy;

    if (advance) begin
      word_o  <= next_word;
      valid_o <= |left_q;
      left_q  <= rest;
    end
    if (take_q) begin
      sample_q <= {sequence_q, time_i, positions_i};
      left_q   <= wanted;
    end
    if (take_q || drop_q) sequence_q <= sequence_q + 1'b1;
    if (drop_q) lost_q <= lost_q + 1'b1;

    if (!running_q) begin
      left_q <= '0;
      valid_o <= 1'b0;
      sequence_q <= '0;
    end
    // The count of losses outlives the run.
    if (rst_i || control.enable && !running_q) lost_q <= '0;
  end

endmodule
