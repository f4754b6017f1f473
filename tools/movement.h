/* SPDX-License-Identifier: MIT */
#ifndef TALLYCTL_MOVEMENT_H
#define TALLYCTL_MOVEMENT_H

#include "tools/tallyctl.h"

/* One run of a move, as its starter sees it. */
struct movement {
	struct client *client;
	struct tally_channel motion;
	unsigned int move;
	unsigned int steps; /* a bit for each that it runs */
};

/* Call this before the start. */
enum status movement_prepare(struct movement *movement);
/* Also shows the progress, if standard error is a terminal. */
enum status movement_look(const struct movement *movement, bool *running);
/* Says how it has ended. STATUS_ABORTED after an error. */
enum status movement_report(const struct movement *movement);

#endif
