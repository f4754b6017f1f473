// SPDX-License-Identifier: MIT
/* Text as people save it, and text that is safe to show them. */
#include "lib/text.h"

#include <errno.h>
#include <iconv.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <wchar.h>

#define REPLACEMENT_CHARACTER 0xfffd
#define DOS_END_OF_FILE 0x1a
#define UTF8_SIZE_MAX 4

/* *room is the size of output, and becomes the number of bytes written, on failure too. */
static int convert(const char *to, const char *from, const void *input, size_t size, void *output,
		   size_t *room)
{
	iconv_t converter = iconv_open(to, from);
	char *in = (char *)input;
	char *out = output;
	size_t left = *room;
	int r;

	if ((intptr_t)converter == -1)
		return -ENOTSUP;
	r = iconv(converter, &in, &size, &out, &left) == (size_t)-1 ? -EILSEQ : 0;
	iconv_close(converter);
	*room -= left;
	return r;
}

/* NULL if nothing marks the encoding. */
static const char *marked_encoding(const char *bytes, size_t size)
{
	static const struct {
		const char *mark;
		size_t size;
		const char *encoding;
	} marks[] = {
		{ "\xef\xbb\xbf", 3, "UTF-8" },	   { "\xff\xfe\0\0", 4, "UTF-32LE" },
		{ "\0\0\xfe\xff", 4, "UTF-32BE" }, { "\xff\xfe", 2, "UTF-16LE" },
		{ "\xfe\xff", 2, "UTF-16BE" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(marks); i++)
		if (size >= marks[i].size && !memcmp(bytes, marks[i].mark, marks[i].size))
			return marks[i].encoding;

	/* A set begins with an ASCII character, which in UTF-16 has one zero byte. */
	if (size >= 2 && size % 2 == 0 && !bytes[0] != !bytes[1])
		return bytes[0] ? "UTF-16LE" : "UTF-16BE";
	return NULL;
}

static int widen(const char *bytes, size_t size, wchar_t *wide, size_t *count,
		 struct tally_problems *problems)
{
	/* Outside comments only the micro sign is not ASCII, and the code pages agree on it. */
	static const char *const unmarked[] = { "UTF-8", "CP1252", "ISO-8859-1" };
	const char *marked = marked_encoding(bytes, size);
	struct place place = { .problems = problems, .line = 1 };

	for (size_t i = 0; i < (marked ? 1 : ARRAY_SIZE(unmarked)); i++) {
		size_t room = size * sizeof(*wide);
		int r = convert("WCHAR_T", marked ? marked : unmarked[i], bytes, size, wide, &room);

		if (r == -ENOTSUP)
			return REFUSE(&place, r,
				      "this system cannot convert the encoding: use UTF-8");
		*count = room / sizeof(*wide);
		if (r == 0)
			return 0;
	}
	for (size_t i = 0; i < *count; i++)
		place.line += wide[i] == L'\n';
	return REFUSE(&place, -EILSEQ, "the text starts as %s, but is damaged here", marked);
}

/* sd-bus refuses these in a string. */
static bool is_noncharacter(uint32_t c)
{
	return c > 0x10ffff || (c & 0xfffe) == 0xfffe || (c >= 0xfdd0 && c <= 0xfdef);
}

/* Undoes what word processors and web pages do to a character. 0 drops it. */
static wchar_t plain(wchar_t c)
{
	if (wcschr(L"\ufeff\u200b\u200e\u200f\u2060", c))
		return 0;
	if (wcschr(L"\t\f\v\u00a0\u2007\u2009\u202f\u3000", c))
		return L' ';
	if (wcschr(L"\u2018\u2019\u201c\u201d\u201e", c))
		return L'"';
	if (wcschr(L"\u2010\u2011\u2013\u2212", c))
		return L'-';
	if (c >= L'\uff01' && c <= L'\uff5e') /* full-width ASCII */
		return c - L'\uff01' + L'!';
	return is_noncharacter(c) ? REPLACEMENT_CHARACTER : c;
}

static int simplify(wchar_t *wide, size_t *count, struct tally_problems *problems)
{
	struct place place = { .problems = problems, .line = 1 };
	size_t kept = 0;

	for (size_t i = 0; i < *count; i++) {
		bool last = i + 1 == *count;
		wchar_t c = wide[i];

		if ((c == L'\r' && !last && wide[i + 1] == L'\n') || (c == DOS_END_OF_FILE && last))
			continue;
		if (c == L'\r' || c == L'\n') {
			wide[kept++] = L'\n';
			place.line++;
			continue;
		}
		if (c < L' ' && c != L'\t' && c != L'\f' && c != L'\v')
			return REFUSE(&place, -EILSEQ,
				      "this is not text: it holds the control character 0x%02x",
				      (unsigned int)c);
		c = plain(c);
		if (c)
			wide[kept++] = c;
	}
	*count = kept;
	return 0;
}

int text_decode(const char *bytes, size_t size, char **text, struct tally_problems *problems)
{
	CLEANUP(free) wchar_t *wide = NULL;
	CLEANUP(free) char *narrow = NULL;
	size_t count = 0;
	size_t room;
	int r;

	if (size > TALLY_FILE_SIZE_MAX)
		return REFUSE(NOWHERE(problems), -EFBIG,
			      "too large: a parameter set is at most 1 MiB");
	wide = calloc(size + 1, sizeof(*wide));
	if (!wide)
		return -ENOMEM;
	r = widen(bytes, size, wide, &count, problems);
	if (r == 0)
		r = simplify(wide, &count, problems);
	if (r < 0)
		return r;

	room = count * UTF8_SIZE_MAX;
	narrow = calloc(room + 1, 1);
	if (!narrow)
		return -ENOMEM;
	r = convert("UTF-8", "WCHAR_T", wide, count * sizeof(*wide), narrow, &room);
	if (r < 0)
		return r;
	*text = TAKE(narrow);
	return 0;
}

int tally_text_read(int fd, char **text, struct tally_problems *problems)
{
	CLEANUP(free) char *bytes = malloc(TALLY_FILE_SIZE_MAX + 1);
	size_t size = 0;

	if (!bytes)
		return -ENOMEM;
	while (size <= TALLY_FILE_SIZE_MAX) {
		ssize_t got =
			TEMP_FAILURE_RETRY(read(fd, bytes + size, TALLY_FILE_SIZE_MAX + 1 - size));
		int error = errno;

		if (got < 0)
			return REFUSE(NOWHERE(problems), -error, "cannot read: %s",
				      strerror(error));
		if (got == 0)
			break;
		size += (size_t)got;
	}
	return text_decode(bytes, size, text, problems);
}

/* The size of the printable UTF-8 character at text, or 0. */
static size_t printable_size(const unsigned char *text)
{
	static const uint32_t smallest[] = { 0, 0, 0xa0, 0x800, 0x10000 };
	size_t size = *text >= 0xf0 ? 4 : *text >= 0xe0 ? 3 : 2;
	uint32_t c = *text & (0x7fU >> size);

	if (*text < 0xc0 || *text >= 0xf8)
		return *text >= ' ' && *text < 0x7f;
	for (size_t i = 1; i < size; i++) {
		if ((text[i] & 0xc0) != 0x80)
			return 0;
		c = c << 6 | (text[i] & 0x3f);
	}
	return c < smallest[size] || (c >= 0xd800 && c <= 0xdfff) || is_noncharacter(c) ? 0 : size;
}

char *text_escape(const char *text)
{
	static const size_t escape_size = sizeof("\\xNN");
	char *escaped = calloc(strlen(text) + 1, escape_size);
	char *end = escaped;

	while (escaped && *text) {
		size_t size = printable_size((const unsigned char *)text);

		if (size)
			end = mempcpy(end, text, size);
		else
			end += snprintf(end, escape_size, "\\x%02x", (unsigned char)*text);
		text += size ? size : 1;
	}
	return escaped;
}

char *text_trim(char *text)
{
	size_t length = strlen(text);

	while (length && strchr(" \n", text[length - 1]))
		text[--length] = '\0';
	return text + strspn(text, " \n");
}

void text_append(char text[TALLY_TEXT_SIZE], const char *format, ...)
{
	size_t length = strlen(text);
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(text + length, TALLY_TEXT_SIZE - length, format, arguments);
	va_end(arguments);
}
