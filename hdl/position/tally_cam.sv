// SPDX-License-Identifier: MIT
// A switching output for a position that moves in leaps, a tick behind the comparison.
module tally_cam #(
    parameter int Slot = 0,
    parameter int Offset = 0
) (
    input logic            clk_i,
    input logic            rst_i,
    input tally_pkg::bus_t bus_i,

    input  tally_pkg::comparison_t comparison_i,
    input  logic                   known_i,
    output logic                   line_o
);

  // The mode is a tick late, as the comparison with new values is.
  tally_regs_pkg::cam_settings_t settings, mode_q;
  logic [3:0] row;
  logic looks, unused;

  tally_cam_regs #(.Slot(Slot), .Offset(Offset)) u_regs (
      .clk_i, .rst_i, .bus_i, .settings_o(settings)
  );

  assign row = {comparison_i.at[1], comparison_i.under[1], comparison_i.at[0], comparison_i.under[0]};
  assign looks = mode_q.steady
      || comparison_i.stepped && (comparison_i.backward ? mode_q.on_backward : mode_q.on_forward);
  assign unused = ^{comparison_i.jumped, comparison_i.under_margin};

  always_ff @(posedge clk_i) begin
    mode_q <= settings;
    if (looks) line_o <= comparison_i.backward ? mode_q.backward[row] : mode_q.forward[row];
    if (!known_i || settings.epoch != mode_q.epoch && !settings.steady) line_o <= 1'b0;
  end

endmodule
