// SPDX-License-Identifier: MIT
/*
 * Reads a parameter set. inih gets one line at a time: given a whole file, it reports only the
 * first bad line, passes over empty sections, and joins an indented line to the one before.
 */
#include <errno.h>
#include <ini.h>
#include <stdio.h>
#include <string.h>

#include "lib/rules.h"
#include "lib/text.h"

/* inih's own buffer holds 200 bytes. A comment does not count. */
#define LINE_LENGTH_MAX 190

struct parser {
	struct tally_set *set;
	struct tally_problems *problems;
	unsigned int line;
	struct section *section; /* NULL under a bad heading */
	bool has_heading;
	int error;
};

static struct place here(const struct parser *parser)
{
	return (struct place){ .problems = parser->problems, .line = parser->line };
}

static void note(struct parser *parser, int error)
{
	if (error < 0 && parser->error != -ENOMEM)
		parser->error = error == -ENOMEM ? error : -EINVAL;
}

static int open_section(struct parser *parser, const char *name)
{
	struct place place = here(parser);
	struct tally_channel channel;
	int r = channel_parse(name, &channel, &place);

	if (r < 0)
		return r;
	place.channel = channel;
	if (!schema_has_settings(channel.schema))
		return REFUSE(&place, -EINVAL, "has no settings");
	parser->section = set_add_section(parser->set, channel);
	if (!parser->section)
		return -ENOMEM;
	if (parser->section->line)
		return REFUSE(&place, -EINVAL, "the section is repeated: line %u begins it already",
			      parser->section->line);
	parser->section->line = parser->line;
	parser->section->replaces = true;
	return 0;
}

static int put_key(struct parser *parser, const char *key, const char *value)
{
	struct place place = here(parser);
	const struct tally_field *field;
	int r;

	if (!parser->has_heading)
		return REFUSE(&place, -EINVAL,
			      "\"%s\" needs a section above it, such as [counter0]", key);
	if (!parser->section)
		return 0;
	place.channel = parser->section->channel;
	r = field_find(key, &field, &place);
	if (r < 0)
		return r;
	place.field = field;
	return section_put_text(parser->section, value, &place);
}

static int on_heading(void *parser, const char *section, UNUSED const char *key,
		      UNUSED const char *value)
{
	note(parser, open_section(parser, section));
	return 1;
}

static int on_key(void *parser, UNUSED const char *section, const char *key, const char *value)
{
	note(parser, value ? put_key(parser, key, value) : -EINVAL);
	return 1;
}

/* "1;5" is a mistyped number, not 1 and a comment. */
static char *cut_comment(char *line)
{
	for (char *mark = strpbrk(line, "#;"); mark; mark = strpbrk(mark + 1, "#;")) {
		if (mark == line || mark[-1] == ' ' || mark[1] < '0' || mark[1] > '9') {
			*mark = '\0';
			break;
		}
	}
	return text_trim(line);
}

static int parse_line(struct parser *parser, const char *line)
{
	char with_key[LINE_LENGTH_MAX + sizeof("\nkey=")];
	struct place place = here(parser);
	const char *bracket = strchr(line, ']');

	if (*line == '[') {
		parser->has_heading = true;
		parser->section = NULL;
	}
	if (strlen(line) > LINE_LENGTH_MAX)
		return REFUSE(&place, -EINVAL, "the line is longer than %d bytes", LINE_LENGTH_MAX);
	if (*line != '[') {
		if (ini_parse_string(line, on_key, parser) != 0)
			return REFUSE(&place, -EINVAL,
				      "\"%s\" is neither \"key = value\" nor \"[section]\"", line);
		return 0;
	}

	/* inih ignores what follows the bracket, and names a section only along with a key. */
	snprintf(with_key, sizeof(with_key), "%s\nkey=", line);
	if (!bracket || bracket[1] || ini_parse_string(with_key, on_heading, parser) != 0)
		return REFUSE(&place, -EINVAL, "\"%s\" must end at its \"]\"", line);
	return 0;
}

int tally_set_parse(const char *text, struct tally_set **set, struct tally_problems *problems)
{
	CLEANUP(tally_set_free) struct tally_set *parsed = tally_set_new();
	struct parser parser = { .set = parsed, .problems = problems };
	CLEANUP(free) char *decoded = NULL;
	int r = parsed ? text_decode(text, strlen(text), &decoded, problems) : -ENOMEM;

	if (r < 0)
		return r;
	for (char *rest = decoded; rest;) {
		parser.line++;
		note(&parser, parse_line(&parser, cut_comment(strsep(&rest, "\n"))));
	}
	for (struct section *section = parsed->sections; section; section = section->next) {
		note(&parser, rules_check_exclusions(section, problems));
		if (section->channel.schema->check)
			note(&parser, section->channel.schema->check(section, problems));
	}
	if (parser.error)
		return parser.error;
	if (!parsed->sections)
		return REFUSE(NOWHERE(problems), -EINVAL,
			      "the set is empty: it needs a section, such as [counter0]");
	*set = TAKE(parsed);
	return 0;
}
