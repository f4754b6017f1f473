// SPDX-License-Identifier: MIT
// Takes a record a tick, and gives it back in four parts, the lowest first. The way out is narrow
// because it crosses the FPGA.
module tally_record_queue #(
    parameter int PartWidth = 32,
    parameter int Depth = 128
) (
    input logic clk_i,
    input logic clear_i,

    input  logic                   push_i,    // ignored while full
    input  logic [4*PartWidth-1:0] record_i,
    output logic                   full_o,

    input  logic                 pop_i,  // only of a part that is there
    output logic [PartWidth-1:0] part_o  // two ticks after a pop, and zero otherwise
);

  localparam int Bits = $clog2(Depth);

  if (Depth != 2 ** Bits || Depth < 2) begin : gen_bad_depth
    $error("Depth must be a power of two");
  end

  // A part is never popped on the tick of its write.
  (* no_rw_check *) logic [PartWidth-1:0] memory[4*Depth];
  logic [PartWidth-1:0] fetched_q, part_q;
  logic [Bits+1:0] read_q;
  logic [Bits:0] stored_q;
  logic [Bits-1:0] write_q;
  logic [1:0] popped_q;
  logic store, frees;

  assign full_o = stored_q[Bits];
  assign store = push_i && !full_o;
  assign frees = pop_i && &read_q[1:0];
  assign part_o = popped_q[1] ? part_q : '0;

  // Block RAM is slow to answer, so a register follows it before any logic.
  always_ff @(posedge clk_i) begin
    for (int i = 0; i < 4; i++) begin
      if (store) memory[{write_q, 2'(i)}] <= record_i[i*PartWidth+:PartWidth];
    end
    fetched_q <= memory[read_q];
    part_q <= fetched_q;
  end

  always_ff @(posedge clk_i) begin
    popped_q <= {popped_q[0], pop_i};
    if (store) write_q <= write_q + 1'b1;
    if (pop_i) read_q <= read_q + 1'b1;
    if (store != frees) stored_q <= stored_q + {{Bits{frees}}, 1'b1};
    if (clear_i) {write_q, read_q, stored_q} <= '0;
  end

endmodule
