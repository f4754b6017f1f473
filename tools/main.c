// SPDX-License-Identifier: MIT
/* Reads tallyctl's command line, as the tables in usage.c describe it. */
#include <errno.h>
#include <getopt.h>
#include <stdio.h>
#include <string.h>

#include "lib/schema.h"
#include "lib/text.h"
#include "tools/usage.h"

#define QUOTE(text) #text
#define QUOTE_VALUE(macro) QUOTE(macro)

#define OPTIONS_MAX 64
/* getopt_long() gives this plus the row, for an option without a letter. */
#define FIRST_CODE 256

static int option_code(const struct command_option *option)
{
	return option->letter ? option->letter : FIRST_CODE + (int)(option - command_options);
}

static void note_option(struct client *client, const struct command_option *option)
{
	void *member = (char *)client + option->offset;

	if (option->argument)
		*(const char **)member = optarg;
	else
		*(bool *)member = true;
}

static bool is_given(const struct client *client, const struct command_option *option)
{
	const void *member = (const char *)client + option->offset;

	return option->argument ? *(const char *const *)member != NULL : *(const bool *)member;
}

static enum status read_options(struct client *client, int argc, char **argv)
{
	struct option long_options[OPTIONS_MAX] = { 0 };
	char letters[TALLY_TEXT_SIZE] = "";
	int code;

	foreach (option, command_options) {
		long_options[option - command_options] =
			(struct option){ option->name,
					 option->argument ? required_argument : no_argument, NULL,
					 option_code(option) };
		if (option->letter)
			text_append(letters, "%c%s", option->letter, option->argument ? ":" : "");
	}
	while ((code = getopt_long(argc, argv, letters, long_options, NULL)) != -1) {
		if (code == '?')
			return fail(client, STATUS_USAGE, "see \"tallyctl --help\"");
		foreach (option, command_options)
			if (option_code(option) == code)
				note_option(client, option);
	}
	return client->count ? parse_count(client, "--count", client->count, &client->event_limit)
			     : STATUS_OK;
}

static enum status run_command(struct client *client, int count, char **words)
{
	const struct command *command = count ? find_command(client, words[0]) : NULL;

	if (count && !command)
		return STATUS_USAGE;
	if (client->wants_help) {
		print_help(command);
		return STATUS_OK;
	}
	if (!command)
		return fail(client, STATUS_USAGE, "a command is missing: see \"tallyctl --help\"");
	if (count - 1 < command->fewest || count - 1 > command->most)
		return fail(client, STATUS_USAGE, "%s takes %s", command->name,
			    command->most ? command->arguments : "no argument");
	foreach (option, command_options)
		if (is_given(client, option) && !option_goes_with(option, command))
			return fail(client, STATUS_USAGE, "--%s goes with %s only", option->name,
				    option->commands);
	if (client->count && command->run == command_record && !client->record.events)
		return fail(client, STATUS_USAGE, "--count goes with --events: use --samples");
	return command->run(client, words + 1);
}

static enum status run(struct client *client, int argc, char **argv)
{
	enum status status;

	/* The shell's request. Its words are half typed, so getopt must not see them. */
	if (argc > 2 && strcmp(argv[1], "--complete") == 0) {
		print_completions(client, argv + 2);
		return STATUS_OK;
	}
	status = read_options(client, argc, argv);
	if (status)
		return status;
	if (client->wants_version) {
		puts("tallyctl " QUOTE_VALUE(TALLY_VERSION));
		return STATUS_OK;
	}
	return run_command(client, argc - optind, argv + optind);
}

int main(int argc, char **argv)
{
	struct client client = { 0 };
	enum status status = run(&client, argc, argv);

	if (client.json_problems) {
		json_object *object = must(json_object_new_object());

		json_object_object_add(object, "problems", TAKE(client.json_problems));
		print_json(object);
	}
	client.json = false;
	if (fflush(stdout) != 0 || ferror(stdout))
		status = fail(&client, STATUS_UNAVAILABLE, "cannot write the output: %s",
			      strerror(errno));
	sd_bus_flush_close_unref(client.bus);
	return (int)status;
}
