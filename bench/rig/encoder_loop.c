// SPDX-License-Identifier: MIT
/* Runs a module and a simulated encoder together, which Python would do ten times as slowly. */
#include "encoders/encoder.h"
#include "model/model.h"

/* As _Loop in simulated_encoder.py. */
struct loop {
	struct encoder *encoder;
	struct model *model;
	void (*run)(struct model *model, uint64_t cycles);
	uint8_t *clock, *tx, *drive, *rx, *has_sample;
	int16_t *sine, *cosine;
	uint64_t *time;	  /* a core's input; the card has its own */
	uint16_t *raised; /* likewise, an output */
	uint16_t watched;
	uint8_t port;
};

uint64_t encoder_loop(const struct loop *loop, uint64_t ticks);

static void put_bit(uint8_t *bits, unsigned int place, bool level)
{
	*bits = (*bits & ~(1U << place)) | level << place;
}

/* Returns how many ticks it ran, which is fewer if a watched flag is raised. */
uint64_t encoder_loop(const struct loop *loop, uint64_t ticks)
{
	for (uint64_t tick = 1; tick <= ticks; tick++) {
		struct encoder_pins pins = {
			.clock = *loop->clock >> loop->port & 1,
			.tx = *loop->tx >> loop->port & 1,
			.drive = *loop->drive >> loop->port & 1,
		};

		if (loop->time)
			*loop->time = loop->encoder->now;
		encoder_step(loop->encoder, &pins);
		put_bit(loop->rx, loop->port, pins.rx);
		put_bit(loop->has_sample, loop->port, pins.has_sample);
		loop->sine[loop->port] = pins.sine;
		loop->cosine[loop->port] = pins.cosine;

		loop->run(loop->model, 1);
		if (loop->raised && *loop->raised & loop->watched)
			return tick;
	}
	return ticks;
}
