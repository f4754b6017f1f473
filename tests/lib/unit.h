/* SPDX-License-Identifier: MIT */
#ifndef TALLY_TESTS_UNIT_H
#define TALLY_TESTS_UNIT_H

#include <errno.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

#include "lib/util.h"

#define TEST(name) static void name(UNUSED void **state)

static inline void assert_problem(const struct tally_problems *problems, size_t index,
				  unsigned int line, const char *words)
{
	assert_true(index < tally_problems_count(problems));
	if (!strstr(tally_problems_message(problems, index), words))
		fail_msg("'%s' lacks '%s'", tally_problems_message(problems, index), words);
	assert_int_equal(tally_problems_line(problems, index), line);
}

static inline const struct tally_field *field_named(const char *name)
{
	const struct tally_field *field = NULL;
	struct tally_channel channel;

	assert_int_equal(tally_channel_parse_field(name, &channel, &field, NULL), 0);
	return field;
}

/* xorshift64, so that a seed gives the same cases everywhere. */
static inline uint64_t next_random(uint64_t *seed)
{
	*seed ^= *seed << 13;
	*seed ^= *seed >> 7;
	*seed ^= *seed << 17;
	return *seed;
}

#endif
