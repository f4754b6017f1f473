// SPDX-License-Identifier: MIT
// Times each period and pulse of a signal, and notices when it stops.
module tally_edge_timer (
    input logic clk_i,
    input logic rst_i,
    input logic run_i,

    input logic        level_i,
    input logic        edge_i,
    input logic        watch_i,
    input logic [35:0] timeout_i,

    output logic        rise_o,
    output logic        fall_o,
    output logic [39:0] age_o,     // since the last rise, so on rise_o the period
    output logic [39:0] width_o,   // of the last whole pulse
    output logic [39:0] period_o,
    output logic        silent_o
);

  logic risen_q;

  tally_age u_age (.clk_i, .restart_i(rise_o || !run_i), .age_o);

  always_ff @(posedge clk_i) begin
    rise_o <= run_i && edge_i && !level_i;
    fall_o <= run_i && edge_i && level_i;
    risen_q <= run_i && (risen_q || rise_o);
    silent_o <= run_i && watch_i && !rise_o && age_o >= 40'(timeout_i);

    if (fall_o && risen_q) width_o <= age_o;
    if (rise_o && risen_q) period_o <= age_o;
    if (rst_i) begin
      width_o  <= '0;
      period_o <= '0;
    end
  end

endmodule
