// SPDX-License-Identifier: MIT
// Yosys's wide comparisons, as single carry chains.

// Left alone, Yosys builds half of these from a subtraction and a test for equality.
(* techmap_celltype = "$lt $le $gt $ge" *)
module order_map (A, B, Y);
  parameter _TECHMAP_CELLTYPE_ = "";
  parameter A_SIGNED = 0, B_SIGNED = 0, A_WIDTH = 1, B_WIDTH = 1, Y_WIDTH = 1;

  input [A_WIDTH-1:0] A;
  input [B_WIDTH-1:0] B;
  output [Y_WIDTH-1:0] Y;

  localparam Width = A_WIDTH > B_WIDTH ? A_WIDTH : B_WIDTH;
  localparam Swaps = _TECHMAP_CELLTYPE_ == "$gt" || _TECHMAP_CELLTYPE_ == "$le";
  localparam Inverts = _TECHMAP_CELLTYPE_ == "$ge" || _TECHMAP_CELLTYPE_ == "$le";

  wire _TECHMAP_FAIL_ = Width < 16;
  wire [Width:0] a = {{Width{A_SIGNED && A[A_WIDTH-1]}}, A};
  wire [Width:0] b = {{Width{B_SIGNED && B[B_WIDTH-1]}}, B};
  wire [Width:0] difference = Swaps ? b - a : a - b;

  assign Y = difference[Width] != Inverts;
endmodule

// Two bits to a LUT. A tree of LUTs is a third larger, and its wires are slower than the chain.
(* techmap_celltype = "$eq" *)
module equal_map (A, B, Y);
  parameter A_SIGNED = 0, B_SIGNED = 0, A_WIDTH = 1, B_WIDTH = 1, Y_WIDTH = 1;
  parameter _TECHMAP_CONSTMSK_A_ = 0, _TECHMAP_CONSTMSK_B_ = 0;

  input [A_WIDTH-1:0] A;
  input [B_WIDTH-1:0] B;
  output [Y_WIDTH-1:0] Y;

  localparam Cells = A_WIDTH / 4;
  localparam PairsEqual = 16'h9009;

  wire _TECHMAP_FAIL_ = A_WIDTH < 32 || A_WIDTH != B_WIDTH || A_WIDTH % 4
      || _TECHMAP_CONSTMSK_A_ || _TECHMAP_CONSTMSK_B_;
  wire [Cells:0] equal;
  genvar i;

  assign equal[0] = 1'b1;
  assign Y = equal[Cells];

  for (i = 0; i < Cells; i = i + 1) begin : gen_cell
    CCU2C #(.INIT0(PairsEqual), .INIT1(PairsEqual), .INJECT1_0("YES"), .INJECT1_1("YES")) u_cell (
        .CIN(equal[i]), .COUT(equal[i+1]),
        .A0(A[4*i]), .B0(B[4*i]), .C0(A[4*i+1]), .D0(B[4*i+1]),
        .A1(A[4*i+2]), .B1(B[4*i+2]), .C1(A[4*i+3]), .D1(B[4*i+3])
    );
  end
endmodule
