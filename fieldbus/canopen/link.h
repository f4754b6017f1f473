/* SPDX-License-Identifier: MIT */
/* A CAN interface, with a queue for the frames that it cannot take yet. Nothing here blocks. */
#ifndef TALLY_CANOPEN_LINK_H
#define TALLY_CANOPEN_LINK_H

#include <linux/can.h>
#include <stdbool.h>
#include <stdint.h>

/* A controller's own queue is often ten frames, and one SYNC can ask for 32. */
#define LINK_QUEUE 256

struct link {
	/* -1 while it is closed. */
	int fd;
	/* Frames that the socket has dropped so far. */
	uint32_t dropped;
	/* Set when frames had to be given up, until one goes out. */
	bool is_stalled;
	struct can_frame queue[LINK_QUEUE];
	unsigned int first;
	unsigned int waiting;
	/* Since when the queue has not moved, or 0. */
	uint64_t blocked_since;
};

/* ENETDOWN while the interface is down, ENODEV if there is no such CAN interface. */
int link_open(struct link *link, const char *interface);
void link_close(struct link *link);
/* 1 for a frame, 0 if none waits, or an error after which the link must be opened again. */
int link_receive(struct link *link, struct can_frame *frame);
void link_send(struct link *link, const struct can_frame *frame);
/* Returns when to call it again, in microseconds like "now". */
uint64_t link_flush(struct link *link, uint64_t now);

#endif
