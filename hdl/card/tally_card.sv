// SPDX-License-Identifier: MIT
// The whole card, free of any vendor: an AXI4-Lite slave, an AXI4 write master, an interrupt
// and the pins. Hold rst_i for 16 ticks, since most pipeline stages have no reset of their own.
module tally_card #(
    parameter int Counters = 4,
    parameter int Pulses = 4,
    parameter int Encoders = 2,
    parameter int Motions = 1,
    parameter int IoLines = 8,
    parameter int Timers = 2
) (
    input  logic        clk_i,
    input  logic        rst_i,
    input  logic [31:0] clock_hz_i,  // only reported to the host
    input  logic [63:0] serial_i,
    output logic        irq_o,

    input  logic [15:0] s_axil_awaddr_i,
    input  logic        s_axil_awvalid_i,
    output logic        s_axil_awready_o,
    input  logic [31:0] s_axil_wdata_i,
    input  logic [3:0]  s_axil_wstrb_i,
    input  logic        s_axil_wvalid_i,
    output logic        s_axil_wready_o,
    output logic [1:0]  s_axil_bresp_o,
    output logic        s_axil_bvalid_o,
    input  logic        s_axil_bready_i,
    input  logic [15:0] s_axil_araddr_i,
    input  logic        s_axil_arvalid_i,
    output logic        s_axil_arready_o,
    output logic [31:0] s_axil_rdata_o,
    output logic [1:0]  s_axil_rresp_o,
    output logic        s_axil_rvalid_o,
    input  logic        s_axil_rready_i,

    output logic [63:0] m_axi_awaddr_o,
    output logic [7:0]  m_axi_awlen_o,
    output logic [2:0]  m_axi_awsize_o,
    output logic [1:0]  m_axi_awburst_o,
    output logic        m_axi_awvalid_o,
    input  logic        m_axi_awready_i,
    output logic [63:0] m_axi_wdata_o,
    output logic [7:0]  m_axi_wstrb_o,
    output logic        m_axi_wlast_o,
    output logic        m_axi_wvalid_o,
    input  logic        m_axi_wready_i,
    input  logic [1:0]  m_axi_bresp_i,
    input  logic        m_axi_bvalid_i,
    output logic        m_axi_bready_o,

    input  logic [Counters-1:0] cnt_a_i,
    input  logic [Counters-1:0] cnt_b_i,
    input  logic [Counters-1:0] cnt_z_i,
    input  logic [Counters-1:0] cnt_di_i,
    output logic [Counters-1:0] cnt_do0_o,
    output logic [Counters-1:0] cnt_do1_o,
    output logic [Counters-1:0] cnt_sink_o,
    output logic [Counters-1:0] cnt_threshold_o,
    output logic [Counters-1:0] cnt_pull_up_o,
    input  logic [Counters-1:0] cnt_cable_a_i,
    input  logic [Counters-1:0] cnt_cable_b_i,
    input  logic [Counters-1:0] cnt_cable_z_i,
    input  logic [Counters-1:0] cnt_supply_short_i,
    input  logic [Counters-1:0] cnt_do0_short_i,
    input  logic [Counters-1:0] cnt_do1_short_i,
    input  logic [Counters-1:0] cnt_do0_open_i,
    input  logic [Counters-1:0] cnt_do1_open_i,
    input  logic [Counters-1:0] cnt_overheat_i,
    input  logic                undervoltage_i,

    output logic [Pulses-1:0]    pwm_p_o,
    output logic [Pulses-1:0]    pwm_d_o,
    input  logic [Pulses-1:0]    pwm_p_short_i,
    input  logic [Pulses-1:0]    pwm_d_short_i,
    input  logic                 supply_short_i,
    input  logic [Pulses*16-1:0] adc_current_i,        // these two in the clock's domain
    input  logic [Pulses-1:0]    adc_current_valid_i,

    output logic [Encoders-1:0]    enc_clock_o,
    input  logic [Encoders-1:0]    enc_rx_i,
    output logic [Encoders-1:0]    enc_tx_o,
    output logic [Encoders-1:0]    enc_drive_o,
    input  logic [Encoders-1:0]    enc_supply_short_i,
    input  logic [Encoders-1:0]    enc_undervoltage_i,
    input  logic [Encoders-1:0]    enc_overvoltage_i,
    input  logic [Encoders*16-1:0] adc_sine_i,          // these three in the clock's domain
    input  logic [Encoders*16-1:0] adc_cosine_i,
    input  logic [Encoders-1:0]    adc_track_valid_i,

    input  logic [IoLines-1:0] io_i,
    output logic [IoLines-1:0] io_o,
    output logic [IoLines-1:0] io_oe_o,
    input  logic               gpio_short_i
);

  if (Counters < 1 || Counters > 8 || Pulses < 1 || Pulses > 8 || IoLines < 1 || IoLines > 8
      || Encoders < 1 || Encoders > 8 || Motions < 1 || Motions > 8 || Timers < 1 || Timers > 8)
  begin : gen_bad_size
    $error("A card has 1 to 8 channels of each kind");
  end

  // The pins, as the banks hold them.
  localparam int Inputs = 4 * Counters + IoLines;
  localparam int Outputs = 2 * Counters + 2 * Pulses;
  localparam int Banks = ((Inputs > Outputs ? Inputs : Outputs) + 15) / 16;

  // Where each block's registers are, in units of 512 bytes. The system block is first.
  localparam int TableSlot = 1;
  localparam int SamplerSlot = 2;
  localparam int RingSlot = 3;
  localparam int TimerSlot = RingSlot + 2;
  localparam int CounterSlot = TimerSlot + Timers;
  localparam int PulseSlot = CounterSlot + Counters;
  localparam int EncoderSlot = PulseSlot + Pulses;
  localparam int MotionSlot = EncoderSlot + Encoders;
  localparam int WatchdogSlot = MotionSlot + Motions;
  localparam int BankSlot = WatchdogSlot + 1;
  localparam int ClockSlot = BankSlot + Banks;
  localparam int IoSlot = ClockSlot + 1;
  localparam int Slots = IoSlot + IoLines;

  // Where each block's signals are.
  localparam int CounterLines = tally_regs_pkg::NumCounterLines;
  localparam int CounterFlags = tally_regs_pkg::CounterFlagTimeout + 1;
  localparam int PulseLines = tally_regs_pkg::NumPulseLines;
  localparam int PulseFlags = tally_regs_pkg::PulseFlagError + 1;
  localparam int EncoderLines = tally_regs_pkg::NumEncoderLines;
  localparam int EncoderFlags = tally_regs_pkg::EncoderFlagUpdate + 1;
  localparam int MotionLines = tally_regs_pkg::NumMotionLines;
  localparam int CounterSignal = tally_regs_pkg::SignalNumberLow + 1;
  localparam int PulseSignal = CounterSignal + Counters * (CounterLines + CounterFlags);
  localparam int EncoderSignal = PulseSignal + Pulses * (PulseLines + PulseFlags);
  localparam int MotionSignal = EncoderSignal + Encoders * (EncoderLines + EncoderFlags);
  localparam int SafeSignal = MotionSignal + Motions * (MotionLines + 1);
  localparam int IoSignal = SafeSignal + 1;
  localparam int ClockSignal = IoSignal + IoLines;
  localparam int TimerSignal = ClockSignal + 1;
  localparam int SpareSignal = TimerSignal + Timers;
  localparam int Signals = SpareSignal / 4 * 4 + 4;

  localparam int CounterBits = tally_pkg::CounterSampleBits;
  localparam int EncoderBits = tally_pkg::EncoderSampleBits;

  // A ring's number is that of its interrupt.
  localparam int Events = tally_regs_pkg::InterruptEvents;
  localparam int Samples = tally_regs_pkg::InterruptSamples;

  function automatic logic [63:0] entry(int kind, int channel, int slot, int first_signal,
                                        int lines, int flags);
    entry = 64'(kind) | 64'(channel) << 8 | 64'(slot * 512) << 16 | 64'(first_signal) << 32
        | 64'(lines) << 48 | 64'(flags) << 56;
  endfunction

  // Each channel sees its own slot as slot 0. That makes all of a kind the same module, which a
  // simulator compiles once.
  function automatic logic [48:0] own_slot(logic [6:0] slot);
    own_slot = {3'd0, slot, 39'd0};
  endfunction

  tally_pkg::bus_t bus;
  logic [Slots*64-1:SamplerSlot*64] entries;
  logic [ClockSlot*64-1:0] answers;
  logic [63:0] answer, card_time;
  logic [Signals-1:0] signals;
  logic [Counters*CounterBits-1:0] counter_samples;
  logic [Encoders*EncoderBits-1:0] encoder_samples;
  logic [Counters*64-1:0] counts;
  logic [Encoders*64-1:0] absolutes;
  logic [Encoders-1:0] absolutes_valid;
  // The blocks from the counters to the first io pin are sources of events. These go by slot.
  logic [IoSlot*64+63:CounterSlot*64] event_positions;
  logic [IoSlot*32+31:CounterSlot*32] events;
  logic [IoSlot*16+15:CounterSlot*16] names;
  logic [IoLines*2-1:0] io_events;
  logic [IoLines-1:0] counted_io;
  logic [Inputs-1:0] inputs;
  logic [Outputs-1:0] outputs;
  logic [Banks*16-1:0] bank_inputs, bank_outputs, counted;
  logic [(Pulses+1)*3-1:0] paces;
  logic [23:0] safe;
  logic [127:0] ring_word, data;
  logic [5:0] done_words;
  logic [1:0] ring_enabled, ring_valid, ring_ready, ring_room, news;
  logic [1:0] offer, accept, data_valid, data_pop, done;
  logic [IoSlot:SamplerSlot] resets_q;
  logic commit, done_failed, unused;

  assign unused = ^{ring_enabled[Samples], ring_ready, safe, paces[Pulses*3+:3], counted};
  assign paces[2:0] = '0;
  assign signals[CounterSignal-1:0] = '0;
  assign signals[Signals-1:SpareSignal] = '0;

  // Kept, so that each block has a reset, and with it a copy of the bus's data, close by.
  for (genvar slot = SamplerSlot; slot <= IoSlot; slot++) begin : gen_reset
    (* keep *)
    always_ff @(posedge clk_i) resets_q[slot] <= rst_i;
  end

  tally_axil_slave u_slave (.commit_i(commit), .bus_o(bus), .read_data_i(answer), .*);

  tally_answers #(.Blocks(ClockSlot)) u_answers (.clk_i, .answers_i(answers), .answer_o(answer));

  tally_system #(.TableSlot(TableSlot)) u_system (
      .clk_i, .rst_i, .bus_i(bus), .read_data_o(answers[63:0]), .clock_hz_i, .serial_i,
      .time_o(card_time), .commit_o(commit), .interrupts_i(news), .irq_o
  );

  tally_block_table #(.Slot(TableSlot), .Entries(Slots - SamplerSlot)) u_table (
      .clk_i, .bus_i(bus), .read_data_o(answers[TableSlot*64+:64]), .entries_i(entries)
  );

  for (genvar i = 0; i < Counters; i++) begin : gen_counter
    localparam int Slot = CounterSlot + i;
    localparam int First = CounterSignal + i * (CounterLines + CounterFlags);
    tally_pkg::counter_sample_t sample;
    logic [31:CounterFlags] unused_raise;

    assign counter_samples[i*CounterBits+:CounterBits] = sample;
    assign counts[i*64+:64] = sample.position;
    assign entries[Slot*64+:64] =
        entry(tally_regs_pkg::BlockKindCounter, i, Slot, First, CounterLines, CounterFlags);
    assign inputs[i*4+:4] = signals[First+:4];
    assign outputs[i*2+:2] = {cnt_do1_o[i], cnt_do0_o[i]};

    tally_counter #(.Signals(Signals)) u_counter (
        .clk_i, .rst_i(resets_q[Slot]), .bus_i(bus ^ own_slot(7'(Slot))),
        .read_data_o(answers[Slot*64+:64]),
        .a_i(cnt_a_i[i]), .b_i(cnt_b_i[i]), .z_i(cnt_z_i[i]), .di_i(cnt_di_i[i]),
        .do0_o(cnt_do0_o[i]), .do1_o(cnt_do1_o[i]), .sink_o(cnt_sink_o[i]),
        .threshold_o(cnt_threshold_o[i]), .pull_up_o(cnt_pull_up_o[i]),
        .faults_i({
          cnt_overheat_i[i], cnt_do1_open_i[i], cnt_do0_open_i[i], cnt_do1_short_i[i],
          cnt_do0_short_i[i], undervoltage_i, cnt_supply_short_i[i], cnt_cable_z_i[i],
          cnt_cable_b_i[i], cnt_cable_a_i[i]
        }),
        .signals_i(signals), .safe_i(safe[tally_regs_pkg::SafeBitCounter+i]),
        .lines_o(signals[First+:CounterLines]), .counted_i(counted[i*4+:4]),
        .sample_o(sample), .event_position_o(event_positions[Slot*64+:64]),
        .raise_o({unused_raise, signals[First+CounterLines+:CounterFlags]}),
        .events_o(events[Slot*32+:32])
    );
  end

  for (genvar i = 0; i < Pulses; i++) begin : gen_pulse
    localparam int Slot = PulseSlot + i;
    localparam int First = PulseSignal + i * (PulseLines + PulseFlags);
    logic [tally_regs_pkg::NumPulseFlags-1:PulseFlags] unused_raise;

    assign entries[Slot*64+:64] =
        entry(tally_regs_pkg::BlockKindPulse, i, Slot, First, PulseLines, PulseFlags);
    assign outputs[(Counters+i)*2+:2] = {pwm_d_o[i], pwm_p_o[i]};

    tally_pulse #(.Signals(Signals)) u_pulse (
        .clk_i, .rst_i(resets_q[Slot]), .bus_i(bus ^ own_slot(7'(Slot))),
        .read_data_o(answers[Slot*64+:64]),
        .p_o(pwm_p_o[i]), .d_o(pwm_d_o[i]),
        .faults_i({undervoltage_i, supply_short_i, pwm_d_short_i[i], pwm_p_short_i[i]}),
        .current_i(adc_current_i[i*16+:16]), .current_valid_i(adc_current_valid_i[i]),
        .signals_i(signals), .safe_i(safe[tally_regs_pkg::SafeBitPulse+i]),
        .previous_i(paces[i*3+:3]), .pace_o(paces[(i+1)*3+:3]),
        .lines_o(signals[First+:PulseLines]), .event_position_o(event_positions[Slot*64+:64]),
        .raise_o({unused_raise, signals[First+PulseLines+:PulseFlags]}),
        .events_o(events[Slot*32+:32])
    );
  end

  for (genvar i = 0; i < Encoders; i++) begin : gen_encoder
    localparam int Slot = EncoderSlot + i;
    localparam int First = EncoderSignal + i * (EncoderLines + EncoderFlags);
    tally_pkg::encoder_sample_t sample;
    logic [tally_regs_pkg::NumEncoderFlags-1:EncoderFlags] unused_raise;

    assign entries[Slot*64+:64] =
        entry(tally_regs_pkg::BlockKindEncoder, i, Slot, First, EncoderLines, EncoderFlags);
    assign encoder_samples[i*EncoderBits+:EncoderBits] = sample;
    assign event_positions[Slot*64+:64] = sample.position;
    assign absolutes[i*64+:64] = sample.position;
    assign absolutes_valid[i] = sample.state[tally_regs_pkg::EncoderStateValid];

    tally_encoder #(.Signals(Signals)) u_encoder (
        .clk_i, .rst_i(resets_q[Slot]), .bus_i(bus ^ own_slot(7'(Slot))),
        .read_data_o(answers[Slot*64+:64]),
        .rx_i(enc_rx_i[i]), .clock_o(enc_clock_o[i]), .tx_o(enc_tx_o[i]), .drive_o(enc_drive_o[i]),
        .faults_i({enc_overvoltage_i[i], enc_undervoltage_i[i], enc_supply_short_i[i]}),
        .sine_i(adc_sine_i[i*16+:16]), .cosine_i(adc_cosine_i[i*16+:16]),
        .track_valid_i(adc_track_valid_i[i]), .time_i(card_time), .signals_i(signals),
        .lines_o(signals[First+:EncoderLines]), .sample_o(sample),
        .raise_o({unused_raise, signals[First+EncoderLines+:EncoderFlags]}),
        .events_o(events[Slot*32+:32])
    );
  end

  for (genvar i = 0; i < Motions; i++) begin : gen_motion
    localparam int Slot = MotionSlot + i;
    localparam int First = MotionSignal + i * (MotionLines + 1);

    assign entries[Slot*64+:64] =
        entry(tally_regs_pkg::BlockKindMotion, i, Slot, First, MotionLines, 1);

    tally_motion #(
        .Slot(Slot), .Signals(Signals), .Counters(Counters), .Encoders(Encoders)
    ) u_motion (
        .clk_i, .rst_i(resets_q[Slot]), .bus_i(bus), .read_data_o(answers[Slot*64+:64]),
        .time_i(card_time),
        .counts_i(counts), .absolutes_i(absolutes), .absolutes_valid_i(absolutes_valid),
        .signals_i(signals), .safe_i(signals[SafeSignal]), .lines_o(signals[First+:MotionLines]),
        .event_position_o(event_positions[Slot*64+:64]), .done_o(signals[First+MotionLines]),
        .events_o(events[Slot*32+:32])
    );
  end

  assign entries[WatchdogSlot*64+:64] =
      entry(tally_regs_pkg::BlockKindWatchdog, 0, WatchdogSlot, SafeSignal, 1, 0);
  assign event_positions[WatchdogSlot*64+:64] = '0;

  tally_watchdog #(.Slot(WatchdogSlot), .Signals(Signals)) u_watchdog (
      .clk_i, .rst_i(resets_q[WatchdogSlot]), .bus_i(bus),
      .read_data_o(answers[WatchdogSlot*64+:64]),
      .signals_i(signals), .io_short_i(gpio_short_i), .safe_o(safe),
      .any_safe_o(signals[SafeSignal]), .events_o(events[WatchdogSlot*32+:32])
  );

  assign inputs[4*Counters+:IoLines] = signals[IoSignal+:IoLines];
  assign bank_inputs = (Banks * 16)'(inputs);
  assign bank_outputs = (Banks * 16)'(outputs);
  assign counted_io = counted[4*Counters+:IoLines];

  for (genvar i = 0; i < Banks; i++) begin : gen_bank
    localparam int Slot = BankSlot + i;

    assign entries[Slot*64+:64] = entry(tally_regs_pkg::BlockKindBank, i, Slot, 0, 0, 0);
    assign event_positions[Slot*64+:64] = '0;

    tally_bank #(.Slot(Slot)) u_bank (
        .clk_i, .rst_i(resets_q[Slot]), .bus_i(bus), .read_data_o(answers[Slot*64+:64]),
        .inputs_i(bank_inputs[i*16+:16]), .outputs_i(bank_outputs[i*16+:16]),
        .counted_o(counted[i*16+:16]), .events_o(events[Slot*32+:32])
    );
  end

  assign event_positions[IoSlot*64+:64] = 64'(counted_io);
  assign events[IoSlot*32+:32] = 32'(io_events);

  for (genvar i = 0; i < IoLines; i++) begin : gen_io
    localparam int Slot = IoSlot + i;

    assign entries[Slot*64+:64] = entry(tally_regs_pkg::BlockKindIo, i, Slot, IoSignal + i, 1, 0);

    tally_io #(.Signals(Signals)) u_io (
        .clk_i, .rst_i(resets_q[IoSlot]), .bus_i(bus ^ own_slot(7'(Slot))),
        .pin_i(io_i[i]), .pin_o(io_o[i]), .drive_o(io_oe_o[i]),
        .signals_i(signals), .safe_i(safe[tally_regs_pkg::SafeBitIo+i]),
        .level_o(signals[IoSignal+i]), .counted_i(counted_io[i]), .events_o(io_events[i*2+:2])
    );
  end

  assign entries[ClockSlot*64+:64] =
      entry(tally_regs_pkg::BlockKindClock, 0, ClockSlot, ClockSignal, 1, 0);
  assign event_positions[ClockSlot*64+:64] = '0;

  tally_clock #(.Slot(ClockSlot), .Pins(IoLines)) u_clock (
      .clk_i, .rst_i(resets_q[ClockSlot]), .bus_i(bus), .time_i(card_time), .pins_i(counted_io),
      .events_o(events[ClockSlot*32+:32]), .line_o(signals[ClockSignal])
  );

  for (genvar i = 0; i < Timers; i++) begin : gen_timer
    localparam int Slot = TimerSlot + i;

    assign entries[Slot*64+:64] =
        entry(tally_regs_pkg::BlockKindTimer, i, Slot, TimerSignal + i, 1, 0);

    tally_timer #(.Slot(Slot)) u_timer (
        .clk_i, .rst_i(resets_q[Slot]), .bus_i(bus), .read_data_o(answers[Slot*64+:64]),
        .time_i(card_time), .line_o(signals[TimerSignal+i])
    );
  end

  for (genvar slot = CounterSlot; slot <= IoSlot; slot++) begin : gen_name
    assign names[slot*16+:16] = {entries[slot*64+:8], entries[slot*64+8+:8]};
  end

  tally_event_queue #(.Sources(IoSlot + 1 - CounterSlot)) u_events (
      .clk_i, .enable_i(ring_enabled[Events]), .time_i(card_time),
      .names_i(names), .positions_i(event_positions), .raise_i(events),
      .room_i(ring_room[Events]), .word_o(ring_word[Events*64+:64]), .valid_o(ring_valid[Events])
  );

  assign entries[SamplerSlot*64+:64] =
      entry(tally_regs_pkg::BlockKindSampler, 0, SamplerSlot, 0, 0, 0);

  tally_sampler #(
      .Slot(SamplerSlot), .Signals(Signals), .Counters(Counters), .Encoders(Encoders)
  ) u_sampler (
      .clk_i, .rst_i(resets_q[SamplerSlot]), .bus_i(bus),
      .read_data_o(answers[SamplerSlot*64+:64]),
      .signals_i(signals), .time_i(card_time),
      .counters_i(counter_samples), .encoders_i(encoder_samples),
      .inputs_i({32'(counted_io), 32'(counted[4*Counters-1:0])}),
      .outputs_i({16'(outputs[2*Counters+:2*Pulses]), 16'(outputs[2*Counters-1:0])}),
      .room_i(ring_room[Samples]), .word_o(ring_word[Samples*64+:64]), .valid_o(ring_valid[Samples])
  );

  for (genvar i = 0; i < 2; i++) begin : gen_ring
    localparam int Slot = RingSlot + i;
    localparam int Kind =
        i == Events ? tally_regs_pkg::BlockKindEventRing : tally_regs_pkg::BlockKindSampleRing;
    tally_pkg::burst_t burst;

    assign entries[Slot*64+:64] = entry(Kind, 0, Slot, 0, 0, 0);

    tally_ring #(.Slot(Slot)) u_ring (
        .clk_i, .rst_i(resets_q[Slot]), .bus_i(bus), .read_data_o(answers[Slot*64+:64]),
        .enabled_o(ring_enabled[i]), .room_o(ring_room[i]),
        .word_i(ring_word[i*64+:64]), .valid_i(ring_valid[i]), .ready_o(ring_ready[i]),
        .burst_o(burst), .offer_o(offer[i]), .accept_i(accept[i]),
        .data_o(data[i*64+:64]), .data_valid_o(data_valid[i]), .data_pop_i(data_pop[i]),
        .done_i(done[i]), .done_words_i(done_words), .done_failed_i(done_failed), .news_o(news[i])
    );
  end

  tally_axi_writer u_writer (
      .burst0_i(gen_ring[0].burst), .burst1_i(gen_ring[1].burst),
      .offer_i(offer), .accept_o(accept),
      .data_i(data), .data_valid_i(data_valid), .data_pop_o(data_pop),
      .done_o(done), .done_words_o(done_words), .done_failed_o(done_failed), .*
  );

endmodule
