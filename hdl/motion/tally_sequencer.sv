// SPDX-License-Identifier: MIT
// Walks through the steps of a movement. Each begins where the last was meant to end, or where its
// trigger came, so overshoot does not add up. From one step's end to the next one's go takes five
// ticks, during which the drive goes on as it was.
module tally_sequencer (
    input logic clk_i,
    input logic clear_i,
    input logic watches_i,

    input logic [7:0] start_i,
    input logic [1:0] movement_i,
    input logic       stop_i,
    input logic       acknowledge_i,

    output logic [4:0]       index_o,
    input  tally_pkg::step_t step_i,

    // These describe one instant, of which early_position_i tells a tick sooner.
    input logic signed [63:0] early_position_i,
    input logic [63:0]        position_i,
    input logic               valid_i,
    input logic               triggered_i,
    input logic [1:0]         free_i,        // backward, forward
    input logic [1:0]         within_i,      // likewise
    input logic               stop_input_i,
    input logic               safe_i,

    output logic signed [63:0] base_o,
    output logic signed [63:0] target_o,
    output logic [1:0]         came_o,
    input  logic               below_i,     // two ticks behind base_o
    input  logic               above_i,

    output logic go_o,
    output logic backward_o,
    output logic fast_o,
    input  logic drive_stopped_i,
    input  logic drive_backward_i,

    output logic        running_o,
    output logic [7:0]  left_o,
    output logic        keep_edges_o,
    output logic        started_o,
    output logic        stepped_o,      // these four tell of the tick before
    output logic        in_step_o,
    output logic        done_o,
    output logic [10:0] errors_o,
    output logic        failed_o
);

  typedef enum logic [2:0] {Idle, Choose, Fetch, Wait, Plan, Begin, Run, Finish} state_e;

  // A time-out counts from the end of the step before, and its comparison takes a tick.
  localparam logic [39:0] TicksAtRun = 40'd6;

  state_e state_q;
  logic signed [63:0] early_target_q;
  logic [39:0] elapsed_q;
  logic [10:0] errors;
  logic [2:0] next, settling_q;
  logic ahead_q, behind_q, at_or_above_q, at_or_below_q, expired_q, has_trigger_q, timed_q;
  logic seeks_q, known_q, first_q, aborted_q;
  logic in_step, travels, arrives, late, ends, watched, fails, unused;

  always_comb begin
    next = '0;
    for (int i = 7; i >= 0; i--) if (left_o[i]) next = 3'(i);
  end

  assign unused = ^step_i.levels;
  assign running_o = state_q != Idle;
  assign in_step = state_q == Run;
  assign travels = in_step && go_o;
  assign arrives = backward_o ? at_or_below_q : at_or_above_q;
  assign late = expired_q && timed_q;
  assign ends = in_step
      && (triggered_i || (go_o ? arrives && !seeks_q : !has_trigger_q && (expired_q || !timed_q)));
  assign keep_edges_o = ends || state_q == Fetch || state_q == Wait || state_q == Plan;
  assign watched = known_q && valid_i && settling_q == 0
      && (in_step || state_q == Idle || state_q == Finish);

  // The end of a step wins over whatever only that step minds.
  always_comb begin
    errors[tally_regs_pkg::MotionErrorBelow] = watched && below_i && !(travels && backward_o);
    errors[tally_regs_pkg::MotionErrorAbove] = watched && above_i && !(travels && !backward_o);
    errors[tally_regs_pkg::MotionErrorTimeout] = in_step && !ends && late;
    errors[tally_regs_pkg::MotionErrorLimitSwitch] = travels && !ends && !free_i[backward_o];
    errors[tally_regs_pkg::MotionErrorEndPosition] = travels && !ends && !within_i[backward_o];
    errors[tally_regs_pkg::MotionErrorNoTrigger] = travels && !ends && arrives;
    errors[tally_regs_pkg::MotionErrorReversed] =
        in_step && {behind_q, ahead_q} != {go_o && backward_o, go_o && !backward_o};
    errors[tally_regs_pkg::MotionErrorStopped] = stop_i;
    errors[tally_regs_pkg::MotionErrorStopInput] = running_o && stop_input_i;
    errors[tally_regs_pkg::MotionErrorSafe] = running_o && safe_i;
    errors[tally_regs_pkg::MotionErrorInvalid] = running_o && !valid_i;
  end

  assign fails = |errors && !failed_o;

  // The step is read anew on every tick, so an edit counts at once. What is used together is
  // delayed alike, so that no decision mixes the old step with the new.
  always_ff @(posedge clk_i) begin
    early_target_q <= step_i.goal + (step_i.relative ? base_o : '0);
    ahead_q <= step_i.relative ? $signed(step_i.goal) > 0 : $signed(step_i.goal) > base_o;
    behind_q <= step_i.relative ? step_i.goal[63] : $signed(step_i.goal) < base_o;
    at_or_above_q <= early_position_i >= early_target_q;
    at_or_below_q <= early_position_i <= early_target_q;
    {target_o, seeks_q} <= {early_target_q, has_trigger_q};
    has_trigger_q <= step_i.until_mode != 2'(tally_regs_pkg::UntilModeNone);
    timed_q <= step_i.timeout != 0;
    elapsed_q <= in_step ? elapsed_q + 1'b1 : TicksAtRun;
    expired_q <= in_step && elapsed_q >= step_i.timeout;
  end

  always_ff @(posedge clk_i) begin
    started_o <= state_q == Choose;
    stepped_o <= ends && !fails;
    in_step_o <= in_step;
    done_o <= state_q == Finish && drive_stopped_i && !fails;
    errors_o <= failed_o ? '0 : errors;
    settling_q <= settling_q >> 1;

    case (state_q)
      Idle: begin
        left_o <= failed_o ? '0 : start_i;
        first_q <= 1'b1;
        if (|start_i && !failed_o) state_q <= Choose;
      end
      Choose: begin
        index_o <= {movement_i, next};
        left_o  <= left_o & (left_o - 1'b1);
        state_q <= Fetch;
      end
      Fetch: state_q <= Wait;
      Wait: state_q <= Plan;
      Plan: begin
        first_q <= 1'b0;
        state_q <= Begin;
        // Unwatched, the axis may be anywhere by now.
        if (first_q && !watches_i && !step_i.relative) {base_o, state_q} <= {position_i, Plan};
      end
      Begin: begin
        {go_o, backward_o, fast_o} <= {ahead_q || behind_q, behind_q, step_i.fast};
        state_q <= Run;
      end
      Run: begin
        fast_o <= step_i.fast;
        if (ends && !fails) begin
          if (go_o) base_o <= triggered_i ? position_i : target_o;
          if (go_o) came_o <= {drive_backward_i, !drive_backward_i};
          settling_q <= '1;
          left_o <= left_o & (left_o - 1'b1);
          if (|left_o) {index_o[2:0], state_q} <= {next, Fetch};
          else {go_o, state_q} <= {1'b0, Finish};
        end
      end
      default: if (drive_stopped_i) state_q <= Idle;
    endcase

    if (fails) begin
      {failed_o, aborted_q, go_o} <= {1'b1, running_o, 1'b0};
      state_q <= Idle;
    end else if (acknowledge_i && failed_o) begin
      failed_o <= 1'b0;
      if (aborted_q || below_i || above_i) known_q <= 1'b0;
    end

    if (!known_q) begin
      {base_o, came_o, known_q} <= {position_i, 2'b00, valid_i};
      settling_q <= '1;
    end
    if (clear_i) begin
      {failed_o, known_q, go_o, errors_o, index_o} <= '0;
      state_q <= Idle;
    end
  end

endmodule
