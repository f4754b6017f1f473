/* SPDX-License-Identifier: MIT */
/* The host's end of the port that every tally-bench shares. It never blocks. */
#ifndef SIM_SERVER_H
#define SIM_SERVER_H

#include "bench/request.h"

struct server {
	struct bench *bench;
	int fd;
	struct buffer incoming, outgoing;
	struct request *requests;
};

/* Both return false once QEMU has gone. The first is for a socket that is readable. */
bool server_receive(struct server *server);
bool server_transmit(struct server *server);

#endif
