// SPDX-License-Identifier: MIT
#include "fieldbus/canopen/log.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#define LINE_SIZE 1024

void log_line(const char *level, const char *format, ...)
{
	/* A master can cause the same refusal with every frame. */
	static char last[LINE_SIZE];
	char line[LINE_SIZE];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(line, sizeof(line), format, arguments);
	va_end(arguments);
	if (strcmp(level, SD_ERR) == 0 && strcmp(line, last) == 0)
		return;
	snprintf(last, sizeof(last), "%s", line);
	fprintf(stderr, "%s%s\n", getenv("JOURNAL_STREAM") ? level : "", line);
}

int log_failure(int result, const struct tally_problems *problems)
{
	size_t count = problems ? tally_problems_count(problems) : 0;

	if (result >= 0)
		return 0;
	if (count == 0)
		log_line(SD_ERR, "%s", strerror(-result));
	for (size_t i = 0; i < count; i++)
		log_line(SD_ERR, "%s", tally_problems_message(problems, i));
	return result;
}
