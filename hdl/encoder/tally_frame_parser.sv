// SPDX-License-Identifier: MIT
// Takes an answer apart, a bit at a time. Every protocol's frame is the same row of fields, some
// of them empty. An empty field costs a tick, and bits come at least 8 ticks apart.
module tally_frame_parser (
    input logic clk_i,
    input logic clear_i,

    input tally_regs_pkg::link_settings_t settings_i,
    input logic                           reply_i,   // to an exchange: one word and no position
    input logic [1:0]                     extras_i,  // words after the position
    input logic                           stops_i,   // the line's level after the frame is checked

    input logic sample_i,
    input logic bit_i,

    output logic        started_o,
    output logic        done_o,
    output logic [63:0] value_o,
    output logic [15:0] side_bits_o,
    output logic        error_o,
    output logic        warning_o,
    output logic        bad_check_o,
    output logic        bad_stop_o,

    output logic [23:0] word_o,
    output logic        word_done_o,
    output logic        word_good_o
);

  typedef enum logic [3:0] {
    Hunt, Control, Alarms, Leading, Position, Trailing, Status, Check,
    Spacer, Word, WordCheck, Stop, Done
  } field_e;

  // Parity is a CRC of one bit. All are kept left-aligned, and sent inverted.
  localparam logic [5:0] EndatTaps = 6'b010110, BissTaps = 6'b000011, ParityTaps = 6'b100000;

  field_e field_q, next;
  logic [6:0] left_q, length;
  logic [5:0] crc_q, taps, preset, place_q;
  logic [1:0] extras_q;
  logic is_ssi, is_biss, is_endat, has_parity, empty_q, low_seen_q, previous_q, plain, mismatch_q;
  logic unused;

  assign is_ssi = settings_i.protocol == 2'(tally_regs_pkg::ProtocolSsi);
  assign is_biss = settings_i.protocol == 2'(tally_regs_pkg::ProtocolBiss);
  assign is_endat = settings_i.protocol == 2'(tally_regs_pkg::ProtocolEndat);
  assign has_parity = settings_i.parity != 2'(tally_regs_pkg::ParityNone);
  assign unused = ^settings_i;

  assign taps = is_endat ? EndatTaps : is_biss ? BissTaps : ParityTaps;
  assign preset = is_endat ? 6'b111110 :
      {is_ssi && settings_i.parity == 2'(tally_regs_pkg::ParityEven), 5'd0};
  assign plain = bit_i ^ (settings_i.gray && previous_q);
  assign started_o = field_q != Hunt;

  always_comb begin
    case (field_q)
      Hunt: next = reply_i ? Word : Control;
      Control: next = Alarms;
      Alarms: next = Leading;
      Leading: next = Position;
      Position: next = Trailing;
      Trailing: next = Status;
      Status: next = Check;
      Check, WordCheck: next = extras_q != 0 ? Spacer : Stop;
      Spacer: next = Word;
      Word: next = WordCheck;
      default: next = Done;
    endcase
    case (next)
      Control: length = 7'(is_biss);
      Alarms: length = !is_endat ? 7'd0 : settings_i.endat22 ? 7'd2 : 7'd1;
      Leading: length = 7'(settings_i.leading);
      Position: length = settings_i.bits;
      Trailing: length = 7'(settings_i.trailing);
      Status: length = is_biss ? 7'd2 : 7'd0;
      Check: length = is_endat ? 7'd5 : is_biss ? 7'd6 : 7'(has_parity);
      Word: length = 7'd24;
      WordCheck: length = 7'd5;
      default: length = 7'd1;
    endcase
  end

  always_ff @(posedge clk_i) begin
    done_o <= empty_q && field_q == Stop;
    word_done_o <= empty_q && field_q == WordCheck;

    if (empty_q) begin
      field_q <= next;
      left_q  <= length;
      empty_q <= length == 0;
      if (field_q == Check) bad_check_o <= mismatch_q;
      if (field_q == WordCheck) word_good_o <= !mismatch_q;
      if (field_q == Spacer) {crc_q, mismatch_q, extras_q} <= {preset, 1'b0, extras_q - 1'b1};
    end else if (sample_i && field_q == Hunt) begin
      // The line floats high while it turns round.
      low_seen_q <= low_seen_q || !bit_i;
      empty_q <= low_seen_q && bit_i;
    end else if (sample_i && field_q != Done) begin
      left_q  <= left_q - 1'b1;
      empty_q <= left_q == 1;
      if (field_q != Control) crc_q <= crc_q << 1 ^ (crc_q[5] != bit_i ? taps : '0);

      case (field_q)
        // EnDat 2.2's second error bit is active low, as both of BiSS's status bits are.
        Alarms: if (bit_i != (settings_i.endat22 && left_q[0])) error_o <= 1'b1;
        Status: {error_o, warning_o} <= {warning_o, !bit_i};
        Leading, Trailing: side_bits_o <= {side_bits_o[14:0], bit_i};
        Position: begin
          for (int i = 0; i < 64; i++) if (place_q == 6'(i)) value_o[i] <= plain;
          place_q <= is_endat ? place_q + 1'b1 : place_q - 1'b1;
          previous_q <= plain;
        end
        Check, WordCheck: begin
          crc_q <= crc_q << 1;
          if (bit_i == crc_q[5]) mismatch_q <= 1'b1;
        end
        Word: word_o <= {word_o[22:0], bit_i};
        // Before a supplement, this bit only lets the encoder finish its last one and let go.
        Stop: bad_stop_o <= stops_i && bit_i != is_endat && (!is_ssi || settings_i.line_check);
        default: ;
      endcase
    end

    if (clear_i) begin
      field_q <= Hunt;
      // SSI has no start bit.
      empty_q <= is_ssi;
      crc_q <= preset;
      place_q <= is_endat ? '0 : 6'(settings_i.bits - 1'b1);
      extras_q <= reply_i ? '0 : extras_i;
      {value_o, side_bits_o, low_seen_q, previous_q, mismatch_q} <= '0;
      {error_o, warning_o, bad_check_o, bad_stop_o, done_o, word_done_o} <= '0;
    end
  end

endmodule
