// SPDX-License-Identifier: MIT
// Generated from hdl/regs/tally.rdl by "make regs". Do not edit.

// Some constants are only for the host.
// verilator lint_off UNUSEDPARAM
package tally_regs_pkg;

  localparam int SignalNumberNatural = 0;
  localparam int SignalNumberLow = 1;
  localparam int NumSignalNumbers = 2;

  localparam int IdentityMagic = 1498172500;
  localparam int IdentityMajor = 1;
  localparam int IdentityMinor = 0;
  localparam int NumIdentitys = 3;

  localparam int BlockKindNone = 0;
  localparam int BlockKindCounter = 1;
  localparam int BlockKindPulse = 2;
  localparam int BlockKindIo = 3;
  localparam int BlockKindSampler = 16;
  localparam int BlockKindSampleRing = 17;
  localparam int BlockKindEventRing = 18;
  localparam int NumBlockKinds = 7;

  localparam int InterruptEvents = 0;
  localparam int InterruptSamples = 1;
  localparam int NumInterrupts = 2;

  localparam int CountFunctionX4 = 0;
  localparam int CountFunctionX2A = 1;
  localparam int CountFunctionX2B = 2;
  localparam int CountFunctionX1A = 3;
  localparam int CountFunctionX1B = 4;
  localparam int CountFunctionPulseDirection = 5;
  localparam int CountFunctionIncrease = 6;
  localparam int CountFunctionDecrease = 7;
  localparam int NumCountFunctions = 8;

  localparam int LimitActionWrap = 0;
  localparam int LimitActionHold = 1;
  localparam int NumLimitActions = 2;

  localparam int CounterLinePinA = 0;
  localparam int CounterLinePinB = 1;
  localparam int CounterLinePinZ = 2;
  localparam int CounterLinePinDi = 3;
  localparam int CounterLineBackward = 4;
  localparam int NumCounterLines = 5;

  localparam int CounterFlagCompare0 = 0;
  localparam int CounterFlagCompare1 = 1;
  localparam int CounterFlagOverflow = 2;
  localparam int CounterFlagUnderflow = 3;
  localparam int NumCounterFlags = 4;

  localparam int SampleSlotCounter = 0;
  localparam int SampleSlotCardTime = 16;
  localparam int SampleSlotSequence = 17;
  localparam int NumSampleSlots = 3;

  localparam int EventWordCardTime = 0;
  localparam int EventWordPosition = 1;
  localparam int EventWordFlags = 2;
  localparam int EventWordSource = 3;
  localparam int NumEventWords = 4;

  typedef struct packed {
    logic [1:0] irq_enable;
    logic commit;
  } system_control_t;

  typedef struct packed {
    logic [1:0] irq_status;
    logic [63:0] card_time;
    logic [15:0] table_offset;
    logic [31:0] clock_hz;
    logic [63:0] serial;
    logic [15:0] major;
    logic [15:0] minor;
    logic [31:0] magic;
  } system_status_t;

  typedef struct packed {
    logic [7:0] flags;
    logic [7:0] lines;
    logic [15:0] first_signal;
    logic [15:0] offset;
    logic [7:0] channel;
    logic [7:0] kind;
  } table_status_t;

  typedef struct packed {
    logic [9:0] pin_do1;
    logic [9:0] pin_do0;
    logic [9:0] input_b;
    logic [9:0] input_a;
    logic [63:0] compare1;
    logic [63:0] compare0;
    logic [63:0] high_limit;
    logic [63:0] low_limit;
    logic [19:0] filter;
    logic compare1_enable;
    logic compare0_enable;
    logic low_stops;
    logic high_stops;
    logic [1:0] low_action;
    logic [1:0] high_action;
    logic enable;
    logic [2:0] count_function;
  } counter_settings_t;

  typedef struct packed {
    logic load;
    logic [63:0] load_value;
    logic [31:0] clear_flags;
  } counter_control_t;

  typedef struct packed {
    logic [31:0] flags;
    logic stopped;
    logic backward;
    logic b;
    logic a;
    logic [63:0] position;
  } counter_status_t;

  typedef struct packed {
    logic [9:0] pin_d;
    logic [9:0] pin_p;
    logic [35:0] width;
    logic [35:0] period;
    logic inversed;
    logic enable;
  } pulse_settings_t;

  typedef struct packed {
    logic [9:0] pin;
    logic drive;
  } io_settings_t;

  typedef struct packed {
    logic [39:0] period;
  } sampler_settings_t;

  typedef struct packed {
    logic [63:0] slots;
    logic enable;
  } sampler_control_t;

  typedef struct packed {
    logic [63:0] lost;
  } sampler_status_t;

  typedef struct packed {
    logic block_store;
    logic [7:0] block_index;
    logic [51:0] page;
    logic [23:0] patience;
    logic [19:0] batch;
    logic [7:0] last_block;
    logic [19:0] block_words;
    logic [27:0] capacity;
    logic [31:0] tail;
    logic enable;
  } ring_control_t;

  typedef struct packed {
    logic [31:0] head;
    logic fault;
    logic busy;
  } ring_status_t;

endpackage
