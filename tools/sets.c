// SPDX-License-Identifier: MIT
/* The commands on whole parameter sets: check, apply and dump. */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>

#include "tools/tallyctl.h"

enum status load_set(struct client *client, const char *path, char **text, struct tally_set **set)
{
	CLEANUP(tally_problems_free) struct tally_problems *problems = must(tally_problems_new());
	bool is_stdin = strcmp(path, "-") == 0;
	CLEANUP(close) int fd = is_stdin ? dup(STDIN_FILENO) : open(path, O_RDONLY | O_CLOEXEC);
	int r = fd < 0 ? -errno : tally_text_read(fd, text, problems);

	client->file = is_stdin ? "<stdin>" : path;
	if (r == 0)
		r = tally_set_parse(*text, set, problems);
	return r < 0 ? fail_problems(client, r, problems) : STATUS_OK;
}

static json_object *set_to_json(const struct tally_set *set)
{
	json_object *sections = must(json_object_new_object());
	struct tally_channel channel;
	char name[TALLY_TEXT_SIZE];

	for (size_t i = 0; tally_set_channel_at(set, i, &channel); i++) {
		json_object *section = must(json_object_new_object());
		const struct tally_field *field;
		struct tally_value value;

		for (size_t j = 0; (field = tally_schema_field_at(channel.schema, j)); j++)
			if (tally_set_get(set, channel, field, &value))
				json_object_object_add(section, tally_field_name(field),
						       value_to_json(field, value));
		json_object_object_add(sections, tally_channel_format(channel, name), section);
	}
	return sections;
}

static void print_set(const struct client *client, struct tally_set *set)
{
	CLEANUP(free) char *normal_form = NULL;

	if (client->with_defaults)
		tally_set_add_defaults(set);
	else
		tally_set_drop_defaults(set);
	if (client->json) {
		print_json(set_to_json(set));
	} else {
		normal_form = must(tally_set_format(set));
		fputs(normal_form, stdout);
	}
}

enum status command_check(struct client *client, char **arguments)
{
	CLEANUP(tally_set_free) struct tally_set *set = NULL;
	CLEANUP(free) char *text = NULL;
	enum status status = load_set(client, arguments[0], &text, &set);

	if (!status)
		print_set(client, set);
	return status;
}

enum status command_apply(struct client *client, char **arguments)
{
	CLEANUP(sd_bus_message_unref) sd_bus_message *call = NULL;
	CLEANUP(tally_set_free) struct tally_set *set = NULL;
	CLEANUP(free) char *text = NULL;
	enum status status = load_set(client, arguments[0], &text, &set);

	if (!status)
		status = remote_choose_card(client);
	if (status)
		return status;
	/* Not the normal form: the lines in the driver's refusals must be those of the file. */
	call = remote_new_call(client, whole_card(), "Apply");
	return remote_call(client, call,
			   sd_bus_message_append(call, "sb", text, (int)client->dry_run), NULL);
}

enum status command_dump(struct client *client, UNUSED char **arguments)
{
	CLEANUP(tally_set_free) struct tally_set *set = NULL;
	enum status status = remote_choose_card(client);

	if (!status)
		status = remote_dump(client, &set);
	if (!status)
		print_set(client, set);
	return status;
}
