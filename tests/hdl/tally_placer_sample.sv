// SPDX-License-Identifier: MIT
// A small design with each kind of unit that the placer knows, and flip-flops that may not mix.
module tally_placer_sample (
    input  logic        clk_i,
    input  logic [63:0] data_i,
    input  logic [7:0]  control_i,
    output logic [3:0]  picked_o,
    output logic [31:0] count_o,
    output logic [31:0] product_o,
    output logic [15:0] stored_o,
    output logic [11:0] held_o
);

  logic [15:0] memory[1024], fetched_q;

  tally_pick #(.Groups(16)) u_pick (.groups_i(data_i), .index_i(control_i[3:0]), .group_o(picked_o));

  always_ff @(posedge clk_i) begin
    count_o <= control_i[4] ? '0 : count_o + data_i[31:0];
    product_o <= data_i[15:0] * data_i[31:16];
    if (control_i[5]) memory[count_o[9:0]] <= data_i[15:0];
    fetched_q <= memory[data_i[41:32]];
    stored_o <= fetched_q;
    for (int i = 0; i < 4; i++) if (control_i[i]) held_o[i*3+:3] <= data_i[2:0];
  end

endmodule
