// SPDX-License-Identifier: MIT
/* The rows of a general I/O line. */
#include "lib/schema-rows.h"

/* clang-format off */

const struct word io_signals[] = {
	{ TALLY_LINE_PIN_IO, "io#", "The level on the pin." },
	{ 0 },
};

const struct tally_field io_fields[] = {
	SETTING("output", TALLY_IO_OUTPUT,
		"What drives the pin. With none, it is an input.", SIGNAL, OPTIONAL),
	{ 0 },
};

/* clang-format on */
