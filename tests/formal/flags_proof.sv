// SPDX-License-Identifier: MIT
// Whatever is written, a raised flag shows in the next read, and only a raised flag does.
module flags_proof (
    input logic            clk_i,
    input tally_pkg::bus_t bus_i,
    input logic [31:0]     raise_i,
    input logic [31:0]     lasting_i
);

  logic [63:0] answer;
  logic [31:0] unread_q, due_q, ever_q;
  logic [1:0] reads_q;
  logic rst, clears, cleared_unread_q;

  power_on u_power (.clk_i, .rst_o(rst));

  tally_flags u_flags (.clk_i, .rst_i(rst), .bus_i, .read_data_o(answer), .raise_i, .lasting_i);

  assign clears = bus_i.write && bus_i.slot == 0 && bus_i.word == 2 && bus_i.data[0];

  always_ff @(posedge clk_i) begin
    reads_q <= {reads_q[0], bus_i.read && bus_i.slot == 0 && bus_i.word == 0};
    unread_q <= (reads_q[0] ? '0 : unread_q) | raise_i;
    due_q <= unread_q;
    ever_q <= ever_q | raise_i;
    cleared_unread_q <= cleared_unread_q || clears && unread_q[0];
    if (rst) {reads_q, unread_q, ever_q, cleared_unread_q} <= '0;

    if (!rst && reads_q[1]) begin
      none_is_lost: assert ((due_q & ~answer[31:0]) == 0);
      none_is_invented: assert ((answer[31:0] & ~ever_q) == 0);
      is_cleared: cover (ever_q[0] && !unread_q[0] && !answer[0]);
      outlasts_a_clear: cover (cleared_unread_q && due_q[0]);
    end
  end

endmodule
