// SPDX-License-Identifier: MIT
// One channel's share of the event queue. It numbers every event, so the ones that do not fit
// show as a gap; a record without flags follows a gap that no later event would show.
module tally_event_source #(
    parameter int Depth = 128
) (
    input logic clk_i,
    input logic clear_i,

    input  logic [63:0] position_i,
    input  logic [31:0] raise_i,     // two ticks behind position_i
    output logic        pushed_o,    // four ticks behind position_i

    input  logic        pop_i,
    output logic [31:0] part_o  // two ticks after each pop: position low and high, flags, sequence
);

  logic [63:0] position;
  logic [31:0] flags_q, sequence_q;
  logic [5:0] events_q;
  logic raised_q, missed_q, push, full;

  assign push = raised_q || missed_q;

  tally_delay #(.Width(64), .Ticks(3)) u_position (.clk_i, .data_i(position_i), .data_o(position));

  tally_record_queue #(.Depth(Depth)) u_records (
      .clk_i, .clear_i, .push_i(push), .record_i({sequence_q, flags_q, position}), .full_o(full),
      .pop_i, .part_o
  );

  always_ff @(posedge clk_i) begin
    flags_q <= raise_i;
    raised_q <= |raise_i;
    events_q <= 6'($countones(raise_i));

    sequence_q <= sequence_q + 32'(events_q);
    missed_q <= push && full;
    pushed_o <= push && !full;
    if (clear_i) begin
      sequence_q <= '0;
      missed_q   <= 1'b0;
      pushed_o   <= 1'b0;
    end
  end

endmodule
