// SPDX-License-Identifier: MIT
/* Requests to tallyd. */
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "daemon/requests.h"
#include "tools/tallyctl.h"

enum status remote_connect(struct client *client)
{
	int r = client->bus ? 0 : sd_bus_open_system(&client->bus);

	if (r < 0)
		return fail(client, STATUS_UNAVAILABLE, "cannot connect to the system bus: %s",
			    strerror(-r));
	return STATUS_OK;
}

enum status remote_serials(struct client *client, json_object **serials)
{
	CLEANUP(sd_bus_error_free) sd_bus_error error = SD_BUS_ERROR_NULL;
	CLEANUP(tally_serials_free) char **list = NULL;
	enum status status = remote_connect(client);
	int count;

	if (status)
		return status;
	count = bus_list_serials(client->bus, &list, &error);
	if (count < 0)
		return fail_bus(client, count, &error);

	*serials = must(json_object_new_array());
	for (int i = 0; i < count; i++)
		json_object_array_add(*serials, must(json_object_new_string(list[i])));
	return STATUS_OK;
}

enum status remote_choose_card(struct client *client)
{
	CLEANUP(json_object_put) json_object *serials = NULL;
	enum status status = remote_serials(client, &serials);
	size_t matches = 0;

	if (status)
		return status;
	for (size_t i = 0; i < json_object_array_length(serials); i++) {
		const char *serial = json_object_get_string(json_object_array_get_idx(serials, i));

		if (client->wanted_serial && strcasecmp(serial, client->wanted_serial) != 0)
			continue;
		snprintf(client->serial.text, sizeof(client->serial.text), "%s", serial);
		matches++;
	}
	if (matches > 1)
		return fail(
			client, STATUS_USAGE,
			"there are %zu cards: choose one from \"tallyctl list\" with --card SERIAL",
			matches);
	if (matches == 0 && client->wanted_serial)
		return fail(client, STATUS_UNAVAILABLE,
			    "no card has the serial \"%s\": see \"tallyctl list\"",
			    client->wanted_serial);
	if (matches == 0)
		return fail(
			client, STATUS_UNAVAILABLE,
			"tallyd has no card: see \"journalctl -u tallyd\", and whether the driver tally is loaded");
	return STATUS_OK;
}

static bool card_is_gone(struct client *client)
{
	CLEANUP(sd_bus_error_free) sd_bus_error error = SD_BUS_ERROR_NULL;
	CLEANUP(sd_bus_message_unref) sd_bus_message *reply = NULL;

	bus_get_property(client->bus, client->serial.text, whole_card(), "Channels", &reply,
			 &error);
	return sd_bus_error_has_name(&error, SD_BUS_ERROR_UNKNOWN_OBJECT);
}

static enum status fail_request(struct client *client, struct tally_channel channel, int r,
				const sd_bus_error *error)
{
	char name[TALLY_TEXT_SIZE];

	if (!sd_bus_error_has_name(error, SD_BUS_ERROR_UNKNOWN_OBJECT))
		return fail_bus(client, r, error);
	if (same_channel(channel, whole_card()) || card_is_gone(client))
		return fail(client, STATUS_UNAVAILABLE, "the card %s is gone", client->serial.text);
	return fail(client, STATUS_REFUSED, "%s: the card has no such channel",
		    tally_channel_format(channel, name));
}

static enum status get_property(struct client *client, struct tally_channel channel,
				const char *property, sd_bus_message **reply)
{
	CLEANUP(sd_bus_error_free) sd_bus_error error = SD_BUS_ERROR_NULL;
	int r = bus_get_property(client->bus, client->serial.text, channel, property, reply,
				 &error);

	return r < 0 ? fail_request(client, channel, r, &error) : STATUS_OK;
}

enum status remote_identity(struct client *client, const char *property, json_object **value)
{
	CLEANUP(sd_bus_message_unref) sd_bus_message *reply = NULL;
	enum status status = get_property(client, whole_card(), property, &reply);
	const char *text;
	int r;

	if (status)
		return status;
	if (sd_bus_message_read(reply, "s", &text) > 0) {
		*value = must(json_object_new_string(text));
		return STATUS_OK;
	}
	*value = must(json_object_new_array());
	r = sd_bus_message_enter_container(reply, 'a', "s");
	while (r >= 0 && (r = sd_bus_message_read(reply, "s", &text)) > 0)
		json_object_array_add(*value, must(json_object_new_string(text)));
	return r < 0 ? fail_bus(client, r, NULL) : STATUS_OK;
}

enum status remote_get(struct client *client, struct tally_channel channel,
		       const struct tally_field *field, struct tally_value *value)
{
	CLEANUP(sd_bus_message_unref) sd_bus_message *reply = NULL;
	enum status status = get_property(client, channel, bus_member(field).text, &reply);
	int r = status ? 0 : bus_read_value(reply, field, value, NULL);

	return r < 0 ? fail_bus(client, r, NULL) : status;
}

sd_bus_message *remote_new_call(struct client *client, struct tally_channel channel,
				const char *method)
{
	return bus_new_call(client->bus, client->serial.text, channel, method);
}

enum status remote_call(struct client *client, sd_bus_message *call, int built,
			sd_bus_message **reply)
{
	CLEANUP(sd_bus_error_free) sd_bus_error error = SD_BUS_ERROR_NULL;
	struct tally_channel channel = whole_card();
	struct bus_name serial;
	int r;

	if (!call || built < 0)
		return fail_bus(client, call ? built : -ENOTCONN, NULL);
	r = sd_bus_call(client->bus, call, 0, &error, reply);
	if (r >= 0)
		return STATUS_OK;
	bus_parse_path(sd_bus_message_get_path(call), &serial, &channel);
	return fail_request(client, channel, r, &error);
}

enum status remote_dump(struct client *client, struct tally_set **set)
{
	CLEANUP(tally_problems_free) struct tally_problems *problems = must(tally_problems_new());
	CLEANUP(sd_bus_message_unref)
	sd_bus_message *call = remote_new_call(client, whole_card(), "Dump");
	CLEANUP(sd_bus_message_unref) sd_bus_message *reply = NULL;
	enum status status = remote_call(client, call, 0, &reply);
	const char *text;
	int r;

	if (status)
		return status;
	r = sd_bus_message_read(reply, "s", &text);
	if (r < 0)
		return fail_bus(client, r, NULL);
	r = tally_set_parse(text, set, problems);
	return r < 0 ? fail_problems(client, r, problems) : STATUS_OK;
}
