// SPDX-License-Identifier: MIT
// The default card on an Alinx AXAU15, with its pins on the FMC connector. There is no room there
// for the ADCs or for each channel's fault lines, so those inputs are tied low.
module tally_axau15 #(
    parameter logic [63:0] Serial = 64'd1
) (
    input  logic clk200_p_i,
    input  logic clk200_n_i,
    output logic link_led_o,

    input  logic       pcie_rst_n_i,
    input  logic       pcie_clk_p_i,
    input  logic       pcie_clk_n_i,
    input  logic [3:0] pcie_rx_p_i,
    input  logic [3:0] pcie_rx_n_i,
    output logic [3:0] pcie_tx_p_o,
    output logic [3:0] pcie_tx_n_o,

    input  logic [3:0] cnt_a_i,
    input  logic [3:0] cnt_b_i,
    input  logic [3:0] cnt_z_i,
    input  logic [3:0] cnt_di_i,
    output logic [3:0] cnt_do0_o,
    output logic [3:0] cnt_do1_o,
    output logic [3:0] pwm_p_o,
    output logic [3:0] pwm_d_o,
    output logic [1:0] enc_clock_o,
    input  logic [1:0] enc_rx_i,
    output logic [1:0] enc_tx_o,
    output logic [1:0] enc_drive_o,
    inout  wire  [7:0] io_io,
    output logic [7:0] io_drive_o,
    input  logic       undervoltage_i,
    input  logic       supply_short_i,
    input  logic       gpio_short_i,
    output logic       outputs_enable_o  // low from a reset until the host first reads a register
);

  localparam logic [31:0] ClockHz = 125_000_000;

  logic [127:0] cq_tdata, cc_tdata, rq_tdata;
  logic [87:0] cq_tuser;
  logic [61:0] rq_tuser;
  logic [32:0] cc_tuser;
  logic [3:0] cq_tkeep, cc_tkeep, rq_tkeep, cc_tready, rq_tready;
  logic cq_tlast, cq_tvalid, cq_tready, cc_tlast, cc_tvalid, rq_tlast, rq_tvalid;

  logic [31:0] msi_int;
  logic [15:0] function_status;
  logic [5:0] seq_num;
  logic [3:0] msi_enable;
  logic [1:0] max_payload;
  logic reference, gt_reference, pcie_rst_n, pcie_clk, pcie_rst, seq_num_valid, msi_sent, msi_fail;

  logic [63:0] dma_awaddr, dma_wdata;
  logic [31:0] lite_wdata, lite_rdata;
  logic [15:0] lite_awaddr, lite_araddr;
  logic [7:0] io_in, io_out;
  logic [3:0] lite_wstrb;
  logic [1:0] lite_rresp, dma_bresp;
  logic lite_awvalid, lite_awready, lite_wvalid, lite_wready, lite_bvalid, lite_bready;
  logic lite_arvalid, lite_arready, lite_rvalid, lite_rready;
  logic dma_awvalid, dma_awready, dma_wlast, dma_wvalid, dma_wready, dma_bvalid, dma_bready;
  logic clk, rst, locked, irq, running_q, unused;

  assign unused = ^{cc_tready[3:1], rq_tready[3:1]};

  // Without a clock the outputs would freeze as they stand.
  assign outputs_enable_o = running_q && locked;

  always_ff @(posedge clk) running_q <= !rst && (running_q || lite_rvalid);

  tally_axau15_clock u_clock (.clk200_p_i, .clk200_n_i, .clk_o(clk), .locked_o(locked));

  IBUF u_pcie_rst (.I(pcie_rst_n_i), .O(pcie_rst_n));

  IBUFDS_GTE4 u_reference (
      .I(pcie_clk_p_i), .IB(pcie_clk_n_i), .CEB(1'b0), .O(gt_reference), .ODIV2(reference)
  );

  for (genvar i = 0; i < 8; i++) begin : gen_io
    IOBUF u_pad (.I(io_out[i]), .T(!io_drive_o[i]), .O(io_in[i]), .IO(io_io[i]));
  end

  pcie_block u_block (
      .pci_exp_txp(pcie_tx_p_o), .pci_exp_txn(pcie_tx_n_o), .pci_exp_rxp(pcie_rx_p_i),
      .pci_exp_rxn(pcie_rx_n_i), .sys_clk(reference), .sys_clk_gt(gt_reference),
      .sys_reset(pcie_rst_n), .user_clk(pcie_clk), .user_reset(pcie_rst), .user_lnk_up(link_led_o),
      .m_axis_cq_tdata(cq_tdata), .m_axis_cq_tkeep(cq_tkeep), .m_axis_cq_tuser(cq_tuser),
      .m_axis_cq_tlast(cq_tlast), .m_axis_cq_tvalid(cq_tvalid), .m_axis_cq_tready(cq_tready),
      .s_axis_cc_tdata(cc_tdata), .s_axis_cc_tkeep(cc_tkeep), .s_axis_cc_tuser(cc_tuser),
      .s_axis_cc_tlast(cc_tlast), .s_axis_cc_tvalid(cc_tvalid), .s_axis_cc_tready(cc_tready),
      .s_axis_rq_tdata(rq_tdata), .s_axis_rq_tkeep(rq_tkeep), .s_axis_rq_tuser(rq_tuser),
      .s_axis_rq_tlast(rq_tlast), .s_axis_rq_tvalid(rq_tvalid), .s_axis_rq_tready(rq_tready),
      .m_axis_rc_tready(1'b1), .pcie_cq_np_req(2'b01), .pcie_rq_seq_num0(seq_num),
      .pcie_rq_seq_num_vld0(seq_num_valid), .cfg_max_payload(max_payload),
      .cfg_function_status(function_status), .cfg_interrupt_msi_enable(msi_enable),
      .cfg_interrupt_msi_int(msi_int), .cfg_interrupt_msi_sent(msi_sent),
      .cfg_interrupt_msi_fail(msi_fail), .cfg_dsn(Serial), .cfg_config_space_enable(1'b1),
      .cfg_link_training_enable(1'b1), .cfg_power_state_change_ack(1'b1),

      .cfg_mgmt_addr('0), .cfg_mgmt_function_number('0), .cfg_mgmt_write('0),
      .cfg_mgmt_write_data('0), .cfg_mgmt_byte_enable('0), .cfg_mgmt_read('0),
      .cfg_mgmt_debug_access('0), .cfg_msg_transmit('0), .cfg_msg_transmit_type('0),
      .cfg_msg_transmit_data('0), .cfg_fc_sel('0), .cfg_hot_reset_in('0), .cfg_ds_port_number('0),
      .cfg_ds_bus_number('0), .cfg_ds_device_number('0), .cfg_err_cor_in('0), .cfg_err_uncor_in('0),
      .cfg_flr_done('0), .cfg_vf_flr_func_num('0), .cfg_vf_flr_done('0),
      .cfg_pm_aspm_l1_entry_reject('0), .cfg_pm_aspm_tx_l0s_entry_disable('0),
      .cfg_req_pm_transition_l23_ready('0), .cfg_interrupt_int('0), .cfg_interrupt_pending('0),
      .cfg_interrupt_msi_select('0), .cfg_interrupt_msi_pending_status('0),
      .cfg_interrupt_msi_pending_status_data_enable('0),
      .cfg_interrupt_msi_pending_status_function_num('0), .cfg_interrupt_msi_attr('0),
      .cfg_interrupt_msi_tph_present('0), .cfg_interrupt_msi_tph_type('0),
      .cfg_interrupt_msi_tph_st_tag('0), .cfg_interrupt_msi_function_number('0)
  );

  tally_pcie u_bridge (
      .pcie_clk_i(pcie_clk), .pcie_rst_i(pcie_rst || !locked), .clk_i(clk), .rst_o(rst),
      .irq_i(irq),
      .cq_tdata_i(cq_tdata), .cq_tkeep_i(cq_tkeep), .cq_tuser_i(cq_tuser), .cq_tlast_i(cq_tlast),
      .cq_tvalid_i(cq_tvalid), .cq_tready_o(cq_tready), .cc_tdata_o(cc_tdata),
      .cc_tkeep_o(cc_tkeep), .cc_tuser_o(cc_tuser), .cc_tlast_o(cc_tlast), .cc_tvalid_o(cc_tvalid),
      .cc_tready_i(cc_tready[0]), .rq_tdata_o(rq_tdata), .rq_tkeep_o(rq_tkeep),
      .rq_tuser_o(rq_tuser), .rq_tlast_o(rq_tlast), .rq_tvalid_o(rq_tvalid),
      .rq_tready_i(rq_tready[0]), .rq_seq_num_i(seq_num), .rq_seq_num_valid_i(seq_num_valid),
      .cfg_max_payload_i(max_payload), .cfg_function_status_i(function_status),
      .cfg_msi_enable_i(msi_enable), .cfg_msi_int_o(msi_int), .cfg_msi_sent_i(msi_sent),
      .cfg_msi_fail_i(msi_fail),
      .m_axil_awaddr_o(lite_awaddr), .m_axil_awvalid_o(lite_awvalid),
      .m_axil_awready_i(lite_awready), .m_axil_wdata_o(lite_wdata), .m_axil_wstrb_o(lite_wstrb),
      .m_axil_wvalid_o(lite_wvalid), .m_axil_wready_i(lite_wready), .m_axil_bvalid_i(lite_bvalid),
      .m_axil_bready_o(lite_bready), .m_axil_araddr_o(lite_araddr), .m_axil_arvalid_o(lite_arvalid),
      .m_axil_arready_i(lite_arready), .m_axil_rdata_i(lite_rdata), .m_axil_rresp_i(lite_rresp),
      .m_axil_rvalid_i(lite_rvalid), .m_axil_rready_o(lite_rready),
      .s_axi_awaddr_i(dma_awaddr), .s_axi_awvalid_i(dma_awvalid), .s_axi_awready_o(dma_awready),
      .s_axi_wdata_i(dma_wdata), .s_axi_wlast_i(dma_wlast), .s_axi_wvalid_i(dma_wvalid),
      .s_axi_wready_o(dma_wready), .s_axi_bresp_o(dma_bresp), .s_axi_bvalid_o(dma_bvalid),
      .s_axi_bready_i(dma_bready)
  );

  /* verilator lint_off PINCONNECTEMPTY */
  tally_card u_card (
      .clk_i(clk), .rst_i(rst), .clock_hz_i(ClockHz), .serial_i(Serial), .irq_o(irq),
      .s_axil_awaddr_i(lite_awaddr), .s_axil_awvalid_i(lite_awvalid),
      .s_axil_awready_o(lite_awready), .s_axil_wdata_i(lite_wdata), .s_axil_wstrb_i(lite_wstrb),
      .s_axil_wvalid_i(lite_wvalid), .s_axil_wready_o(lite_wready), .s_axil_bvalid_o(lite_bvalid),
      .s_axil_bready_i(lite_bready), .s_axil_araddr_i(lite_araddr), .s_axil_arvalid_i(lite_arvalid),
      .s_axil_arready_o(lite_arready), .s_axil_rdata_o(lite_rdata), .s_axil_rresp_o(lite_rresp),
      .s_axil_rvalid_o(lite_rvalid), .s_axil_rready_i(lite_rready),
      .m_axi_awaddr_o(dma_awaddr), .m_axi_awvalid_o(dma_awvalid), .m_axi_awready_i(dma_awready),
      .m_axi_wdata_o(dma_wdata), .m_axi_wlast_o(dma_wlast), .m_axi_wvalid_o(dma_wvalid),
      .m_axi_wready_i(dma_wready), .m_axi_bresp_i(dma_bresp), .m_axi_bvalid_i(dma_bvalid),
      .m_axi_bready_o(dma_bready),
      .io_i(io_in), .io_o(io_out), .io_oe_o(io_drive_o),

      .s_axil_bresp_o(), .m_axi_awlen_o(), .m_axi_awsize_o(), .m_axi_awburst_o(), .m_axi_wstrb_o(),
      .cnt_sink_o(), .cnt_threshold_o(), .cnt_pull_up_o(), .cnt_cable_a_i('0), .cnt_cable_b_i('0),
      .cnt_cable_z_i('0), .cnt_supply_short_i('0), .cnt_do0_short_i('0), .cnt_do1_short_i('0),
      .cnt_do0_open_i('0), .cnt_do1_open_i('0), .cnt_overheat_i('0), .pwm_p_short_i('0),
      .pwm_d_short_i('0), .adc_current_i('0), .adc_current_valid_i('0), .enc_supply_short_i('0),
      .enc_undervoltage_i('0), .enc_overvoltage_i('0), .adc_sine_i('0), .adc_cosine_i('0),
      .adc_track_valid_i('0), .*
  );
  /* verilator lint_on PINCONNECTEMPTY */

endmodule
