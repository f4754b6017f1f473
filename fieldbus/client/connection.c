// SPDX-License-Identifier: MIT
/* Finds the card, and follows its signals. */
#include "fieldbus/client/connection.h"

#include <errno.h>
#include <stdio.h>
#include <strings.h>

#include "daemon/requests.h"
#include "lib/problems.h"

static const struct {
	const char *name;
	int number;
} refusals[] = {
	{ BUS_ERROR_INVALID, EINVAL },	  { BUS_ERROR_BUSY, EBUSY },
	{ BUS_ERROR_CLAIMED, EBUSY },	  { BUS_ERROR_WRONG_MODE, ENOTSUP },
	{ BUS_ERROR_SAFE_STATE, EPERM },  { BUS_ERROR_UNACKNOWLEDGED, EPERM },
	{ BUS_ERROR_NO_STEPS, ENOENT },	  { BUS_ERROR_NO_SUCH_SET, ENOENT },
	{ BUS_ERROR_NOT_READY, ENODATA }, { BUS_ERROR_DENIED, EACCES },
};

int client_refusal(int r, const sd_bus_error *error, struct tally_problems *problems)
{
	CLEANUP(free) char *lines = NULL;

	if (!error || !error->message)
		return REFUSE(NOWHERE(problems), r, "cannot talk to tallyd: %s", strerror(-r));
	if (sd_bus_error_has_names(error, SD_BUS_ERROR_SERVICE_UNKNOWN,
				   SD_BUS_ERROR_NAME_HAS_NO_OWNER))
		return REFUSE(NOWHERE(problems), -ENOTCONN, "tallyd is not running");

	lines = strdup(error->message);
	for (char *rest = lines; rest;)
		problem_add(NOWHERE(problems), "%s", strsep(&rest, "\n"));
	if (sd_bus_error_has_name(error, SD_BUS_ERROR_UNKNOWN_OBJECT))
		return -ENXIO;
	for (size_t i = 0; i < ARRAY_SIZE(refusals); i++)
		if (sd_bus_error_has_name(error, refusals[i].name))
			return -refusals[i].number;
	return -EIO;
}

static int choose_card(struct client *client, const char *wanted, struct tally_problems *problems)
{
	CLEANUP(sd_bus_error_free) sd_bus_error error = SD_BUS_ERROR_NULL;
	CLEANUP(tally_serials_free) char **serials = NULL;
	int count = bus_list_serials(client->bus, &serials, &error);

	if (count < 0)
		return client_refusal(count, &error, problems);
	if (!wanted && count > 1)
		return REFUSE(NOWHERE(problems), -ENOTUNIQ,
			      "there are %d cards: choose one by its serial", count);
	for (int i = 0; i < count; i++) {
		if (wanted && strcasecmp(serials[i], wanted) != 0)
			continue;
		snprintf(client->serial.text, sizeof(client->serial.text), "%s", serials[i]);
		return 0;
	}
	if (wanted)
		return REFUSE(NOWHERE(problems), -ENODEV, "no card has the serial \"%s\"", wanted);
	return REFUSE(NOWHERE(problems), -ENODEV, "tallyd has no card");
}

int client_open(sd_bus *bus, const char *serial, struct client **client,
		struct tally_problems *problems)
{
	CLEANUP(client_close) struct client *opened = calloc(1, sizeof(*opened));
	int r;

	if (!opened)
		return -ENOMEM;
	opened->bus = sd_bus_ref(bus);
	opened->owns_bus = !bus;
	r = bus ? 0 : sd_bus_open_system(&opened->bus);
	if (r < 0)
		return REFUSE(NOWHERE(problems), r, "cannot connect to the system bus: %s",
			      strerror(-r));
	r = choose_card(opened, serial, problems);
	if (r == 0)
		*client = TAKE(opened);
	return r;
}

static void unwatch(struct client *client)
{
	for (size_t i = 0; i < ARRAY_SIZE(client->matches); i++)
		client->matches[i] = sd_bus_slot_unref(client->matches[i]);
}

void client_close(struct client *client)
{
	if (!client)
		return;
	unwatch(client);
	if (client->owns_bus)
		sd_bus_flush_close_unref(client->bus);
	else
		sd_bus_unref(client->bus);
	free(client);
}

sd_bus *client_bus(const struct client *client)
{
	return client->bus;
}

const char *client_serial(const struct client *client)
{
	return client->serial.text;
}

static int on_removal(sd_bus_message *message, void *userdata, UNUSED sd_bus_error *error)
{
	const struct client *client = userdata;
	struct bus_name serial;

	if (bus_tells_of_lost_card(message, &serial) &&
	    strcmp(serial.text, client->serial.text) == 0)
		client->on_loss(client->context);
	return 0;
}

static int on_new_owner(sd_bus_message *message, void *userdata, UNUSED sd_bus_error *error)
{
	const struct client *client = userdata;

	if (bus_tells_of_lost_daemon(message))
		client->on_loss(client->context);
	return 0;
}

int client_watch(struct client *client, void (*on_loss)(void *context), void *context,
		 struct tally_problems *problems)
{
	int r;

	unwatch(client);
	client->on_loss = on_loss;
	client->context = context;
	r = sd_bus_match_signal(client->bus, &client->matches[0], BUS_NAME, BUS_ROOT, NULL,
				"InterfacesRemoved", on_removal, client);
	if (r >= 0)
		r = sd_bus_add_match(client->bus, &client->matches[1], BUS_OWNER_MATCH,
				     on_new_owner, client);
	return r < 0 ? client_refusal(r, NULL, problems) : 0;
}

int client_dispatch(struct client *client)
{
	int r;

	do
		r = sd_bus_process(client->bus, NULL);
	while (r > 0);
	return r;
}
