// SPDX-License-Identifier: MIT
// Says when an encoder is to be read: without pause, periodically, on a trigger or on command.
module tally_read_pacer (
    input logic clk_i,

    input logic        running_i,
    input logic        triggered_i,
    input logic [31:0] period_i,
    input logic        trigger_i,
    input logic        command_i,

    input  logic free_i,
    input  logic taken_i,
    output logic wanted_o,
    output logic overrun_o
);

  logic [31:0] left_q;
  logic due_q, pauseless_q, in_time;

  // A late frame would pass for one taken at its trigger, so there is none.
  assign in_time = triggered_i && trigger_i && free_i && !wanted_o;

  always_ff @(posedge clk_i) begin
    pauseless_q <= running_i && period_i == 0;
    // A shorter period does not wait for the end of a longer one.
    due_q <= running_i && !due_q && (left_q == 0 || left_q > period_i);
    left_q <= !running_i ? '0 : due_q ? period_i : left_q - 1'b1;

    wanted_o <= running_i
        && (command_i || in_time || !triggered_i && (due_q || pauseless_q) || wanted_o && !taken_i);
    overrun_o <= running_i && triggered_i && trigger_i && !in_time;
  end

endmodule
