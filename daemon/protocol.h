/* SPDX-License-Identifier: MIT */
/* How the schema appears on the bus. tallyd and tallyctl share this. */
#ifndef TALLYD_PROTOCOL_H
#define TALLYD_PROTOCOL_H

#include <systemd/sd-bus.h>

#include "lib/util.h"

#define BUS_NAME "org.tallycard.Tally1"
#define BUS_ROOT "/org/tallycard/Tally1"
#define BUS_CARD_INTERFACE BUS_NAME ".Card"
#define BUS_STORE_INTERFACE BUS_NAME ".Store"

#define BUS_ERROR_INVALID BUS_NAME ".Error.InvalidParameters"
#define BUS_ERROR_BUSY BUS_NAME ".Error.Busy"
#define BUS_ERROR_WRONG_MODE BUS_NAME ".Error.WrongMode"
#define BUS_ERROR_SAFE_STATE BUS_NAME ".Error.SafeState"
#define BUS_ERROR_NO_STEPS BUS_NAME ".Error.NoSteps"
#define BUS_ERROR_UNACKNOWLEDGED BUS_NAME ".Error.Unacknowledged"
#define BUS_ERROR_CLAIMED BUS_NAME ".Error.Claimed"
#define BUS_ERROR_NOT_CLAIMED BUS_NAME ".Error.NotClaimed"
#define BUS_ERROR_NOT_READY BUS_NAME ".Error.NotReady"
#define BUS_ERROR_NOT_CONFIRMED BUS_NAME ".Error.NotConfirmed"
#define BUS_ERROR_CARD BUS_NAME ".Error.CardFailure"
#define BUS_ERROR_NO_SUCH_SET BUS_NAME ".Error.NoSuchSet"
#define BUS_ERROR_STORE BUS_NAME ".Error.StoreFailure"
#define BUS_ERROR_DENIED SD_BUS_ERROR_ACCESS_DENIED

/* An error's message has a line for each problem. One in a set's text starts like this. */
#define BUS_LINE_PREFIX "line "

#define BUS_EVENT_SIGNATURE "stxxtt"

/* The most that D-Bus allows for a name, with its terminator. */
#define BUS_NAME_SIZE 256

struct bus_name {
	char text[BUS_NAME_SIZE];
};

/* What the signal Event carries. */
struct bus_event {
	struct tally_channel channel;
	const char *name;
	uint64_t card_time;
	int64_t position;
	int64_t timestamp;
	uint64_t sequence;
	uint64_t count;
};

DEFINE_CLEANUP(sd_bus_message *, sd_bus_message_unref)
DEFINE_CLEANUP(sd_bus *, sd_bus_flush_close_unref)

static inline void sd_bus_error_free_at_exit(sd_bus_error *error)
{
	sd_bus_error_free(error);
}

/* The channel "card", whose object is the parent of the others. */
struct tally_channel whole_card(void);

struct bus_name bus_path(const char *serial, struct tally_channel channel);
/* False if the path is not that of a card or a channel. */
bool bus_parse_path(const char *path, struct bus_name *serial, struct tally_channel *channel);
struct bus_name bus_interface(const struct tally_schema *schema);
/* "low-limit" is LowLimit. tally_schema_find_field() takes that name too. */
struct bus_name bus_member(const struct tally_field *field);
/* The method that takes a sticky field. */
#define BUS_TAKE_PREFIX "Take"
struct bus_name bus_take_member(const struct tally_field *field);

/* A channel can be claimed if it has this action. NULL if it has not. */
const struct tally_field *bus_safe_action(const struct tally_schema *schema);

/* Such a channel has methods for its position and its memory. */
bool bus_is_encoder(const struct tally_schema *schema);

const char *bus_signature(const struct tally_field *field);
int bus_append_value(sd_bus_message *message, const struct tally_field *field,
		     struct tally_value value);
/* EINVAL for a value that the field cannot have, with the reason in problems if they are given. */
int bus_read_value(sd_bus_message *message, const struct tally_field *field,
		   struct tally_value *value, struct tally_problems *problems);

#endif
