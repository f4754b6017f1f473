// SPDX-License-Identifier: MIT
// A first-word-fall-through queue. A word shows three ticks after its push.
module tally_fifo #(
    parameter int Width = 64,
    parameter int Depth = 512
) (
    input logic clk_i,
    input logic clear_i,

    input  logic             push_i,  // ignored while full
    input  logic [Width-1:0] data_i,
    output logic             full_o,

    input  logic             pop_i,    // ignored unless valid
    output logic [Width-1:0] data_o,
    output logic             valid_o
);

  localparam int Bits = $clog2(Depth);

  if (Depth != 2 ** Bits || Depth < 2) begin : gen_bad_depth
    $error("Depth must be a power of two");
  end

  // A word is never read on the tick of its write.
  (* no_rw_check *) logic [Width-1:0] memory[Depth];
  logic [Width-1:0] fetched_q;
  logic [Bits-1:0] write_q, read_q;
  logic [Bits:0] stored_q;
  logic store, fetch, advance, fetched_valid_q, empty_q;

  assign full_o = stored_q[Bits];
  assign store = push_i && !full_o;
  assign advance = !valid_o || pop_i;
  assign fetch = !empty_q && (!fetched_valid_q || advance);

  // Block RAM is slow to answer, so a register follows it before any logic.
  always_ff @(posedge clk_i) begin
    if (store) memory[write_q] <= data_i;
    if (fetch) fetched_q <= memory[read_q];
    if (advance) data_o <= fetched_q;
  end

  always_ff @(posedge clk_i) begin
    if (store) write_q <= write_q + 1'b1;
    if (fetch) read_q <= read_q + 1'b1;
    if (store != fetch) begin
      stored_q <= store ? stored_q + 1'b1 : stored_q - 1'b1;
      empty_q  <= fetch && stored_q == 1;
    end
    if (advance) valid_o <= fetched_valid_q;
    if (advance || fetch) fetched_valid_q <= fetch;
    if (clear_i) begin
      write_q <= '0;
      read_q <= '0;
      stored_q <= '0;
      empty_q <= 1'b1;
      fetched_valid_q <= 1'b0;
      valid_o <= 1'b0;
    end
  end

endmodule
