// SPDX-License-Identifier: MIT
/* An open card, and the readings and actions that are single sysfs attributes. */
#include "lib/card.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/file.h>

#include "lib/names.h"
#include "lib/steps.h"
#include "lib/text.h"

int file_problem(const struct place *place, int error, const char *verb, const char *file)
{
	return REFUSE(place, error, "cannot %s %s: %s%s", verb, file, strerror(-error),
		      error == -EACCES ? " (udev opens it to the group tally)" : "");
}

int card_open_attribute(const struct tally_card *card, enum device device, const char *attribute,
			int flags, const struct place *place)
{
	char name[TALLY_TEXT_SIZE];
	char path[PATH_MAX];
	int fd;

	if (is_step(place->channel))
		text_append(tally_channel_format(place->channel, name), "/%s", attribute);
	else
		name_expand(attribute, place->channel.index, name);
	/* Another card may have the same folder by now. */
	if (card->serial_fd >= 0 && !tally_card_is_present(card))
		return REFUSE(place, -ENODEV, "the card %s is gone", card->serial);
	if (!card->folders[device])
		return REFUSE(place, -ENOENT, "the driver made no device for %s", name);
	snprintf(path, sizeof(path), "%s/%s", card->folders[device], name);
	fd = open(path, flags | O_CLOEXEC);
	return fd < 0 ? file_problem(place, -errno, "open", path) : fd;
}

int attribute_read(int fd, char text[TALLY_TEXT_SIZE])
{
	ssize_t size = pread(fd, text, TALLY_TEXT_SIZE - 1, 0);

	text[size < 0 ? 0 : size] = '\0';
	text[strcspn(text, "\n")] = '\0';
	return size < 0 ? -errno : 0;
}

/* Whoever can open a file can lock it, so this is one that is closed to strangers. */
int card_lock(const struct tally_card *card, struct tally_problems *problems)
{
	int fd = card_open_attribute(card, DEVICE_CARD, "tally/parameters_error", O_RDONLY,
				     NOWHERE(problems));
	int r = fd >= 0 && TEMP_FAILURE_RETRY(flock(fd, LOCK_EX)) < 0 ? -errno : 0;

	if (r < 0)
		close(fd);
	return r < 0 ? r : fd;
}

int tally_card_open(const char *serial, struct tally_card **card, struct tally_problems *problems)
{
	CLEANUP(tally_card_close) struct tally_card *opened = calloc(1, sizeof(*opened));
	int r;

	if (!opened)
		return -ENOMEM;
	opened->serial_fd = opened->parameters_fd = -1;
	r = discover_card(serial, opened, problems);
	if (r >= 0)
		r = opened->serial_fd = card_open_attribute(opened, DEVICE_CARD, "tally/serial",
							    O_RDONLY, NOWHERE(problems));
	if (r >= 0)
		r = opened->parameters_fd = card_open_attribute(
			opened, DEVICE_CARD, PARAMETERS_ATTRIBUTE, O_RDONLY, NOWHERE(problems));
	if (r >= 0)
		r = tally_card_dump(opened, &opened->channels, problems);
	if (r < 0)
		return r;
	set_drop_all_steps(opened->channels);
	if (!set_add_section(opened->channels,
			     (struct tally_channel){ schema_of_kind(TALLY_KIND_CARD), 0 }))
		return -ENOMEM;
	if (opened->folders[DEVICE_PTP])
		snprintf(opened->ptp_device, sizeof(opened->ptp_device), "/dev%s",
			 strrchr(opened->folders[DEVICE_PTP], '/'));
	*card = TAKE(opened);
	return 0;
}

void tally_card_close(struct tally_card *card)
{
	if (!card)
		return;
	close_at_exit(&card->serial_fd);
	close_at_exit(&card->parameters_fd);
	for (size_t i = 0; i < DEVICE_COUNT; i++)
		free(card->folders[i]);
	tally_set_free(card->channels);
	free(card->version);
	free(card->serial);
	free(card);
}

const char *tally_card_serial(const struct tally_card *card)
{
	return card->serial;
}

const char *tally_card_version(const struct tally_card *card)
{
	return card->version;
}

const char *tally_card_syspath(const struct tally_card *card)
{
	return card->folders[DEVICE_CARD];
}

const char *tally_card_ptp_device(const struct tally_card *card)
{
	return card->ptp_device;
}

bool tally_card_is_present(const struct tally_card *card)
{
	char text[TALLY_TEXT_SIZE];

	return attribute_read(card->serial_fd, text) == 0;
}

bool tally_card_channel_at(const struct tally_card *card, size_t index,
			   struct tally_channel *channel)
{
	return tally_set_channel_at(card->channels, index, channel);
}

