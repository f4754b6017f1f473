// SPDX-License-Identifier: MIT
/* The names of signals. */
#include <errno.h>
#include <string.h>

#include "lib/names.h"
#include "lib/schema.h"
#include "lib/text.h"

#define SIGNAL_HIGH (TALLY_SIGNAL(TALLY_KIND_CARD, 0, TALLY_LINE_LOW) | TALLY_SIGNAL_INVERT)

static char *flag_signal_name(struct tally_channel channel, const char *flag,
			      char text[TALLY_TEXT_SIZE])
{
	text_append(tally_channel_format(channel, text), ".%s", flag);
	return text;
}

/* Returns the line, or -1. */
static int find_line(struct tally_channel channel, struct nearest *nearest)
{
	char name[TALLY_TEXT_SIZE];

	foreach (line, channel.schema->signals)
		if (nearest_offer(nearest, name_expand(line->name, channel.index, name)))
			return (int)line->number;
	foreach (flag, channel.schema->flags)
		if (flag->number < channel.schema->signal_flags &&
		    nearest_offer(nearest, flag_signal_name(channel, flag->name, name)))
			return (int)TALLY_LINE_FLAG(flag->number);
	return -1;
}

int signal_parse(const char *text, int64_t *signal, const struct place *place)
{
	int64_t invert = *text == '!' ? TALLY_SIGNAL_INVERT : 0;
	struct nearest nearest = { .typed = invert ? text + 1 : text };

	/* Names match without their dashes, but this one would be meant as an inversion. */
	if (*nearest.typed == '-')
		return REFUSE(place, -EINVAL, "\"%s\" is not a signal: \"!\" inverts one", text);
	if (nearest_offer(&nearest, "high")) {
		*signal = SIGNAL_HIGH ^ invert;
		return 0;
	}
	foreach (schema, schemas) {
		for (unsigned int index = 0; index < schema_channel_limit(schema); index++) {
			int line = find_line((struct tally_channel){ schema, index }, &nearest);

			if (line >= 0) {
				*signal = TALLY_SIGNAL(schema->kind, index, line) | invert;
				return 0;
			}
		}
	}
	return REFUSE(place, -EINVAL, "unknown signal \"%s\"; the nearest is \"%s\"", nearest.typed,
		      nearest.name);
}

bool signal_append(int64_t signal, char text[TALLY_TEXT_SIZE])
{
	unsigned int source = TALLY_SIGNAL_SOURCE(signal);
	unsigned int line = TALLY_SIGNAL_LINE(signal);
	struct tally_channel channel = { schema_of_kind(TALLY_SOURCE_KIND(source)),
					 TALLY_SOURCE_CHANNEL(source) };
	char name[TALLY_TEXT_SIZE];
	const char *pattern;
	const char *flag = NULL;

	if (signal == SIGNAL_HIGH) {
		text_append(text, "high");
		return true;
	}
	if (signal < 0 || signal / TALLY_SIGNAL_INVERT > 1 || !channel.schema ||
	    channel.index >= schema_channel_limit(channel.schema))
		return false;

	pattern = word_name(channel.schema->signals, line);
	if (line < TALLY_LINE_FLAG(channel.schema->signal_flags))
		flag = word_name(channel.schema->flags, line - TALLY_LINE_FLAG(0));
	if (!pattern && !flag)
		return false;
	text_append(text, "%s%s", signal & TALLY_SIGNAL_INVERT ? "!" : "",
		    pattern ? name_expand(pattern, channel.index, name)
			    : flag_signal_name(channel, flag, name));
	return true;
}
