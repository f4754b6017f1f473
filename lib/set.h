/* SPDX-License-Identifier: MIT */
#ifndef TALLY_SET_H
#define TALLY_SET_H

#include "lib/schema.h"

struct entry {
	bool given;
	unsigned int line;
	struct tally_value value;
};

/* What a set says about one channel. */
struct section {
	struct section *next; /* in the schema's order */
	struct tally_channel channel;
	unsigned int line;
	bool replaces;		/* the settings that it leaves out return to their defaults */
	struct entry entries[]; /* one for each of the schema's fields */
};

/* The text had a value for it, but a bad one. */
bool entry_is_refused(const struct entry *entry);

struct tally_set {
	struct section *sections;
};

struct section *set_find_section(const struct tally_set *set, struct tally_channel channel);
/* Returns the channel's section, which may be new, or NULL without memory. */
struct section *set_add_section(struct tally_set *set, struct tally_channel channel);

struct entry *section_entry(const struct section *section, const struct tally_field *field);
/* The value that the section gives to a setting, or else the default. */
struct tally_value section_value(const struct section *section, unsigned int id);
/* The line of a setting, or of the section if it does not give that one. */
struct place section_place(const struct section *section, unsigned int id,
			   struct tally_problems *problems);
/* Stores the text as the value of place->field. */
int section_put_text(struct section *section, const char *text, const struct place *place);

#endif
