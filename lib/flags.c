// SPDX-License-Identifier: MIT
/* Sets of flags as text: "none", "compare0 zero", "all except zero" or "input0, !input1". */
#include <errno.h>
#include <string.h>
#include <strings.h>

#include "lib/names.h"
#include "lib/schema.h"
#include "lib/text.h"

#define SEPARATORS ", "

int64_t flags_all(const struct tally_field *field)
{
	int64_t mask = 0;

	foreach (flag, field->words)
		mask |= INT64_C(1) << flag->number;
	return mask;
}

static int add_level(const char *name, int64_t *mask, const struct place *place)
{
	char allowed[TALLY_TEXT_SIZE];

	foreach (level, place->field->words) {
		if (*name != '-' && names_match(name, level->name)) {
			*mask |= INT64_C(1) << level->number;
			return 0;
		}
	}
	return REFUSE(place, -EINVAL, "\"%s\" is not allowed: give %s", name,
		      tally_field_describe(place->field, allowed));
}

static int add_flag(const char *name, int64_t *mask, const struct place *place)
{
	struct nearest nearest = { .typed = name };

	if (place->field->levels)
		return add_level(name, mask, place);
	/* Names match without their dashes, but this one would be meant to take a flag away. */
	if (*name == '-' || *name == '!')
		return REFUSE(place, -EINVAL,
			      "\"%s\" is not a flag: \"all except\" leaves some out", name);
	if (strcasecmp(name, "all") == 0 || strcasecmp(name, "none") == 0)
		return REFUSE(place, -EINVAL, "\"%s\" cannot be part of a list", name);
	foreach (flag, place->field->words) {
		if (nearest_offer(&nearest, flag->name)) {
			*mask |= INT64_C(1) << flag->number;
			return 0;
		}
	}
	return REFUSE(place, -EINVAL, "unknown flag \"%s\"; the nearest is \"%s\"", name,
		      nearest.name);
}

static int parse_list(const char *text, int64_t *mask, const struct place *place)
{
	CLEANUP(free) char *names = strdup(text);
	int r = 0;

	if (!names)
		return -ENOMEM;
	for (char *rest = names; rest;) {
		const char *name = strsep(&rest, SEPARATORS);

		if (*name && add_flag(name, mask, place) < 0)
			r = -EINVAL;
	}
	return r < 0 || *mask ? r : REFUSE(place, -EINVAL, "the list names no flag");
}

/* Steps over the keyword, if that comes next. */
static bool skip(const char **text, const char *keyword)
{
	size_t length = strcspn(*text, SEPARATORS);

	if (length != strlen(keyword) || strncasecmp(*text, keyword, length) != 0)
		return false;
	*text += length + strspn(*text + length, SEPARATORS);
	return true;
}

int flags_parse(const char *text, int64_t *mask, const struct place *place)
{
	const char *rest = text;
	int r = 0;

	*mask = 0;
	if (strcasecmp(text, "none") == 0)
		return 0;
	if (place->field->levels || !skip(&rest, "all"))
		return parse_list(text, mask, place);
	if (*rest)
		r = parse_list(skip(&rest, "except") ? rest : text, mask, place);
	*mask ^= flags_all(place->field);
	return r;
}

void flags_format(const struct tally_field *field, int64_t mask, char text[TALLY_TEXT_SIZE])
{
	int64_t missing = flags_all(field) & ~mask;
	/* The shorter list, which always fits into a line of a parameter set. */
	bool inverse = field->role == TALLY_ROLE_SETTING && !field->levels &&
		       __builtin_popcountll(missing) < __builtin_popcountll(mask);
	const char *separator = inverse ? " except " : "";

	if (inverse)
		text_append(text, "all");
	foreach (flag, field->words) {
		if ((inverse ? missing : mask) >> flag->number & 1) {
			text_append(text, "%s%s", separator, flag->name);
			separator = ",";
		}
	}
	if (!*text)
		text_append(text, "none");
}
