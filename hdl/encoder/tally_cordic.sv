// SPDX-License-Identifier: MIT
// The angle and length of a vector, one on every tick, 16 ticks later.
module tally_cordic (
    input logic clk_i,

    input logic               valid_i,
    input logic signed [20:0] x_i,      // the length must stay under 0.6 * 2^20
    input logic signed [20:0] y_i,

    output logic        valid_o,
    output logic [15:0] angle_o,   // in 2^-16 turns
    output logic [19:0] length_o   // times 1.6468
);

  localparam int Rounds = 15;
  // After these the length no longer changes.
  localparam int LongRounds = 8;
  localparam int AngleBits = 19;
  localparam real Turn = 6.283185307179586;

  logic [Rounds:0] valid_q;
  logic [(Rounds+1)*21-1:0] xs, ys;
  logic [(Rounds+1)*AngleBits-1:0] zs;
  logic unused;

  assign valid_o = valid_q[Rounds];
  assign angle_o = zs[(Rounds+1)*AngleBits-1-:16];
  assign length_o = xs[Rounds*21+:20];
  assign unused = ^{xs[Rounds*21+20], ys[Rounds*21+:21], zs[Rounds*AngleBits+:3]};

  // Into the right half-plane. The angle starts half a step up, so that dropping bits rounds it.
  always_ff @(posedge clk_i) begin
    valid_q <= {valid_q[Rounds-1:0], valid_i};
    if (valid_i) begin
      xs[20:0] <= x_i ^ {21{x_i[20]}};
      ys[20:0] <= y_i ^ {21{x_i[20]}};
      zs[AngleBits-1:0] <= {x_i[20], 18'd4};
    end
  end

  for (genvar i = 0; i < Rounds; i++) begin : gen_round
    localparam int Angle = $rtoi($atan(1.0 / (1 << i)) / Turn * (1 << AngleBits) + 0.5);
    // Each round halves what y can be.
    localparam int YBits = 21 - i;

    logic signed [20:0] x, y, x_part, y_part;
    logic signed [YBits-1:0] y_next;
    logic below;

    assign x = xs[i*21+:21];
    assign y = ys[i*21+:21];
    assign below = y[20];
    assign x_part = x >>> i;
    assign y_part = y >>> i;
    assign y_next = YBits'(y + (x_part ^ {21{!below}}) + 21'(!below));

    always_ff @(posedge clk_i) begin
      if (valid_q[i]) begin
        xs[(i+1)*21+:21] <= i < LongRounds ? x + (y_part ^ {21{below}}) : x;
        ys[(i+1)*21+:21] <= 21'(y_next);
        zs[(i+1)*AngleBits+:AngleBits] <=
            zs[i*AngleBits+:AngleBits] + AngleBits'(below ? -Angle : Angle);
      end
    end
  end

endmodule
