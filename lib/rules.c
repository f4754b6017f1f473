// SPDX-License-Identifier: MIT
/* What settings demand of each other. The driver has the last word; these rules need no card. */
#include "lib/rules.h"

#include <errno.h>
#include <inttypes.h>

static bool has_value(const struct section *section, unsigned int id)
{
	return !section_value(section, id).none;
}

int rules_check_exclusions(const struct section *section, struct tally_problems *problems)
{
	const struct tally_schema *schema = section->channel.schema;
	int r = 0;

	foreach (field, schema->fields) {
		struct place place;

		if (!field->excludes || !has_value(section, field->id) ||
		    !has_value(section, tally_schema_find_field(schema, field->excludes)->id))
			continue;
		place = section_place(section, field->id, problems);
		r = REFUSE(&place, -EINVAL, "give this or %s, not both", field->excludes);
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

static bool has_refused_value(const struct section *section)
{
	foreach (field, section->channel.schema->fields)
		if (entry_is_refused(section_entry(section, field)))
			return true;
	return false;
}

int rules_check_pulse(const struct section *section, struct tally_problems *problems)
{
	struct tally_value period = section_value(section, TALLY_PULSE_PERIOD);
	struct tally_value high_time = section_value(section, TALLY_PULSE_HIGH_TIME);
	struct place place = section_place(section, TALLY_PULSE_HIGH_TIME, problems);
	int r = 0;

	/* A refused value would only show up again as a missing one. */
	if (has_refused_value(section))
		return 0;
	if (!period.none && !high_time.none && high_time.number > period.number)
		r = REFUSE(&place, -EINVAL, "is longer than the period");
	if (!section_value(section, TALLY_PULSE_ENABLE).number)
		return r;

	place = section_place(section, TALLY_PULSE_ENABLE, problems);
	if (section_value(section, TALLY_PULSE_MODE).number == TALLY_PULSE_UNUSED)
		return REFUSE(&place, -EINVAL, "needs a mode");
	if (period.none && !has_value(section, TALLY_PULSE_FREQUENCY))
		r = REFUSE(&place, -EINVAL, "needs a period or a frequency");
	if (high_time.none && !has_value(section, TALLY_PULSE_DUTY))
		r = REFUSE(&place, -EINVAL, "needs a duty or a high-time");
	return r;
}
