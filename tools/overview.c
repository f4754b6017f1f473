// SPDX-License-Identifier: MIT
/* The commands list and status. */
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "lib/steps.h"
#include "tools/tallyctl.h"

static const char *text_at(json_object *object, const char *key)
{
	return json_object_get_string(json_object_object_get(object, key));
}

static enum status identify(struct client *client, json_object *card)
{
	static const char *const keys[][2] = { { "serial", "Serial" },
					       { "version", "Version" },
					       { "sysfs-path", "SysfsPath" },
					       { "ptp-device", "PtpDevice" } };
	enum status status = STATUS_OK;

	for (size_t i = 0; i < ARRAY_SIZE(keys) && !status; i++) {
		json_object *value = NULL;

		status = remote_identity(client, keys[i][1], &value);
		json_object_object_add(card, keys[i][0], value);
	}
	if (!status && !client->json)
		printf("%s  version %s  %s%s%s\n", text_at(card, "serial"),
		       text_at(card, "version"), text_at(card, "sysfs-path"),
		       *text_at(card, "ptp-device") ? "  " : "", text_at(card, "ptp-device"));
	return status;
}

#define LINE_WIDTH 100
#define INDENT "  %-9s"

/* The text about one channel, which stays out altogether if it has nothing to say. */
struct row {
	const char *heading;
	int column;
};

static void end_line(struct row *row)
{
	if (row->column)
		putchar('\n');
	row->column = 0;
}

static void print_item(struct row *row, const struct tally_field *field, struct tally_value value)
{
	const char *name = tally_field_name(field);
	char text[TALLY_TEXT_SIZE];

	tally_field_format(field, value, text);
	if (row->column + strlen(" =") + strlen(name) + strlen(text) > LINE_WIDTH)
		end_line(row);
	if (!row->column)
		row->column = printf(INDENT, row->heading);
	row->heading = "";
	row->column += printf(" %s=%s", name, text);
}

/* Read one by one, these could show a held position as valid. */
static bool take_from_position(const struct tally_position *position,
			       const struct tally_field *field, struct tally_value *value)
{
	const char *name = tally_field_name(field);

	if (strcmp(name, "position") == 0)
		value->number = position->value;
	else if (strcmp(name, "valid") == 0)
		value->number = position->valid;
	else if (strcmp(name, "status") == 0)
		value->number = position->status;
	else
		return false;
	return true;
}

static enum status show_readings(struct client *client, struct tally_channel channel,
				 struct row *row, json_object *values)
{
	bool is_encoder = bus_is_encoder(channel.schema);
	struct tally_position position = { 0 };
	enum status status = is_encoder ? remote_position(client, channel, &position) : STATUS_OK;
	const struct tally_field *field;

	for (size_t i = 0; !status && (field = tally_schema_field_at(channel.schema, i)); i++) {
		struct tally_value value = { 0 };

		if (tally_field_role(field) != TALLY_ROLE_READING)
			continue;
		if (!is_encoder || !take_from_position(&position, field, &value))
			status = remote_get(client, channel, field, &value);
		if (status)
			return status;
		json_object_object_add(values, tally_field_name(field),
				       value_to_json(field, value));
		/* The first reading, unless it is a level, and its health show even at 0. */
		if (!client->json &&
		    ((*row->heading && tally_field_type(field) != TALLY_TYPE_BOOLEAN) ||
		     strcmp(tally_field_name(field), "valid") == 0 ||
		     !same_value(value, tally_field_default(field))))
			print_item(row, field, value);
	}
	return status;
}

/* As text, only what differs from a channel at rest: its readings, and below them its settings. */
static enum status show_channel(struct client *client, const char *name,
				const struct tally_set *settings, json_object *channels)
{
	struct row row = { .heading = name };
	const struct tally_field *field;
	struct tally_channel channel;
	struct tally_value value;
	json_object *values;
	enum status status;

	/* A newer daemon may have kinds of channel that this program lacks. */
	if (tally_channel_parse(name, &channel, NULL) < 0)
		return STATUS_OK;
	values = must(json_object_new_object());
	json_object_object_add(channels, name, values);
	status = show_readings(client, channel, &row, values);
	end_line(&row);
	for (size_t i = 0; !status && (field = tally_schema_field_at(channel.schema, i)); i++) {
		if (!tally_set_get(settings, channel, field, &value))
			continue;
		json_object_object_add(values, tally_field_name(field),
				       value_to_json(field, value));
		if (!client->json && !same_value(value, tally_field_default(field)))
			print_item(&row, field, value);
	}
	end_line(&row);
	return status;
}

/* The card does not list them among its channels. */
static enum status show_steps(struct client *client, const struct tally_set *settings,
			      json_object *channels)
{
	enum status status = STATUS_OK;
	struct tally_channel channel;
	char name[TALLY_TEXT_SIZE];

	for (size_t i = 0; !status && tally_set_channel_at(settings, i, &channel); i++)
		if (is_step(channel) && step_is_in_use(settings, channel))
			status = show_channel(client, tally_channel_format(channel, name), settings,
					      channels);
	return status;
}

static enum status show_card(struct client *client, json_object *card)
{
	CLEANUP(json_object_put) json_object *channels = must(json_object_new_object());
	CLEANUP(json_object_put) json_object *names = NULL;
	CLEANUP(tally_set_free) struct tally_set *settings = NULL;
	enum status status = identify(client, card);

	if (!status)
		status = remote_dump(client, &settings);
	if (!status)
		status = remote_identity(client, "Channels", &names);
	if (!status)
		status = show_channel(client, tally_schema_name(whole_card().schema), settings,
				      channels);
	for (size_t i = 0; !status && i < json_object_array_length(names); i++)
		status = show_channel(client,
				      json_object_get_string(json_object_array_get_idx(names, i)),
				      settings, channels);
	if (!status)
		status = show_steps(client, settings, channels);
	json_object_object_add(card, "channels", TAKE(channels));
	return status;
}

static enum status for_each_card(struct client *client,
				 enum status (*show)(struct client *client, json_object *card))
{
	CLEANUP(json_object_put) json_object *cards = must(json_object_new_array());
	CLEANUP(json_object_put) json_object *serials = NULL;
	enum status status = remote_serials(client, &serials);

	for (size_t i = 0; !status && i < json_object_array_length(serials); i++) {
		const char *serial = json_object_get_string(json_object_array_get_idx(serials, i));
		json_object *card;

		if (client->wanted_serial && strcasecmp(serial, client->wanted_serial) != 0)
			continue;
		card = must(json_object_new_object());
		json_object_array_add(cards, card);
		snprintf(client->serial.text, sizeof(client->serial.text), "%s", serial);
		status = show(client, card);
	}
	/* An empty list is an answer. For anything else, this says why there is no card. */
	if (!status && json_object_array_length(cards) == 0 &&
	    (client->wanted_serial || show != identify))
		status = remote_choose_card(client);
	if (!status && client->json)
		print_json(TAKE(cards));
	return status;
}

enum status command_list(struct client *client, UNUSED char **arguments)
{
	return for_each_card(client, identify);
}

enum status command_status(struct client *client, UNUSED char **arguments)
{
	return for_each_card(client, show_card);
}
