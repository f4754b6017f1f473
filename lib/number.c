// SPDX-License-Identifier: MIT
/* Numbers with units. All arithmetic is on integers, and nothing is rounded. */
#include "lib/number.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>
#include <strings.h>

#include "lib/text.h"

#define DIGITS "0123456789"
#define EXPONENT_MAX 1000

/* clang-format off */
const struct quantity quantity_time = { "a time", "nanoseconds", (const struct unit[]){
	{ "min", 9, .factor = 60 },
	{ "s", 9, .normal = true },
	{ "ms", 6, .normal = true },
	{ "us", 3, .normal = true },
	{ "\u00b5s", 3, .normal = false }, /* micro sign */
	{ "\u03bcs", 3, .normal = false }, /* Greek mu */
	{ "\u039cs", 3, .normal = false }, /* what upper-casing makes of either */
	{ "ns", 0, .normal = true },
	{ 0 },
} };

const struct quantity quantity_frequency = { "a frequency", "nanohertz", (const struct unit[]){
	{ "GHz", 18, .normal = false },
	{ "MHz", 15, .normal = true, .exact_case = true },
	{ "kHz", 12, .normal = true },
	{ "Hz", 9, .normal = true },
	{ "mHz", 6, .exact_case = true },
	{ 0 },
} };

const struct quantity quantity_ratio = { "a ratio", "parts per billion", (const struct unit[]){
	{ "%", 7, .normal = true },
	{ "ppm", 3, .normal = false },
	{ 0 },
} };

const struct quantity quantity_size = { "a size", "bytes", (const struct unit[]){
	{ "MiB", 0, .factor = 1 << 20, .normal = true },
	{ "KiB", 0, .factor = 1 << 10, .normal = true },
	{ "B", 0, .normal = true },
	{ 0 },
} };

const struct quantity quantity_voltage = { "a voltage", "microvolts", (const struct unit[]){
	{ "V", 6, .normal = true },
	{ "mV", 3, .normal = true },
	{ "uV", 0, .normal = false },
	{ "\u00b5V", 0, .normal = false },
	{ "\u03bcV", 0, .normal = false },
	{ 0 },
} };

const struct quantity quantity_angle = { "an angle", "nanodegrees", (const struct unit[]){
	{ "deg", 9, .normal = true },
	{ "\u00b0", 9, .normal = false },
	{ 0 },
} };

const struct quantity quantity_temperature = { "a temperature", "millidegrees Celsius",
					       (const struct unit[]){
	{ "\u00b0C", 3, .normal = true },
	{ 0 },
} };

const struct quantity quantity_decimal = { "a decimal number", "billionths", (const struct unit[]){
	{ "", 9, .normal = true },
	{ 0 },
} };
/* clang-format on */

/* digits * 10^exponent */
struct decimal {
	uint64_t digits;
	long exponent;
	bool too_long;
};

/* Trailing zeros go into the exponent, so that any number of them fits. */
static void push_digits(struct decimal *decimal, const char *digits, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		decimal->exponent++;
		if (digits[i] == '0')
			continue;
		for (; decimal->exponent > 0; decimal->exponent--)
			decimal->too_long |=
				__builtin_mul_overflow(decimal->digits, 10, &decimal->digits);
		decimal->too_long |=
			__builtin_add_overflow(decimal->digits, digits[i] - '0', &decimal->digits);
	}
}

static const char *scan_exponent(const char *text, struct decimal *decimal)
{
	char *end;
	long exponent;

	if ((*text != 'e' && *text != 'E') || text[1] == ' ')
		return text;
	exponent = strtol(text + 1, &end, 10);
	if (end == text + 1)
		return text;
	if (exponent > EXPONENT_MAX || exponent < -EXPONENT_MAX)
		exponent = exponent > 0 ? EXPONENT_MAX : -EXPONENT_MAX;
	decimal->exponent += exponent;
	return end;
}

static int scan_decimal(const char **cursor, bool whole, struct decimal *decimal, const char *text,
			const struct place *place)
{
	const char *start = *cursor;
	size_t integers = strspn(start, DIGITS);
	const char *end = start + integers;
	char mark = *end;
	size_t decimals = mark == '.' || mark == ',' ? strspn(++end, DIGITS) : 0;

	if (integers + decimals == 0)
		return REFUSE(place, -EINVAL, "\"%s\" is not a number", text);
	push_digits(decimal, start, integers);
	push_digits(decimal, end, decimals);
	decimal->exponent -= (long)decimals;
	end += decimals;

	if (*end && strchr(".,'_ ", *end) && strspn(end + 1, DIGITS))
		return REFUSE(place, -EINVAL, "\"%s\" is not one number: leave out the separators",
			      text);
	*cursor = scan_exponent(end, decimal);

	/* Where fractions make sense a point is a decimal point, as in the normal form. */
	if (*cursor == end && decimals == 3 && integers >= 1 && integers <= 3 && *start != '0' &&
	    (mark == ',' || whole))
		return REFUSE(place, -EINVAL,
			      "\"%s\" is ambiguous: leave out a thousands separator%s", text,
			      whole ? "" : ", or use a decimal point");
	return 0;
}

