// SPDX-License-Identifier: MIT
#include "lib/problems.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "lib/schema.h"
#include "lib/text.h"

/* A file with more is not a parameter set, and the list must fit into a D-Bus error. */
#define PROBLEMS_MAX 1000

struct problem {
	unsigned int line;
	char *message;
};

struct tally_problems {
	size_t count;
	bool incomplete;
	struct problem list[PROBLEMS_MAX];
};

struct tally_problems *tally_problems_new(void)
{
	struct tally_problems *problems = malloc(sizeof(*problems));

	if (problems) {
		problems->count = 0;
		problems->incomplete = false;
	}
	return problems;
}

void tally_problems_free(struct tally_problems *problems)
{
	for (size_t i = 0; problems && i < problems->count; i++)
		free(problems->list[i].message);
	free(problems);
}

size_t tally_problems_count(const struct tally_problems *problems)
{
	return problems->count + problems->incomplete;
}

unsigned int tally_problems_line(const struct tally_problems *problems, size_t index)
{
	return index < problems->count ? problems->list[index].line : 0;
}

const char *tally_problems_message(const struct tally_problems *problems, size_t index)
{
	return index < problems->count ? problems->list[index].message
				       : "there are more problems than can be listed";
}

static void insert(struct tally_problems *problems, unsigned int line, const char *text)
{
	char *message = problems->count < PROBLEMS_MAX ? text_escape(text) : NULL;
	size_t at = problems->count;

	if (!message) {
		problems->incomplete = true;
		return;
	}
	for (; at > 0 && problems->list[at - 1].line > line; at--)
		problems->list[at] = problems->list[at - 1];
	problems->list[at] = (struct problem){ line, message };
	problems->count++;
}

void problem_add(const struct place *place, const char *format, ...)
{
	char text[2 * TALLY_TEXT_SIZE] = "";
	va_list arguments;
	size_t length;

	if (!place->problems)
		return;
	if (place->channel.schema)
		tally_channel_format(place->channel, text);
	if (place->field)
		text_append(text, "%s%s", *text ? "." : "", place->field->name);
	if (*text)
		text_append(text, ": ");

	length = strlen(text);
	va_start(arguments, format);
	vsnprintf(text + length, sizeof(text) - length, format, arguments);
	va_end(arguments);
	insert(place->problems, place->line, text);
}
