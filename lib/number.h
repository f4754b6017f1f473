/* SPDX-License-Identifier: MIT */
#ifndef TALLY_NUMBER_H
#define TALLY_NUMBER_H

#include "lib/problems.h"

/* Stands for factor * 10^exponent of the quantity's base unit. */
struct unit {
	const char *symbol;
	int exponent;
	unsigned int factor; /* 0 means 1 */
	bool normal;	     /* the normal form uses it */
	bool exact_case;     /* another unit differs from it by case alone */
};

struct quantity {
	const char *noun;
	const char *base_unit;
	const struct unit *units; /* largest first, ended by an empty row */
};

extern const struct quantity quantity_time;
extern const struct quantity quantity_frequency;
extern const struct quantity quantity_ratio;
extern const struct quantity quantity_size;
extern const struct quantity quantity_voltage;
extern const struct quantity quantity_angle;
extern const struct quantity quantity_temperature;
extern const struct quantity quantity_decimal;

/*
 * A NULL quantity is a whole number. Returns ERANGE, and adds no problem, for a number that
 * needs more than 64 bits: the caller knows the range to tell.
 */
int number_parse(const struct quantity *quantity, const char *text, int64_t *number,
		 const struct place *place);

void number_append(const struct quantity *quantity, int64_t number, char text[TALLY_TEXT_SIZE]);

#endif
