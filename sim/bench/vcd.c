// SPDX-License-Identifier: MIT
#include "bench/vcd.h"

#include <ctype.h>
#include <err.h>
#include <iconv.h>
#include <stdlib.h>
#include <string.h>

#include "common/buffer.h"

#define FS_PER_S 1000000000000000ULL
#define MAX_TIME_DIGITS 19
#define MAX_SHOWN 40

/* For "%.*s" */
#define SHOW(word) (int)((word).length < MAX_SHOWN ? (word).length : MAX_SHOWN), (word).text

#define refuse_line(reader, ...) \
	(explain((reader)->why, __VA_ARGS__), prefix_with_line(reader), false)

struct word {
	const char *text;
	size_t length;
};

struct signal {
	struct word code;
	bool has_level;
	size_t last_change;
	uint64_t last_time;
};

struct reader {
	const struct vcd_query *query;
	struct vcd_recording *recording;
	struct reason *why;

	const char *next, *end;
	unsigned long line;

	struct buffer scope; /* ".outer.inner" */
	struct buffer names; /* for the message about a missing signal */
	struct word *codes;
	size_t code_count;
	struct signal signals[VCD_MAX_SIGNALS];

	uint64_t unit_fs;
	bool has_time;
	uint64_t first_time, time;
};

static void prefix_with_line(const struct reader *reader)
{
	struct reason bare = *reader->why;

	explain(reader->why, "%s:%lu: %s", reader->query->file_name, reader->line, bare.text);
}

static bool equals(struct word left, struct word right)
{
	return left.length == right.length && memcmp(left.text, right.text, left.length) == 0;
}

static bool is(struct word word, const char *text)
{
	return equals(word, (struct word){ text, strlen(text) });
}

static struct word after_first(struct word word)
{
	return (struct word){ word.text + 1, word.length - 1 };
}

/* The word is empty at the end of the file. */
static struct word next_word(struct reader *reader)
{
	unsigned long line = reader->line;
	struct word word;

	for (; reader->next < reader->end && isspace((unsigned char)*reader->next); reader->next++)
		line += *reader->next == '\n' ||
			(*reader->next == '\r' &&
			 (reader->next + 1 == reader->end || reader->next[1] != '\n'));
	word.text = reader->next;
	while (reader->next < reader->end && !isspace((unsigned char)*reader->next))
		reader->next++;
	word.length = reader->next - word.text;
	if (word.length > 0)
		reader->line = line;
	return word;
}

/* Reads up to $end. If joined is not NULL, it gets the words, with the separator between them. */
static bool read_to_end(struct reader *reader, struct buffer *joined, const char *separator)
{
	unsigned long first_line = reader->line;
	bool is_first = true;

	for (struct word word; !is(word = next_word(reader), "$end"); is_first = false) {
		if (word.length == 0) {
			reader->line = first_line;
			return refuse_line(reader, "this section has no $end");
		}
		if (joined && !is_first && word.text[0] != '[')
			buffer_append(joined, separator, strlen(separator));
		if (joined)
			buffer_append(joined, word.text, word.length);
	}
	return true;
}

static uint64_t timescale_in_fs(const char *text)
{
	static const char *const units[] = { "fs", "ps", "ns", "us", "ms", "s" };
	char *unit;
	uint64_t factor = strtoull(text, &unit, 10);

	if (!isdigit((unsigned char)*text) || factor > 1000)
		return 0;
	for (size_t i = 0; i < ARRAY_SIZE(units); i++, factor *= 1000)
		if (strcmp(unit, units[i]) == 0)
			return factor;
	return 0;
}

static bool read_timescale(struct reader *reader)
{
	struct buffer text = { 0 };
	bool ok = read_to_end(reader, &text, "");

	buffer_append(&text, "", 1);
	reader->unit_fs = timescale_in_fs(text.data);
	if (ok && reader->unit_fs == 0)
		ok = refuse_line(reader, "'%.40s' is not a timescale such as 1us or 100ps",
				 text.data);
	buffer_free(&text);
	return ok;
}

static bool enter_scope(struct reader *reader)
{
	next_word(reader); /* its kind */
	/* A NUL, because a scope's own name may have dots. */
	buffer_append(&reader->scope, "", 1);
	return read_to_end(reader, &reader->scope, " ");
}

static bool leave_scope(struct reader *reader)
{
	while (reader->scope.size > 0 && reader->scope.data[--reader->scope.size] != '\0')
		continue;
	return read_to_end(reader, NULL, NULL);
}

static bool path_ends_with(const struct buffer *path, const char *name)
{
	size_t length = strlen(name);
	const char *tail;

	if (length >= path->size)
		return false;
	tail = path->data + path->size - length;
	for (size_t i = 0; i < length; i++)
		if (name[i] != (tail[i] ? tail[i] : '.'))
			return false;
	return tail[-1] == '\0';
}

