// SPDX-License-Identifier: MIT
// Splits the host's requests into register accesses, the low word first, and completes them.
// It serves reads and writes of one or two words in BAR 0, and refuses all else.
module tally_pcie_completer (
    input logic clk_i,
    input logic rst_i,

    input  logic [127:0] cq_tdata_i,
    input  logic [87:0]  cq_tuser_i,
    input  logic         cq_tlast_i,
    input  logic         cq_tvalid_i,
    output logic         cq_tready_o,

    output logic [127:0] cc_tdata_o,
    output logic [3:0]   cc_tkeep_o,
    output logic         cc_tlast_o,
    output logic         cc_tvalid_o,
    input  logic         cc_tready_i,

    output logic        access_o,
    output logic        write_o,
    output logic [13:0] word_o,
    output logic [3:0]  strobes_o,
    output logic [31:0] data_o,
    input  logic        full_i,

    input logic        reply_i,
    input logic        reply_failed_i,
    input logic [31:0] reply_data_i
);

  localparam logic [3:0] Read = 4'd0, Write = 4'd1, FetchAdd = 4'd4, Swap = 4'd5;
  localparam logic [3:0] CompareSwap = 4'd6, LockedRead = 4'd7, FirstMessage = 4'd12;
  localparam logic [2:0] Success = 3'd0, Unsupported = 3'd1, Abort = 3'd4;
  localparam int Discontinue = 41;

  typedef enum logic [2:0] {Header, Payload, Decide, Access, Await, Answer, Tail} state_e;

  state_e state_q;
  logic [127:0] request_q;
  logic [95:0] completion;
  logic [63:0] data_q;
  logic [12:0] bytes_q;
  logic [10:0] words;
  logic [6:0] low_address_q;
  logic [3:0] kind, first_q, last_q;
  logic [3:1] final_strobes;
  logic [2:0] status_q;
  logic [1:0] lead, trail;
  logic corrupt_q, second_q, is_final, is_read, ours, served, unused;

  assign unused = ^cq_tuser_i;
  assign words = request_q[74:64];
  assign kind = request_q[78:75];
  assign is_read = kind == Read || kind == LockedRead;
  assign ours = (kind == Read || kind == Write) && request_q[114:112] == 0;
  assign served = ours && (words == 1 || words == 2);
  assign is_final = second_q || words == 1;

  // The bytes that are left out at either end. A read of nothing counts as one byte.
  assign final_strobes = words == 1 ? first_q[3:1] : last_q[3:1];
  assign lead = first_q[0] ? 2'd0 : first_q[1] ? 2'd1 : first_q[2] ? 2'd2 : {2{first_q[3]}};
  assign trail = final_strobes[3] ? 2'd0 : final_strobes[2] ? 2'd1 : final_strobes[1] ? 2'd2 : 2'd3;

  assign cq_tready_o = !rst_i && (state_q == Header || state_q == Payload);
  assign access_o = state_q == Access;
  assign write_o = kind == Write;
  assign word_o = request_q[15:2] + 14'(second_q);
  assign strobes_o = second_q ? last_q : first_q;
  assign data_o = second_q ? data_q[63:32] : data_q[31:0];

  // Attributes and class, function and tag, requester and address type are the request's.
  assign completion = {
    1'b0, request_q[126:121], 9'd0, request_q[111:96],
    request_q[95:80], 2'd0, status_q, status_q == Success ? words : 11'd0,
    2'd0, kind == LockedRead, bytes_q, 6'd0, request_q[1:0], 1'b0, low_address_q
  };

  // A refusal carries the request back, for the hard block's error log.
  always_comb begin
    if (state_q == Tail) cc_tdata_o = status_q == Success ? 128'(data_q[63:32]) : request_q;
    else cc_tdata_o = {status_q == Success ? data_q[31:0] : 32'({last_q, first_q}), completion};
  end

  assign cc_tkeep_o = state_q == Tail && status_q == Success ? 4'b0001 : 4'b1111;
  assign cc_tlast_o = state_q == Tail || status_q == Success && words == 1;
  assign cc_tvalid_o = state_q == Answer || state_q == Tail;

  always_ff @(posedge clk_i) begin
    case (state_q)
      Header: begin
        request_q <= cq_tdata_i;
        {last_q, first_q} <= cq_tuser_i[7:0];
        corrupt_q <= cq_tuser_i[Discontinue];
        if (cq_tvalid_i) state_q <= cq_tlast_i ? Decide : Payload;
      end
      Payload: begin
        data_q <= cq_tdata_i[63:0];
        if (cq_tvalid_i && cq_tuser_i[Discontinue]) corrupt_q <= 1'b1;
        if (cq_tvalid_i && cq_tlast_i) state_q <= Decide;
      end
      Decide: begin
        second_q <= 1'b0;
        status_q <= served ? Success : ours ? Abort : Unsupported;
        low_address_q <= is_read ? {request_q[6:2], lead} : '0;
        if (is_read) bytes_q <= {words, 2'd0} - 13'(lead) - 13'(trail);
        else if (kind == FetchAdd || kind == Swap) bytes_q <= {words, 2'd0};
        else bytes_q <= kind == CompareSwap ? 13'({words, 1'b0}) : 13'd4;

        if (corrupt_q) state_q <= Header;
        else if (served) state_q <= Access;
        else state_q <= write_o || kind >= FirstMessage ? Header : Answer;
      end
      Access: begin
        if (!full_i && write_o) second_q <= 1'b1;
        if (!full_i) state_q <= !write_o ? Await : is_final ? Header : Access;
      end
      Await: begin
        if (second_q) data_q[63:32] <= reply_data_i;
        else data_q[31:0] <= reply_data_i;
        if (reply_i) begin
          if (reply_failed_i) status_q <= Abort;
          second_q <= 1'b1;
          state_q  <= is_final ? Answer : Access;
        end
      end
      default: if (cc_tready_i) state_q <= cc_tlast_o ? Header : Tail;
    endcase
    if (rst_i) state_q <= Header;
  end

endmodule
