// SPDX-License-Identifier: MIT
/*
 * Store and restore. Only the values that differ from their defaults are written, so that the
 * predefined identifiers follow a new node-ID. The last line shows that none is missing.
 */
#include "fieldbus/canopen/engine/storage.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>

#include "fieldbus/canopen/engine/parts.h"

#define STATION_LINE "modules = "
#define LAST_LINE "# end"
/* A # stands for a hexadecimal digit. */
#define VALUE_LINE "####:## = ########\n"

#define SCOPE_COMMUNICATION 2
#define SCOPE_APPLICATION 3

bool entry_is_storable(struct entry entry)
{
	return entry.member->is_kept &&
	       entry.member->offset < offsetof(struct values, modules.process);
}

/* The widest view of the digital outputs stands for the others. */
static bool is_written(struct entry entry)
{
	return entry_is_storable(entry) &&
	       (!(entry.member->access & SLICED) || entry.member->type == UNSIGNED32);
}

void storage_fill_defaults(const struct node *node, struct values *values)
{
	memset(values, 0, sizeof(*values));
	for (struct entry entry = { 0 }; dictionary_next(node, &entry);)
		if (is_written(entry))
			entry_put(values, entry, entry_default(node, entry));
}

void storage_format(const struct node *node, char text[STORAGE_SIZE])
{
	char *end = text + STORAGE_SIZE;

	_Static_assert(sizeof(struct values) / sizeof(uint32_t) * sizeof(VALUE_LINE) <
			       STORAGE_SIZE - 2 * STATION_TEXT_SIZE,
		       "STORAGE_SIZE is too small");
	text += snprintf(text, end - text, STATION_LINE "%s\n", node->setup.station->text);
	for (struct entry entry = { 0 }; dictionary_next(node, &entry);)
		if (is_written(entry) &&
		    entry_load(&node->stored, entry) != entry_default(node, entry))
			text += snprintf(text, end - text, "%04X:%02X = %08" PRIX32 "\n",
					 entry.index, entry.sub, entry_load(&node->stored, entry));
	snprintf(text, end - text, LAST_LINE "\n");
}

static bool skip(const char **text, const char *prefix)
{
	if (strncmp(*text, prefix, strlen(prefix)) != 0)
		return false;
	*text += strlen(prefix);
	return true;
}

static bool parse_station(const struct node *node, const char **text, char reason[REASON_SIZE])
{
	if (!skip(text, STATION_LINE))
		return GIVE_REASON("it does not name its modules");
	if (!skip(text, node->setup.station->text) || !skip(text, "\n"))
		return GIVE_REASON("it was stored for other modules than these");
	return true;
}

static bool is_value_line(const char *text)
{
	for (const char *pattern = VALUE_LINE; *pattern; pattern++, text++)
		if (*pattern == '#' ? !isxdigit((unsigned char)*text) : *pattern != *text)
			return false;
	return true;
}

static bool is_last_line(const char *text)
{
	return skip(&text, LAST_LINE) && !text[strspn(text, " \t\r\n")];
}

static bool parse_values(struct node *node, const char *text, char reason[REASON_SIZE])
{
	/* The file begins with a line that gives its format. */
	for (unsigned int line = 3; !is_last_line(text); line++) {
		struct entry entry;
		uint32_t value;

		if (!is_value_line(text))
			return GIVE_REASON("line %u is %s", line, *text ? "damaged" : "missing");
		if (dictionary_find(node, strtoul(text, NULL, 16),
				    strtoul(strchr(text, ':') + 1, NULL, 16), &entry) ||
		    !is_written(entry))
			return GIVE_REASON("line %u: %.7s is no stored object", line, text);
		value = strtoul(strchr(text, '=') + 1, NULL, 16);
		if (value > low_bits(type_bits(entry.member->type)))
			return GIVE_REASON("line %u: the value is too large for %.7s", line, text);
		entry_put(&node->values, entry, value);
		text += strlen(VALUE_LINE);
	}
	return true;
}

/* Once all are there, since a mapping's length is judged by its entries. */
static bool check_values(const struct node *node, char reason[REASON_SIZE])
{
	for (struct entry entry = { 0 }; dictionary_next(node, &entry);) {
		abort_code code;

		if (!is_written(entry))
			continue;
		code = entry_check(node, entry, entry_load(&node->values, entry));
		if (code)
			return GIVE_REASON("the value of %04X:%02X is refused with %08" PRIX32,
					   entry.index, entry.sub, code);
	}
	return true;
}

bool storage_parse(struct node *node, const char *text, char reason[REASON_SIZE])
{
	bool is_good = parse_station(node, &text, reason) && parse_values(node, text, reason) &&
		       check_values(node, reason);

	if (is_good)
		node->stored = node->values;
	else
		node->values = node->stored;
	return is_good;
}

static abort_code save_or_undo(struct node *node, const struct values *before)
{
	if (node->setup.port.save(node->setup.port.context, node) == 0)
		return 0;
	node->stored = *before;
	return ABORT_HARDWARE;
}

abort_code storage_retain(struct node *node, struct entry entry, uint32_t value)
{
	struct values before = node->stored;

	entry_put(&node->stored, entry, value);
	forget_stamp(&node->stored);
	return save_or_undo(node, &before);
}

static abort_code store(struct node *node, unsigned int scope, const struct values *values)
{
	struct values before = node->stored;

	if (scope != SCOPE_COMMUNICATION)
		node->stored.modules.application = values->modules.application;
	if (scope != SCOPE_APPLICATION)
		node->stored.communication = values->communication;
	else if (memcmp(&before.modules, &node->stored.modules, sizeof(before.modules)) != 0)
		forget_stamp(&node->stored);
	return save_or_undo(node, &before);
}

abort_code set_store(struct node *node, struct entry entry, uint32_t value)
{
	if (value != SIGNATURE('s', 'a', 'v', 'e'))
		return ABORT_NOT_TAKEN;
	return store(node, entry.sub, &node->values);
}

abort_code set_restore(struct node *node, struct entry entry, uint32_t value)
{
	struct values defaults;

	if (value != SIGNATURE('l', 'o', 'a', 'd'))
		return ABORT_NOT_TAKEN;
	storage_fill_defaults(node, &defaults);
	return store(node, entry.sub, &defaults);
}
