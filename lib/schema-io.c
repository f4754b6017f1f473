// SPDX-License-Identifier: MIT
/* The rows of a general I/O line. */
#include "lib/schema-rows.h"

/* clang-format off */

static const struct word drives[] = {
	{ TALLY_DRIVE_BOTH, "both", "High and low." },
	{ TALLY_DRIVE_PUSH, "push", "Only high; otherwise it floats." },
	{ TALLY_DRIVE_PULL, "pull", "Only low; otherwise it floats." },
	{ 0 },
};

const struct word io_edges[] = {
	{ 0, "rise", "The pin rose." },
	{ 1, "fall", "The pin fell." },
	{ 0 },
};

const struct word io_signals[] = {
	{ TALLY_LINE_IO_PIN, "io#", "The level on the pin." },
	{ 0 },
};

const struct tally_field io_fields[] = {
	SETTING("output", TALLY_IO_OUTPUT,
		"What drives the pin. With none, it is an input.", SIGNAL, OPTIONAL),
	SETTING("drive", TALLY_IO_DRIVE,
		"Which levels the pin drives.", CHOICE(drives)),
	SETTING("reaction", TALLY_IO_REACTION,
		"What the pin does in the safe state.", CHOICE(reactions)),
	SETTING("substitute", TALLY_IO_SUBSTITUTE,
		"Whether the reaction `substitute` makes it high.", BOOLEAN),
	SETTING("edge-events", TALLY_IO_EDGE_EVENTS,
		"The edges of the pin that become events.", FLAGS(io_edges)),

	READING("level", DEVICE_CARD, "io#/level",
		"Whether the pin is high now.", BOOLEAN),

	ACTION("make-safe", DEVICE_CARD, "io#/action",
	       "Puts the pin into its safe state, until `watchdog0.acknowledge`.", NO_ARGUMENT),
	{ 0 },
};

/* clang-format on */
