// SPDX-License-Identifier: MIT
// One group of four bits out of many. An index beyond the last gives anything.
module tally_pick #(
    parameter int Groups = 50
) (
    input  logic [Groups*4-1:0]       groups_i,
    input  logic [$clog2(Groups)-1:0] index_i,
    output logic [3:0]                group_o
);

  assign group_o = groups_i[{index_i, 2'd0}+:4];

endmodule
