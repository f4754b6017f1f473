// SPDX-License-Identifier: MIT
#include "common/quantity.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* Keeps every product below within 128 bits. */
#define MAX_DIGITS 18

struct unit {
	const char *name;
	uint64_t factor;
};

static const struct unit per_second[] = {
	{ "s", 1 }, { "ms", 1000 }, { "us", 1000000 }, { "µs", 1000000 }, { "ns", NS_PER_S }, { 0 },
};

static const struct unit in_hertz[] = {
	{ "", 1 }, { "Hz", 1 }, { "kHz", 1000 }, { "MHz", 1000000 }, { 0 },
};

static uint64_t factor_of(const struct unit *units, const char *name)
{
	while (units->name && strcmp(units->name, name) != 0)
		units++;
	return units->factor;
}

/* Returns the unit that follows the number, or NULL. */
static const char *scan_decimal(const char *text, struct fraction *value)
{
	unsigned int digits = 0;
	bool after_point = false;

	*value = (struct fraction){ 0, 1 };
	for (;; text++) {
		if (*text == '.' && !after_point) {
			after_point = true;
			continue;
		}
		if (!isdigit((unsigned char)*text))
			return digits ? text + strspn(text, " ") : NULL;
		if (++digits > MAX_DIGITS)
			return NULL;
		value->numerator = value->numerator * 10 + (*text - '0');
		if (after_point)
			value->denominator *= 10;
	}
}

bool parse_integer(const char *text, int64_t min, int64_t max, int64_t *value, struct reason *why)
{
	const char *digits = text + (*text == '-' || *text == '+');
	char *end;

	errno = 0;
	*value = strtoll(text, &end, strncmp(digits, "0x", 2) == 0 ? 16 : 10);
	if (!isdigit((unsigned char)*digits) || *end)
		return refuse(why, "'%s' is not a whole number", text);
	if (errno || *value < min || *value > max)
		return refuse(why, "%s is out of range (%" PRId64 " to %" PRId64 ")", text, min,
			      max);
	return true;
}

bool parse_time(const char *text, uint32_t clock_hz, uint64_t *ticks, struct reason *why)
{
	struct fraction number;
	const char *unit = scan_decimal(text, &number);
	uint128 divisor, rounded;

	if (unit && (!strcmp(unit, "ticks") || !strcmp(unit, "tick") || !strcmp(text, "0"))) {
		if (number.numerator % number.denominator)
			return refuse(why, "%s is not a whole number of ticks", text);
		*ticks = number.numerator / number.denominator;
		return true;
	}

	divisor = unit ? (uint128)number.denominator * factor_of(per_second, unit) : 0;
	if (divisor == 0)
		return refuse(why, "'%s' is not a time: give a number and s, ms, us, ns or ticks",
			      text);
	rounded = ((uint128)number.numerator * clock_hz + divisor / 2) / divisor;
	if (rounded > INT64_MAX / 4)
		return refuse(why, "%s is too long", text);
	*ticks = rounded;
	return true;
}

bool parse_frequency(const char *text, struct fraction *hertz, struct reason *why)
{
	const char *unit = scan_decimal(text, hertz);
	uint64_t factor = unit ? factor_of(in_hertz, unit) : 0;

	if (factor == 0 || hertz->numerator == 0)
		return refuse(why,
			      "'%s' is not a frequency: give a number above 0, in Hz, kHz or MHz",
			      text);
	if (__builtin_mul_overflow(hertz->numerator, factor, &hertz->numerator))
		return refuse(why, "%s is too high", text);
	return true;
}
