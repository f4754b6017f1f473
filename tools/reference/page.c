// SPDX-License-Identifier: MIT
/* Prints docs/parameters.md. */
#include <stdio.h>

#include "lib/names.h"
#include "lib/text.h"
#include "tools/reference/reference.h"

static const char introduction[] =
	"# Parameters\n\n"
	"A parameter set is an INI file with a section for each channel:\n\n"
	"```ini\n[counter0]\nfilter = 2.5us\ncompare0 = 500\n\n"
	"[pulse0]\nmode = pwm\nfrequency = 1kHz\nduty = 25%\nenable = yes\n```\n\n"
	"A section replaces all settings of its channel, so those that it leaves out return to\n"
	"their defaults. Other channels are untouched. A set takes effect on one tick, or not at\n"
	"all. Times and frequencies round to the card's ticks, and read back as rounded.\n\n"
	"## Syntax\n\n"
	"| Thing | Accepted |\n|---|---|\n"
	"| File | UTF-8, UTF-16, UTF-32 with a byte-order mark, Windows-1252 or Latin-1; any line ends; up to 1 MiB |\n"
	"| Line | `key = value` or `key: value`, indented or not; a value may be quoted; `#` and `;` start a comment |\n"
	"| Name | Any letter case; `-`, `_` and spaces do not count |\n"
	"| Number | `500`, `-1000`, `0x10`, `1e6`, `2.5`, `2,5` |\n"
	"| Time | `ns`, `us` or `\u00b5s`, `ms`, `s`, `min` |\n"
	"| Frequency | `mHz`, `Hz`, `kHz`, `MHz`, `GHz` |\n"
	"| Ratio | `%`, `ppm` |\n"
	"| Voltage | `uV` or `\u00b5V`, `mV`, `V` |\n"
	"| Angle | `deg` or `\u00b0` |\n"
	"| Size | `B`, `KiB`, `MiB` |\n"
	"| Yes or no | `yes`, `on`, `true`, `1`; `no`, `off`, `false`, `0` |\n"
	"| Decimal number | Up to nine decimals, and no unit: `2999.5` |\n"
	"| Flags | Names with commas or spaces between them; `none`; `all`; `all except zero` |\n"
	"| Levels, pattern | Inputs or outputs, with `!` for low: `input0, !input1`; `none` |\n"
	"| Signal | A name from the tables below; a leading `!` inverts it |\n\n"
	"These are refused, each with its line: an unknown or repeated key or section, a number\n"
	"other than 0 without its unit, a value out of range or finer than its base unit, and\n"
	"anything ambiguous, such as `1,000`, `1.000` as a count, or `mhz`.\n";

static void print_words(const char *heading, const struct word *words)
{
	char name[TALLY_TEXT_SIZE];

	if (words)
		printf("\n| %s | Meaning |\n|---|---|\n", heading);
	foreach (word, words)
		printf("| `%s` | %s |\n", name_expand(word->name, 0, name), word->meaning);
}

static void print_fields(const struct tally_schema *schema, enum tally_role role,
			 const char *heading)
{
	char text[TALLY_TEXT_SIZE];

	foreach (field, schema->fields) {
		if (field->role != role)
			continue;
		if (heading)
			printf("\n| %s | Values | Meaning |\n|---|---|---|%s\n", TAKE(heading),
			       role == TALLY_ROLE_SETTING ? "---|" : "");
		printf("| `%s` |", field->name);
		if (role == TALLY_ROLE_SETTING)
			printf(" `%s` |",
			       tally_field_format(field, tally_field_default(field), text));
		printf(" %s | %s |\n",
		       field->words ? "see below" : tally_field_describe(field, text),
		       field->meaning);
	}
}

/* Fields that share their words share a table, which comes with the first of them. */
static void print_words_once(const struct tally_schema *schema, const struct tally_field *field)
{
	char heading[TALLY_TEXT_SIZE] = "";

	foreach (other, schema->fields) {
		if (other->words != field->words)
			continue;
		if (other < field)
			return;
		text_append(heading, "%s`%s`", *heading ? ", " : "", other->name);
	}
	print_words(heading, field->words);
}

void print_parameter_page(void)
{
	char text[TALLY_TEXT_SIZE];

	printf("%s\n\n%s", GENERATED_MARK, introduction);
	foreach (schema, schemas) {
		printf("\n## %s%s\n\n%s\n",
		       tally_channel_format((struct tally_channel){ schema, 0 }, text),
		       schema_channel_limit(schema) > 1 ? " and up" : "",
		       tally_schema_meaning(schema));
		print_fields(schema, TALLY_ROLE_SETTING, "Setting | Default");
		print_fields(schema, TALLY_ROLE_READING, "Reading");
		print_fields(schema, TALLY_ROLE_ACTION, "Action");
		foreach (field, schema->fields)
			if (field->words)
				print_words_once(schema, field);
		if (schema->signal_flags == 1)
			printf("\nThe flag `%s` is also a signal, high for one tick: `%s0.%s`.\n",
			       schema->flags->name, schema->name, schema->flags->name);
		else if (schema->signal_flags)
			printf("\nThe flags up to `%s` are also signals, high for one tick, such as `%s.%s`.\n",
			       word_name(schema->flags, schema->signal_flags - 1),
			       tally_channel_format((struct tally_channel){ schema, 0 }, text),
			       schema->flags->name);
		print_words("Signal", schema->signals);
	}
}