static bool claim_variable(struct reader *reader, struct word width, struct word code)
{
	for (unsigned int i = 0; i < reader->query->signal_count; i++) {
		const char *name = reader->query->signals[i];
		struct signal *signal = &reader->signals[i];

		if (!path_ends_with(&reader->scope, name))
			continue;
		if (signal->code.length && !equals(signal->code, code))
			return refuse_line(reader, "a second signal is named '%s'; write SCOPE.%s",
					   name, name);
		if (!is(width, "1"))
			return refuse_line(reader, "'%s' is %.*s bits wide, and a pin is one", name,
					   SHOW(width));
		signal->code = code;
	}
	return true;
}

static bool read_variable(struct reader *reader)
{
	struct buffer *path = &reader->scope;
	size_t scope_size = path->size;
	struct word fields[3]; /* type, width and code */
	bool ok;

	for (size_t i = 0; i < ARRAY_SIZE(fields); i++) {
		fields[i] = next_word(reader);
		if (fields[i].length == 0 || is(fields[i], "$end"))
			return refuse_line(reader, "$var needs a type, a width, a code and a name");
	}
	buffer_append(path, "", 1);
	ok = read_to_end(reader, path, " ") && claim_variable(reader, fields[1], fields[2]);

	reader->codes = grow_for_one_more(reader->codes, reader->code_count, sizeof(struct word));
	reader->codes[reader->code_count++] = fields[2];
	buffer_append(&reader->names, " ", 1);
	buffer_append(&reader->names, path->data + scope_size + 1, path->size - scope_size - 1);
	path->size = scope_size;
	return ok;
}

static bool read_definitions(struct reader *reader)
{
	for (;;) {
		struct word word = next_word(reader);
		bool ok;

		if (word.length == 0)
			return refuse_line(reader, "the file ends before $enddefinitions");
		if (word.text[0] != '$' || is(word, "$end"))
			return refuse_line(reader, "found '%.*s' where a VCD file has a $keyword",
					   SHOW(word));
		if (is(word, "$enddefinitions"))
			return read_to_end(reader, NULL, NULL);

		if (is(word, "$timescale"))
			ok = read_timescale(reader);
		else if (is(word, "$scope"))
			ok = enter_scope(reader);
		else if (is(word, "$upscope"))
			ok = leave_scope(reader);
		else if (is(word, "$var"))
			ok = read_variable(reader);
		else
			ok = read_to_end(reader, NULL, NULL);
		if (!ok)
			return false;
	}
}

static int compare_words(const void *left_word, const void *right_word)
{
	const struct word *left = left_word, *right = right_word;

	if (left->length != right->length)
		return left->length < right->length ? -1 : 1;
	return memcmp(left->text, right->text, left->length);
}

static bool check_definitions(struct reader *reader)
{
	const struct vcd_query *query = reader->query;

	if (reader->unit_fs == 0)
		return refuse(reader->why, "%s has no $timescale", query->file_name);
	if (reader->code_count == 0)
		return refuse(reader->why, "%s has no signals", query->file_name);
	buffer_append(&reader->names, "", 1);
	for (unsigned int i = 0; i < query->signal_count; i++)
		if (reader->signals[i].code.length == 0)
			return refuse(reader->why, "%s has no signal '%s'; it has:%s",
				      query->file_name, query->signals[i], reader->names.data);
	qsort(reader->codes, reader->code_count, sizeof(struct word), compare_words);
	return true;
}

static bool read_time(struct reader *reader, struct word word)
{
	bool is_number = word.length > 1 && word.length <= 1 + MAX_TIME_DIGITS;
	uint64_t time = 0;
	uint128 scaled;

	for (size_t i = 1; is_number && i < word.length; i++) {
		is_number = isdigit((unsigned char)word.text[i]);
		time = time * 10 + (word.text[i] - '0');
	}
	if (!is_number)
		return refuse_line(reader, "'%.*s' is not a time", SHOW(word));
	if (time < reader->time)
		return refuse_line(reader, "time runs backwards at %.*s", SHOW(word));
	if (__builtin_mul_overflow((uint128)time * reader->unit_fs, reader->query->clock_hz,
				   &scaled) ||
	    scaled / FS_PER_S > INT64_MAX)
		return refuse_line(reader, "the time %.*s is too far off", SHOW(word));

	if (!reader->has_time)
		reader->first_time = time;
	reader->has_time = true;
	reader->time = time;
	if (!reader->query->only_initial)
		reader->recording->last_tick = (scaled + FS_PER_S / 2) / FS_PER_S;
	return true;
}

