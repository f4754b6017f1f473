// SPDX-License-Identifier: MIT
// The card's write master keeps the protocol, given offers such as ring_proof shows.
module axi_writer_proof (
    input logic              clk_i,
    input tally_pkg::burst_t burst0_i, burst1_i,
    input logic [1:0]        offer_i, data_valid_i, bresp_i,
    input logic [127:0]      data_i,
    input logic              awready_i, wready_i, bvalid_i
);

  (* hierconn *) logic [7:0] \u_writes.beats_q , \u_writes.lengths_q[0] , \u_writes.lengths_q[1] ;
  (* hierconn *) logic [5:0] \u_writer.words_left_q ;
  (* hierconn *) logic [4:0] \u_writes.unanswered_q , \u_writer.u_unanswered.stored_q ;
  (* hierconn *) logic [1:0] \u_writes.addresses_q ;
  (* hierconn *) logic \u_writer.sending_q , \u_writer.u_unanswered.fetched_valid_q ;
  (* hierconn *) logic \u_writer.u_unanswered.empty_q , \u_writes.early_q ;

  logic [63:0] awaddr, wdata;
  logic [7:0] awlen, wstrb;
  logic [8:0] begun;
  logic [4:0] stored;
  logic [1:0] accept, waiting_q, done, addresses, unfinished;
  logic rst, awvalid, wlast, wvalid, bready;

  power_on u_power (.clk_i, .rst_o(rst));

  tally_axi_writer u_writer (
      .clk_i, .rst_i(rst), .burst0_i, .burst1_i, .offer_i, .accept_o(accept), .data_i,
      .data_valid_i, .done_o(done), .m_axi_awaddr_o(awaddr), .m_axi_awlen_o(awlen),
      .m_axi_awvalid_o(awvalid), .m_axi_awready_i(awready_i), .m_axi_wdata_o(wdata),
      .m_axi_wstrb_o(wstrb), .m_axi_wlast_o(wlast), .m_axi_wvalid_o(wvalid),
      .m_axi_wready_i(wready_i), .m_axi_bresp_i(bresp_i), .m_axi_bvalid_i(bvalid_i),
      .m_axi_bready_o(bready)
  );

  axi_write_checker #(.Master(1), .DataBytes(8)) u_writes (
      .rst_i(rst), .awaddr_i(awaddr), .awlen_i(awlen), .awvalid_i(awvalid), .wdata_i(wdata),
      .wstrb_i(wstrb), .wlast_i(wlast), .wvalid_i(wvalid), .bready_i(bready), .owed_o(), .*
  );

  assign stored = \u_writer.u_unanswered.stored_q ;
  assign addresses = \u_writes.addresses_q ;
  assign unfinished = 2'(\u_writer.sending_q ) + 2'(wvalid && wlast);
  assign begun = wvalid && wlast ? '0 : 9'(\u_writes.beats_q ) + wvalid;

  always_comb begin
    assume (burst0_i.words != 0 && 7'(burst0_i.address[7:3]) + 7'(burst0_i.words) <= 32);
    assume (burst1_i.words != 0 && 7'(burst1_i.address[7:3]) + 7'(burst1_i.words) <= 32);
    assume ((waiting_q & ~offer_i) == 0);
    if (!rst) accepts_one_offer: assert ((accept & ~offer_i) == 0 && accept != 2'b11);
  end

  // For the induction.
  always_comb begin
    if (!rst) begin
      assert (stored <= 16 && \u_writer.u_unanswered.empty_q == (stored == 0));
      assert (6'(stored) + \u_writer.u_unanswered.fetched_valid_q + bready
              == 6'(\u_writes.unanswered_q ) + \u_writes.addresses_q + awvalid);
      assert (!awvalid || awlen < 32 && 9'(awaddr[7:3]) + awlen < 32);
      assert (3'(addresses) + awvalid == 3'(unfinished) + \u_writes.early_q );
      assert (!\u_writes.early_q || awvalid && unfinished == 0);
      assert (unfinished != 0 || !wvalid && \u_writes.beats_q == 0);
      assert (awvalid || addresses != 1 || \u_writes.lengths_q[0] == awlen);
      assert (awvalid || addresses != 2 || \u_writes.lengths_q[1] == awlen);
      if (\u_writer.sending_q ) begin
        assert (\u_writer.words_left_q != 0 && 10'(begun) + \u_writer.words_left_q == awlen + 1'b1);
      end
    end
  end

  always_ff @(posedge clk_i) begin
    waiting_q <= offer_i & ~accept;
    if (!rst) begin
      burst_stalls: cover (wvalid && wlast && !wready_i && awlen == 2);
      data_goes_first: cover (wvalid && wlast && wready_i && awvalid && !awready_i);
      first_ring_is_done: cover (done[0]);
      second_ring_is_done: cover (done[1]);
    end
  end

endmodule
