// SPDX-License-Identifier: MIT
/*
 * Every setting, reading, action, flag and signal, described once. The file parser, the normal
 * form, the D-Bus interfaces, tallyctl and the reference page all come from these rows.
 * Run "make reference" after changing one.
 */
#include "lib/rules.h"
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
#define BOOLEAN			.type = TALLY_TYPE_BOOLEAN, .maximum = 1
#define CHOICE(table)		.type = TALLY_TYPE_CHOICE, .words = (table)
#define FLAGS(table)		.type = TALLY_TYPE_FLAGS, .words = (table)
#define SIGNAL			.type = TALLY_TYPE_SIGNAL
#define NO_ARGUMENT		.type = TALLY_TYPE_VOID /* writes 1 to its attribute */
#define OPTIONAL		.optional = true
#define DEFAULT(number)		.initial = (number)

#define HERTZ			1000000000LL
#define GIGAHERTZ		(HERTZ * 1000000000)

static const struct tally_field card_fields[] = {
	READING("time", DEVICE_CARD, "tally/card_time",
		"Card time: ticks since power-on.", INTEGER(0, INT64_MAX)),
	READING("clock-frequency", DEVICE_CARD, "tally/clock_frequency",
		"Ticks a second.", INTEGER(0, INT64_MAX)),
	{ 0 },
};

static const struct word card_signals[] = {
	{ TALLY_LINE_LOW, "low", "Always low. `high` is its inverse." },
	{ 0 },
};

static const struct word functions[] = {
	{ TALLY_FUNCTION_QUADRATURE_X4, "quadrature-x4", "Every edge of A and B counts." },
	{ TALLY_FUNCTION_QUADRATURE_X2_A, "quadrature-x2-a", "Both edges of A count." },
	{ TALLY_FUNCTION_QUADRATURE_X2_B, "quadrature-x2-b", "Both edges of B count." },
	{ TALLY_FUNCTION_QUADRATURE_X1_A, "quadrature-x1-a", "One edge of A counts in a cycle." },
	{ TALLY_FUNCTION_QUADRATURE_X1_B, "quadrature-x1-b", "One edge of B counts in a cycle." },
	{ TALLY_FUNCTION_PULSE_DIRECTION, "pulse-direction",
	  "Pulses on A count up, or down while B is high." },
	{ TALLY_FUNCTION_INCREASE, "increase", "Pulses on A count up." },
	{ TALLY_FUNCTION_DECREASE, "decrease", "Pulses on A count down." },
	{ 0 },
};

static const struct word count_modes[] = {
	{ TALLY_COUNT_MODULO_N, "modulo-n", "Past one limit, the count goes on from the other." },
	{ TALLY_COUNT_NORMAL, "normal", "The limits do not hold the count." },
	{ TALLY_COUNT_RANGE_LIMIT, "range-limit", "The count waits at a limit until it turns back." },
	{ TALLY_COUNT_NON_RECYCLE, "non-recycle", "The count stops at a limit until it is loaded." },
	{ 0 },
};

static const struct word counter_flags[] = {
	{ TALLY_FLAG_COMPARE0, "compare0", "The count stepped onto `compare0`." },
	{ TALLY_FLAG_COMPARE1, "compare1", "The count stepped onto `compare1`." },
	{ TALLY_FLAG_OVERFLOW, "overflow", "A step up came at the high limit." },
	{ TALLY_FLAG_UNDERFLOW, "underflow", "A step down came at the low limit." },
	{ 0 },
};

static const struct word counter_signals[] = {
	{ TALLY_LINE_PIN_A, "cnt#_a", "The A pin." },
	{ TALLY_LINE_PIN_B, "cnt#_b", "The B pin." },
	{ TALLY_LINE_PIN_Z, "cnt#_z", "The index pin." },
	{ TALLY_LINE_PIN_DI, "cnt#_di", "The digital input pin." },
	{ TALLY_LINE_BACKWARD, "counter#.backward", "High if the last step was down." },
	{ 0 },
};

