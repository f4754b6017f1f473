// SPDX-License-Identifier: MIT
#include "common/util.h"

#include <err.h>
#include <errno.h>
#include <poll.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

void explain(struct reason *reason, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(reason->text, sizeof(reason->text), format, arguments);
	va_end(arguments);
}

void *allocate(size_t size)
{
	void *memory = calloc(1, size);

	if (!memory)
		err(EXIT_FAILURE, "cannot allocate %zu bytes", size);
	return memory;
}

/* The capacity is the count rounded up to a power of two, so nobody has to keep it. */
void *grow_for_one_more(void *array, size_t count, size_t element_size)
{
	if (count & (count - 1))
		return array;
	array = reallocarray(array, count ? 2 * count : 1, element_size);
	if (!array)
		err(EXIT_FAILURE, "cannot grow an array of %zu", count);
	return array;
}

char *formatted(const char *format, ...)
{
	va_list arguments;
	char *text;

	va_start(arguments, format);
	if (vasprintf(&text, format, arguments) < 0)
		err(EXIT_FAILURE, "cannot format a string");
	va_end(arguments);
	return text;
}

bool write_all(int fd, const void *data, size_t size)
{
	for (const char *next = data; size > 0;) {
		ssize_t written = write(fd, next, size);

		if (written >= 0) {
			next += written;
			size -= written;
		} else if (errno == EAGAIN) {
			poll(&(struct pollfd){ .fd = fd, .events = POLLOUT }, 1, -1);
		} else if (errno != EINTR) {
			return false;
		}
	}
	return true;
}

bool read_all(int fd, void *data, size_t size)
{
	for (char *next = data; size > 0;) {
		ssize_t got = read(fd, next, size);

		if (got > 0) {
			next += got;
			size -= got;
		} else if (got == 0 || errno != EINTR) {
			return false;
		}
	}
	return true;
}

uint64_t monotonic_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC_RAW, &now);
	return now.tv_sec * NS_PER_S + now.tv_nsec;
}
