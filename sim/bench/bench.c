// SPDX-License-Identifier: MIT
#include "bench/bench.h"

#include <stdlib.h>

#include "bench/request.h"

struct bench *bench_new(unsigned int card_count, uint32_t clock_hz)
{
	struct bench *bench = allocate(sizeof(*bench));

	bench->clock_hz = clock_hz;
	bench->card_count = card_count;
	for (unsigned int i = 0; i < card_count; i++) {
		card_init(&bench->cards[i], i, clock_hz);
		pins_add_card(&bench->pins, i, model_ports(bench->cards[i].model));
	}
	return bench;
}

void bench_run(struct bench *bench, uint64_t ticks)
{
	for (; ticks > 0; ticks--, bench->now++) {
		for (struct job *job = bench->jobs, *next; job; job = next) {
			next = job->next;
			if (!job->type->tick(job, bench->now - job->start))
				bench_end_job(bench, job, NULL);
		}
		pins_read_back(&bench->pins);
		for (unsigned int i = 0; i < bench->card_count; i++)
			card_tick(&bench->cards[i]);
	}
}

void bench_start_job(struct bench *bench, struct job *job, const struct job_type *type,
		     struct request *request)
{
	struct job **link = &bench->jobs;

	while (*link && (*link)->type->stage <= type->stage)
		link = &(*link)->next;
	*job = (struct job){ .type = type, .request = request, .start = bench->now, .next = *link };
	*link = job;
	if (request)
		request->job = job;
}

void bench_end_job(struct bench *bench, const struct job *job, const char *error)
{
	struct job **link = &bench->jobs, *ended;

	while (*link != job)
		link = &(*link)->next;
	ended = *link;
	*link = ended->next;

	for (size_t i = 0; i < bench->pins.count; i++)
		if (bench->pins.all[i].driver == ended)
			bench->pins.all[i].driver = NULL;
	if (ended->request) {
		ended->request->job = NULL;
		request_finish(ended->request, error);
	}
	if (ended->type->release)
		ended->type->release(ended);
	free(ended);
}
