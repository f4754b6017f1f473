// SPDX-License-Identifier: MIT
/* Puts an axis on the bench. */
#include "bench/axis.h"

#include <stdlib.h>

#include "bench/commands.h"
#include "common/quantity.h"
#include "encoders/encoder.h"

/* Far enough from the ends of 64 bits that no sum overflows. */
#define REACH (INT64_MAX / 4)

struct axis_texts {
	const char *pins[AXIS_PINS];
	const char *encoder;
	const char *slow, *fast, *ramp, *coast;
	const char *position, *forward_switch, *backward_switch, *mark, *mark_width;
};

static void turn_encoders(const struct axis *axis, bool forward)
{
	struct pin *a = axis->pins[AXIS_A], *b = axis->pins[AXIS_B];
	struct pin *moving = (a->applied == b->applied) == forward ? a : b;
	struct shaft *shaft = axis->encoder_rx ? shaft_on(axis->encoder_rx) : NULL;

	pin_apply(moving, !moving->applied);
	if (shaft)
		shaft->position += forward ? 1 : -1;
}

static bool axis_tick(struct job *job, uint64_t elapsed)
{
	struct axis *axis = (struct axis *)job;
	struct carriage *carriage = &axis->carriage;
	struct pin **pins = axis->pins;
	int64_t earlier = carriage->position;

	(void)elapsed;
	carriage_tick(carriage, (struct contactors){ .forward = pin_level(pins[AXIS_FORWARD]),
						     .backward = pin_level(pins[AXIS_BACKWARD]),
						     .fast = pin_level(pins[AXIS_FAST]) });
	if (carriage->position != earlier)
		turn_encoders(axis, carriage->position > earlier);
	pin_apply(pins[AXIS_MARK], carriage->position >= axis->mark &&
					   carriage->position < axis->mark + axis->mark_width);
	pin_apply(pins[AXIS_FORWARD_SWITCH], at_forward_switch(carriage));
	pin_apply(pins[AXIS_BACKWARD_SWITCH], at_backward_switch(carriage));
	return true;
}

static const struct job_type axis_type = { "axis", STAGE_DRIVE, axis_tick, NULL };

static struct pin *find_counter_pin(struct request *request, char letter)
{
	return pins_find_of(&request->bench->pins, request->words[0], (char[]){ letter, 0 },
			    &request->why);
}

struct axis *find_axis(struct request *request)
{
	const struct pin *pin = find_counter_pin(request, 'a');

	if (!pin)
		return NULL;
	for (struct job *job = request->bench->jobs; job; job = job->next)
		if (job->type == &axis_type && ((struct axis *)job)->pins[AXIS_A] == pin)
			return (struct axis *)job;
	explain(&request->why, "there is no axis on %s", request->words[0]);
	return NULL;
}

static bool find_pins(struct request *request, const char *const *names, struct pin **pins)
{
	static const char letters[AXIS_PINS] = {
		[AXIS_A] = 'a', [AXIS_B] = 'b', [AXIS_MARK] = 'z'
	};
	const struct pins *all = &request->bench->pins;

	for (int i = 0; i < AXIS_PINS; i++) {
		pins[i] = names[i] ? pins_find(all, names[i], &request->why)
				   : find_counter_pin(request, letters[i]);
		if (!pins[i] ||
		    (i >= AXIS_A && !pins_find_free_input(all, pins[i]->name, &request->why)))
			return false;
		for (int other = 0; other < i; other++)
			if (pins[other] == pins[i])
				return refuse(&request->why, "the axis would use %s twice",
					      pins[i]->name);
	}
	return true;
}

static bool find_encoder(struct request *request, const char *port, struct axis *axis)
{
	axis->encoder_rx = pins_find_of(&request->bench->pins, port, "rx", &request->why);
	return (axis->encoder_rx && shaft_on(axis->encoder_rx)) ||
	       refuse(&request->why, "there is no encoder on %s", port);
}

static bool parse_speed(struct request *request, const char *text, double *counts_a_tick)
{
	uint32_t clock_hz = request->bench->clock_hz;
	struct fraction rate;

	if (!parse_frequency(text, &rate, &request->why))
		return false;
	*counts_a_tick = (double)rate.numerator / (double)rate.denominator / clock_hz;
	return *counts_a_tick <= 1 ||
	       refuse(&request->why, "the speed %s is above the card's clock of %u Hz", text,
		      clock_hz);
}

