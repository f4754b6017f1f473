// SPDX-License-Identifier: MIT
/* A libFuzzer target: any bytes give a reason that is safe to show, or a set with one normal form.
 */
#include <stdio.h>
#include <string.h>

#include "lib/set.h"
#include "lib/text.h"

#define REQUIRE(condition) require(condition, #condition)

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void require(bool holds, const char *condition)
{
	if (holds)
		return;
	fprintf(stderr, "does not hold: %s\n", condition);
	abort();
}

static void check_reasons(const struct tally_problems *problems)
{
	REQUIRE(tally_problems_count(problems) > 0);
	for (size_t i = 0; i < tally_problems_count(problems); i++) {
		const char *message = tally_problems_message(problems, i);
		CLEANUP(free) char *escaped = text_escape(message);

		REQUIRE(*message && strcmp(escaped, message) == 0);
	}
}

static void check_meaning(const struct tally_set *set, const char *expected)
{
	CLEANUP(tally_set_free) struct tally_set *again = NULL;
	CLEANUP(free) char *written = tally_set_format(set);
	CLEANUP(free) char *rewritten = NULL;

	REQUIRE(tally_set_parse(written, &again, NULL) == 0);
	tally_set_drop_defaults(again);
	rewritten = tally_set_format(again);
	REQUIRE(strcmp(rewritten, expected) == 0);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	CLEANUP(tally_problems_free) struct tally_problems *problems = tally_problems_new();
	CLEANUP(tally_set_free) struct tally_set *set = NULL;
	CLEANUP(free) char *shortest = NULL;
	CLEANUP(free) char *text = NULL;

	if (text_decode((const char *)data, size, &text, problems) < 0 ||
	    tally_set_parse(text, &set, problems) < 0) {
		check_reasons(problems);
		return 0;
	}
	REQUIRE(tally_problems_count(problems) == 0);
	tally_set_drop_defaults(set);
	shortest = tally_set_format(set);
	check_meaning(set, shortest);
	tally_set_add_defaults(set);
	check_meaning(set, shortest);
	return 0;
}
