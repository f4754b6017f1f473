// SPDX-License-Identifier: MIT
/* The commands on stored sets: store, sets, show, switch, delete, startup and reset. */
#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "daemon/store.h"
#include "lib/text.h"
#include "tools/tallyctl.h"

/* The daemon checks too, but D-Bus could not even carry a name that is no UTF-8. */
static enum status check_name(struct client *client, const char *name)
{
	CLEANUP(tally_problems_free) struct tally_problems *problems = must(tally_problems_new());
	int r = store_check_name(name, problems);

	return r < 0 ? fail_problems(client, r, problems) : STATUS_OK;
}

/* Each of the store's methods takes one string or two. */
static enum status call_store(struct client *client, const char *method, const char *first,
			      const char *second, sd_bus_message **reply)
{
	CLEANUP(sd_bus_error_free) sd_bus_error error = SD_BUS_ERROR_NULL;
	enum status status = remote_connect(client);
	int r;

	if (status)
		return status;
	r = sd_bus_call_method(client->bus, BUS_NAME, BUS_ROOT, BUS_STORE_INTERFACE, method, &error,
			       reply, second ? "ss" : "s", first, second);
	return r < 0 ? fail_bus(client, r, &error) : STATUS_OK;
}

enum status remote_stored_sets(struct client *client, json_object **sets)
{
	CLEANUP(sd_bus_error_free) sd_bus_error error = SD_BUS_ERROR_NULL;
	CLEANUP(sd_bus_message_unref) sd_bus_message *reply = NULL;
	enum status status = remote_connect(client);
	int r;

	if (status)
		return status;
	*sets = must(json_object_new_object());
	r = sd_bus_get_property(client->bus, BUS_NAME, BUS_ROOT, BUS_STORE_INTERFACE, "Sets",
				&error, &reply, "a{sas}");
	if (r >= 0)
		r = sd_bus_message_enter_container(reply, 'a', "{sas}");
	while (r >= 0 && (r = sd_bus_message_enter_container(reply, 'e', "sas")) > 0) {
		CLEANUP(strings_free) char **serials = NULL;
		json_object *users;
		const char *name;

		r = sd_bus_message_read(reply, "s", &name);
		if (r >= 0)
			r = sd_bus_message_read_strv(reply, &serials);
		if (r < 0)
			break;
		users = must(json_object_new_array());
		for (size_t i = 0; serials && serials[i]; i++)
			json_object_array_add(users, must(json_object_new_string(serials[i])));
		json_object_object_add(*sets, name, users);
		r = sd_bus_message_exit_container(reply);
	}
	return r < 0 ? fail_bus(client, r, &error) : STATUS_OK;
}

static enum status describe_card(struct client *client, char **text, struct tally_set **set)
{
	enum status status = remote_choose_card(client);

	if (!status)
		status = remote_dump(client, set);
	if (status)
		return status;
	tally_set_drop_defaults(*set);
	*text = must(tally_set_format(*set));
	return STATUS_OK;
}

enum status command_store(struct client *client, char **arguments)
{
	CLEANUP(tally_set_free) struct tally_set *set = NULL;
	CLEANUP(free) char *text = NULL;
	enum status status = check_name(client, arguments[0]);

	if (!status)
		status = arguments[1] ? load_set(client, arguments[1], &text, &set)
				      : describe_card(client, &text, &set);
	return status ? status : call_store(client, "StoreSet", arguments[0], text, NULL);
}

static const char *serial_at(json_object *serials, size_t index)
{
	return json_object_get_string(json_object_array_get_idx(serials, index));
}

enum status command_sets(struct client *client, UNUSED char **arguments)
{
	CLEANUP(json_object_put) json_object *sets = NULL;
	enum status status = remote_stored_sets(client, &sets);

