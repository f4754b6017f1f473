// SPDX-License-Identifier: MIT
/* What settings demand of each other. The driver has the last word; these rules need no card. */
#include "lib/rules.h"

#include <errno.h>
#include <inttypes.h>

#include "lib/review.h"

static bool has_value(const struct section *section, unsigned int id)
{
	return !section_value(section, id).none;
}

int rules_check_exclusions(const struct section *section, struct tally_problems *problems)
{
	const struct tally_schema *schema = section->channel.schema;
	int r = 0;

	foreach (field, schema->fields) {
		for (size_t i = 0; i < ARRAY_SIZE(field->excludes) && field->excludes[i]; i++) {
			const char *other = field->excludes[i];
			struct place place = section_place(section, field->id, problems);

			if (has_value(section, field->id) &&
			    has_value(section, tally_schema_find_field(schema, other)->id))
				r = REFUSE(&place, -EINVAL, "give this or %s, not both", other);
		}
	}
	return r;
}

int rules_complete_limits(struct tally_value low, struct tally_value high, struct limits *limits,
			  const struct section *section, struct tally_problems *problems)
{
	const struct tally_field *high_field =
		schema_setting(section->channel.schema, TALLY_COUNTER_HIGH_LIMIT);
	bool blame_high = !high.none && section_entry(section, high_field)->given;
	struct place place = section_place(
		section, blame_high ? TALLY_COUNTER_HIGH_LIMIT : TALLY_COUNTER_LOW_LIMIT, problems);

	if (low.none && high.none) {
		*limits = NO_LIMITS;
		return 0;
	}
	limits->low = low.none ? 0 : low.number;
	limits->high = high.none ? INT64_MAX : high.number;
	if (limits->low < limits->high)
		return 0;
	return REFUSE(&place, -EINVAL,
		      "low-limit (%" PRId64 ") must be below high-limit (%" PRId64 ")", limits->low,
		      limits->high);
}

int review_section(const struct section *section, rule *const *rules, size_t count,
		   struct tally_problems *problems)
{
	int error = 0;

	for (size_t i = 0; i < count; i++) {
		struct review review = { .section = section, .problems = problems };

		rules[i](&review);
		if (review.error)
			error = review.error;
	}
	return error;
}
