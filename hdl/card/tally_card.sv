// SPDX-License-Identifier: MIT
// The whole card, free of any vendor: an AXI4-Lite slave, an AXI4 write master, an interrupt
// and the pins. Hold rst_i for 16 ticks, since most pipeline stages have no reset of their own.
module tally_card #(
    parameter int Counters = 4,
    parameter int Pulses = 4,
    parameter int IoLines = 8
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
    output logic [Pulses-1:0]   pwm_p_o,
    output logic [Pulses-1:0]   pwm_d_o,
    input  logic [IoLines-1:0]  io_i,
    output logic [IoLines-1:0]  io_o,
    output logic [IoLines-1:0]  io_oe_o
);

  if (Counters < 1 || Counters > 8 || Pulses < 1 || Pulses > 8 || IoLines < 1 || IoLines > 8)
  begin : gen_bad_size
    $error("A card has 1 to 8 channels of each kind");
  end

  // Where each block's registers are, in units of 512 bytes. The system block is first.
  localparam int TableSlot = 1;
  localparam int SamplerSlot = 2;
  localparam int RingSlot = 3;
  localparam int CounterSlot = RingSlot + 2;
  localparam int PulseSlot = CounterSlot + Counters;
  localparam int IoSlot = PulseSlot + Pulses;
  localparam int Slots = IoSlot + IoLines;

  // Where each block's signals are.
  localparam int CounterLines = tally_regs_pkg::NumCounterLines;
  localparam int CounterFlags = tally_regs_pkg::CounterFlagTimeout + 1;
  localparam int CounterSignal = tally_regs_pkg::SignalNumberLow + 1;
  localparam int PulseSignal = CounterSignal + Counters * (CounterLines + CounterFlags);
  localparam int IoSignal = PulseSignal + Pulses;
  localparam int Signals = IoSignal + IoLines;

  // A ring's number is that of its interrupt.
  localparam int Events = tally_regs_pkg::InterruptEvents;
  localparam int Samples = tally_regs_pkg::InterruptSamples;

  function automatic logic [63:0] entry(int kind, int channel, int slot, int first_signal,
                                        int lines, int flags);
    entry = 64'(kind) | 64'(channel) << 8 | 64'(slot * 512) << 16 | 64'(first_signal) << 32
        | 64'(lines) << 48 | 64'(flags) << 56;
  endfunction

  tally_pkg::bus_t bus;
  logic [Slots*64-1:SamplerSlot*64] entries;
  logic [PulseSlot*64-1:0] answers;
  logic [63:0] any_answer, read_data_q, card_time;
  logic [Signals-1:0] signals;
  logic [Counters*64-1:0] positions, event_positions;
  logic [Counters*32-1:0] raised;
  logic [Counters*16-1:0] names;
  logic [127:0] ring_word, data;
  logic [5:0] done_words;
  logic [1:0] ring_enabled, ring_valid, ring_ready, news, offer, accept, data_valid, data_pop, done;
  logic commit, done_failed, unused;

  assign unused = ring_enabled[Samples];
  assign signals[CounterSignal-1:0] = '0;

  tally_axil_slave u_slave (.commit_i(commit), .bus_o(bus), .read_data_i(read_data_q), .*);

  always_comb begin
    any_answer = '0;
    for (int i = 0; i < PulseSlot; i++) any_answer |= answers[i*64+:64];
  end

  always_ff @(posedge clk_i) read_data_q <= any_answer;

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
    logic [31:CounterFlags] unused_raise;

    assign entries[Slot*64+:64] =
        entry(tally_regs_pkg::BlockKindCounter, i, Slot, First, CounterLines, CounterFlags);
    assign names[i*16+:16] = {8'(tally_regs_pkg::BlockKindCounter), 8'(i)};

    tally_counter #(.Slot(Slot), .Signals(Signals)) u_counter (
        .clk_i, .rst_i, .bus_i(bus), .read_data_o(answers[Slot*64+:64]),
        .a_i(cnt_a_i[i]), .b_i(cnt_b_i[i]), .z_i(cnt_z_i[i]), .di_i(cnt_di_i[i]),
        .do0_o(cnt_do0_o[i]), .do1_o(cnt_do1_o[i]), .sink_o(cnt_sink_o[i]),
        .threshold_o(cnt_threshold_o[i]), .pull_up_o(cnt_pull_up_o[i]),
        .faults_i({
          cnt_overheat_i[i], cnt_do1_open_i[i], cnt_do0_open_i[i], cnt_do1_short_i[i],
          cnt_do0_short_i[i], undervoltage_i, cnt_supply_short_i[i], cnt_cable_z_i[i],
          cnt_cable_b_i[i], cnt_cable_a_i[i]
        }),
        .signals_i(signals), .lines_o(signals[First+:CounterLines]),
        .position_o(positions[i*64+:64]), .event_position_o(event_positions[i*64+:64]),
        .raise_o({unused_raise, signals[First+CounterLines+:CounterFlags]}),
        .events_o(raised[i*32+:32])
    );
  end

  for (genvar i = 0; i < Pulses; i++) begin : gen_pulse
    localparam int Slot = PulseSlot + i;

    assign entries[Slot*64+:64] =
        entry(tally_regs_pkg::BlockKindPulse, i, Slot, PulseSignal + i, 1, 0);

    tally_pulse #(.Slot(Slot), .Signals(Signals)) u_pulse (
        .clk_i, .rst_i, .bus_i(bus), .p_o(pwm_p_o[i]), .d_o(pwm_d_o[i]),
        .signals_i(signals), .wave_o(signals[PulseSignal+i])
    );
  end

  for (genvar i = 0; i < IoLines; i++) begin : gen_io
    localparam int Slot = IoSlot + i;

    assign entries[Slot*64+:64] = entry(tally_regs_pkg::BlockKindIo, i, Slot, IoSignal + i, 1, 0);

    tally_io #(.Slot(Slot), .Signals(Signals)) u_io (
        .clk_i, .rst_i, .bus_i(bus), .pin_i(io_i[i]), .pin_o(io_o[i]), .drive_o(io_oe_o[i]),
        .signals_i(signals), .level_o(signals[IoSignal+i])
    );
  end

  tally_event_queue #(.Sources(Counters)) u_events (
      .clk_i, .enable_i(ring_enabled[Events]), .time_i(card_time),
      .names_i(names), .positions_i(event_positions), .raise_i(raised),
      .word_o(ring_word[Events*64+:64]), .valid_o(ring_valid[Events]), .ready_i(ring_ready[Events])
  );

  assign entries[SamplerSlot*64+:64] =
      entry(tally_regs_pkg::BlockKindSampler, 0, SamplerSlot, 0, 0, 0);

  tally_sampler #(.Slot(SamplerSlot), .Counters(Counters)) u_sampler (
      .clk_i, .rst_i, .bus_i(bus), .read_data_o(answers[SamplerSlot*64+:64]),
      .time_i(card_time), .positions_i(positions), .word_o(ring_word[Samples*64+:64]),
      .valid_o(ring_valid[Samples]), .ready_i(ring_ready[Samples])
  );

  for (genvar i = 0; i < 2; i++) begin : gen_ring
    localparam int Slot = RingSlot + i;
    localparam int Kind =
        i == Events ? tally_regs_pkg::BlockKindEventRing : tally_regs_pkg::BlockKindSampleRing;
    tally_pkg::burst_t burst;

    assign entries[Slot*64+:64] = entry(Kind, 0, Slot, 0, 0, 0);

    tally_ring #(.Slot(Slot)) u_ring (
        .clk_i, .rst_i, .bus_i(bus), .read_data_o(answers[Slot*64+:64]),
        .enabled_o(ring_enabled[i]),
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
