// SPDX-License-Identifier: MIT
/* Commands about card time, bus traffic, faults and reset. */
#include <inttypes.h>
#include <string.h>

#include "bench/commands.h"
#include "common/quantity.h"

struct delay {
	struct job job;
	uint64_t ticks;
};

static bool delay_tick(struct job *job, uint64_t elapsed)
{
	return elapsed < ((struct delay *)job)->ticks;
}

static const struct job_type delay_type = { "wait", STAGE_OBSERVE, delay_tick, NULL };

void finish_after(struct request *request, uint64_t ticks)
{
	struct delay *delay = allocate(sizeof(*delay));

	delay->ticks = ticks;
	bench_start_job(request->bench, &delay->job, &delay_type, request);
}

bool command_wait(struct request *request)
{
	uint64_t ticks;

	if (!request_parse(request, NULL, 1, 1) ||
	    !parse_time(request->words[0], request->bench->clock_hz, &ticks, &request->why))
		return false;
	finish_after(request, ticks);
	return true;
}

static struct card *parse_with_card(struct request *request, size_t min_words, size_t max_words)
{
	const char *number = "0";
	const struct request_option options[] = { { "--card", &number, false }, { 0 } };
	int64_t index;

	if (!request_parse(request, options, min_words, max_words) ||
	    !parse_integer(number, 0, request->bench->card_count - 1, &index, &request->why))
		return NULL;
	return &request->bench->cards[index];
}

bool command_time(struct request *request)
{
	const struct card *card = parse_with_card(request, 0, 0);

	if (card)
		request_print(request, "%" PRIu64 "\n", card->time);
	return card;
}

bool command_traffic(struct request *request)
{
	const struct card *card = parse_with_card(request, 0, 0);

	if (card)
		request_print(request,
			      "reads %" PRIu64 "\ninterrupts %" PRIu64 "\ndma-words %" PRIu64 "\n",
			      card->register_reads, card->interrupts, card->dma.words);
	return card;
}

static bool override_register(struct request *request, struct card_faults *faults)
{
	int64_t offset, value;

	if (!parse_integer(request->words[1], 0, CARD_BAR_SIZE - 1, &offset, &request->why) ||
	    !parse_integer(request->words[2], 0, UINT32_MAX, &value, &request->why))
		return false;
	if (offset % sizeof(uint32_t))
		return refuse(&request->why, "the offset %s is not a multiple of 4",
			      request->words[1]);
	faults->overridden[offset / sizeof(uint32_t)] = true;
	faults->override[offset / sizeof(uint32_t)] = value;
	return true;
}

static bool start_flood(struct request *request, struct card_faults *faults)
{
	int64_t ticks;

	if (!parse_integer(request->words[1], 1, UINT32_MAX, &ticks, &request->why))
		return false;
	faults->flood_ticks = ticks;
	return true;
}

static bool is_fault(const struct request *request, const char *name, size_t word_count)
{
	return strcmp(request->words[0], name) == 0 && request->word_count == word_count;
}

bool command_fault(struct request *request)
{
	struct card *card = parse_with_card(request, 1, 3);

	if (!card)
		return false;
	if (is_fault(request, "read", 3))
		return override_register(request, &card->faults);
	if (is_fault(request, "interrupts", 2))
		return start_flood(request, &card->faults);

	if (is_fault(request, "all-ones", 1))
		card->faults.all_ones = true;
	else if (is_fault(request, "reset", 1))
		card_reset(card);
	else if (is_fault(request, "clear", 1))
		memset(&card->faults, 0, sizeof(card->faults));
	else
		return refuse_with_usage(request);
	return true;
}

/* A job may refer to one of an earlier stage. */
static const struct job *last_job(const struct bench *bench)
{
	const struct job *job = bench->jobs;

	while (job->next)
		job = job->next;
	return job;
}

bool command_reset(struct request *request)
{
	struct bench *bench = request->bench;
	const char *hold = NULL;
	const struct request_option options[] = { { "--hold", &hold, true }, { 0 } };

	if (!request_parse(request, options, 0, 0))
		return false;
	bench->is_held = hold;
	while (bench->jobs)
		bench_end_job(bench, last_job(bench), "stopped by \"tally-bench reset\"");
	for (size_t i = 0; i < bench->pins.count; i++)
		if (bench->pins.all[i].input.byte)
			pin_apply(&bench->pins.all[i], false);
	for (unsigned int i = 0; i < bench->card_count; i++) {
		memset(&bench->cards[i].faults, 0, sizeof(bench->cards[i].faults));
		card_reset(&bench->cards[i]);
		/* A line that the card drove until the reset must not still be on its way in. */
		pins_read_back(&bench->pins);
		card_reset(&bench->cards[i]);
	}
	return true;
}
