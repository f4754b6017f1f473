/* SPDX-License-Identifier: MIT */
#ifndef TALLYCTL_RECORD_H
#define TALLYCTL_RECORD_H

#include "tools/record/table.h"
#include "tools/tallyctl.h"

/* How many rows a source takes before the loop looks at signals and the time. */
#define ROWS_A_TURN 4096

struct recording {
	struct client *client;
	struct tally_problems *problems;
	struct tally_card *card;
	uint64_t limit;	   /* in rows, or UINT64_MAX */
	uint64_t duration; /* in ticks, or 0 */
	uint64_t end_time; /* the first card time that is left out, or UINT64_MAX */

	void *state; /* the source's */
	int fd;
	uint64_t received;
	uint64_t lost;
	bool ended;
	struct table table;
};

/* Samples or events. The functions give a negative errno, and add to the problems. */
struct source {
	const char *noun;
	/* Reserves the stream, and adds the table's columns. */
	int (*open)(struct recording *recording, char **names);
	int (*start)(struct recording *recording);
	/* Writes rows that wait. Returns 0 if that was all of them. */
	int (*take)(struct recording *recording);
	/* Runs several times a second. */
	int (*check)(struct recording *recording);
	/* Has the recording end after what has happened so far. */
	int (*end)(struct recording *recording);
	void (*close)(struct recording *recording);
};

extern const struct source sample_source;
extern const struct source event_source;

/* Reads a field such as "card.time". */
int recording_read(struct recording *recording, const char *name, struct tally_value *value);
/* Makes the present time 0, and the start of the duration. */
int recording_set_origin(struct recording *recording);
/* Takes rows until the end, a signal or a failure of the output. */
int recording_run(struct recording *recording, const struct source *source);
/* From here on, a signal ends the recording in place of the program. */
void recording_catch_signals(struct recording *recording);

#endif
