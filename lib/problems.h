/* SPDX-License-Identifier: MIT */
#ifndef TALLY_PROBLEMS_H
#define TALLY_PROBLEMS_H

#include "lib/util.h"

/* Where a problem lies. Every member may be 0. */
struct place {
	struct tally_problems *problems;
	unsigned int line;
	struct tally_channel channel;
	const struct tally_field *field;
};

#define NOWHERE(list) (&(struct place){ .problems = (list) })

PRINTF_LIKE(2, 3) void problem_add(const struct place *place, const char *format, ...);

/* Adds a problem, and gives the error. */
#define REFUSE(place, error, ...) (problem_add(place, __VA_ARGS__), (error))

#endif
