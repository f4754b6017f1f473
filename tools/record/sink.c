// SPDX-License-Identifier: MIT
#include "tools/record/sink.h"

#include <errno.h>
#include <poll.h>
#include <sys/stat.h>

void sink_commit(struct sink *sink, const char *end, bool is_row)
{
	sink->used = (size_t)(end - sink->text);
	sink->records[sink->count].end = sink->used;
	sink->records[sink->count++].is_row = is_row;
	if (sink->count == SINK_RECORDS || sink->used > SINK_RECORD_MAX)
		sink_flush(sink);
}

/* Returns how much went out. */
static size_t write_out(struct sink *sink)
{
	size_t done = 0;

	while (done < sink->used && !sink->error) {
		ssize_t size = write(sink->fd, sink->text + done, sink->used - done);

		if (size < 0 && errno == EAGAIN)
			size = poll(&(struct pollfd){ sink->fd, POLLOUT, 0 }, 1, -1) < 0 ? -1 : 0;
		if (size >= 0)
			done += (size_t)size;
		else if (errno != EINTR || *sink->give_up)
			sink->error = errno;
	}
	return done;
}

/* Only from the end of a file: what lies beyond ours is not ours to cut. */
static void take_back(int fd, size_t size)
{
	off_t end = lseek(fd, 0, SEEK_CUR);
	struct stat file;

	if (fstat(fd, &file) == 0 && S_ISREG(file.st_mode) && file.st_size == end &&
	    ftruncate(fd, end - (off_t)size) == 0)
		lseek(fd, 0, SEEK_END);
}

void sink_flush(struct sink *sink)
{
	size_t done = write_out(sink);
	size_t whole = 0;

	for (size_t i = 0; i < sink->count && sink->records[i].end <= done; i++) {
		whole = sink->records[i].end;
		sink->rows_written += sink->records[i].is_row;
	}
	if (whole < done)
		take_back(sink->fd, done - whole);
	sink->used = sink->count = 0;
}
