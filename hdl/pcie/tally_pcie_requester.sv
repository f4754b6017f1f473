// SPDX-License-Identifier: MIT
// Sends packets as posted writes. A burst is answered only when the hard block has returned the
// sequence numbers of all its packets: from then on no completion or MSI can pass them.
module tally_pcie_requester (
    input logic clk_i,
    input logic rst_i,
    input logic bus_master_i,

    input  logic        packet_i,
    input  logic [63:3] address_i,
    input  logic [5:0]  words_i,
    input  logic        ends_burst_i,
    output logic        packet_taken_o,

    input  logic [127:0] pair_i,
    input  logic         pair_valid_i,
    output logic         pair_taken_o,

    output logic answer_o,
    output logic answer_failed_o,

    output logic [127:0] rq_tdata_o,
    output logic [3:0]   rq_tkeep_o,
    output logic [61:0]  rq_tuser_o,
    output logic         rq_tlast_o,
    output logic         rq_tvalid_o,
    input  logic         rq_tready_i,
    input  logic [5:0]   rq_seq_num_i,
    input  logic         rq_seq_num_valid_i
);

  localparam logic [3:0] Write = 4'd1;
  localparam logic [7:0] AllBytes = 8'hff;

  logic [15:0] ends_burst_q;
  logic [5:0] sent_q, settled_q, unsettled, words_left_q;
  logic body_q, dropping_q, barred_q, failed_q;
  logic advance, quiet, sends, drops, confirmed, abandoned, settles, closes;

  assign unsettled = sent_q - settled_q;
  assign advance = !rq_tvalid_o || rq_tready_i;
  assign quiet = !body_q && !rq_tvalid_o;
  assign sends = packet_i && !body_q && advance && !barred_q && !unsettled[4];
  assign drops = packet_i && quiet && barred_q && unsettled == 0;
  assign packet_taken_o = sends || drops;
  assign pair_taken_o = body_q && advance && pair_valid_i;

  // Without bus mastering a number may never come back, so its packet counts as failed.
  assign confirmed = unsettled != 0 && rq_seq_num_valid_i && rq_seq_num_i == settled_q;
  assign abandoned = unsettled != 0 && barred_q && quiet;
  assign settles = confirmed || abandoned;
  assign closes = drops ? ends_burst_i : settles && ends_burst_q[settled_q[3:0]];

  always_ff @(posedge clk_i) begin
    barred_q <= !bus_master_i || barred_q && (unsettled != 0 || !quiet);

    if (advance) begin
      rq_tvalid_o <= sends || pair_taken_o && !dropping_q;
      rq_tdata_o <= body_q ? pair_i : {49'd0, Write, 4'd0, words_i, 1'b0, address_i, 3'd0};
      rq_tkeep_o <= body_q && words_left_q == 1 ? 4'b0011 : 4'b1111;
      rq_tlast_o <= body_q && words_left_q <= 2;
    end
    if (packet_taken_o) {body_q, dropping_q, words_left_q} <= {1'b1, drops, words_i};
    if (pair_taken_o) {body_q, words_left_q} <= {words_left_q > 2, words_left_q - 6'd2};
    if (sends) begin
      rq_tuser_o <= {sent_q[5:4], 32'd0, sent_q[3:0], 16'd0, AllBytes};
      ends_burst_q[sent_q[3:0]] <= ends_burst_i;
      sent_q <= sent_q + 1'b1;
    end

    if (settles) settled_q <= settled_q + 1'b1;
    failed_q <= !closes && (failed_q || drops || abandoned && !confirmed);
    answer_o <= closes;
    answer_failed_o <= failed_q || !confirmed;

    if (rst_i) {rq_tvalid_o, body_q, failed_q, answer_o, sent_q, settled_q} <= '0;
  end

endmodule
