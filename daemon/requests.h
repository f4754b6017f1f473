/* SPDX-License-Identifier: MIT */
/* The parts of requests and replies that all of tallyd's clients share. */
#ifndef TALLYD_REQUESTS_H
#define TALLYD_REQUESTS_H

#include "daemon/protocol.h"

/* As tally_card_list_serials(), for the cards that tallyd has. */
int bus_list_serials(sd_bus *bus, char ***serials, sd_bus_error *error);

/* The argument of Change. */
int bus_append_settings(sd_bus_message *call, const struct tally_set *set);

/* The reply to GetPosition. */
int bus_read_position(sd_bus_message *reply, struct tally_channel encoder,
		      struct tally_position *position);

/* The reply to ReadMemory or ReadMirror. EBADMSG unless it has that many words. */
int bus_read_words(sd_bus_message *reply, uint16_t *words, size_t count);

/* NULL on a failure, which sd-bus refuses at every later step. */
sd_bus_message *bus_new_call(sd_bus *bus, const char *serial, struct tally_channel channel,
			     const char *method);

/* Leaves the reply inside the variant. */
int bus_get_property(sd_bus *bus, const char *serial, struct tally_channel channel,
		     const char *property, sd_bus_message **reply, sd_bus_error *error);

#define BUS_OWNER_MATCH \
	"type='signal',sender='org.freedesktop.DBus',member='NameOwnerChanged',arg0='" BUS_NAME "'"

/* These read InterfacesRemoved, and a signal of that match. */
bool bus_tells_of_lost_card(sd_bus_message *signal, struct bus_name *serial);
bool bus_tells_of_lost_daemon(sd_bus_message *signal);

#endif
