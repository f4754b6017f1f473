// SPDX-License-Identifier: GPL-2.0-only
/* A general I/O pin's parameters. */
#include "tally.h"

static const struct tally_param_rule tally_io_rules[] = {
	[TALLY_IO_OUTPUT] = { TALLY_RULE_SIGNAL },
};

static const char *const tally_io_signals[][2] = { { "io", "" } };

static void tally_io_encode(struct tally_channel *ch)
{
	tally_stage(ch, REG_IO_DRIVE, tally_draft_has(ch, TALLY_IO_OUTPUT));
	tally_stage(ch, REG_IO_PIN,
		    tally_draft_signal(ch, TALLY_IO_OUTPUT, NULL, TALLY_SELECT_LOW));
}

const struct tally_channel_type tally_io_type = {
	.rules = tally_io_rules,
	.num_rules = ARRAY_SIZE(tally_io_rules),
	.encode = tally_io_encode,
	.signals = tally_io_signals,
	.num_lines = 1,
	.num_signals = 1,
};
