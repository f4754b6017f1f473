// SPDX-License-Identifier: MIT
/* Records pins as a VCD file. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "bench/commands.h"
#include "common/quantity.h"

/* VCD codes of one character */
#define FIRST_CODE '!'
#define MAX_PINS ('~' - FIRST_CODE + 1)

#define PS_PER_S (1000 * NS_PER_S)
#define MAX_OUTPUT (64U << 20)
#define UNTIL_COMMAND_ENDS UINT64_MAX

struct tracer {
	struct job job;
	const struct pin *pins[MAX_PINS];
	bool levels[MAX_PINS];
	size_t pin_count;
	uint64_t units_per_second;
	uint64_t duration, end;
};

static void print_time(const struct tracer *tracer, uint64_t ticks)
{
	uint32_t clock_hz = tracer->job.request->bench->clock_hz;
	uint64_t units = ((uint128)ticks * tracer->units_per_second + clock_hz / 2) / clock_hz;

	request_print(tracer->job.request, "#%" PRIu64 "\n", units);
}

static bool tracer_tick(struct job *job, uint64_t elapsed)
{
	static const char too_long[] = "tally-bench: the trace is cut short at 64 MiB\n";
	struct tracer *tracer = (struct tracer *)job;
	struct request *request = job->request;
	bool is_full = request->output.size > MAX_OUTPUT;
	bool is_last = elapsed >= tracer->end || is_full;
	bool has_time = false;

	for (size_t i = 0; i < tracer->pin_count; i++) {
		bool level = pin_level(tracer->pins[i]);

		if (elapsed > 0 && level == tracer->levels[i])
			continue;
		if (!has_time)
			print_time(tracer, elapsed);
		has_time = true;
		tracer->levels[i] = level;
		request_print(request, "%d%c\n", level, (int)(FIRST_CODE + i));
	}
	if (is_last && !has_time)
		print_time(tracer, elapsed);
	if (is_full) {
		request_send(request, FRAME_STDERR, too_long, strlen(too_long));
		request->status = EXIT_FAILURE;
	}
	return !is_last;
}

static const struct job_type tracer_type = { "trace", STAGE_OBSERVE, tracer_tick, NULL };

/* The coarsest timescale in which a tick is whole, or else 1 ps. */
static void print_timescale(struct request *request, struct tracer *tracer)
{
	static const char *const units[] = { "s", "ms", "us", "ns", "ps" };
	static const unsigned int multiples[] = { 1, 100, 10 };
	unsigned int decimals = 0;

	for (tracer->units_per_second = 1; tracer->units_per_second % request->bench->clock_hz &&
					   tracer->units_per_second < PS_PER_S;
	     tracer->units_per_second *= 10)
		decimals++;
	request_print(request, "$timescale %u %s $end\n", multiples[decimals % 3],
		      units[(decimals + 2) / 3]);
}

static void print_definitions(struct request *request, struct tracer *tracer)
{
	const struct bench *bench = request->bench;

	request_print(request, "$comment clock %u Hz, from card time %" PRIu64 " $end\n",
		      bench->clock_hz, bench->cards[tracer->pins[0]->card].time);
	print_timescale(request, tracer);
	request_print(request, "$scope module tallycard $end\n");
	for (size_t i = 0; i < tracer->pin_count; i++)
		request_print(request, "$var wire 1 %c %s $end\n", (int)(FIRST_CODE + i),
			      tracer->pins[i]->name);
	request_print(request, "$upscope $end\n$enddefinitions $end\n");
}

static bool on_command_end(struct request *request, const struct frame *answer)
{
	struct tracer *tracer = (struct tracer *)request->job;

	request->status = answer->header.size ? answer->data[0] : EXIT_FAILURE;
	tracer->end = request->bench->now - tracer->job.start + tracer->duration;
	return true;
}

static char **guest_command(const struct request *request)
{
	for (char **argument = request->arguments; *argument; argument++)
		if (strcmp(*argument, "--") == 0)
			return argument + 1;
	return NULL;
}

static bool parse_trace(struct request *request, struct tracer *tracer)
{
	if (!request_parse(request, NULL, 2, 1 + MAX_PINS) ||
	    !parse_time(request->words[0], request->bench->clock_hz, &tracer->duration,
			&request->why))
		return false;
	tracer->pin_count = request->word_count - 1;
	for (size_t i = 0; i < tracer->pin_count; i++) {
		tracer->pins[i] =
			pins_find(&request->bench->pins, request->words[1 + i], &request->why);
		if (!tracer->pins[i])
			return false;
	}
	return true;
}

bool command_trace(struct request *request)
{
	char **command = guest_command(request);
	struct buffer packed = { 0 };
	struct tracer *tracer;

	if (command && !*command)
		return refuse_with_usage(request);
	tracer = allocate(sizeof(*tracer));
	if (!parse_trace(request, tracer)) {
		free(tracer);
		return false;
	}

	tracer->end = command ? UNTIL_COMMAND_ENDS : tracer->duration;
	print_definitions(request, tracer);
	bench_start_job(request->bench, &tracer->job, &tracer_type, request);
	if (command) {
		/* Time 0 is on record before anything that the command does. */
		bench_run(request->bench, 1);
		arguments_pack(&packed, command);
		request_send(request, FRAME_RUN, packed.data, packed.size);
		request->on_answer = on_command_end;
		buffer_free(&packed);
	}
	return true;
}
