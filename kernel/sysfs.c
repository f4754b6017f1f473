// SPDX-License-Identifier: GPL-2.0-only
/* The card's own attributes. */
#include <linux/sysfs.h>

#include "tally.h"

static ssize_t serial_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct tally_card *card = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%016llx\n", card->serial);
}
static DEVICE_ATTR_RO(serial);

static ssize_t version_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct tally_card *card = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u.%u\n", card->major, card->minor);
}
static DEVICE_ATTR_RO(version);

static ssize_t clock_frequency_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct tally_card *card = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", card->clock_hz);
}
static DEVICE_ATTR_RO(clock_frequency);

static ssize_t card_time_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	u64 ticks;

	return tally_read(dev_get_drvdata(dev), REG_SYSTEM_CARD_TIME, &ticks) ?:
	       sysfs_emit(buf, "%llu\n", ticks);
}
static DEVICE_ATTR_RO(card_time);

static struct attribute *tally_attrs[] = {
	&dev_attr_serial.attr,
	&dev_attr_version.attr,
	&dev_attr_clock_frequency.attr,
	&dev_attr_card_time.attr,
	&dev_attr_parameters_error.attr,
	NULL
};

static struct bin_attribute *tally_bin_attrs[] = {
	&bin_attr_parameters,
	NULL
};

static const struct attribute_group tally_group = {
	.name = "tally",
	.attrs = tally_attrs,
	.bin_attrs = tally_bin_attrs,
};

const struct attribute_group *tally_groups[] = {
	&tally_group,
	NULL
};
