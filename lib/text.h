/* SPDX-License-Identifier: MIT */
#ifndef TALLY_TEXT_H
#define TALLY_TEXT_H

#include "lib/problems.h"

/* Gives bytes in any known encoding as UTF-8, with plain spaces, quotes and line ends. */
int text_decode(const char *bytes, size_t size, char **text, struct tally_problems *problems);

/* A copy that is safe to show: control characters and stray bytes become \xNN. */
char *text_escape(const char *text);

/* Cuts white space off both ends, in place. */
char *text_trim(char *text);

PRINTF_LIKE(2, 3) void text_append(char text[TALLY_TEXT_SIZE], const char *format, ...);

#endif
