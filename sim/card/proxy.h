/* SPDX-License-Identifier: MIT */
/* How the cards talk to QEMU: a socket each to an x-pci-proxy-dev, and a qtest socket for MSI. */
#ifndef SIM_PROXY_H
#define SIM_PROXY_H

#include "bench/bench.h"

struct proxy {
	struct bench *bench;
	int qtest_fd;
	int card_fds[MAX_CARDS];
	unsigned int interrupts_in_flight;
};

/* These two are for a socket that is readable, and return false once QEMU has gone. */
bool proxy_serve(struct proxy *proxy, unsigned int card_index);
bool proxy_take_acknowledgements(struct proxy *proxy);

void proxy_send_interrupts(struct proxy *proxy);

#endif
