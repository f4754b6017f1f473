/* SPDX-License-Identifier: MIT */
/* Numbers, times and frequencies as a user types them. The arithmetic is exact. */
#ifndef SIM_QUANTITY_H
#define SIM_QUANTITY_H

#include "common/util.h"

struct fraction {
	uint64_t numerator;
	uint64_t denominator;
};

/* Decimal, or hexadecimal after "0x". */
bool parse_integer(const char *text, int64_t min, int64_t max, int64_t *value, struct reason *why);

/* "10ms", "2.5us" or "40ticks", rounded to the nearest tick. Only 0 needs no unit. */
bool parse_time(const char *text, uint32_t clock_hz, uint64_t *ticks, struct reason *why);

/* "50", "0.5Hz", "2.5kHz" or "125MHz"; never zero. */
bool parse_frequency(const char *text, struct fraction *hertz, struct reason *why);

#endif
