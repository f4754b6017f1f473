/* SPDX-License-Identifier: MIT */
/*
 * A simulated absolute encoder with its cable and shaft. It is written from the protocols'
 * descriptions, shares nothing with the card's masters, and records each rule that they break.
 */
#ifndef SIM_ENCODER_H
#define SIM_ENCODER_H

#include "common/util.h"
#include "encoders/endat_memory.h"

#define MAX_CABLE_TICKS 16384
#define MAX_REPLY_BITS 160

enum level {
	LEVEL_FLOATING,
	LEVEL_LOW,
	LEVEL_HIGH
};

enum parity {
	PARITY_NONE,
	PARITY_ODD,
	PARITY_EVEN
};

/* Each is an option in options.c. Times are in ticks. */
struct encoder_settings {
	int64_t bits, steps, turns, nanometres;
	int64_t is_gray, parity, leading_bits, trailing_bits, side_bits;
	int64_t max_clock_hz, delay, calculation, recovery, short_recovery, rest;
	int64_t read_time, write_time, reset_time, power_up_time;
	int64_t is_plugged, is_stalled, stuck, flipped_bit, frames_to_flip;
	int64_t has_error, has_error2, has_warning;
	int64_t steps_per_period, amplitude, sin_offset, cos_offset, slip, sample_interval;
	double sin_gain, sin_phase;
};

struct shaft {
	uint64_t position; /* in steps, two's complement; the encoder shows it modulo its range */
	int64_t speed;	   /* steps a second */
	int64_t remainder; /* of a step, in units of 1 / clock_hz */
};

/* What follows the start bit, in wire order. */
struct reply {
	bool bits[MAX_REPLY_BITS];
	unsigned int length;
};

enum phase {
	PHASE_LOST, /* deaf until the clock has rested */
	PHASE_IDLE,
	PHASE_COMMAND,
	PHASE_CALCULATING,
	PHASE_REPLYING,
	PHASE_PADDING,
	PHASE_SUPPLEMENT,
	PHASE_RECOVERING
};

struct frame_state {
	uint64_t started, ready_at;
	unsigned int clocks; /* falling edges so far */
	unsigned int sent, surplus;
	struct reply reply;
	bool has_flip;

	/* EnDat only. */
	const struct endat_command *command;
	uint64_t received, first_low, period;
	unsigned int received_count, padding;
};

struct encoder_record {
	uint64_t frames, violations;
	uint64_t latched, latched_at;
	uint64_t idle_at; /* when the line last went idle, at the encoder */
	struct reason first_violation;
};

struct encoder {
	const struct encoder_protocol *protocol;
	uint32_t clock_hz, wire_hz;
	uint64_t now;
	struct encoder_settings settings;
	struct shaft shaft;
	struct reply fixed_reply;
	struct endat_memory memory;
	struct encoder_record record;

	enum phase phase;
	struct frame_state frame;
	enum level output;
	bool clock;
	uint64_t rose_at, fell_at, last_low, last_high;
	uint64_t powered_at, reset_ends_at;
	/* The master cannot be blamed for what an injected fault, or another encoder, told it. */
	bool is_disturbed, is_stranger;
	uint8_t cable[MAX_CABLE_TICKS];
};

/* The card's pins. The first three go to the encoder, and the rest come back. */
struct encoder_pins {
	bool clock, tx, drive;
	bool rx, has_sample;
	int16_t sine, cosine;
};

struct encoder_protocol {
	const char *name;
	unsigned int max_bits; /* 0 without a serial link */
	bool is_endat;
	enum level idle;
	const char *const *defaults;
	void (*clock_fell)(struct encoder *encoder);
	void (*clock_rose)(struct encoder *encoder, enum level data);
	void (*clock_stayed)(struct encoder *encoder);
};

extern const struct encoder_protocol ssi_protocol, biss_protocol, endat21_protocol,
	endat22_protocol, sincos_protocol;

/* Options are words as docs/virtual-card.md lists them, ending with NULL. Free it with free(). */
struct encoder *encoder_new(const char *protocol, uint32_t clock_hz, const char *const *options,
			    struct reason *why);
/* Changes all or nothing. */
bool encoder_change(struct encoder *encoder, const char *const *options, struct reason *why);
/* Lets a new encoder count time as its card does. */
void encoder_set_time(struct encoder *encoder, uint64_t now);
void encoder_step(struct encoder *encoder, struct encoder_pins *pins);
/* Lines of a name and a value, to be freed. */
char *encoder_report(const struct encoder *encoder);

#endif
