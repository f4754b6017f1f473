/* SPDX-License-Identifier: MIT */
/* The shape of the tables in schema-*.c. Each table ends with an empty row. */
#ifndef TALLY_SCHEMA_H
#define TALLY_SCHEMA_H

#include "kernel/uapi/tally.h"
#include "lib/number.h"

/* A choice, a flag or a signal. In a signal's name, '#' stands for the channel's index. */
struct word {
	unsigned int number;
	const char *name;
	const char *meaning;
};

/* What an errno from the driver means for an action. '#' stands for its argument. */
struct refusal {
	int error;
	const char *reason;
};

/* The device in whose sysfs folder an attribute lies. */
enum device {
	DEVICE_CARD,
	DEVICE_COUNTER,
	DEVICE_PWM,
	DEVICE_GPIO,
	DEVICE_PTP,
	DEVICE_SAMPLES,
	DEVICE_USER_EVENTS,
	DEVICE_DAEMON_EVENTS,
	DEVICE_COUNT,
};

struct tally_field {
	const char *name;
	const char *meaning;
	enum tally_role role;
	enum tally_type type;
	const struct quantity *quantity;
	int64_t minimum;
	int64_t maximum;
	const struct word *words;
	bool optional; /* and, as a setting, none by default */
	bool sticky;   /* flags that stay until they are written back */
	bool levels;   /* flags that come in pairs, such as input0 and !input0 */
	bool hexadecimal;

	/* Settings */
	unsigned int id;
	int64_t initial;
	const char *excludes[2]; /* earlier settings that say the same thing another way */

	/* Readings and actions. '#' stands for the channel's index. */
	enum device device;
	const char *attribute;
	const char *out_of_range; /* what the driver's ERANGE means */
	const struct refusal *refusals;
};

struct section;

struct tally_schema {
	const char *name;
	const char *meaning;
	enum tally_kind kind;
	bool single;		   /* a card has at most one */
	unsigned int signal_flags; /* the flags with lower numbers are signals too */
	const struct tally_field *fields;
	const struct word *flags;
	const struct word *edges; /* of its pins, as events; numbered from TALLY_EVENT_EDGE(0, 0) */
	const struct word *signals;
	/* Finds the contradictions that are plain without a card. */
	int (*check)(const struct section *section, struct tally_problems *problems);
};

extern const struct tally_schema schemas[];

#define foreach(row, table) \
	for (__typeof__ (&*(table))(row) = (table); (row) && (row)->name; (row)++)

/* These return NULL for what only a newer driver knows. */
const struct tally_schema *schema_of_kind(unsigned int kind);
const struct tally_field *schema_setting(const struct tally_schema *schema, unsigned int id);
const char *word_name(const struct word *words, unsigned int number);

/* True if its meaning begins with "Fault:". */
bool word_is_fault(const struct word *word);

bool schema_has_field(const struct tally_schema *schema, const struct tally_field *field);
bool schema_has_settings(const struct tally_schema *schema);
unsigned int schema_channel_limit(const struct tally_schema *schema);

int channel_parse(const char *name, struct tally_channel *channel, const struct place *place);
/* Looks in place->channel. */
int field_find(const char *name, const struct tally_field **field, const struct place *place);

/* These work on place->field. */
int value_parse(const char *text, struct tally_value *value, const struct place *place);
int value_check(struct tally_value value, const struct place *place);

int flags_parse(const char *text, int64_t *mask, const struct place *place);
void flags_format(const struct tally_field *field, int64_t mask, char text[TALLY_TEXT_SIZE]);
int64_t flags_all(const struct tally_field *field);

int signal_parse(const char *text, int64_t *signal, const struct place *place);
/* False, with nothing appended, if the signal has no name. */
bool signal_append(int64_t signal, char text[TALLY_TEXT_SIZE]);

#endif
