// SPDX-License-Identifier: GPL-2.0-only
/* The sampler's parameters. Their attributes are those of the IIO device "tally". */
#include <linux/bitfield.h>
#include <linux/log2.h>

#include "tally.h"

#define TALLY_SAMPLER_MIN_PERIOD	2

static const struct tally_param_rule tally_sampler_rules[] = {
	[TALLY_SAMPLER_FREQUENCY] = { .max = S64_MAX, .initial = TALLY_SAMPLE_RATE_DEFAULT },
	[TALLY_SAMPLER_TRIGGER] = { "sampling_trigger", TALLY_RULE_SIGNAL },
	[TALLY_SAMPLER_TRIGGER_EDGES] = { "sampling_trigger_edges",
					  TALLY_RULE_WORDS("rising", "falling", "both") },
	[TALLY_SAMPLER_FILTER] = { "sampling_trigger_filter_ns", .max = TALLY_FILTER_MAX },
	[TALLY_SAMPLER_RING_SIZE] = { "ring_size", .min = TALLY_RING_SIZE_MIN,
				      .max = TALLY_RING_SIZE_MAX,
				      .initial = TALLY_RING_SIZE_DEFAULT },
};

static const struct tally_reading tally_sampler_readings[] = {
	{ "samples_due", TALLY_TEXT_NUMBER, tally_read_register, REG_SAMPLER_TRIGGERS },
	{ "samples_lost", TALLY_TEXT_NUMBER, tally_read_register, REG_SAMPLER_LOST },
	{ }
};

static void tally_sampler_encode(struct tally_channel *ch)
{
	u64 period = tally_draft_period(ch, TALLY_SAMPLER_FREQUENCY, TALLY_SAMPLER_MIN_PERIOD,
					FIELD_MAX(REG_SAMPLER_MODE_PERIOD));
	u64 filter = tally_draft_ticks(ch, TALLY_SAMPLER_FILTER,
				       FIELD_MAX(REG_SAMPLER_MODE_FILTER));
	bool triggered = tally_draft_has(ch, TALLY_SAMPLER_TRIGGER);
	u8 edges = tally_draft(ch, TALLY_SAMPLER_TRIGGER_EDGES);
	bool on_rise = triggered && edges != TALLY_EDGES_FALLING;
	bool on_fall = triggered && edges != TALLY_EDGES_RISING;

	/* The card sends a word a tick, and needs one tick more for each sample. */
	if (!triggered && period <= ch->card->sample_words)
		tally_refuse(ch, TALLY_SAMPLER_FREQUENCY, -ERANGE,
			     "is too high for the channels that are being streamed");
	if (!is_power_of_2(tally_draft(ch, TALLY_SAMPLER_RING_SIZE)))
		tally_refuse(ch, TALLY_SAMPLER_RING_SIZE, -EINVAL, "is not a power of two");

	tally_stage(ch, REG_SAMPLER_MODE,
		    FIELD_PREP(REG_SAMPLER_MODE_PERIOD, period) |
		    FIELD_PREP(REG_SAMPLER_MODE_PERIODIC, !triggered) |
		    FIELD_PREP(REG_SAMPLER_MODE_ON_RISE, on_rise) |
		    FIELD_PREP(REG_SAMPLER_MODE_ON_FALL, on_fall) |
		    FIELD_PREP(REG_SAMPLER_MODE_FILTER, filter));
	tally_stage(ch, REG_SAMPLER_INPUT_TRIGGER,
		    tally_draft_signal(ch, TALLY_SAMPLER_TRIGGER, NULL, TALLY_SELECT_LOW));
}

const struct tally_channel_type tally_sampler_type = {
	.rules = tally_sampler_rules,
	.num_rules = ARRAY_SIZE(tally_sampler_rules),
	.encode = tally_sampler_encode,
	.readings = tally_sampler_readings,
};
