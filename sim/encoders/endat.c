// SPDX-License-Identifier: MIT
/* EnDat 2.1 and 2.2 on the wire. */
#include "encoders/wire.h"

#define CRC5_POLYNOMIAL 0x2b
#define CRC5_PRESET 0x1f
#define TURNAROUND_CLOCKS 2
#define MODE_BITS 6
#define PARAMETER_BITS 24
#define BLOCK_BITS 8
#define TEST_VALUE_BITS 40
#define PADDING_BITS 7
#define SHORT_RECOVERY 1

#define SHORTEST_UNCOMPENSATED_PERIOD_NS 500
#define SHORTEST_UNCOMPENSATED_HIGH_NS 200
#define LONGEST_LOW_NS 50000000
#define SHORTEST_FIRST_LOW_NS 2000
#define LONGEST_FIRST_LOW_NS 10000
#define SHORT_RECOVERY_PERIOD_NS 1000

enum shape {
	POSITION_21,
	EXCHANGE,
	POSITION_22,
	WITH_SUPPLEMENT
};

enum action {
	NOTHING,
	SELECT,
	READ,
	WRITE,
	RESET,
	TEST
};

/* In octal, the second digit of a mode command is the first or its inverse. */
static const struct endat_command {
	uint8_t mode;
	enum shape shape;
	enum action action;
} commands[] = {
	{ 007, POSITION_21, NOTHING },	 { 025, POSITION_21, TEST },
	{ 016, EXCHANGE, SELECT },	 { 043, EXCHANGE, READ },
	{ 034, EXCHANGE, WRITE },	 { 052, EXCHANGE, RESET },
	{ 061, EXCHANGE, TEST },	 { 022, EXCHANGE, TEST },
	{ 070, POSITION_22, NOTHING },	 { 011, WITH_SUPPLEMENT, SELECT },
	{ 044, WITH_SUPPLEMENT, READ },	 { 033, WITH_SUPPLEMENT, WRITE },
	{ 055, WITH_SUPPLEMENT, RESET }, { 066, WITH_SUPPLEMENT, TEST },
};

static bool is_22(const struct endat_command *command)
{
	return command->shape == POSITION_22 || command->shape == WITH_SUPPLEMENT;
}

static const struct endat_command *find_command(const struct encoder *encoder, uint8_t mode)
{
	for (const struct endat_command *each = commands; each < commands + ARRAY_SIZE(commands);
	     each++)
		if (each->mode == mode && (!is_22(each) || encoder->protocol == &endat22_protocol))
			return each;
	return NULL;
}

static void add_checked_word(struct reply *reply, uint32_t word)
{
	unsigned int first = reply->length;

	reply_add(reply, word, PARAMETER_BITS);
	reply_add_crc(reply, first, CRC5_POLYNOMIAL, CRC5_PRESET);
}

static void compose_position(struct encoder *encoder)
{
	const struct encoder_settings *settings = &encoder->settings;
	struct frame_state *frame = &encoder->frame;
	struct reply *reply = &frame->reply;
	bool is_test = frame->command->shape == POSITION_21 && frame->command->action == TEST;
	uint64_t value = is_test ? 0 : encoder->record.latched;

	reply_add(reply,
		  settings->has_error || endat_word_at(&encoder->memory, ENDAT_ERRORS)->value, 1);
	reply_add(reply, !settings->has_error2, is_22(frame->command));
	for (int64_t i = 0; i < (is_test ? TEST_VALUE_BITS : settings->bits); i++)
		reply_add(reply, value >> i, 1);
	reply_add_crc(reply, 0, CRC5_POLYNOMIAL, CRC5_PRESET);

	for (int i = 1; i >= 0 && is_22(frame->command); i--) {
		if (!encoder->memory.selected[i])
			continue;
		reply_add(reply, 0, 1);
		add_checked_word(reply, endat_information(encoder, encoder->memory.selected[i]));
	}
	frame->ready_at = frame->started + settings->calculation;
}

/* Returns whether the encoder accepts it. */
static bool obey_exchange(struct encoder *encoder, uint8_t code, uint16_t value)
{
	switch (encoder->frame.command->action) {
	case SELECT:
		return endat_select_range(&encoder->memory, code, value);
	case READ:
		return endat_read(encoder, code);
	case WRITE:
		return endat_write(encoder, code, value);
	case RESET:
		endat_forget(&encoder->memory);
		encoder->memory.resets++;
		encoder->reset_ends_at = encoder->now + encoder->settings.reset_time;
		encoder->is_stranger = false;
		return true;
	default:
		return false;
	}
}

