// SPDX-License-Identifier: MIT
// Divides {high_i, low_i} by divisor_i, a bit a tick. high_i must be less than the divisor.
module tally_divider (
    input logic clk_i,
    input logic clear_i,

    input logic        start_i,
    input logic [39:0] high_i,
    input logic [63:0] low_i,
    input logic [39:0] divisor_i,

    output logic [63:0] quotient_o,
    output logic        done_o       // 65 ticks after the start; the quotient then stays
);

  logic [39:0] remainder_q, divisor_q;
  logic [40:0] shifted;
  logic [41:0] difference;
  logic [5:0] bit_q;
  logic busy_q, fits, unused;

  assign shifted = {remainder_q, quotient_o[63]};
  assign difference = 42'(shifted) - 42'(divisor_q);
  assign fits = !difference[41];
  assign unused = difference[40];

  always_ff @(posedge clk_i) begin
    done_o <= busy_q && &bit_q && !clear_i;
    busy_q <= !clear_i && (start_i || busy_q && !(&bit_q));
    if (start_i) begin
      remainder_q <= high_i;
      quotient_o <= low_i;
      divisor_q <= divisor_i;
      bit_q <= '0;
    end else if (busy_q) begin
      remainder_q <= fits ? difference[39:0] : shifted[39:0];
      quotient_o <= {quotient_o[62:0], fits};
      bit_q <= bit_q + 1'b1;
    end
  end

endmodule
