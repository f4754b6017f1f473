/* SPDX-License-Identifier: MIT */
/* What the protocols have in common. */
#ifndef SIM_WIRE_H
#define SIM_WIRE_H

#include "encoders/encoder.h"

#define START_BIT (-1)
/* A clock that is high for longer has stopped. */
#define LONGEST_HIGH_NS 10000

uint64_t wire_ticks(const struct encoder *encoder, uint64_t nanoseconds);
/* Ticks since the clock's last edge. */
uint64_t wire_quiet(const struct encoder *encoder);

void wire_violation(struct encoder *encoder, const char *rule);
/* A violation after which the encoder cannot follow the frame. */
void wire_lose_track(struct encoder *encoder, const char *rule);

/* These two run at a falling edge. */
void wire_begin_frame(struct encoder *encoder, enum phase phase);
void wire_check_clock_rate(struct encoder *encoder);

void wire_go_idle(struct encoder *encoder);
/* The shaft's position within the encoder's range. */
uint64_t wire_latch(struct encoder *encoder);
/* Leading bits, the position in its code, and trailing bits. */
void wire_add_data_word(struct encoder *encoder, uint64_t position);
void wire_send_start(struct encoder *encoder);
/* False once the reply is out. */
bool wire_send_next(struct encoder *encoder);

void reply_add(struct reply *reply, uint64_t value, unsigned int width);
/* Appends the inverted CRC of the bits from `first` on. The polynomial includes its top term. */
void reply_add_crc(struct reply *reply, unsigned int first, unsigned int polynomial,
		   unsigned int preset);

void track_sample(const struct encoder *encoder, struct encoder_pins *pins);

#endif
