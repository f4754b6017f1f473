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

  logic [Faults-1:0] levels, heeded;
  logic [11:0] groups;

  tally_synchronizer #(.Width(Faults)) u_pins (.clk_i, .pins_i, .levels_o(levels));

  assign heeded = levels & checked_i;

  // The faults that last, and then those that are new.
  for (genvar i = 0; i < 2; i++) begin : gen_group
    logic [Faults-1:0] faults;

    assign faults = i == 0 ? faults_o : heeded & ~faults_o;
    assign groups[i*6+:6] = {
      faults[tally_regs_pkg::CounterFaultOverheat],
      |faults[tally_regs_pkg::CounterFaultDo0Open+:2],
      |faults[tally_regs_pkg::CounterFaultDo0Short+:2],
      faults[tally_regs_pkg::CounterFaultUndervoltage],
      faults[tally_regs_pkg::CounterFaultSupplyShort],
      |faults[tally_regs_pkg::CounterFaultCableA+:3]
    };
  end

  assign lasting_o = groups[5:0];

  always_ff @(posedge clk_i) begin
    faults_o <= heeded;
    raise_o  <= groups[11:6];
  end

endmodule
