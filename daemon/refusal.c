// SPDX-License-Identifier: MIT
/* Turns an errno and its problems into a named D-Bus error. */
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "daemon/tallyd.h"

const char *card_error_name(int r)
{
	if (r == -EINVAL || r == -ERANGE || r == -ENXIO || r == -EEXIST || r == -EFBIG ||
	    r == -EILSEQ)
		return BUS_ERROR_INVALID;
	if (r == -ENODATA)
		return BUS_ERROR_NOT_READY;
	return r == -EBUSY || r == -ESTALE || r == -EAGAIN ? BUS_ERROR_BUSY : BUS_ERROR_CARD;
}

const char *store_error_name(int r)
{
	if (r == -EINVAL || r == -EFBIG || r == -EILSEQ)
		return BUS_ERROR_INVALID;
	if (r == -ENOENT)
		return BUS_ERROR_NO_SUCH_SET;
	return r == -EBUSY ? BUS_ERROR_BUSY : BUS_ERROR_STORE;
}

char *problems_text(int r, const struct tally_problems *problems)
{
	size_t count = problems ? tally_problems_count(problems) : 0;
	char *text = NULL;
	size_t size;
	FILE *stream = open_memstream(&text, &size);

	if (!stream)
		return NULL;
	if (count == 0)
		fputs(strerror(-r), stream);
	for (size_t i = 0; i < count; i++) {
		if (i)
			fputc('\n', stream);
		if (tally_problems_line(problems, i))
			fprintf(stream, BUS_LINE_PREFIX "%u: ", tally_problems_line(problems, i));
		fputs(tally_problems_message(problems, i), stream);
	}
	fclose(stream);
	return text;
}

int refuse_as(const char *name, int r, const struct tally_problems *problems, sd_bus_error *error)
{
	CLEANUP(free) char *text = NULL;

	if (problems && tally_problems_count(problems))
		text = problems_text(r, problems);
	return text ? sd_bus_error_set(error, name, text) : sd_bus_error_set_errno(error, r);
}

int refuse(int r, const struct tally_problems *problems, sd_bus_error *error)
{
	return refuse_as(card_error_name(r), r, problems, error);
}
