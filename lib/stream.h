/* SPDX-License-Identifier: MIT */
/* The buffer of one of a card's IIO devices, which has one reader at a time. */
#ifndef TALLY_STREAM_H
#define TALLY_STREAM_H

#include <iio.h>

#include "lib/card.h"

struct stream {
	char node[NAME_SIZE];
	int enable_fd; /* locked, which covers the moment when the node changes hands */
	int node_fd;   /* keeps other readers out until libiio opens the node */
	struct iio_context *context;
	struct iio_device *device;
	struct iio_buffer *buffer; /* of one scan, and NULL before the start */
};

/* EBUSY if there is a reader. Call stream_release() whatever the result. */
int stream_reserve(struct stream *stream, const struct tally_card *card, enum device device,
		   const struct place *place);
/* Streams the channels that have been enabled. Reads do not block. */
int stream_start(struct stream *stream, const struct place *place);
/* Fails if the stream has been turned off. */
int stream_check(const struct stream *stream, const struct place *place);
void stream_release(struct stream *stream);

#endif
