// SPDX-License-Identifier: MIT
// Generated from hdl/regs/tally.rdl by "make regs". Do not edit.

// Some constants are only for the host.
// verilator lint_off UNUSEDPARAM
package tally_regs_pkg;

  localparam int SignalNumberNear = 0;
  localparam int SignalNumberLow = 4;
  localparam int NumSignalNumbers = 2;

  localparam int IdentityMagic = 1498172500;
  localparam int IdentityMajor = 1;
  localparam int IdentityMinor = 0;
  localparam int NumIdentitys = 3;

  localparam int BlockKindNone = 0;
  localparam int BlockKindCounter = 1;
  localparam int BlockKindPulse = 2;
  localparam int BlockKindIo = 3;
  localparam int BlockKindWatchdog = 4;
  localparam int BlockKindBank = 5;
  localparam int BlockKindSampler = 6;
  localparam int BlockKindClock = 7;
  localparam int BlockKindTimer = 8;
  localparam int BlockKindEncoder = 9;
  localparam int BlockKindMotion = 10;
  localparam int BlockKindSampleRing = 17;
  localparam int BlockKindEventRing = 18;
  localparam int NumBlockKinds = 13;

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

  localparam int EdgesRising = 0;
  localparam int EdgesFalling = 1;
  localparam int EdgesBoth = 2;
  localparam int EdgesIndex = 3;
  localparam int NumEdgess = 4;

  localparam int LimitActionWrap = 0;
  localparam int LimitActionHold = 1;
  localparam int LimitActionReload = 2;
  localparam int NumLimitActions = 3;

  localparam int CounterPartPinEdges = 168;
  localparam int CounterPartPinDo0 = 176;
  localparam int CounterPartPinDo1 = 184;
  localparam int CounterPartFlags = 192;
  localparam int CounterPartCompare = 224;
  localparam int CounterPartOutput0 = 272;
  localparam int CounterPartOutput1 = 304;
  localparam int CounterPartTrain = 336;
  localparam int CounterPartMeter = 384;
  localparam int CounterPartVelocity = 480;
  localparam int NumCounterParts = 10;

  localparam int CounterLinePinA = 0;
  localparam int CounterLinePinB = 1;
  localparam int CounterLinePinZ = 2;
  localparam int CounterLinePinDi = 3;
  localparam int CounterLineBackward = 4;
  localparam int CounterLineRunning = 5;
  localparam int CounterLineOutput0 = 6;
  localparam int CounterLineOutput1 = 7;
  localparam int CounterLineTrain = 8;
  localparam int CounterLineAtZero = 9;
  localparam int CounterLineBelow = 10;
  localparam int CounterLineAbove = 11;
  localparam int CounterLineOutside = 12;
  localparam int CounterLineAlarm = 13;
  localparam int CounterLineEvent = 14;
  localparam int NumCounterLines = 15;

  localparam int CounterFlagCompare0 = 0;
  localparam int CounterFlagCompare1 = 1;
  localparam int CounterFlagOverflow = 2;
  localparam int CounterFlagUnderflow = 3;
  localparam int CounterFlagZero = 4;
  localparam int CounterFlagLatch = 5;
  localparam int CounterFlagSync = 6;
  localparam int CounterFlagTimeout = 7;
  localparam int CounterFlagSoftwareLatch = 8;
  localparam int CounterFlagMeasured = 9;
  localparam int CounterFlagBelow = 10;
  localparam int CounterFlagAbove = 11;
  localparam int CounterFlagRise = 12;
  localparam int CounterFlagFall = 13;
  localparam int CounterFlagOutput0 = 14;
  localparam int CounterFlagOutput1 = 15;
  localparam int CounterFlagTrainDone = 16;
  localparam int CounterFlagIllegal = 17;
  localparam int CounterFlagCable = 18;
  localparam int CounterFlagSupplyShort = 19;
  localparam int CounterFlagUndervoltage = 20;
  localparam int CounterFlagOutputShort = 21;
  localparam int CounterFlagOutputOpen = 22;
  localparam int CounterFlagOverheat = 23;
  localparam int NumCounterFlags = 24;

  localparam int CounterStateA = 0;
  localparam int CounterStateB = 1;
  localparam int CounterStatePinZ = 2;
  localparam int CounterStatePinDi = 3;
  localparam int CounterStateBackward = 4;
  localparam int CounterStateRunning = 5;
  localparam int CounterStateStopped = 6;
  localparam int CounterStateOutput0 = 7;
  localparam int CounterStateOutput1 = 8;
  localparam int CounterStateLatchArmed = 9;
  localparam int CounterStateSyncArmed = 10;
  localparam int CounterStateTrainArmed = 11;
  localparam int CounterStateMeasured = 12;
  localparam int CounterStateMeterHigh = 13;
  localparam int CounterStateNoSignal = 14;
  localparam int CounterStateBelow = 15;
  localparam int CounterStateAbove = 16;
  localparam int CounterStateSafe = 17;
  localparam int CounterStateFaults = 22;
  localparam int NumCounterStates = 19;

  localparam int CounterFaultCableA = 0;
  localparam int CounterFaultCableB = 1;
  localparam int CounterFaultCableZ = 2;
  localparam int CounterFaultSupplyShort = 3;
  localparam int CounterFaultUndervoltage = 4;
  localparam int CounterFaultDo0Short = 5;
  localparam int CounterFaultDo1Short = 6;
  localparam int CounterFaultDo0Open = 7;
  localparam int CounterFaultDo1Open = 8;
  localparam int CounterFaultOverheat = 9;
  localparam int NumCounterFaults = 10;

  localparam int OutputKindManual = 0;
  localparam int OutputKindCondition = 1;
  localparam int OutputKindTimed = 2;
  localparam int OutputKindReached = 3;
  localparam int NumOutputKinds = 4;

  localparam int QuantityNone = 0;
  localparam int QuantityFrequency = 1;
  localparam int QuantityPeriod = 2;
  localparam int QuantityDuty = 3;
  localparam int NumQuantitys = 4;

  localparam int PulseKindManual = 0;
  localparam int PulseKindEndless = 1;
  localparam int PulseKindTrain = 2;
  localparam int PulseKindSingle = 3;
  localparam int PulseKindSteps = 4;
  localparam int PulseKindDelayed = 5;
  localparam int NumPulseKinds = 6;

  localparam int RetriggerIgnore = 0;
  localparam int RetriggerRestart = 1;
  localparam int RetriggerReload = 2;
  localparam int NumRetriggers = 3;

  localparam int PulsePartFlags = 192;
  localparam int PulsePartPinP = 224;
  localparam int PulsePartPinD = 232;
  localparam int NumPulseParts = 3;

  localparam int PulseLineOut = 0;
  localparam int PulseLineComplement = 1;
  localparam int PulseLineDirection = 2;
  localparam int PulseLineRunning = 3;
  localparam int PulseLineAlarm = 4;
  localparam int PulseLineEvent = 5;
  localparam int NumPulseLines = 6;

  localparam int PulseFlagDone = 0;
  localparam int PulseFlagPeriod = 1;
  localparam int PulseFlagTrigger = 2;
  localparam int PulseFlagError = 3;
  localparam int PulseFlagSoftwareTrigger = 4;
  localparam int PulseFlagOutputShort = 5;
  localparam int PulseFlagSupplyShort = 6;
  localparam int PulseFlagUndervoltage = 7;
  localparam int NumPulseFlags = 8;

  localparam int PulseStateOut = 0;
  localparam int PulseStateRunning = 1;
  localparam int PulseStateGateOpen = 2;
  localparam int PulseStateInput = 3;
  localparam int PulseStateArmed = 4;
  localparam int PulseStateError = 5;
  localparam int PulseStateSafe = 6;
  localparam int PulseStatePShort = 7;
  localparam int PulseStateDShort = 8;
  localparam int PulseStateSupplyShort = 9;
  localparam int PulseStateUndervoltage = 10;
  localparam int NumPulseStates = 11;

  localparam int EncoderPartFlags = 192;
  localparam int EncoderPartCompare = 224;
  localparam int EncoderPartCam0 = 272;
  localparam int EncoderPartCam1 = 280;
  localparam int EncoderPartLink = 288;
  localparam int EncoderPartSincos = 384;
  localparam int NumEncoderParts = 6;

  localparam int EncoderLineValid = 0;
  localparam int EncoderLineBackward = 1;
  localparam int EncoderLineOutput0 = 2;
  localparam int EncoderLineOutput1 = 3;
  localparam int EncoderLineAlarm = 4;
  localparam int EncoderLineAnyEvent = 5;
  localparam int NumEncoderLines = 6;

  localparam int EncoderFlagCompare0 = 0;
  localparam int EncoderFlagCompare1 = 1;
  localparam int EncoderFlagLatch = 2;
  localparam int EncoderFlagUpdate = 3;
  localparam int EncoderFlagSoftwareLatch = 4;
  localparam int EncoderFlagOverrun = 5;
  localparam int EncoderFlagValid = 6;
  localparam int EncoderFlagLink = 7;
  localparam int EncoderFlagError = 8;
  localparam int EncoderFlagWarning = 9;
  localparam int EncoderFlagImplausible = 10;
  localparam int EncoderFlagAmplitude = 11;
  localparam int EncoderFlagSupply = 12;
  localparam int EncoderFlagParameters = 13;
  localparam int EncoderFlagReference = 14;
  localparam int NumEncoderFlags = 15;

  localparam int EncoderStateValid = 0;
  localparam int EncoderStateBackward = 1;
  localparam int EncoderStateOutput0 = 2;
  localparam int EncoderStateOutput1 = 3;
  localparam int EncoderStateLatchArmed = 4;
  localparam int EncoderStateLatchedValid = 5;
  localparam int EncoderStateReferenced = 6;
  localparam int EncoderStateLink = 7;
  localparam int EncoderStateError = 8;
  localparam int EncoderStateWarning = 9;
  localparam int EncoderStateImplausible = 10;
  localparam int EncoderStateAmplitude = 11;
  localparam int EncoderStateSupply = 12;
  localparam int EncoderStateParameters = 13;
  localparam int EncoderStateReference = 14;
  localparam int EncoderStateBadLine = 15;
  localparam int EncoderStateNoAnswer = 16;
  localparam int EncoderStateBadCheck = 17;
  localparam int EncoderStateSupplyShort = 18;
  localparam int EncoderStateUndervoltage = 19;
  localparam int EncoderStateOvervoltage = 20;
  localparam int NumEncoderStates = 21;

  localparam int ProtocolNone = 0;
  localparam int ProtocolSsi = 1;
  localparam int ProtocolBiss = 2;
  localparam int ProtocolEndat = 3;
  localparam int NumProtocols = 4;

  localparam int ParityNone = 0;
  localparam int ParityOdd = 1;
  localparam int ParityEven = 2;
  localparam int NumParitys = 3;

  localparam int MotionPartFlags = 192;
  localparam int MotionPartDrive = 224;
  localparam int MotionPartMotionInputs = 288;
  localparam int MotionPartSteps = 384;
  localparam int NumMotionParts = 4;

  localparam int MotionLineOutput0 = 0;
  localparam int MotionLineOutput1 = 1;
  localparam int MotionLineOutput2 = 2;
  localparam int MotionLineOutput3 = 3;
  localparam int MotionLineRunning = 4;
  localparam int MotionLineFailed = 5;
  localparam int NumMotionLines = 6;

  localparam int MotionFlagDone = 0;
  localparam int MotionFlagStep = 1;
  localparam int MotionFlagError = 9;
  localparam int NumMotionFlags = 3;

  localparam int MotionErrorBelow = 0;
  localparam int MotionErrorAbove = 1;
  localparam int MotionErrorTimeout = 2;
  localparam int MotionErrorLimitSwitch = 3;
  localparam int MotionErrorEndPosition = 4;
  localparam int MotionErrorNoTrigger = 5;
  localparam int MotionErrorReversed = 6;
  localparam int MotionErrorStopped = 7;
  localparam int MotionErrorStopInput = 8;
  localparam int MotionErrorSafe = 9;
  localparam int MotionErrorInvalid = 10;
  localparam int NumMotionErrors = 11;

  localparam int DriveStateStop = 0;
  localparam int DriveStateSetup = 1;
  localparam int DriveStateMove = 2;
  localparam int DriveStateHold = 3;
  localparam int NumDriveStates = 4;

  localparam int UntilModeNone = 0;
  localparam int UntilModeEdge = 1;
  localparam int UntilModeAllHold = 2;
  localparam int UntilModeNotAll = 3;
  localparam int NumUntilModes = 4;

  localparam int ReactionRelease = 0;
  localparam int ReactionLow = 1;
  localparam int ReactionHigh = 2;
  localparam int ReactionHold = 3;
  localparam int ReactionProceed = 4;
  localparam int NumReactions = 5;

  localparam int IoPartPinEdges = 8;
  localparam int NumIoParts = 1;

  localparam int WatchdogPartFlags = 192;
  localparam int NumWatchdogParts = 1;

  localparam int WatchdogFlagStarved = 0;
  localparam int WatchdogFlagStopped = 1;
  localparam int WatchdogFlagTripped = 2;
  localparam int WatchdogFlagAcknowledged = 3;
  localparam int WatchdogFlagIoShort = 4;
  localparam int NumWatchdogFlags = 5;

  localparam int SafeBitCounter = 0;
  localparam int SafeBitPulse = 8;
  localparam int SafeBitIo = 16;
  localparam int NumSafeBits = 3;

  localparam int SampleSlotCounter = 0;
  localparam int SampleSlotEncoder = 8;
  localparam int SampleSlotCardTime = 16;
  localparam int SampleSlotSequence = 17;
  localparam int SampleSlotInputs = 22;
  localparam int SampleSlotOutputs = 23;
  localparam int SampleSlotLatched = 32;
  localparam int SampleSlotEncoderLatched = 40;
  localparam int SampleSlotTravel = 48;
  localparam int SampleSlotReading = 64;
  localparam int SampleSlotEncoderState = 72;
  localparam int SampleSlotEncoderStamp = 80;
  localparam int SampleSlotEncoderNumber = 88;
  localparam int SampleSlotStamp = 111;
  localparam int SampleSlotAge = 112;
  localparam int NumSampleSlots = 15;

  localparam int EventWordCardTime = 0;
  localparam int EventWordPosition = 1;
  localparam int EventWordFlags = 2;
  localparam int EventWordSource = 3;
  localparam int NumEventWords = 4;

  localparam int InputLatencyTicks = 5;
  localparam int NumInputLatencys = 1;

  localparam int TimedLatencyTicks = 5;
  localparam int NumTimedLatencys = 1;

  localparam int ClockPartPinEdges = 64;
  localparam int NumClockParts = 1;

  typedef struct packed {
    logic attach;
    logic [1:0] irq_enable;
    logic commit;
  } system_control_t;

  typedef struct packed {
    logic attached;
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
    logic [9:0] input_sync_gate;
    logic [9:0] input_sync;
    logic [9:0] input_latch;
    logic [9:0] input_gate;
    logic [9:0] input_b;
    logic [9:0] input_a;
    logic pull_up;
    logic threshold;
    logic sink;
    logic [9:0] checked;
    logic [63:0] preset;
    logic [63:0] high_limit;
    logic [63:0] low_limit;
    logic [19:0] filter_control;
    logic [19:0] filter_b;
    logic [19:0] filter_a;
    logic sync_once;
    logic [1:0] sync_edges;
    logic sync_enable;
    logic latch_starts;
    logic latch_gated;
    logic latch_reloads;
    logic latch_once;
    logic [1:0] latch_edges;
    logic latch_enable;
    logic gate_cancels;
    logic either_gate;
    logic use_gate;
    logic software_gate;
    logic enable;
    logic check_transitions;
    logic load_restarts;
    logic limit_stops;
    logic [1:0] low_action;
    logic [1:0] high_action;
    logic [1:0] count_edges;
    logic [2:0] count_function;
  } counter_settings_t;

  typedef struct packed {
    logic arm_sync;
    logic arm_latch;
    logic announce;
    logic latch;
    logic reload;
    logic load;
    logic [63:0] load_value;
  } counter_control_t;

  typedef struct packed {
    logic [31:0] state;
    logic [63:0] latched;
    logic [63:0] position;
  } counter_status_t;

  typedef struct packed {
    logic [31:0] alarming;
    logic [31:0] queued;
  } flags_settings_t;

  typedef struct packed {
    logic [31:0] clear;
  } flags_control_t;

  typedef struct packed {
    logic [31:0] flags;
  } flags_status_t;

  typedef struct packed {
    logic [63:0] margin1;
    logic [63:0] margin0;
    logic [63:0] compare1;
    logic [63:0] compare0;
    logic enable1;
    logic enable0;
  } compare_settings_t;

  typedef struct packed {
    logic [9:0] source;
    logic [35:0] width;
    logic [15:0] band;
    logic enable;
    logic manual;
    logic overridable;
    logic awaits_step;
    logic ignore_down;
    logic ignore_up;
    logic use_compare1;
    logic use_source;
    logic [1:0] kind;
    logic [3:0] starts;
    logic [15:0] stays;
  } output_settings_t;

  typedef struct packed {
    logic [31:0] low_steps;
    logic [31:0] high_steps;
    logic [63:0] start;
    logic [31:0] pulses;
    logic endless;
    logic brief;
    logic backward;
    logic enable;
  } train_settings_t;

  typedef struct packed {
    logic arm;
  } train_control_t;

  typedef struct packed {
    logic [31:0] left;
  } train_status_t;

  typedef struct packed {
    logic [9:0] source;
    logic [63:0] high_limit;
    logic [63:0] low_limit;
    logic [35:0] timeout;
    logic [35:0] window;
    logic watch;
    logic capture;
    logic continuous;
    logic [1:0] quantity;
  } meter_settings_t;

  typedef struct packed {
    logic [39:0] last_period;
    logic [39:0] last_width;
    logic [35:0] pulses;
    logic [63:0] reading;
  } meter_status_t;

  typedef struct packed {
    logic [19:0] shortest;
  } velocity_settings_t;

  typedef struct packed {
    logic [39:0] age;
    logic [23:0] distance;
    logic [39:0] ticks;
  } velocity_status_t;

  typedef struct packed {
    logic [9:0] input_trigger;
    logic [9:0] input_gate;
    logic [15:0] stride;
    logic [19:0] dead_time;
    logic [19:0] hold;
    logic [31:0] last_pulse;
    logic [35:0] delay;
    logic [35:0] width;
    logic [35:0] period;
    logic [23:0] fraction;
    logic [19:0] filter;
    logic [1:0] when_busy;
    logic trigger_once;
    logic [1:0] trigger_edges;
    logic use_trigger;
    logic either_gate;
    logic use_gate;
    logic software_gate;
    logic check_outputs;
    logic parallel;
    logic measures;
    logic aborts;
    logic backward;
    logic steady;
    logic repeats;
    logic autostart;
    logic manual;
    logic inversed;
    logic enable;
    logic [2:0] kind;
  } pulse_settings_t;

  typedef struct packed {
    logic arm;
    logic retrigger;
    logic stop;
    logic start;
  } pulse_control_t;

  typedef struct packed {
    logic [23:0] samples;
    logic [39:0] sum;
    logic [31:0] sequences;
    logic [31:0] latched;
    logic [31:0] emitted;
    logic [10:0] state;
  } pulse_status_t;

  typedef struct packed {
    logic [9:0] input_latch;
    logic [9:0] input_trigger;
    logic [7:0] notes;
    logic [63:0] base;
    logic [63:0] turn;
    logic [63:0] top;
    logic [31:0] period;
    logic [19:0] filter;
    logic latch_once;
    logic [1:0] latch_edges;
    logic latch_enable;
    logic check_supply;
    logic [1:0] epoch;
    logic use_sincos;
    logic unwind;
    logic reverse;
    logic triggered;
    logic running;
  } encoder_settings_t;

  typedef struct packed {
    logic read;
    logic arm_latch;
    logic latch;
  } encoder_control_t;

  typedef struct packed {
    logic [31:0] errors;
    logic [31:0] positions;
    logic [63:0] stamp;
    logic [63:0] latched;
    logic [63:0] position;
    logic [20:0] state;
  } encoder_status_t;

  typedef struct packed {
    logic epoch;
    logic on_backward;
    logic on_forward;
    logic steady;
    logic [15:0] backward;
    logic [15:0] forward;
  } cam_settings_t;

  typedef struct packed {
    logic [11:0] rest;
    logic [19:0] patience;
    logic [19:0] gap;
    logic [13:0] delay;
    logic [13:0] first_low;
    logic [13:0] high;
    logic [13:0] low;
    logic [7:0] length;
    logic [4:0] trailing;
    logic [4:0] leading;
    logic [6:0] bits;
    logic line_check;
    logic [1:0] parity;
    logic gray;
    logic endat22;
    logic [1:0] protocol;
  } link_settings_t;

  typedef struct packed {
    logic probe;
    logic send;
    logic [1:0] extras;
    logic [7:0] block;
    logic has_block;
    logic exchange;
    logic [5:0] command;
    logic [7:0] code;
    logic [15:0] content;
  } link_control_t;

  typedef struct packed {
    logic good1;
    logic [23:0] word1;
    logic good0;
    logic [23:0] word0;
    logic [15:0] side_bits;
    logic [13:0] lag;
    logic failed;
    logic busy;
  } link_status_t;

  typedef struct packed {
    logic [17:0] highest;
    logic [17:0] lowest;
    logic needs_reference;
    logic [17:0] cross_gain;
    logic [17:0] sin_gain;
    logic [31:0] quiet;
    logic [15:0] cos_offset;
    logic [15:0] sin_offset;
  } sincos_settings_t;

  typedef struct packed {
    logic accept;
    logic pair;
  } sincos_control_t;

  typedef struct packed {
    logic [63:0] pair_fine;
    logic [63:0] pair_absolute;
    logic paired;
    logic [17:0] amplitude;
    logic [15:0] cosine;
    logic [15:0] sine;
  } sincos_status_t;

  typedef struct packed {
    logic [63:0] backward_high;
    logic [63:0] backward_low;
    logic [63:0] forward_high;
    logic [63:0] forward_low;
    logic [31:0] overshoot_high;
    logic [31:0] overshoot_low;
    logic [31:0] jitter_high;
    logic [31:0] jitter_low;
    logic [3:0] source;
    logic watches;
    logic enable;
  } motion_settings_t;

  typedef struct packed {
    logic acknowledge;
    logic stop;
    logic [1:0] movement;
    logic [7:0] start;
  } motion_control_t;

  typedef struct packed {
    logic [63:0] target;
    logic [63:0] base;
    logic [63:0] position;
    logic [7:0] left;
    logic error_in_step;
    logic error_backward;
    logic [1:0] error_phase;
    logic [10:0] errors;
    logic [7:0] inputs;
    logic [4:0] step;
    logic [3:0] outputs;
    logic [1:0] phase;
    logic backward;
    logic valid;
    logic failed;
    logic running;
  } motion_status_t;

  typedef struct packed {
    logic [39:0] backward_hold_ticks;
    logic [39:0] backward_setup_ticks;
    logic [39:0] forward_hold_ticks;
    logic [39:0] forward_setup_ticks;
    logic [7:0] backward_fast;
    logic [7:0] backward_slow;
    logic [7:0] backward_setup;
    logic [7:0] forward_fast;
    logic [7:0] forward_slow;
    logic [7:0] forward_setup;
    logic [7:0] stop;
  } drive_settings_t;

  typedef struct packed {
    logic [19:0] filter;
    logic [15:0] stop;
    logic [15:0] backward_needs;
    logic [15:0] forward_needs;
    logic [9:0] input7;
    logic [9:0] input6;
    logic [9:0] input5;
    logic [9:0] input4;
    logic [9:0] input3;
    logic [9:0] input2;
    logic [9:0] input1;
    logic [9:0] input0;
  } motion_inputs_settings_t;

  typedef struct packed {
    logic [31:0] copies;
  } steps_settings_t;

  typedef struct packed {
    logic [4:0] shown;
    logic store;
    logic store_copy;
    logic [4:0] store_step;
    logic fast;
    logic relative;
    logic [1:0] until_mode;
    logic [15:0] levels;
    logic [39:0] timeout;
    logic [63:0] goal;
  } steps_control_t;

  typedef struct packed {
    logic [63:0] ended_target;
    logic [63:0] ended_position;
    logic [63:0] ended_time;
    logic ended;
    logic [10:0] ended_errors;
  } steps_status_t;

  typedef struct packed {
    logic pulls;
    logic pushes;
    logic [2:0] reaction;
    logic [9:0] source;
  } pin_settings_t;

  typedef struct packed {
    logic [15:0] chosen;
  } pin_edges_control_t;

  typedef struct packed {
    logic [9:0] input_stop;
    logic [19:0] filter;
    logic enable;
    logic [35:0] timeout;
  } watchdog_settings_t;

  typedef struct packed {
    logic [23:0] trip;
    logic acknowledge;
    logic feed;
  } watchdog_control_t;

  typedef struct packed {
    logic [23:0] safe;
    logic stop_high;
    logic [4:0] causes;
  } watchdog_status_t;

  typedef struct packed {
    logic [15:0] falling;
    logic [15:0] rising;
  } bank_control_t;

  typedef struct packed {
    logic [15:0] outputs;
    logic [15:0] inputs;
  } bank_status_t;

  typedef struct packed {
    logic [9:0] input_trigger;
    logic [19:0] filter;
    logic on_fall;
    logic on_rise;
    logic periodic;
    logic [39:0] period;
  } sampler_settings_t;

  typedef struct packed {
    logic [63:0] high_slots;
    logic [63:0] slots;
    logic discard;
    logic enable;
  } sampler_control_t;

  typedef struct packed {
    logic [63:0] triggers;
    logic [63:0] lost;
  } sampler_status_t;

  typedef struct packed {
    logic block_store;
    logic [7:0] block_index;
    logic [51:0] page;
    logic [19:0] rest;
    logic [27:0] batch;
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

  typedef struct packed {
    logic [39:0] width;
    logic [31:0] period_fraction;
    logic [31:0] start_fraction;
    logic [39:0] period;
    logic [63:0] start;
    logic [63:0] handover;
    logic halt;
    logic disarm;
    logic arm;
  } clock_control_t;

  typedef struct packed {
    logic starts_high;
    logic [63:0] second;
    logic [63:0] first;
  } timer_settings_t;

  typedef struct packed {
    logic line;
  } timer_status_t;

endpackage
