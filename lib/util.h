/* SPDX-License-Identifier: MIT */
/* Scope-based cleanup and small helpers, for the library and the programs built with it. */
#ifndef TALLY_UTIL_H
#define TALLY_UTIL_H

#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "lib/libtally.h"

#define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))
#define PRINTF_LIKE(text, first) __attribute__((format(printf, text, first)))
#define UNUSED __attribute__((unused))

/* CLEANUP(f) calls f(variable) when the variable leaves its scope, unless it is NULL. */
#define CLEANUP(function) __attribute__((cleanup(function##_at_exit)))
#define DEFINE_CLEANUP(type, function)                                           \
	UNUSED static inline void function##_at_exit(__typeof__(type) *variable) \
	{                                                                        \
		if (*variable)                                                   \
			function(*variable);                                     \
	}

/* Moves a pointer out of a variable that has a cleanup. */
#define TAKE(variable)                                   \
	__extension__({                                  \
		__typeof__(variable) taken = (variable); \
		(variable) = NULL;                       \
		taken;                                   \
	})

static inline void free_at_exit(void *variable)
{
	free(*(void **)variable);
}

static inline void close_at_exit(const int *fd)
{
	if (*fd >= 0)
		close(*fd);
}

DEFINE_CLEANUP(struct tally_problems *, tally_problems_free)
DEFINE_CLEANUP(struct tally_set *, tally_set_free)
DEFINE_CLEANUP(struct tally_card *, tally_card_close)
DEFINE_CLEANUP(struct tally_events *, tally_events_close)
DEFINE_CLEANUP(struct tally_samples *, tally_samples_close)
DEFINE_CLEANUP(char **, tally_serials_free)

/* For a NULL-terminated array. */
static inline void strings_free(char **strings)
{
	for (size_t i = 0; strings && strings[i]; i++)
		free(strings[i]);
	free(strings);
}

DEFINE_CLEANUP(char **, strings_free)

/* For qsort(). */
static inline int compare_strings(const void *a, const void *b)
{
	return strcmp(*(char *const *)a, *(char *const *)b);
}

static inline int64_t monotonic_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * INT64_C(1000000000) + now.tv_nsec;
}

/* For sd-event's timers. Its own sd_event_now() stands still while a handler runs. */
static inline uint64_t monotonic_usec(void)
{
	return (uint64_t)monotonic_ns() / 1000;
}

static inline uint64_t monotonic_ms(void)
{
	return (uint64_t)monotonic_ns() / 1000000;
}

static inline const char *yes_no(bool value)
{
	return value ? "yes" : "no";
}

static inline bool same_value(struct tally_value a, struct tally_value b)
{
	return a.none == b.none && a.number == b.number && strcmp(a.text, b.text) == 0;
}

static inline bool same_channel(struct tally_channel a, struct tally_channel b)
{
	return a.schema == b.schema && a.index == b.index;
}

#endif
