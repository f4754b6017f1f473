// SPDX-License-Identifier: GPL-2.0-only
/* The IIO device "tally": positions and measurements, read one at a time or streamed. */
#include <linux/iio/iio.h>
#include <linux/units.h>

#include "counter.h"
#include "encoder.h"
#include "iio.h"
#include "pulse.h"

#define TALLY_RAW	BIT(IIO_CHAN_INFO_RAW)
#define TALLY_SCALE	BIT(IIO_CHAN_INFO_SCALE)

/**
 * struct tally_iio_group - an IIO channel that each channel of a kind has
 * @first: the index for channel 0
 * @kind: enum tally_kind
 * @label: a format for the channel's number
 * @info: the attributes that it has
 * @read: gets the raw value
 * @offset: for @read
 */
struct tally_iio_group {
	u8 first;
	u8 kind;
	const char *label;
	long info;
	int (*read)(struct tally_channel *channel, u32 offset, s64 *value);
	u32 offset;
};

static const struct tally_iio_group tally_iio_groups[] = {
	{ TALLY_IIO_POSITION, TALLY_KIND_COUNTER, "counter%u", TALLY_RAW,
	  tally_read_register, REG_COUNTER_POSITION },
	{ TALLY_IIO_LATCHED, TALLY_KIND_COUNTER, "counter%u.latched", TALLY_RAW,
	  tally_read_register, REG_COUNTER_LATCHED },
	{ TALLY_IIO_VELOCITY, TALLY_KIND_COUNTER, "counter%u.velocity", TALLY_RAW | TALLY_SCALE,
	  tally_read_velocity, HW_COUNTER_PART_VELOCITY },
	{ TALLY_IIO_MEASUREMENT, TALLY_KIND_COUNTER, "counter%u.measurement",
	  TALLY_RAW | TALLY_SCALE, tally_read_measurement },
	{ TALLY_IIO_ENCODER, TALLY_KIND_ENCODER, "encoder%u", TALLY_RAW,
	  tally_read_register, REG_ENCODER_POSITION },
	{ TALLY_IIO_ENCODER_LATCHED, TALLY_KIND_ENCODER, "encoder%u.latched", TALLY_RAW,
	  tally_read_register, REG_ENCODER_LATCHED },
	{ TALLY_IIO_ENCODER_STATUS, TALLY_KIND_ENCODER, "encoder%u.status", TALLY_RAW,
	  tally_read_register, REG_ENCODER_STATE },
	{ TALLY_IIO_ENCODER_TIME, TALLY_KIND_ENCODER, "encoder%u.time", TALLY_RAW | TALLY_SCALE,
	  tally_read_register, REG_ENCODER_STAMP },
	{ TALLY_IIO_ENCODER_NUMBER, TALLY_KIND_ENCODER, "encoder%u.number" },
};

static const struct iio_chan_spec tally_common_channels[] = {
	TALLY_IIO_CARD_TIME_CHANNEL,
	TALLY_IIO_CHANNEL(TALLY_IIO_SEQUENCE, 'u', "sequence",
			  .info_mask_shared_by_all = BIT(IIO_CHAN_INFO_SAMP_FREQ)),
	TALLY_IIO_CHANNEL(TALLY_IIO_INPUTS, 'u', "inputs"),
	TALLY_IIO_CHANNEL(TALLY_IIO_OUTPUTS, 'u', "outputs"),
	IIO_CHAN_SOFT_TIMESTAMP(TALLY_IIO_TIMESTAMP),
};

static int tally_read_channel(struct tally_card *card, const struct iio_chan_spec *chan, s64 *value)
{
	const struct tally_iio_group *group = &tally_iio_groups[chan->address];

	if (chan->type == IIO_CURRENT)
		return tally_read_current_steps(card->by_kind[TALLY_KIND_PULSE][chan->channel],
						(u64 *)value);

	if (chan->type == IIO_TEMP)
		return tally_read_temperature(card->by_kind[TALLY_KIND_ENCODER][chan->channel], 1,
					      value);

	return group->read(card->by_kind[group->kind][chan->channel - group->first], group->offset,
			   value);
}

static int tally_millionths(u64 value, int *val, int *val2)
{
	u32 rest;

	*val = div_u64_rem(value, MICRO, &rest);
	*val2 = rest;

	return IIO_VAL_INT_PLUS_MICRO;
}

static int tally_read_scale(struct tally_card *card, const struct iio_chan_spec *chan, int *val,
			    int *val2)
{
	if (chan->type == IIO_CURRENT) {
		struct tally_channel *pulse = card->by_kind[TALLY_KIND_PULSE][chan->channel];

		/* From nanoamperes to milliamperes. */
		return tally_millionths(tally_param_get(pulse, TALLY_PULSE_CURRENT_STEP), val,
					val2);
	}
	if (chan->channel == TALLY_IIO_CARD_TIME ||
	    tally_iio_groups[chan->address].first == TALLY_IIO_ENCODER_TIME)
		return tally_iio_tick_scale(card, val, val2);

	/* The rest are in billionths. */
	*val = 0;
	*val2 = 1;

	return IIO_VAL_INT_PLUS_NANO;
}

