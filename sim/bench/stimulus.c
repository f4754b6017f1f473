// SPDX-License-Identifier: MIT
/* Commands that generate regular waveforms. */
#include <stdlib.h>

#include "bench/commands.h"
#include "common/quantity.h"

#define DEFAULT_MAX_RATE_HZ 100000
#define DEFAULT_MIN_TICKS_PER_EDGE 10

struct quadrature {
	struct job job;
	struct pin *a, *b;
	bool forward;
	uint64_t edges_left;
	uint64_t last_edge;
	/* An edge is due whenever the phase, which gains the step on each tick, is a full turn. */
	uint128 phase, step, turn;
};

struct pulses {
	struct job job;
	struct pin *pin;
	uint64_t count, high, period;
	uint64_t last_edge;
};

static bool quadrature_tick(struct job *job, uint64_t elapsed)
{
	struct quadrature *encoder = (struct quadrature *)job;

	if (encoder->phase >= encoder->turn) {
		bool in_step = encoder->a->applied == encoder->b->applied;
		struct pin *moving = in_step == encoder->forward ? encoder->a : encoder->b;

		if (encoder->edges_left == 0)
			return elapsed - encoder->last_edge < SETTLE_TICKS;
		pin_apply(moving, !moving->applied);
		encoder->edges_left--;
		encoder->last_edge = elapsed;
		encoder->phase -= encoder->turn;
	}
	encoder->phase += encoder->step;
	return true;
}

static const struct job_type quadrature_type = { "quadrature", STAGE_DRIVE, quadrature_tick, NULL };

static struct pin *find_phase(struct request *request, const char *phase)
{
	const struct pins *pins = &request->bench->pins;
	const struct pin *pin = pins_find_of(pins, request->words[0], phase, &request->why);

	return pin ? pins_find_free_input(pins, pin->name, &request->why) : NULL;
}

static bool parse_rate(struct request *request, const char *text, struct fraction *rate)
{
	uint32_t clock_hz = request->bench->clock_hz;

	if (!text) {
		*rate = (struct fraction){ clock_hz, DEFAULT_MIN_TICKS_PER_EDGE };
		if (clock_hz / DEFAULT_MIN_TICKS_PER_EDGE > DEFAULT_MAX_RATE_HZ)
			*rate = (struct fraction){ DEFAULT_MAX_RATE_HZ, 1 };
		return true;
	}
	if (!parse_frequency(text, rate, &request->why))
		return false;
	if (rate->numerator > (uint128)clock_hz * rate->denominator)
		return refuse(&request->why, "the rate %s is above the card's clock of %u Hz", text,
			      clock_hz);
	return true;
}

bool command_quadrature(struct request *request)
{
	const char *steps_text = NULL, *rate_text = NULL;
	const struct request_option options[] = {
		{ "--steps", &steps_text, false },
		{ "--rate", &rate_text, false },
		{ 0 },
	};
	struct quadrature *encoder;
	struct fraction rate;
	struct pin *a, *b;
	int64_t steps;

	if (!request_parse(request, options, 1, 1))
		return false;
	if (!steps_text)
		return refuse_with_usage(request);
	a = find_phase(request, "a");
	b = a ? find_phase(request, "b") : NULL;
	if (!b || !parse_integer(steps_text, -INT64_MAX, INT64_MAX, &steps, &request->why) ||
	    !parse_rate(request, rate_text, &rate))
		return false;

	encoder = allocate(sizeof(*encoder));
	encoder->a = a;
	encoder->b = b;
	encoder->forward = steps > 0;
	encoder->edges_left = llabs(steps);
	encoder->step = rate.numerator;
	encoder->phase = encoder->turn = (uint128)request->bench->clock_hz * rate.denominator;
	a->driver = b->driver = &encoder->job;
	bench_start_job(request->bench, &encoder->job, &quadrature_type, request);
	return true;
}

static bool pulses_tick(struct job *job, uint64_t elapsed)
{
	struct pulses *pulses = (struct pulses *)job;
	bool level = elapsed % pulses->period < pulses->high;

	if (elapsed / pulses->period >= pulses->count)
		return elapsed - pulses->last_edge < SETTLE_TICKS;
	if (level != pulses->pin->applied)
		pulses->last_edge = elapsed;
	pin_apply(pulses->pin, level);
	return true;
}

static const struct job_type pulses_type = { "pulses", STAGE_DRIVE, pulses_tick, NULL };

bool parse_width(struct request *request, const char *text, uint64_t *ticks)
{
	uint32_t clock_hz = request->bench->clock_hz;

	return parse_time(text, clock_hz, ticks, &request->why) &&
	       (*ticks > 0 ||
		refuse(&request->why, "%s is less than a tick of the %u Hz clock", text, clock_hz));
}

bool command_pulses(struct request *request)
{
	const char *count_text = NULL, *high_text = NULL, *low_text = NULL;
	const struct request_option options[] = {
		{ "--count", &count_text, false },
		{ "--high", &high_text, false },
		{ "--low", &low_text, false },
		{ 0 },
	};
	struct pulses *pulses;
	uint64_t high, low;
	struct pin *pin;
	int64_t count;

	if (!request_parse(request, options, 1, 1))
		return false;
	if (!count_text || !high_text || !low_text)
		return refuse_with_usage(request);
	pin = pins_find_free_input(&request->bench->pins, request->words[0], &request->why);
	if (!pin || !parse_integer(count_text, 0, INT64_MAX, &count, &request->why) ||
	    !parse_width(request, high_text, &high) || !parse_width(request, low_text, &low))
		return false;
	if (pin->applied)
		return refuse(&request->why, "%s is high, so the first pulse would have no start",
			      pin->name);

	pulses = allocate(sizeof(*pulses));
	pulses->pin = pin;
	pulses->count = count;
	pulses->high = high;
	pulses->period = high + low;
	pin->driver = &pulses->job;
	bench_start_job(request->bench, &pulses->job, &pulses_type, request);
	return true;
}