static int check_place(const struct tally_card *card, const struct place *place)
{
	if (!schema_has_field(place->channel.schema, place->field))
		return REFUSE(place, -EINVAL, "belongs to another kind of channel");
	if (!set_find_section(card->channels, channel_owner(place->channel)))
		return REFUSE(place, -ENXIO, "the card has no such channel");
	return 0;
}

static int open_field(const struct tally_card *card, int flags, const struct place *place)
{
	int r = check_place(card, place);

	return r < 0 ? r
		     : card_open_attribute(card, place->field->device, place->field->attribute,
					   flags, place);
}

static int read_field(int fd, struct tally_value *value, const struct place *place)
{
	char text[TALLY_TEXT_SIZE];
	char *end;
	int r = attribute_read(fd, text);

	if (r < 0)
		return REFUSE(place, r, "cannot be read: %s", strerror(-r));
	/* This takes both a signed number and the counter subsystem's two's complement. */
	*value = (struct tally_value){ .number = (int64_t)strtoull(text, &end, 0) };
	if (end > text && !*end && place->field->type != TALLY_TYPE_TEXT)
		return 0;
	/* The driver gives hertz with nine decimals, and no unit. */
	if (*end == '.' && place->field->quantity == &quantity_frequency)
		text_append(text, "Hz");
	return value_parse(text, value, place) < 0 ? -EPROTO : 0;
}

static int write_field(int fd, int64_t number, const struct place *place)
{
	const struct tally_field *field = place->field;
	char text[TALLY_TEXT_SIZE] = "";
	int error;

	if (field->type == TALLY_TYPE_VOID)
		text_append(text, "%s", field->name);
	else if (field->device == DEVICE_COUNTER)
		text_append(text, "%" PRIu64, (uint64_t)number);
	else
		text_append(text, "%" PRId64, number);
	if (pwrite(fd, text, strlen(text), 0) >= 0)
		return 0;

	error = errno;
	if (error == ERANGE && field->out_of_range)
		return REFUSE(
			place, -error, "%s %s",
			tally_field_format(field, (struct tally_value){ .number = number }, text),
			field->out_of_range);
	for (const struct refusal *known = field->refusals; known && known->error; known++)
		if (known->error == error)
			return REFUSE(place, -error, "%s",
				      name_expand(known->reason, (unsigned int)number, text));
	return REFUSE(place, -error, "the driver refuses: %s", strerror(error));
}

static int read_setting(struct tally_card *card, struct tally_value *value,
			const struct place *place)
{
	CLEANUP(tally_set_free) struct tally_set *settings = NULL;
	int r = check_place(card, place);

	if (r == 0)
		r = tally_card_dump(card, &settings, place->problems);
	*value = tally_field_default(place->field);
	if (r == 0 && !tally_set_get(settings, place->channel, place->field, value) &&
	    !is_step(place->channel))
		return REFUSE(place, -ENOTSUP, "the driver is too old for this setting");
	return r;
}

int tally_card_read(struct tally_card *card, struct tally_channel channel,
		    const struct tally_field *field, struct tally_value *value,
		    struct tally_problems *problems)
{
	const struct place place = { problems, 0, channel, field };
	CLEANUP(close) int fd = -1;

	if (field->role == TALLY_ROLE_SETTING)
		return read_setting(card, value, &place);
	if (field->role == TALLY_ROLE_ACTION)
		return REFUSE(&place, -EINVAL, "is an action, and has no value");
	fd = open_field(card, O_RDONLY, &place);
	return fd < 0 ? fd : read_field(fd, value, &place);
}

int tally_card_act(struct tally_card *card, struct tally_channel channel,
		   const struct tally_field *action, int64_t argument,
		   struct tally_problems *problems)
{
	const struct place place = { problems, 0, channel, action };
	bool has_argument = action->type != TALLY_TYPE_VOID;
	CLEANUP(close) int fd = -1;
	int r;

	if (action->role != TALLY_ROLE_ACTION)
		return REFUSE(&place, -EINVAL, "is not an action");
	r = has_argument ? value_check((struct tally_value){ .number = argument }, &place) : 0;
	if (r < 0)
		return r;
	fd = open_field(card, O_WRONLY, &place);
	return fd < 0 ? fd : write_field(fd, argument, &place);
}

int tally_card_take_flags(struct tally_card *card, struct tally_channel channel,
			  const struct tally_field *field, struct tally_value *flags,
			  struct tally_problems *problems)
{
	const struct place place = { problems, 0, channel, field };
	CLEANUP(close) int lock = -1;
	CLEANUP(close) int fd = -1;
	int r;

	if (!field->sticky)
		return REFUSE(&place, -EINVAL, "holds no sticky flags");
	fd = open_field(card, O_RDWR, &place);
	if (fd < 0)
		return fd;
	/* With the lock, each raised flag goes to exactly one taker. */
	lock = card_lock(card, problems);
	r = lock < 0 ? lock : read_field(fd, flags, &place);
	return r < 0 || !flags->number ? r : write_field(fd, flags->number, &place);
}