static int tally_samples_read_raw(struct iio_dev *indio_dev, const struct iio_chan_spec *chan,
				  int *val, int *val2, long mask)
{
	struct tally_card *card = iio_device_get_drvdata(indio_dev);
	s64 value;
	int ret;

	switch (mask) {
	case IIO_CHAN_INFO_RAW:
	case IIO_CHAN_INFO_PROCESSED:
		ret = tally_read_channel(card, chan, &value);
		if (ret)
			return ret;
		*val = lower_32_bits(value);
		*val2 = upper_32_bits(value);
		return IIO_VAL_INT_64;
	case IIO_CHAN_INFO_SCALE:
		return tally_read_scale(card, chan, val, val2);
	case IIO_CHAN_INFO_SAMP_FREQ:
		value = tally_param_get(tally_sole(card, TALLY_KIND_SAMPLER),
					TALLY_SAMPLER_FREQUENCY);
		return tally_millionths(DIV_ROUND_CLOSEST_ULL(value, NANO / MICRO), val, val2);
	default:
		return -EINVAL;
	}
}

static int tally_samples_write_raw(struct iio_dev *indio_dev, const struct iio_chan_spec *chan,
				   int val, int val2, long mask)
{
	struct tally_card *card = iio_device_get_drvdata(indio_dev);

	if (mask != IIO_CHAN_INFO_SAMP_FREQ || val < 0 || val2 < 0)
		return -EINVAL;

	return tally_param_set(tally_sole(card, TALLY_KIND_SAMPLER), TALLY_SAMPLER_FREQUENCY,
			       ((u64)val * MICRO + val2) * (NANO / MICRO));
}

static int tally_describe_channels(struct tally_card *card, struct iio_dev *indio_dev)
{
	size_t most = (ARRAY_SIZE(tally_iio_groups) + 2) * TALLY_MAX_CHANNELS +
		      ARRAY_SIZE(tally_common_channels);
	struct iio_chan_spec *specs, *spec;

	specs = devm_kcalloc(card->dev, most, sizeof(*specs), GFP_KERNEL);
	if (!specs)
		return -ENOMEM;

	spec = specs;
	for (unsigned int g = 0; g < ARRAY_SIZE(tally_iio_groups); g++) {
		const struct tally_iio_group *group = &tally_iio_groups[g];

		for (unsigned int i = 0; i < card->num_of_kind[group->kind]; i++) {
			const char *label = devm_kasprintf(card->dev, GFP_KERNEL, group->label, i);

			*spec++ = (struct iio_chan_spec)
				TALLY_IIO_CHANNEL(group->first + i, 's', label, .address = g,
						  .info_mask_separate = group->info);
		}
	}
	for (unsigned int i = 0; i < card->num_of_kind[TALLY_KIND_PULSE]; i++)
		*spec++ = (struct iio_chan_spec){
			.type = IIO_CURRENT,
			.indexed = 1,
			.channel = i,
			.scan_index = -1,
			.info_mask_separate = TALLY_RAW | TALLY_SCALE,
			.datasheet_name = devm_kasprintf(card->dev, GFP_KERNEL,
							 "pulse%u.current", i),
		};
	for (unsigned int i = 0; i < card->num_of_kind[TALLY_KIND_ENCODER]; i++)
		*spec++ = (struct iio_chan_spec){
			.type = IIO_TEMP,
			.indexed = 1,
			.channel = i,
			.scan_index = -1,
			.info_mask_separate = BIT(IIO_CHAN_INFO_PROCESSED),
			.datasheet_name = devm_kasprintf(card->dev, GFP_KERNEL,
							 "encoder%u.temperature2", i),
		};

	for (const struct iio_chan_spec *made = specs; made < spec; made++)
		if (!made->datasheet_name)
			return -ENOMEM;

	memcpy(spec, tally_common_channels, sizeof(tally_common_channels));
	indio_dev->channels = specs;
	indio_dev->num_channels = spec - specs + ARRAY_SIZE(tally_common_channels);

	return 0;
}

int tally_samples_register(struct tally_card *card)
{
	struct iio_dev *indio_dev = tally_iio_alloc(card, "tally", 0);
	struct iio_info *info = devm_kzalloc(card->dev, sizeof(*info), GFP_KERNEL);

	if (!indio_dev || !info)
		return -ENOMEM;

	info->attrs = tally_channel_attributes(tally_sole(card, TALLY_KIND_SAMPLER), "");
	if (!info->attrs)
		return -ENOMEM;

	info->read_raw = tally_samples_read_raw;
	info->write_raw = tally_samples_write_raw;
	info->read_label = tally_iio_read_label;
	indio_dev->info = info;
	indio_dev->modes = INDIO_DIRECT_MODE;

	return tally_describe_channels(card, indio_dev) ?:
	       tally_sample_buffer_attach(card, indio_dev) ?:
	       devm_iio_device_register(card->dev, indio_dev) ?:
	       devm_add_action_or_reset(card->dev, tally_sample_buffer_dismiss_readers,
					card->samples);
}
