// SPDX-License-Identifier: MIT
/* The rows of the card as a whole. */
#include "lib/schema-rows.h"

/* clang-format off */

const struct tally_field card_fields[] = {
	READING("time", DEVICE_CARD, "tally/card_time",
		"Card time: ticks since power-on.", INTEGER(0, INT64_MAX)),
	READING("ticks-per-second", DEVICE_CARD, "tally/clock_frequency",
		"Ticks a second.", INTEGER(0, INT64_MAX)),
	{ 0 },
};

const struct word card_signals[] = {
	{ TALLY_LINE_LOW, "low", "Always low. `high` is its inverse." },
	{ 0 },
};

/* clang-format on */
