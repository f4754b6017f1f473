// SPDX-License-Identifier: MIT
#include "daemon/requests.h"

#include <errno.h>
#include <string.h>

#include "lib/text.h"

#define CHILD_NODE "<node name=\""

/* GetManagedObjects would read every register of every card, and fail if any card does. */
int bus_list_serials(sd_bus *bus, char ***serials, sd_bus_error *error)
{
	CLEANUP(sd_bus_message_unref) sd_bus_message *reply = NULL;
	CLEANUP(tally_serials_free) char **list = NULL;
	const char *xml;
	int count = 0;
	int r = sd_bus_call_method(bus, BUS_NAME, BUS_ROOT, "org.freedesktop.DBus.Introspectable",
				   "Introspect", error, &reply, NULL);

	if (r >= 0)
		r = sd_bus_message_read(reply, "s", &xml);
	if (r < 0)
		return r;
	list = calloc(strlen(xml) / strlen(CHILD_NODE) + 1, sizeof(*list));
	if (!list)
		return -ENOMEM;
	while ((xml = strstr(xml, CHILD_NODE))) {
		xml += strlen(CHILD_NODE);
		list[count] = strndup(xml, strcspn(xml, "\""));
		if (!list[count++])
			return -ENOMEM;
	}
	qsort(list, count, sizeof(*list), compare_strings);
	*serials = TAKE(list);
	return count;
}

/* In normal form, which is always text that D-Bus can carry. */
int bus_append_settings(sd_bus_message *call, const struct tally_set *set)
{
	int r = sd_bus_message_open_container(call, 'a', "{ss}");
	const struct tally_field *field;
	struct tally_channel channel;
	char name[TALLY_TEXT_SIZE];
	char text[TALLY_TEXT_SIZE];
	struct tally_value value;

	for (size_t i = 0; tally_set_channel_at(set, i, &channel); i++) {
		for (size_t j = 0; (field = tally_schema_field_at(channel.schema, j)); j++) {
			if (r < 0 || !tally_set_get(set, channel, field, &value))
				continue;
			text_append(tally_channel_format(channel, name), ".%s",
				    tally_field_name(field));
			r = sd_bus_message_append(call, "{ss}", name,
						  tally_field_format(field, value, text));
		}
	}
	return r < 0 ? r : sd_bus_message_close_container(call);
}

int bus_read_position(sd_bus_message *reply, struct tally_channel encoder,
		      struct tally_position *position)
{
	struct tally_value status = { 0 };
	int valid = false;
	int r = sd_bus_message_read(reply, "xb", &position->value, &valid);

	if (r >= 0)
		r = bus_read_value(reply, tally_schema_find_field(encoder.schema, "status"),
				   &status, NULL);
	position->valid = valid;
	position->status = status.number;
	return r;
}

int bus_read_words(sd_bus_message *reply, uint16_t *words, size_t count)
{
	const void *received;
	size_t size = 0;
	int r = sd_bus_message_read_array(reply, 'q', &received, &size);

	if (r < 0)
		return r;
	if (size != count * sizeof(*words))
		return -EBADMSG;
	for (size_t i = 0; i < count; i++)
		words[i] = ((const uint16_t *)received)[i];
	return 0;
}

sd_bus_message *bus_new_call(sd_bus *bus, const char *serial, struct tally_channel channel,
			     const char *method)
{
	sd_bus_message *call = NULL;

	sd_bus_message_new_method_call(bus, &call, BUS_NAME, bus_path(serial, channel).text,
				       bus_interface(channel.schema).text, method);
	return call;
}

int bus_get_property(sd_bus *bus, const char *serial, struct tally_channel channel,
		     const char *property, sd_bus_message **reply, sd_bus_error *error)
{
	int r = sd_bus_call_method(bus, BUS_NAME, bus_path(serial, channel).text,
				   "org.freedesktop.DBus.Properties", "Get", error, reply, "ss",
				   bus_interface(channel.schema).text, property);

	return r < 0 ? r : sd_bus_message_enter_container(*reply, 'v', NULL);
}

/* Anyone can address a signal to this program. The bus vouches only for a broadcast's sender. */
bool bus_tells_of_lost_card(sd_bus_message *signal, struct bus_name *serial)
{
	struct tally_channel channel;
	const char *path;

	/* Steps come and go too. */
	return !sd_bus_message_get_destination(signal) &&
	       sd_bus_message_read(signal, "o", &path) > 0 &&
	       bus_parse_path(path, serial, &channel) && same_channel(channel, whole_card());
}

bool bus_tells_of_lost_daemon(sd_bus_message *signal)
{
	const char *old_owner;

	return strcmp(sd_bus_message_get_sender(signal), "org.freedesktop.DBus") == 0 &&
	       sd_bus_message_read(signal, "ss", NULL, &old_owner) > 0 && *old_owner;
}
