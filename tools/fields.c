// SPDX-License-Identifier: MIT
/* The commands on single names, such as counter0.position: get, set, do, take and names. */
#include <stdio.h>
#include <string.h>

#include "daemon/requests.h"
#include "lib/text.h"
#include "tools/tallyctl.h"

struct target {
	struct tally_channel channel;
	const struct tally_field *field;
};

static enum status find(struct client *client, const char *name, struct target *target)
{
	CLEANUP(tally_problems_free) struct tally_problems *problems = must(tally_problems_new());
	int r = tally_channel_parse_field(name, &target->channel, &target->field, problems);

	return r < 0 ? fail_problems(client, r, problems) : STATUS_OK;
}

static char *full_name(struct target target, char text[TALLY_TEXT_SIZE])
{
	text_append(tally_channel_format(target.channel, text), ".%s",
		    tally_field_name(target.field));
	return text;
}

static void show(const struct client *client, json_object *values, struct target target,
		 struct tally_value value)
{
	char text[TALLY_TEXT_SIZE];

	if (client->json)
		json_object_object_add(values, full_name(target, text),
				       value_to_json(target.field, value));
	else
		puts(tally_field_format(target.field, value, text));
}

/* An encoder's position may be a held one, which must not pass in silence. */
static enum status show_position(struct client *client, json_object *values, struct target target)
{
	const struct tally_schema *schema = target.channel.schema;
	struct target valid = { target.channel, tally_schema_find_field(schema, "valid") };
	struct tally_position position = { 0 };
	enum status status = remote_position(client, target.channel, &position);
	char name[TALLY_TEXT_SIZE];
	char why[TALLY_TEXT_SIZE];

	if (status)
		return status;
	show(client, values, target, (struct tally_value){ .number = position.value });
	if (client->json)
		show(client, values, valid, (struct tally_value){ .number = position.valid });
	else if (!position.valid)
		fprintf(stderr, "tallyctl: %s is not valid; status: %s\n", full_name(target, name),
			tally_field_format(tally_schema_find_field(schema, "status"),
					   (struct tally_value){ .number = position.status }, why));
	return STATUS_OK;
}

enum status command_get(struct client *client, char **arguments)
{
	CLEANUP(json_object_put) json_object *values = must(json_object_new_object());
	enum status status = STATUS_OK;
	struct target target;

	for (char **name = arguments; *name; name++) {
		if (find(client, *name, &target))
			status = STATUS_REFUSED;
		else if (tally_field_role(target.field) == TALLY_ROLE_ACTION)
			status = fail(client, STATUS_REFUSED,
				      "%s is an action: use \"tallyctl do\"", *name);
	}
	if (!status)
		status = remote_choose_card(client);
	for (char **name = arguments; *name && !status; name++) {
		struct tally_value value;

		find(client, *name, &target);
		if (bus_is_encoder(target.channel.schema) &&
		    strcmp(tally_field_name(target.field), "position") == 0) {
			status = show_position(client, values, target);
			continue;
		}
		status = remote_get(client, target.channel, target.field, &value);
		if (!status)
			show(client, values, target, value);
	}
	if (!status && client->json)
		print_json(TAKE(values));
	return status;
}

enum status remote_change(struct client *client, const struct tally_set *set)
{
	CLEANUP(sd_bus_message_unref)
	sd_bus_message *call = remote_new_call(client, whole_card(), "Change");

	return remote_call(client, call, bus_append_settings(call, set), NULL);
}

enum status command_set(struct client *client, char **arguments)
{
	CLEANUP(tally_problems_free) struct tally_problems *problems = must(tally_problems_new());
	CLEANUP(tally_set_free) struct tally_set *set = must(tally_set_new());
	enum status status;
	int error = 0;

	for (; *arguments; arguments++) {
		char *text = *arguments;
		const char *name = strsep(&text, "=");
		int r;

		if (!text)
			return fail(client, STATUS_USAGE,
				    "\"%s\" is not NAME=VALUE, such as counter0.compare0=500",
				    name);
		r = tally_set_put_text(set, name, text, problems);
		if (r < 0)
			error = r;
	}
	status = error ? fail_problems(client, error, problems) : remote_choose_card(client);
	return status ? status : remote_change(client, set);
}

