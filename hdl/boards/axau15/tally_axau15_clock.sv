// SPDX-License-Identifier: MIT
// 125 MHz from the board's own oscillator. The host's clock may be spread, so it cannot keep time.
module tally_axau15_clock (
    input  logic clk200_p_i,
    input  logic clk200_n_i,
    output logic clk_o,
    output logic locked_o
);

  logic clk200, feedback, unbuffered;

  IBUFDS u_input (.I(clk200_p_i), .IB(clk200_n_i), .O(clk200));

  MMCME4_BASE #(.CLKIN1_PERIOD(5.0), .CLKFBOUT_MULT_F(5.0), .CLKOUT0_DIVIDE_F(8.0)) u_mmcm (
      .CLKIN1(clk200), .CLKFBIN(feedback), .CLKFBOUT(feedback), .CLKOUT0(unbuffered),
      .LOCKED(locked_o), .PWRDWN(1'b0), .RST(1'b0)
  );

  BUFG u_buffer (.I(unbuffered), .O(clk_o));

endmodule
