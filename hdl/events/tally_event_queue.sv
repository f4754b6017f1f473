// SPDX-License-Identifier: MIT
// Records flags with their time and position, and sends them on in the order of time.
// Each source has a queue of its own, so a storm on one cannot crowd out another. A further
// queue, which cannot fill, holds the time and who pushed then.
module tally_event_queue #(
    parameter int Sources = 4,
    parameter int Depth = 128  // records a source
) (
    input logic clk_i,
    input logic enable_i,

    input logic [63:0]           time_i,
    input logic [Sources*16-1:0] names_i,      // block kind and channel
    input logic [Sources*64-1:0] positions_i,
    input logic [Sources*32-1:0] raise_i,      // two ticks behind positions_i

    output logic [63:0] word_o,
    output logic        valid_o,
    input  logic        ready_i
);

  // A tally_fifo holds two words more than its depth.
  localparam int OrderDepth = 2 ** $clog2(Sources * (Depth + 2));

  typedef enum logic [1:0] {Idle, Choose, Fetch, Send} state_e;

  state_e state_q;
  logic [Sources-1:0] pushed, present, tick_sources, left_q, chosen_q;
  logic [Sources*128-1:0] records;
  logic [63:0] pushed_time, tick_time, time_q;
  logic [143:0] chosen_record, record_q;
  logic [1:0] word_q;
  logic clear_q, tick_valid, unused_full;

  for (genvar i = 0; i < Sources; i++) begin : gen_source
    tally_event_source #(.Depth(Depth)) u_source (
        .clk_i, .clear_i(clear_q),
        .position_i(positions_i[i*64+:64]), .raise_i(raise_i[i*32+:32]), .pushed_o(pushed[i]),
        .pop_i(state_q == Fetch && chosen_q[i]), .record_o(records[i*128+:128]),
        .valid_o(present[i])
    );
  end

  tally_delay #(.Width(64), .Ticks(4)) u_time (.clk_i, .data_i(time_i), .data_o(pushed_time));

  tally_fifo #(.Width(Sources + 64), .Depth(OrderDepth)) u_order (
      .clk_i, .clear_i(clear_q),
      .push_i(|pushed), .data_i({pushed, pushed_time}), .full_o(unused_full),
      .pop_i(state_q == Idle), .data_o({tick_sources, tick_time}), .valid_o(tick_valid)
  );

  always_comb begin
    chosen_record = '0;
    for (int i = 0; i < Sources; i++) begin
      if (chosen_q[i]) chosen_record |= {names_i[i*16+:16], records[i*128+:128]};
    end
  end

  always_comb begin
    case (word_q)
      2'(tally_regs_pkg::EventWordCardTime): word_o = time_q;
      2'(tally_regs_pkg::EventWordPosition): word_o = record_q[63:0];
      2'(tally_regs_pkg::EventWordFlags): word_o = record_q[127:64];
      2'(tally_regs_pkg::EventWordSource): word_o = 64'(record_q[143:128]);
    endcase
  end

  assign valid_o = state_q == Send;

  always_ff @(posedge clk_i) begin
    clear_q <= !enable_i;

    case (state_q)
      Idle: begin
        time_q <= tick_time;
        left_q <= tick_sources;
        if (tick_valid) state_q <= Choose;
      end
      Choose: begin
        chosen_q <= left_q & -left_q;
        state_q  <= Fetch;
      end
      Fetch: begin
        record_q <= chosen_record;
        left_q   <= left_q & ~chosen_q;
        if (|(present & chosen_q)) state_q <= Send;
      end
      Send: begin
        if (ready_i) word_q <= word_q + 1'b1;
        if (ready_i && &word_q) state_q <= |left_q ? Choose : Idle;
      end
    endcase

    if (clear_q) begin
      state_q <= Idle;
      word_q  <= '0;
    end
  end

endmodule
