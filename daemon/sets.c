// SPDX-License-Identifier: MIT
/* The methods on stored sets: the interface Store, and a card's Switch and FactoryReset. */
#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "daemon/store.h"
#include "daemon/tallyd.h"
#include "lib/set.h"

static int refuse_store(int r, const struct tally_problems *problems, sd_bus_error *error)
{
	return refuse_as(store_error_name(r), r, problems, error);
}

/* Applies a stored set, or none, with every channel that it leaves out at its defaults. */
static int switch_card(struct card *card, const char *name, unsigned int flags, sd_bus_error *error)
{
	CLEANUP(tally_problems_free) struct tally_problems *problems = tally_problems_new();
	CLEANUP(tally_set_free) struct tally_set *set = name ? NULL : tally_set_new();
	struct tally_channel channel;
	int r = name ? store_load(STATE_FOLDER, name, &set, problems) : 0;

	if (r < 0)
		return refuse_store(r, problems, error);
	for (size_t i = 0; tally_set_channel_at(card->settings, i, &channel); i++) {
		struct section *section = set ? set_add_section(set, channel) : NULL;

		if (!section)
			return -ENOMEM;
		section->replaces = true;
	}
	r = settings_apply(card, set, flags, problems);
	if (r < 0)
		return refuse(r, problems, error);
	if (!(flags & TALLY_APPLY_DRY_RUN))
		startup_forget_problem(card);
	return 0;
}

int method_switch(sd_bus_message *call, void *userdata, sd_bus_error *error)
{
	struct card *card = ((struct object *)userdata)->card;
	const char *name;
	uint32_t uid;
	int dry_run;
	int r = access_check(card->daemon->bus, &uid, error);

	if (r >= 0)
		r = sd_bus_message_read(call, "sb", &name, &dry_run);
	if (r >= 0)
		r = switch_card(card, name, dry_run ? TALLY_APPLY_DRY_RUN : 0, error);
	if (r < 0)
		return r;
	if (!dry_run)
		log_line(SD_INFO, "Card %s: user %" PRIu32 " switched to the set \"%s\"",
			 tally_card_serial(card->device), uid, name);
	return sd_bus_reply_method_return(call, NULL);
}

static int write_set(struct job *job)
{
	int r = store_write(STATE_FOLDER, job->name, job->text, job->problems);

	if (r == 0)
		log_line(SD_INFO, "User %" PRIu32 " stored the set \"%s\"", job->uid, job->name);
	return r;
}

static int delete_set(struct job *job)
{
	int r = store_delete(STATE_FOLDER, job->name, job->problems);

	if (r == 0)
		log_line(SD_INFO, "User %" PRIu32 " deleted the set \"%s\"", job->uid, job->name);
	return r;
}

static int write_choice(struct job *job)
{
	int r = store_set_startup(STATE_FOLDER, job->serial.text, job->name, job->problems);

	if (r == 0)
		log_line(SD_INFO, "Card %s: user %" PRIu32 " chose %s%s%s for start-up",
			 job->serial.text, job->uid, *job->name ? "the set \"" : "no set",
			 job->name, *job->name ? "\"" : "");
	return r;
}

static int reset_settings(struct card *card, uint32_t uid, sd_bus_error *error)
{
	int r = switch_card(card, NULL, 0, error);

	if (r >= 0)
		log_line(SD_INFO, "Card %s: user %" PRIu32 " reset the settings",
			 tally_card_serial(card->device), uid);
	return r;
}

static void reply(struct job *job)
{
	CLEANUP(sd_bus_error_free) sd_bus_error error = SD_BUS_ERROR_NULL;
	struct card *card = cards_find(job->daemon, job->serial.text);
	int r = job->result < 0 ? refuse_store(job->result, job->problems, &error) : 0;

	if (r == 0)
		sd_bus_emit_properties_changed(job->daemon->bus, BUS_ROOT, BUS_STORE_INTERFACE,
					       "Sets", NULL);
	if (r == 0 && card && !*job->name)
		startup_forget_problem(card);
	/* A card that has gone meanwhile comes back with its factory settings. */
	if (r == 0 && card && job->resets_settings)
		r = reset_settings(card, job->uid, &error);
	if (r < 0)
		sd_bus_reply_method_errno(job->call, r, &error);
	else
		sd_bus_reply_method_return(job->call, NULL);
}

static int job_begin(struct job *job, struct daemon *daemon, sd_bus_message *call,
		     int (*write)(struct job *job), sd_bus_error *error)
{
	*job = (struct job){
		.daemon = daemon, .call = call, .name = "", .write = write, .finish = reply
	};
	return access_check(daemon->bus, &job->uid, error);
}

static int method_store_set(sd_bus_message *call, void *userdata, sd_bus_error *error)
{
	struct job job;
	int r = job_begin(&job, userdata, call, write_set, error);

	if (r >= 0)
		r = sd_bus_message_read(call, "ss", &job.name, &job.text);
	return r < 0 ? r : writer_submit(&job, error);
}

static int method_delete_set(sd_bus_message *call, void *userdata, sd_bus_error *error)
{
	struct job job;
	int r = job_begin(&job, userdata, call, delete_set, error);

	if (r >= 0)
		r = sd_bus_message_read(call, "s", &job.name);
	return r < 0 ? r : writer_submit(&job, error);
}

