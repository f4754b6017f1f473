// SPDX-License-Identifier: MIT
// Every burst lies in a listed block, and the words that the host has yet to read never outnumber
// the capacity. The host must set a ring up while it is stopped, and move the tail only forward.
module ring_proof (
    input logic            clk_i,
    input tally_pkg::bus_t bus_i,
    input logic [63:0]     word_i,
    input logic [5:0]      done_words_i,
    input logic            valid_i, accept_i, data_pop_i, done_i, done_failed_i
);

  (* hierconn *) tally_regs_pkg::ring_control_t \u_ring.control ;
  (* hierconn *) logic [51:0] \u_ring.pages[0] ;
  (* hierconn *) logic [31:0] \u_ring.planned_q ;
  (* hierconn *) logic [19:0] \u_ring.offset_q ;
  (* hierconn *) logic [7:0] \u_ring.block_q ;
  (* hierconn *) logic \u_ring.clear_q ;

  tally_regs_pkg::ring_control_t control;
  tally_pkg::burst_t burst;
  logic [55:0] shape, shape_q;
  logic [31:0] unread, unread_q;
  logic [19:0] offset;
  logic rst, offer, stopped, stopped_q, accepted_q;

  power_on u_power (.clk_i, .rst_o(rst));

  tally_ring u_ring (
      .clk_i, .rst_i(rst), .bus_i, .word_i, .valid_i, .burst_o(burst), .offer_o(offer), .accept_i,
      .data_pop_i, .done_i, .done_words_i, .done_failed_i
  );

  assign control = \u_ring.control ;
  assign offset = \u_ring.offset_q ;
  assign stopped = \u_ring.clear_q ;
  assign shape = {control.capacity, control.block_words, control.last_block};
  assign unread = \u_ring.planned_q - control.tail;

  always_ff @(posedge clk_i) begin
    {shape_q, stopped_q, accepted_q} <= {shape, stopped, accept_i};
    unread_q <= stopped ? '0 : unread + (accept_i ? 32'(burst.words) : '0);

    assume (offer || !accept_i);
    if (!rst && !stopped) begin
      assume (shape == shape_q && !control.block_store);
      assume (control.block_words != 0 && control.block_words % 512 == 0);
      assume (control.capacity >= 28'(control.block_words));
      assume (unread <= unread_q);

      never_overfull: assert (unread_q <= 32'(control.capacity));
      in_a_listed_block: assert (\u_ring.block_q <= control.last_block);
      for_the_induction: assert (offset < control.block_words || accepted_q && !offer);
    end

    if (!rst && offer) begin
      only_while_running: assert (!stopped);
      has_room: assert (unread + 32'(burst.words) <= 32'(control.capacity));
      ends_in_its_block: assert (21'(offset) + 21'(burst.words) <= 21'(control.block_words));
      keeps_to_256_bytes: assert (burst.words != 0 && 7'(offset[4:0]) + 7'(burst.words) <= 32);
      keeps_its_offset: assert (burst.address[11:0] == {offset[8:0], 3'd0});
      // The list is a plain memory, so one entry stands for all.
      if (\u_ring.block_q == 0) begin
        has_its_page: assert (burst.address[63:12] == \u_ring.pages[0] + 52'(offset[19:9]));
      end
      second_burst: cover (accept_i && offset != 0 && burst.words > 1);
    end
  end

endmodule
