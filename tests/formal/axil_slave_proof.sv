// SPDX-License-Identifier: MIT
// The card's register port keeps the protocol, does one thing at a time, and never hangs.
module axil_slave_proof (
    input logic        clk_i,
    input logic [15:0] awaddr_i, araddr_i,
    input logic [31:0] wdata_i,
    input logic [3:0]  wstrb_i,
    input logic        awvalid_i, wvalid_i, bready_i, arvalid_i, rready_i, commit_i,
    input logic [63:0] read_data_i
);

  localparam int LongestWait = 12;

  logic [31:0] rdata;
  logic [3:0] waited_q;
  logic [1:0] bresp, rresp;
  logic rst, awready, wready, bvalid, arready, rvalid, writing, reading, asked;

  power_on u_power (.clk_i, .rst_o(rst));

  tally_axil_slave u_slave (
      .clk_i, .rst_i(rst), .commit_i, .read_data_i,
      .s_axil_awaddr_i(awaddr_i), .s_axil_awvalid_i(awvalid_i), .s_axil_awready_o(awready),
      .s_axil_wdata_i(wdata_i), .s_axil_wstrb_i(wstrb_i), .s_axil_wvalid_i(wvalid_i),
      .s_axil_wready_o(wready), .s_axil_bresp_o(bresp), .s_axil_bvalid_o(bvalid),
      .s_axil_bready_i(bready_i), .s_axil_araddr_i(araddr_i), .s_axil_arvalid_i(arvalid_i),
      .s_axil_arready_o(arready), .s_axil_rdata_o(rdata), .s_axil_rresp_o(rresp),
      .s_axil_rvalid_o(rvalid), .s_axil_rready_i(rready_i)
  );

  axi_write_checker #(.Master(0), .DataBytes(4)) u_writes (
      .rst_i(rst), .awaddr_i(64'(awaddr_i)), .awlen_i(8'd0), .awready_i(awready), .wlast_i(1'b1),
      .wready_i(wready), .bresp_i(bresp), .bvalid_i(bvalid), .owed_o(writing), .*
  );

  axi_read_checker #(.Master(0)) u_reads (
      .rst_i(rst), .arready_i(arready), .rdata_i(rdata), .rresp_i(rresp), .rvalid_i(rvalid),
      .owed_o(reading), .*
  );

  assign asked = awvalid_i && wvalid_i || arvalid_i || writing || reading;

  always_ff @(posedge clk_i) begin
    waited_q <= !rst && asked && !bvalid && !rvalid ? waited_q + 1'b1 : '0;
    if (!rst) begin
      one_at_a_time: assert (!(writing && reading));
      answers_soon: assert (waited_q <= LongestWait);
      write_stalls_a_read: cover (bvalid && !bready_i && arvalid_i);
      write_is_refused: cover (bvalid && bresp != 0);
      read_is_answered: cover (rvalid && rready_i && rdata != 0);
    end
  end

endmodule