/* A card that has gone for good can still be rid of its choice. */
static int check_absent_card(const char *serial, const char *name, sd_bus_error *error)
{
	CLEANUP(tally_problems_free) struct tally_problems *problems = tally_problems_new();
	CLEANUP(free) char *chosen = NULL;
	int r = store_get_startup(STATE_FOLDER, serial, &chosen, problems);

	if (r == -EINVAL)
		return refuse_store(r, problems, error);
	if (*name || (r == 0 && !chosen))
		return sd_bus_error_setf(error, BUS_ERROR_INVALID, "no card has the serial %s",
					 serial);
	return 0;
}

static int method_choose_startup_set(sd_bus_message *call, void *userdata, sd_bus_error *error)
{
	const char *serial;
	struct card *card;
	struct job job;
	int r = job_begin(&job, userdata, call, write_choice, error);

	if (r >= 0)
		r = sd_bus_message_read(call, "ss", &serial, &job.name);
	if (r < 0)
		return r;
	card = cards_find(userdata, serial);
	if (!card)
		r = check_absent_card(serial, job.name, error);
	else if (*job.name)
		r = switch_card(card, job.name, TALLY_APPLY_DRY_RUN, error);
	snprintf(job.serial.text, sizeof(job.serial.text), "%s", serial);
	return r < 0 ? r : writer_submit(&job, error);
}

int method_factory_reset(sd_bus_message *call, void *userdata, sd_bus_error *error)
{
	struct card *card = ((struct object *)userdata)->card;
	const char *scope;
	struct job job;
	int r = job_begin(&job, card->daemon, call, write_choice, error);

	if (r >= 0)
		r = sd_bus_message_read(call, "s", &scope);
	if (r < 0)
		return r;
	if (strcmp(scope, "settings") == 0) {
		r = reset_settings(card, job.uid, error);
		return r < 0 ? r : sd_bus_reply_method_return(call, NULL);
	}
	job.resets_settings = strcmp(scope, "all") == 0;
	if (!job.resets_settings && strcmp(scope, "startup") != 0)
		return sd_bus_error_set(error, BUS_ERROR_INVALID,
					"a reset is of \"settings\", \"startup\" or \"all\"");
	/* So that the choice stays if the card would refuse. */
	if (job.resets_settings)
		r = switch_card(card, NULL, TALLY_APPLY_DRY_RUN, error);
	snprintf(job.serial.text, sizeof(job.serial.text), "%s", tally_card_serial(card->device));
	return r < 0 ? r : writer_submit(&job, error);
}

static int method_get_set(sd_bus_message *call, UNUSED void *userdata, sd_bus_error *error)
{
	CLEANUP(tally_problems_free) struct tally_problems *problems = tally_problems_new();
	CLEANUP(free) char *text = NULL;
	const char *name;
	int r = sd_bus_message_read(call, "s", &name);

	if (r < 0)
		return r;
	r = store_read(STATE_FOLDER, name, &text, problems);
	return r < 0 ? refuse_store(r, problems, error)
		     : sd_bus_reply_method_return(call, "s", text);
}

static int append_set(sd_bus_message *message, const char *name, struct tally_problems *problems)
{
	CLEANUP(strings_free) char **serials = NULL;
	int r = store_list_users(STATE_FOLDER, name, &serials, problems);

	if (r >= 0)
		r = sd_bus_message_open_container(message, 'e', "sas");
	if (r >= 0)
		r = sd_bus_message_append(message, "s", name);
	if (r >= 0)
		r = sd_bus_message_append_strv(message, serials);
	return r < 0 ? r : sd_bus_message_close_container(message);
}

static int get_sets(UNUSED sd_bus *bus, UNUSED const char *path, UNUSED const char *interface,
		    UNUSED const char *property, sd_bus_message *message, UNUSED void *userdata,
		    sd_bus_error *error)
{
	CLEANUP(tally_problems_free) struct tally_problems *problems = tally_problems_new();
	CLEANUP(strings_free) char **names = NULL;
	int r = store_list_sets(STATE_FOLDER, &names, problems);

	if (r >= 0)
		r = sd_bus_message_open_container(message, 'a', "{sas}");
	for (size_t i = 0; r >= 0 && names[i]; i++)
		r = append_set(message, names[i], problems);
	return r < 0 ? refuse_store(r, problems, error) : sd_bus_message_close_container(message);
}

static const sd_bus_vtable store_members[] = {
	SD_BUS_VTABLE_START(0),
	SD_BUS_PROPERTY("Sets", "a{sas}", get_sets, 0, SD_BUS_VTABLE_PROPERTY_EMITS_CHANGE),
	SD_BUS_METHOD_WITH_NAMES("GetSet", "s", "name\0", "s", "text\0", method_get_set, OPEN),
	SD_BUS_METHOD_WITH_NAMES("StoreSet", "ss", "name\0text\0", "", "", method_store_set, OPEN),
	SD_BUS_METHOD_WITH_NAMES("DeleteSet", "s", "name\0", "", "", method_delete_set, OPEN),
	SD_BUS_METHOD_WITH_NAMES("ChooseStartupSet", "ss", "serial\0name\0", "", "",
				 method_choose_startup_set, OPEN),
	SD_BUS_VTABLE_END,
};

int sets_export(struct daemon *daemon)
{
	return sd_bus_add_object_vtable(daemon->bus, NULL, BUS_ROOT, BUS_STORE_INTERFACE,
					store_members, daemon);
}
