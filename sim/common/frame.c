// SPDX-License-Identifier: MIT
#include "common/frame.h"

#include <stdlib.h>
#include <string.h>

#include "common/util.h"

bool frame_read(int fd, struct frame *frame)
{
	if (!read_all(fd, &frame->header, sizeof(frame->header)) ||
	    frame->header.size > FRAME_MAX_SIZE)
		return false;
	frame->data = allocate(frame->header.size + 1);
	if (read_all(fd, frame->data, frame->header.size))
		return true;
	free(frame->data);
	return false;
}

bool frame_write(int fd, enum frame_type type, unsigned int channel, const void *data, size_t size)
{
	struct frame_header header = { .type = type, .channel = channel, .size = size };
	struct buffer whole = { 0 };
	bool written;

	/* One write, because each is a trip out of the guest. */
	buffer_append(&whole, &header, sizeof(header));
	buffer_append(&whole, data, size);
	written = write_all(fd, whole.data, whole.size);
	buffer_free(&whole);
	return written;
}

bool frame_write_arguments(int fd, char *const *arguments)
{
	struct buffer packed = { 0 };
	bool written;

	arguments_pack(&packed, arguments);
	written = frame_write(fd, FRAME_ARGUMENTS, 0, packed.data, packed.size);
	buffer_free(&packed);
	return written;
}

void arguments_pack(struct buffer *buffer, char *const *arguments)
{
	for (; *arguments; arguments++)
		buffer_append(buffer, *arguments, strlen(*arguments) + 1);
}

char **arguments_unpack(const struct frame *frame)
{
	size_t size = frame->header.size, count = 0;
	char **arguments, *next;

	for (size_t i = 0; i < size; i++)
		count += frame->data[i] == '\0';
	arguments = allocate((count + 1) * sizeof(*arguments) + size);
	next = memcpy(arguments + count + 1, frame->data, size);
	for (size_t i = 0; i < count; i++, next += strlen(next) + 1)
		arguments[i] = next;
	return arguments;
}
