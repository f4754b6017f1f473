// SPDX-License-Identifier: MIT
// The steps, and the record of how each ended. A step shows two ticks after its number.
module tally_step_table #(
    parameter int Slot = 0,
    parameter int Offset = 0
) (
    input  logic            clk_i,
    input  logic            rst_i,
    input  tally_pkg::bus_t bus_i,
    output logic [63:0]     read_data_o,

    input  logic [4:0]       index_i,
    output tally_pkg::step_t step_o,

    input logic         restart_i,  // the movement of index_i
    input logic         record_i,   // for the step that index_i was a tick ago
    input logic [202:0] ending_i    // target, position, time, errors
);

  localparam int StepBits = $bits(step_o);

  tally_regs_pkg::steps_settings_t settings;
  tally_regs_pkg::steps_control_t control;
  tally_regs_pkg::steps_status_t status;
  // The copy in use is never written, nor is a record once it is marked as ended.
  (* no_rw_check *) logic [StepBits-1:0] steps[64];
  (* no_rw_check *) logic [202:0] records[32];
  logic [StepBits-1:0] fetched_q;
  logic [202:0] fetched_record_q, record_q;
  logic [31:0] ended_q;
  logic [4:0] index_q;

  tally_steps_regs #(.Slot(Slot), .Offset(Offset)) u_regs (
      .clk_i, .rst_i, .bus_i, .read_data_o,
      .settings_o(settings), .control_o(control), .status_i(status)
  );

  assign {status.ended_target, status.ended_position, status.ended_time} = record_q[202:11];
  assign status.ended_errors = record_q[10:0];
  assign status.ended = ended_q[control.shown];

  always_ff @(posedge clk_i) begin
    if (control.store) begin
      steps[{control.store_copy, control.store_step}] <= {
        control.fast, control.relative, control.until_mode, control.levels, control.timeout,
        control.goal
      };
    end
    fetched_q <= steps[{settings.copies[index_i], index_i}];
    step_o <= fetched_q;

    index_q <= index_i;
    if (record_i) records[index_q] <= ending_i;
    fetched_record_q <= records[control.shown];
    record_q <= fetched_record_q;

    for (int i = 0; i < 32; i++) begin
      if (record_i && index_q == 5'(i)) ended_q[i] <= 1'b1;
      if (rst_i || restart_i && index_i[4:3] == 2'(i / 8)) ended_q[i] <= 1'b0;
    end
  end

endmodule