/* From the time between rest and full speed. */
static bool parse_acceleration(struct request *request, const char *text, double fast,
			       double *change)
{
	uint64_t ticks;

	if (!parse_time(text, request->bench->clock_hz, &ticks, &request->why))
		return false;
	*change = ticks ? fast / (double)ticks : fast;
	return true;
}

static bool parse_drive(struct request *request, const struct axis_texts *texts,
			struct carriage *carriage)
{
	if (!parse_speed(request, texts->slow, &carriage->slow) ||
	    !parse_speed(request, texts->fast, &carriage->fast))
		return false;
	if (carriage->slow > carriage->fast)
		return refuse(&request->why, "the slow speed %s is above the fast speed %s",
			      texts->slow, texts->fast);
	return parse_acceleration(request, texts->ramp, carriage->fast, &carriage->ramp) &&
	       parse_acceleration(request, texts->coast, carriage->fast, &carriage->coast);
}

static bool parse_places(struct request *request, const struct axis_texts *texts, struct axis *axis)
{
	struct carriage *carriage = &axis->carriage;
	struct reason *why = &request->why;

	if (!parse_integer(texts->position, -REACH, REACH, &carriage->position, why) ||
	    !parse_integer(texts->forward_switch, -REACH, REACH, &carriage->forward_switch, why) ||
	    !parse_integer(texts->backward_switch, -REACH, REACH, &carriage->backward_switch,
			   why) ||
	    !parse_integer(texts->mark, -REACH, REACH, &axis->mark, why) ||
	    !parse_integer(texts->mark_width, 0, REACH, &axis->mark_width, why))
		return false;
	return carriage->backward_switch < carriage->forward_switch ||
	       refuse(why, "the backward switch at %s is not below the forward switch at %s",
		      texts->backward_switch, texts->forward_switch);
}

bool command_axis(struct request *request)
{
	struct axis_texts texts = {
		.pins = { [AXIS_FORWARD] = "io4",
			  [AXIS_BACKWARD] = "io5",
			  [AXIS_FAST] = "io6",
			  [AXIS_FORWARD_SWITCH] = "io0",
			  [AXIS_BACKWARD_SWITCH] = "io1" },
		.slow = "2kHz",
		.fast = "10kHz",
		.ramp = "10ms",
		.coast = "20ms",
		.position = "0",
		.forward_switch = "20000",
		.backward_switch = "-20000",
		.mark = "1000",
		.mark_width = "1",
	};
	const struct request_option options[] = {
		{ "--slow", &texts.slow, false },
		{ "--fast", &texts.fast, false },
		{ "--ramp", &texts.ramp, false },
		{ "--coast", &texts.coast, false },
		{ "--position", &texts.position, false },
		{ "--forward-switch", &texts.forward_switch, false },
		{ "--backward-switch", &texts.backward_switch, false },
		{ "--mark", &texts.mark, false },
		{ "--mark-width", &texts.mark_width, false },
		{ "--forward-pin", &texts.pins[AXIS_FORWARD], false },
		{ "--backward-pin", &texts.pins[AXIS_BACKWARD], false },
		{ "--fast-pin", &texts.pins[AXIS_FAST], false },
		{ "--forward-switch-pin", &texts.pins[AXIS_FORWARD_SWITCH], false },
		{ "--backward-switch-pin", &texts.pins[AXIS_BACKWARD_SWITCH], false },
		{ "--mark-pin", &texts.pins[AXIS_MARK], false },
		{ "--encoder", &texts.encoder, false },
		{ 0 },
	};
	struct axis draft = { .carriage.abuse.reversal_gap = NO_REVERSAL }, *axis;

	if (!request_parse(request, options, 1, 1) || !find_pins(request, texts.pins, draft.pins) ||
	    !parse_drive(request, &texts, &draft.carriage) ||
	    !parse_places(request, &texts, &draft))
		return false;
	if (texts.encoder && !find_encoder(request, texts.encoder, &draft))
		return false;

	axis = allocate(sizeof(*axis));
	*axis = draft;
	for (int i = AXIS_A; i < AXIS_PINS; i++)
		axis->pins[i]->driver = &axis->job;
	bench_start_job(request->bench, &axis->job, &axis_type, NULL);
	finish_after(request, SETTLE_TICKS);
	return true;
}
