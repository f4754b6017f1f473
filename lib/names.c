// SPDX-License-Identifier: MIT
/* Matches names as people type them. */
#include "lib/names.h"

#include <stdio.h>
#include <string.h>
#include <sys/param.h>

#include "lib/text.h"

/* ASCII only, so that the caller's locale does not matter. */
static size_t fold(const char *name, char folded[NAME_SIZE])
{
	size_t length = 0;

	for (; *name && length < NAME_SIZE - 1; name++)
		if (!strchr("-_ ", *name))
			folded[length++] =
				(char)(*name >= 'A' && *name <= 'Z' ? *name - 'A' + 'a' : *name);
	folded[length] = '\0';
	return length;
}

bool names_match(const char *a, const char *b)
{
	char folded_a[NAME_SIZE];
	char folded_b[NAME_SIZE];

	fold(a, folded_a);
	fold(b, folded_b);
	return strcmp(folded_a, folded_b) == 0;
}

char *name_expand(const char *pattern, unsigned int index, char text[TALLY_TEXT_SIZE])
{
	*text = '\0';
	while (*pattern) {
		size_t length = strcspn(pattern, "#");

		text_append(text, "%.*s", (int)length, pattern);
		pattern += length;
		if (*pattern) {
			text_append(text, "%u", index);
			pattern++;
		}
	}
	return text;
}

/* Levenshtein's, one row at a time. */
static size_t edit_distance(const char *typed, const char *known)
{
	char a[NAME_SIZE];
	char b[NAME_SIZE];
	size_t a_length = fold(typed, a);
	size_t b_length = fold(known, b);
	size_t row[NAME_SIZE];

	for (size_t j = 0; j <= b_length; j++)
		row[j] = j;
	for (size_t i = 1; i <= a_length; i++) {
		size_t diagonal = row[0]++;

		for (size_t j = 1; j <= b_length; j++) {
			size_t replaced = diagonal + (a[i - 1] != b[j - 1]);
			size_t shifted = MIN(row[j], row[j - 1]) + 1;

			diagonal = row[j];
			row[j] = MIN(replaced, shifted);
		}
	}
	return row[b_length];
}

bool nearest_offer(struct nearest *nearest, const char *name)
{
	size_t distance = edit_distance(nearest->typed, name);

	if (!*nearest->name || distance < nearest->distance) {
		snprintf(nearest->name, sizeof(nearest->name), "%s", name);
		nearest->distance = distance;
	}
	return distance == 0;
}
