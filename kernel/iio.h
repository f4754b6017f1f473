/* SPDX-License-Identifier: GPL-2.0-only */
/* What the driver's IIO devices share. */
#ifndef TALLY_IIO_H
#define TALLY_IIO_H

#include <linux/iio/iio.h>

#include "tally.h"

/* All are 64 bits wide, since libiio 0.24 can misread a scan of mixed widths. */
#define TALLY_IIO_CHANNEL(_index, _sign, _label, ...) {				\
	.type = IIO_COUNT,							\
	.indexed = 1,								\
	.channel = (_index),							\
	.scan_index = (_index),							\
	.scan_type = { .sign = (_sign), .realbits = 64, .storagebits = 64,	\
		       .endianness = IIO_LE },					\
	.datasheet_name = (_label),						\
	__VA_ARGS__								\
}

#define TALLY_IIO_CARD_TIME_CHANNEL						\
	TALLY_IIO_CHANNEL(TALLY_IIO_CARD_TIME, 'u', "card-time",		\
			  .info_mask_separate = BIT(IIO_CHAN_INFO_SCALE))

/* After every other channel, present or to come. */
#define TALLY_IIO_TIMESTAMP	127

int tally_iio_read_label(struct iio_dev *indio_dev, const struct iio_chan_spec *chan, char *label);
int tally_iio_tick_scale(const struct tally_card *card, int *val, int *val2);
struct iio_dev *tally_iio_alloc(struct tally_card *card, const char *name, size_t private_size);

/* iio-events.c: one reader's copy of the events. */
struct tally_event_stream;

struct tally_event_stream *tally_event_stream_register(struct tally_card *card, const char *name);
void tally_event_stream_push(struct tally_event_stream *stream, struct tally_channel *channel,
			     const struct tally_event *event, u64 lost);
bool tally_event_stream_report_losses(struct tally_event_stream *stream);

/* sample-buffer.c */
int tally_sample_buffer_attach(struct tally_card *card, struct iio_dev *indio_dev);
void tally_sample_buffer_dismiss_readers(void *buffer);

#endif /* TALLY_IIO_H */
