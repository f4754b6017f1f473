/* SPDX-License-Identifier: MIT */
/* Buffered output in records. A file that fills up is cut back to its last whole record. */
#ifndef TALLYCTL_SINK_H
#define TALLYCTL_SINK_H

#include <signal.h>

#include "lib/util.h"

#define SINK_RECORD_MAX 65536
#define SINK_RECORDS 4096

struct sink {
	int fd;
	int error;			      /* the first errno; nothing is written after it */
	const volatile sig_atomic_t *give_up; /* whether a signal ends a write that is blocked */
	uint64_t rows_written;
	size_t used;
	size_t count;
	struct {
		uint32_t end;
		bool is_row;
	} records[SINK_RECORDS];
	char text[2 * SINK_RECORD_MAX];
};

/* Write a record of up to SINK_RECORD_MAX bytes here, and give its end to sink_commit(). */
static inline char *sink_room(struct sink *sink)
{
	return sink->text + sink->used;
}

void sink_commit(struct sink *sink, const char *end, bool is_row);
void sink_flush(struct sink *sink);

#endif
