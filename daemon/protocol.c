// SPDX-License-Identifier: MIT
#include "daemon/protocol.h"

#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "lib/problems.h"

#define FLAG_BITS 64

struct tally_channel whole_card(void)
{
	return (struct tally_channel){ tally_schema_at(0), 0 };
}

struct bus_name bus_path(const char *serial, struct tally_channel channel)
{
	bool is_card = same_channel(channel, whole_card());
	char name[TALLY_TEXT_SIZE];
	struct bus_name path;

	snprintf(path.text, sizeof(path.text), BUS_ROOT "/%.64s%s%.64s", serial, is_card ? "" : "/",
		 is_card ? "" : tally_channel_format(channel, name));
	return path;
}

bool bus_parse_path(const char *path, struct bus_name *serial, struct tally_channel *channel)
{
	const char *slash;

	if (strncmp(path, BUS_ROOT "/", sizeof(BUS_ROOT)) != 0)
		return false;
	path += sizeof(BUS_ROOT);
	slash = strchrnul(path, '/');
	snprintf(serial->text, sizeof(serial->text), "%.*s", (int)(slash - path), path);
	*channel = whole_card();
	return !*slash || tally_channel_parse(slash + 1, channel, NULL) == 0;
}

static struct bus_name camel_case(const char *prefix, const char *words)
{
	struct bus_name name = { "" };
	size_t length = (size_t)snprintf(name.text, sizeof(name.text), "%s", prefix);

	for (const char *c = words; *c && length < sizeof(name.text) - 1; c++)
		if (*c != '-')
			name.text[length++] = (char)(c == words || c[-1] == '-' ? toupper(*c) : *c);
	return name;
}

struct bus_name bus_interface(const struct tally_schema *schema)
{
	return camel_case(BUS_NAME ".", tally_schema_name(schema));
}

struct bus_name bus_member(const struct tally_field *field)
{
	return camel_case("", tally_field_name(field));
}

struct bus_name bus_take_member(const struct tally_field *field)
{
	return camel_case(BUS_TAKE_PREFIX, tally_field_name(field));
}

static bool is_optional_number(const struct tally_field *field)
{
	return tally_field_type(field) == TALLY_TYPE_NUMBER && tally_field_is_optional(field);
}

/* D-Bus has no "maybe": an optional number is an array of at most one, the rest say "none". */
const char *bus_signature(const struct tally_field *field)
{
	switch (tally_field_type(field)) {
	case TALLY_TYPE_NUMBER:
		return tally_field_is_optional(field) ? "ax" : "x";
	case TALLY_TYPE_BOOLEAN:
		return tally_field_is_optional(field) ? "s" : "b";
	case TALLY_TYPE_FLAGS:
		return "as";
	case TALLY_TYPE_VOID:
		return "";
	default:
		return "s";
	}
}

static int append_flags(sd_bus_message *message, const struct tally_field *field, uint64_t mask)
{
	int r = sd_bus_message_open_container(message, 'a', "s");

	for (unsigned int bit = 0; bit < FLAG_BITS && r >= 0; bit++) {
		const char *name = tally_field_word(field, bit);

		if (mask >> bit & 1)
			r = sd_bus_message_append(message, "s", name ? name : "unknown");
	}
	return r < 0 ? r : sd_bus_message_close_container(message);
}

int bus_append_value(sd_bus_message *message, const struct tally_field *field,
		     struct tally_value value)
{
	char text[TALLY_TEXT_SIZE];

	if (is_optional_number(field))
		return sd_bus_message_append(message, "ax", value.none ? 0 : 1, value.number);
	switch (*bus_signature(field)) {
	case 'x':
		return sd_bus_message_append(message, "x", value.number);
	case 'b':
		return sd_bus_message_append(message, "b", value.number != 0);
	case 's':
		return sd_bus_message_append(message, "s", tally_field_format(field, value, text));
	case 'a':
		return append_flags(message, field, (uint64_t)value.number);
	default:
		return 0;
	}
}

static int read_flags(sd_bus_message *message, const struct tally_field *field,
		      struct tally_value *value)
{
	int r = sd_bus_message_enter_container(message, 'a', "s");
	const char *name;

	while (r >= 0 && (r = sd_bus_message_read(message, "s", &name)) > 0)
		for (unsigned int bit = 0; bit < FLAG_BITS; bit++)
			if (tally_field_word(field, bit) &&
			    !strcmp(name, tally_field_word(field, bit)))
				value->number |= (int64_t)(UINT64_C(1) << bit);
	return r < 0 ? r : sd_bus_message_exit_container(message);
}

static int read_optional_number(sd_bus_message *message, struct tally_value *value,
				const struct place *place)
{
	const void *numbers;
	size_t size;
	int r = sd_bus_message_read_array(message, 'x', &numbers, &size);

	if (r < 0)
		return r;
	if (size > sizeof(value->number))
		return REFUSE(place, -EINVAL, "give one number, or an empty array for none");
	value->none = size == 0;
	if (size)
		value->number = *(const int64_t *)numbers;
	return 0;
}

int bus_read_value(sd_bus_message *message, const struct tally_field *field,
		   struct tally_value *value, struct tally_problems *problems)
{
	const char *text;
	int truth = 0;
	int r;

	*value = (struct tally_value){ 0 };
	if (is_optional_number(field))
		return read_optional_number(
			message, value, &(struct place){ .problems = problems, .field = field });
	switch (*bus_signature(field)) {
	case 'x':
		return sd_bus_message_read(message, "x", &value->number);
	case 'b':
		r = sd_bus_message_read(message, "b", &truth);
		value->number = truth;
		return r;
	case 's':
		r = sd_bus_message_read(message, "s", &text);
		return r < 0 ? r : tally_field_parse(field, text, value, problems);
	case 'a':
		return read_flags(message, field, value);
	default:
		return 0;
	}
}
