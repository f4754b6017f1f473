// SPDX-License-Identifier: MIT
// Types that pass between cores.
package tally_pkg;

  // The register bus. A block answers a read two ticks later, and with zero otherwise.
  typedef struct packed {
    logic        commit;
    logic        write;
    logic        read;
    logic [6:0]  slot;
    logic [6:0]  word;
    logic [31:0] data;
  } bus_t;

  // An offer to write `words` (1 to 32) 64-bit words.
  typedef struct packed {
    logic [63:0] address;
    logic [5:0]  words;
  } burst_t;

endpackage
