// SPDX-License-Identifier: MIT
// The bridge's register port keeps the protocol, and does one thing at a time.
module axil_master_proof (
    input logic        clk_i,
    input logic        access_i, write_i,
    input logic [13:0] word_i,
    input logic [3:0]  strobes_i,
    input logic [31:0] data_i, rdata_i,
    input logic [1:0]  bresp_i, rresp_i,
    input logic        awready_i, wready_i, bvalid_i, arready_i, rvalid_i
);

  logic [31:0] wdata;
  logic [15:0] awaddr, araddr;
  logic [3:0] wstrb;
  logic rst, awvalid, wvalid, bready, arvalid, rready, writing, reading;

  power_on u_power (.clk_i, .rst_o(rst));

  tally_axil_master u_master (
      .clk_i, .rst_i(rst), .access_i, .write_i, .word_i, .strobes_i, .data_i,
      .m_axil_awaddr_o(awaddr), .m_axil_awvalid_o(awvalid), .m_axil_awready_i(awready_i),
      .m_axil_wdata_o(wdata), .m_axil_wstrb_o(wstrb), .m_axil_wvalid_o(wvalid),
      .m_axil_wready_i(wready_i), .m_axil_bvalid_i(bvalid_i), .m_axil_bready_o(bready),
      .m_axil_araddr_o(araddr), .m_axil_arvalid_o(arvalid), .m_axil_arready_i(arready_i),
      .m_axil_rdata_i(rdata_i), .m_axil_rresp_i(rresp_i), .m_axil_rvalid_i(rvalid_i),
      .m_axil_rready_o(rready)
  );

  axi_write_checker #(.Master(1), .DataBytes(4)) u_writes (
      .rst_i(rst), .awaddr_i(64'(awaddr)), .awlen_i(8'd0), .awvalid_i(awvalid), .wdata_i(wdata),
      .wstrb_i(wstrb), .wlast_i(1'b1), .wvalid_i(wvalid), .bready_i(bready), .owed_o(writing), .*
  );

  axi_read_checker #(.Master(1)) u_reads (
      .rst_i(rst), .araddr_i(araddr), .arvalid_i(arvalid), .rready_i(rready), .owed_o(reading), .*
  );

  always_ff @(posedge clk_i) begin
    if (!rst) begin
      one_at_a_time: assert (!((awvalid || wvalid || writing) && (arvalid || reading)));
      data_goes_first: cover (awvalid && !wvalid);
      write_is_answered: cover (bvalid_i);
      read_is_answered: cover (rvalid_i);
    end
  end

endmodule
