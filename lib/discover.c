// SPDX-License-Identifier: MIT
/* Finds cards and their devices through udev. */
#include <errno.h>
#include <libudev.h>
#include <string.h>
#include <strings.h>

#include "lib/card.h"

#define DRIVER_NAME "tally"

DEFINE_CLEANUP(struct udev *, udev_unref)
DEFINE_CLEANUP(struct udev_device *, udev_device_unref)
DEFINE_CLEANUP(struct udev_enumerate *, udev_enumerate_unref)

static const struct {
	const char *subsystem;
	const char *name; /* NULL where a card has only one device in the subsystem */
	bool needs_node;  /* the old GPIO class has a chip too, but none in /dev */
} children[DEVICE_COUNT] = {
	[DEVICE_COUNTER] = { .subsystem = "counter" },
	[DEVICE_PWM] = { .subsystem = "pwm" },
	[DEVICE_GPIO] = { .subsystem = "gpio", .needs_node = true },
	[DEVICE_PTP] = { .subsystem = "ptp" },
	[DEVICE_SAMPLES] = { .subsystem = "iio", .name = "tally" },
	[DEVICE_USER_EVENTS] = { .subsystem = "iio", .name = "tally-events" },
	[DEVICE_DAEMON_EVENTS] = { .subsystem = "iio", .name = "tallyd-events" },
};

typedef int visitor(struct udev_device *device, void *context);

static int visit_matches(struct udev_enumerate *matches, visitor *visit, void *context)
{
	struct udev *udev = udev_enumerate_get_udev(matches);
	int r = udev_enumerate_scan_devices(matches);

	for (struct udev_list_entry *entry = udev_enumerate_get_list_entry(matches);
	     entry && r >= 0; entry = udev_list_entry_get_next(entry)) {
		CLEANUP(udev_device_unref)
		struct udev_device *device =
			udev_device_new_from_syspath(udev, udev_list_entry_get_name(entry));

		if (device)
			r = visit(device, context);
	}
	return r < 0 ? r : 0;
}

static int visit_cards(visitor *visit, void *context)
{
	CLEANUP(udev_unref) struct udev *udev = udev_new();
	CLEANUP(udev_enumerate_unref)
	struct udev_enumerate *matches = udev ? udev_enumerate_new(udev) : NULL;
	int r = matches ? udev_enumerate_add_match_sysattr(matches, "tally/serial", NULL) : -ENOMEM;

	for (size_t i = 0; i < ARRAY_SIZE(card_buses) && r >= 0; i++)
		r = udev_enumerate_add_match_subsystem(matches, card_buses[i]);
	return r < 0 ? r : visit_matches(matches, visit, context);
}

static bool equals(const char *text, const char *expected)
{
	return text && strcmp(text, expected) == 0;
}

/* NULL if it is not a card, or has just gone. */
static const char *serial_of(struct udev_device *device)
{
	if (!equals(udev_device_get_driver(device), DRIVER_NAME))
		return NULL;
	return udev_device_get_sysattr_value(device, "tally/serial");
}

struct serials {
	char **list;
	size_t count;
};

static int collect_serial(struct udev_device *device, void *context)
{
	struct serials *serials = context;
	const char *serial = serial_of(device);
	char **list;

	if (!serial)
		return 0;
	list = reallocarray(serials->list, serials->count + 2, sizeof(*list));
	if (!list)
		return -ENOMEM;
	serials->list = list;
	list[serials->count + 1] = NULL;
	list[serials->count] = strdup(serial);
	return list[serials->count++] ? 0 : -ENOMEM;
}

int tally_card_list_serials(char ***serials)
{
	struct serials found = { .list = calloc(1, sizeof(char *)) };
	int r = found.list ? visit_cards(collect_serial, &found) : -ENOMEM;

	if (r < 0) {
		tally_serials_free(found.list);
		return r;
	}
	qsort(found.list, found.count, sizeof(char *), compare_strings);
	*serials = found.list;
	return (int)found.count;
}

void tally_serials_free(char **serials)
{
	strings_free(serials);
}

/* The list is sorted by path, so a PWM chip comes before its exported channels. */
static int note_child(struct udev_device *device, void *context)
{
	struct tally_card *card = context;

	for (size_t i = 0; i < DEVICE_COUNT; i++) {
		if (card->folders[i] ||
		    !equals(udev_device_get_subsystem(device), children[i].subsystem) ||
		    (children[i].needs_node && !udev_device_get_devnode(device)) ||
		    (children[i].name &&
		     !equals(udev_device_get_sysattr_value(device, "name"), children[i].name)))
			continue;
		card->folders[i] = strdup(udev_device_get_syspath(device));
		return card->folders[i] ? 0 : -ENOMEM;
	}
	return 0;
}

struct search {
	const char *serial;
	struct tally_card *card;
};

static int note_card(struct udev_device *device, void *context)
{
	CLEANUP(udev_enumerate_unref) struct udev_enumerate *matches = NULL;
	const struct search *search = context;
	struct tally_card *card = search->card;
	const char *serial = serial_of(device);
	const char *version = udev_device_get_sysattr_value(device, "tally/version");
	int r;

	if (!serial || !version || (search->serial && strcasecmp(serial, search->serial) != 0))
		return 0;
	if (card->serial)
		return -ENOTUNIQ;

	card->serial = strdup(serial);
	card->version = strdup(version);
	card->folders[DEVICE_CARD] = strdup(udev_device_get_syspath(device));
	matches = udev_enumerate_new(udev_device_get_udev(device));
	if (!card->serial || !card->version || !card->folders[DEVICE_CARD] || !matches)
		return -ENOMEM;
	r = udev_enumerate_add_match_parent(matches, device);
	return r < 0 ? r : visit_matches(matches, note_child, card);
}

int discover_card(const char *serial, struct tally_card *card, struct tally_problems *problems)
{
	const struct place *place = NOWHERE(problems);
	int r = visit_cards(note_card, &(struct search){ serial, card });

	if (r == -ENOTUNIQ && serial)
		return REFUSE(place, r, "several cards have the serial %s", serial);
	if (r == -ENOTUNIQ)
		return REFUSE(place, r, "there are several cards: choose one by its serial");
	if (r < 0)
		return REFUSE(place, r, "cannot look for cards: %s", strerror(-r));
	if (!card->serial && serial)
		return REFUSE(place, -ENODEV, "no card has the serial %s", serial);
	if (!card->serial)
		return REFUSE(place, -ENODEV, "no card is bound to the driver " DRIVER_NAME);
	return 0;
}
