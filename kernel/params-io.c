// SPDX-License-Identifier: GPL-2.0-only
/* A general I/O pin's parameters. */
#include "tally.h"

static const struct tally_param_rule tally_io_rules[] = {
	[TALLY_IO_OUTPUT] = { "output", TALLY_RULE_SIGNAL },
	[TALLY_IO_DRIVE] = { "drive", TALLY_RULE_WORDS("both", "push", "pull") },
	[TALLY_IO_REACTION] = { "reaction", TALLY_RULE_REACTION },
	[TALLY_IO_SUBSTITUTE] = { "substitute", TALLY_RULE_BOOL },
	[TALLY_IO_EDGE_EVENTS] = { "edge_events", .max = 3 },
};

static const char *const tally_io_signals[][2] = { { "io", "" } };

static const struct tally_reading tally_io_readings[] = {
	{ "level", TALLY_TEXT_NUMBER, tally_gpio_read_level },
	{ }
};

static const struct tally_action tally_io_actions[] = {
	{ "make-safe", .run = tally_make_safe },
	{ }
};

static void tally_io_encode(struct tally_channel *ch)
{
	const struct tally_channel *clock = tally_sole(ch->card, TALLY_KIND_CLOCK);
	bool routed = tally_draft_has(ch, TALLY_IO_OUTPUT);

	if (routed && ch->shows_clock)
		tally_refuse(ch, TALLY_IO_OUTPUT, -EBUSY,
			     "needs a pin that is the PTP clock's periodic output");

	tally_stage(ch, HW_IO_PART_PIN_EDGES + REG_PIN_EDGES_CHOSEN,
		    tally_draft(ch, TALLY_IO_EDGE_EVENTS));
	tally_pin_encode(ch, 0, &(struct tally_pin_plan){
		.select = tally_draft_signal(ch, TALLY_IO_OUTPUT, NULL,
					     ch->shows_clock ? clock->first_signal :
							       TALLY_SELECT_LOW),
		.user = routed || ch->shows_clock ? TALLY_IO_OUTPUT : 0,
		.reaction = tally_draft(ch, TALLY_IO_REACTION),
		.substitute = tally_draft(ch, TALLY_IO_SUBSTITUTE),
		.drive = tally_draft(ch, TALLY_IO_DRIVE),
	});
}

const struct tally_channel_type tally_io_type = {
	.name = "io",
	.rules = tally_io_rules,
	.num_rules = ARRAY_SIZE(tally_io_rules),
	.encode = tally_io_encode,
	.signals = tally_io_signals,
	.num_lines = 1,
	.num_signals = 1,
	.readings = tally_io_readings,
	.actions = tally_io_actions,
};
