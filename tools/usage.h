/* SPDX-License-Identifier: MIT */
/* The tables behind tallyctl's parser, help, manual page and completion. Each ends with an empty
 * row. */
#ifndef TALLYCTL_USAGE_H
#define TALLYCTL_USAGE_H

#include "tools/tallyctl.h"

#define EXAMPLES_MAX 3

/* What completion offers for an argument. */
enum operand {
	OPERAND_NONE,
	OPERAND_FILE,
	OPERAND_COMMAND,
	OPERAND_SERIAL,
	OPERAND_STORED_SET,
	OPERAND_READABLE,
	OPERAND_ASSIGNMENT,
	OPERAND_ACTION,
	OPERAND_STICKY,
	OPERAND_CHANNEL,
	OPERAND_SIGNAL,
	OPERAND_ORDER,
	OPERAND_WORD, /* one of those between the bars of its synopsis */
};

struct command {
	const char *name;
	const char *arguments;
	int fewest;
	int most;
	enum status (*run)(struct client *client, char **arguments);
	enum operand operands[2]; /* the first, and all others */
	const char *summary;
	const char *details;
	const char *examples[EXAMPLES_MAX];
};

struct command_option {
	const char *name;
	char letter;
	enum operand operand;
	const char *argument; /* NULL if it has none */
	const char *commands; /* as a list in words; NULL for all */
	size_t offset;	      /* in struct client, of a string or, without an argument, a bool */
	const char *meaning;
};

struct exit_status {
	const char *name;
	const char *meaning;
};

extern const struct command commands[];
extern const struct command_option command_options[];
extern const struct exit_status exit_statuses[];
extern const char program_summary[];
extern const char program_details[];

/* usage.c */
/* If there is none, says so and gives NULL. */
const struct command *find_command(struct client *client, const char *name);
bool option_goes_with(const struct command_option *option, const struct command *command);

/* help.c. The command may be NULL. */
void print_help(const struct command *command);

/* complete.c. The last word is the one to complete. */
void print_completions(struct client *client, char **words);

#endif
