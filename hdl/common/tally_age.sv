// SPDX-License-Identifier: MIT
// Ticks since the last restart. It stops at 2^39, where its top bit says "too long ago".
module tally_age (
    input  logic        clk_i,
    input  logic        restart_i,
    output logic [39:0] age_o
);

  always_ff @(posedge clk_i) begin
    if (restart_i) age_o <= 40'd1;
    else if (!age_o[39]) age_o <= age_o + 1'b1;
  end

endmodule
