// SPDX-License-Identifier: MIT
#include "lib/stream.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/file.h>

/*
 * libiio sets the kernel's watermark to the size of its buffer, so only a buffer of one scan
 * wakes for every scan. The kernel's queue of events holds this many such buffers.
 */
#define QUEUE_LENGTH 4096

static int refuse_busy(const struct stream *stream, const struct place *place)
{
	return REFUSE(place, -EBUSY, "%s has a reader already", stream->node);
}

/* libiio would stop another reader's buffer before it finds the device busy. */
static int take_device(struct stream *stream, const struct tally_card *card, enum device device,
		       const struct place *place)
{
	stream->node_fd = open(stream->node, O_RDWR | O_CLOEXEC);
	if (stream->node_fd < 0)
		return errno == EBUSY ? refuse_busy(stream, place)
				      : file_problem(place, -errno, "open", stream->node);
	stream->enable_fd = card_open_attribute(card, device, "buffer/enable", O_RDWR, place);
	if (stream->enable_fd < 0)
		return stream->enable_fd;
	/* Anyone may lock a file in sysfs, and that must not keep the daemon out. */
	if (device != DEVICE_DAEMON_EVENTS && flock(stream->enable_fd, LOCK_EX | LOCK_NB) < 0)
		return refuse_busy(stream, place);
	/* A reader that was killed has left it on, and its channels would limit the frequency. */
	if (pwrite(stream->enable_fd, "0", 1, 0) < 0)
		return file_problem(place, -errno, "stop the buffer of", stream->node);
	return 0;
}

int stream_reserve(struct stream *stream, const struct tally_card *card, enum device device,
		   const struct place *place)
{
	const char *id;
	int r;

	*stream = (struct stream){ .enable_fd = -1, .node_fd = -1 };
	if (!card->folders[device] || !tally_card_is_present(card))
		return REFUSE(place, -ENODEV, "the IIO device of card %s is gone", card->serial);
	id = strrchr(card->folders[device], '/') + 1;
	snprintf(stream->node, sizeof(stream->node), "/dev/%s", id);
	r = take_device(stream, card, device, place);
	if (r < 0)
		return r;
	stream->context = iio_create_local_context();
	if (!stream->context)
		return file_problem(place, -errno, "scan", "/sys/bus/iio");
	stream->device = iio_context_find_device(stream->context, id);
	return stream->device ? 0 : file_problem(place, -ENODEV, "find", stream->node);
}

int stream_start(struct stream *stream, const struct place *place)
{
	int r = iio_device_set_kernel_buffers_count(stream->device, QUEUE_LENGTH);

	if (r < 0)
		return file_problem(place, r, "size the buffer of", stream->node);
	close_at_exit(&stream->node_fd);
	stream->node_fd = -1;
	stream->buffer = iio_device_create_buffer(stream->device, 1, false);
	if (!stream->buffer && errno == ERANGE)
		return REFUSE(place, -ERANGE,
			      "sampler0.frequency is too high for these channels: the card needs a "
			      "tick for each word of a sample, and one more");
	if (!stream->buffer)
		return file_problem(place, -errno, "start the buffer of", stream->node);
	return iio_buffer_set_blocking_mode(stream->buffer, false);
}

int stream_check(const struct stream *stream, const struct place *place)
{
	char text[TALLY_TEXT_SIZE];
	int r = attribute_read(stream->enable_fd, text);

	if (r < 0)
		return file_problem(place, r, "read", stream->node);
	if (strcmp(text, "1") != 0)
		return REFUSE(place, -ECANCELED, "another program has turned off the buffer of %s",
			      stream->node);
	return 0;
}

void stream_release(struct stream *stream)
{
	if (stream->buffer)
		iio_buffer_destroy(stream->buffer);
	if (stream->context)
		iio_context_destroy(stream->context);
	close_at_exit(&stream->node_fd);
	close_at_exit(&stream->enable_fd);
}
