// SPDX-License-Identifier: MIT
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>

#include "fieldbus/canopen/kinds.h"

struct changes changes_begin(const struct request *request)
{
	struct tally_set *set = tally_set_new();

	return (struct changes){ request, set, set ? 0 : -ENOMEM };
}

void changes_put(struct changes *changes, struct tally_channel channel, const char *field,
		 const char *format, ...)
{
	char name[2 * TALLY_TEXT_SIZE];
	char text[TALLY_TEXT_SIZE];
	va_list arguments;

	if (changes->error)
		return;
	snprintf(name, sizeof(name), "%s.%s", tally_channel_format(channel, text), field);
	va_start(arguments, format);
	vsnprintf(text, sizeof(text), format, arguments);
	va_end(arguments);
	if (tally_set_put_text(changes->set, name, text, changes->request->problems) < 0)
		changes->error = -EINVAL;
}

int changes_send(struct changes *changes)
{
	CLEANUP(tally_set_free) struct tally_set *set = TAKE(changes->set);

	if (changes->error)
		return changes->error;
	return client_change(changes->request->client, set, changes->request->problems);
}
