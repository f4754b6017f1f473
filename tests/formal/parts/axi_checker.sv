// SPDX-License-Identifier: MIT
// The rules of AXI4 writes and AXI4-Lite reads, for a port of either direction. The rules for the
// design's side are asserted, and those for the other side are assumed.

module axi_rule #(
    parameter bit Ours = 1
) (
    input logic rst_i,
    input logic holds_i
);

  if (Ours) begin : gen_assert
    always_comb if (!rst_i) assert (holds_i);
  end else begin : gen_assume
    always_comb if (!rst_i) assume (holds_i);
  end

endmodule

module axi_channel #(
    parameter bit Ours = 1,
    parameter int Width = 1
) (
    input  logic             clk_i,
    input  logic             rst_i,
    input  logic             valid_i,
    input  logic             ready_i,
    input  logic [Width-1:0] payload_i,
    output logic             passes_o
);

  logic [Width-1:0] payload_q;
  logic stalled_q, reset_q;

  assign passes_o = valid_i && ready_i;

  always_ff @(posedge clk_i) begin
    {stalled_q, payload_q, reset_q} <= {!rst_i && valid_i && !ready_i, payload_i, rst_i};
  end

  axi_rule #(Ours) u_idle_after_reset (.rst_i, .holds_i(!(reset_q && valid_i)));
  axi_rule #(Ours) u_held (.rst_i, .holds_i(!stalled_q || valid_i && payload_i == payload_q));

  if (!Ours) begin : gen_other
    always_comb if (rst_i) assume (!valid_i);
  end

endmodule

// For AXI4-Lite, tie awlen_i to 0 and wlast_i to 1.
module axi_write_checker #(
    parameter bit Master = 1,
    parameter int DataBytes = 8
) (
    input logic clk_i,
    input logic rst_i,

    input logic [63:0]            awaddr_i,
    input logic [7:0]             awlen_i,
    input logic                   awvalid_i,
    input logic                   awready_i,
    input logic [DataBytes*8-1:0] wdata_i,
    input logic [DataBytes-1:0]   wstrb_i,
    input logic                   wlast_i,
    input logic                   wvalid_i,
    input logic                   wready_i,
    input logic [1:0]             bresp_i,
    input logic                   bvalid_i,
    input logic                   bready_i,

    output logic owed_o  // an answer
);

  localparam logic [1:0] ExclusiveOkay = 2'b01;

  logic [15:0] last_beat;
  logic [7:0] lengths_q[2], beats_q;
  logic [4:0] unanswered_q;
  logic [1:0] addresses_q;
  logic address, beat, answer, ends, early_q, whole;

  axi_channel #(Master, 72) u_aw (
      .valid_i(awvalid_i), .ready_i(awready_i), .payload_i({awaddr_i, awlen_i}),
      .passes_o(address), .*
  );
  axi_channel #(Master, DataBytes * 9 + 1) u_w (
      .valid_i(wvalid_i), .ready_i(wready_i), .payload_i({wdata_i, wstrb_i, wlast_i}),
      .passes_o(beat), .*
  );
  axi_channel #(!Master, 2) u_b (
      .valid_i(bvalid_i), .ready_i(bready_i), .payload_i(bresp_i), .passes_o(answer), .*
  );

  assign ends = beat && wlast_i;
  assign whole = (address || addresses_q != 0) && (ends || early_q);
  assign owed_o = unanswered_q != 0;
  assign last_beat = 16'(awaddr_i[11:0]) + 16'(awlen_i) * 16'(DataBytes);

  // addresses_q counts those that wait for data, and early_q is data that waits for its address.
  always_ff @(posedge clk_i) begin
    if (ends) lengths_q[0] <= lengths_q[1];
    if (address && !early_q) lengths_q[addresses_q != 2'(ends) && addresses_q != 0] <= awlen_i;
    if (beat) beats_q <= wlast_i ? '0 : beats_q + 1'b1;
    addresses_q <= addresses_q + 2'(address) - 2'(whole);
    early_q <= (early_q || ends) && !whole;
    unanswered_q <= unanswered_q + 5'(whole) - 5'(answer);
    if (rst_i) {beats_q, addresses_q, early_q, unanswered_q} <= '0;
  end

  axi_rule #(Master) u_within_page (.rst_i, .holds_i(!awvalid_i || last_beat < 4096));
  axi_rule #(Master) u_last_beat (
      .rst_i,
      .holds_i(!wvalid_i || early_q || (addresses_q != 0 ? wlast_i == (beats_q == lengths_q[0])
                                        : !awvalid_i || wlast_i == (beats_q == awlen_i)))
  );
  axi_rule #(!Master) u_answers_a_burst (.rst_i, .holds_i(!bvalid_i || owed_o));
  axi_rule #(!Master) u_not_exclusive (.rst_i, .holds_i(!bvalid_i || bresp_i != ExclusiveOkay));

  // Stricter than AXI: what this checker can follow.
  always_comb begin
    if (!rst_i) begin
      assert (addresses_q != 3 && !(&unanswered_q) && !(early_q && beat));
      assert (!beat || addresses_q != 0 || awvalid_i);
    end
  end

endmodule

module axi_read_checker #(
    parameter bit Master = 1
) (
    input logic clk_i,
    input logic rst_i,

    input logic [15:0] araddr_i,
    input logic        arvalid_i,
    input logic        arready_i,
    input logic [31:0] rdata_i,
    input logic [1:0]  rresp_i,
    input logic        rvalid_i,
    input logic        rready_i,

    output logic owed_o
);

  localparam logic [1:0] ExclusiveOkay = 2'b01;

  logic [1:0] unanswered_q;
  logic address, answer;

  axi_channel #(Master, 16) u_ar (
      .valid_i(arvalid_i), .ready_i(arready_i), .payload_i(araddr_i), .passes_o(address), .*
  );
  axi_channel #(!Master, 34) u_r (
      .valid_i(rvalid_i), .ready_i(rready_i), .payload_i({rdata_i, rresp_i}), .passes_o(answer), .*
  );

  assign owed_o = unanswered_q != 0;

  always_ff @(posedge clk_i) unanswered_q <= rst_i ? '0 : unanswered_q + 2'(address) - 2'(answer);

  axi_rule #(!Master) u_answers_a_read (.rst_i, .holds_i(!rvalid_i || owed_o));
  axi_rule #(!Master) u_not_exclusive (.rst_i, .holds_i(!rvalid_i || rresp_i != ExclusiveOkay));

  always_comb if (!rst_i) assert (!(&unanswered_q));

endmodule