static int scan_magnitude(const char **cursor, bool whole, struct decimal *decimal,
			  const char *text, const struct place *place)
{
	char *end;

	if (strncasecmp(*cursor, "0x", 2) != 0 || !strspn(*cursor + 2, DIGITS "abcdefABCDEF"))
		return scan_decimal(cursor, whole, decimal, text, place);
	errno = 0;
	decimal->digits = strtoull(*cursor, &end, 16);
	*cursor = end;
	return errno ? -ERANGE : 0;
}

static int find_unit(const struct quantity *quantity, const char *symbol, const struct unit **found,
		     const char *text, const struct place *place)
{
	char known[TALLY_TEXT_SIZE] = "";
	bool ambiguous = false;

	for (const struct unit *unit = quantity->units; unit->symbol; unit++) {
		if (unit->normal)
			text_append(known, "%s%s", *known ? ", " : "", unit->symbol);
		if (strcasecmp(symbol, unit->symbol) != 0)
			continue;
		if (!unit->exact_case || strcmp(symbol, unit->symbol) == 0) {
			*found = unit;
			return 0;
		}
		ambiguous = true;
	}
	if (ambiguous)
		return REFUSE(place, -EINVAL,
			      "\"%s\" is ambiguous: write MHz for mega or mHz for milli", text);
	return REFUSE(place, -EINVAL, "\"%s\" %s: use %s", text,
		      *symbol ? "has an unknown unit" : "needs a unit", known);
}

/* EDOM if the result is not whole. */
static int scale(struct decimal decimal, const struct unit *unit, uint64_t *magnitude)
{
	long exponent = decimal.exponent + unit->exponent;
	uint64_t digits = decimal.digits;

	if (decimal.too_long)
		return exponent < 0 ? -EDOM : -ERANGE;
	if (unit->factor && __builtin_mul_overflow(digits, unit->factor, &digits))
		return -ERANGE;
	for (; exponent > 0; exponent--)
		if (__builtin_mul_overflow(digits, 10, &digits))
			return -ERANGE;
	for (; exponent < 0; exponent++, digits /= 10)
		if (digits % 10)
			return -EDOM;
	*magnitude = digits;
	return 0;
}

int number_parse(const struct quantity *quantity, const char *text, int64_t *number,
		 const struct place *place)
{
	static const struct unit no_unit;
	const struct unit *unit = &no_unit;
	const char *cursor = text + (*text == '-' || *text == '+');
	struct decimal decimal = { 0 };
	char step[TALLY_TEXT_SIZE] = "";
	uint64_t magnitude = 0;
	int r;

	r = scan_magnitude(&cursor, !quantity, &decimal, text, place);
	if (r < 0)
		return r;
	cursor += strspn(cursor, " ");
	if (*cursor && (!quantity || quantity == &quantity_decimal))
		return REFUSE(place, -EINVAL, "\"%s\" is not a plain number", text);
	/* Zero is the same in every unit. */
	if (quantity && (*cursor || decimal.digits || decimal.too_long)) {
		r = find_unit(quantity, cursor, &unit, text, place);
		if (r < 0)
			return r;
	}

	r = scale(decimal, unit, &magnitude);
	if (r == -EDOM) {
		number_append(quantity, 1, step);
		return REFUSE(place, -EINVAL, "\"%s\" is not a whole %s%s", text,
			      quantity ? "multiple of " : "number", quantity ? step : "");
	}
	if (r < 0)
		return r;
	if (*text == '-')
		return __builtin_sub_overflow(0, magnitude, number) ? -ERANGE : 0;
	return __builtin_add_overflow(0, magnitude, number) ? -ERANGE : 0;
}

static uint64_t power_of_ten(int exponent)
{
	uint64_t power = 1;

	while (exponent-- > 0)
		power *= 10;
	return power;
}

/* The largest that leaves a digit before the point, or else the smallest. */
static struct unit normal_unit(const struct quantity *quantity, uint64_t magnitude)
{
	struct unit best = { .symbol = "" };

	for (const struct unit *unit = quantity ? quantity->units : NULL; unit && unit->symbol;
	     unit++) {
		/* A factor has no decimal fractions. */
		if (!unit->normal || (unit->factor && magnitude % unit->factor))
			continue;
		best = *unit;
		if (magnitude >= power_of_ten(unit->exponent))
			break;
	}
	return best;
}

void number_append(const struct quantity *quantity, int64_t number, char text[TALLY_TEXT_SIZE])
{
	uint64_t magnitude = number < 0 ? -(uint64_t)number : (uint64_t)number;
	struct unit unit = normal_unit(quantity, magnitude);
	uint64_t one = power_of_ten(unit.exponent) * (unit.factor ? unit.factor : 1);
	uint64_t fraction = magnitude % one;
	int decimals = unit.exponent;

	text_append(text, "%s%" PRIu64, number < 0 ? "-" : "", magnitude / one);
	if (fraction) {
		for (; fraction % 10 == 0; fraction /= 10)
			decimals--;
		text_append(text, ".%0*" PRIu64, decimals, fraction);
	}
	text_append(text, "%s", unit.symbol);
}