static void compose_exchange(struct encoder *encoder)
{
	struct frame_state *frame = &encoder->frame;
	uint8_t code = frame->received >> 16;
	uint16_t value = frame->received;

	if (!obey_exchange(encoder, code, value))
		code = ~code;
	if (frame->command->action == READ)
		value = encoder->memory.accessed.value;
	add_checked_word(&frame->reply, code << 16 | value);
	frame->ready_at = encoder->memory.busy_until;
}

static void obey_supplement(struct encoder *encoder, uint32_t word, uint8_t block)
{
	enum action action = encoder->frame.command->action;

	if (action == SELECT)
		endat_select(&encoder->memory, word >> 16, block);
	else if (action == READ)
		endat_read(encoder, word >> 16);
	else if (action == WRITE)
		endat_write(encoder, word >> 16, word);
	else if (action == RESET)
		endat_clear_alarms(encoder);
}

static bool receive(struct encoder *encoder, enum level data)
{
	struct frame_state *frame = &encoder->frame;

	if (data == LEVEL_FLOATING) {
		wire_lose_track(encoder, "the master does not drive its bit");
		return false;
	}
	frame->received = frame->received << 1 | (data == LEVEL_HIGH);
	frame->received_count++;
	return true;
}

static void receive_command(struct encoder *encoder, enum level data)
{
	struct frame_state *frame = &encoder->frame;

	if (frame->clocks <= TURNAROUND_CLOCKS || !receive(encoder, data))
		return;
	if (frame->received_count == MODE_BITS) {
		frame->command = find_command(encoder, frame->received);
		if (!frame->command) {
			wire_lose_track(encoder, "an unknown mode command");
		} else if (frame->command->shape != EXCHANGE) {
			compose_position(encoder);
			encoder->phase = PHASE_CALCULATING;
		}
	} else if (frame->received_count == MODE_BITS + PARAMETER_BITS) {
		compose_exchange(encoder);
		encoder->phase = PHASE_CALCULATING;
	}
}

static unsigned int clocks_since_command(const struct frame_state *frame)
{
	return frame->clocks - TURNAROUND_CLOCKS - frame->received_count;
}

static void begin_recovery(struct encoder *encoder)
{
	const struct frame_state *frame = &encoder->frame;
	bool is_short =
		(endat_word_at(&encoder->memory, ENDAT_RECOVERY)->value & 3) == SHORT_RECOVERY &&
		is_22(frame->command) &&
		frame->period < wire_ticks(encoder, SHORT_RECOVERY_PERIOD_NS);

	encoder->frame.ready_at = encoder->now + (is_short ? encoder->settings.short_recovery
							   : encoder->settings.recovery);
	encoder->phase = PHASE_RECOVERING;
	encoder->output = LEVEL_HIGH;
}

static void receive_padding(struct encoder *encoder, enum level data)
{
	struct frame_state *frame = &encoder->frame;

	encoder->output = LEVEL_FLOATING;
	if (data != LEVEL_HIGH) {
		frame->padding++;
		if (data == LEVEL_FLOATING && frame->padding > TURNAROUND_CLOCKS)
			wire_lose_track(encoder, "the master does not drive the padding");
		return;
	}
	if (frame->padding < PADDING_BITS)
		wire_violation(encoder, "too little padding before the supplement");
	frame->received = frame->received_count = 0;
	encoder->phase = PHASE_SUPPLEMENT;
}

static void receive_supplement(struct encoder *encoder, enum level data)
{
	struct frame_state *frame = &encoder->frame;
	unsigned int count = frame->received_count;
	bool has_block = frame->command->action == SELECT && count >= PARAMETER_BITS &&
			 frame->received >> (count - 8) == ENDAT_SECTION2;

	if (count < PARAMETER_BITS + (has_block ? BLOCK_BITS : 0U)) {
		receive(encoder, data);
	} else if (data != LEVEL_FLOATING) {
		wire_lose_track(encoder, "the master drives beyond the supplement");
	} else if (++frame->surplus == TURNAROUND_CLOCKS) {
		obey_supplement(encoder, frame->received >> has_block * BLOCK_BITS,
				has_block ? frame->received : 0);
		begin_recovery(encoder);
	}
}

