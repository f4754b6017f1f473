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

    input  logic        room_i,  // for a record, beside those under way
    output logic [63:0] word_o,
    output logic        valid_o
);

  localparam int OrderDepth = 2 ** $clog2(Sources * Depth);
  // A part is in part_q this many ticks after its pop.
  localparam int Latency = 3;

  typedef enum logic [1:0] {Idle, Choose, Fetch} state_e;

  state_e state_q;
  logic [Sources-1:0] pushed, tick_sources, left_q, chosen_q;
  logic [Sources*32-1:0] parts;
  logic [63:0] pushed_time, tick_time, time_q;
  logic [31:0] part, part_q, low_part_q;
  logic [15:0] name, name_q;
  // Bit n is set n ticks after a record's first pop.
  logic [Latency+4:0] age_q;
  logic clear_q, tick_valid, unused_full, starts;

  for (genvar i = 0; i < Sources; i++) begin : gen_source
    tally_event_source #(.Depth(Depth)) u_source (
        .clk_i, .clear_i(clear_q),
        .position_i(positions_i[i*64+:64]), .raise_i(raise_i[i*32+:32]), .pushed_o(pushed[i]),
        .pop_i(chosen_q[i]), .part_o(parts[i*32+:32])
    );
  end

  tally_delay #(.Width(64), .Ticks(4)) u_time (.clk_i, .data_i(time_i), .data_o(pushed_time));

  tally_fifo #(.Width(Sources + 64), .Depth(OrderDepth)) u_order (
      .clk_i, .clear_i(clear_q),
      .push_i(|pushed), .data_i({pushed, pushed_time}), .full_o(unused_full),
      .pop_i(state_q == Idle), .data_o({tick_sources, tick_time}), .valid_o(tick_valid)
  );

  always_comb begin
    part = '0;
    name = '0;
    for (int i = 0; i < Sources; i++) begin
      part |= parts[i*32+:32];
      if (chosen_q[i]) name |= names_i[i*16+:16];
    end
  end

  assign starts = state_q == Choose && room_i;

  always_ff @(posedge clk_i) begin
    clear_q <= !enable_i;
    age_q   <= {age_q[Latency+3:0], starts};

    if (state_q == Idle) begin
      time_q <= tick_time;
      left_q <= tick_sources;
      if (tick_valid) state_q <= Choose;
    end
    if (starts) begin
      chosen_q <= left_q & -left_q;
      left_q   <= left_q & (left_q - 1'b1);
      state_q  <= Fetch;
    end
    if (age_q[3]) begin
      name_q   <= name;
      chosen_q <= '0;
      state_q  <= |left_q ? Choose : Idle;
    end

    // In the order of event_word. The second and third each wait for their high part.
    {low_part_q, part_q} <= {part_q, part};
    word_o <= age_q[Latency] ? time_q : age_q[Latency+4] ? 64'(name_q) : {part_q, low_part_q};
    valid_o <= |(age_q[Latency+:5] & 5'b11011);

    if (clear_q) begin
      state_q <= Idle;
      {chosen_q, age_q, valid_o} <= '0;
    end
  end

endmodule
