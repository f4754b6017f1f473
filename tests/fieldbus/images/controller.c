// SPDX-License-Identifier: MIT
/*
 * Runs in the guest: a controller that keeps one connection to the service, as busctl cannot.
 * It answers each line of a named pipe with one line, "ok RESULT" or "ERROR: MESSAGE":
 *
 *     Open KIND INDEX             Exchange PATH HEX        Diagnose PATH
 *     Configure PATH HEX          Close PATH
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <systemd/sd-bus.h>

#define NAME "org.tallycard.Images1"
#define ROOT "/org/tallycard/Images1"
#define LINE_SIZE 512
#define PATIENCE_US 100000000

static const char *next_word(char **rest)
{
	return strsep(rest, " \n") ?: "";
}

static void append_bytes(sd_bus_message *call, char *hex)
{
	uint8_t bytes[LINE_SIZE];
	size_t count = 0;

	for (const char *word; *(word = next_word(&hex));)
		bytes[count++] = strtoul(word, NULL, 16);
	sd_bus_message_append_array(call, 'y', bytes, count);
}

static sd_bus_message *parse(sd_bus *bus, char *rest)
{
	const char *method = next_word(&rest);
	const char *subject = next_word(&rest);
	sd_bus_message *call = NULL;

	if (strcmp(method, "Open") == 0) {
		uint32_t index = strtoul(next_word(&rest), NULL, 10);

		sd_bus_message_new_method_call(bus, &call, NAME, ROOT, NAME ".Manager", method);
		sd_bus_message_append(call, "ssub", subject, "", index, 1);
		return call;
	}
	sd_bus_message_new_method_call(bus, &call, NAME, subject, NAME ".Image", method);
	if (strcmp(method, "Exchange") == 0 || strcmp(method, "Configure") == 0)
		append_bytes(call, rest);
	return call;
}

static void print_reply(sd_bus_message *reply)
{
	const void *bytes = NULL;
	const char *path = "";
	size_t size = 0;

	if (sd_bus_message_has_signature(reply, "o"))
		sd_bus_message_read(reply, "o", &path);
	else if (sd_bus_message_has_signature(reply, "ay"))
		sd_bus_message_read_array(reply, 'y', &bytes, &size);
	printf("ok %s", path);
	for (size_t i = 0; i < size; i++)
		printf("%s%02x", i ? " " : "", ((const uint8_t *)bytes)[i]);
	putchar('\n');
}

int main(int argc, char **argv)
{
	/* Open for writing too, so that the pipe does not end with each writer. */
	FILE *requests = argc == 2 ? fopen(argv[1], "r+") : NULL;
	char line[LINE_SIZE];
	sd_bus *bus = NULL;

	if (!requests)
		return EXIT_FAILURE;
	if (sd_bus_open_system(&bus) >= 0)
		puts("ok ");
	while (bus && fflush(stdout) == 0 && fgets(line, sizeof(line), requests)) {
		sd_bus_error error = SD_BUS_ERROR_NULL;
		sd_bus_message *call = parse(bus, line);
		sd_bus_message *reply = NULL;

		if (sd_bus_call(bus, call, PATIENCE_US, &error, &reply) < 0)
			printf("%s: %s\n", strrchr(error.name, '.') + 1, error.message);
		else
			print_reply(reply);
		sd_bus_error_free(&error);
		sd_bus_message_unref(reply);
		sd_bus_message_unref(call);
	}
	fclose(requests);
	return EXIT_FAILURE;
}
