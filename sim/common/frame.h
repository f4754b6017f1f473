/* SPDX-License-Identifier: MIT */
/*
 * The messages on the two virtio ports between host and guest. One port carries the command of
 * sim/run. The other carries every tally-bench that is running, each on a channel of its own.
 */
#ifndef SIM_FRAME_H
#define SIM_FRAME_H

#include <stdbool.h>
#include <stdint.h>

#include "common/buffer.h"

#define COMMAND_PORT "tally.command"
#define BENCH_PORT "tally.bench"
#define BENCH_SOCKET "/run/tally-bench"

#define FRAME_MAX_SIZE (128U << 20)

enum frame_type {
	/* To the side that does the work */
	FRAME_ARGUMENTS, /* strings, each ending with a NUL */
	FRAME_TERMINAL,	 /* a struct winsize, before the arguments, to ask for a terminal */
	FRAME_STDIN,	 /* empty at the end of the input */
	FRAME_FILE,	 /* what FRAME_READ_FILE asked for */
	FRAME_RAN,	 /* one byte: the exit status of what FRAME_RUN asked for */

	/* From it */
	FRAME_READY,
	FRAME_STDOUT,
	FRAME_STDERR,
	FRAME_READ_FILE, /* a path */
	FRAME_RUN,	 /* arguments */
	FRAME_EXIT,	 /* one byte: the exit status */

	/* The guest gives up a channel. It uses the number again once the host has said the same.
	 */
	FRAME_CLOSE,
};

struct frame_header {
	uint16_t type;
	uint16_t channel;
	uint32_t size;
};

struct frame {
	struct frame_header header;
	char *data;
};

/* These block. The data that frame_read() gives is followed by a NUL; free() it. */
bool frame_read(int fd, struct frame *frame);
bool frame_write(int fd, enum frame_type type, unsigned int channel, const void *data, size_t size);
bool frame_write_arguments(int fd, char *const *arguments);

void arguments_pack(struct buffer *buffer, char *const *arguments);
/* The result ends with NULL and holds its own strings; free() it. */
char **arguments_unpack(const struct frame *frame);

#endif