static const struct tally_field counter_fields[] = {
	SETTING("function", TALLY_COUNTER_FUNCTION,
		"How edges on A and B become steps.", CHOICE(functions)),
	SETTING("count-mode", TALLY_COUNTER_COUNT_MODE,
		"What the count does at a limit.", CHOICE(count_modes)),
	SETTING("enable", TALLY_COUNTER_ENABLE,
		"Whether steps are counted.", BOOLEAN, DEFAULT(1)),
	SETTING("filter", TALLY_COUNTER_FILTER,
		"Shorter pulses on the inputs are ignored.", TIME(0, TALLY_FILTER_MAX)),
	SETTING("low-limit", TALLY_COUNTER_LOW_LIMIT,
		"The lowest count. With only a high limit, it is 0.", POSITION, OPTIONAL),
	SETTING("high-limit", TALLY_COUNTER_HIGH_LIMIT,
		"The highest count. With only a low limit, it is the largest number.",
		POSITION, OPTIONAL),
	SETTING("compare0", TALLY_COUNTER_COMPARE0,
		"A step onto this count raises the flag `compare0`.", POSITION, OPTIONAL),
	SETTING("compare1", TALLY_COUNTER_COMPARE1,
		"A step onto this count raises the flag `compare1`.", POSITION, OPTIONAL),
	SETTING("input-a", TALLY_COUNTER_INPUT_A,
		"What is counted as A, in place of the A pin.", SIGNAL, OPTIONAL),
	SETTING("input-b", TALLY_COUNTER_INPUT_B,
		"What is counted as B, in place of the B pin.", SIGNAL, OPTIONAL),
	SETTING("pin-do0", TALLY_COUNTER_PIN_DO0,
		"What drives the pin `cntN_do0`.", SIGNAL, OPTIONAL),
	SETTING("pin-do1", TALLY_COUNTER_PIN_DO1,
		"What drives the pin `cntN_do1`.", SIGNAL, OPTIONAL),
	READING("position", DEVICE_COUNTER, "count#/count",
		"The count.", POSITION),
	READING("flags", DEVICE_COUNTER, "count#/flags",
		"The flags raised since they were last taken.", FLAGS(counter_flags)),
	ACTION("load", DEVICE_COUNTER, "count#/count",
	       "Sets the count.", POSITION, .out_of_range = "lies outside the counter's limits"),
	{ 0 },
};

static const struct word pulse_modes[] = {
	{ TALLY_PULSE_UNUSED, "unused", "The channel is free for `/sys/class/pwm`." },
	{ TALLY_PULSE_PWM, "pwm", "Runs with `period` or `frequency`, and `high-time` or `duty`." },
	{ 0 },
};

static const struct word polarities[] = {
	{ 0, "normal", "The output rests low." },
	{ 1, "inversed", "The output rests high." },
	{ 0 },
};

static const struct word pulse_signals[] = {
	{ TALLY_LINE_PULSE_OUT, "pulse#.out", "The channel's waveform." },
	{ 0 },
};

static const struct tally_field pulse_fields[] = {
	SETTING("mode", TALLY_PULSE_MODE,
		"What the channel does.", CHOICE(pulse_modes)),
	SETTING("enable", TALLY_PULSE_ENABLE,
		"Whether the waveform runs.", BOOLEAN),
	SETTING("period", TALLY_PULSE_PERIOD,
		"The length of a cycle.", TIME(1, TALLY_PERIOD_MAX), OPTIONAL),
	SETTING("frequency", TALLY_PULSE_FREQUENCY,
		"Cycles a second, in place of `period`.",
		FREQUENCY(1, GIGAHERTZ), OPTIONAL, .excludes = "period"),
	SETTING("high-time", TALLY_PULSE_HIGH_TIME,
		"The active time in each cycle.", TIME(0, TALLY_PERIOD_MAX), OPTIONAL),
	SETTING("duty", TALLY_PULSE_DUTY,
		"The active share of each cycle, in place of `high-time`.",
		RATIO(0, TALLY_DUTY_FULL), OPTIONAL, .excludes = "high-time"),
	SETTING("polarity", TALLY_PULSE_POLARITY,
		"Which level is the active one.", CHOICE(polarities)),
	SETTING("pin-p", TALLY_PULSE_PIN_P,
		"What drives the pin `pwmN_p`, in place of the waveform.", SIGNAL, OPTIONAL),
	SETTING("pin-d", TALLY_PULSE_PIN_D,
		"What drives the pin `pwmN_d`.", SIGNAL, OPTIONAL),
	{ 0 },
};

static const struct word io_signals[] = {
	{ TALLY_LINE_PIN_IO, "io#", "The level on the pin." },
	{ 0 },
};

static const struct tally_field io_fields[] = {
	SETTING("output", TALLY_IO_OUTPUT,
		"What drives the pin. With none, it is an input.", SIGNAL, OPTIONAL),
	{ 0 },
};

const struct tally_schema schemas[] = {
	{ "card", "The card as a whole.", TALLY_KIND_CARD, card_fields,
	  .signals = card_signals },
	{ "counter", "A 64-bit counter.", TALLY_KIND_COUNTER, counter_fields,
	  .flags = counter_flags, .signals = counter_signals, .check = rules_check_counter },
	{ "pulse", "A pulse output.", TALLY_KIND_PULSE, pulse_fields,
	  .signals = pulse_signals, .check = rules_check_pulse },
	{ "io", "A general I/O line.", TALLY_KIND_IO, io_fields,
	  .signals = io_signals },
	{ 0 },
};

/* clang-format on */
