/* SPDX-License-Identifier: MIT */
/* Named parameter sets in a folder, and each card's choice of one for start-up. */
#ifndef TALLYD_STORE_H
#define TALLYD_STORE_H

#include "lib/problems.h"

#define STORE_NAME_MAX 64

/* Every function checks its names: EINVAL. ENOENT means that there is no such set. */
int store_check_name(const char *name, struct tally_problems *problems);

/* These give sorted, NULL-terminated arrays. */
int store_list_sets(const char *folder, char ***names, struct tally_problems *problems);
/* The serials of the cards that start with this set. */
int store_list_users(const char *folder, const char *name, char ***serials,
		     struct tally_problems *problems);

int store_read(const char *folder, const char *name, char **text, struct tally_problems *problems);
int store_load(const char *folder, const char *name, struct tally_set **set,
	       struct tally_problems *problems);
/* Refuses a text that is no valid set. Keeps its comments. */
int store_write(const char *folder, const char *name, const char *text,
		struct tally_problems *problems);
/* EBUSY if a card starts with it. */
int store_delete(const char *folder, const char *name, struct tally_problems *problems);

/* Gives NULL for a card that has no start-up set. */
int store_get_startup(const char *folder, const char *serial, char **name,
		      struct tally_problems *problems);
/* An empty name means none. */
int store_set_startup(const char *folder, const char *serial, const char *name,
		      struct tally_problems *problems);

#endif
