// SPDX-License-Identifier: MIT
// Takes everything on one tick, and sends the chosen slots on. A sample goes whole or not at all.
module tally_sampler #(
    parameter int Slot = 0,
    parameter int Signals = 200,
    parameter int Counters = 4,
    parameter int CounterBits = tally_pkg::CounterSampleBits,
    parameter int Encoders = 2,
    parameter int EncoderBits = tally_pkg::EncoderSampleBits
) (
    input  logic            clk_i,
    input  logic            rst_i,
    input  tally_pkg::bus_t bus_i,
    output logic [63:0]     read_data_o,

    input logic [Signals-1:0]              signals_i,
    input logic [63:0]                     time_i,
    input logic [Counters*CounterBits-1:0] counters_i,
    input logic [Encoders*EncoderBits-1:0] encoders_i,
    input logic [63:0]                     inputs_i,   // lined up with the counts
    input logic [31:0]                     outputs_i,  // as at the pins

    input  logic        room_i,  // for any sample, beside those under way
    output logic [63:0] word_o,
    output logic        valid_o
);

  localparam int Words = 5 * Counters + 5 * Encoders + 5;
  localparam int Snapshots = Counters + Encoders + 1;

  tally_regs_pkg::sampler_settings_t settings;
  tally_regs_pkg::sampler_control_t control;
  tally_regs_pkg::sampler_status_t status;
  // Which word is sent next.
  logic [Counters-1:0] position, latched, travel, reading, age;
  logic [Encoders-1:0] absolute, absolute_latched, state, stamp, number;
  logic card_time, count, input_levels, output_levels, sample_stamp;
  logic [Snapshots*64-1:0] words;
  logic [127:0] slots;
  logic [63:0] triggers_q, lost_q;
  logic [31:0] outputs;
  logic running_q, due, busy, open_q, take_q, drop_q, unused;

  tally_sampler_regs #(.Slot(Slot)) u_regs (
      .clk_i, .rst_i, .bus_i, .read_data_o,
      .settings_o(settings), .control_o(control), .status_i(status)
  );

  tally_sample_trigger #(.Signals(Signals)) u_trigger (
      .clk_i, .rst_i, .settings_i(settings), .run_i(running_q), .signals_i, .due_o(due)
  );

  // So that a sample shows all the pins as they were at one instant.
  tally_delay #(.Width(32), .Ticks(tally_regs_pkg::InputLatencyTicks)) u_outputs (
      .clk_i, .data_i(outputs_i), .data_o(outputs)
  );

  for (genvar i = 0; i < Counters; i++) begin : gen_counter
    tally_pkg::counter_sample_t counter;

    assign counter = counters_i[i*CounterBits+:CounterBits];

    tally_snapshot #(.Words(5)) u_snapshot (
        .clk_i, .take_i(take_q), .word_o(words[i*64+:64]),
        .words_i({
          counter.position, counter.latched, counter.travel, counter.reading, 64'(counter.age)
        }),
        .chosen_i({position[i], latched[i], travel[i], reading[i], age[i]})
    );
  end

  for (genvar i = 0; i < Encoders; i++) begin : gen_encoder
    tally_pkg::encoder_sample_t encoder;

    assign encoder = encoders_i[i*EncoderBits+:EncoderBits];

    tally_snapshot #(.Words(5)) u_snapshot (
        .clk_i, .take_i(take_q), .word_o(words[(Counters+i)*64+:64]),
        .words_i({
          encoder.position, encoder.latched, 64'(encoder.state), encoder.stamp, 64'(encoder.number)
        }),
        .chosen_i({absolute[i], absolute_latched[i], state[i], stamp[i], number[i]})
    );
  end

  tally_snapshot #(.Words(4)) u_snapshot (
      .clk_i, .take_i(take_q), .word_o(words[(Snapshots-1)*64+:64]),
      .words_i({time_i, triggers_q, inputs_i, 64'(outputs)}),
      .chosen_i({card_time || sample_stamp, count, input_levels, output_levels})
  );

  assign slots = {control.high_slots, control.slots};
  assign unused = ^slots;

  tally_serializer #(.Words(Words), .Snapshots(Snapshots)) u_serializer (
      .clk_i, .clear_i(!running_q), .take_i(take_q), .busy_o(busy),
      .words_i(words), .word_o, .valid_o,
      .wanted_i({
        slots[tally_regs_pkg::SampleSlotAge+:Counters],
        slots[tally_regs_pkg::SampleSlotStamp],
        slots[tally_regs_pkg::SampleSlotEncoderNumber+:Encoders],
        slots[tally_regs_pkg::SampleSlotEncoderStamp+:Encoders],
        slots[tally_regs_pkg::SampleSlotEncoderState+:Encoders],
        slots[tally_regs_pkg::SampleSlotReading+:Counters],
        slots[tally_regs_pkg::SampleSlotTravel+:Counters],
        slots[tally_regs_pkg::SampleSlotEncoderLatched+:Encoders],
        slots[tally_regs_pkg::SampleSlotLatched+:Counters],
        slots[tally_regs_pkg::SampleSlotOutputs],
        slots[tally_regs_pkg::SampleSlotInputs],
        slots[tally_regs_pkg::SampleSlotSequence],
        slots[tally_regs_pkg::SampleSlotCardTime],
        slots[tally_regs_pkg::SampleSlotEncoder+:Encoders],
        slots[tally_regs_pkg::SampleSlotCounter+:Counters]
      }),
      .chosen_o({
        age, sample_stamp, number, stamp, state, reading, travel, absolute_latched, latched,
        output_levels, input_levels, count, card_time, absolute, position
      })
  );

  assign status.lost = lost_q;
  assign status.triggers = triggers_q;

  always_ff @(posedge clk_i) begin
    running_q <= control.enable;
    open_q <= room_i && !control.discard;
    take_q <= due && open_q && !busy;
    drop_q <= due && !(open_q && !busy);

    if (take_q || drop_q) triggers_q <= triggers_q + 1'b1;
    if (drop_q) lost_q <= lost_q + 1'b1;
    // The counts outlive the run.
    if (rst_i || control.enable && !running_q) {triggers_q, lost_q} <= '0;
  end

endmodule
