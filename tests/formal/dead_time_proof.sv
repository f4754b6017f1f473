// SPDX-License-Identifier: MIT
// A waveform and its complement are never both on. From the first edge after the dead time was
// set, each is on only when the other has been off for that long.
module dead_time_proof (
    input logic        clk_i,
    input logic [19:0] dead_time_i,
    input logic        inversed_i, wave_i, running_i
);

  (* hierconn *) logic [19:0] \u_dead_time.left_q ;
  (* hierconn *) logic \u_dead_time.over_q ;

  logic [19:0] dead_q, since_q, out_off_q, complement_off_q;
  logic started_q = 1'b0, timed_q = 1'b0, inversed_q, wave_q, out, complement;
  logic out_on, complement_on;

  tally_dead_time u_dead_time (.out_o(out), .complement_o(complement), .*);

  assign out_on = out != inversed_q;
  assign complement_on = complement != inversed_q;

  always_ff @(posedge clk_i) begin
    {started_q, dead_q, inversed_q, wave_q} <= {1'b1, dead_time_i, inversed_i, wave_i};
    timed_q <= started_q && dead_time_i == dead_q && (timed_q || wave_i != wave_q);
    since_q <= wave_i != wave_q ? 20'd1 : since_q + 20'(since_q < dead_q);
    out_off_q <= out_on ? '0 : out_off_q + 20'(!(&out_off_q));
    complement_off_q <= complement_on ? '0 : complement_off_q + 20'(!(&complement_off_q));

    if (started_q) never_both: assert (!(out_on && complement_on));
    if (timed_q) begin
      out_waits: assert (!out_on || complement_off_q >= dead_q);
      complement_waits: assert (!complement_on || out_off_q >= dead_q);
      out_turns_on: cover (out_on && dead_q == 3 && complement_off_q == 3 && inversed_q);
      complement_turns_on: cover (complement_on && dead_q == 3 && out_off_q == 3);

      // For the induction.
      assert (since_q != 0 && \u_dead_time.over_q == (since_q >= dead_q));
      assert (since_q >= dead_q || \u_dead_time.left_q == dead_q - since_q + 1'b1);
      assert (!(wave_q ? complement_on : out_on));
      assert ((wave_q ? complement_off_q : out_off_q) >= since_q - 1'b1);
    end
  end

endmodule
