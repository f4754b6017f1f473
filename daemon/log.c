// SPDX-License-Identifier: MIT
/* Lines go to standard error. The journal takes the level from a prefix. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "daemon/tallyd.h"

void log_line(const char *level, const char *format, ...)
{
	char line[2 * TALLY_TEXT_SIZE];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(line, sizeof(line), format, arguments);
	va_end(arguments);
	fprintf(stderr, "%s%s\n", isatty(STDERR_FILENO) ? "" : level, line);
}

void log_problems(const char *level, const char *serial, int error,
		  const struct tally_problems *problems)
{
	size_t count = problems ? tally_problems_count(problems) : 0;

	if (count == 0)
		log_line(level, "Card %s: %s", serial, strerror(-error));
	for (size_t i = 0; i < count; i++)
		if (tally_problems_line(problems, i))
			log_line(level, "Card %s: line %u: %s", serial,
				 tally_problems_line(problems, i),
				 tally_problems_message(problems, i));
		else
			log_line(level, "Card %s: %s", serial, tally_problems_message(problems, i));
}