	if (status)
		return status;
	if (client->json) {
		print_json(TAKE(sets));
		return STATUS_OK;
	}
	json_object_object_foreach(sets, name, serials)
	{
		fputs(name, stdout);
		for (size_t i = 0; serial_at(serials, i); i++)
			printf("%s %s", i ? "," : "  start-up set of", serial_at(serials, i));
		putchar('\n');
	}
	return STATUS_OK;
}

static void print_json_text(const char *key, const char *text)
{
	json_object *object = must(json_object_new_object());

	json_object_object_add(object, key, text ? must(json_object_new_string(text)) : NULL);
	print_json(object);
}

enum status command_show(struct client *client, char **arguments)
{
	CLEANUP(sd_bus_message_unref) sd_bus_message *reply = NULL;
	enum status status = check_name(client, arguments[0]);
	const char *text;
	int r;

	if (!status)
		status = call_store(client, "GetSet", arguments[0], NULL, &reply);
	if (status)
		return status;
	r = sd_bus_message_read(reply, "s", &text);
	if (r < 0)
		return fail_bus(client, r, NULL);
	if (client->json)
		print_json_text("text", text);
	else
		fputs(text, stdout);
	return STATUS_OK;
}

static enum status prepare_set_for_card(struct client *client, const char *name)
{
	enum status status = check_name(client, name);

	if (!status)
		status = remote_choose_card(client);
	client->file = name;
	return status;
}

enum status command_switch(struct client *client, char **arguments)
{
	CLEANUP(sd_bus_message_unref) sd_bus_message *call = NULL;
	enum status status = prepare_set_for_card(client, arguments[0]);

	if (status)
		return status;
	call = remote_new_call(client, whole_card(), "Switch");
	return remote_call(client, call,
			   sd_bus_message_append(call, "sb", arguments[0], (int)client->dry_run),
			   NULL);
}

enum status command_delete(struct client *client, char **arguments)
{
	enum status status = check_name(client, arguments[0]);

	return status ? status : call_store(client, "DeleteSet", arguments[0], NULL, NULL);
}

static enum status print_startup(struct client *client)
{
	CLEANUP(json_object_put) json_object *sets = NULL;
	enum status status = remote_choose_card(client);
	const char *chosen = NULL;

	if (!status)
		status = remote_stored_sets(client, &sets);
	if (status)
		return status;
	json_object_object_foreach(sets, name, serials)
	{
		for (size_t i = 0; serial_at(serials, i); i++)
			if (strcmp(serial_at(serials, i), client->serial.text) == 0)
				chosen = name;
	}
	if (client->json)
		print_json_text("startup", chosen);
	else if (chosen)
		puts(chosen);
	return STATUS_OK;
}

enum status command_startup(struct client *client, char **arguments)
{
	enum status status;

	if (!*arguments)
		return print_startup(client);
	status = prepare_set_for_card(client, *arguments);
	return status ? status
		      : call_store(client, "ChooseStartupSet", client->serial.text, *arguments,
				   NULL);
}

/* Unlike FactoryReset, this does not need the card. */
static enum status forget_startup(struct client *client)
{
	CLEANUP(free) char *serial = must(text_escape(client->wanted_serial));

	for (char *letter = serial; *letter; letter++)
		*letter = (char)tolower((unsigned char)*letter);
	return call_store(client, "ChooseStartupSet", serial, "", NULL);
}

enum status command_reset(struct client *client, char **arguments)
{
	CLEANUP(sd_bus_message_unref) sd_bus_message *call = NULL;
	bool is_startup = strcmp(*arguments, "startup") == 0;
	enum status status;

	if (!is_startup && strcmp(*arguments, "settings") != 0 && strcmp(*arguments, "all") != 0)
		return fail(client, STATUS_USAGE,
			    "reset takes settings, startup or all, not \"%s\"", *arguments);
	if (is_startup && client->wanted_serial)
		return forget_startup(client);
	status = remote_choose_card(client);
	if (status)
		return status;
	call = remote_new_call(client, whole_card(), "FactoryReset");
	return remote_call(client, call, sd_bus_message_append(call, "s", *arguments), NULL);
}
