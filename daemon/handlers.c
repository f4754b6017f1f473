// SPDX-License-Identifier: MIT
/* The methods and properties. Each change is authorised first, so a stranger costs no parsing. */
#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "daemon/tallyd.h"
#include "lib/steps.h"

/* A request that changes the card. */
struct change {
	const struct object *object;
	struct tally_problems *problems;
	uint32_t uid;
};

static const char *action_error_name(const struct tally_field *action, int r)
{
	/* Without an argument, only the channel's settings can be at fault. */
	if (r == -EINVAL && tally_field_type(action) == TALLY_TYPE_VOID)
		return BUS_ERROR_WRONG_MODE;
	return r == -EPERM ? BUS_ERROR_SAFE_STATE : card_error_name(r);
}

static const char *motion_error_name(int r)
{
	switch (-r) {
	case ENXIO:
		return BUS_ERROR_WRONG_MODE;
	case ENOENT:
		return BUS_ERROR_NO_STEPS;
	case EPERM:
		return BUS_ERROR_UNACKNOWLEDGED;
	default:
		return card_error_name(r);
	}
}

static void change_end_at_exit(struct change *change)
{
	tally_problems_free(change->problems);
}

static int change_begin(struct change *change, sd_bus_error *error)
{
	change->problems = tally_problems_new();
	if (!change->problems)
		return -ENOMEM;
	return access_check(change->object->card->daemon->bus, &change->uid, error);
}

static int apply(struct change *change, const struct tally_set *set, unsigned int flags)
{
	return settings_apply(change->object->card, set, flags, change->problems);
}

int get_field(UNUSED sd_bus *bus, UNUSED const char *path, UNUSED const char *interface,
	      const char *property, sd_bus_message *reply, void *userdata, sd_bus_error *error)
{
	const struct object *object = userdata;
	const struct tally_field *field = tally_schema_find_field(object->channel.schema, property);
	CLEANUP(tally_problems_free) struct tally_problems *problems = tally_problems_new();
	struct tally_value value = tally_field_default(field);
	int r;

	if (tally_field_role(field) == TALLY_ROLE_SETTING) {
		r = settings_refresh(object->card, problems);
		tally_set_get(object->card->settings, object->channel, field, &value);
	} else {
		r = tally_card_read(object->card->device, object->channel, field, &value, problems);
	}
	return r < 0 ? refuse(r, problems, error) : bus_append_value(reply, field, value);
}

int set_field(UNUSED sd_bus *bus, UNUSED const char *path, UNUSED const char *interface,
	      const char *property, sd_bus_message *message, void *userdata, sd_bus_error *error)
{
	CLEANUP(change_end) struct change change = { .object = userdata };
	CLEANUP(tally_set_free) struct tally_set *set = tally_set_new();
	struct tally_channel channel = change.object->channel;
	const struct tally_field *field = tally_schema_find_field(channel.schema, property);
	struct tally_value value;
	int r = set ? change_begin(&change, error) : -ENOMEM;

	if (r < 0)
		return r;
	r = bus_read_value(message, field, &value, change.problems);
	if (r >= 0)
		r = tally_set_put(set, channel, field, value, change.problems);
	if (r >= 0)
		r = apply(&change, set, 0);
	return r < 0 ? refuse(r, change.problems, error) : 0;
}

int get_identity(UNUSED sd_bus *bus, UNUSED const char *path, UNUSED const char *interface,
		 const char *property, sd_bus_message *reply, void *userdata,
		 UNUSED sd_bus_error *error)
{
	const struct tally_card *device = ((const struct object *)userdata)->card->device;
	struct tally_channel channel;
	char name[TALLY_TEXT_SIZE];
	int r;

	if (strcmp(property, "Serial") == 0)
		return sd_bus_message_append(reply, "s", tally_card_serial(device));
	if (strcmp(property, "Version") == 0)
		return sd_bus_message_append(reply, "s", tally_card_version(device));
	if (strcmp(property, "SysfsPath") == 0)
		return sd_bus_message_append(reply, "s", tally_card_syspath(device));
	if (strcmp(property, "PtpDevice") == 0)
		return sd_bus_message_append(reply, "s", tally_card_ptp_device(device));

	r = sd_bus_message_open_container(reply, 'a', "s");
	for (size_t i = 1; r >= 0 && tally_card_channel_at(device, i, &channel); i++)
		r = sd_bus_message_append(reply, "s", tally_channel_format(channel, name));
	return r < 0 ? r : sd_bus_message_close_container(reply);
}

