// SPDX-License-Identifier: MIT
// Picks a signal, inverted or not: a near one at once, any of the card's a tick late.
// The outputs are meant for a register.
module tally_select #(
    parameter int Signals = 200
) (
    input  logic               clk_i,
    input  logic [Signals-1:0] signals_i,
    input  logic [3:0]         near_i,
    input  logic [9:0]         select_i,
    output logic               level_o,
    output logic               switched_o  // level_o is the first from another signal
);

  if (Signals > 512 || Signals % 4 != 0) begin : gen_bad_signals
    $error("A selector takes up to 512 signals, in fours");
  end

  localparam int Bits = $clog2(Signals);

  logic [9:0] select_q;
  logic [3:0] four, four_q;
  logic [1:0] choice_q;
  logic is_near, near_q;

  assign is_near = select_i[8:0] < 9'(tally_regs_pkg::SignalNumberLow);
  assign level_o = (near_q ? near_i[choice_q] : four_q[choice_q]) ^ select_q[9];

  tally_pick #(.Groups(Signals / 4)) u_four (
      .groups_i(signals_i), .index_i(select_i[Bits-1:2]), .group_o(four)
  );

  always_ff @(posedge clk_i) begin
    four_q <= four;
    choice_q <= select_i[1:0];
    near_q <= is_near;
    select_q <= select_i;
    switched_o <= select_q != select_i;
  end

endmodule
