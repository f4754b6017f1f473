// SPDX-License-Identifier: MIT
// Five ticks after a time-out runs out unfed, every channel is told to be safe and a pin shows its
// reaction. That lasts until an acknowledgement, whatever else is written.
module watchdog_proof (
    input logic            clk_i,
    input tally_pkg::bus_t bus_i,
    input logic [7:0]      signals_i,
    input logic [3:0]      near_i,
    input logic            io_short_i
);

  (* hierconn *) tally_regs_pkg::watchdog_settings_t \u_watchdog.settings ;
  (* hierconn *) tally_regs_pkg::watchdog_control_t \u_watchdog.control ;
  (* hierconn *) tally_regs_pkg::pin_settings_t \u_pin.settings ;
  (* hierconn *) logic [35:0] \u_watchdog.left_q ;

  tally_regs_pkg::watchdog_settings_t settings;
  tally_regs_pkg::watchdog_control_t control;
  tally_regs_pkg::pin_settings_t pin_settings;
  logic [35:0] timeout_q, waited_q;
  logic [23:0] safe;
  logic [4:0] starved_q = '0;
  logic [2:0] reaction_q, reaction_before_q;
  logic counting_q = 1'b0, rst, enabled_q, fed, runs_out, pin, drive, pin_q, drive_q;

  power_on u_power (.clk_i, .rst_o(rst));

  tally_watchdog #(.Signals(8)) u_watchdog (
      .clk_i, .rst_i(rst), .bus_i, .signals_i, .io_short_i, .safe_o(safe)
  );

  tally_pin #(.Slot(1), .Signals(8)) u_pin (
      .clk_i, .rst_i(rst), .bus_i, .signals_i, .near_i, .safe_i(safe[0]), .pin_o(pin),
      .drive_o(drive)
  );

  assign settings = \u_watchdog.settings ;
  assign control = \u_watchdog.control ;
  assign pin_settings = \u_pin.settings ;
  assign fed = !enabled_q || control.feed || control.acknowledge;
  assign runs_out = counting_q && !fed && waited_q == timeout_q;

  always_ff @(posedge clk_i) begin
    enabled_q <= settings.enable;
    waited_q <= fed ? 36'd1 : waited_q + 1'b1;
    if (fed) timeout_q <= settings.timeout;
    counting_q <= !rst && (fed ? settings.timeout >= 2 : counting_q && !runs_out);
    starved_q <= rst || control.acknowledge ? '0 : {starved_q[3:0], starved_q[0] || runs_out};
    {reaction_before_q, reaction_q} <= {reaction_q, pin_settings.reaction};
    {pin_q, drive_q} <= {pin, drive};

    if (&starved_q && !rst) begin
      all_are_safe: assert (&safe);
      case (reaction_before_q)
        3'(tally_regs_pkg::ReactionRelease): released: assert (!pin && !drive);
        3'(tally_regs_pkg::ReactionLow): low: assert (!pin);
        3'(tally_regs_pkg::ReactionHigh): high: assert (pin);
        3'(tally_regs_pkg::ReactionHold): held: assert (pin == pin_q && drive == drive_q);
        default: ;
      endcase
      driven_pin_is_released: cover (pin_q && drive_q && !drive);
      is_acknowledged: cover (control.acknowledge);
    end

    // For the induction.
    if (counting_q) begin
      assert (waited_q != 0 && waited_q <= timeout_q);
      assert (\u_watchdog.left_q == timeout_q - waited_q + 1'b1);
    end
  end

endmodule
