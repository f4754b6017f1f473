// SPDX-License-Identifier: MIT
/* BiSS-C, point to point, without register access. */
#include "encoders/wire.h"

#define CRC6_POLYNOMIAL 0x43
#define LATCH_CLOCK 1
#define ACKNOWLEDGE_CLOCK 2

static void compose_reply(struct encoder *encoder)
{
	struct reply *reply = &encoder->frame.reply;

	reply_add(reply, 0, 1); /* CDS, which the CRC leaves out */
	wire_add_data_word(encoder, wire_latch(encoder));
	reply_add(reply, !encoder->settings.has_error, 1);
	reply_add(reply, !encoder->settings.has_warning, 1);
	reply_add_crc(reply, 1, CRC6_POLYNOMIAL, 0);
}

/* A master may clock on until the end of the frame has come through the cable. */
static void check_surplus_clock(struct encoder *encoder)
{
	uint64_t period = encoder->last_low + encoder->last_high;

	if (encoder->frame.surplus++ * period >= (uint64_t)encoder->settings.delay)
		wire_violation(encoder, "a surplus clock, or a frame within the timeout");
}

static void biss_clock_fell(struct encoder *encoder)
{
	if (encoder->phase == PHASE_IDLE) {
		wire_begin_frame(encoder, PHASE_CALCULATING);
		return;
	}
	wire_check_clock_rate(encoder);
	if (encoder->phase == PHASE_RECOVERING)
		check_surplus_clock(encoder);
}

static void biss_clock_rose(struct encoder *encoder, enum level data)
{
	struct frame_state *frame = &encoder->frame;

	(void)data;
	if (encoder->phase == PHASE_REPLYING && !wire_send_next(encoder)) {
		encoder->phase = PHASE_RECOVERING;
		encoder->output = LEVEL_LOW;
	}
	if (encoder->phase != PHASE_CALCULATING)
		return;

	if (frame->clocks == LATCH_CLOCK) {
		compose_reply(encoder);
		frame->ready_at = encoder->now + encoder->settings.calculation;
	} else if (frame->clocks == ACKNOWLEDGE_CLOCK) {
		encoder->output = LEVEL_LOW;
	} else if (encoder->now >= frame->ready_at && !encoder->settings.is_stalled) {
		wire_send_start(encoder);
	}
}

static void biss_clock_stayed(struct encoder *encoder)
{
	if (wire_quiet(encoder) < (uint64_t)encoder->settings.recovery)
		return;
	if (!encoder->clock)
		wire_violation(encoder, "the clock is low at the timeout, which is a control bit");
	else if (encoder->phase != PHASE_RECOVERING)
		wire_violation(encoder, "missing clocks");
	wire_go_idle(encoder);
}

const struct encoder_protocol biss_protocol = {
	.name = "biss",
	.max_bits = 64,
	.idle = LEVEL_HIGH,
	.defaults = (const char *const[]){ "--max-clock=10MHz", NULL },
	.clock_fell = biss_clock_fell,
	.clock_rose = biss_clock_rose,
	.clock_stayed = biss_clock_stayed,
};
