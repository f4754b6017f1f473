// SPDX-License-Identifier: MIT
/* SSI: a shift register behind a retriggerable monoflop. */
#include "encoders/wire.h"

static void add_parity(struct reply *reply, enum parity parity)
{
	bool bit = parity == PARITY_ODD;

	for (unsigned int i = 0; i < reply->length; i++)
		bit ^= reply->bits[i];
	reply_add(reply, bit, parity != PARITY_NONE);
}

static void ssi_clock_fell(struct encoder *encoder)
{
	if (encoder->phase == PHASE_IDLE) {
		if (encoder->settings.is_stalled)
			return;
		wire_begin_frame(encoder, PHASE_REPLYING);
		wire_add_data_word(encoder, wire_latch(encoder));
		add_parity(&encoder->frame.reply, encoder->settings.parity);
		return;
	}
	wire_check_clock_rate(encoder);
	if (encoder->phase == PHASE_RECOVERING) {
		wire_violation(encoder, "a surplus clock, or a frame within the monoflop time");
		encoder->phase = PHASE_REPLYING;
		encoder->frame.sent = 0;
	}
}

static void ssi_clock_rose(struct encoder *encoder, enum level data)
{
	(void)data;
	if (encoder->phase == PHASE_REPLYING && !wire_send_next(encoder)) {
		encoder->phase = PHASE_RECOVERING;
		encoder->output = LEVEL_LOW;
	}
}

static void ssi_clock_stayed(struct encoder *encoder)
{
	if (wire_quiet(encoder) < (uint64_t)encoder->settings.recovery)
		return;
	if (encoder->phase != PHASE_RECOVERING)
		wire_violation(encoder, "missing clocks");
	wire_go_idle(encoder);
}

const struct encoder_protocol ssi_protocol = {
	.name = "ssi",
	.max_bits = 64,
	.idle = LEVEL_HIGH,
	.defaults = (const char *const[]){ "--max-clock=10MHz", "--rest=5us", NULL },
	.clock_fell = ssi_clock_fell,
	.clock_rose = ssi_clock_rose,
	.clock_stayed = ssi_clock_stayed,
};