enum status command_do(struct client *client, char **arguments)
{
	CLEANUP(tally_problems_free) struct tally_problems *problems = must(tally_problems_new());
	CLEANUP(sd_bus_message_unref) sd_bus_message *call = NULL;
	struct tally_value value = { 0 };
	char *text = arguments[0];
	const char *name = strsep(&text, "=");
	struct target target;
	enum status status = find(client, name, &target);
	int r = 0;

	if (status)
		return status;
	target.field =
		tally_schema_find_action(target.channel.schema, tally_field_name(target.field));
	if (!target.field)
		return fail(client, STATUS_REFUSED, "%s is not an action: see \"tallyctl names\"",
			    name);
	if (text || tally_field_type(target.field) != TALLY_TYPE_VOID)
		r = tally_field_parse(target.field, text ? text : "", &value, problems);
	status = r < 0 ? fail_problems(client, r, problems) : remote_choose_card(client);
	if (status)
		return status;
	call = remote_new_call(client, target.channel, bus_member(target.field).text);
	return remote_call(client, call, bus_append_value(call, target.field, value), NULL);
}

enum status command_take(struct client *client, char **arguments)
{
	CLEANUP(json_object_put) json_object *values = must(json_object_new_object());
	CLEANUP(sd_bus_message_unref) sd_bus_message *reply = NULL;
	CLEANUP(sd_bus_message_unref) sd_bus_message *call = NULL;
	struct tally_value flags;
	struct target target;
	enum status status = find(client, arguments[0], &target);
	int r;

	if (!status && !tally_field_is_sticky(target.field))
		return fail(client, STATUS_REFUSED,
			    "%s holds no sticky flags, as counter0.flags does", arguments[0]);
	if (!status)
		status = remote_choose_card(client);
	if (status)
		return status;
	call = remote_new_call(client, target.channel, bus_take_member(target.field).text);
	status = remote_call(client, call, 0, &reply);
	if (status)
		return status;
	r = bus_read_value(reply, target.field, &flags, NULL);
	if (r < 0)
		return fail_bus(client, r, NULL);
	show(client, values, target, flags);
	if (client->json)
		print_json(TAKE(values));
	return STATUS_OK;
}

static void explain(const struct client *client, json_object *list, struct target target)
{
	static const char *const roles[] = { [TALLY_ROLE_SETTING] = "setting",
					     [TALLY_ROLE_READING] = "reading",
					     [TALLY_ROLE_ACTION] = "action" };
	const struct tally_field *field = target.field;
	bool is_setting = tally_field_role(field) == TALLY_ROLE_SETTING;
	const char *role = roles[tally_field_role(field)];
	const char *unit =
		tally_field_type(field) == TALLY_TYPE_DECIMAL ? NULL : tally_field_unit(field);
	char name[TALLY_TEXT_SIZE];
	char text[TALLY_TEXT_SIZE];
	json_object *entry;

	full_name(target, name);
	tally_field_describe(field, text);
	if (!client->json) {
		printf("%s (%s)\n    %s\n    Values: %s.", name, role, tally_field_meaning(field),
		       text);
		if (is_setting)
			printf(" Default: %s.",
			       tally_field_format(field, tally_field_default(field), text));
		putchar('\n');
		return;
	}
	entry = must(json_object_new_object());
	json_object_object_add(entry, "role", json_object_new_string(role));
	json_object_object_add(entry, "meaning",
			       json_object_new_string(tally_field_meaning(field)));
	json_object_object_add(entry, "values", json_object_new_string(text));
	json_object_object_add(entry, "unit", unit ? json_object_new_string(unit) : NULL);
	if (is_setting)
		json_object_object_add(entry, "default",
				       value_to_json(field, tally_field_default(field)));
	/* An action may share its name with a setting. */
	if (tally_field_role(field) == TALLY_ROLE_ACTION)
		text_append(name, "()");
	json_object_object_add(list, name, entry);
}

enum status command_names(struct client *client, UNUSED char **arguments)
{
	CLEANUP(json_object_put) json_object *list = must(json_object_new_object());
	struct target target = { 0 };

	for (size_t i = 0; (target.channel.schema = tally_schema_at(i)); i++)
		for (size_t j = 0; (target.field = tally_schema_field_at(target.channel.schema, j));
		     j++)
			explain(client, list, target);
	if (client->json)
		print_json(TAKE(list));
	return STATUS_OK;
}
