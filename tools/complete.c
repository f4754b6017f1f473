// SPDX-License-Identifier: MIT
/* Prints what may complete a command line, one a line. Names and values come from the schema. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "lib/names.h"
#include "lib/schema.h"
#include "lib/text.h"
#include "tools/record/pins.h"
#include "tools/usage.h"

/* Asks the shell for its own list of files. */
#define FILES "<files>"
/* A key press must not hang on a daemon that does. */
#define PATIENCE_USEC 2000000

struct completion {
	struct client *client;
	const char *typed;
	int kept; /* how much of it is finished, such as "pulse0.mode=" */
};

PRINTF_LIKE(2, 3) static void offer(const struct completion *completion, const char *format, ...)
{
	const char *begun = completion->typed + completion->kept;
	char word[TALLY_TEXT_SIZE];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(word, sizeof(word), format, arguments);
	va_end(arguments);
	if (strncmp(word, begun, strlen(begun)) == 0)
		printf("%.*s%s\n", completion->kept, completion->typed, word);
}

static bool reach_daemon(struct client *client)
{
	return remote_connect(client) == STATUS_OK &&
	       sd_bus_set_method_call_timeout(client->bus, PATIENCE_USEC) >= 0;
}

static void offer_serials(const struct completion *completion)
{
	CLEANUP(tally_serials_free) char **serials = NULL;
	int count = tally_card_list_serials(&serials);

	for (int i = 0; i < count; i++)
		offer(completion, "%s", serials[i]);
}

static void offer_stored_sets(const struct completion *completion)
{
	CLEANUP(json_object_put) json_object *sets = NULL;

	if (!reach_daemon(completion->client) || remote_stored_sets(completion->client, &sets))
		return;
	json_object_object_foreach(sets, name, serials)
	{
		(void)serials;
		offer(completion, "%s", name);
	}
}

static bool suits(const struct tally_field *field, enum operand operand)
{
	switch (operand) {
	case OPERAND_ASSIGNMENT:
		return field->role == TALLY_ROLE_SETTING;
	case OPERAND_ACTION:
		return field->role == TALLY_ROLE_ACTION;
	case OPERAND_STICKY:
		return field->sticky;
	default:
		return field->role != TALLY_ROLE_ACTION;
	}
}

static bool has_suitable(const struct tally_schema *schema, enum operand operand)
{
	foreach (field, schema->fields)
		if (suits(field, operand))
			return true;
	return false;
}

/* The card's own channels, or without one, all that a card can have. */
static void offer_channels(const struct completion *completion, enum operand operand)
{
	CLEANUP(tally_card_close) struct tally_card *card = NULL;
	struct tally_channel channel;
	char name[TALLY_TEXT_SIZE];

	tally_card_open(completion->client->wanted_serial, &card, NULL);
	for (size_t i = 0; card && tally_card_channel_at(card, i, &channel); i++)
		if (has_suitable(channel.schema, operand))
			offer(completion, "%s.", tally_channel_format(channel, name));
	foreach (schema, schemas) {
		if (card || schema->kind == TALLY_KIND_STEP || !has_suitable(schema, operand))
			continue;
		channel = (struct tally_channel){ schema, 0 };
		for (; channel.index < schema_channel_limit(schema); channel.index++)
			offer(completion, "%s.", tally_channel_format(channel, name));
	}
}

static void offer_recordable(const struct completion *completion)
{
	static const char *const others[] = { "time",	  "card-time", "timestamp",
					      "sequence", "inputs",    "outputs" };
	CLEANUP(tally_card_close) struct tally_card *card = NULL;
	struct tally_channel channel;
	char name[TALLY_TEXT_SIZE];
	struct pin pin;

	for (size_t i = 0; i < ARRAY_SIZE(others); i++)
		offer(completion, "%s", others[i]);
	if (tally_card_open(completion->client->wanted_serial, &card, NULL) < 0)
		return;
	for (size_t i = 0; tally_card_channel_at(card, i, &channel); i++)
		if (tally_schema_find_field(channel.schema, "position"))
			offer(completion, "%s", tally_channel_format(channel, name));
	for (size_t i = 0; pin_at(card, i, &pin); i++)
		offer(completion, "%s", pin.name);
}

static void offer_signals(struct completion *completion)
{
	char name[TALLY_TEXT_SIZE];

	completion->kept += completion->typed[completion->kept] == '!';
	foreach (schema, schemas) {
		for (unsigned int index = 0; index < schema_channel_limit(schema); index++) {
			foreach (signal, schema->signals)
				offer(completion, "%s", name_expand(signal->name, index, name));
			foreach (flag, schema->flags)
				if (flag->number < schema->signal_flags)
					offer(completion, "%s%u.%s", schema->name, index,
					      flag->name);
		}
	}
}

static void offer_values(struct completion *completion, const struct tally_field *field)
{
	const char *comma = strrchr(completion->typed, ',');

	if (field->type == TALLY_TYPE_FLAGS && comma)
		completion->kept = (int)(comma + 1 - completion->typed);
	else if (field->optional || field->type == TALLY_TYPE_FLAGS)
		offer(completion, "none");
	if (field->type == TALLY_TYPE_FLAGS && !field->levels && !comma)
		offer(completion, "all");
	if (field->type == TALLY_TYPE_BOOLEAN) {
		offer(completion, "yes");
		offer(completion, "no");
	}
	if (field->type == TALLY_TYPE_SIGNAL)
		offer_signals(completion);
	foreach (word, field->words)
		offer(completion, "%s", word->name);
}