static bool record(struct reader *reader, unsigned int index, bool level)
{
	struct vcd_recording *recording = reader->recording;
	struct signal *signal = &reader->signals[index];
	struct vcd_change *last =
		signal->has_level ? recording->changes + signal->last_change : NULL;

	if (reader->query->only_initial && reader->time != reader->first_time)
		return true;
	if (last && last->level == level)
		return true;
	if (last && last->tick == recording->last_tick && signal->last_time != reader->time)
		return refuse_line(reader,
				   "a pulse of '%s' falls between two ticks of the %u Hz clock; "
				   "give sim/run a faster --clock",
				   reader->query->signals[index], reader->query->clock_hz);

	recording->changes = grow_for_one_more(recording->changes, recording->change_count,
					       sizeof(*recording->changes));
	recording->changes[recording->change_count] = (struct vcd_change){
		.tick = recording->last_tick, .signal = index, .level = level
	};
	signal->last_change = recording->change_count++;
	signal->last_time = reader->time;
	signal->has_level = true;
	return true;
}

static bool read_change(struct reader *reader, struct word word)
{
	struct word value = { word.text, 1 }, code = after_first(word);

	if (strchr("bBrRsS", word.text[0])) {
		value = after_first(word);
		code = next_word(reader);
	} else if (!strchr("01xXzZuUwWlLhH-", word.text[0])) {
		return refuse_line(reader, "'%.*s' is neither a time nor a value change",
				   SHOW(word));
	}
	if (!bsearch(&code, reader->codes, reader->code_count, sizeof(code), compare_words))
		return refuse_line(reader, "no $var has the code '%.*s'", SHOW(code));

	for (unsigned int i = 0; i < reader->query->signal_count; i++) {
		if (!equals(reader->signals[i].code, code))
			continue;
		if (is(value, "0") || is(value, "1")) {
			if (!record(reader, i, is(value, "1")))
				return false;
		} else if (reader->signals[i].has_level) {
			/* Until its first level, a simulator's signal is rightly unknown. */
			return refuse_line(reader, "'%s' becomes '%.*s', and a pin is 0 or 1",
					   reader->query->signals[i], SHOW(value));
		}
	}
	return true;
}

static bool read_changes(struct reader *reader)
{
	for (struct word word; (word = next_word(reader)).length > 0;) {
		bool ok = true;

		if (word.text[0] == '#')
			ok = read_time(reader, word);
		else if (is(word, "$comment") || is(word, "$dumpoff"))
			ok = read_to_end(reader, NULL, NULL);
		else if (!is(word, "$dumpvars") && !is(word, "$dumpall") && !is(word, "$dumpon") &&
			 !is(word, "$end"))
			ok = read_change(reader, word);
		if (!ok)
			return false;
	}

	for (unsigned int i = 0; i < reader->query->signal_count; i++)
		if (!reader->signals[i].has_level)
			return refuse(reader->why, "%s gives '%s' no level%s",
				      reader->query->file_name, reader->query->signals[i],
				      reader->query->only_initial ? " at its start" : "");
	return true;
}

static bool read_utf8(const char *text, size_t size, const struct vcd_query *query,
		      struct vcd_recording *recording, struct reason *why)
{
	static const char byte_order_mark[] = "\xef\xbb\xbf";
	struct reader reader = {
		.query = query,
		.recording = recording,
		.why = why,
		.next = text,
		.end = text + size,
		.line = 1,
	};
	bool ok;

	if (memchr(text, '\0', size))
		return refuse(why, "%s has a NUL byte, and a VCD file is text", query->file_name);
	if (size >= strlen(byte_order_mark) &&
	    !memcmp(text, byte_order_mark, strlen(byte_order_mark)))
		reader.next += strlen(byte_order_mark);

	ok = read_definitions(&reader) && check_definitions(&reader) && read_changes(&reader);
	buffer_free(&reader.scope);
	buffer_free(&reader.names);
	free(reader.codes);
	if (!ok) {
		free(recording->changes);
		*recording = (struct vcd_recording){ 0 };
	}
	return ok;
}

/* Windows PowerShell writes UTF-16 when it redirects a program's output. */
static bool read_utf16(const char *text, size_t size, const struct vcd_query *query,
		       struct vcd_recording *recording, struct reason *why)
{
	size_t room = 2 * size;
	char *converted = allocate(room), *from = (char *)text, *to = converted;
	iconv_t converter = iconv_open("UTF-8", "UTF-16");
	bool ok;

	if ((intptr_t)converter == -1)
		err(EXIT_FAILURE, "cannot convert from UTF-16");
	if (iconv(converter, &from, &size, &to, &room) == SIZE_MAX)
		ok = refuse(why, "%s starts as UTF-16, but does not go on so", query->file_name);
	else
		ok = read_utf8(converted, to - converted, query, recording, why);
	iconv_close(converter);
	free(converted);
	return ok;
}

bool vcd_read(const char *text, size_t size, const struct vcd_query *query,
	      struct vcd_recording *recording, struct reason *why)
{
	bool is_utf16 = size >= 2 && (!memcmp(text, "\xff\xfe", 2) || !memcmp(text, "\xfe\xff", 2));

	*recording = (struct vcd_recording){ 0 };
	return (is_utf16 ? read_utf16 : read_utf8)(text, size, query, recording, why);
}
