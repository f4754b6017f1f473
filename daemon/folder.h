/* SPDX-License-Identifier: MIT */
/* Text files that begin with a format version, and are replaced whole or not at all. */
#ifndef TALLYD_FOLDER_H
#define TALLYD_FOLDER_H

#include "lib/problems.h"

/* Every later release must still read each version that one has written. */
#define FOLDER_FORMAT 1

/*
 * Gives the text without its format line. ENOENT, and no problem, if there is no such file.
 * EPROTONOSUPPORT for a newer format, EBADMSG for none.
 */
int folder_read(const char *folder, const char *file, char **text, struct tally_problems *problems);

/* These return once the disk has the change. A folder has one writer at a time. */
int folder_write(const char *folder, const char *file, const char *text,
		 struct tally_problems *problems);
/* ENOENT, and no problem, if there is no such file. */
int folder_remove(const char *folder, const char *file, struct tally_problems *problems);

#endif
