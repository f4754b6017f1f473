// SPDX-License-Identifier: MIT
/*
 * What a pulse channel's settings demand of each other. A system test holds these to the driver's.
 * Where the verdict hangs on rounding to ticks, it is left to the driver.
 */
#include <sys/param.h>

#include "lib/review.h"

/* A frequency in nanohertz times its period in nanoseconds. */
#define NANO_SQUARED 1000000000000000000LL
#define NO_PIN_P_IN_PARALLEL "cannot be parallel while either channel has a pin-p"

static bool mode_is(struct review *review, enum tally_pulse_mode mode)
{
	return number(review, TALLY_PULSE_MODE) == mode;
}

static bool is_enabled(struct review *review)
{
	return number(review, TALLY_PULSE_ENABLE);
}

static bool is_silent(struct review *review)
{
	return has(review, TALLY_PULSE_FREQUENCY) && !number(review, TALLY_PULSE_FREQUENCY);
}

static int64_t fit_to_cycle(int64_t period, int64_t cycle)
{
	int64_t longer;
	int64_t shorter;

	if (period >= cycle)
		return (period + cycle / 2) / cycle * cycle;
	longer = howmany(cycle, cycle / period);
	shorter = howmany(cycle, cycle / period + 1);
	return longer - period <= period - shorter ? longer : shorter;
}

/* In nanoseconds, or 0 without one. It errs on the long side, so that no dump is refused. */
static int64_t period_of(struct review *review)
{
	int64_t period = number(review, TALLY_PULSE_PERIOD);
	int64_t cycle = period ? number(review, TALLY_PULSE_CYCLE) : 0;
	int64_t frequency = number(review, TALLY_PULSE_FREQUENCY);

	if (period)
		return cycle ? MAX(period, fit_to_cycle(period, cycle)) : period;
	/* The driver rounds a frequency to the nearest nanohertz. */
	if (frequency)
		return 2 * NANO_SQUARED / (2 * frequency - 1);
	if (has(review, TALLY_PULSE_LOW_TIME) && has(review, TALLY_PULSE_HIGH_TIME))
		return number(review, TALLY_PULSE_HIGH_TIME) + number(review, TALLY_PULSE_LOW_TIME);
	return 0;
}

/* In nanoseconds, and like the period on the long side. It is 0 if the pulse is dropped. */
static int64_t width_of(struct review *review)
{
	int64_t width = number(review, TALLY_PULSE_HIGH_TIME);
	int64_t duty = number(review, TALLY_PULSE_DUTY);
	int64_t period = period_of(review);

	if (duty)
		width = period / TALLY_DUTY_FULL * duty +
			howmany(period % TALLY_DUTY_FULL * duty, TALLY_DUTY_FULL);
	return width < number(review, TALLY_PULSE_MIN_PULSE) ? 0 : width;
}

static void check_mode(struct review *review)
{
	if (mode_is(review, TALLY_PULSE_MODE_UNUSED) && is_enabled(review))
		object(review, TALLY_PULSE_ENABLE, "needs a mode");
	if (mode_is(review, TALLY_PULSE_MODE_STEPS) &&
	    number(review, TALLY_PULSE_WHEN_BUSY) == TALLY_RETRIGGER_RESTART)
		object(review, TALLY_PULSE_WHEN_BUSY,
		       "would cut a step short: use ignore or reload");
}

static void check_parallel(struct review *review)
{
	if (!mode_is(review, TALLY_PULSE_MODE_PARALLEL))
		return;
	if (review->section->channel.index == 0)
		object(review, TALLY_PULSE_MODE, "needs a channel before it to lead");
	else if (has(review, TALLY_PULSE_PIN_P))
		object(review, TALLY_PULSE_MODE, NO_PIN_P_IN_PARALLEL);
}

/* As the driver does, this blames the channel that asks to follow. */
static void check_follower(struct review *review)
{
	struct tally_channel channel = review->section->channel;
	const struct section *next = review->section->next;
	struct place place;

	channel.index++;
	if (!next || !same_channel(next->channel, channel) ||
	    section_value(next, TALLY_PULSE_MODE).number != TALLY_PULSE_MODE_PARALLEL)
		return;
	place = section_place(next, TALLY_PULSE_MODE, review->problems);
	if (mode_is(review, TALLY_PULSE_MODE_PARALLEL))
		review->error = REFUSE(&place, -EINVAL, "needs the channel before it to lead");
	else if (has(review, TALLY_PULSE_PIN_P) && section_value(next, TALLY_PULSE_PIN_P).none)
		review->error = REFUSE(&place, -EINVAL, NO_PIN_P_IN_PARALLEL);
}

static void check_delay(struct review *review)
{
	if (!mode_is(review, TALLY_PULSE_MODE_DELAY))
		return;
	if (has(review, TALLY_PULSE_TRIGGER))
		object(review, TALLY_PULSE_TRIGGER, "cannot start a delay: use input");
	if (has(review, TALLY_PULSE_GATE))
		object(review, TALLY_PULSE_GATE, "cannot pause a delay");
	if (!number(review, TALLY_PULSE_SOFTWARE_GATE))
		object(review, TALLY_PULSE_SOFTWARE_GATE, "cannot pause a delay");
	if (is_enabled(review) && !has(review, TALLY_PULSE_INPUT))
		object(review, TALLY_PULSE_ENABLE, "needs an input");
}

