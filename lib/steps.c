// SPDX-License-Identifier: MIT
#include "lib/steps.h"

struct tally_channel step_of(struct tally_channel motion, unsigned int move, unsigned int step)
{
	return (struct tally_channel){ schema_of_kind(TALLY_KIND_STEP),
				       TALLY_STEP(motion.index, move, step) };
}

struct tally_channel channel_owner(struct tally_channel channel)
{
	if (!is_step(channel))
		return channel;
	return (struct tally_channel){ schema_of_kind(TALLY_KIND_MOTION),
				       channel.index / TALLY_MOTION_STEPS };
}

static bool is_empty(const struct section *step)
{
	foreach (field, step->channel.schema->fields) {
		const struct entry *entry = section_entry(step, field);

		if (entry->given && !same_value(entry->value, tally_field_default(field)))
			return false;
	}
	return true;
}

bool step_is_in_use(const struct tally_set *set, struct tally_channel step)
{
	const struct section *section = set_find_section(set, step);

	return section && !is_empty(section);
}

bool step_runs(const struct section *step)
{
	return section_value(step, TALLY_STEP_ENABLE).number &&
	       (!section_value(step, TALLY_STEP_TARGET).none ||
		!section_value(step, TALLY_STEP_DISTANCE).none ||
		!section_value(step, TALLY_STEP_TIMEOUT).none ||
		section_value(step, TALLY_STEP_UNTIL).number);
}

static bool replaces_same_move(const struct section *other, const struct section *step)
{
	return is_step(other->channel) && other->replaces &&
	       other->channel.index / TALLY_MOVE_STEPS == step->channel.index / TALLY_MOVE_STEPS;
}

bool step_opens_move(const struct tally_set *set, const struct section *step)
{
	for (const struct section *other = set->sections; other != step; other = other->next)
		if (replaces_same_move(other, step))
			return false;
	return true;
}

static bool says_nothing(const struct tally_set *set, const struct section *step)
{
	if (!step->replaces || !is_empty(step))
		return false;
	for (const struct section *other = step->next; other; other = other->next)
		if (replaces_same_move(other, step) && !is_empty(other))
			return true;
	return !step_opens_move(set, step);
}

static void drop_steps(struct tally_set *set, bool all)
{
	for (struct section **link = &set->sections; *link;) {
		struct section *section = *link;

		if (is_step(section->channel) && (all || says_nothing(set, section))) {
			*link = section->next;
			free(section);
		} else {
			link = &section->next;
		}
	}
}

void set_drop_empty_steps(struct tally_set *set)
{
	drop_steps(set, false);
}

void set_drop_all_steps(struct tally_set *set)
{
	drop_steps(set, true);
}
