// SPDX-License-Identifier: MIT
// A channel's sticky flags. Clearing takes only what a read has shown, so a flag that is raised
// between the read and the clearing stays.
module tally_flags #(
    parameter int Width = 1
) (
    input  logic             clk_i,
    input  logic             rst_i,
    input  logic [Width-1:0] raise_i,
    input  logic             read_i,
    input  logic [Width-1:0] clear_i,
    output logic [Width-1:0] flags_o
);

  logic [Width-1:0] unseen;

  tally_sticky #(.Width(Width)) u_unseen (
      .clk_i, .rst_i, .raise_i, .take_i({Width{read_i}}), .flags_o(unseen)
  );

  tally_sticky #(.Width(Width)) u_flags (
      .clk_i, .rst_i, .raise_i, .take_i(clear_i & ~unseen), .flags_o
  );

endmodule
