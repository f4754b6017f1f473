// SPDX-License-Identifier: MIT
/* Translates between a set and the driver's records. */
#include "lib/wire.h"

#include <errno.h>

#include "lib/rules.h"
#include "lib/steps.h"

size_t wire_size(const struct wire *wire)
{
	return sizeof(wire->header) + wire->header.count * sizeof(wire->params[0]);
}

/* Counts on past the end, so that one check at the end is enough. */
static void push(struct wire *wire, struct tally_channel channel, unsigned int id,
		 struct tally_value value)
{
	if (wire->header.count < TALLY_PARAMS_MAX)
		wire->params[wire->header.count] = (struct tally_param){
			.kind = channel.schema->kind,
			.channel = channel.index,
			.id = id,
			.flags = value.none ? TALLY_PARAM_NONE : 0,
			.value = value.none ? 0 : value.number,
		};
	wire->header.count++;
}

static bool is_limit(const struct section *section, const struct tally_field *field)
{
	return section->channel.schema->kind == TALLY_KIND_COUNTER &&
	       (field->id == TALLY_COUNTER_LOW_LIMIT || field->id == TALLY_COUNTER_HIGH_LIMIT);
}

static struct tally_value value_after(const struct section *section, const struct section *present,
				      unsigned int id)
{
	const struct tally_field *field = schema_setting(section->channel.schema, id);

	return section_value(
		section->replaces || section_entry(section, field)->given ? section : present, id);
}

static int push_limits(struct wire *wire, const struct section *section,
		       const struct section *present, struct tally_problems *problems)
{
	struct limits limits;
	int r = rules_complete_limits(value_after(section, present, TALLY_COUNTER_LOW_LIMIT),
				      value_after(section, present, TALLY_COUNTER_HIGH_LIMIT),
				      &limits, section, problems);

	push(wire, section->channel, TALLY_COUNTER_LOW_LIMIT,
	     (struct tally_value){ .number = limits.low });
	push(wire, section->channel, TALLY_COUNTER_HIGH_LIMIT,
	     (struct tally_value){ .number = limits.high });
	return r;
}

static int push_section(struct wire *wire, const struct section *section,
			const struct section *present, struct tally_problems *problems)
{
	struct place place = section_place(section, TALLY_PARAM_DEFAULTS, problems);
	bool has_limit = false;
	int r;

	if (!present)
		return REFUSE(&place, -ENXIO, "the card has no such channel");
	r = rules_check_exclusions(section, problems);
	if (r < 0)
		return r;

	if (section->replaces && !is_step(section->channel))
		push(wire, section->channel, TALLY_PARAM_DEFAULTS, (struct tally_value){ 0 });
	foreach (field, section->channel.schema->fields) {
		const struct entry *entry = section_entry(section, field);

		if (entry->given && is_limit(section, field))
			has_limit = true;
		else if (entry->given)
			push(wire, section->channel, field->id, entry->value);
	}
	return has_limit ? push_limits(wire, section, present, problems) : 0;
}

/* So that no step of an earlier set lingers in the move. */
static void push_empty_move(struct wire *wire, struct tally_channel step)
{
	step.index -= step.index % TALLY_MOVE_STEPS;
	for (unsigned int i = 0; i < TALLY_MOVE_STEPS; i++, step.index++)
		push(wire, step, TALLY_PARAM_DEFAULTS, (struct tally_value){ 0 });
}

int wire_encode(const struct tally_set *set, const struct tally_set *present, struct wire *wire,
		struct tally_problems *problems)
{
	int error = 0;

	wire->header = (struct tally_params_header){ .magic = TALLY_PARAMS_MAGIC,
						     .version = TALLY_PARAMS_VERSION };
	for (struct section *section = set->sections; section; section = section->next)
		if (is_step(section->channel) && section->replaces &&
		    step_opens_move(set, section) &&
		    set_find_section(present, channel_owner(section->channel)))
			push_empty_move(wire, section->channel);
	for (struct section *section = set->sections; section; section = section->next) {
		uint32_t before = wire->header.count;
		int r = push_section(wire, section,
				     set_find_section(present, channel_owner(section->channel)),
				     problems);

		if (r < 0)
			wire->header.count = before;
		if (error == 0)
			error = r;
	}
	if (wire->header.count > TALLY_PARAMS_MAX)
		return REFUSE(NOWHERE(problems), -EFBIG,
			      "the driver takes at most %d settings at once", TALLY_PARAMS_MAX);
	return error;
}

static void show_no_limits_as_none(struct section *section)
{
	if (section->channel.schema->kind != TALLY_KIND_COUNTER ||
	    section_value(section, TALLY_COUNTER_LOW_LIMIT).number != NO_LIMITS.low ||
	    section_value(section, TALLY_COUNTER_HIGH_LIMIT).number != NO_LIMITS.high)
		return;
	foreach (field, section->channel.schema->fields)
		if (is_limit(section, field))
			section_entry(section, field)->value = (struct tally_value){ .none = true };
}

int wire_decode(const struct wire *wire, struct tally_set **set)
{
	CLEANUP(tally_set_free) struct tally_set *decoded = tally_set_new();

	if (!decoded)
		return -ENOMEM;
	for (size_t i = 0; i < wire->header.count; i++) {
		const struct tally_param *param = &wire->params[i];
		struct tally_channel channel = { schema_of_kind(param->kind), param->channel };
		const struct tally_field *field =
			channel.schema ? schema_setting(channel.schema, param->id) : NULL;
		struct section *section;

		if (!field)
			continue;
		section = set_add_section(decoded, channel);
		if (!section)
			return -ENOMEM;
		section->replaces = true;
		*section_entry(section, field) = (struct entry){
			.given = true,
			.value = { .number = param->value,
				   .none = param->flags & TALLY_PARAM_NONE },
		};
	}
	for (struct section *section = decoded->sections; section; section = section->next)
		show_no_limits_as_none(section);
	set_drop_empty_steps(decoded);
	*set = TAKE(decoded);
	return 0;
}

bool wire_drop_refused(struct wire *wire, const char *refusal)
{
	char *rest;
	unsigned int kind = strtoul(refusal, &rest, 10);
	unsigned int index = strtoul(rest, NULL, 10);
	uint32_t before = wire->header.count;

	wire->header.count = 0;
	for (size_t i = 0; i < before; i++)
		if (wire->params[i].kind != kind || wire->params[i].channel != index)
			wire->params[wire->header.count++] = wire->params[i];
	return wire->header.count < before;
}

bool wire_explain(const char *refusal, const struct tally_set *set, struct tally_problems *problems)
{
	struct place place = { .problems = problems };
	char *reason;
	unsigned int kind = strtoul(refusal, &reason, 10);
	unsigned int index = strtoul(reason, &reason, 10);
	unsigned int id = strtoul(reason, &reason, 10);
	struct tally_channel channel = { schema_of_kind(kind), index };
	const struct section *section = set_find_section(set, channel);

	if (*reason != ' ')
		return false;
	if (section)
		place = section_place(section, id, problems);
	else if (channel.schema && (kind || id))
		place = (struct place){ problems, 0, channel, schema_setting(channel.schema, id) };
	problem_add(&place, "%s", reason + 1);
	return true;
}
