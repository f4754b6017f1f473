/* SPDX-License-Identifier: MIT */
#ifndef TALLY_NAMES_H
#define TALLY_NAMES_H

#include "lib/util.h"

#define NAME_SIZE 64

/* Case and separators do not count. */
bool names_match(const char *a, const char *b);

/* Copies a pattern, with the index in place of each '#'. Returns text. */
char *name_expand(const char *pattern, unsigned int index, char text[TALLY_TEXT_SIZE]);

/* Keeps the known name that is nearest to a mistyped one. Start with .typed alone. */
struct nearest {
	const char *typed;
	char name[NAME_SIZE];
	size_t distance;
};

/* True if the name is the one that was typed. */
bool nearest_offer(struct nearest *nearest, const char *name);

#endif
