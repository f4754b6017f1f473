// SPDX-License-Identifier: MIT
#include "encoders/wire.h"

#include <inttypes.h>

uint64_t wire_ticks(const struct encoder *encoder, uint64_t nanoseconds)
{
	return (nanoseconds * encoder->wire_hz + NS_PER_S / 2) / NS_PER_S;
}

uint64_t wire_quiet(const struct encoder *encoder)
{
	return encoder->now - (encoder->clock ? encoder->rose_at : encoder->fell_at);
}

void wire_violation(struct encoder *encoder, const char *rule)
{
	struct encoder_record *record = &encoder->record;

	if (encoder->is_disturbed || encoder->is_stranger)
		return;
	if (record->violations++ == 0)
		explain(&record->first_violation, "%s, at clock %u of frame %" PRIu64, rule,
			encoder->frame.clocks, record->frames);
}

void wire_lose_track(struct encoder *encoder, const char *rule)
{
	wire_violation(encoder, rule);
	encoder->phase = PHASE_LOST;
	encoder->output = LEVEL_FLOATING;
}

void wire_begin_frame(struct encoder *encoder, enum phase phase)
{
	struct encoder_settings *settings = &encoder->settings;
	bool has_flip = settings->frames_to_flip > 0;

	if (encoder->record.frames &&
	    encoder->now - encoder->record.idle_at < (uint64_t)settings->rest)
		wire_violation(encoder, "no rest after the line went idle");

	encoder->record.frames++;
	encoder->phase = phase;
	encoder->frame =
		(struct frame_state){ .started = encoder->now, .clocks = 1, .has_flip = has_flip };
	settings->frames_to_flip -= has_flip;
	encoder->is_disturbed = has_flip && settings->flipped_bit == START_BIT;
}

void wire_check_clock_rate(struct encoder *encoder)
{
	uint64_t period = encoder->last_low + encoder->last_high;

	if ((uint128)period * encoder->settings.max_clock_hz < encoder->wire_hz)
		wire_violation(encoder, "the clock is too fast");
}

void wire_go_idle(struct encoder *encoder)
{
	encoder->phase = PHASE_IDLE;
	encoder->output = encoder->protocol->idle;
	encoder->record.idle_at = encoder->now;
}

uint64_t wire_latch(struct encoder *encoder)
{
	int64_t steps = encoder->settings.steps;
	uint64_t position = encoder->shaft.position;

	if (steps) {
		int64_t rest = (int64_t)position % steps;

		position = rest < 0 ? rest + steps : rest;
	}
	encoder->record.latched = position & UINT64_MAX >> (64 - encoder->settings.bits);
	encoder->record.latched_at = encoder->now;
	return encoder->record.latched;
}

void wire_add_data_word(struct encoder *encoder, uint64_t position)
{
	const struct encoder_settings *settings = &encoder->settings;
	struct reply *reply = &encoder->frame.reply;

	reply_add(reply, settings->side_bits >> settings->trailing_bits, settings->leading_bits);
	reply_add(reply, settings->is_gray ? position ^ position >> 1 : position, settings->bits);
	reply_add(reply, settings->side_bits, settings->trailing_bits);
}

static void send_bit(struct encoder *encoder, int64_t index, bool bit)
{
	bool is_flipped = encoder->frame.has_flip && encoder->settings.flipped_bit == index;

	encoder->output = bit != is_flipped ? LEVEL_HIGH : LEVEL_LOW;
}

void wire_send_start(struct encoder *encoder)
{
	encoder->phase = PHASE_REPLYING;
	send_bit(encoder, START_BIT, true);
}

bool wire_send_next(struct encoder *encoder)
{
	struct frame_state *frame = &encoder->frame;

	if (frame->sent == 0 && encoder->fixed_reply.length)
		frame->reply = encoder->fixed_reply;
	if (frame->sent == frame->reply.length)
		return false;
	send_bit(encoder, frame->sent, frame->reply.bits[frame->sent]);
	frame->sent++;
	return true;
}

void reply_add(struct reply *reply, uint64_t value, unsigned int width)
{
	while (width--)
		reply->bits[reply->length++] = value >> width & 1;
}

void reply_add_crc(struct reply *reply, unsigned int first, unsigned int polynomial,
		   unsigned int preset)
{
	unsigned int width = 31 - __builtin_clz(polynomial), remainder = preset;

	for (unsigned int i = first; i < reply->length; i++) {
		remainder = remainder << 1 ^ (unsigned int)reply->bits[i] << width;
		if (remainder >> width)
			remainder ^= polynomial;
	}
	reply_add(reply, ~remainder, width);
}
