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

  // What happens to a count on one tick: first the step, then the latch, then a load.
  typedef struct packed {
    logic up;
    logic down;
    logic latch;
    logic reload;
    logic load;
    logic restart;
  } count_ops_t;

  // How a position stands, and how it came there.
  typedef struct packed {
    logic       stepped;
    logic       backward;  // of the latest step
    logic       jumped;
    logic [1:0] at;
    logic [1:0] under;
    logic [1:0] under_margin;
  } comparison_t;

  // What the sampler can take from a counter. See sample_slot.
  typedef struct packed {
    logic [63:0] position;
    logic [63:0] latched;
    logic [63:0] travel;
    logic [63:0] reading;
    logic [39:0] age;
  } counter_sample_t;
  // Yosys has no $bits() of a type.
  localparam int CounterSampleBits = 4 * 64 + 40;

  // The same for an encoder.
  typedef struct packed {
    logic [63:0] position;
    logic [63:0] latched;
    logic [63:0] stamp;
    logic [31:0] number;
    logic [20:0] state;
  } encoder_sample_t;
  localparam int EncoderSampleBits = 3 * 64 + 32 + 21;

  // What an encoder's position frame held, and what was wrong with it.
  typedef struct packed {
    logic [63:0] value;
    logic        error;
    logic        warning;
    logic        bad_line;
    logic        no_answer;
    logic        bad_check;
  } frame_t;

  // How a position that moves in leaps came to its value. The rest holds while it is fresh.
  typedef struct packed {
    logic fresh;
    logic moved;
    logic backward;
    logic wrapped;
  } leap_t;

  // From a sin/cos sample to its position.
  localparam int SincosTicks = 21;

  // One step of a movement. See the steps block.
  typedef struct packed {
    logic        fast;
    logic        relative;
    logic [1:0]  until_mode;
    logic [15:0] levels;
    logic [39:0] timeout;
    logic [63:0] goal;
  } step_t;

  // What a pulse channel needs of the one before it to work in parallel.
  typedef struct packed {
    logic out;
    logic first;      // tick of a period
    logic measuring;
  } pace_t;

  // An offer to write `words` (1 to 32) 64-bit words.
  typedef struct packed {
    logic [63:0] address;
    logic [5:0]  words;
  } burst_t;

endpackage
