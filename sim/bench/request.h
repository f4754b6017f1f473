/* SPDX-License-Identifier: MIT */
/* One run of tally-bench, as the host sees it. */
#ifndef SIM_REQUEST_H
#define SIM_REQUEST_H

#include "bench/bench.h"
#include "common/frame.h"

struct request {
	struct bench *bench;
	struct buffer *outgoing;
	unsigned int channel;
	struct request *next;

	char **arguments; /* as typed, from the command's name on */
	char **words;	  /* what is left of them once the name and the options are taken */
	size_t word_count;

	struct reason why;
	struct job *job;
	/* Set by a command that has asked the guest for something. It returns as a command does. */
	bool (*on_answer)(struct request *request, const struct frame *answer);
	struct buffer output;
	uint8_t status;
	bool finished;
};

struct request_option {
	const char *name;
	const char **value; /* stays as it is if the option is not given */
	bool is_flag;
};

/* Takes the options, a list that ends with a NULL name, and counts the words before any "--". */
bool request_parse(struct request *request, const struct request_option *options, size_t min_words,
		   size_t max_words);

void request_send(struct request *request, enum frame_type type, const void *data, size_t size);
void request_print(struct request *request, const char *format, ...) PRINTF_LIKE(2, 3);
/* Sends the output, or the error if that is not NULL, and lets tally-bench exit. */
void request_finish(struct request *request, const char *error);

#endif
