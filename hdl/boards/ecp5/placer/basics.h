/* SPDX-License-Identifier: MIT */
#ifndef PLACER_BASICS_H
#define PLACER_BASICS_H

#include <err.h>
#include <math.h>
#include <stdint.h>
#include <stdlib.h>

#include "design.h"

#define ALLOCATE(pointer, count) ((pointer) = allocate(count, sizeof(*(pointer))))

static inline void *allocate(size_t count, size_t size)
{
	void *memory = calloc(count + 1, size);

	if (!memory)
		errx(EXIT_FAILURE, "out of memory");
	return memory;
}

/* Xorshift, since rand() takes a lock and differs between C libraries. */
static inline uint32_t random_bits(uint64_t *state)
{
	*state ^= *state << 13;
	*state ^= *state >> 7;
	*state ^= *state << 17;
	return *state >> 32;
}

static inline int random_below(uint64_t *state, int limit)
{
	return (uint64_t)random_bits(state) * limit >> 32;
}

static inline float random_share(uint64_t *state)
{
	return random_bits(state) * 0x1p-32F;
}

static inline float clamp(float value, float low, float high)
{
	return fminf(fmaxf(value, low), high);
}

static inline float distance(struct point a, struct point b)
{
	return fabsf(a.x - b.x) + fabsf(a.y - b.y);
}

/* From `first` to `last` by a constant factor, as `progress` goes from 0 to 1. */
static inline float ramp(float first, float last, float progress)
{
	return first * powf(last / first, progress);
}

#endif
