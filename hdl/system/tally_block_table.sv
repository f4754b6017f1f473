// SPDX-License-Identifier: MIT
// The ROM from which the driver learns what this card has.
module tally_block_table #(
    parameter int Slot = 1,
    parameter int Entries = 1
) (
    input  logic                  clk_i,
    input  tally_pkg::bus_t       bus_i,
    output logic [63:0]           read_data_o,
    input  logic [Entries*64-1:0] entries_i
);

  if (Entries > 63) begin : gen_too_many_entries
    $error("The table holds 63 entries and its end mark");
  end

  logic [5:0] index_q;
  logic read_q, unused;

  assign unused = ^bus_i;

  always_ff @(posedge clk_i) begin
    index_q <= bus_i.word[6:1];
    read_q <= bus_i.read && bus_i.slot == 7'(Slot);
    read_data_o <= '0;
    if (read_q) begin
      for (int i = 0; i < Entries; i++) begin
        if (index_q == 6'(i)) read_data_o <= entries_i[i*64+:64];
      end
    end
  end

endmodule
