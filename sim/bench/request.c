// SPDX-License-Identifier: MIT
#include "bench/request.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "bench/commands.h"

#define OUTPUT_CHUNK (1U << 20)

/* Takes "--name", "--name VALUE" or "--name=VALUE", and leaves the cursor on its last word. */
static bool take_option(struct request *request, const struct request_option *options,
			char ***cursor)
{
	const char *word = **cursor;
	size_t length = strcspn(word, "=");

	for (; options && options->name; options++) {
		if (strlen(options->name) != length || strncmp(options->name, word, length) != 0)
			continue;
		if (options->is_flag && word[length])
			return refuse(&request->why, "%s takes no value", options->name);
		if (options->is_flag)
			*options->value = word;
		else
			*options->value = word[length] ? word + length + 1 : *++*cursor;
		return *options->value || refuse(&request->why, "%s needs a value", word);
	}
	return refuse(&request->why, "%s has no option %s", request->arguments[0], word);
}

bool request_parse(struct request *request, const struct request_option *options, size_t min_words,
		   size_t max_words)
{
	for (char **cursor = request->arguments + 1; *cursor; cursor++) {
		if (strcmp(*cursor, "--") == 0 && strcmp(request->arguments[0], "trace") == 0)
			break;
		if (strncmp(*cursor, "--", 2) == 0) {
			if (!take_option(request, options, &cursor))
				return false;
			continue;
		}
		request->words =
			grow_for_one_more(request->words, request->word_count, sizeof(char *));
		request->words[request->word_count++] = *cursor;
	}
	if (request->word_count < min_words || request->word_count > max_words)
		return refuse_with_usage(request);
	return true;
}

void request_send(struct request *request, enum frame_type type, const void *data, size_t size)
{
	struct frame_header header = { .type = type, .channel = request->channel, .size = size };

	buffer_append(request->outgoing, &header, sizeof(header));
	buffer_append(request->outgoing, data, size);
}

void request_print(struct request *request, const char *format, ...)
{
	va_list arguments;
	char line[1024];

	va_start(arguments, format);
	vsnprintf(line, sizeof(line), format, arguments);
	va_end(arguments);
	buffer_append(&request->output, line, strlen(line));
}

void request_finish(struct request *request, const char *error)
{
	struct buffer *output = &request->output;

	if (error) {
		char *message = formatted("tally-bench: %s\n", error);

		request_send(request, FRAME_STDERR, message, strlen(message));
		request->status = EXIT_FAILURE;
		free(message);
	}
	while (!error && output->size > 0) {
		size_t size = output->size < OUTPUT_CHUNK ? output->size : OUTPUT_CHUNK;

		request_send(request, FRAME_STDOUT, output->data, size);
		buffer_consume(output, size);
	}
	request_send(request, FRAME_EXIT, &request->status, 1);
	request->on_answer = NULL;
	request->finished = true;
}
