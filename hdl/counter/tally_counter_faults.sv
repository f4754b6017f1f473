// SPDX-License-Identifier: MIT
// Groups the front end's fault inputs into a counter's flags.
module tally_counter_faults (
    input logic clk_i,

    input  logic [tally_regs_pkg::NumCounterFaults-1:0] pins_i,
    input  logic [tally_regs_pkg::NumCounterFaults-1:0] checked_i,
    output logic [tally_regs_pkg::NumCounterFaults-1:0] faults_o,

    // In the order of the flags, from cable to overheat.
    output logic [5:0] raise_o,
    output logic [5:0] lasting_o
);

  localparam int Faults = tally_regs_pkg::NumCounterFaults;

  function automatic logic [5:0] grouped(logic [Faults-1:0] faults);
    grouped = {
      faults[tally_regs_pkg::CounterFaultOverheat],
      |faults[tally_regs_pkg::CounterFaultDo0Open+:2],
      |faults[tally_regs_pkg::CounterFaultDo0Short+:2],
      faults[tally_regs_pkg::CounterFaultUndervoltage],
      faults[tally_regs_pkg::CounterFaultSupplyShort],
      |faults[tally_regs_pkg::CounterFaultCableA+:3]
    };
  endfunction

  logic [Faults-1:0] levels;

  tally_synchronizer #(.Width(Faults)) u_pins (.clk_i, .pins_i, .levels_o(levels));

  assign lasting_o = grouped(faults_o);

  always_ff @(posedge clk_i) begin
    faults_o <= levels & checked_i;
    raise_o  <= grouped(levels & checked_i & ~faults_o);
  end

endmodule
