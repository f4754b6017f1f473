// SPDX-License-Identifier: MIT
// The outputs of a two-speed drive. Whatever it is asked, it gets to a move only through that
// direction's set-up, leaves one only through its hold, and never moves where it may not.
module tally_drive #(
    parameter int Slot = 0,
    parameter int Offset = 0
) (
    input logic            clk_i,
    input logic            rst_i,
    input tally_pkg::bus_t bus_i,

    input logic       enable_i,
    input logic       go_i,
    input logic       backward_i,
    input logic       fast_i,
    input logic [1:0] may_i,       // backward, forward

    output logic [1:0] phase_o,
    output logic       backward_o,
    output logic [3:0] lines_o     // they change with phase_o
);

  localparam logic [1:0] Stop = 2'(tally_regs_pkg::DriveStateStop);
  localparam logic [1:0] Setup = 2'(tally_regs_pkg::DriveStateSetup);
  localparam logic [1:0] Move = 2'(tally_regs_pkg::DriveStateMove);
  localparam logic [1:0] Hold = 2'(tally_regs_pkg::DriveStateHold);

  tally_regs_pkg::drive_settings_t settings;
  logic [39:0] elapsed_q, length_q;
  logic [7:0] pattern;
  logic [1:0] phase, entered_q;
  logic wanted, onward, backward, elapsed, reached_q;

  tally_drive_regs #(.Slot(Slot), .Offset(Offset)) u_regs (
      .clk_i, .rst_i, .bus_i, .settings_o(settings)
  );

  assign wanted = go_i && may_i[backward_i];
  assign onward = wanted && backward_i == backward_o;
  assign backward = phase_o == Stop && wanted ? backward_i : backward_o;
  // The comparison needs two ticks to catch up with a new phase.
  assign elapsed = reached_q && entered_q == 0;

  always_comb begin
    case (phase_o)
      Stop: phase = wanted ? Setup : Stop;
      Setup: phase = !onward ? Hold : elapsed ? Move : Setup;
      Move: phase = onward ? Move : Hold;
      default: phase = elapsed ? Stop : Hold;
    endcase
    case (phase)
      Setup: pattern = backward ? settings.backward_setup : settings.forward_setup;
      Move: begin
        if (backward) pattern = fast_i ? settings.backward_fast : settings.backward_slow;
        else pattern = fast_i ? settings.forward_fast : settings.forward_slow;
      end
      default: pattern = settings.stop;
    endcase
  end

  always_ff @(posedge clk_i) begin
    phase_o <= phase;
    backward_o <= backward;
    lines_o <= enable_i ? (lines_o | pattern[3:0]) & ~pattern[7:4] : '0;

    entered_q <= {entered_q[0], phase != phase_o};
    elapsed_q <= entered_q[0] ? 40'd2 : elapsed_q + 1'b1;
    reached_q <= elapsed_q >= length_q;
    if (phase_o == Setup) begin
      length_q <= backward_o ? settings.backward_setup_ticks : settings.forward_setup_ticks;
    end else begin
      length_q <= backward_o ? settings.backward_hold_ticks : settings.forward_hold_ticks;
    end

    if (rst_i) {phase_o, backward_o} <= {Stop, 1'b0};
  end

endmodule
