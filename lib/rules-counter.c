// SPDX-License-Identifier: MIT
/* What a counter's settings demand of each other. A system test holds these to the driver's. */
#include <errno.h>
#include <inttypes.h>

#include "lib/review.h"

#define OUTPUT_STRIDE (TALLY_COUNTER_OUTPUT1 - TALLY_COUNTER_OUTPUT0)
#define BAND_MAX 65535

static bool reloads(struct review *review)
{
	return number(review, TALLY_COUNTER_MAIN_DIRECTION) ||
	       number(review, TALLY_COUNTER_GATE_ACTION) ||
	       number(review, TALLY_COUNTER_LATCH_RELOADS) ||
	       number(review, TALLY_COUNTER_SYNC_ENABLE);
}

static void check_preset(struct review *review, struct limits limits)
{
	struct tally_value preset = value(review, TALLY_COUNTER_PRESET);
	struct place place;

	if (preset.none || (preset.number >= limits.low && preset.number <= limits.high) ||
	    !reloads(review))
		return;
	place = blame(review, TALLY_COUNTER_PRESET);
	problem_add(&place, "is outside the limits: give a count from %" PRId64 " to %" PRId64,
		    limits.low, limits.high);
}

static void check_limits(struct review *review)
{
	struct tally_value low = value(review, TALLY_COUNTER_LOW_LIMIT);
	struct tally_value high = value(review, TALLY_COUNTER_HIGH_LIMIT);
	struct limits limits;

	if (review->unsure)
		return;
	review->error =
		rules_complete_limits(low, high, &limits, review->section, review->problems);
	if (review->error)
		return;
	if ((low.none && high.none) ||
	    number(review, TALLY_COUNTER_COUNT_MODE) == TALLY_COUNT_NORMAL)
		limits = (struct limits){ INT64_MIN, INT64_MAX };

	/* To reach a limit is to pass the count before it. */
	if (number(review, TALLY_COUNTER_LIMIT_RULE)) {
		int64_t direction = number(review, TALLY_COUNTER_MAIN_DIRECTION);

		if (direction & TALLY_DIRECTION_UP)
			limits.high--;
		if (direction & TALLY_DIRECTION_DOWN)
			limits.low++;
	}
	if (limits.low >= limits.high)
		object(review, TALLY_COUNTER_LIMIT_RULE, "leaves no room between the limits");
	else
		check_preset(review, limits);
}

static void check_limit_rule(struct review *review)
{
	if (number(review, TALLY_COUNTER_LIMIT_RULE) &&
	    !number(review, TALLY_COUNTER_MAIN_DIRECTION))
		object(review, TALLY_COUNTER_LIMIT_RULE, "needs a main-direction");
}

static void check_latch(struct review *review)
{
	if (number(review, TALLY_COUNTER_LATCH_STARTS) && !has(review, TALLY_COUNTER_LATCH))
		object(review, TALLY_COUNTER_LATCH_STARTS, "needs a signal in latch");
}

static void check_cable(struct review *review)
{
	if (number(review, TALLY_COUNTER_CHECK_INDEX_CABLE) &&
	    !number(review, TALLY_COUNTER_CHECK_CABLE))
		object(review, TALLY_COUNTER_CHECK_INDEX_CABLE, "needs check-cable as well");
}

static void check_window(struct review *review)
{
	if (number(review, TALLY_COUNTER_MEASURE) && !number(review, TALLY_COUNTER_MEASURE_WINDOW))
		object(review, TALLY_COUNTER_MEASURE_WINDOW, "is shorter than 128 ticks");
}

static void check_measure_limits(struct review *review)
{
	struct tally_value low = value(review, TALLY_COUNTER_MEASURE_LOW);
	struct tally_value high = value(review, TALLY_COUNTER_MEASURE_HIGH);

	if (low.number < (high.none ? INT64_MAX : high.number))
		return;
	if (low.none)
		object(review, TALLY_COUNTER_MEASURE_HIGH, "must be above 0");
	else
		object(review, TALLY_COUNTER_MEASURE_LOW, "must be below measure-high");
}

static void check_train(struct review *review)
{
	int64_t step = number(review, TALLY_COUNTER_TRAIN_STEP);

	if (!step)
		object(review, TALLY_COUNTER_TRAIN_STEP, "cannot be 0");
	else if (number(review, TALLY_COUNTER_TRAIN_ENABLE) &&
		 number(review, TALLY_COUNTER_TRAIN_WIDTH) >= imaxabs(step))
		object(review, TALLY_COUNTER_TRAIN_WIDTH,
		       "must be less than the size of train-step");
}

