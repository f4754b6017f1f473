// SPDX-License-Identifier: GPL-2.0-only
/* An IIO device that streams events. It counts what its reader had no room for, and says so. */
#include <linux/cleanup.h>
#include <linux/iio/buffer.h>
#include <linux/iio/kfifo_buf.h>

#include "iio.h"
#include "timeline.h"

/**
 * struct tally_event_debt - events of one channel that the reader has not been told are lost
 * @lost: how many
 * @marker: the event that will tell, should no other follow
 */
struct tally_event_debt {
	u64 lost;
	struct tally_event marker;
};

struct tally_event_stream {
	struct iio_dev *indio_dev;
	/* Keeps pushes away from a buffer that is being set up or taken down. */
	struct mutex lock;
	bool enabled;
	struct tally_timeline timeline;
	u64 latest_time;
	struct tally_event_debt debts[TALLY_KINDS * TALLY_MAX_CHANNELS];
};

static const struct iio_chan_spec tally_event_channels[] = {
	TALLY_IIO_CARD_TIME_CHANNEL,
	TALLY_IIO_CHANNEL(TALLY_IIO_SEQUENCE, 'u', "sequence"),
	TALLY_IIO_CHANNEL(TALLY_IIO_EVENT_SOURCE, 'u', "source"),
	TALLY_IIO_CHANNEL(TALLY_IIO_EVENT_TYPE, 'u', "type"),
	TALLY_IIO_CHANNEL(TALLY_IIO_EVENT_POSITION, 's', "position"),
	TALLY_IIO_CHANNEL(TALLY_IIO_EVENT_LOST, 'u', "lost"),
	IIO_CHAN_SOFT_TIMESTAMP(TALLY_IIO_EVENT_LOST + 1),
};

/* It picks the columns itself, as the IIO core's demux misplaces the timestamp of a subset. */
static bool tally_event_stream_offer(struct tally_event_stream *stream,
				     const struct tally_channel *channel,
				     const struct tally_event *event, u64 lost)
{
	__le64 scan[ARRAY_SIZE(tally_event_channels)] __aligned(8) = {
		cpu_to_le64(event->time),
		cpu_to_le64(event->sequence),
		cpu_to_le64(TALLY_SOURCE(channel->kind, channel->index)),
		cpu_to_le64(event->type),
		cpu_to_le64(event->position),
		cpu_to_le64(lost),
	};
	s64 timestamp = tally_timeline_convert(&stream->timeline, event->time);
	unsigned int columns = 0;

	for (unsigned int i = 0; i <= TALLY_IIO_EVENT_LOST - TALLY_IIO_CARD_TIME; i++)
		if (test_bit(TALLY_IIO_CARD_TIME + i, stream->indio_dev->active_scan_mask))
			scan[columns++] = scan[i];

	return !iio_push_to_buffers_with_timestamp(stream->indio_dev, scan, timestamp);
}

/* @lost events of the channel were dropped by the card, just before this one. */
void tally_event_stream_push(struct tally_event_stream *stream, struct tally_channel *channel,
			     const struct tally_event *event, u64 lost)
{
	struct tally_event_debt *debt = &stream->debts[channel->slot];
	bool real = event->type != TALLY_EVENT_LOSS;

	guard(mutex)(&stream->lock);

	if (!stream->enabled)
		return;

	stream->latest_time = event->time;
	debt->lost += lost;
	if (tally_event_stream_offer(stream, channel, event, debt->lost)) {
		debt->lost = 0;
		return;
	}

	debt->lost += real;
	debt->marker = *event;
	debt->marker.type = TALLY_EVENT_LOSS;
	debt->marker.sequence += real;
}

/* Returns whether the reader now knows of every loss. */
bool tally_event_stream_report_losses(struct tally_event_stream *stream)
{
	struct tally_card *card = iio_device_get_drvdata(stream->indio_dev);

	guard(mutex)(&stream->lock);

	for (unsigned int slot = 0; slot < ARRAY_SIZE(stream->debts); slot++) {
		struct tally_event_debt *debt = &stream->debts[slot];
		struct tally_channel *channel = card->channels[slot];

		/* Later events of other channels may have gone ahead of it. */
		debt->marker.time = stream->latest_time;
		if (debt->lost &&
		    !tally_event_stream_offer(stream, channel, &debt->marker, debt->lost))
			return false;
		debt->lost = 0;
	}

	return true;
}

static int tally_event_stream_enable(struct iio_dev *indio_dev)
{
	struct tally_card *card = iio_device_get_drvdata(indio_dev);
	struct tally_event_stream *stream = iio_priv(indio_dev);

	guard(mutex)(&stream->lock);

	tally_timeline_start(&stream->timeline, card, iio_device_get_clock(indio_dev));
	if (!tally_answers(card))
		return -ENODEV;

	stream->enabled = true;

	return 0;
}

static int tally_event_stream_disable(struct iio_dev *indio_dev)
{
	struct tally_event_stream *stream = iio_priv(indio_dev);

	guard(mutex)(&stream->lock);

	stream->enabled = false;
	memset(stream->debts, 0, sizeof(stream->debts));

	return 0;
}

static const struct iio_buffer_setup_ops tally_event_setup_ops = {
	.postenable = tally_event_stream_enable,
	.predisable = tally_event_stream_disable,
};

static int tally_event_read_raw(struct iio_dev *indio_dev, const struct iio_chan_spec *chan,
				int *val, int *val2, long mask)
{
	return tally_iio_tick_scale(iio_device_get_drvdata(indio_dev), val, val2);
}

static const struct iio_info tally_event_info = {
	.read_raw = tally_event_read_raw,
	.read_label = tally_iio_read_label,
};

struct tally_event_stream *tally_event_stream_register(struct tally_card *card, const char *name)
{
	struct tally_event_stream *stream;
	struct iio_dev *indio_dev;
	int ret;

	indio_dev = tally_iio_alloc(card, name, sizeof(*stream));
	if (!indio_dev)
		return ERR_PTR(-ENOMEM);

	stream = iio_priv(indio_dev);
	stream->indio_dev = indio_dev;
	mutex_init(&stream->lock);

	indio_dev->info = &tally_event_info;
	indio_dev->channels = tally_event_channels;
	indio_dev->num_channels = ARRAY_SIZE(tally_event_channels);

	ret = devm_iio_kfifo_buffer_setup(card->dev, indio_dev, &tally_event_setup_ops) ?:
	      devm_iio_device_register(card->dev, indio_dev);

	return ret ? ERR_PTR(ret) : stream;
}
