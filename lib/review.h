/* SPDX-License-Identifier: MIT */
/* What the rules in rules-KIND.c are written with. */
#ifndef TALLY_REVIEW_H
#define TALLY_REVIEW_H

#include <errno.h>

#include "lib/rules.h"

/* One rule's look at a section. */
struct review {
	const struct section *section;
	struct tally_problems *problems;
	bool unsure; /* it has read a setting whose text was refused, so its verdict is void */
	int error;
};

typedef void rule(struct review *review);

/* Runs every rule, so that all problems are reported. */
int review_section(const struct section *section, rule *const *rules, size_t count,
		   struct tally_problems *problems);

static inline struct tally_value value(struct review *review, unsigned int id)
{
	const struct section *section = review->section;

	review->unsure |= entry_is_refused(
		section_entry(section, schema_setting(section->channel.schema, id)));
	return section_value(section, id);
}

static inline int64_t number(struct review *review, unsigned int id)
{
	return value(review, id).number;
}

static inline bool has(struct review *review, unsigned int id)
{
	return !value(review, id).none;
}

static inline struct place blame(struct review *review, unsigned int id)
{
	if (!review->unsure)
		review->error = -EINVAL;
	return section_place(review->section, id, review->unsure ? NULL : review->problems);
}

static inline void object(struct review *review, unsigned int id, const char *reason)
{
	struct place place = blame(review, id);

	problem_add(&place, "%s", reason);
}

#endif
