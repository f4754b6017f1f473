// SPDX-License-Identifier: MIT
// AXI4-Lite to the register bus, one access at a time, so that a read sees every earlier write.
module tally_axil_slave (
    input logic clk_i,
    input logic rst_i,

    input  logic [15:0] s_axil_awaddr_i,
    input  logic        s_axil_awvalid_i,
    output logic        s_axil_awready_o,
    input  logic [31:0] s_axil_wdata_i,
    input  logic [3:0]  s_axil_wstrb_i,
    input  logic        s_axil_wvalid_i,
    output logic        s_axil_wready_o,
    output logic [1:0]  s_axil_bresp_o,
    output logic        s_axil_bvalid_o,
    input  logic        s_axil_bready_i,
    input  logic [15:0] s_axil_araddr_i,
    input  logic        s_axil_arvalid_i,
    output logic        s_axil_arready_o,
    output logic [31:0] s_axil_rdata_o,
    output logic [1:0]  s_axil_rresp_o,
    output logic        s_axil_rvalid_o,
    input  logic        s_axil_rready_i,

    input  logic            commit_i,
    output tally_pkg::bus_t bus_o,
    input  logic [63:0]     read_data_i  // four ticks after the read is on the bus
);

  localparam logic [1:0] Okay = 2'b00, SlaveError = 2'b10;

  logic busy_q, wrote_last_q, want_write, whole_word, unused;
  // A commit, or a load that is then clamped, needs this long to show in a register.
  logic [8:0] writing_q;
  logic [4:0] reading_q;
  logic [31:0] high_word_q;

  assign want_write = s_axil_awvalid_i && s_axil_wvalid_i;
  assign whole_word = &s_axil_wstrb_i;
  assign s_axil_wready_o = s_axil_awready_o;
  assign s_axil_rresp_o = Okay;
  assign unused = ^{s_axil_awaddr_i[1:0], s_axil_araddr_i[1:0]};

  always_ff @(posedge clk_i) begin
    s_axil_awready_o <= 1'b0;
    s_axil_arready_o <= 1'b0;
    if (!busy_q && (want_write || s_axil_arvalid_i)) begin
      busy_q <= 1'b1;
      if (want_write && !(s_axil_arvalid_i && wrote_last_q)) s_axil_awready_o <= 1'b1;
      else s_axil_arready_o <= 1'b1;
    end

    bus_o.commit <= commit_i;
    bus_o.write <= s_axil_awready_o && whole_word;
    bus_o.read <= s_axil_arready_o && !s_axil_araddr_i[2];
    writing_q <= {writing_q[7:0], s_axil_awready_o};
    reading_q <= {reading_q[3:0], s_axil_arready_o};

    if (s_axil_awready_o) begin
      {bus_o.slot, bus_o.word} <= s_axil_awaddr_i[15:2];
      bus_o.data <= s_axil_wdata_i;
      s_axil_bresp_o <= whole_word ? Okay : SlaveError;
      wrote_last_q <= 1'b1;
    end
    if (s_axil_arready_o) begin
      {bus_o.slot, bus_o.word} <= s_axil_araddr_i[15:2];
      wrote_last_q <= 1'b0;
    end

    if (writing_q[8]) s_axil_bvalid_o <= 1'b1;
    if (reading_q[4]) begin
      s_axil_rvalid_o <= 1'b1;
      if (bus_o.word[0]) s_axil_rdata_o <= high_word_q;
      else {high_word_q, s_axil_rdata_o} <= read_data_i;
    end
    if (s_axil_bvalid_o && s_axil_bready_i || s_axil_rvalid_o && s_axil_rready_i || rst_i) begin
      s_axil_bvalid_o <= 1'b0;
      s_axil_rvalid_o <= 1'b0;
      busy_q <= 1'b0;
    end

    if (rst_i) begin
      s_axil_awready_o <= 1'b0;
      s_axil_arready_o <= 1'b0;
      writing_q <= '0;
      reading_q <= '0;
      wrote_last_q <= 1'b0;
    end
  end

endmodule
