/* SPDX-License-Identifier: MIT */
/*
 * One card, reached through tallyd. Fields and actions have the names of docs/parameters.md.
 *
 * Every call waits for its reply. One that fails returns a negative errno, and adds the daemon's
 * reasons to "problems" unless that is NULL:
 *
 *   EINVAL   InvalidParameters, or an unknown name    EBUSY     Busy, Claimed
 *   ENXIO    the card or the channel is not there     ENOTSUP   WrongMode
 *   EPERM    SafeState, Unacknowledged                ENOENT    NoSteps, NoSuchSet
 *   ENODATA  NotReady                                 EACCES    AccessDenied
 *   EIO      CardFailure, and any other refusal       ENOTCONN  tallyd is not running
 */
#ifndef TALLY_FIELDBUS_CLIENT_H
#define TALLY_FIELDBUS_CLIENT_H

#include "daemon/protocol.h"

struct client;

/*
 * A NULL bus opens a connection of the client's own to the system bus, and closing the client then
 * ends its claims. A NULL serial means the only card. ENODEV if there is no such card, ENOTUNIQ if
 * there are several.
 */
int client_open(sd_bus *bus, const char *serial, struct client **client,
		struct tally_problems *problems);
void client_close(struct client *client);
DEFINE_CLEANUP(struct client *, client_close)

sd_bus *client_bus(const struct client *client);
const char *client_serial(const struct client *client);

/* The kind is one such as "counter", and must exist. */
struct tally_channel client_channel(const char *kind, unsigned int index);
/* Returns how many channels of that kind the card has. */
int client_count_channels(struct client *client, const char *kind, struct tally_problems *problems);
/* The version of the card's registers. */
int client_get_version(struct client *client, unsigned int *major, unsigned int *minor,
		       struct tally_problems *problems);

/* Gives a reading or a setting. */
int client_get(struct client *client, struct tally_channel channel, const char *field,
	       struct tally_value *value, struct tally_problems *problems);
int client_set(struct client *client, struct tally_channel channel, const char *field,
	       struct tally_value value, struct tally_problems *problems);
/* Changes only the settings that the set gives, on one tick. */
int client_change(struct client *client, const struct tally_set *set,
		  struct tally_problems *problems);
/* Applies the text of a parameter set, whose sections replace all settings of their channels. */
int client_apply(struct client *client, const char *text, struct tally_problems *problems);

/* An action without an argument ignores it. */
int client_act(struct client *client, struct tally_channel channel, const char *action,
	       int64_t argument, struct tally_problems *problems);
/* Reads the channel's sticky flags, and clears what it read. */
int client_take_flags(struct client *client, struct tally_channel channel, uint64_t *flags,
		      struct tally_problems *problems);
/* The bit of a word in a field of flags, such as "overflow" in "flags", or 0 if it has none. */
uint64_t client_flag(struct tally_channel channel, const char *field, const char *word);

/*
 * Calls any method of the channel, such as "Claim", with arguments as sd_bus_message_append()
 * takes them. The reply and the types may be NULL.
 */
int client_call(struct client *client, struct tally_channel channel, const char *method,
		sd_bus_message **reply, struct tally_problems *problems, const char *types, ...);

int client_read_memory(struct client *client, struct tally_channel encoder, uint32_t address,
		       uint16_t *words, size_t count, struct tally_problems *problems);

/*
 * Tells when the card has gone, or tallyd has stopped or restarted, which ends every claim. That
 * happens while the bus is processed: attach client_bus() to an event loop, or call
 * client_dispatch().
 */
int client_watch(struct client *client, void (*on_loss)(void *context), void *context,
		 struct tally_problems *problems);
/* Handles all that has arrived. Never blocks. */
int client_dispatch(struct client *client);

#endif
