// SPDX-License-Identifier: MIT
// The load shares each bit's LUT with the subtraction, which halves the area.
module tally_countdown #(
    parameter int Width = 20
) (
    input  logic             clk_i,
    input  logic             load_i,
    input  logic [Width-1:0] value_i,
    output logic [Width-1:0] count_o
);

  localparam int Cells = (Width + 1) / 2;
  // With D high the LUT gives A ? C : !B. Its first four rows make the carry, which is !A.
  localparam logic [15:0] Table = 16'hb105;

  logic [Cells*2-1:0] value, count, next;
  logic [Cells:0] carry;

  assign value = (Cells * 2)'(value_i);
  assign count = (Cells * 2)'(count_o);
  assign carry[0] = 1'b0;

  for (genvar i = 0; i < Cells; i++) begin : gen_cell
    CCU2C #(.INIT0(Table), .INIT1(Table), .INJECT1_0("NO"), .INJECT1_1("NO")) u_cell (
        .CIN(carry[i]), .COUT(carry[i+1]),
        .A0(load_i), .B0(count[2*i]), .C0(value[2*i]), .D0(1'b1), .S0(next[2*i]),
        .A1(load_i), .B1(count[2*i+1]), .C1(value[2*i+1]), .D1(1'b1), .S1(next[2*i+1])
    );
  end

  always_ff @(posedge clk_i) count_o <= next[Width-1:0];

endmodule
