// SPDX-License-Identifier: MIT
// Tells, one tick later, how a position stands against the compare values and zero.
module tally_compare #(
    parameter int Slot = 0,
    parameter int Offset = 0,
    // A step may be of any length, and jumped_i then says that it wrapped round.
    parameter bit Leaps = 0
) (
    input logic            clk_i,
    input logic            rst_i,
    input tally_pkg::bus_t bus_i,

    input logic [63:0] position_i,
    input logic        stepped_i,
    input logic        backward_i,
    input logic        jumped_i,

    output tally_pkg::comparison_t comparison_o,
    output logic                   at_zero_o,
    output logic [1:0]             hit_o,      // two ticks behind the position
    output logic                   zero_hit_o
);

  tally_regs_pkg::compare_settings_t settings;
  logic signed [63:0] position;
  logic [1:0] enabled_q, over, was_under_q, was_over_q, reached;

  tally_compare_regs #(.Slot(Slot), .Offset(Offset)) u_regs (
      .clk_i, .rst_i, .bus_i, .settings_o(settings)
  );

  assign position = position_i;
  assign over = ~(comparison_o.at | comparison_o.under);

  always_comb begin
    if (!Leaps) reached = comparison_o.at;
    else if (!comparison_o.jumped) reached = was_under_q & ~comparison_o.under | was_over_q & ~over;
    else if (comparison_o.backward) reached = was_over_q | ~over;
    else reached = was_under_q | ~comparison_o.under;
  end

  always_ff @(posedge clk_i) begin
    comparison_o.stepped <= stepped_i;
    comparison_o.backward <= backward_i;
    comparison_o.jumped <= jumped_i;
    comparison_o.at <= {position_i == settings.compare1, position_i == settings.compare0};
    comparison_o.under <= {
      position < $signed(settings.compare1), position < $signed(settings.compare0)
    };
    comparison_o.under_margin <= {
      position < $signed(settings.margin1), position < $signed(settings.margin0)
    };
    at_zero_o <= position_i == 0;
    enabled_q <= {settings.enable1, settings.enable0};

    {was_under_q, was_over_q} <= {comparison_o.under, over};
    hit_o <= comparison_o.stepped ? reached & enabled_q : '0;
    zero_hit_o <= comparison_o.stepped && at_zero_o;
  end

endmodule