int method_act(sd_bus_message *call, void *userdata, sd_bus_error *error)
{
	CLEANUP(change_end) struct change change = { .object = userdata };
	struct tally_channel channel = change.object->channel;
	const struct tally_field *action =
		tally_schema_find_action(channel.schema, sd_bus_message_get_member(call));
	struct tally_value argument;
	int r = change_begin(&change, error);

	if (r < 0)
		return r;
	r = bus_read_value(call, action, &argument, change.problems);
	if (r >= 0)
		r = tally_card_act(change.object->card->device, channel, action, argument.number,
				   change.problems);
	if (r < 0 && is_motion(channel))
		return refuse_as(motion_error_name(r), r, change.problems, error);
	if (r < 0)
		return refuse_as(action_error_name(action, r), r, change.problems, error);
	return sd_bus_reply_method_return(call, NULL);
}

int method_take_flags(sd_bus_message *call, void *userdata, sd_bus_error *error)
{
	CLEANUP(change_end) struct change change = { .object = userdata };
	CLEANUP(sd_bus_message_unref) sd_bus_message *reply = NULL;
	struct tally_channel channel = change.object->channel;
	const struct tally_field *field = tally_schema_find_field(
		channel.schema, sd_bus_message_get_member(call) + strlen(BUS_TAKE_PREFIX));
	struct tally_value flags;
	int r = change_begin(&change, error);

	if (r >= 0)
		r = sd_bus_message_new_method_return(call, &reply);
	if (r < 0)
		return r;
	r = tally_card_take_flags(change.object->card->device, channel, field, &flags,
				  change.problems);
	if (r < 0)
		return refuse(r, change.problems, error);
	r = bus_append_value(reply, field, flags);
	return r < 0 ? r : sd_bus_send(NULL, reply, NULL);
}

int method_apply(sd_bus_message *call, void *userdata, sd_bus_error *error)
{
	CLEANUP(change_end) struct change change = { .object = userdata };
	CLEANUP(tally_set_free) struct tally_set *set = NULL;
	const char *text;
	int dry_run;
	int r = change_begin(&change, error);

	if (r >= 0)
		r = sd_bus_message_read(call, "sb", &text, &dry_run);
	if (r < 0)
		return r;
	r = tally_set_parse(text, &set, change.problems);
	if (r >= 0)
		r = apply(&change, set, dry_run ? TALLY_APPLY_DRY_RUN : 0);
	if (r < 0)
		return refuse(r, change.problems, error);
	if (!dry_run)
		log_line(SD_INFO, "Card %s: user %" PRIu32 " applied a parameter set",
			 tally_card_serial(change.object->card->device), change.uid);
	return sd_bus_reply_method_return(call, NULL);
}

int method_change(sd_bus_message *call, void *userdata, sd_bus_error *error)
{
	CLEANUP(change_end) struct change change = { .object = userdata };
	CLEANUP(tally_set_free) struct tally_set *set = tally_set_new();
	const char *name;
	const char *text;
	int verdict = 0;
	int r = set ? change_begin(&change, error) : -ENOMEM;

	if (r >= 0)
		r = sd_bus_message_enter_container(call, 'a', "{ss}");
	while (r >= 0 && (r = sd_bus_message_read(call, "{ss}", &name, &text)) > 0) {
		int put = tally_set_put_text(set, name, text, change.problems);

		if (put < 0)
			verdict = put;
	}
	if (r < 0)
		return r;
	r = verdict < 0 ? verdict : apply(&change, set, 0);
	return r < 0 ? refuse(r, change.problems, error) : sd_bus_reply_method_return(call, NULL);
}

int method_dump(sd_bus_message *call, void *userdata, sd_bus_error *error)
{
	CLEANUP(tally_problems_free) struct tally_problems *problems = tally_problems_new();
	CLEANUP(free) char *text = NULL;
	struct card *card = ((const struct object *)userdata)->card;
	int r = settings_refresh(card, problems);

	if (r < 0)
		return refuse(r, problems, error);
	text = tally_set_format(card->settings);
	return text ? sd_bus_reply_method_return(call, "s", text) : -ENOMEM;
}
