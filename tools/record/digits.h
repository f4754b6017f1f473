/* SPDX-License-Identifier: MIT */
/* Exact decimal text, several times faster than printf(). Each returns the end, with no NUL. */
#ifndef TALLYCTL_DIGITS_H
#define TALLYCTL_DIGITS_H

#include <stdint.h>

char *put_unsigned(char *at, uint64_t number);
char *put_signed(char *at, int64_t number);
/* Without trailing zeros, or a point that nothing follows. */
char *put_billionths(char *at, int64_t number);

#endif
