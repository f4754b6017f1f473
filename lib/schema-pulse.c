// SPDX-License-Identifier: MIT
/* The rows of a pulse channel. */
#include "lib/schema-rows.h"

/* clang-format off */

#define HERTZ			1000000000LL
#define GIGAHERTZ		(HERTZ * 1000000000)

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

const struct word pulse_signals[] = {
	{ TALLY_LINE_PULSE_OUT, "pulse#.out", "The channel's waveform." },
	{ 0 },
};

const struct tally_field pulse_fields[] = {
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

/* clang-format on */
