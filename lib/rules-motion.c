// SPDX-License-Identifier: MIT
/* What the settings of a motion sequencer and of its steps demand. */
#include <inttypes.h>

#include "lib/review.h"
#include "lib/steps.h"

/* The setting has a bit for each of "count" lines, and then one for the opposite of each. */
static void check_not_both(struct review *review, unsigned int id, unsigned int count,
			   const char *line)
{
	int64_t mask = number(review, id);
	int64_t both = mask & mask >> count;

	if (both) {
		struct place place = blame(review, id);
		int n = __builtin_ctzll(both);

		problem_add(&place, "has both %s%d and !%s%d", line, n, line, n);
	}
}

/* The levels are those of the reviewed section, which is the sequencer or one of its steps. */
static void check_inputs_have_signals(struct review *review, unsigned int id,
				      const struct section *motion)
{
	int64_t levels = number(review, id);

	for (unsigned int n = 0; n < TALLY_MOTION_INPUTS; n++) {
		struct review input = { .section = motion };

		if (levels & (TALLY_INPUT_HIGH(n) | TALLY_INPUT_LOW(n)) &&
		    !has(&input, TALLY_MOTION_INPUT0 + n) && !input.unsure) {
			struct place place = blame(review, id);

			problem_add(&place, "motion%u.input%u has no signal", motion->channel.index,
				    n);
		}
	}
}

static void check_levels(struct review *review)
{
	for (unsigned int id = TALLY_MOTION_FORWARD_NEEDS; id <= TALLY_MOTION_STOP_ON; id++) {
		check_inputs_have_signals(review, id, review->section);
		check_not_both(review, id, TALLY_MOTION_INPUTS, "input");
	}
}

static void check_patterns(struct review *review)
{
	for (unsigned int id = TALLY_MOTION_STOP_PATTERN; id <= TALLY_MOTION_BACKWARD_FAST; id++)
		check_not_both(review, id, TALLY_MOTION_OUTPUTS, "output");
}

static void check_ends(struct review *review, unsigned int low, unsigned int high)
{
	if (has(review, low) && has(review, high) && number(review, low) >= number(review, high)) {
		struct place place = blame(review, low);

		problem_add(&place, "must be below %s (%" PRId64 ")",
			    schema_setting(place.channel.schema, high)->name, number(review, high));
	}
}

static void check_forward_ends(struct review *review)
{
	check_ends(review, TALLY_MOTION_FORWARD_LOW, TALLY_MOTION_FORWARD_HIGH);
}

static void check_backward_ends(struct review *review)
{
	check_ends(review, TALLY_MOTION_BACKWARD_LOW, TALLY_MOTION_BACKWARD_HIGH);
}

/* With a trigger, the target is only where the step gives up. */
static void check_target_in_reach(struct review *step, const struct section *motion)
{
	struct tally_value high = section_value(motion, TALLY_MOTION_FORWARD_HIGH);
	struct tally_value low = section_value(motion, TALLY_MOTION_BACKWARD_LOW);
	struct tally_value target = value(step, TALLY_STEP_TARGET);

	if (target.none || number(step, TALLY_STEP_UNTIL))
		return;
	if (!high.none && target.number > high.number)
		object(step, TALLY_STEP_TARGET, "is beyond the end position forward-high");
	else if (!low.none && target.number < low.number)
		object(step, TALLY_STEP_TARGET, "is beyond the end position backward-low");
}

/* Steps may be written before the axis that they are for. In a set, they follow it. */
static void check_steps(struct review *review)
{
	const struct section *motion = review->section;

	if (!number(review, TALLY_MOTION_SOURCE))
		return;
	for (const struct section *later = motion->next; later; later = later->next) {
		struct review step = { .section = later, .problems = review->problems };

		if (!same_channel(channel_owner(later->channel), motion->channel) ||
		    !step_runs(later))
			continue;
		check_inputs_have_signals(&step, TALLY_STEP_UNTIL, motion);
		check_target_in_reach(&step, motion);
		if (step.error)
			review->error = step.error;
	}
}

int rules_check_motion(const struct section *section, struct tally_problems *problems)
{
	static rule *const rules[] = { check_levels, check_patterns, check_forward_ends,
				       check_backward_ends, check_steps };

	return review_section(section, rules, ARRAY_SIZE(rules), problems);
}

static void check_until(struct review *review)
{
	/* Either edge of an input may be a trigger. */
	if (number(review, TALLY_STEP_ENABLE) && number(review, TALLY_STEP_UNTIL_MODE))
		check_not_both(review, TALLY_STEP_UNTIL, TALLY_MOTION_INPUTS, "input");
}

static void check_has_end(struct review *review)
{
	if (!number(review, TALLY_STEP_ENABLE) || has(review, TALLY_STEP_TARGET) ||
	    number(review, TALLY_STEP_DISTANCE) || number(review, TALLY_STEP_UNTIL) ||
	    has(review, TALLY_STEP_TIMEOUT))
		return;
	if (has(review, TALLY_STEP_DISTANCE))
		object(review, TALLY_STEP_DISTANCE,
		       "is 0, so the step needs a timeout or an until");
	else if (number(review, TALLY_STEP_SPEED))
		object(review, TALLY_STEP_SPEED, "needs a target or a distance");
	else if (number(review, TALLY_STEP_UNTIL_MODE))
		object(review, TALLY_STEP_UNTIL_MODE, "needs an until");
}

int rules_check_step(const struct section *section, struct tally_problems *problems)
{
	static rule *const rules[] = { check_until, check_has_end };

	return review_section(section, rules, ARRAY_SIZE(rules), problems);
}
