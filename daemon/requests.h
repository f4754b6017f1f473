/* SPDX-License-Identifier: MIT */
/* The parts of requests and replies that all of tallyd's clients share. */
#ifndef TALLYD_REQUESTS_H
#define TALLYD_REQUESTS_H

#include "daemon/protocol.h"

/* As tally_serials_list(), for the cards that tallyd has. */
int bus_list_serials(sd_bus *bus, char ***serials, sd_bus_error *error);

/* The argument of Change. */
int bus_append_settings(sd_bus_message *call, const struct tally_set *set);

/* The reply to GetPosition. */
int bus_read_position(sd_bus_message *reply, struct tally_channel encoder,
		      struct tally_position *position);

/* The reply to ReadMemory or ReadMirror. EBADMSG unless it has that many words. */
int bus_read_words(sd_bus_message *reply, uint16_t *words, size_t count);

#endif
