// SPDX-License-Identifier: MIT
/* One tick of the shaft, the encoder and the cable. */
#include "encoders/encoder.h"

#include <inttypes.h>

#include "encoders/wire.h"

static void turn_shaft(struct shaft *shaft, int64_t clock_hz)
{
	int64_t steps;

	if (!shaft->speed)
		return;
	shaft->remainder += shaft->speed;
	steps = shaft->remainder / clock_hz - (shaft->remainder % clock_hz < 0);
	shaft->remainder -= steps * clock_hz;
	shaft->position += steps;
}

static enum level master_level(const struct encoder_pins *pins)
{
	if (!pins->drive)
		return LEVEL_FLOATING;
	return pins->tx ? LEVEL_HIGH : LEVEL_LOW;
}

/* Returns whether the clock has an edge. */
static bool time_clock(struct encoder *encoder, bool clock)
{
	if (clock == encoder->clock)
		return false;
	*(clock ? &encoder->last_low : &encoder->last_high) = wire_quiet(encoder);
	*(clock ? &encoder->rose_at : &encoder->fell_at) = encoder->now;
	encoder->clock = clock;
	return true;
}

static void follow_clock(struct encoder *encoder, const struct encoder_pins *pins, bool has_edge)
{
	const struct encoder_protocol *protocol = encoder->protocol;

	if (encoder->phase == PHASE_LOST) {
		if (encoder->clock && wire_quiet(encoder) > wire_ticks(encoder, LONGEST_HIGH_NS))
			wire_go_idle(encoder);
	} else if (!has_edge) {
		if (encoder->phase != PHASE_IDLE)
			protocol->clock_stayed(encoder);
	} else if (pins->clock) {
		protocol->clock_rose(encoder, master_level(pins));
	} else {
		encoder->frame.clocks++;
		protocol->clock_fell(encoder);
	}
}

/* The whole round trip is on the way back, which the card cannot tell from half each way. */
static enum level through_cable(struct encoder *encoder)
{
	encoder->cable[encoder->now % MAX_CABLE_TICKS] = encoder->output;
	return encoder->cable[(encoder->now - encoder->settings.delay) % MAX_CABLE_TICKS];
}

static void step_link(struct encoder *encoder, struct encoder_pins *pins)
{
	const struct encoder_settings *settings = &encoder->settings;
	bool has_edge = time_clock(encoder, pins->clock);
	enum level line;

	if (settings->is_stalled || settings->stuck)
		encoder->is_disturbed = true;
	if (settings->is_plugged && encoder->now >= encoder->powered_at) {
		follow_clock(encoder, pins, has_edge);
	} else {
		encoder->phase = PHASE_LOST;
		encoder->output = LEVEL_FLOATING;
		encoder->is_disturbed = true;
	}

	line = through_cable(encoder);
	if (pins->drive && (line || encoder->output))
		wire_violation(encoder, "two drivers on the line");
	if (pins->drive)
		line = master_level(pins);
	pins->rx = (settings->stuck ? settings->stuck : line) != LEVEL_LOW;
}

void encoder_set_time(struct encoder *encoder, uint64_t now)
{
	encoder->now = encoder->rose_at = now;
	encoder->powered_at += now;
}

void encoder_step(struct encoder *encoder, struct encoder_pins *pins)
{
	if (encoder->protocol->max_bits)
		step_link(encoder, pins);
	else
		pins->rx = true;
	track_sample(encoder, pins);
	turn_shaft(&encoder->shaft, encoder->clock_hz);
	encoder->now++;
}

char *encoder_report(const struct encoder *encoder)
{
	const struct encoder_record *record = &encoder->record;

	return formatted("frames %" PRIu64 "\nviolations %" PRIu64 "\nfirst-violation %s\n"
			 "position %" PRId64 "\nlatched %" PRIu64 "\nlatched-at %" PRIu64 "\n"
			 "idle-at %" PRIu64 "\nresets %u\nwrites %u\n",
			 record->frames, record->violations,
			 record->violations ? record->first_violation.text : "none",
			 (int64_t)encoder->shaft.position, record->latched, record->latched_at,
			 record->idle_at, encoder->memory.resets, encoder->memory.writes);
}
