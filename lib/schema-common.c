// SPDX-License-Identifier: MIT
/* The choices that several kinds of channel have. */
#include "lib/schema-rows.h"

/* clang-format off */

const struct word plain_edges[] = {
	{ TALLY_EDGES_RISING, "rising", "From low to high." },
	{ TALLY_EDGES_FALLING, "falling", "From high to low." },
	{ TALLY_EDGES_BOTH, "both", "Every edge." },
	{ 0 },
};

const struct word gate_logics[] = {
	{ 0, "and", "Both must be on." },
	{ 1, "or", "Either is enough." },
	{ 0 },
};

const struct word reactions[] = {
	{ TALLY_REACTION_OFF, "off", "The pin is inactive." },
	{ TALLY_REACTION_SUBSTITUTE, "substitute", "It shows its substitute value." },
	{ TALLY_REACTION_HOLD, "hold", "It keeps the level that it had." },
	{ TALLY_REACTION_CONTINUE, "continue", "It goes on following its signal." },
	{ 0 },
};

/* clang-format on */
