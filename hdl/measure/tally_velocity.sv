// SPDX-License-Identifier: MIT
// Distance over time, from a step to the first one that is far enough after it. Both ends are
// edges, so the result is as good at one step a second as at one a tick.
module tally_velocity #(
    parameter int Slot = 0,
    parameter int Offset = 0
) (
    input  logic            clk_i,
    input  logic            rst_i,
    input  tally_pkg::bus_t bus_i,
    output logic [63:0]     read_data_o,

    input  logic        step_i,
    input  logic        backward_i,
    output logic [63:0] travel_o,
    output logic [39:0] age_o
);

  tally_regs_pkg::velocity_settings_t settings;
  tally_regs_pkg::velocity_status_t status;
  logic [39:0] elapsed, ticks_q;
  logic [23:0] distance, distance_q, travelled_q;
  logic step_q, moves_q, backward_q, ripe_q, closes;

  tally_velocity_regs #(.Slot(Slot), .Offset(Offset)) u_regs (
      .clk_i, .rst_i, .bus_i, .read_data_o, .settings_o(settings), .status_i(status)
  );

  assign closes = step_q && ripe_q || rst_i;
  assign distance = distance_q + {{23{moves_q && backward_q}}, moves_q};

  tally_age u_age (.clk_i, .restart_i(step_q || rst_i), .age_o);
  tally_age u_elapsed (.clk_i, .restart_i(closes), .age_o(elapsed));

  assign status.ticks = ticks_q;
  assign status.distance = travelled_q;
  assign status.age = age_o;
  assign travel_o = {travelled_q, ticks_q};

  always_ff @(posedge clk_i) begin
    step_q <= step_i;
    backward_q <= backward_i;
    // A step that turns round crosses the same edge again, and covers no distance.
    moves_q <= step_i && backward_i == backward_q;

    ripe_q <= !closes && (ripe_q || elapsed[19:0] == settings.shortest);
    distance_q <= closes ? '0 : distance;
    if (closes) begin
      ticks_q <= elapsed;
      travelled_q <= rst_i ? '0 : distance;
    end
  end

endmodule
