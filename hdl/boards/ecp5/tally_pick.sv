// SPDX-License-Identifier: MIT
// The slices' own multiplexers choose one of eight with four LUTs, where synthesis takes six.
module tally_pick #(
    parameter int Groups = 50
) (
    input  logic [Groups*4-1:0]       groups_i,
    input  logic [$clog2(Groups)-1:0] index_i,
    output logic [3:0]                group_o
);

  localparam int Eights = (Groups + 7) / 8;
  localparam logic [15:0] OneOfTwoIfD = 16'hca00;

  for (genvar b = 0; b < 4; b++) begin : gen_bit
    logic [Eights-1:0] of_eights;

    assign group_o[b] = |of_eights;

    for (genvar i = 0; i < Eights; i++) begin : gen_eight
      logic [7:0] inputs;
      logic [3:0] of_twos;
      logic [1:0] of_fours;

      for (genvar j = 0; j < 8; j++) begin : gen_input
        assign inputs[j] = groups_i[(i*8+j)%Groups*4+b];
      end

      // Kept, as a multiplexer cannot share its LUTs with another.
      for (genvar j = 0; j < 4; j++) begin : gen_two
        (* keep *) LUT4 #(.INIT(OneOfTwoIfD)) u_two (
            .A(inputs[2*j]), .B(inputs[2*j+1]), .C(index_i[0]), .D(index_i >> 3 == i),
            .Z(of_twos[j])
        );
      end

      PFUMX u_low (.BLUT(of_twos[0]), .ALUT(of_twos[1]), .C0(index_i[1]), .Z(of_fours[0]));
      PFUMX u_high (.BLUT(of_twos[2]), .ALUT(of_twos[3]), .C0(index_i[1]), .Z(of_fours[1]));
      L6MUX21 u_eight (.D0(of_fours[0]), .D1(of_fours[1]), .SD(index_i[2]), .Z(of_eights[i]));
    end
  end

endmodule
