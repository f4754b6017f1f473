/* SPDX-License-Identifier: MIT */
/* What the client's own files share. */
#ifndef TALLY_FIELDBUS_CONNECTION_H
#define TALLY_FIELDBUS_CONNECTION_H

#include "fieldbus/client/client.h"

struct client {
	sd_bus *bus;
	bool owns_bus;
	struct bus_name serial;
	void (*on_loss)(void *context);
	void *context;
	sd_bus_slot *matches[2];
};

/* Turns a failure of sd-bus into the errno of client.h, and a problem. The error may be NULL. */
int client_refusal(int r, const sd_bus_error *error, struct tally_problems *problems);

#endif
