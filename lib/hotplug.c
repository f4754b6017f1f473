// SPDX-License-Identifier: MIT
/* Hears from udev that a card may have come or gone. */
#include <errno.h>
#include <libudev.h>

#include "lib/card.h"

DEFINE_CLEANUP(struct tally_hotplug *, tally_hotplug_close)

struct tally_hotplug {
	struct udev *udev;
	struct udev_monitor *monitor;
};

int tally_hotplug_open(struct tally_hotplug **hotplug)
{
	CLEANUP(tally_hotplug_close) struct tally_hotplug *opened = calloc(1, sizeof(*opened));
	int r = 0;

	if (!opened)
		return -ENOMEM;
	opened->udev = udev_new();
	opened->monitor = opened->udev ? udev_monitor_new_from_netlink(opened->udev, "udev") : NULL;
	if (!opened->monitor)
		return -errno;
	for (size_t i = 0; i < ARRAY_SIZE(card_buses) && r >= 0; i++)
		r = udev_monitor_filter_add_match_subsystem_devtype(opened->monitor, card_buses[i],
								    NULL);
	if (r >= 0)
		r = udev_monitor_enable_receiving(opened->monitor);
	if (r < 0)
		return r;
	*hotplug = TAKE(opened);
	return 0;
}

void tally_hotplug_close(struct tally_hotplug *hotplug)
{
	if (!hotplug)
		return;
	udev_monitor_unref(hotplug->monitor);
	udev_unref(hotplug->udev);
	free(hotplug);
}

int tally_hotplug_fd(const struct tally_hotplug *hotplug)
{
	return udev_monitor_get_fd(hotplug->monitor);
}

void tally_hotplug_acknowledge(struct tally_hotplug *hotplug)
{
	struct udev_device *device;

	while ((device = udev_monitor_receive_device(hotplug->monitor)))
		udev_device_unref(device);
}