static void endat_clock_rose(struct encoder *encoder, enum level data)
{
	const struct frame_state *frame = &encoder->frame;

	if (encoder->phase == PHASE_COMMAND) {
		receive_command(encoder, data);
	} else if (encoder->phase == PHASE_CALCULATING) {
		encoder->output = LEVEL_LOW;
		if (clocks_since_command(frame) > TURNAROUND_CLOCKS &&
		    encoder->now >= frame->ready_at && !encoder->settings.is_stalled)
			wire_send_start(encoder);
	} else if (encoder->phase == PHASE_REPLYING) {
		if (!wire_send_next(encoder))
			begin_recovery(encoder);
	} else if (encoder->phase == PHASE_PADDING) {
		receive_padding(encoder, data);
	} else if (encoder->phase == PHASE_SUPPLEMENT) {
		receive_supplement(encoder, data);
	}
}

static void check_compensated_cycle(struct encoder *encoder)
{
	uint64_t low = encoder->last_low, high = encoder->last_high;
	uint64_t first_low = encoder->frame.first_low;

	if (10 * (low > high ? low - high : high - low) > low + high)
		wire_violation(encoder, "the clock's phases differ by more than 10 %");
	if (first_low < wire_ticks(encoder, SHORTEST_FIRST_LOW_NS) ||
	    first_low > wire_ticks(encoder, LONGEST_FIRST_LOW_NS))
		wire_violation(encoder, "the first low phase is not 2 to 10 us");
}

static void check_cycle(struct encoder *encoder)
{
	struct frame_state *frame = &encoder->frame;
	bool was_parked = encoder->phase == PHASE_PADDING && frame->padding == 1;

	if (frame->clocks == 2)
		frame->first_low = encoder->last_low;
	if (frame->clocks == 2 || was_parked)
		return;

	frame->period = encoder->last_low + encoder->last_high;
	wire_check_clock_rate(encoder);
	if (frame->period < wire_ticks(encoder, SHORTEST_UNCOMPENSATED_PERIOD_NS))
		check_compensated_cycle(encoder);
	else if (encoder->last_high < wire_ticks(encoder, SHORTEST_UNCOMPENSATED_HIGH_NS))
		wire_violation(encoder, "the clock's high phase is too short");
}

static void endat_clock_fell(struct encoder *encoder)
{
	const struct frame_state *frame = &encoder->frame;

	if (encoder->phase == PHASE_IDLE) {
		wire_begin_frame(encoder, PHASE_COMMAND);
		wire_latch(encoder);
		encoder->output = LEVEL_FLOATING;
		if (encoder->now < encoder->reset_ends_at)
			wire_lose_track(encoder, "a frame too soon after a reset");
		return;
	}
	if (encoder->phase == PHASE_RECOVERING) {
		wire_lose_track(encoder, "a surplus clock, or a frame within the recovery time");
		return;
	}

	check_cycle(encoder);
	/* A real line has a pulse in the turnaround, which looks like a start bit. */
	if (encoder->phase == PHASE_CALCULATING && clocks_since_command(frame) == TURNAROUND_CLOCKS)
		encoder->output = LEVEL_HIGH;
	if (encoder->phase == PHASE_REPLYING && frame->command->shape == WITH_SUPPLEMENT &&
	    frame->sent == frame->reply.length)
		encoder->phase = PHASE_PADDING;
}

static void endat_clock_stayed(struct encoder *encoder)
{
	uint64_t longest = wire_ticks(encoder, encoder->clock ? LONGEST_HIGH_NS : LONGEST_LOW_NS);

	/* The last bit before a supplement lasts one period, even if the clock is parked. */
	if (encoder->phase == PHASE_PADDING && wire_quiet(encoder) >= encoder->last_low)
		encoder->output = LEVEL_FLOATING;

	if (encoder->phase != PHASE_RECOVERING) {
		if (wire_quiet(encoder) > longest)
			wire_lose_track(encoder, "missing clocks");
	} else if (encoder->now >= encoder->frame.ready_at) {
		wire_go_idle(encoder);
	}
}

const struct encoder_protocol endat21_protocol = {
	.name = "endat21",
	.max_bits = 48,
	.is_endat = true,
	.idle = LEVEL_LOW,
	.defaults = (const char *const[]){ "--max-clock=2MHz", "--calculation=5us", "--rest=500ns",
					   NULL },
	.clock_fell = endat_clock_fell,
	.clock_rose = endat_clock_rose,
	.clock_stayed = endat_clock_stayed,
};

const struct encoder_protocol endat22_protocol = {
	.name = "endat22",
	.max_bits = 48,
	.is_endat = true,
	.idle = LEVEL_LOW,
	.defaults = (const char *const[]){ "--max-clock=16MHz", "--calculation=5us", "--rest=500ns",
					   NULL },
	.clock_fell = endat_clock_fell,
	.clock_rose = endat_clock_rose,
	.clock_stayed = endat_clock_stayed,
};
