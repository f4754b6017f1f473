// SPDX-License-Identifier: MIT
#include "tools/record/digits.h"

#include <string.h>

#define BILLION 1000000000U
#define TENS(t) t "0" t "1" t "2" t "3" t "4" t "5" t "6" t "7" t "8" t "9"

static const char pairs[] = TENS("0") TENS("1") TENS("2") TENS("3") TENS("4") TENS("5") TENS("6")
	TENS("7") TENS("8") TENS("9");

static char *put_digits(char *at, uint32_t number, int count)
{
	char *end = at + count;

	for (; count >= 2; count -= 2, number /= 100)
		memcpy(at + count - 2, pairs + 2 * (number % 100), 2);
	if (count)
		*at = (char)('0' + number);
	return end;
}

static char *put_under_billion(char *at, uint32_t number)
{
	int count = 1;

	for (uint32_t power = 10; power <= number; power *= 10)
		count++;
	return put_digits(at, number, count);
}

char *put_unsigned(char *at, uint64_t number)
{
	uint64_t billions = number / BILLION;

	if (billions == 0)
		return put_under_billion(at, number);
	if (billions < BILLION)
		at = put_under_billion(at, billions);
	else
		at = put_digits(put_under_billion(at, billions / BILLION), billions % BILLION, 9);
	return put_digits(at, number % BILLION, 9);
}

static uint64_t put_sign(char **at, int64_t number)
{
	if (number >= 0)
		return (uint64_t)number;
	*(*at)++ = '-';
	return -(uint64_t)number;
}

char *put_signed(char *at, int64_t number)
{
	uint64_t magnitude = put_sign(&at, number);

	return put_unsigned(at, magnitude);
}

char *put_billionths(char *at, int64_t number)
{
	uint64_t magnitude = put_sign(&at, number);

	at = put_unsigned(at, magnitude / BILLION);
	if (magnitude % BILLION == 0)
		return at;
	*at++ = '.';
	at = put_digits(at, magnitude % BILLION, 9);
	while (at[-1] == '0')
		at--;
	return at;
}
