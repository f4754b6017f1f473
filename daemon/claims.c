// SPDX-License-Identifier: MIT
/*
 * Makes a claimed channel safe as soon as nobody watches over it: when its client leaves, when the
 * daemon stops, or after the daemon has died. For that last case each claim is also a file.
 */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "daemon/tallyd.h"

DEFINE_CLEANUP(sd_bus_track *, sd_bus_track_unref)

static char *record_path(const struct object *object, char path[PATH_MAX])
{
	char name[TALLY_TEXT_SIZE];

	snprintf(path, PATH_MAX, RUNTIME_FOLDER "/claim-%s-%s",
		 tally_card_serial(object->card->device),
		 tally_channel_format(object->channel, name));
	return path;
}

static const char *claimant(const struct object *object)
{
	const char *name = object->claim ? sd_bus_track_first(object->claim) : NULL;

	return name ? name : "";
}

static void announce(const struct object *object)
{
	int r = sd_bus_emit_properties_changed(object->card->daemon->bus, object->path.text,
					       bus_interface(object->channel.schema).text,
					       "Claimant", NULL);

	if (r < 0)
		log_line(SD_WARNING, "Cannot announce the claimant of %s: %s", object->path.text,
			 strerror(-r));
}

/* After a failure the record stays, so that the next start tries again. */
static int make_safe(const struct object *object, const char *cause,
		     struct tally_problems *problems)
{
	struct tally_card *device = object->card->device;
	char name[TALLY_TEXT_SIZE];
	char path[PATH_MAX];

	/* The driver makes everything safe when it lets go of a card. */
	if (tally_card_is_present(device)) {
		int r = tally_card_act(device, object->channel,
				       bus_safe_action(object->channel.schema), 0, problems);

		if (r < 0)
			return r;
		log_line(SD_WARNING, "Card %s: made %s safe, because %s", tally_card_serial(device),
			 tally_channel_format(object->channel, name), cause);
	}
	unlink(record_path(object, path));
	return 0;
}

static void break_claim(struct object *object, const char *cause)
{
	CLEANUP(tally_problems_free) struct tally_problems *problems = tally_problems_new();
	int r = make_safe(object, cause, problems);

	if (r < 0)
		log_problems(SD_CRIT, tally_card_serial(object->card->device), r, problems);
	object->claim = sd_bus_track_unref(object->claim);
}

static int on_claimant_gone(UNUSED sd_bus_track *track, void *userdata)
{
	break_claim(userdata, "its claimant left the bus");
	announce(userdata);
	/* With 0, sd-bus would call again. */
	return 1;
}

static int write_record(const struct object *object, sd_bus_error *error)
{
	CLEANUP(close) int fd = -1;
	char path[PATH_MAX];

	/* Only a daemon that systemd did not start lacks the folder. */
	mkdir(RUNTIME_FOLDER, S_IRWXU);
	fd = open(record_path(object, path), O_WRONLY | O_CREAT | O_CLOEXEC, S_IRUSR | S_IWUSR);
	if (fd < 0)
		return sd_bus_error_setf(error, SD_BUS_ERROR_FAILED, "cannot write %s: %s", path,
					 strerror(errno));
	return 0;
}

int method_claim(sd_bus_message *call, void *userdata, sd_bus_error *error)
{
	CLEANUP(sd_bus_track_unref) sd_bus_track *track = NULL;
	struct object *object = userdata;
	sd_bus *bus = object->card->daemon->bus;
	char name[TALLY_TEXT_SIZE];
	uint32_t uid;
	int r = access_check(bus, &uid, error);

	if (r < 0)
		return r;
	if (object->claim)
		return sd_bus_error_setf(error, BUS_ERROR_CLAIMED, "%s is claimed already, by %s",
					 tally_channel_format(object->channel, name),
					 claimant(object));
	r = sd_bus_track_new(bus, &track, on_claimant_gone, object);
	if (r >= 0)
		r = sd_bus_track_add_sender(track, call);
	if (r >= 0)
		r = write_record(object, error);
	if (r < 0)
		return r;
	object->claim = TAKE(track);
	announce(object);
	return sd_bus_reply_method_return(call, NULL);
}

int method_release(sd_bus_message *call, void *userdata, sd_bus_error *error)
{
	struct object *object = userdata;
	char name[TALLY_TEXT_SIZE];
	char path[PATH_MAX];

	if (strcmp(claimant(object), sd_bus_message_get_sender(call)) != 0)
		return sd_bus_error_setf(error, BUS_ERROR_NOT_CLAIMED,
					 "this connection has no claim on %s",
					 tally_channel_format(object->channel, name));
	if (unlink(record_path(object, path)) < 0 && errno != ENOENT)
		return sd_bus_error_setf(error, SD_BUS_ERROR_FAILED, "cannot remove %s: %s", path,
					 strerror(errno));
	object->claim = sd_bus_track_unref(object->claim);
	announce(object);
	return sd_bus_reply_method_return(call, NULL);
}

int get_claimant(UNUSED sd_bus *bus, UNUSED const char *path, UNUSED const char *interface,
		 UNUSED const char *property, sd_bus_message *reply, void *userdata,
		 UNUSED sd_bus_error *error)
{
	return sd_bus_message_append(reply, "s", claimant(userdata));
}

int claims_recover(struct card *card, struct tally_problems *problems)
{
	char path[PATH_MAX];
	int error = 0;

	for (size_t i = 0; i < card->object_count; i++) {
		const struct object *object = &card->objects[i];
		int r = 0;

		if (bus_safe_action(object->channel.schema) &&
		    access(record_path(object, path), F_OK) == 0)
			r = make_safe(object, "it was claimed when the daemon died", problems);
		if (r < 0)
			error = r;
	}
	return error;
}

void claims_stop(struct card *card)
{
	for (size_t i = 0; i < card->object_count; i++)
		if (card->objects[i].claim)
			break_claim(&card->objects[i], "it is claimed and the daemon is stopping");
}
