/* SPDX-License-Identifier: MIT */
/*
 * Every setting, reading, action, flag and signal is described once, by a row in schema-KIND.c.
 * The file parser, the normal form, the D-Bus interfaces, tallyctl and the reference page all come
 * from those rows. Run "make reference" after changing one.
 */
#ifndef TALLY_SCHEMA_ROWS_H
#define TALLY_SCHEMA_ROWS_H

#include "lib/schema.h"

/* clang-format off */

/* A row is a role, a type, and perhaps OPTIONAL, DEFAULT() or other members of tally_field. */
#define SETTING(name_, id_, meaning_, ...) \
	{ .role = TALLY_ROLE_SETTING, .name = (name_), .id = (id_), .meaning = (meaning_), \
	  __VA_ARGS__ }
#define READING(name_, device_, attribute_, meaning_, ...) \
	{ .role = TALLY_ROLE_READING, .name = (name_), .device = (device_), \
	  .attribute = (attribute_), .meaning = (meaning_), __VA_ARGS__ }
#define ACTION(name_, device_, attribute_, meaning_, ...) \
	{ .role = TALLY_ROLE_ACTION, .name = (name_), .device = (device_), \
	  .attribute = (attribute_), .meaning = (meaning_), __VA_ARGS__ }

#define INTEGER(low, high)	.type = TALLY_TYPE_NUMBER, .minimum = (low), .maximum = (high)
#define POSITION		INTEGER(INT64_MIN, INT64_MAX)
#define TIME(low, high)		INTEGER(low, high), .quantity = &quantity_time
#define FREQUENCY(low, high)	INTEGER(low, high), .quantity = &quantity_frequency
#define RATIO(low, high)	INTEGER(low, high), .quantity = &quantity_ratio
#define SIZE(low, high)		INTEGER(low, high), .quantity = &quantity_size
#define VOLTAGE(low, high)	INTEGER(low, high), .quantity = &quantity_voltage
#define ANGLE(low, high)	INTEGER(low, high), .quantity = &quantity_angle
#define TEMPERATURE		INTEGER(INT64_MIN, INT64_MAX), .quantity = &quantity_temperature
#define TEXT			.type = TALLY_TYPE_TEXT /* for readings only */
#define BOOLEAN			.type = TALLY_TYPE_BOOLEAN, .maximum = 1
#define CHOICE(table)		.type = TALLY_TYPE_CHOICE, .words = (table)
#define FLAGS(table)		.type = TALLY_TYPE_FLAGS, .words = (table)
#define LEVELS(table)		FLAGS(table), .levels = true
#define SIGNAL			.type = TALLY_TYPE_SIGNAL
#define DECIMAL(low, high)	.type = TALLY_TYPE_DECIMAL, .minimum = (low), .maximum = (high), \
				.quantity = &quantity_decimal
#define NO_ARGUMENT		.type = TALLY_TYPE_VOID /* writes its own name to its attribute */
#define STICKY			.sticky = true
#define HEXADECIMAL		.hexadecimal = true
#define OPTIONAL		.optional = true
#define DEFAULT(number)		.initial = (number)

/* clang-format on */

extern const struct word plain_edges[];
extern const struct word gate_logics[];
extern const struct word reactions[];

extern const struct tally_field counter_fields[];
extern const struct word counter_flags[];
extern const struct word counter_edges[];
extern const struct word counter_signals[];

extern const struct tally_field pulse_fields[];
extern const struct word pulse_flags[];
extern const struct word pulse_signals[];

extern const struct tally_field io_fields[];
extern const struct word io_edges[];
extern const struct word io_signals[];

extern const struct tally_field watchdog_fields[];
extern const struct word watchdog_flags[];
extern const struct word watchdog_signals[];

extern const struct tally_field sampler_fields[];

extern const struct tally_field timer_fields[];
extern const struct word timer_signals[];
extern const struct word clock_signals[];

extern const struct tally_field encoder_fields[];
extern const struct word encoder_flags[];
extern const struct word encoder_signals[];

extern const struct tally_field motion_fields[];
extern const struct word motion_flags[];
extern const struct word motion_signals[];
extern const struct tally_field step_fields[];

extern const struct tally_field card_fields[];
extern const struct word card_signals[];

#endif
