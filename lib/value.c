// SPDX-License-Identifier: MIT
/* A field's values: from text, to text, and their range. */
#include <errno.h>
#include <inttypes.h>
#include <limits.h>
#include <string.h>
#include <strings.h>

#include "lib/names.h"
#include "lib/schema.h"
#include "lib/text.h"

static void append_words(const struct word *words, char text[TALLY_TEXT_SIZE])
{
	foreach (word, words)
		text_append(text, "%s%s", word == words ? "" : ", ", word->name);
}

static void append_number(const struct tally_field *field, int64_t number,
			  char text[TALLY_TEXT_SIZE])
{
	if (field->hexadecimal && number >= 0)
		text_append(text, "0x%" PRIx64, (uint64_t)number);
	else
		number_append(field->quantity, number, text);
}

static void append_range(const struct tally_field *field, char text[TALLY_TEXT_SIZE])
{
	if (!field->quantity && field->minimum == INT64_MIN && field->maximum == INT64_MAX) {
		text_append(text, "a signed 64-bit number");
		return;
	}
	text_append(text, "%s", field->quantity ? field->quantity->noun : "a number");
	if (field->minimum == INT64_MIN)
		return;
	text_append(text, " from ");
	append_number(field, field->minimum, text);
	if (field->maximum < INT64_MAX || field->type == TALLY_TYPE_DECIMAL) {
		text_append(text, " to ");
		append_number(field, field->maximum, text);
	}
}

char *tally_field_describe(const struct tally_field *field, char text[TALLY_TEXT_SIZE])
{
	*text = '\0';
	switch (field->type) {
	case TALLY_TYPE_NUMBER:
	case TALLY_TYPE_DECIMAL:
		append_range(field, text);
		break;
	case TALLY_TYPE_BOOLEAN:
		text_append(text, "yes or no");
		break;
	case TALLY_TYPE_CHOICE:
	case TALLY_TYPE_FLAGS:
		text_append(text, "%s of ", field->type == TALLY_TYPE_CHOICE ? "one" : "any");
		append_words(field->words, text);
		break;
	case TALLY_TYPE_SIGNAL:
		text_append(text, "a signal");
		break;
	case TALLY_TYPE_TEXT:
		text_append(text, "text");
		break;
	case TALLY_TYPE_VOID:
		text_append(text, "no value");
		break;
	}
	if (field->optional)
		text_append(text, ", or none");
	return text;
}

static const char *choice_name(const struct tally_field *field, int64_t number)
{
	return number >= 0 && number <= UINT_MAX ? word_name(field->words, (unsigned int)number)
						 : NULL;
}

char *tally_field_format(const struct tally_field *field, struct tally_value value,
			 char text[TALLY_TEXT_SIZE])
{
	*text = '\0';
	if (value.none)
		text_append(text, "none");
	else if (field->type == TALLY_TYPE_BOOLEAN && (value.number == 0 || value.number == 1))
		text_append(text, "%s", yes_no(value.number));
	else if (field->type == TALLY_TYPE_CHOICE && choice_name(field, value.number))
		text_append(text, "%s", choice_name(field, value.number));
	else if (field->type == TALLY_TYPE_TEXT)
		text_append(text, "%.*s", (int)sizeof(value.text), value.text);
	else if (field->type == TALLY_TYPE_FLAGS)
		flags_format(field, value.number, text);
	else if (field->type != TALLY_TYPE_SIGNAL || !signal_append(value.number, text))
		append_number(field, value.number, text);
	return text;
}

static int refuse_value(const char *text, int error, const struct place *place)
{
	char allowed[TALLY_TEXT_SIZE];

	return REFUSE(place, error, "\"%s\" is %s: give %s", text,
		      error == -ERANGE ? "out of range" : "not allowed",
		      tally_field_describe(place->field, allowed));
}

