// SPDX-License-Identifier: MIT
// Carries out queued register accesses one at a time, so that a read sees every earlier write.
// An access to no bytes stays off the bus, since some registers change when they are read.
module tally_axil_master (
    input logic clk_i,
    input logic rst_i,

    input  logic        access_i,
    input  logic        write_i,
    input  logic [13:0] word_i,
    input  logic [3:0]  strobes_i,
    input  logic [31:0] data_i,
    output logic        taken_o,

    output logic        reply_o,  // to reads only
    output logic        reply_failed_o,
    output logic [31:0] reply_data_o,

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
    output logic        m_axil_rready_o
);

  logic busy_q, empty;

  assign taken_o = access_i && !busy_q;
  assign empty = strobes_i == 0;
  assign m_axil_araddr_o = m_axil_awaddr_o;
  assign m_axil_bready_o = 1'b1;
  assign m_axil_rready_o = 1'b1;

  always_ff @(posedge clk_i) begin
    if (m_axil_awready_i) m_axil_awvalid_o <= 1'b0;
    if (m_axil_wready_i) m_axil_wvalid_o <= 1'b0;
    if (m_axil_arready_i) m_axil_arvalid_o <= 1'b0;
    if (m_axil_bvalid_i || m_axil_rvalid_i) busy_q <= 1'b0;

    if (taken_o && !empty) begin
      busy_q <= 1'b1;
      {m_axil_awvalid_o, m_axil_wvalid_o, m_axil_arvalid_o} <= {write_i, write_i, !write_i};
      m_axil_awaddr_o <= {word_i, 2'd0};
      m_axil_wdata_o <= data_i;
      m_axil_wstrb_o <= strobes_i;
    end

    reply_o <= m_axil_rvalid_i || taken_o && empty && !write_i;
    reply_failed_o <= m_axil_rvalid_i && m_axil_rresp_i != 0;
    reply_data_o <= m_axil_rvalid_i ? m_axil_rdata_i : '0;

    if (rst_i) {busy_q, reply_o, m_axil_awvalid_o, m_axil_wvalid_o, m_axil_arvalid_o} <= '0;
  end

endmodule
