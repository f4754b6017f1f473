// SPDX-License-Identifier: MIT
// The bridge from the 128-bit, word-aligned streams of AMD's UltraScale+ PCIe block to tally_card.
// The two clocks are unrelated. Bursts must be incrementing ones of whole 64-bit words.
module tally_pcie (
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
    output logic rst_o,  // for the card
    input  logic irq_i,

    output logic [15:0] m_axil_awaddr_o,
    output logic        m_axil_awvalid_o,
    input  logic        m_axil_awready_i,
    output logic [31:0] m_axil_wdata_o,
    output logic [3:0]  m_axil_wstrb_o,
    output logic        m_axil_wvalid_o,
    input  logic        m_axil_wready_i,
    input  logic        m_axil_bvalid_i,
    output logic        m_axil_bready_o,
    output logic [15:0] m_axil_araddr_o,
    output logic        m_axil_arvalid_o,
    input  logic        m_axil_arready_i,
    input  logic [31:0] m_axil_rdata_i,
    input  logic [1:0]  m_axil_rresp_i,
    input  logic        m_axil_rvalid_i,
    output logic        m_axil_rready_o,

    input  logic [63:0] s_axi_awaddr_i,
    input  logic        s_axi_awvalid_i,
    output logic        s_axi_awready_o,
    input  logic [63:0] s_axi_wdata_i,
    input  logic        s_axi_wlast_i,
    input  logic        s_axi_wvalid_i,
    output logic        s_axi_wready_o,
    output logic [1:0]  s_axi_bresp_o,
    output logic        s_axi_bvalid_o,
    input  logic        s_axi_bready_i
);

  localparam int BusMasterBit = 2;
  localparam int Unanswered = 16;

  typedef struct packed {
    logic        write;
    logic [13:0] word;
    logic [3:0]  strobes;
    logic [31:0] data;
  } access_t;

  typedef struct packed {
    logic [63:3] address;
    logic [5:0]  words;
    logic        ends_burst;
  } packet_t;

  // Each of these is in the domain that its name begins with.
  access_t link_access, card_access;
  packet_t link_packet, card_packet;
  logic [127:0] link_pair, card_pair;
  logic [32:0] link_reply, card_reply;
  logic link_rst, link_queues_rst, link_large_q, card_large;
  logic link_access_valid, link_accesses_full, card_access_valid, card_access_taken;
  logic card_reply_valid, link_reply_valid;
  logic card_pair_valid, card_pairs_full, link_pair_valid, link_pair_taken;
  logic card_packet_valid, card_packets_full, link_packet_valid, link_packet_taken;
  logic link_answer_valid, link_answer_failed;
  // One read is under way at a time, and the packer counts the bursts.
  logic [1:0] never_full;
  logic unused;

  assign unused = ^{
    cq_tkeep_i, cfg_function_status_i, cfg_msi_enable_i, s_axi_awaddr_i[2:0], never_full
  };
  assign cc_tuser_o = '0;
  assign cfg_msi_int_o[31:1] = '0;
  assign s_axi_bresp_o[0] = 1'b0;

  tally_pcie_reset u_reset (.link_rst_o(link_rst), .queues_rst_o(link_queues_rst), .*);

  tally_pcie_completer u_completer (
      .clk_i(pcie_clk_i), .rst_i(link_rst),
      .access_o(link_access_valid), .write_o(link_access.write), .word_o(link_access.word),
      .strobes_o(link_access.strobes), .data_o(link_access.data), .full_i(link_accesses_full),
      .reply_i(link_reply_valid), .reply_failed_i(link_reply[32]), .reply_data_i(link_reply[31:0]),
      .*
  );

  tally_crossing #(.Width(1 + 14 + 4 + 32)) u_accesses (
      .push_clk_i(pcie_clk_i), .push_rst_i(link_queues_rst), .push_i(link_access_valid),
      .data_i(link_access), .full_o(link_accesses_full),
      .pop_clk_i(clk_i), .pop_rst_i(rst_o), .pop_i(card_access_taken),
      .data_o(card_access), .valid_o(card_access_valid)
  );

  tally_axil_master u_master (
      .rst_i(rst_o), .access_i(card_access_valid), .write_i(card_access.write),
      .word_i(card_access.word), .strobes_i(card_access.strobes), .data_i(card_access.data),
      .taken_o(card_access_taken), .reply_o(card_reply_valid), .reply_failed_o(card_reply[32]),
      .reply_data_o(card_reply[31:0]), .*
  );

  tally_crossing #(.Width(33), .Depth(2)) u_replies (
      .push_clk_i(clk_i), .push_rst_i(rst_o), .push_i(card_reply_valid),
      .data_i(card_reply), .full_o(never_full[0]),
      .pop_clk_i(pcie_clk_i), .pop_rst_i(link_queues_rst), .pop_i(1'b1),
      .data_o(link_reply), .valid_o(link_reply_valid)
  );

  always_ff @(posedge pcie_clk_i) link_large_q <= cfg_max_payload_i != 0;

  tally_synchronizer u_large (.clk_i, .pins_i(link_large_q), .levels_o(card_large));

  tally_pcie_packer #(.Unanswered(Unanswered)) u_packer (
      .rst_i(rst_o), .large_i(card_large), .s_axi_awaddr_i(s_axi_awaddr_i[63:3]),
      .answered_i(s_axi_bvalid_o && s_axi_bready_i),
      .pair_valid_o(card_pair_valid), .pair_o(card_pair), .pairs_full_i(card_pairs_full),
      .packet_o(card_packet_valid), .address_o(card_packet.address), .words_o(card_packet.words),
      .ends_burst_o(card_packet.ends_burst), .packets_full_i(card_packets_full), .*
  );

  tally_crossing #(.Width(128), .Depth(64)) u_pairs (
      .push_clk_i(clk_i), .push_rst_i(rst_o), .push_i(card_pair_valid),
      .data_i(card_pair), .full_o(card_pairs_full),
      .pop_clk_i(pcie_clk_i), .pop_rst_i(link_queues_rst), .pop_i(link_pair_taken),
      .data_o(link_pair), .valid_o(link_pair_valid)
  );

  tally_crossing #(.Width(61 + 6 + 1), .Depth(8)) u_packets (
      .push_clk_i(clk_i), .push_rst_i(rst_o), .push_i(card_packet_valid),
      .data_i(card_packet), .full_o(card_packets_full),
      .pop_clk_i(pcie_clk_i), .pop_rst_i(link_queues_rst), .pop_i(link_packet_taken),
      .data_o(link_packet), .valid_o(link_packet_valid)
  );

  tally_pcie_requester u_requester (
      .clk_i(pcie_clk_i), .rst_i(link_rst), .bus_master_i(cfg_function_status_i[BusMasterBit]),
      .packet_i(link_packet_valid), .address_i(link_packet.address), .words_i(link_packet.words),
      .ends_burst_i(link_packet.ends_burst), .packet_taken_o(link_packet_taken),
      .pair_i(link_pair), .pair_valid_i(link_pair_valid), .pair_taken_o(link_pair_taken),
      .answer_o(link_answer_valid), .answer_failed_o(link_answer_failed), .*
  );

  tally_crossing #(.Depth(Unanswered)) u_answers (
      .push_clk_i(pcie_clk_i), .push_rst_i(link_queues_rst), .push_i(link_answer_valid),
      .data_i(link_answer_failed), .full_o(never_full[1]),
      .pop_clk_i(clk_i), .pop_rst_i(rst_o), .pop_i(s_axi_bready_i),
      .data_o(s_axi_bresp_o[1]), .valid_o(s_axi_bvalid_o)
  );

  tally_pcie_msi u_msi (
      .rst_i(rst_o), .link_rst_i(link_rst), .queues_rst_i(link_queues_rst),
      .allowed_i(cfg_msi_enable_i[0] && cfg_function_status_i[BusMasterBit]),
      .msi_o(cfg_msi_int_o[0]), .msi_sent_i(cfg_msi_sent_i), .msi_fail_i(cfg_msi_fail_i), .*
  );

endmodule
