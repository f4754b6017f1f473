// SPDX-License-Identifier: MIT
// The master for SSI, BiSS-C and EnDat. It decides which frame runs when, and judges it.
module tally_link #(
    parameter int Slot = 0,
    parameter int Offset = 0
) (
    input  logic            clk_i,
    input  logic            rst_i,
    input  tally_pkg::bus_t bus_i,
    output logic [63:0]     read_data_o,

    input  logic rx_i,
    output logic clock_o,
    output logic tx_o,
    output logic drive_o,

    input  logic running_i,   // positions are being read
    input  logic wanted_i,
    output logic taken_o,     // a frame for wanted_i begins
    output logic free_o,      // one would begin at once
    input  logic forget_i,    // the frame under way

    output logic              latch_o,
    output logic              done_o,
    output tally_pkg::frame_t frame_o,      // on done_o
    output logic              bad_word_o
);

  localparam logic [5:0] Position21 = 6'b000111, Position22 = 6'b111000;

  typedef enum logic [2:0] {Idle, Prepare, Start, Run, Gap, Await, Rest} state_e;

  tally_regs_pkg::link_settings_t settings, fixed_q;
  tally_regs_pkg::link_control_t control;
  tally_regs_pkg::link_status_t status;
  state_e state_q;
  logic [63:0] value;
  logic [25:0] wait_q;
  logic [23:0] word, word0_q, word1_q;
  logic [15:0] side_bits, side_bits_q;
  logic [5:0] command;
  logic [2:0] verdict_q;
  logic [1:0] extras_q, good_q;
  logic data, is_ssi, is_endat, line_is_idle, expired_q, begins, exchanges, over, latch;
  logic requested_q, probing_q, after_position_q, exchange_q, supplement_q, used_q, failed_q;
  logic for_host_q, faulty_q, second_q, prepared_q, sample, started, parsed, give_up, refused;
  logic aborted_q, asks, error, warning, bad_check, bad_stop, word_done, word_good;

  tally_link_regs #(.Slot(Slot), .Offset(Offset)) u_regs (
      .clk_i, .rst_i, .bus_i, .read_data_o,
      .settings_o(settings), .control_o(control), .status_i(status)
  );

  tally_synchronizer u_data (.clk_i, .pins_i(rx_i), .levels_o(data));

  tally_frame u_frame (
      .clk_i, .rst_i, .settings_i(fixed_q),
      .message_i({2'b00, command, control.code, control.content, control.block}),
      .exchange_i(exchange_q), .supplement_i(supplement_q), .has_block_i(control.has_block),
      .extras_i(extras_q), .start_i(state_q == Start), .give_up_i(give_up), .over_o(over),
      .latch_o(latch), .data_i(data), .clock_o, .data_o(tx_o), .drive_o,
      .sample_o(sample), .started_i(started), .done_i(parsed), .lag_o(status.lag)
  );

  tally_frame_parser u_parser (
      .clk_i, .clear_i(state_q == Prepare || rst_i), .settings_i(fixed_q), .reply_i(exchange_q),
      .extras_i(extras_q), .stops_i(!supplement_q), .sample_i(sample && !aborted_q), .bit_i(data),
      .started_o(started), .done_o(parsed), .value_o(value), .side_bits_o(side_bits),
      .error_o(error), .warning_o(warning),
      .bad_check_o(bad_check), .bad_stop_o(bad_stop),
      .word_o(word), .word_done_o(word_done), .word_good_o(word_good)
  );

  assign is_ssi = fixed_q.protocol == 2'(tally_regs_pkg::ProtocolSsi);
  assign is_endat = fixed_q.protocol == 2'(tally_regs_pkg::ProtocolEndat);
  assign line_is_idle = data != is_endat || is_ssi && !fixed_q.line_check;
  assign command =
      exchange_q || supplement_q ? control.command : fixed_q.endat22 ? Position22 : Position21;

  assign free_o = state_q == Idle && !exchanges;
  assign asks = requested_q && settings.protocol == 2'(tally_regs_pkg::ProtocolEndat);
  assign exchanges = asks && control.exchange && (after_position_q || !running_i);
  assign begins = state_q == Idle && (exchanges || wanted_i || probing_q)
      && settings.protocol != 2'(tally_regs_pkg::ProtocolNone);
  assign taken_o = begins && !exchanges && wanted_i;
  assign refused = state_q == Prepare && prepared_q && !line_is_idle;
  assign give_up = state_q == Run && expired_q && !started && !faulty_q;

  assign frame_o = {value, error, warning, verdict_q};
  assign latch_o = latch && used_q;
  assign bad_word_o = word_done && !word_good;
  assign status.busy = requested_q || probing_q || for_host_q;
  assign status.failed = failed_q;
  assign status.side_bits = side_bits_q;
  assign {status.word1, status.word0} = {word1_q, word0_q};
  assign {status.good1, status.good0} = good_q;

  always_ff @(posedge clk_i) begin
    wait_q <= wait_q - 1'b1;
    expired_q <= expired_q || wait_q == 0;
    prepared_q <= state_q == Prepare;

    case (state_q)
      Idle: begin
        fixed_q <= settings;
        exchange_q <= exchanges;
        supplement_q <= asks && !control.exchange;
        faulty_q <= 1'b0;
        if (begins) state_q <= Prepare;
      end
      Prepare: begin
        wait_q <= exchange_q ? {fixed_q.patience, 6'd0} : 26'(fixed_q.patience);
        expired_q <= 1'b0;
        if (prepared_q) state_q <= refused ? Run : Start;
      end
      Start: state_q <= Run;
      Run: begin
        if (over) begin
          wait_q <= 26'(fixed_q.gap);
          expired_q <= !is_ssi && !faulty_q;
          state_q <= Gap;
        end
      end
      Gap: begin
        if (expired_q) begin
          wait_q <= 26'(fixed_q.patience);
          expired_q <= is_ssi;
          state_q <= Await;
        end
      end
      // A line that stays busy shows as a fault when the next frame is due.
      Await: begin
        if (expired_q || line_is_idle) begin
          wait_q <= 26'(fixed_q.rest);
          expired_q <= fixed_q.rest == 0;
          state_q <= Rest;
        end
      end
      default: if (expired_q) state_q <= Idle;
    endcase

    aborted_q <= state_q == Run && (aborted_q || give_up);
    if (refused || give_up || parsed && (bad_check || bad_stop) || bad_word_o) faulty_q <= 1'b1;
    if (rst_i) state_q <= Idle;
  end

  always_ff @(posedge clk_i) begin
    done_o <= used_q && !forget_i && (refused || give_up || parsed);
    verdict_q <= {refused || parsed && bad_stop, give_up, parsed && bad_check};
    if (parsed && !exchange_q && !bad_check && !bad_stop) side_bits_q <= side_bits;

    second_q <= state_q != Idle && (second_q || word_done);
    if (word_done) begin
      if (second_q) {good_q[1], word1_q} <= {word_good, word};
      else {good_q[0], word0_q} <= {word_good, word};
    end

    if (begins) begin
      used_q <= taken_o;
      for_host_q <= exchanges || probing_q || asks && !control.exchange;
      after_position_q <= 1'b0;
      if (exchanges) good_q <= '0;
      else probing_q <= 1'b0;
    end
    if (state_q == Run && over) begin
      after_position_q <= !exchange_q && requested_q;
      for_host_q <= 1'b0;
      if (for_host_q) failed_q <= supplement_q ? !started || aborted_q : faulty_q;
      if (exchange_q || supplement_q) requested_q <= 1'b0;
      if ((exchange_q || supplement_q) && started && !aborted_q) extras_q <= control.extras;
      if (supplement_q) good_q <= '0;
    end
    if (control.send) requested_q <= 1'b1;
    if (control.probe) probing_q <= 1'b1;
    if (forget_i) used_q <= 1'b0;

    if (rst_i || state_q == Idle && settings.protocol != 2'(tally_regs_pkg::ProtocolEndat)) begin
      {requested_q, probing_q, for_host_q, after_position_q, extras_q} <= '0;
    end
    if (rst_i) {used_q, failed_q, good_q} <= '0;
  end

endmodule
