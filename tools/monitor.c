// SPDX-License-Identifier: MIT
/* The command monitor: prints Event signals as they come. */
#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "daemon/requests.h"
#include "tools/tallyctl.h"

struct monitor {
	struct client *client;
	unsigned long long printed;
	enum status status;
};

static void print_event(const struct client *client, const char *serial,
			const struct bus_event *event)
{
	char channel[TALLY_TEXT_SIZE];
	json_object *object;

	tally_channel_format(event->channel, channel);
	if (!client->json) {
		printf("%s %s %s position=%" PRId64 " card-time=%" PRIu64 " timestamp=%" PRId64
		       " sequence=%" PRIu64 " count=%" PRIu64 "\n",
		       serial, channel, event->name, event->position, event->card_time,
		       event->timestamp, event->sequence, event->count);
		return;
	}
	object = must(json_object_new_object());
	json_object_object_add(object, "serial", json_object_new_string(serial));
	json_object_object_add(object, "channel", json_object_new_string(channel));
	json_object_object_add(object, "name", json_object_new_string(event->name));
	json_object_object_add(object, "position", json_object_new_int64(event->position));
	json_object_object_add(object, "card-time", json_object_new_uint64(event->card_time));
	json_object_object_add(object, "timestamp", json_object_new_int64(event->timestamp));
	json_object_object_add(object, "sequence", json_object_new_uint64(event->sequence));
	json_object_object_add(object, "count", json_object_new_uint64(event->count));
	print_json(object);
}

static bool is_wanted(const struct client *client, struct bus_name serial)
{
	return !client->wanted_serial || strcmp(serial.text, client->serial.text) == 0;
}

static int on_event(sd_bus_message *message, void *userdata, UNUSED sd_bus_error *error)
{
	struct monitor *monitor = userdata;
	struct bus_name serial;
	struct bus_event event;
	int r;

	/* The bus vouches only for a broadcast's sender. */
	if (sd_bus_message_get_destination(message) ||
	    !bus_parse_path(sd_bus_message_get_path(message), &serial, &event.channel) ||
	    !is_wanted(monitor->client, serial))
		return 0;
	r = sd_bus_message_read(message, BUS_EVENT_SIGNATURE, &event.name, &event.card_time,
				&event.position, &event.timestamp, &event.sequence, &event.count);
	if (r < 0) {
		monitor->status = fail_bus(monitor->client, r, NULL);
		return 0;
	}
	print_event(monitor->client, serial.text, &event);
	monitor->printed++;
	return 0;
}

static int on_removal(sd_bus_message *message, void *userdata, UNUSED sd_bus_error *error)
{
	struct monitor *monitor = userdata;
	struct bus_name serial;

	if (bus_tells_of_lost_card(message, &serial) && is_wanted(monitor->client, serial))
		monitor->status = fail(monitor->client, STATUS_UNAVAILABLE, "the card %s is gone",
				       serial.text);
	return 0;
}

/* Events go unheard while there is no daemon, and that must not pass in silence. */
static int on_new_owner(sd_bus_message *message, void *userdata, UNUSED sd_bus_error *error)
{
	struct monitor *monitor = userdata;

	if (bus_tells_of_lost_daemon(message))
		monitor->status = fail(monitor->client, STATUS_UNAVAILABLE, "tallyd has stopped");
	return 0;
}

static enum status subscribe(struct monitor *monitor)
{
	struct client *client = monitor->client;
	CLEANUP(json_object_put) json_object *serials = NULL;
	int r = sd_bus_add_match(client->bus, NULL, BUS_OWNER_MATCH, on_new_owner, monitor);

	if (r >= 0)
		r = sd_bus_match_signal(client->bus, NULL, BUS_NAME, NULL, NULL, "Event", on_event,
					monitor);
	if (r >= 0)
		r = sd_bus_match_signal(client->bus, NULL, BUS_NAME, BUS_ROOT, NULL,
					"InterfacesRemoved", on_removal, monitor);
	if (r < 0)
		return fail_bus(client, r, NULL);
	/* Either fails if the daemon is not there. */
	return client->wanted_serial ? remote_choose_card(client)
				     : remote_serials(client, &serials);
}

enum status command_monitor(struct client *client, UNUSED char **arguments)
{
	struct monitor monitor = { .client = client };
	enum status status = remote_connect(client);

	if (!status)
		status = subscribe(&monitor);
	if (status)
		return status;
	fputs("Listening for events.\n", stderr);
	while (!monitor.status && (!client->event_limit || monitor.printed < client->event_limit)) {
		int r = sd_bus_process(client->bus, NULL);

		/* main() reports an output that has failed. */
		if (fflush(stdout) != 0)
			break;
		if (r == 0)
			r = sd_bus_wait(client->bus, UINT64_MAX);
		if (r < 0 && r != -EINTR)
			return fail_bus(client, r, NULL);
	}
	return monitor.status;
}
