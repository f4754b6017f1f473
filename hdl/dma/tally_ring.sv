// SPDX-License-Identifier: MIT
// Queues words, and plans the bursts that carry them into a ring of blocks in host memory.
// No burst crosses a 256-byte boundary, so none leaves its page or its block.
module tally_ring #(
    parameter int Slot = 0
) (
    input  logic            clk_i,
    input  logic            rst_i,
    input  tally_pkg::bus_t bus_i,
    output logic [63:0]     read_data_o,

    output logic        enabled_o,
    input  logic [63:0] word_i,
    input  logic        valid_i,
    output logic        ready_o,
    output logic        room_o,   // for 128 more words

    output tally_pkg::burst_t burst_o,
    output logic              offer_o,
    input  logic              accept_i,
    output logic [63:0]       data_o,
    output logic              data_valid_o,
    input  logic              data_pop_i,
    input  logic              done_i,
    input  logic [5:0]        done_words_i,
    input  logic              done_failed_i,

    output logic news_o
);

  localparam int BurstWords = 32;
  localparam int QueueWords = 512;

  typedef enum logic [2:0] {Look, Measure, Plan, Offer, Advance} state_e;

  tally_regs_pkg::ring_control_t control;
  tally_regs_pkg::ring_status_t status;
  state_e state_q;
  (* no_rw_check *) logic [51:0] pages[256];
  logic [51:0] fetched_page_q, page_q;
  logic [31:0] planned_q, head_q, used_q, usable_q;
  logic [19:0] offset_q;
  logic [9:0] unplanned_q;
  logic [7:0] block_q;
  logic [5:0] to_boundary;
  logic [4:0] in_flight_q;
  logic clear_q, full, pushed_q, room_q, fault_q, landed;

  tally_ring_regs #(.Slot(Slot)) u_regs (
      .clk_i, .rst_i, .bus_i, .read_data_o, .control_o(control), .status_i(status)
  );

  tally_fifo #(.Width(64), .Depth(QueueWords)) u_words (
      .clk_i, .clear_i(clear_q),
      .push_i(valid_i), .data_i(word_i), .full_o(full),
      .pop_i(data_pop_i), .data_o, .valid_o(data_valid_o)
  );

  tally_ring_news u_news (
      .clk_i, .clear_i(clear_q), .batch_i(control.batch), .rest_i(control.rest),
      .head_i(head_q), .tail_i(control.tail), .failed_i(done_i && done_failed_i), .news_o
  );

  assign enabled_o = control.enable;
  assign ready_o = !full;
  assign offer_o = state_q == Offer;
  assign to_boundary = 6'(BurstWords) - 6'(offset_q[4:0]);
  assign landed = done_i && !done_failed_i && !fault_q;

  assign status.busy = offer_o || in_flight_q != 0;
  assign status.fault = fault_q;
  assign status.head = head_q;

  always_ff @(posedge clk_i) begin
    if (control.block_store) pages[control.block_index] <= control.page;
    fetched_page_q <= pages[block_q];
    page_q <= fetched_page_q;
  end

  always_ff @(posedge clk_i) begin
    clear_q <= rst_i || !control.enable && !status.busy;
    pushed_q <= valid_i && !full && !clear_q;
    unplanned_q <= unplanned_q + 10'(pushed_q) - (accept_i ? 10'(burst_o.words) : '0);
    // One planned burst may still be in the queue.
    room_o <= unplanned_q < 10'(QueueWords - 128 - BurstWords);
    in_flight_q <= in_flight_q + 5'(accept_i) - 5'(done_i);
    if (landed) head_q <= head_q + 32'(done_words_i);
    if (done_i && done_failed_i) fault_q <= 1'b1;

    case (state_q)
      Look: begin
        used_q   <= planned_q - control.tail;
        usable_q <= 32'(control.capacity) - BurstWords;
        state_q  <= Measure;
      end
      Measure: begin
        room_q <= used_q <= usable_q;
        burst_o.words <= unplanned_q < 10'(to_boundary) ? unplanned_q[5:0] : to_boundary;
        state_q <= Plan;
      end
      Plan: begin
        burst_o.address <= {page_q + 52'(offset_q[19:9]), offset_q[8:0], 3'd0};
        state_q <= control.enable && !fault_q && room_q && burst_o.words != 0 ? Offer : Look;
      end
      Offer: begin
        if (accept_i) begin
          planned_q <= planned_q + 32'(burst_o.words);
          offset_q  <= offset_q + 20'(burst_o.words);
          state_q   <= Advance;
        end
      end
      default: begin
        if (offset_q >= control.block_words) begin
          offset_q <= '0;
          block_q  <= block_q == control.last_block ? '0 : block_q + 1'b1;
        end
        state_q <= Look;
      end
    endcase

    if (clear_q) begin
      state_q <= Look;
      unplanned_q <= '0;
      in_flight_q <= '0;
      planned_q <= '0;
      head_q <= '0;
      offset_q <= '0;
      block_q <= '0;
      fault_q <= 1'b0;
    end
  end

endmodule
