// SPDX-License-Identifier: MIT
/* Looks things up in the schema. */
#include "lib/schema.h"

#include <errno.h>
#include <string.h>

#include "lib/names.h"
#include "lib/text.h"

const struct tally_schema *tally_schema_at(size_t index)
{
	foreach (schema, schemas)
		if (index-- == 0)
			return schema;
	return NULL;
}

const struct tally_schema *schema_of_kind(unsigned int kind)
{
	foreach (schema, schemas)
		if (schema->kind == kind)
			return schema;
	return NULL;
}

const char *tally_schema_name(const struct tally_schema *schema)
{
	return schema->name;
}

const char *tally_schema_meaning(const struct tally_schema *schema)
{
	return schema->meaning;
}

const struct tally_field *tally_schema_field_at(const struct tally_schema *schema, size_t index)
{
	foreach (field, schema->fields)
		if (index-- == 0)
			return field;
	return NULL;
}

const struct tally_field *tally_schema_find_field(const struct tally_schema *schema,
						  const char *name)
{
	foreach (field, schema->fields)
		if (names_match(field->name, name))
			return field;
	return NULL;
}

const struct tally_field *tally_schema_find_action(const struct tally_schema *schema,
						   const char *name)
{
	foreach (field, schema->fields)
		if (field->role == TALLY_ROLE_ACTION && names_match(field->name, name))
			return field;
	return NULL;
}

bool word_is_fault(const struct word *word)
{
	return strncmp(word->meaning, "Fault:", strlen("Fault:")) == 0;
}

bool schema_has_field(const struct tally_schema *schema, const struct tally_field *field)
{
	foreach (own, schema->fields)
		if (own == field)
			return true;
	return false;
}

const struct tally_field *schema_setting(const struct tally_schema *schema, unsigned int id)
{
	foreach (field, schema->fields)
		if (field->role == TALLY_ROLE_SETTING && field->id == id)
			return field;
	return NULL;
}

bool schema_has_settings(const struct tally_schema *schema)
{
	foreach (field, schema->fields)
		if (field->role == TALLY_ROLE_SETTING)
			return true;
	return false;
}

unsigned int schema_channel_limit(const struct tally_schema *schema)
{
	if (schema->kind == TALLY_KIND_STEP)
		return TALLY_MAX_CHANNELS * TALLY_MOTION_STEPS;
	return schema->single ? 1 : TALLY_MAX_CHANNELS;
}

const char *word_name(const struct word *words, unsigned int number)
{
	foreach (word, words)
		if (word->number == number)
			return word->name;
	return NULL;
}

const char *tally_field_name(const struct tally_field *field)
{
	return field->name;
}

const char *tally_field_meaning(const struct tally_field *field)
{
	return field->meaning;
}

enum tally_role tally_field_role(const struct tally_field *field)
{
	return field->role;
}

enum tally_type tally_field_type(const struct tally_field *field)
{
	return field->type;
}

bool tally_field_is_optional(const struct tally_field *field)
{
	return field->optional;
}

bool tally_field_is_sticky(const struct tally_field *field)
{
	return field->sticky;
}

struct tally_value tally_field_default(const struct tally_field *field)
{
	return (struct tally_value){ .number = field->initial, .none = field->optional };
}

const char *tally_field_unit(const struct tally_field *field)
{
	return field->quantity ? field->quantity->base_unit : NULL;
}

const char *tally_field_word(const struct tally_field *field, unsigned int number)
{
	return word_name(field->words, number);
}

char *tally_channel_format(struct tally_channel channel, char text[TALLY_TEXT_SIZE])
{
	*text = '\0';
	if (channel.schema->kind == TALLY_KIND_STEP) {
		text_append(text, "motion%u.move%u.", channel.index / TALLY_MOTION_STEPS,
			    channel.index / TALLY_MOVE_STEPS % TALLY_MOVES);
		channel.index %= TALLY_MOVE_STEPS;
	}
	text_append(text, "%s", channel.schema->name);
	if (channel.schema->kind != TALLY_KIND_CARD)
		text_append(text, "%u", channel.index);
	return text;
}

int channel_parse(const char *name, struct tally_channel *channel, const struct place *place)
{
	char known[TALLY_TEXT_SIZE] = "";
	char first[TALLY_TEXT_SIZE];
	char text[TALLY_TEXT_SIZE];

	foreach (schema, schemas) {
		unsigned int limit = schema_channel_limit(schema);

		for (unsigned int index = 0; index < limit; index++) {
			struct tally_channel candidate = { schema, index };

			if (names_match(name, tally_channel_format(candidate, text))) {
				*channel = candidate;
				return 0;
			}
		}
		text_append(known, "%s", *known ? ", " : "");
		if (limit > 1)
			text_append(
				known, "%s to ",
				tally_channel_format((struct tally_channel){ schema, 0 }, first));
		text_append(known, "%s", text);
	}
	return REFUSE(place, -EINVAL, "unknown channel \"%s\"; the names are %s", name, known);
}

int tally_channel_parse(const char *name, struct tally_channel *channel,
			struct tally_problems *problems)
{
	return channel_parse(name, channel, NOWHERE(problems));
}

int field_find(const char *name, const struct tally_field **field, const struct place *place)
{
	struct nearest nearest = { .typed = name };

	*field = tally_schema_find_field(place->channel.schema, name);
	if (*field)
		return 0;
	foreach (known, place->channel.schema->fields)
		nearest_offer(&nearest, known->name);
	return REFUSE(place, -EINVAL, "unknown key \"%s\"; the nearest is \"%s\"", name,
		      nearest.name);
}

int tally_channel_parse_field(const char *name, struct tally_channel *channel,
			      const struct tally_field **field, struct tally_problems *problems)
{
	struct place place = { .problems = problems };
	const char *dot = strrchr(name, '.');
	CLEANUP(free) char *head = NULL;
	int r;

	if (!dot)
		return REFUSE(&place, -EINVAL,
			      "\"%s\" is not CHANNEL.NAME, such as counter0.position", name);
	head = strndup(name, (size_t)(dot - name));
	if (!head)
		return -ENOMEM;
	r = channel_parse(head, channel, &place);
	if (r < 0)
		return r;
	place.channel = *channel;
	return field_find(dot + 1, field, &place);
}
