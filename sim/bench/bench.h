/* SPDX-License-Identifier: MIT */
/*
 * The cards, on one clock, and the jobs that act on their pins. A job is anything that has work
 * to do on every tick: a stimulus, a wire, a trace or a simulated device.
 */
#ifndef SIM_BENCH_H
#define SIM_BENCH_H

#include "bench/pins.h"
#include "card/card.h"

/* A stimulus lasts this long after its last edge, so that the edge has reached the registers. */
#define SETTLE_TICKS 32

struct request;

/* Within a tick, jobs run in this order. */
enum job_stage {
	STAGE_DRIVE,
	STAGE_CONNECT,
	STAGE_OBSERVE
};

struct job_type {
	const char *name;
	enum job_stage stage;
	/* Runs before each clock edge, with the ticks since the start. False ends the job. */
	bool (*tick)(struct job *job, uint64_t elapsed);
	/* Optional: frees what the job holds. */
	void (*release)(struct job *job);
};

/* The first member of a job's own struct, which comes from allocate(). */
struct job {
	const struct job_type *type;
	struct request *request; /* who waits for it, or NULL if it stays on the bench */
	uint64_t start;
	struct job *next;
};

struct bench {
	uint32_t clock_hz;
	uint64_t now;
	bool is_held; /* the clock runs only for register accesses */
	struct card cards[MAX_CARDS];
	unsigned int card_count;
	struct pins pins;
	struct job *jobs;
};

struct bench *bench_new(unsigned int card_count, uint32_t clock_hz);
void bench_run(struct bench *bench, uint64_t ticks);

void bench_start_job(struct bench *bench, struct job *job, const struct job_type *type,
		     struct request *request);
/* Frees the job and its pins. Its request fails with the error, or succeeds if that is NULL. */
void bench_end_job(struct bench *bench, const struct job *job, const char *error);

#endif
