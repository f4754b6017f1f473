// SPDX-License-Identifier: MIT
// Pulses at evenly spaced positions, two ticks behind the position. From the first on it counts
// the steps to the next edge. A step back adds one, so dither never repeats a pulse.
module tally_train #(
    parameter int Slot = 0,
    parameter int Offset = 0
) (
    input  logic            clk_i,
    input  logic            rst_i,
    input  tally_pkg::bus_t bus_i,
    output logic [63:0]     read_data_o,

    input logic [63:0] position_i,
    input logic        stepped_i,
    input logic        backward_i,

    output logic line_o,
    output logic armed_o,
    output logic done_o
);

  tally_regs_pkg::train_settings_t settings;
  tally_regs_pkg::train_control_t control;
  logic [39:0] steps_q;
  logic [31:0] left_q;
  logic enabled_q, arm_q, fresh_q, at_start_q, onward_q, back_q, started_q, due_q, last_q;
  logic reached, rises, ends;

  tally_train_regs #(.Slot(Slot), .Offset(Offset)) u_regs (
      .clk_i, .rst_i, .bus_i, .read_data_o,
      .settings_o(settings), .control_o(control), .status_i(left_q)
  );

  // A train that is armed on its start needs no step to begin.
  assign reached = armed_o && (started_q ? onward_q && due_q : at_start_q && (onward_q || fresh_q));
  assign rises = reached && (settings.brief || !line_o);
  assign ends = settings.brief ? rises && left_q == 1 : reached && line_o && last_q;

  always_ff @(posedge clk_i) begin
    enabled_q <= settings.enable;
    arm_q <= settings.enable && (control.arm || !enabled_q);
    fresh_q <= arm_q;
    at_start_q <= position_i == settings.start;
    onward_q <= stepped_i && backward_i == settings.backward;
    back_q <= stepped_i && backward_i != settings.backward;

    if (reached) begin
      started_q <= 1'b1;
      steps_q <= {8'd0, rises && !settings.brief ? settings.high_steps : settings.low_steps};
      due_q <= rises && !settings.brief ? settings.high_steps == 1 : settings.low_steps == 1;
    end else if (onward_q || back_q) begin
      steps_q <= steps_q + {{39{onward_q}}, 1'b1};
      due_q <= onward_q && steps_q == 2;
    end

    if (reached || settings.brief) line_o <= rises;
    if (rises && !settings.endless) begin
      left_q <= left_q - 1'b1;
      last_q <= left_q == 1;
    end
    done_o <= ends && !settings.endless;
    if (ends && !settings.endless) armed_o <= 1'b0;

    if (arm_q || !settings.enable) begin
      armed_o <= settings.enable;
      line_o <= 1'b0;
      done_o <= 1'b0;
      started_q <= 1'b0;
      left_q <= settings.pulses;
      last_q <= 1'b0;
    end
  end

endmodule
