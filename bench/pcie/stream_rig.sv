// SPDX-License-Identifier: MIT
// The bridge with the card's own bus slave, interrupt, ring and write master. The ring, in slot 1,
// is fed the numbers from 0 up, as fast as it takes them.
module stream_rig (
    input logic pcie_clk_i,
    input logic pcie_rst_i,

    input  logic [127:0] cq_tdata_i,
    input  logic [3:0]   cq_tkeep_i,
    input  logic [87:0]  cq_tuser_i,
    input  logic         cq_tlast_i,
    input  logic         cq_tvalid_i,
    output logic         cq_tready_o,

    output logic [127:0] cc_tdata_o,
    output logic [3:0]   cc_tkeep_o,
    output logic [32:0]  cc_tuser_o,
    output logic         cc_tlast_o,
    output logic         cc_tvalid_o,
    input  logic         cc_tready_i,

    output logic [127:0] rq_tdata_o,
    output logic [3:0]   rq_tkeep_o,
    output logic [61:0]  rq_tuser_o,
    output logic         rq_tlast_o,
    output logic         rq_tvalid_o,
    input  logic         rq_tready_i,
    input  logic [5:0]   rq_seq_num_i,
    input  logic         rq_seq_num_valid_i,

    input  logic [1:0]  cfg_max_payload_i,
    input  logic [15:0] cfg_function_status_i,
    input  logic [3:0]  cfg_msi_enable_i,
    output logic [31:0] cfg_msi_int_o,
    input  logic        cfg_msi_sent_i,
    input  logic        cfg_msi_fail_i,

    input  logic clk_i,
    output logic rst_o
);

  tally_pkg::bus_t bus;
  tally_pkg::burst_t burst;
  logic [63:0] system_data, ring_data, answer, number_q, data, awaddr, wdata;
  logic [31:0] lite_wdata, rdata;
  logic [15:0] lite_awaddr, araddr;
  logic [5:0] done_words;
  logic [3:0] wstrb, enabled_q;
  logic [1:0] accept, data_pop, done, bresp, rresp;
  logic lite_awvalid, lite_awready, lite_wvalid, lite_wready, lite_bvalid, lite_bready;
  logic arvalid, arready, rvalid, rready, awvalid, awready, wlast, wvalid, wready, bvalid, bready;
  logic irq, commit, news, enabled, ready, offer, data_valid, done_failed;

  tally_pcie u_bridge (
      .irq_i(irq),
      .m_axil_awaddr_o(lite_awaddr), .m_axil_awvalid_o(lite_awvalid),
      .m_axil_awready_i(lite_awready), .m_axil_wdata_o(lite_wdata), .m_axil_wstrb_o(wstrb),
      .m_axil_wvalid_o(lite_wvalid), .m_axil_wready_i(lite_wready), .m_axil_bvalid_i(lite_bvalid),
      .m_axil_bready_o(lite_bready), .m_axil_araddr_o(araddr), .m_axil_arvalid_o(arvalid),
      .m_axil_arready_i(arready), .m_axil_rdata_i(rdata), .m_axil_rresp_i(rresp),
      .m_axil_rvalid_i(rvalid), .m_axil_rready_o(rready),
      .s_axi_awaddr_i(awaddr), .s_axi_awvalid_i(awvalid), .s_axi_awready_o(awready),
      .s_axi_wdata_i(wdata), .s_axi_wlast_i(wlast), .s_axi_wvalid_i(wvalid),
      .s_axi_wready_o(wready), .s_axi_bresp_o(bresp), .s_axi_bvalid_o(bvalid),
      .s_axi_bready_i(bready), .*
  );

  tally_axil_slave u_slave (
      .clk_i, .rst_i(rst_o), .commit_i(commit), .bus_o(bus), .read_data_i(answer),
      .s_axil_awaddr_i(lite_awaddr), .s_axil_awvalid_i(lite_awvalid),
      .s_axil_awready_o(lite_awready), .s_axil_wdata_i(lite_wdata), .s_axil_wstrb_i(wstrb),
      .s_axil_wvalid_i(lite_wvalid), .s_axil_wready_o(lite_wready), .s_axil_bvalid_o(lite_bvalid),
      .s_axil_bready_i(lite_bready), .s_axil_araddr_i(araddr), .s_axil_arvalid_i(arvalid),
      .s_axil_arready_o(arready), .s_axil_rdata_o(rdata), .s_axil_rresp_o(rresp),
      .s_axil_rvalid_o(rvalid), .s_axil_rready_i(rready)
  );

  tally_answers #(.Blocks(2)) u_answers (
      .clk_i, .answers_i({ring_data, system_data}), .answer_o(answer)
  );

  tally_system u_system (
      .clk_i, .rst_i(rst_o), .bus_i(bus), .read_data_o(system_data), .clock_hz_i(32'd0),
      .serial_i(64'h0123_4567_89ab_cdef), .commit_o(commit), .interrupts_i({1'b0, news}),
      .irq_o(irq)
  );

  tally_ring #(.Slot(1)) u_ring (
      .clk_i, .rst_i(rst_o), .bus_i(bus), .read_data_o(ring_data), .enabled_o(enabled),
      .word_i(number_q), .valid_i(enabled_q[3]), .ready_o(ready), .burst_o(burst), .offer_o(offer),
      .accept_i(accept[0]), .data_o(data), .data_valid_o(data_valid), .data_pop_i(data_pop[0]),
      .done_i(done[0]), .done_words_i(done_words), .done_failed_i(done_failed), .news_o(news)
  );

  tally_axi_writer u_writer (
      .clk_i, .rst_i(rst_o), .burst0_i(burst), .burst1_i(burst), .offer_i({1'b0, offer}),
      .accept_o(accept), .data_i({64'd0, data}), .data_valid_i({1'b0, data_valid}),
      .data_pop_o(data_pop), .done_o(done), .done_words_o(done_words), .done_failed_o(done_failed),
      .m_axi_awaddr_o(awaddr), .m_axi_awvalid_o(awvalid), .m_axi_awready_i(awready),
      .m_axi_wdata_o(wdata), .m_axi_wlast_o(wlast), .m_axi_wvalid_o(wvalid),
      .m_axi_wready_i(wready), .m_axi_bresp_i(bresp), .m_axi_bvalid_i(bvalid),
      .m_axi_bready_o(bready)
  );

  always_ff @(posedge clk_i) begin
    enabled_q <= {enabled_q[2:0], enabled};
    number_q <= enabled_q[3] ? number_q + 64'(ready) : '0;
  end

endmodule