int value_check(struct tally_value value, const struct place *place)
{
	const struct tally_field *field = place->field;
	char text[TALLY_TEXT_SIZE] = "";
	int r = 0;

	if (field->type == TALLY_TYPE_FLAGS && value.number & ~flags_all(field))
		return REFUSE(place, -EINVAL, "%#" PRIx64 " has a bit that is no flag",
			      (uint64_t)value.number);
	if (value.none)
		r = field->optional ? 0 : -EINVAL;
	else if (field->type == TALLY_TYPE_CHOICE)
		r = choice_name(field, value.number) ? 0 : -EINVAL;
	else if (field->type == TALLY_TYPE_SIGNAL)
		r = signal_append(value.number, text) ? 0 : -EINVAL;
	else if (field->type != TALLY_TYPE_FLAGS &&
		 (value.number < field->minimum || value.number > field->maximum))
		r = -ERANGE;
	return r < 0 ? refuse_value(tally_field_format(field, value, text), r, place) : 0;
}

static int parse_word(const struct word *words, const char *text, int64_t *number,
		      const struct place *place)
{
	foreach (word, words) {
		if (*text != '-' && names_match(text, word->name)) {
			*number = word->number;
			return 0;
		}
	}
	return refuse_value(text, -EINVAL, place);
}

static int parse_number(const char *text, int64_t *number, const struct place *place)
{
	int r = number_parse(place->field->quantity, text, number, place);

	if (r == -ERANGE ||
	    (r == 0 && (*number < place->field->minimum || *number > place->field->maximum)))
		return refuse_value(text, -ERANGE, place);
	return r;
}

/* It may come from an encoder's memory, and must stay one harmless word wherever it is shown. */
static void keep_text(const char *text, struct tally_value *value)
{
	for (size_t i = 0; text[i] && i < sizeof(value->text) - 1; i++)
		value->text[i] = (char)(text[i] > ' ' && text[i] <= '~' ? text[i] : '?');
}

static char *unquote(char *text)
{
	size_t length = strlen(text);

	if (length < 2 || !strchr("\"'", *text) || text[length - 1] != *text)
		return text;
	text[length - 1] = '\0';
	return text_trim(text + 1);
}

int value_parse(const char *text, struct tally_value *value, const struct place *place)
{
	static const struct word booleans[] = {
		{ 1, "yes", NULL },   { 1, "on", NULL }, { 1, "true", NULL },
		{ 1, "1", NULL },     { 0, "no", NULL }, { 0, "off", NULL },
		{ 0, "false", NULL }, { 0, "0", NULL },	 { 0 },
	};
	const struct tally_field *field = place->field;
	CLEANUP(free) char *decoded = NULL;
	char allowed[TALLY_TEXT_SIZE];
	int r = text_decode(text, strlen(text), &decoded, NULL);

	if (r < 0)
		return r == -ENOMEM ? r : refuse_value(text, -EINVAL, place);
	text = unquote(text_trim(decoded));
	if (!*text)
		return REFUSE(place, -EINVAL, "the value is missing: give %s",
			      tally_field_describe(field, allowed));

	*value = (struct tally_value){ .none = field->optional && strcasecmp(text, "none") == 0 };
	if (value->none)
		return 0;
	switch (field->type) {
	case TALLY_TYPE_NUMBER:
	case TALLY_TYPE_DECIMAL:
		return parse_number(text, &value->number, place);
	case TALLY_TYPE_BOOLEAN:
		return parse_word(booleans, text, &value->number, place);
	case TALLY_TYPE_CHOICE:
		return parse_word(field->words, text, &value->number, place);
	case TALLY_TYPE_SIGNAL:
		return signal_parse(text, &value->number, place);
	case TALLY_TYPE_FLAGS:
		return flags_parse(text, &value->number, place);
	case TALLY_TYPE_TEXT:
		keep_text(text, value);
		return 0;
	default:
		return REFUSE(place, -EINVAL, "takes no value");
	}
}

int tally_field_parse(const struct tally_field *field, const char *text, struct tally_value *value,
		      struct tally_problems *problems)
{
	return value_parse(text, value, &(struct place){ .problems = problems, .field = field });
}
