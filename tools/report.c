// SPDX-License-Identifier: MIT
/* Problems and values, as text or JSON. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "lib/text.h"
#include "tools/tallyctl.h"

void *must(void *allocated)
{
	if (!allocated) {
		fputs("tallyctl: out of memory\n", stderr);
		exit(STATUS_UNAVAILABLE);
	}
	return allocated;
}

void print_json(json_object *object)
{
	puts(must((char *)json_object_to_json_string_ext(object, JSON_C_TO_STRING_NOSLASHESCAPE)));
	json_object_put(object);
}

json_object *value_to_json(const struct tally_field *field, struct tally_value value)
{
	char text[TALLY_TEXT_SIZE];
	json_object *flags;

	if (value.none)
		return NULL;
	switch (tally_field_type(field)) {
	case TALLY_TYPE_NUMBER:
		return must(json_object_new_int64(value.number));
	case TALLY_TYPE_DECIMAL:
		tally_field_format(field, value, text);
		return must(json_object_new_double_s(strtod(text, NULL), text));
	case TALLY_TYPE_BOOLEAN:
		return must(json_object_new_boolean(value.number != 0));
	case TALLY_TYPE_FLAGS:
		flags = must(json_object_new_array());
		for (uint64_t rest = (uint64_t)value.number; rest; rest &= rest - 1)
			json_object_array_add(flags, json_object_new_string(tally_field_word(
							     field, __builtin_ctzll(rest))));
		return flags;
	default:
		return must(json_object_new_string(tally_field_format(field, value, text)));
	}
}

static void report(struct client *client, const char *raw_file, unsigned int line,
		   const char *raw_message)
{
	CLEANUP(free) char *file = raw_file ? must(text_escape(raw_file)) : NULL;
	CLEANUP(free) char *message = must(text_escape(raw_message));
	json_object *problem;

	if (client->before_report)
		client->before_report();
	if (file && line)
		fprintf(stderr, "%s:%u: %s\n", file, line, message);
	else
		fprintf(stderr, "%s: %s\n", file ? file : "tallyctl", message);
	if (!client->json)
		return;

	if (!client->json_problems)
		client->json_problems = must(json_object_new_array());
	problem = must(json_object_new_object());
	json_object_object_add(problem, "file", file ? json_object_new_string(file) : NULL);
	json_object_object_add(problem, "line", line ? json_object_new_int64(line) : NULL);
	json_object_object_add(problem, "message", json_object_new_string(message));
	json_object_array_add(client->json_problems, problem);
}

enum status fail(struct client *client, enum status status, const char *format, ...)
{
	char message[2 * TALLY_TEXT_SIZE];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(message, sizeof(message), format, arguments);
	va_end(arguments);
	report(client, NULL, 0, message);
	return status;
}

enum status fail_problems(struct client *client, int error, const struct tally_problems *problems)
{
	if (tally_problems_count(problems) == 0)
		report(client, client->file, 0, strerror(-error));
	for (size_t i = 0; i < tally_problems_count(problems); i++)
		report(client, client->file, tally_problems_line(problems, i),
		       tally_problems_message(problems, i));
	return STATUS_REFUSED;
}

static enum status fail_refusal(struct client *client, const char *message)
{
	CLEANUP(free) char *lines = must(strdup(message));

	for (char *rest = lines; rest;) {
		char *text = strsep(&rest, "\n");
		unsigned int line = 0;

		if (strncmp(text, BUS_LINE_PREFIX, strlen(BUS_LINE_PREFIX)) == 0) {
			line = strtoul(text + strlen(BUS_LINE_PREFIX), &text, 10);
			text += strspn(text, ": ");
		}
		report(client, client->file, line, text);
	}
	return STATUS_REFUSED;
}

enum status fail_bus(struct client *client, int r, const sd_bus_error *error)
{
	if (!error || !error->message)
		return fail(client, STATUS_UNAVAILABLE, "cannot talk to tallyd: %s", strerror(-r));
	if (sd_bus_error_has_names(error, BUS_ERROR_INVALID, BUS_ERROR_BUSY, BUS_ERROR_WRONG_MODE,
				   BUS_ERROR_SAFE_STATE, BUS_ERROR_NO_SUCH_SET, BUS_ERROR_NOT_READY,
				   BUS_ERROR_NO_STEPS, BUS_ERROR_UNACKNOWLEDGED, BUS_ERROR_CLAIMED))
		return fail_refusal(client, error->message);
	if (sd_bus_error_has_name(error, BUS_ERROR_STORE)) {
		fail_refusal(client, error->message);
		return STATUS_UNAVAILABLE;
	}
	if (sd_bus_error_has_names(error, SD_BUS_ERROR_SERVICE_UNKNOWN,
				   SD_BUS_ERROR_NAME_HAS_NO_OWNER))
		return fail(client, STATUS_UNAVAILABLE,
			    "tallyd is not running: see \"systemctl status tallyd\"");
	return fail(client,
		    sd_bus_error_has_name(error, BUS_ERROR_DENIED) ? STATUS_DENIED
								   : STATUS_UNAVAILABLE,
		    "%s", error->message);
}
