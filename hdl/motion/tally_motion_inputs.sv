// SPDX-License-Identifier: MIT
// A sequencer's inputs, and the conditions on them. From a pin these take 7 ticks, as a position
// does to its comparisons.
module tally_motion_inputs #(
    parameter int Slot = 0,
    parameter int Offset = 0,
    parameter int Signals = 200
) (
    input logic            clk_i,
    input logic            rst_i,
    input tally_pkg::bus_t bus_i,

    input logic [Signals-1:0] signals_i,
    input logic [15:0]        until_i,
    input logic [1:0]         until_mode_i,
    input logic               keep_edges_i,  // between two steps, for the later one

    output logic [7:0] levels_o,
    output logic       triggered_o,
    output logic [1:0] free_o,       // of limit switches: backward, forward
    output logic       stop_o
);

  tally_regs_pkg::motion_inputs_settings_t settings;
  logic [79:0] selects;
  logic [15:0] levels, edges_q;
  logic [7:0] filtered, changes, changed_q;
  logic all_hold;

  tally_motion_inputs_regs #(.Slot(Slot), .Offset(Offset)) u_regs (
      .clk_i, .rst_i, .bus_i, .settings_o(settings)
  );

  assign selects = {
    settings.input7, settings.input6, settings.input5, settings.input4,
    settings.input3, settings.input2, settings.input1, settings.input0
  };

  for (genvar i = 0; i < 8; i++) begin : gen_input
    tally_input #(.Signals(Signals)) u_input (
        .clk_i, .rst_i, .signals_i, .near_i(4'd0), .select_i(selects[i*10+:10]),
        .filter_i(settings.filter), .level_o(filtered[i]), .edge_o(changes[i])
    );
  end

  assign levels = {~levels_o, levels_o};
  assign all_hold = (until_i & ~levels) == 0;

  always_ff @(posedge clk_i) begin
    changed_q <= changes;
    levels_o <= filtered;
    edges_q <= {changed_q & ~filtered, changed_q & filtered} | (keep_edges_i ? edges_q : '0);

    case (until_mode_i)
      2'(tally_regs_pkg::UntilModeEdge): triggered_o <= |(until_i & edges_q);
      2'(tally_regs_pkg::UntilModeAllHold): triggered_o <= all_hold;
      2'(tally_regs_pkg::UntilModeNotAll): triggered_o <= !all_hold;
      default: triggered_o <= 1'b0;
    endcase
    free_o <= {(settings.backward_needs & ~levels) == 0, (settings.forward_needs & ~levels) == 0};
    stop_o <= |(settings.stop & levels);
  end

endmodule
