// SPDX-License-Identifier: MIT
// Turns a counter's inputs and commands into what happens to its count, in one tick. While an
// index is in use it takes two, so that a backward index can get ahead of the step beside it.
module tally_count_control #(
    parameter int Signals = 200
) (
    input logic clk_i,
    input logic rst_i,

    input tally_regs_pkg::counter_settings_t settings_i,
    input tally_regs_pkg::counter_control_t  control_i,
    input logic [Signals-1:0]                signals_i,
    input logic [3:0]                        pins_i,

    output tally_pkg::count_ops_t ops_o,
    output logic                  latch_edge_o,  // the causes, on the tick of ops_o
    output logic                  sync_edge_o,
    output logic                  announce_o,
    output logic                  illegal_o,

    output logic step_o,      // whether or not the gate lets it count
    output logic backward_o,
    output logic a_o,
    output logic b_o,
    output logic open_o,
    output logic waiting_o,
    output logic latch_armed_o,
    output logic sync_armed_o
);

  localparam int A = 0, B = 1, Gate = 2, Latch = 3, Sync = 4, SyncGate = 5, Inputs = 6;
  localparam logic [1:0] Index = 2'(tally_regs_pkg::EdgesIndex);

  typedef struct packed {
    logic up;
    logic down;
    logic latch;
    logic sync;
    logic cancel;
    logic opens;
    logic illegal;
  } causes_t;

  causes_t now, early, late_q, due;
  logic [Inputs*10-1:0] selects;
  logic [Inputs-1:0] level, edges;
  logic step, step_backward, backward, illegal, counts, opens, cancel;
  logic latch, latch_early, sync, sync_early, delayed_q, index_q, starts_q, unused;

  assign unused = ^{settings_i, control_i};
  assign selects = {
    settings_i.input_sync_gate, settings_i.input_sync, settings_i.input_latch,
    settings_i.input_gate, settings_i.input_b, settings_i.input_a
  };

  for (genvar i = 0; i < Inputs; i++) begin : gen_input
    tally_input #(.Signals(Signals)) u_input (
        .clk_i, .rst_i, .signals_i, .near_i(pins_i), .select_i(selects[i*10+:10]),
        .filter_i(i == A ? settings_i.filter_a :
                  i == B ? settings_i.filter_b : settings_i.filter_control),
        .level_o(level[i]), .edge_o(edges[i])
    );
  end

  assign a_o = level[A];
  assign b_o = level[B];
  assign backward = step ? step_backward : backward_o;
  assign counts = step && open_o && (!waiting_o || latch && latch_early);

  tally_step_decoder u_decoder (
      .function_i(settings_i.count_function), .edges_i(settings_i.count_edges),
      .a_i(level[A]), .b_i(level[B]), .a_edge_i(edges[A]), .b_edge_i(edges[B]),
      .step_o(step), .backward_o(step_backward), .illegal_o(illegal)
  );

  tally_gate u_gate (
      .clk_i, .enable_i(settings_i.enable), .software_i(settings_i.software_gate),
      .use_hardware_i(settings_i.use_gate), .either_i(settings_i.either_gate),
      .cancels_i(settings_i.gate_cancels), .level_i(level[Gate]), .edge_i(edges[Gate]),
      .open_o, .opens_o(opens), .reload_o(cancel)
  );

  tally_trigger u_latch (
      .clk_i, .enable_i(settings_i.latch_enable), .edges_i(settings_i.latch_edges),
      .once_i(settings_i.latch_once), .arm_i(control_i.arm_latch),
      .allowed_i(open_o || !settings_i.latch_gated),
      .level_i(level[Latch]), .edge_i(edges[Latch]), .step_i(step), .backward_i(backward),
      .armed_o(latch_armed_o), .fire_o(latch), .before_step_o(latch_early)
  );

  tally_trigger u_sync (
      .clk_i, .enable_i(settings_i.sync_enable), .edges_i(settings_i.sync_edges),
      .once_i(settings_i.sync_once), .arm_i(control_i.arm_sync),
      .allowed_i(open_o && (level[SyncGate] ^ edges[SyncGate])),
      .level_i(level[Sync]), .edge_i(edges[Sync]), .step_i(step), .backward_i(backward),
      .armed_o(sync_armed_o), .fire_o(sync), .before_step_o(sync_early)
  );

  always_comb begin
    now.up = counts && !step_backward;
    now.down = counts && step_backward;
    now.latch = latch && !latch_early;
    now.sync = sync && !sync_early;
    now.cancel = cancel;
    now.opens = opens;
    now.illegal = illegal && settings_i.check_transitions;
    early = '0;
    early.latch = latch && latch_early;
    early.sync = sync && sync_early;
    due = (delayed_q ? late_q : now) | early;
  end

  always_ff @(posedge clk_i) begin
    index_q <= settings_i.latch_enable && settings_i.latch_edges == Index
        || settings_i.sync_enable && settings_i.sync_edges == Index;
    // The delay ends only on a tick without an edge, so that no step is lost.
    delayed_q <= index_q || delayed_q && (|edges || opens);
    late_q <= delayed_q ? now : '0;

    ops_o.up <= due.up;
    ops_o.down <= due.down;
    ops_o.latch <= due.latch || control_i.latch;
    ops_o.reload <= due.sync || due.cancel || due.latch && settings_i.latch_reloads
        || control_i.reload;
    ops_o.load <= control_i.load;
    ops_o.restart <= due.opens;
    latch_edge_o <= due.latch;
    sync_edge_o <= due.sync;
    illegal_o <= due.illegal;
    announce_o <= control_i.announce;

    step_o <= step;
    backward_o <= backward && !rst_i;
    starts_q <= settings_i.latch_starts;
    waiting_o <= settings_i.latch_starts && !latch && (waiting_o || !starts_q || control_i.arm_latch);
  end

endmodule
