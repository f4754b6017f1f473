/* SPDX-License-Identifier: MIT */
#ifndef TALLY_RULES_H
#define TALLY_RULES_H

#include "lib/set.h"

/* Reports two settings that say the same thing in different ways. */
int rules_check_exclusions(const struct section *section, struct tally_problems *problems);

/* These need a section that describes its channel completely. */
int rules_check_counter(const struct section *section, struct tally_problems *problems);
int rules_check_pulse(const struct section *section, struct tally_problems *problems);
int rules_check_encoder(const struct section *section, struct tally_problems *problems);
int rules_check_sampler(const struct section *section, struct tally_problems *problems);
int rules_check_timer(const struct section *section, struct tally_problems *problems);
int rules_check_step(const struct section *section, struct tally_problems *problems);
/* This also checks the sequencer's steps against it, where the set has them. */
int rules_check_motion(const struct section *section, struct tally_problems *problems);

/* A counter's limits as the driver has them: always two numbers. */
struct limits {
	int64_t low;
	int64_t high;
};

#define NO_LIMITS ((struct limits){ 0, -1 })

/* Fills in a limit that is none. EINVAL if the two contradict each other. */
int rules_complete_limits(struct tally_value low, struct tally_value high, struct limits *limits,
			  const struct section *section, struct tally_problems *problems);

#endif