static void check_frequency(struct review *review)
{
	if (is_silent(review) && !mode_is(review, TALLY_PULSE_MODE_FREQUENCY))
		object(review, TALLY_PULSE_FREQUENCY, "can be 0 only in the mode frequency");
}

static void check_cycle(struct review *review)
{
	if (!has(review, TALLY_PULSE_CYCLE))
		return;
	if (!has(review, TALLY_PULSE_PERIOD))
		object(review, TALLY_PULSE_CYCLE, "needs a period");
	else if (period_of(review) > TALLY_PERIOD_MAX)
		object(review, TALLY_PULSE_PERIOD, "is too long once it is rounded to the cycle");
}

static void check_low_time(struct review *review)
{
	if (!has(review, TALLY_PULSE_LOW_TIME))
		return;
	if (has(review, TALLY_PULSE_DUTY))
		object(review, TALLY_PULSE_LOW_TIME, "needs a high-time, not a duty");
	else if (has(review, TALLY_PULSE_HIGH_TIME) && !period_of(review))
		object(review, TALLY_PULSE_LOW_TIME, "cannot be 0 along with high-time");
}

static void check_widths(struct review *review)
{
	int64_t period = period_of(review);

	if (!period || mode_is(review, TALLY_PULSE_MODE_PULSE))
		return;
	if (number(review, TALLY_PULSE_HIGH_TIME) > period)
		object(review, TALLY_PULSE_HIGH_TIME, "is longer than the period");
	if (2 * number(review, TALLY_PULSE_MIN_PULSE) > period)
		object(review, TALLY_PULSE_MIN_PULSE, "is more than half the period");
}

static void check_complete(struct review *review)
{
	int64_t mode = number(review, TALLY_PULSE_MODE);
	bool has_high_time = has(review, TALLY_PULSE_HIGH_TIME);

	if (!is_enabled(review) || mode < TALLY_PULSE_MODE_PWM || mode > TALLY_PULSE_MODE_STEPS)
		return;
	if (mode == TALLY_PULSE_MODE_PULSE || has(review, TALLY_PULSE_LOW_TIME)) {
		if (!has_high_time)
			object(review, TALLY_PULSE_ENABLE, "needs a high-time");
		return;
	}
	if (!has(review, TALLY_PULSE_PERIOD) && !has(review, TALLY_PULSE_FREQUENCY))
		object(review, TALLY_PULSE_ENABLE, "needs a period or a frequency");
	if (mode != TALLY_PULSE_MODE_FREQUENCY && !has_high_time && !has(review, TALLY_PULSE_DUTY))
		object(review, TALLY_PULSE_ENABLE, "needs a duty or a high-time");
}

static void check_train(struct review *review)
{
	int64_t period = period_of(review);
	int64_t least = MAX(number(review, TALLY_PULSE_MIN_PULSE), 1);
	struct tally_value width = value(review, TALLY_PULSE_HIGH_TIME);
	struct tally_value duty = value(review, TALLY_PULSE_DUTY);

	if (!period || !is_enabled(review) ||
	    !(mode_is(review, TALLY_PULSE_MODE_TRAIN) || mode_is(review, TALLY_PULSE_MODE_STEPS)))
		return;
	if (!duty.none && (duty.number == 0 || duty.number == TALLY_DUTY_FULL))
		object(review, TALLY_PULSE_DUTY, "leaves a train no pulse or no gap");
	if (!width.none && width.number <= period &&
	    MIN(width.number, period - width.number) < least)
		object(review, TALLY_PULSE_HIGH_TIME, "leaves a train no pulse or no gap");
}

static void check_dead_time(struct review *review)
{
	int64_t dead_time = number(review, TALLY_PULSE_DEAD_TIME);
	int64_t period;
	int64_t width;

	if (!has(review, TALLY_PULSE_DEAD_TIME) || mode_is(review, TALLY_PULSE_MODE_UNUSED))
		return;
	if (!mode_is(review, TALLY_PULSE_MODE_PWM) &&
	    !mode_is(review, TALLY_PULSE_MODE_FREQUENCY) &&
	    !mode_is(review, TALLY_PULSE_MODE_TRAIN)) {
		object(review, TALLY_PULSE_DEAD_TIME, "needs the mode pwm, frequency or train");
		return;
	}
	period = period_of(review);
	if (period && 2 * dead_time >= period) {
		object(review, TALLY_PULSE_DEAD_TIME, "is half the period or more");
		return;
	}
	width = mode_is(review, TALLY_PULSE_MODE_TRAIN) ? width_of(review) : 0;
	if (width && dead_time >= width)
		object(review, TALLY_PULSE_DEAD_TIME, "leaves a train no pulse");
}

int rules_check_pulse(const struct section *section, struct tally_problems *problems)
{
	static rule *const rules[] = {
		check_mode,	 check_parallel, check_follower,  check_delay,
		check_frequency, check_cycle,	 check_low_time,  check_widths,
		check_complete,	 check_train,	 check_dead_time,
	};

	return review_section(section, rules, ARRAY_SIZE(rules), problems);
}
