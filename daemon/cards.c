// SPDX-License-Identifier: MIT
/* Keeps the objects on the bus in step with the cards that the driver has. */
#include <errno.h>
#include <string.h>

#include "daemon/tallyd.h"

static void card_free(struct card *card)
{
	claims_stop(card);
	feeder_stop(card);
	events_stop(card);
	settings_stop(card);
	steps_free(card);
	for (size_t i = 0; i < card->object_count; i++)
		sd_bus_slot_unref(card->objects[i].slot);
	free(card->objects);
	tally_card_close(card->device);
	free(card);
}

DEFINE_CLEANUP(struct card *, card_free)

static int export_objects(struct card *card)
{
	struct tally_channel channel;
	size_t count = 1;
	int r = 0;

	while (tally_card_channel_at(card->device, count, &channel))
		count++;
	card->objects = calloc(count, sizeof(*card->objects));
	if (!card->objects)
		return -ENOMEM;
	while (r >= 0 && tally_card_channel_at(card->device, card->object_count, &channel)) {
		struct object *object = &card->objects[card->object_count++];

		object->card = card;
		object->channel = channel;
		object->path = bus_path(tally_card_serial(card->device), channel);
		r = sd_bus_add_object_vtable(card->daemon->bus, &object->slot, object->path.text,
					     bus_interface(channel.schema).text,
					     interfaces_vtable(card->daemon, channel.schema),
					     object);
	}
	return r < 0 ? r : steps_export(card);
}

static void tell_clients(const struct card *card, int (*emit)(sd_bus *bus, const char *path))
{
	for (size_t i = 0; i < card->object_count; i++) {
		int r = emit(card->daemon->bus, card->objects[i].path.text);

		if (r < 0)
			log_line(SD_WARNING, "Cannot announce %s: %s", card->objects[i].path.text,
				 strerror(-r));
	}
	steps_tell_clients(card, emit);
}

static int add_card(struct daemon *daemon, const char *serial, struct tally_problems *problems)
{
	CLEANUP(card_free) struct card *card = calloc(1, sizeof(*card));
	int r;

	if (!card)
		return -ENOMEM;
	card->daemon = daemon;
	r = tally_card_open(serial, &card->device, problems);
	if (r >= 0)
		r = events_start(card, problems);
	if (r >= 0)
		r = feeder_start(card);
	if (r >= 0)
		r = settings_start(card, problems);
	if (r >= 0)
		r = export_objects(card);
	if (r >= 0)
		r = claims_recover(card, problems);
	if (r < 0)
		return r;

	log_line(SD_INFO, "Card %s is at %s", serial, tally_card_syspath(card->device));
	startup_run(card);
	tell_clients(card, sd_bus_emit_object_added);
	card->next = daemon->cards;
	daemon->cards = TAKE(card);
	return 0;
}

static void remove_first(struct card **link)
{
	struct card *card = *link;

	*link = card->next;
	card_free(card);
}

struct card *cards_find(const struct daemon *daemon, const char *serial)
{
	for (struct card *card = daemon->cards; card; card = card->next)
		if (strcmp(tally_card_serial(card->device), serial) == 0)
			return card;
	return NULL;
}

static void remove_absent(struct daemon *daemon)
{
	for (struct card **link = &daemon->cards; *link;) {
		struct card *card = *link;

		if (tally_card_is_present(card->device)) {
			link = &card->next;
			continue;
		}
		throttle_flush(&card->throttle, 0);
		tell_clients(card, sd_bus_emit_object_removed);
		log_line(SD_NOTICE, "Card %s is gone", tally_card_serial(card->device));
		remove_first(link);
	}
}

/* A card that udev has not opened to us yet fails here, and udev's event brings another try. */
void cards_rescan(struct daemon *daemon)
{
	CLEANUP(tally_serials_free) char **serials = NULL;
	int count;

	remove_absent(daemon);
	count = tally_card_list_serials(&serials);
	if (count < 0)
		log_line(SD_ERR, "Cannot look for cards: %s", strerror(-count));
	for (int i = 0; i < count; i++) {
		CLEANUP(tally_problems_free) struct tally_problems *problems = tally_problems_new();
		int r = cards_find(daemon, serials[i]) ? 0 : add_card(daemon, serials[i], problems);

		if (r < 0)
			log_problems(SD_WARNING, serials[i], r, problems);
	}
}

void cards_remove_all(struct daemon *daemon)
{
	while (daemon->cards)
		remove_first(&daemon->cards);
}
