// SPDX-License-Identifier: MIT
/* The command doctor: follows the way from the kernel to the user, and says where it is broken. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "lib/text.h"
#include "tools/doctor/doctor.h"

void finding(struct doctor *doctor, const char *check, const char *remedy, const char *format, ...)
{
	CLEANUP(free) char *message = NULL;
	json_object *entry = must(json_object_new_object());
	char raw[2 * TALLY_TEXT_SIZE];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(raw, sizeof(raw), format, arguments);
	va_end(arguments);
	message = must(text_escape(raw));

	doctor->has_problem |= remedy != NULL;
	json_object_object_add(entry, "check", json_object_new_string(check));
	json_object_object_add(entry, "ok", json_object_new_boolean(!remedy));
	json_object_object_add(entry, "message", json_object_new_string(message));
	json_object_object_add(entry, "remedy", remedy ? json_object_new_string(remedy) : NULL);
	json_object_array_add(doctor->findings, entry);
	if (doctor->client->json)
		return;
	printf("%-8s %s\n", remedy ? "PROBLEM" : "ok", message);
	if (remedy)
		printf("%-8s Remedy: %s\n", "", remedy);
}

char *first_line(const char *path, char text[TALLY_TEXT_SIZE])
{
	FILE *file = fopen(path, "re");

	if (!file || !fgets(text, TALLY_TEXT_SIZE, file))
		*text = '\0';
	if (file)
		fclose(file);
	text[strcspn(text, "\n")] = '\0';
	return text;
}

enum status command_doctor(struct client *client, UNUSED char **arguments)
{
	struct doctor doctor = { .client = client, .findings = must(json_object_new_array()) };

	examine_driver(&doctor);
	examine_bus(&doctor);
	examine_access(&doctor);
	examine_daemon(&doctor);
	if (client->json)
		print_json(doctor.findings);
	else
		json_object_put(doctor.findings);
	return doctor.has_problem ? STATUS_UNAVAILABLE : STATUS_OK;
}
