// SPDX-License-Identifier: MIT
/* Keeps a copy of the driver's settings, and tells clients which of them changed. */
#include <errno.h>
#include <string.h>
#include <sys/epoll.h>

#include "daemon/tallyd.h"

static bool has_changed(const struct object *object, const struct tally_field *field,
			const struct tally_set *before)
{
	struct tally_value then = { 0 };
	struct tally_value now = { 0 };

	tally_set_get(before, object->channel, field, &then);
	tally_set_get(object->card->settings, object->channel, field, &now);
	return !same_value(then, now);
}

int settings_announce(const struct object *object, const struct tally_set *before)
{
	const struct tally_schema *schema = object->channel.schema;
	CLEANUP(free) struct bus_name *names = NULL;
	CLEANUP(free) char **list = NULL;
	size_t changed = 0;
	size_t fields = 0;

	while (tally_schema_field_at(schema, fields))
		fields++;
	names = calloc(fields + 1, sizeof(*names));
	list = calloc(fields + 1, sizeof(*list));
	if (!names || !list)
		return -ENOMEM;
	for (size_t i = 0; i < fields; i++) {
		const struct tally_field *field = tally_schema_field_at(schema, i);

		if (has_changed(object, field, before)) {
			names[i] = bus_member(field);
			list[changed++] = names[i].text;
		}
	}
	/* An empty list sends nothing. */
	return sd_bus_emit_properties_changed_strv(object->card->daemon->bus, object->path.text,
						   bus_interface(schema).text, list);
}

/* Deferred, since a change may come to light inside a getter, which a signal calls again. */
static int on_announce(UNUSED sd_event_source *source, void *userdata)
{
	struct card *card = userdata;
	CLEANUP(tally_set_free) struct tally_set *before = TAKE(card->announced);

	for (size_t i = 0; before && i < card->object_count; i++) {
		int r = settings_announce(&card->objects[i], before);

		if (r < 0)
			log_line(SD_WARNING, "Cannot announce changes of %s: %s",
				 card->objects[i].path.text, strerror(-r));
	}
	if (before)
		steps_announce(card, before);
	return 0;
}

int settings_refresh(struct card *card, struct tally_problems *problems)
{
	struct tally_set *settings;
	uint32_t generation;
	int r = tally_card_read_generation(card->device, &generation, problems);

	if (r < 0 || (card->settings && generation == card->generation))
		return r;
	r = tally_card_dump(card->device, &settings, problems);
	if (r < 0)
		return r;

	if (card->announced)
		tally_set_free(card->settings);
	else
		card->announced = card->settings;
	card->settings = settings;
	card->generation = generation;
	r = feeder_follow_settings(card);
	return r < 0 ? r : sd_event_source_set_enabled(card->announcer, SD_EVENT_ONESHOT);
}

void settings_catch_up(struct card *card)
{
	CLEANUP(tally_problems_free) struct tally_problems *problems = tally_problems_new();
	int r = settings_refresh(card, problems);

	if (r < 0)
		log_problems(SD_WARNING, tally_card_serial(card->device), r, problems);
}

int settings_apply(struct card *card, const struct tally_set *set, unsigned int flags,
		   struct tally_problems *problems)
{
	int r = tally_card_apply(card->device, set, flags, problems);

	/* Also after a refusal: applying has used up any news of a change by someone else. */
	settings_catch_up(card);
	return r;
}

static int on_change(UNUSED sd_event_source *source, UNUSED int fd, UNUSED uint32_t revents,
		     void *userdata)
{
	struct card *card = userdata;

	/* The descriptor of a card that has gone stays ready. An error turns this source off. */
	if (!tally_card_is_present(card->device))
		return -ENODEV;
	settings_catch_up(card);
	return 0;
}

int settings_start(struct card *card, struct tally_problems *problems)
{
	int r = sd_event_add_defer(card->daemon->loop, &card->announcer, on_announce, card);

	/* Before the next request, so that each change gets its own signal. */
	if (r >= 0)
		r = sd_event_source_set_priority(card->announcer, SD_EVENT_PRIORITY_IMPORTANT);
	if (r >= 0)
		r = sd_event_add_io(card->daemon->loop, &card->changes_source,
				    tally_card_changes_fd(card->device), EPOLLPRI, on_change, card);
	/* Ahead of requests too, since the change may be a timeout that needs feeding. */
	if (r >= 0)
		r = sd_event_source_set_priority(card->changes_source,
						 SD_EVENT_PRIORITY_IMPORTANT + 1);
	return r < 0 ? r : settings_refresh(card, problems);
}

void settings_stop(struct card *card)
{
	sd_event_source_disable_unref(card->changes_source);
	sd_event_source_disable_unref(card->announcer);
	tally_set_free(card->announced);
	tally_set_free(card->settings);
}