/* What an output's mode asks of the compare values. */
struct demands {
	bool needs[2];
	int margins[2]; /* the side of each value on which a hysteresis lies: -1, 0 or 1 */
	bool banded;	/* the hysteresis lies on both sides instead */
};

/* "shift" turns an id of output 0 into that of the output in question. */
static struct demands output_demands(struct review *review, unsigned int shift)
{
	int64_t mode = number(review, TALLY_COUNTER_OUTPUT0 + shift);
	struct demands demands = { 0 };
	int64_t which;

	switch (mode) {
	case TALLY_OUTPUT_MANUAL:
	case TALLY_OUTPUT_SIGNAL:
	case TALLY_OUTPUT_SIGNAL_PULSE:
		return demands;
	case TALLY_OUTPUT_WINDOW:
		return (struct demands){ .needs = { true, true } };
	case TALLY_OUTPUT_BETWEEN:
		return (struct demands){ .needs = { true, true }, .margins = { 1, -1 } };
	case TALLY_OUTPUT_OUTSIDE:
		return (struct demands){ .needs = { true, true }, .margins = { -1, 1 } };
	default:
		which = number(review, TALLY_COUNTER_OUTPUT0_COMPARE + shift);
		demands.needs[which] = true;
		demands.margins[which] =
			(mode == TALLY_OUTPUT_ABOVE) - (mode == TALLY_OUTPUT_BELOW);
		demands.banded = !demands.margins[which];
		return demands;
	}
}

static void check_output(struct review *review, unsigned int shift)
{
	unsigned int id = TALLY_COUNTER_OUTPUT0 + shift;
	struct demands demands = output_demands(review, shift);
	int64_t mode = number(review, id);

	if (demands.needs[0] && !has(review, TALLY_COUNTER_COMPARE0))
		object(review, id, "needs compare0");
	if (demands.needs[1] && !has(review, TALLY_COUNTER_COMPARE1))
		object(review, id, "needs compare1");
	if ((mode == TALLY_OUTPUT_SIGNAL || mode == TALLY_OUTPUT_SIGNAL_PULSE) &&
	    !has(review, TALLY_COUNTER_OUTPUT0_SOURCE + shift))
		object(review, id, shift ? "needs output1-source" : "needs output0-source");
	if (mode == TALLY_OUTPUT_SIGNAL_PULSE &&
	    !number(review, TALLY_COUNTER_OUTPUT0_WIDTH + shift))
		object(review, id, shift ? "needs output1-width" : "needs output0-width");
	if (mode == TALLY_OUTPUT_WINDOW && number(review, TALLY_COUNTER_HYSTERESIS))
		object(review, id, "a window cannot have a hysteresis: use between or outside");
	if (demands.banded && number(review, TALLY_COUNTER_HYSTERESIS) > BAND_MAX)
		object(review, id, "can have a hysteresis of at most 65535 in this mode");
	if (demands.margins[0] && demands.margins[1] && has(review, TALLY_COUNTER_COMPARE0) &&
	    has(review, TALLY_COUNTER_COMPARE1) &&
	    number(review, TALLY_COUNTER_COMPARE0) > number(review, TALLY_COUNTER_COMPARE1))
		object(review, id, "needs compare0 not to be above compare1");
}

static void check_output0(struct review *review)
{
	check_output(review, 0);
}

static void check_output1(struct review *review)
{
	check_output(review, OUTPUT_STRIDE);
}

/* The card has one margin for each compare value, which both outputs share. */
static void check_margins(struct review *review)
{
	struct demands first = output_demands(review, 0);
	struct demands second = output_demands(review, OUTPUT_STRIDE);

	if (number(review, TALLY_COUNTER_HYSTERESIS) &&
	    (first.margins[0] * second.margins[0] < 0 || first.margins[1] * second.margins[1] < 0))
		object(review, TALLY_COUNTER_OUTPUT1,
		       "needs the hysteresis on the other side of a compare value than output0");
}

int rules_check_counter(const struct section *section, struct tally_problems *problems)
{
	static rule *const rules[] = {
		check_limits,	      check_limit_rule, check_latch,   check_cable,   check_window,
		check_measure_limits, check_train,	check_output0, check_output1, check_margins,
	};

	return review_section(section, rules, ARRAY_SIZE(rules), problems);
}