/* Steps are too many to offer at once, so "motion0." goes on to a move, and that to a step. */
static void offer_steps(const struct completion *completion, const char *parent,
			enum operand operand)
{
	struct tally_channel step;

	if (!has_suitable(schema_of_kind(TALLY_KIND_STEP), operand))
		return;
	for (unsigned int n = 0; n < TALLY_MOVE_STEPS; n++) {
		char through_move[TALLY_TEXT_SIZE] = "";
		char direct[TALLY_TEXT_SIZE] = "";

		text_append(through_move, "%s.move%u.step0", parent, n);
		text_append(direct, "%s.step%u", parent, n);
		if (tally_channel_parse(through_move, &step, NULL) == 0)
			offer(completion, "move%u.", n);
		if (tally_channel_parse(direct, &step, NULL) == 0)
			offer(completion, "step%u.", n);
	}
}

static void offer_names(struct completion *completion, enum operand operand)
{
	CLEANUP(free) char *name = must(strdup(completion->typed));
	char *mark = strchr(name, '=');
	const struct tally_field *named;
	struct tally_channel channel;

	if (!mark)
		mark = strrchr(name, '.');
	if (!mark) {
		offer_channels(completion, operand);
		return;
	}
	completion->kept = (int)(mark + 1 - name);
	*mark = '\0';
	if (completion->typed[mark - name] == '=') {
		if (operand == OPERAND_ASSIGNMENT &&
		    tally_channel_parse_field(name, &channel, &named, NULL) == 0 &&
		    suits(named, operand))
			offer_values(completion, named);
		return;
	}
	offer_steps(completion, name, operand);
	if (tally_channel_parse(name, &channel, NULL) < 0)
		return;
	foreach (field, channel.schema->fields) {
		bool takes_value = operand == OPERAND_ASSIGNMENT ||
				   (operand == OPERAND_ACTION && field->type != TALLY_TYPE_VOID);

		if (suits(field, operand))
			offer(completion, "%s%s", field->name, takes_value ? "=" : "");
	}
}

static void offer_words(const struct completion *completion, const char *words)
{
	for (; *words; words += strspn(words, "|")) {
		offer(completion, "%.*s", (int)strcspn(words, "|"), words);
		words += strcspn(words, "|");
	}
}

static void offer_operand(struct completion *completion, enum operand operand, const char *synopsis)
{
	switch (operand) {
	case OPERAND_NONE:
		break;
	case OPERAND_FILE:
		puts(FILES);
		break;
	case OPERAND_COMMAND:
		foreach (command, commands)
			offer(completion, "%s", command->name);
		break;
	case OPERAND_SERIAL:
		offer_serials(completion);
		break;
	case OPERAND_STORED_SET:
		offer_stored_sets(completion);
		break;
	case OPERAND_CHANNEL:
		offer_recordable(completion);
		break;
	case OPERAND_SIGNAL:
		offer_signals(completion);
		break;
	case OPERAND_ORDER:
		offer_words(completion, "0|1|2|3|stop|home=|acknowledge");
		break;
	case OPERAND_WORD:
		offer_words(completion, synopsis);
		break;
	default:
		offer_names(completion, operand);
	}
}

/* Gives the option of "-o", "--output" or "--output=FILE", if it takes an argument. */
static const struct command_option *option_with_argument(const char *word)
{
	size_t length = strcspn(word, "=");

	foreach (option, command_options) {
		char spelt[TALLY_TEXT_SIZE] = "";

		text_append(spelt, "--%s", option->name);
		if (option->argument &&
		    ((length == strlen(spelt) && strncmp(word, spelt, length) == 0) ||
		     (word[0] == '-' && word[1] && word[1] == option->letter && !word[2])))
			return option;
	}
	return NULL;
}

void print_completions(struct client *client, char **words)
{
	struct completion completion = { .client = client };
	const struct command_option *pending = NULL;
	const struct command *command = NULL;
	int position = 0;

	for (; words[1]; words++) {
		const char *equals = strchr(*words, '=');
		const struct command_option *option =
			pending ? pending : option_with_argument(*words);

		if (option && option->operand == OPERAND_SERIAL && (pending || equals))
			client->wanted_serial = pending ? *words : equals + 1;
		if (!option && command && (**words != '-' || !(*words)[1]))
			position++;
		else if (!option && **words != '-' && !(command = find_command(client, *words)))
			return;
		pending = pending || equals ? NULL : option;
	}
	completion.typed = *words;
	if (!pending && strchr(*words, '=') && (pending = option_with_argument(*words)))
		completion.kept = (int)strcspn(*words, "=") + 1;

	if (pending) {
		offer_operand(&completion, pending->operand, pending->argument);
	} else if (**words == '-') {
		foreach (option, command_options)
			if (option_goes_with(option, command))
				offer(&completion, "--%s", option->name);
	} else if (!command) {
		offer_operand(&completion, OPERAND_COMMAND, "");
	} else if (position < command->most) {
		offer_operand(&completion, command->operands[position > 0], command->arguments);
	}
}
