// SPDX-License-Identifier: MIT
/* A parameter set in memory, and its normal form. */
#include "lib/set.h"

#include <errno.h>
#include <stdio.h>

#include "lib/steps.h"

struct tally_set *tally_set_new(void)
{
	return calloc(1, sizeof(struct tally_set));
}

void tally_set_free(struct tally_set *set)
{
	while (set && set->sections) {
		struct section *section = set->sections;

		set->sections = section->next;
		free(section);
	}
	free(set);
}

struct section *set_find_section(const struct tally_set *set, struct tally_channel channel)
{
	for (struct section *section = set->sections; section; section = section->next)
		if (same_channel(section->channel, channel))
			return section;
	return NULL;
}

static bool comes_before(struct tally_channel a, struct tally_channel b)
{
	return a.schema == b.schema ? a.index < b.index : a.schema < b.schema;
}

struct section *set_add_section(struct tally_set *set, struct tally_channel channel)
{
	struct section **link = &set->sections;
	struct section *section;
	size_t fields = 0;

	while (*link && comes_before((*link)->channel, channel))
		link = &(*link)->next;
	if (*link && same_channel((*link)->channel, channel))
		return *link;

	foreach (field, channel.schema->fields)
		fields++;
	section = calloc(1, sizeof(*section) + fields * sizeof(struct entry));
	if (section) {
		section->channel = channel;
		section->next = *link;
		*link = section;
	}
	return section;
}

struct entry *section_entry(const struct section *section, const struct tally_field *field)
{
	return (struct entry *)&section->entries[field - section->channel.schema->fields];
}

bool entry_is_refused(const struct entry *entry)
{
	return entry->line && !entry->given;
}

struct tally_value section_value(const struct section *section, unsigned int id)
{
	const struct tally_field *field = schema_setting(section->channel.schema, id);
	const struct entry *entry = section_entry(section, field);

	return entry->given ? entry->value : tally_field_default(field);
}

struct place section_place(const struct section *section, unsigned int id,
			   struct tally_problems *problems)
{
	const struct tally_field *field = schema_setting(section->channel.schema, id);
	const struct entry *entry = field ? section_entry(section, field) : NULL;

	return (struct place){ problems, entry && entry->given ? entry->line : section->line,
			       section->channel, field };
}

static int check_vacant(const struct section *section, const struct place *place)
{
	const struct entry *entry;

	if (place->field->role != TALLY_ROLE_SETTING)
		return REFUSE(place, -EINVAL, "is %s, not a setting",
			      place->field->role == TALLY_ROLE_ACTION ? "an action" : "read-only");
	entry = section_entry(section, place->field);
	if (entry->line)
		return REFUSE(place, -EEXIST, "is repeated: line %u gives it already", entry->line);
	return entry->given ? REFUSE(place, -EEXIST, "is given twice") : 0;
}

int section_put_text(struct section *section, const char *text, const struct place *place)
{
	struct entry *entry = section_entry(section, place->field);
	int r = check_vacant(section, place);

	if (r < 0)
		return r;
	entry->line = place->line;
	r = value_parse(text, &entry->value, place);
	entry->given = r == 0;
	return r;
}

int tally_set_put_text(struct tally_set *set, const char *name, const char *text,
		       struct tally_problems *problems)
{
	struct place place = { .problems = problems };
	struct section *section;
	int r = tally_channel_parse_field(name, &place.channel, &place.field, problems);

	if (r < 0)
		return r;
	section = set_add_section(set, place.channel);
	return section ? section_put_text(section, text, &place) : -ENOMEM;
}

int tally_set_put(struct tally_set *set, struct tally_channel channel,
		  const struct tally_field *field, struct tally_value value,
		  struct tally_problems *problems)
{
	struct place place = { problems, 0, channel, field };
	struct section *section;
	int r;

	if (!schema_has_field(channel.schema, field))
		return REFUSE(&place, -EINVAL, "belongs to another kind of channel");
	section = set_add_section(set, channel);
	if (!section)
		return -ENOMEM;
	r = check_vacant(section, &place);
	if (r == 0)
		r = value_check(value, &place);
	if (r < 0)
		return r;
	if (value.none)
		value.number = 0;
	*section_entry(section, field) = (struct entry){ .given = true, .value = value };
	return 0;
}

bool tally_set_get(const struct tally_set *set, struct tally_channel channel,
		   const struct tally_field *field, struct tally_value *value)
{
	const struct section *section = set_find_section(set, channel);

	if (!section || !schema_has_field(channel.schema, field) ||
	    !section_entry(section, field)->given)
		return false;
	*value = section_entry(section, field)->value;
	return true;
}

bool tally_set_channel_at(const struct tally_set *set, size_t index, struct tally_channel *channel)
{
	for (struct section *section = set->sections; section; section = section->next) {
		if (index-- == 0) {
			*channel = section->channel;
			return true;
		}
	}
	return false;
}

void tally_set_drop_defaults(struct tally_set *set)
{
	set_drop_empty_steps(set);
	for (struct section *section = set->sections; section; section = section->next) {
		foreach (field, section->channel.schema->fields) {
			struct entry *entry = section_entry(section, field);

			if (section->replaces &&
			    same_value(entry->value, tally_field_default(field)))
				*entry = (struct entry){ 0 };
		}
	}
}

void tally_set_add_defaults(struct tally_set *set)
{
	for (struct section *section = set->sections; section; section = section->next) {
		foreach (field, section->channel.schema->fields) {
			struct entry *entry = section_entry(section, field);

			if (section->replaces && field->role == TALLY_ROLE_SETTING && !entry->given)
				*entry = (struct entry){ true, section->line,
							 tally_field_default(field) };
		}
	}
}

char *tally_set_format(const struct tally_set *set)
{
	CLEANUP(free) char *result = NULL;
	char text[TALLY_TEXT_SIZE];
	size_t size;
	FILE *stream = open_memstream(&result, &size);
	bool failed;

	if (!stream)
		return NULL;
	for (struct section *section = set->sections; section; section = section->next) {
		fprintf(stream, "%s[%s]\n", section == set->sections ? "" : "\n",
			tally_channel_format(section->channel, text));
		foreach (field, section->channel.schema->fields) {
			const struct entry *entry = section_entry(section, field);

			if (entry->given)
				fprintf(stream, "%s = %s\n", field->name,
					tally_field_format(field, entry->value, text));
		}
	}
	failed = ferror(stream);
	return fclose(stream) != 0 || failed ? NULL : TAKE(result);
}
