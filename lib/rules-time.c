// SPDX-License-Identifier: MIT
/* What the settings of the sampler and of a timer demand. */
#include "lib/review.h"

static void check_ring_size(struct review *review)
{
	if (__builtin_popcountll(number(review, TALLY_SAMPLER_RING_SIZE)) != 1)
		object(review, TALLY_SAMPLER_RING_SIZE, "is not a power of two");
}

int rules_check_sampler(const struct section *section, struct tally_problems *problems)
{
	static rule *const rules[] = { check_ring_size };

	return review_section(section, rules, ARRAY_SIZE(rules), problems);
}

static void check_times_differ(struct review *review)
{
	if (has(review, TALLY_TIMER_ON_AT) &&
	    same_value(value(review, TALLY_TIMER_ON_AT), value(review, TALLY_TIMER_OFF_AT)))
		object(review, TALLY_TIMER_OFF_AT, "is the same time as on-at");
}

int rules_check_timer(const struct section *section, struct tally_problems *problems)
{
	static rule *const rules[] = { check_times_differ };

	return review_section(section, rules, ARRAY_SIZE(rules), problems);
}
