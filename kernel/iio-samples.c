// SPDX-License-Identifier: GPL-2.0-only
/* The IIO device "tally": the positions, read one at a time or streamed as samples. */
#include <linux/iio/iio.h>
#include <linux/iio/sysfs.h>
#include <linux/units.h>

#include "iio.h"
#include "pulse.h"

static const struct iio_chan_spec tally_common_channels[] = {
	TALLY_IIO_CHANNEL(TALLY_IIO_CARD_TIME, 'u', "card-time"),
	TALLY_IIO_CHANNEL(TALLY_IIO_SEQUENCE, 'u', "sequence"),
	IIO_CHAN_SOFT_TIMESTAMP(TALLY_IIO_TIMESTAMP),
};

static int tally_samples_read_raw(struct iio_dev *indio_dev, const struct iio_chan_spec *chan,
				  int *val, int *val2, long mask)
{
	struct tally_card *card = iio_device_get_drvdata(indio_dev);
	struct tally_channel *pulse = tally_find_channel(card, TALLY_KIND_PULSE, chan->channel);
	u64 value;
	u32 micro;
	int ret;

	switch (mask) {
	case IIO_CHAN_INFO_SCALE:
		/* In milliamperes. */
		value = tally_param_get(pulse, TALLY_PULSE_CURRENT_STEP);
		*val = div_u64_rem(value, MICRO, &micro);
		*val2 = micro;
		return IIO_VAL_INT_PLUS_MICRO;
	case IIO_CHAN_INFO_RAW:
		if (chan->type == IIO_CURRENT)
			ret = tally_read_current_steps(pulse, &value);
		else
			ret = tally_read(card, chan->address, &value);
		if (ret)
			return ret;
		*val = lower_32_bits(value);
		*val2 = upper_32_bits(value);
		return IIO_VAL_INT_64;
	case IIO_CHAN_INFO_SAMP_FREQ:
		value = DIV64_U64_ROUND_CLOSEST((u64)card->clock_hz * MICRO,
						tally_sample_buffer_period(card->samples));
		*val = div_u64_rem(value, MICRO, &micro);
		*val2 = micro;
		return IIO_VAL_INT_PLUS_MICRO;
	default:
		return -EINVAL;
	}
}

static int tally_samples_write_raw(struct iio_dev *indio_dev, const struct iio_chan_spec *chan,
				   int val, int val2, long mask)
{
	struct tally_card *card = iio_device_get_drvdata(indio_dev);
	u64 microhertz = (u64)val * MICRO + val2;

	if (mask != IIO_CHAN_INFO_SAMP_FREQ || val < 0 || val2 < 0 || !microhertz)
		return -EINVAL;

	return tally_sample_buffer_set_period(card->samples,
					      DIV64_U64_ROUND_CLOSEST((u64)card->clock_hz * MICRO,
								      microhertz));
}

static ssize_t samples_lost_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct tally_card *card = iio_device_get_drvdata(dev_to_iio_dev(dev));
	u64 lost;

	return tally_read(card, card->sampler_base + REG_SAMPLER_LOST, &lost) ?:
	       sysfs_emit(buf, "%llu\n", lost);
}
static IIO_DEVICE_ATTR_RO(samples_lost, 0);

static struct attribute *tally_samples_attrs[] = {
	&iio_dev_attr_samples_lost.dev_attr.attr,
	NULL
};

static const struct attribute_group tally_samples_group = {
	.attrs = tally_samples_attrs,
};

static const struct iio_info tally_samples_info = {
	.attrs = &tally_samples_group,
	.read_raw = tally_samples_read_raw,
	.write_raw = tally_samples_write_raw,
	.read_label = tally_iio_read_label,
};

static int tally_describe_channels(struct tally_card *card, struct iio_dev *indio_dev)
{
	unsigned int counters = card->num_of_kind[TALLY_KIND_COUNTER];
	unsigned int pulses = card->num_of_kind[TALLY_KIND_PULSE];
	struct iio_chan_spec *specs;

	indio_dev->num_channels = counters + pulses + ARRAY_SIZE(tally_common_channels);
	specs = devm_kcalloc(card->dev, indio_dev->num_channels, sizeof(*specs), GFP_KERNEL);
	if (!specs)
		return -ENOMEM;

	for (unsigned int i = 0; i < counters; i++) {
		const char *label = devm_kasprintf(card->dev, GFP_KERNEL, "counter%u", i);

		if (!label)
			return -ENOMEM;

		specs[i] = (struct iio_chan_spec)TALLY_IIO_CHANNEL(i, 's', label);
		specs[i].address = card->by_kind[TALLY_KIND_COUNTER][i]->base +
				   REG_COUNTER_POSITION;
		specs[i].info_mask_separate = BIT(IIO_CHAN_INFO_RAW);
		specs[i].info_mask_shared_by_all = BIT(IIO_CHAN_INFO_SAMP_FREQ);
	}
	for (unsigned int i = 0; i < pulses; i++) {
		specs[counters + i] = (struct iio_chan_spec){
			.type = IIO_CURRENT,
			.indexed = 1,
			.channel = i,
			.scan_index = -1,
			.info_mask_separate = BIT(IIO_CHAN_INFO_RAW) | BIT(IIO_CHAN_INFO_SCALE),
			.datasheet_name = devm_kasprintf(card->dev, GFP_KERNEL, "pulse%u", i),
		};
		if (!specs[counters + i].datasheet_name)
			return -ENOMEM;
	}
	memcpy(specs + counters + pulses, tally_common_channels, sizeof(tally_common_channels));
	indio_dev->channels = specs;

	return 0;
}

int tally_samples_register(struct tally_card *card)
{
	struct iio_dev *indio_dev = tally_iio_alloc(card, "tally", 0);

	if (!indio_dev)
		return -ENOMEM;

	indio_dev->info = &tally_samples_info;
	indio_dev->modes = INDIO_DIRECT_MODE;

	return tally_describe_channels(card, indio_dev) ?:
	       tally_sample_buffer_attach(card, indio_dev) ?:
	       devm_iio_device_register(card->dev, indio_dev) ?:
	       devm_add_action_or_reset(card->dev, tally_sample_buffer_dismiss_readers,
					card->samples);
}
