/* SPDX-License-Identifier: MIT */
#ifndef TALLYCTL_H
#define TALLYCTL_H

#include <json-c/json.h>

#include "daemon/protocol.h"

/* Functions that can fail say why themselves, and return one of these. */
enum status {
	STATUS_OK = 0,
	STATUS_REFUSED = 1,
	STATUS_USAGE = 2,
	STATUS_UNAVAILABLE = 3,
	STATUS_DENIED = 4,
	STATUS_LOSS = 5,
	STATUS_ABORTED = 6,
};

#define MOVE_ARGUMENTS "[AXIS] ORDER"

/* As typed, or NULL. */
struct record_options {
	const char *output;
	const char *format;
	const char *rate;
	const char *trigger;
	const char *samples;
	const char *duration;
	bool events;
};

struct client {
	const char *wanted_serial;
	bool json;
	bool dry_run;
	bool with_defaults;
	bool confirmed;
	bool sets_result;
	bool waits;
	bool wants_help;
	bool wants_version;
	const char *interval;
	const char *count;
	unsigned long long event_limit; /* the count as a number, or 0 */
	struct record_options record;

	sd_bus *bus;
	struct bus_name serial;
	const char *file; /* the one that problems refer to */
	json_object *json_problems;
	void (*before_report)(void); /* gives the terminal back, so that the message stays */
};

DEFINE_CLEANUP(json_object *, json_object_put)

/* usage.c */
enum status parse_count(struct client *client, const char *option, const char *text,
			unsigned long long *count);
/* Leaves the nanoseconds as they are if the text is NULL. */
enum status parse_time(struct client *client, const char *option, const char *text, int64_t least,
		       int64_t most, int64_t *nanoseconds);

/* report.c */
PRINTF_LIKE(3, 4)
enum status fail(struct client *client, enum status status, const char *format, ...);
enum status fail_problems(struct client *client, int error, const struct tally_problems *problems);
enum status fail_bus(struct client *client, int r, const sd_bus_error *error);
/* Prints one line, and frees the object. */
void print_json(json_object *object);
json_object *value_to_json(const struct tally_field *field, struct tally_value value);
/* Ends the program if the allocation failed. */
void *must(void *allocated);

/* remote.c */
enum status remote_connect(struct client *client);
/* Gives a sorted JSON array of strings. */
enum status remote_serials(struct client *client, json_object **serials);
/* Connects, and fills in client->serial. */
enum status remote_choose_card(struct client *client);
/* Gives one of the card's properties that is a string or an array of them. */
enum status remote_identity(struct client *client, const char *property, json_object **value);
enum status remote_get(struct client *client, struct tally_channel channel,
		       const struct tally_field *field, struct tally_value *value);
/* Gives every setting of the card. */
enum status remote_dump(struct client *client, struct tally_set **set);
sd_bus_message *remote_new_call(struct client *client, struct tally_channel channel,
				const char *method);
/* "built" is the result of appending the arguments. The reply may be NULL. */
enum status remote_call(struct client *client, sd_bus_message *call, int built,
			sd_bus_message **reply);

/* fields.c. Changes only the settings that were put into the set. */
enum status remote_change(struct client *client, const struct tally_set *set);

/* encoder.c */
enum status parse_encoder(struct client *client, const char *name, struct tally_channel *channel);
enum status remote_position(struct client *client, struct tally_channel channel,
			    struct tally_position *position);

/* sets.c. The path "-" is standard input. */
enum status load_set(struct client *client, const char *path, char **text, struct tally_set **set);

/* stored.c. Gives an object: each name, with the serials of the cards that start with it. */
enum status remote_stored_sets(struct client *client, json_object **sets);

/* Each command gets its arguments as a NULL-terminated array. */
enum status command_list(struct client *client, char **arguments);
enum status command_status(struct client *client, char **arguments);
enum status command_check(struct client *client, char **arguments);
enum status command_apply(struct client *client, char **arguments);
enum status command_dump(struct client *client, char **arguments);
enum status command_get(struct client *client, char **arguments);
enum status command_set(struct client *client, char **arguments);
enum status command_do(struct client *client, char **arguments);
enum status command_take(struct client *client, char **arguments);
enum status command_move(struct client *client, char **arguments);
enum status command_names(struct client *client, char **arguments);
enum status command_monitor(struct client *client, char **arguments);
enum status command_record(struct client *client, char **arguments);
enum status command_read_memory(struct client *client, char **arguments);
enum status command_write_memory(struct client *client, char **arguments);
enum status command_mirror(struct client *client, char **arguments);
enum status command_calibrate(struct client *client, char **arguments);
enum status command_store(struct client *client, char **arguments);
enum status command_sets(struct client *client, char **arguments);
enum status command_show(struct client *client, char **arguments);
enum status command_switch(struct client *client, char **arguments);
enum status command_delete(struct client *client, char **arguments);
enum status command_startup(struct client *client, char **arguments);
enum status command_reset(struct client *client, char **arguments);
enum status command_top(struct client *client, char **arguments);
enum status command_doctor(struct client *client, char **arguments);
enum status command_help(struct client *client, char **arguments);

#endif
