// SPDX-License-Identifier: MIT
/* The rows of the sampler, the timers and the PTP clock. */
#include "lib/schema-rows.h"

/* clang-format off */

const struct tally_field sampler_fields[] = {
	SETTING("frequency", TALLY_SAMPLER_FREQUENCY,
		"Samples a second, while there is no `trigger`.",
		FREQUENCY(1, INT64_MAX), DEFAULT(TALLY_SAMPLE_RATE_DEFAULT)),
	SETTING("trigger", TALLY_SAMPLER_TRIGGER,
		"Takes a sample at its edges, in place of `frequency`.", SIGNAL, OPTIONAL),
	SETTING("trigger-edges", TALLY_SAMPLER_TRIGGER_EDGES,
		"Which edges of `trigger` take a sample.", CHOICE(plain_edges)),
	SETTING("filter", TALLY_SAMPLER_FILTER,
		"Pulses up to this long on `trigger` are ignored.", TIME(0, TALLY_FILTER_MAX)),
	SETTING("ring-size", TALLY_SAMPLER_RING_SIZE,
		"Host memory in which samples wait, from the next start of the stream; a power of two.",
		SIZE(TALLY_RING_SIZE_MIN, TALLY_RING_SIZE_MAX), DEFAULT(TALLY_RING_SIZE_DEFAULT)),

	READING("due", DEVICE_SAMPLES, "samples_due",
		"Samples that were due since the stream started, lost or not.", INTEGER(0, INT64_MAX)),
	READING("lost", DEVICE_SAMPLES, "samples_lost",
		"Those of them that the card dropped.", INTEGER(0, INT64_MAX)),
	{ 0 },
};

const struct tally_field timer_fields[] = {
	SETTING("on-at", TALLY_TIMER_ON_AT,
		"The card time, in ticks, at which it goes high.", INTEGER(0, INT64_MAX), OPTIONAL),
	SETTING("off-at", TALLY_TIMER_OFF_AT,
		"The card time, in ticks, at which it goes low.", INTEGER(0, INT64_MAX), OPTIONAL),

	READING("level", DEVICE_CARD, "timer#/level",
		"Whether it is high now.", BOOLEAN),
	{ 0 },
};

const struct word timer_signals[] = {
	{ TALLY_LINE_TIMER_OUT, "timer#.out", "High from `on-at`, and low from `off-at`." },
	{ 0 },
};

const struct word clock_signals[] = {
	{ TALLY_LINE_CLOCK_PULSE, "clock#.pulse", "The PTP clock's periodic output." },
	{ 0 },
};

/* clang-format on */
