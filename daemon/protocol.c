// SPDX-License-Identifier: MIT
#include "daemon/protocol.h"

#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "lib/problems.h"

#define FLAG_BITS 64
#define DECIMALS 9
#define BILLION 1e9L

struct tally_channel whole_card(void)
{
	return (struct tally_channel){ tally_schema_at(0), 0 };
}

static void replace_all(char *text, char old, char new)
{
	while ((text = strchr(text, old)))
		*text++ = new;
}

struct bus_name bus_path(const char *serial, struct tally_channel channel)
{
	bool is_card = same_channel(channel, whole_card());
	char name[TALLY_TEXT_SIZE];
	struct bus_name path;

	snprintf(path.text, sizeof(path.text), BUS_ROOT "/%.64s%s%.64s", serial, is_card ? "" : "/",
		 is_card ? "" : tally_channel_format(channel, name));
	/* A step lies below its sequencer. */
	replace_all(path.text, '.', '/');
	return path;
}

bool bus_parse_path(const char *path, struct bus_name *serial, struct tally_channel *channel)
{
	struct bus_name name;
	const char *slash;

	if (strncmp(path, BUS_ROOT "/", sizeof(BUS_ROOT)) != 0)
		return false;
	path += sizeof(BUS_ROOT);
	slash = strchrnul(path, '/');
	snprintf(serial->text, sizeof(serial->text), "%.*s", (int)(slash - path), path);
	*channel = whole_card();
	if (!*slash)
		return true;
	snprintf(name.text, sizeof(name.text), "%s", slash + 1);
	replace_all(name.text, '/', '.');
	return tally_channel_parse(name.text, channel, NULL) == 0;
}

/* Not toupper(), as a Turkish "i" has no capital in ASCII. */
static char capital(char letter)
{
	return (char)(letter >= 'a' && letter <= 'z' ? letter - 'a' + 'A' : letter);
}

static struct bus_name camel_case(const char *prefix, const char *words)
{
	struct bus_name name = { "" };
	size_t length = (size_t)snprintf(name.text, sizeof(name.text), "%s", prefix);

	for (const char *c = words; *c && length < sizeof(name.text) - 1; c++)
		if (*c != '-')
			name.text[length++] = (char)(c == words || c[-1] == '-' ? capital(*c) : *c);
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

const struct tally_field *bus_safe_action(const struct tally_schema *schema)
{
	return tally_schema_find_action(schema, "make-safe");
}

bool bus_is_encoder(const struct tally_schema *schema)
{
	return strcmp(tally_schema_name(schema), "encoder") == 0;
}

/* D-Bus has no "maybe": an optional number is an array of at most one, the rest say "none". */
const char *bus_signature(const struct tally_field *field)
{
	switch (tally_field_type(field)) {
	case TALLY_TYPE_NUMBER:
		return tally_field_is_optional(field) ? "ax" : "x";
	case TALLY_TYPE_DECIMAL:
		return tally_field_is_optional(field) ? "ad" : "d";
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

static double to_double(int64_t billionths)
{
	return (double)((long double)billionths / BILLION);
}

int bus_append_value(sd_bus_message *message, const struct tally_field *field,
		     struct tally_value value)
{
	const char *signature = bus_signature(field);
	char text[TALLY_TEXT_SIZE];

	if (strcmp(signature, "ax") == 0)
		return sd_bus_message_append(message, "ax", value.none ? 0 : 1, value.number);
	if (strcmp(signature, "ad") == 0)
		return sd_bus_message_append(message, "ad", value.none ? 0 : 1,
					     to_double(value.number));
	switch (*signature) {
	case 'd':
		return sd_bus_message_append(message, "d", to_double(value.number));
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

static int read_flags(sd_bus_message *message, struct tally_value *value, const struct place *place)
{
	int r = sd_bus_message_enter_container(message, 'a', "s");
	const char *name;

	while (r >= 0 && (r = sd_bus_message_read(message, "s", &name)) > 0) {
		struct tally_value named = { 0 };

		/* A newer driver may raise a flag that has no name here. */
		if (tally_field_role(place->field) != TALLY_ROLE_READING ||
		    strcmp(name, "unknown") != 0)
			r = tally_field_parse(place->field, name, &named, place->problems);
		value->number |= named.number;
	}
	return r < 0 ? r : sd_bus_message_exit_container(message);
}

/* Takes the fewest decimals that give this double, which are those that its sender meant. */
static int from_double(double real, struct tally_value *value, const struct place *place)
{
	char text[TALLY_TEXT_SIZE];

	/* A measurement too large to show has this value, which a double rounds out of range. */
	if (real == to_double(INT64_MAX)) {
		value->number = INT64_MAX;
		return 0;
	}
	for (int decimals = 0; decimals <= DECIMALS; decimals++) {
		snprintf(text, sizeof(text), "%.*f", decimals, real);
		if (strtod(text, NULL) == real)
			break;
	}
	/* The locale is that of whichever program has linked this. */
	if (strchr(text, ','))
		*strchr(text, ',') = '.';
	return tally_field_parse(place->field, text, value, place->problems);
}

static int read_optional_number(sd_bus_message *message, char type, struct tally_value *value,
				const struct place *place)
{
	const void *numbers;
	size_t size;
	int r = sd_bus_message_read_array(message, type, &numbers, &size);

	if (r < 0)
		return r;
	if (size > sizeof(value->number))
		return REFUSE(place, -EINVAL, "give one number, or an empty array for none");
	value->none = size == 0;
	if (value->none)
		return 0;
	if (type == 'd')
		return from_double(*(const double *)numbers, value, place);
	value->number = *(const int64_t *)numbers;
	return 0;
}

int bus_read_value(sd_bus_message *message, const struct tally_field *field,
		   struct tally_value *value, struct tally_problems *problems)
{
	const struct place place = { .problems = problems, .field = field };
	const char *signature = bus_signature(field);
	const char *text;
	double real;
	int truth = 0;
	int r;

	*value = (struct tally_value){ 0 };
	switch (*signature) {
	case 'd':
		r = sd_bus_message_read(message, "d", &real);
		return r < 0 ? r : from_double(real, value, &place);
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
		return signature[1] == 's'
			       ? read_flags(message, value, &place)
			       : read_optional_number(message, signature[1], value, &place);
	default:
		return 0;
	}
}
