// SPDX-License-Identifier: MIT
#include "common/buffer.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "common/util.h"

#define READ_SIZE 65536

static char *room_for(struct buffer *buffer, size_t size)
{
	if (!buffer->storage ||
	    (size_t)(buffer->data - buffer->storage) + buffer->size + size > buffer->capacity) {
		size_t capacity = 2 * (buffer->size + size) + 1;
		char *storage = allocate(capacity);

		if (buffer->size > 0)
			memcpy(storage, buffer->data, buffer->size);
		free(buffer->storage);
		buffer->data = buffer->storage = storage;
		buffer->capacity = capacity;
	}
	return buffer->data + buffer->size;
}

void buffer_append(struct buffer *buffer, const void *data, size_t size)
{
	if (size == 0)
		return;
	memcpy(room_for(buffer, size), data, size);
	buffer->size += size;
}

ssize_t buffer_read(struct buffer *buffer, int fd)
{
	ssize_t got = read(fd, room_for(buffer, READ_SIZE), READ_SIZE);

	if (got > 0)
		buffer->size += got;
	return got;
}

void buffer_consume(struct buffer *buffer, size_t size)
{
	buffer->size -= size;
	buffer->data = buffer->size ? buffer->data + size : buffer->storage;
}

void buffer_free(struct buffer *buffer)
{
	free(buffer->storage);
	*buffer = (struct buffer){ 0 };
}
