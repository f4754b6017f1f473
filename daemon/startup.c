// SPDX-License-Identifier: MIT
/*
 * Applies a card's start-up set once each time that the driver takes the card. A record that
 * lasts until shutdown tells a restarted daemon that this has been done, and how it went.
 */
#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "daemon/folder.h"
#include "daemon/store.h"
#include "daemon/tallyd.h"
#include "lib/text.h"

#define CAUSE_LENGTH_MAX (TALLY_TEXT_SIZE - 2 * STORE_NAME_MAX)

static struct bus_name record_name(const struct card *card)
{
	struct bus_name name;

	snprintf(name.text, sizeof(name.text), "started-%s", tally_card_serial(card->device));
	return name;
}

/* Each probe makes new attributes, and sysfs numbers its inodes in a cycle of 2^31. */
static uintmax_t probe_number(const struct card *card)
{
	struct stat status = { 0 };

	fstat(tally_card_changes_fd(card->device), &status);
	return status.st_ino;
}

static void write_record(const struct card *card)
{
	CLEANUP(tally_problems_free) struct tally_problems *problems = tally_problems_new();
	char text[2 * TALLY_TEXT_SIZE];
	int r;

	snprintf(text, sizeof(text), "%ju\n%s", probe_number(card), card->startup_problem);
	r = folder_write(RUNTIME_FOLDER, record_name(card).text, text, problems);
	if (r < 0)
		log_problems(SD_ERR, tally_card_serial(card->device), r, problems);
}

/* False if there is none for this probe. */
static bool read_record(struct card *card)
{
	CLEANUP(free) char *text = NULL;
	char *rest;

	if (folder_read(RUNTIME_FOLDER, record_name(card).text, &text, NULL) < 0 ||
	    strtoumax(text, &rest, 10) != probe_number(card))
		return false;
	text_append(card->startup_problem, "%s", rest + strspn(rest, "\n"));
	return true;
}

static void note_failure(struct card *card, const char *name, int r,
			 const struct tally_problems *problems)
{
	CLEANUP(free) char *causes = problems_text(r, problems);
	const char *serial = tally_card_serial(card->device);
	char *summary = card->startup_problem;

	text_append(summary, "the start-up set ");
	if (name && store_check_name(name, NULL) == 0)
		text_append(summary, "\"%s\" ", name);
	text_append(summary, "was not applied");
	log_line(SD_ERR, "Card %s: %s", serial, summary);
	log_problems(SD_ERR, serial, r, problems);
	/* Only the first, and only whole: a cut could split a character, which D-Bus refuses. */
	if (causes && strcspn(causes, "\n") < CAUSE_LENGTH_MAX)
		text_append(summary, ": %.*s", (int)strcspn(causes, "\n"), causes);
}

void startup_run(struct card *card)
{
	CLEANUP(tally_problems_free) struct tally_problems *problems = tally_problems_new();
	CLEANUP(tally_set_free) struct tally_set *set = NULL;
	const char *serial = tally_card_serial(card->device);
	CLEANUP(free) char *name = NULL;
	int r;

	if (read_record(card))
		return;
	r = store_get_startup(STATE_FOLDER, serial, &name, problems);
	if (name)
		r = store_load(STATE_FOLDER, name, &set, problems);
	if (set)
		r = settings_apply(card, set, 0, problems);
	if (r < 0)
		note_failure(card, name, r, problems);
	else if (name)
		log_line(SD_INFO, "Card %s: applied the start-up set \"%s\"", serial, name);
	/* Last: after a crash, to apply the set again does less harm than to leave it out. */
	write_record(card);
}

void startup_forget_problem(struct card *card)
{
	if (!*card->startup_problem)
		return;
	*card->startup_problem = '\0';
	write_record(card);
	sd_bus_emit_properties_changed(card->daemon->bus, card->objects[0].path.text,
				       BUS_CARD_INTERFACE, "StartupProblem", NULL);
}

int get_startup_problem(UNUSED sd_bus *bus, UNUSED const char *path, UNUSED const char *interface,
			UNUSED const char *property, sd_bus_message *reply, void *userdata,
			UNUSED sd_bus_error *error)
{
	const struct object *object = userdata;

	return sd_bus_message_append(reply, "s", object->card->startup_problem);
}
