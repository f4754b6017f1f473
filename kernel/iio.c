// SPDX-License-Identifier: GPL-2.0-only
/* What the driver's IIO devices share. */
#include <linux/sysfs.h>

#include "iio.h"

int tally_iio_read_label(struct iio_dev *indio_dev, const struct iio_chan_spec *chan, char *label)
{
	return sysfs_emit(label, "%s\n", chan->datasheet_name ?: "timestamp");
}

/* In nanoseconds, like the timestamp. In seconds, IIO's nine decimals would be too few. */
int tally_iio_tick_scale(const struct tally_card *card, int *val, int *val2)
{
	*val = NSEC_PER_SEC;
	*val2 = card->clock_hz;

	return IIO_VAL_FRACTIONAL;
}

struct iio_dev *tally_iio_alloc(struct tally_card *card, const char *name, size_t private_size)
{
	struct iio_dev *indio_dev = devm_iio_device_alloc(card->dev, private_size);

	if (!indio_dev)
		return NULL;

	indio_dev->name = name;
	/* Names alone do not tell two cards apart. */
	indio_dev->label = devm_kasprintf(card->dev, GFP_KERNEL, "%s-%016llx", name, card->serial);
	iio_device_set_drvdata(indio_dev, card);

	return indio_dev->label ? indio_dev : NULL;
}
