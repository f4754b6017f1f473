/* SPDX-License-Identifier: MIT */
#ifndef SIM_UTIL_H
#define SIM_UTIL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))
#define PRINTF_LIKE(string, first) __attribute__((format(printf, string, first)))

#define NS_PER_S 1000000000ULL

/* Wide enough for the product of a time and a frequency. */
__extension__ typedef unsigned __int128 uint128;

/* Why something was refused, in words for the user. */
struct reason {
	char text[512];
};

void explain(struct reason *reason, const char *format, ...) PRINTF_LIKE(2, 3);
#define refuse(...) (explain(__VA_ARGS__), false)

/* These end the program when memory runs out. */
void *allocate(size_t size);
void *grow_for_one_more(void *array, size_t count, size_t element_size);
char *formatted(const char *format, ...) PRINTF_LIKE(1, 2);

bool write_all(int fd, const void *data, size_t size);
bool read_all(int fd, void *data, size_t size);
uint64_t monotonic_ns(void);

#endif
