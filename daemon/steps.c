// SPDX-License-Identifier: MIT
/* The objects of a sequencer's steps. Each answers at its path, but only those in use are listed.
 */
#include <errno.h>
#include <string.h>

#include "daemon/tallyd.h"
#include "lib/steps.h"

struct move {
	struct move *next;
	sd_bus_slot *finder;
	sd_bus_slot *lister;
	struct object steps[TALLY_MOVE_STEPS];
};

static int find_step(UNUSED sd_bus *bus, const char *path, UNUSED const char *interface,
		     void *userdata, void **found, UNUSED sd_bus_error *error)
{
	struct move *move = userdata;

	for (size_t i = 0; i < TALLY_MOVE_STEPS; i++) {
		if (strcmp(path, move->steps[i].path.text) == 0) {
			*found = &move->steps[i];
			return 1;
		}
	}
	return 0;
}

static bool is_listed(const struct object *step)
{
	return step_is_in_use(step->card->settings, step->channel);
}

static int list_steps(UNUSED sd_bus *bus, UNUSED const char *prefix, void *userdata, char ***nodes,
		      UNUSED sd_bus_error *error)
{
	CLEANUP(strings_free) char **paths = calloc(TALLY_MOVE_STEPS + 1, sizeof(*paths));
	const struct move *move = userdata;
	size_t count = 0;

	if (!paths)
		return -ENOMEM;
	for (size_t i = 0; i < TALLY_MOVE_STEPS; i++) {
		if (!is_listed(&move->steps[i]))
			continue;
		paths[count] = strdup(move->steps[i].path.text);
		if (!paths[count++])
			return -ENOMEM;
	}
	*nodes = TAKE(paths);
	return 0;
}

static int export_move(struct card *card, struct tally_channel motion, unsigned int number)
{
	const struct tally_schema *schema = step_of(motion, number, 0).schema;
	struct move *move = calloc(1, sizeof(*move));
	sd_bus *bus = card->daemon->bus;
	struct bus_name folder;
	int r;

	if (!move)
		return -ENOMEM;
	move->next = card->moves;
	card->moves = move;
	for (unsigned int i = 0; i < TALLY_MOVE_STEPS; i++) {
		struct object *step = &move->steps[i];

		step->card = card;
		step->channel = step_of(motion, number, i);
		step->path = bus_path(tally_card_serial(card->device), step->channel);
	}
	folder = move->steps[0].path;
	*strrchr(folder.text, '/') = '\0';
	r = sd_bus_add_fallback_vtable(bus, &move->finder, folder.text, bus_interface(schema).text,
				       interfaces_vtable(card->daemon, schema), find_step, move);
	return r < 0 ? r
		     : sd_bus_add_node_enumerator(bus, &move->lister, folder.text, list_steps,
						  move);
}

int steps_export(struct card *card)
{
	int r = 0;

	for (size_t i = 0; i < card->object_count; i++) {
		struct tally_channel channel = card->objects[i].channel;

		for (unsigned int move = 0; r >= 0 && is_motion(channel) && move < TALLY_MOVES;
		     move++)
			r = export_move(card, channel, move);
	}
	return r;
}

void steps_free(struct card *card)
{
	while (card->moves) {
		struct move *move = card->moves;

		card->moves = move->next;
		sd_bus_slot_unref(move->finder);
		sd_bus_slot_unref(move->lister);
		free(move);
	}
}

static void note_failure(const struct object *step, int r)
{
	if (r < 0)
		log_line(SD_WARNING, "Cannot announce %s: %s", step->path.text, strerror(-r));
}

void steps_tell_clients(const struct card *card, int (*emit)(sd_bus *bus, const char *path))
{
	for (const struct move *move = card->moves; move; move = move->next)
		for (const struct object *step = move->steps; step < move->steps + TALLY_MOVE_STEPS;
		     step++)
			if (is_listed(step))
				note_failure(step, emit(card->daemon->bus, step->path.text));
}

static int announce_step(const struct object *step, const struct tally_set *before)
{
	sd_bus *bus = step->card->daemon->bus;
	bool was_listed = step_is_in_use(before, step->channel);

	if (!is_listed(step))
		return was_listed ? sd_bus_emit_object_removed(bus, step->path.text) : 0;
	return was_listed ? settings_announce(step, before)
			  : sd_bus_emit_object_added(bus, step->path.text);
}

void steps_announce(const struct card *card, const struct tally_set *before)
{
	for (const struct move *move = card->moves; move; move = move->next)
		for (size_t i = 0; i < TALLY_MOVE_STEPS; i++)
			note_failure(&move->steps[i], announce_step(&move->steps[i], before));
}
