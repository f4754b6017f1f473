// SPDX-License-Identifier: MIT
// Says which channels must be in their safe state: all after starvation or a stop, and those that
// software trips. Only an acknowledgement ends it.
module tally_watchdog #(
    parameter int Slot = 0,
    parameter int Signals = 200
) (
    input  logic            clk_i,
    input  logic            rst_i,
    input  tally_pkg::bus_t bus_i,
    output logic [63:0]     read_data_o,

    input logic [Signals-1:0] signals_i,
    input logic               io_short_i,

    output logic [23:0] safe_o,
    output logic        any_safe_o,
    output logic [31:0] events_o
);

  tally_regs_pkg::watchdog_settings_t settings;
  tally_regs_pkg::watchdog_control_t control;
  tally_regs_pkg::watchdog_status_t status;
  logic [63:0] own_data, flags_data;
  logic [35:0] left_q;
  logic [23:0] tripped_q;
  logic [4:0] raise_q;
  logic enabled_q, expired_q, starved_q, stopped_q, short_q, any_safe_q, fed, stop, io_short;
  logic [2:0] unused;

  assign read_data_o = own_data | flags_data;

  tally_watchdog_regs #(.Slot(Slot)) u_regs (
      .clk_i, .rst_i, .bus_i, .read_data_o(own_data),
      .settings_o(settings), .control_o(control), .status_i(status)
  );

  tally_input #(.Signals(Signals)) u_stop (
      .clk_i, .rst_i, .signals_i, .near_i(4'd0), .select_i(settings.input_stop),
      .filter_i(settings.filter), .level_o(stop), .edge_o(unused[0])
  );

  tally_synchronizer u_short (.clk_i, .pins_i(io_short_i), .levels_o(io_short));

  tally_flags #(.Slot(Slot), .Offset(tally_regs_pkg::WatchdogPartFlags)) u_flags (
      .clk_i, .rst_i, .bus_i, .read_data_o(flags_data), .raise_i(32'(raise_q)),
      .lasting_i(32'(status.causes)), .events_o, .alarm_o(unused[1]), .event_o(unused[2])
  );

  assign fed = !enabled_q || control.feed || control.acknowledge;
  // Both in the order of watchdog_flag, from the last to the first.
  assign status.causes = {short_q, 1'b0, |tripped_q, stopped_q, starved_q};
  assign status.stop_high = stop;
  assign status.safe = safe_o;

  always_ff @(posedge clk_i) begin
    raise_q <= {
      io_short && !short_q, any_safe_q && !any_safe_o, |(control.trip & ~tripped_q),
      stop && !stopped_q, expired_q && !starved_q
    };
    enabled_q <= settings.enable;
    left_q <= fed ? settings.timeout : left_q - 1'b1;
    expired_q <= !fed && left_q == 1;
    short_q <= io_short;

    starved_q <= expired_q || starved_q && !control.acknowledge;
    stopped_q <= stop || stopped_q && !control.acknowledge;
    tripped_q <= control.trip | (control.acknowledge && !stop ? '0 : tripped_q);
    safe_o <= starved_q || stopped_q ? '1 : tripped_q;
    any_safe_o <= starved_q || stopped_q || |tripped_q;
    any_safe_q <= any_safe_o;

    if (rst_i) {starved_q, stopped_q, tripped_q} <= '0;
  end

endmodule
