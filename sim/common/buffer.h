/* SPDX-License-Identifier: MIT */
/* A growing queue of bytes. All zeros is an empty one. */
#ifndef SIM_BUFFER_H
#define SIM_BUFFER_H

#include <stddef.h>
#include <sys/types.h>

struct buffer {
	char *data;
	size_t size;
	char *storage;
	size_t capacity;
};

void buffer_append(struct buffer *buffer, const void *data, size_t size);
/* Appends what one read() gives, and returns its result. */
ssize_t buffer_read(struct buffer *buffer, int fd);
void buffer_consume(struct buffer *buffer, size_t size);
void buffer_free(struct buffer *buffer);

#endif
