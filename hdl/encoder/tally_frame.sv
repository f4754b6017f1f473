// SPDX-License-Identifier: MIT
// Runs one frame on the wire. It gives exactly the clocks that the answer has bits for, and so
// stops while the last bits are still in the cable.
module tally_frame (
    input logic clk_i,
    input logic rst_i,

    // These are steady from two ticks before start_i until the frame is over.
    input tally_regs_pkg::link_settings_t settings_i,
    input logic [39:0]                    message_i,     // mode command, code, content, block
    input logic                           exchange_i,
    input logic                           supplement_i,
    input logic                           has_block_i,
    input logic [1:0]                     extras_i,

    input  logic start_i,
    input  logic give_up_i,   // only before started_i
    output logic over_o,
    output logic latch_o,     // the pin has the edge at which the encoder takes its position

    input  logic data_i,      // synchronised
    output logic clock_o,
    output logic data_o,
    output logic drive_o,

    // To and from the parser.
    output logic        sample_o,
    input  logic        started_i,
    input  logic        done_i,
    output logic [13:0] lag_o
);

  localparam int ReplyBits = 29;
  localparam int ExtraBits = 30;
  // Seven zeros, and a start bit.
  localparam logic [7:0] SupplementHead = 8'h01;

  logic [39:0] message;
  logic [13:0] since_q;
  logic signed [10:0] owed_q;
  logic [7:0] total_q;
  logic [5:0] rises_q, sent_q, last_q;
  logic is_ssi, is_biss, is_endat, fall, rise, stopped, at_last_q, opens, listen, next_bit_q;
  logic listening_q, awaits_ack_q, started_q, counted_q, paid_q, appending_q, ended_q, aborted_q;
  logic data_q, sending_q, unused;

  assign is_ssi = settings_i.protocol == 2'(tally_regs_pkg::ProtocolSsi);
  assign is_biss = settings_i.protocol == 2'(tally_regs_pkg::ProtocolBiss);
  assign is_endat = settings_i.protocol == 2'(tally_regs_pkg::ProtocolEndat);
  assign unused = ^settings_i;

  assign message = {appending_q ? SupplementHead : message_i[39:32], message_i[31:0]};
  // The rising edge from which the encoder drives the line.
  assign opens = rise && at_last_q && !appending_q;
  assign listen = is_biss ? awaits_ack_q && !data_i : opens;
  assign over_o = stopped && !listening_q && !start_i;

  tally_link_clock u_clock (
      .clk_i, .rst_i, .low_i(settings_i.low), .high_i(settings_i.high),
      .first_low_i(settings_i.first_low), .delay_i(settings_i.delay),
      .begin_i(start_i), .run_i(!ended_q && !aborted_q), .park_i(appending_q && listening_q),
      .fall_o(fall), .rise_o(rise), .stopped_o(stopped), .pin_o(clock_o),
      .listen_i(listen), .listening_i(listening_q), .sample_o
  );

  // What the master sends.
  always_ff @(posedge clk_i) begin
    sent_q <= appending_q ? (has_block_i ? 6'd40 : 6'd32) : exchange_i ? 6'd32 : 6'd8;
    last_q <= is_endat ? sent_q + 1'b1 : 6'(is_biss);
    at_last_q <= rises_q == last_q;
    next_bit_q <= message[6'd39-rises_q];
    sending_q <= is_endat && rises_q < sent_q && (appending_q ? !listening_q : rises_q != 0);

    if (rise && !(&rises_q)) rises_q <= rises_q + 1'b1;
    // The supplement's first bit waits, with the clock low, until the cable is clear.
    if (fall || appending_q && !clock_o && rises_q == 0) begin
      data_o  <= next_bit_q && sending_q;
      drive_o <= sending_q;
    end

    if (paid_q && supplement_i && !appending_q) {appending_q, rises_q} <= {1'b1, 6'd0};
    if (appending_q ? rise && at_last_q : paid_q && !supplement_i) ended_q <= 1'b1;
    if (give_up_i) aborted_q <= 1'b1;
    if (stopped) {rises_q, appending_q, ended_q, aborted_q, sending_q, data_o, drive_o} <= '0;

    latch_o <= is_biss ? rise && rises_q == 0 : start_i;
  end

  // What it is owed: the clocks yet to give, less those whose bits are on their way.
  always_ff @(posedge clk_i) begin
    total_q <= (exchange_i ? 8'(ReplyBits) : settings_i.length + 8'(extras_i * ExtraBits))
        + 8'(!supplement_i);
    started_q <= started_i && listening_q;
    counted_q <= started_q;
    owed_q <= owed_q + (started_q && !counted_q ? 11'(total_q) : 11'(sample_o && !started_i))
        - 11'(opens || rise && listening_q);
    paid_q <= counted_q && owed_q <= 0;

    if (opens) {listening_q, awaits_ack_q} <= {1'b1, is_biss};
    if (listen) awaits_ack_q <= 1'b0;
    if (done_i || aborted_q || rst_i) {listening_q, awaits_ack_q} <= '0;
    if (start_i) owed_q <= '0;
  end

  always_ff @(posedge clk_i) begin
    data_q <= data_i;
    since_q <= (is_biss ? opens : rise) ? 14'd1 : since_q + 14'(!(&since_q));
    if (is_biss ? listen : listening_q && !started_i && data_i && !data_q) lag_o <= since_q;
    if (rst_i || is_ssi) lag_o <= '0;
  end

endmodule
