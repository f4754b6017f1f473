// SPDX-License-Identifier: MIT
/* The properties and methods of the card and its channels. */
#include "daemon/requests.h"

#include <errno.h>
#include <stdarg.h>

#include "fieldbus/client/connection.h"
#include "lib/problems.h"

static sd_bus_message *new_call(struct client *client, struct tally_channel channel,
				const char *method)
{
	return bus_new_call(client->bus, client->serial.text, channel, method);
}

/* "built" is the result of appending the arguments. */
static int send_call(struct client *client, sd_bus_message *call, int built, sd_bus_message **reply,
		     struct tally_problems *problems)
{
	CLEANUP(sd_bus_error_free) sd_bus_error error = SD_BUS_ERROR_NULL;
	int r = call ? built : -ENOTCONN;

	if (r >= 0)
		r = sd_bus_call(client->bus, call, 0, &error, reply);
	return r < 0 ? client_refusal(r, &error, problems) : 0;
}

static int check_reply(int r, struct tally_problems *problems)
{
	return r < 0 ? client_refusal(r, NULL, problems) : 0;
}

static int refuse_name(struct tally_channel channel, const char *name,
		       struct tally_problems *problems)
{
	const struct place place = { .problems = problems, .channel = channel };

	return REFUSE(&place, -EINVAL, "it has no \"%s\"", name);
}

int client_call(struct client *client, struct tally_channel channel, const char *method,
		sd_bus_message **reply, struct tally_problems *problems, const char *types, ...)
{
	CLEANUP(sd_bus_message_unref) sd_bus_message *call = new_call(client, channel, method);
	va_list arguments;
	int built;

	va_start(arguments, types);
	built = types ? sd_bus_message_appendv(call, types, arguments) : 0;
	va_end(arguments);
	return send_call(client, call, built, reply, problems);
}

static int get_property(struct client *client, struct tally_channel channel, const char *property,
			sd_bus_message **reply, struct tally_problems *problems)
{
	CLEANUP(sd_bus_error_free) sd_bus_error error = SD_BUS_ERROR_NULL;
	int r = bus_get_property(client->bus, client->serial.text, channel, property, reply,
				 &error);

	return r < 0 ? client_refusal(r, &error, problems) : 0;
}

int client_count_channels(struct client *client, const char *kind, struct tally_problems *problems)
{
	CLEANUP(sd_bus_message_unref) sd_bus_message *reply = NULL;
	struct tally_channel channel;
	const char *name;
	int count = 0;
	int r = get_property(client, whole_card(), "Channels", &reply, problems);

	if (r < 0)
		return r;
	r = sd_bus_message_enter_container(reply, 'a', "s");
	while (r >= 0 && (r = sd_bus_message_read(reply, "s", &name)) > 0)
		count += tally_channel_parse(name, &channel, NULL) == 0 &&
			 strcmp(tally_schema_name(channel.schema), kind) == 0;
	return r < 0 ? check_reply(r, problems) : count;
}

int client_get_version(struct client *client, unsigned int *major, unsigned int *minor,
		       struct tally_problems *problems)
{
	CLEANUP(sd_bus_message_unref) sd_bus_message *reply = NULL;
	const char *text = "";
	char *end;
	int r = get_property(client, whole_card(), "Version", &reply, problems);

	if (r == 0)
		r = check_reply(sd_bus_message_read(reply, "s", &text), problems);
	*major = strtoul(text, &end, 10);
	*minor = *end ? strtoul(end + 1, NULL, 10) : 0;
	return r;
}

int client_get(struct client *client, struct tally_channel channel, const char *field,
	       struct tally_value *value, struct tally_problems *problems)
{
	const struct tally_field *found = tally_schema_find_field(channel.schema, field);
	CLEANUP(sd_bus_message_unref) sd_bus_message *reply = NULL;
	int r = found ? get_property(client, channel, bus_member(found).text, &reply, problems)
		      : refuse_name(channel, field, problems);

	return r < 0 ? r : check_reply(bus_read_value(reply, found, value, problems), problems);
}

int client_set(struct client *client, struct tally_channel channel, const char *field,
	       struct tally_value value, struct tally_problems *problems)
{
	const struct tally_field *found = tally_schema_find_field(channel.schema, field);
	CLEANUP(tally_set_free) struct tally_set *set = tally_set_new();
	int r;

	if (!found)
		return refuse_name(channel, field, problems);
	r = set ? tally_set_put(set, channel, found, value, problems) : -ENOMEM;
	return r < 0 ? r : client_change(client, set, problems);
}

int client_change(struct client *client, const struct tally_set *set,
		  struct tally_problems *problems)
{
	CLEANUP(sd_bus_message_unref)
	sd_bus_message *call = new_call(client, whole_card(), "Change");

	return send_call(client, call, bus_append_settings(call, set), NULL, problems);
}

int client_apply(struct client *client, const char *text, struct tally_problems *problems)
{
	return client_call(client, whole_card(), "Apply", NULL, problems, "sb", text, false);
}

int client_act(struct client *client, struct tally_channel channel, const char *action,
	       int64_t argument, struct tally_problems *problems)
{
	const struct tally_field *found = tally_schema_find_action(channel.schema, action);
	CLEANUP(sd_bus_message_unref) sd_bus_message *call = NULL;
	struct tally_value value = { .number = argument };

	if (!found)
		return refuse_name(channel, action, problems);
	call = new_call(client, channel, bus_member(found).text);
	return send_call(client, call, bus_append_value(call, found, value), NULL, problems);
}

int client_take_flags(struct client *client, struct tally_channel channel, uint64_t *flags,
		      struct tally_problems *problems)
{
	const struct tally_field *field = tally_schema_find_field(channel.schema, "flags");
	CLEANUP(sd_bus_message_unref) sd_bus_message *reply = NULL;
	struct tally_value value = { 0 };
	int r = field ? client_call(client, channel, bus_take_member(field).text, &reply, problems,
				    NULL)
		      : refuse_name(channel, "flags", problems);

	if (r == 0)
		r = check_reply(bus_read_value(reply, field, &value, problems), problems);
	*flags = (uint64_t)value.number;
	return r;
}

int client_read_memory(struct client *client, struct tally_channel encoder, uint32_t address,
		       uint16_t *words, size_t count, struct tally_problems *problems)
{
	CLEANUP(sd_bus_message_unref) sd_bus_message *reply = NULL;
	int r = client_call(client, encoder, "ReadMemory", &reply, problems, "uu", address,
			    (uint32_t)count);

	return r < 0 ? r : check_reply(bus_read_words(reply, words, count), problems);
}
