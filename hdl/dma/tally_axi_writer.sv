// SPDX-License-Identifier: MIT
// The AXI4 write master. It takes the bursts of two rings in turn, and reports each one's answer.
module tally_axi_writer (
    input logic clk_i,
    input logic rst_i,

    input  tally_pkg::burst_t burst0_i,
    input  tally_pkg::burst_t burst1_i,
    input  logic [1:0]        offer_i,
    output logic [1:0]        accept_o,
    input  logic [127:0]      data_i,
    input  logic [1:0]        data_valid_i,
    output logic [1:0]        data_pop_o,
    output logic [1:0]        done_o,
    output logic [5:0]        done_words_o,
    output logic              done_failed_o,

    output logic [63:0] m_axi_awaddr_o,
    output logic [7:0]  m_axi_awlen_o,
    output logic [2:0]  m_axi_awsize_o,
    output logic [1:0]  m_axi_awburst_o,
    output logic        m_axi_awvalid_o,
    input  logic        m_axi_awready_i,
    output logic [63:0] m_axi_wdata_o,
    output logic [7:0]  m_axi_wstrb_o,
    output logic        m_axi_wlast_o,
    output logic        m_axi_wvalid_o,
    input  logic        m_axi_wready_i,
    input  logic [1:0]  m_axi_bresp_i,
    input  logic        m_axi_bvalid_i,
    output logic        m_axi_bready_o
);

  localparam logic [2:0] EightBytes = 3'd3;
  localparam logic [1:0] Incrementing = 2'b01;

  tally_pkg::burst_t burst;
  logic [5:0] words_left_q, answered_words;
  logic ring_q, next_ring, sending_q, start, advance, send, too_many, answered_ring;

  assign m_axi_awsize_o = EightBytes;
  assign m_axi_awburst_o = Incrementing;
  assign m_axi_wstrb_o = '1;

  assign next_ring = offer_i[!ring_q] ? !ring_q : ring_q;
  assign start = |offer_i && !(|accept_o) && !sending_q && !m_axi_awvalid_o && !too_many;
  assign burst = ring_q ? burst1_i : burst0_i;
  assign advance = !m_axi_wvalid_o || m_axi_wready_i;
  assign send = sending_q && advance && data_valid_i[ring_q];
  assign data_pop_o = {2{sending_q && advance}} & {ring_q, !ring_q};

  tally_fifo #(.Width(7), .Depth(16)) u_unanswered (
      .clk_i, .clear_i(rst_i),
      .push_i(|accept_o), .data_i({ring_q, burst.words}), .full_o(too_many),
      .pop_i(m_axi_bvalid_i), .data_o({answered_ring, answered_words}), .valid_o(m_axi_bready_o)
  );

  always_ff @(posedge clk_i) begin
    accept_o <= {2{start}} & {next_ring, !next_ring};
    if (start) ring_q <= next_ring;

    if (m_axi_awready_i) m_axi_awvalid_o <= 1'b0;
    if (|accept_o) begin
      m_axi_awvalid_o <= 1'b1;
      m_axi_awaddr_o <= burst.address;
      m_axi_awlen_o <= 8'(burst.words) - 1'b1;
      words_left_q <= burst.words;
      sending_q <= 1'b1;
    end

    if (advance) begin
      m_axi_wvalid_o <= send;
      m_axi_wdata_o  <= ring_q ? data_i[127:64] : data_i[63:0];
      m_axi_wlast_o  <= words_left_q == 1;
    end
    if (send) begin
      words_left_q <= words_left_q - 1'b1;
      sending_q <= words_left_q != 1;
    end

    done_o <= {2{m_axi_bvalid_i && m_axi_bready_o}} & {answered_ring, !answered_ring};
    done_words_o <= answered_words;
    done_failed_o <= m_axi_bresp_i != 0;

    if (rst_i) begin
      accept_o <= '0;
      ring_q <= 1'b0;
      sending_q <= 1'b0;
      m_axi_awvalid_o <= 1'b0;
      m_axi_wvalid_o <= 1'b0;
    end
  end

endmodule
