// SPDX-License-Identifier: GPL-2.0-only
/*
 * The output watchdog. It stays out of the kernel's watchdog subsystem, where it could be taken
 * for one that resets the machine.
 */
#include <linux/bitfield.h>

#include "pulse.h"

static_assert(HW_WATCHDOG_FLAG_IO_SHORT == TALLY_WATCHDOG_FLAG_IO_SHORT);
static_assert(BIT(TALLY_WATCHDOG_STATUS_STOP_HIGH) == REG_WATCHDOG_STATE_STOP_HIGH);
static_assert(REG_WATCHDOG_ACTION_TRIP == REG_WATCHDOG_STATE_SAFE);
static_assert(8 + HW_SAFE_BIT_IO == TALLY_WATCHDOG_STATUS_SAFE(TALLY_KIND_IO, 0));

static int tally_watchdog_do(struct tally_card *card, u32 bits)
{
	return tally_act(tally_sole(card, TALLY_KIND_WATCHDOG), &(struct tally_action){
		.offset = REG_WATCHDOG_ACTION,
		.value = bits,
	});
}

int tally_make_safe(struct tally_channel *ch, const struct tally_action *action)
{
	u32 channels = BIT(TALLY_WATCHDOG_STATUS_SAFE(ch->kind, ch->index));

	/* Two channels in parallel must never drive their load differently. */
	if (ch->kind == TALLY_KIND_PULSE && tally_pulse_is_parallel(ch->card, ch->index))
		channels |= channels >> 1;
	else if (ch->kind == TALLY_KIND_PULSE && tally_pulse_is_parallel(ch->card, ch->index + 1))
		channels |= channels << 1;

	return tally_watchdog_do(ch->card, channels);
}

void tally_make_all_safe(struct tally_card *card)
{
	tally_watchdog_do(card, REG_WATCHDOG_ACTION_TRIP);
}

static int tally_acknowledge(struct tally_channel *ch, const struct tally_action *action)
{
	s64 state;
	int ret;

	ret = tally_read_register(ch, REG_WATCHDOG_STATE, &state);
	if (ret)
		return ret;

	ret = state & REG_WATCHDOG_STATE_STOP_HIGH ? -EBUSY : tally_act(ch, action);
	if (ret)
		return ret;

	/* Lets pulse channels that were changed while safe continue through the next safe state. */
	tally_edit_begin(ch->card);

	return tally_edit_commit(ch->card);
}

/* The card has a bit for every channel that a card can have. */
static int tally_read_status(struct tally_channel *ch, u32 offset, s64 *status)
{
	struct tally_channel *other;
	u32 present = ~(u32)REG_WATCHDOG_STATE_SAFE;
	int ret;

	tally_for_each_channel(ch->card, other)
		if (other->kind <= TALLY_KIND_IO)
			present |= BIT(TALLY_WATCHDOG_STATUS_SAFE(other->kind, other->index));

	ret = tally_read_register(ch, offset, status);
	*status &= present;

	return ret;
}

static const struct tally_param_rule tally_watchdog_rules[] = {
	[TALLY_WATCHDOG_TIMEOUT] = { "timeout_ns", .max = TALLY_PERIOD_MAX, .optional = true },
	[TALLY_WATCHDOG_STOP] = { "stop", TALLY_RULE_SIGNAL },
	[TALLY_WATCHDOG_FILTER] = { "filter_ns", .max = TALLY_FILTER_MAX },
	[TALLY_WATCHDOG_EVENTS] = { "events", .max = TALLY_WATCHDOG_FLAGS_ALL,
				    .initial = TALLY_WATCHDOG_FLAGS_ALL },
};

static const char *const tally_watchdog_signals[][2] = { { "watchdog", ".safe" } };

static const struct tally_reading tally_watchdog_readings[] = {
	{ "status", TALLY_TEXT_NUMBER, tally_read_status, REG_WATCHDOG_STATE },
	{ }
};

static const struct tally_action tally_watchdog_actions[] = {
	{ "feed", REG_WATCHDOG_ACTION, REG_WATCHDOG_ACTION_FEED },
	{ "acknowledge", REG_WATCHDOG_ACTION, REG_WATCHDOG_ACTION_ACKNOWLEDGE, tally_acknowledge },
	{ "make-safe", REG_WATCHDOG_ACTION, REG_WATCHDOG_ACTION_TRIP },
	{ }
};

static void tally_watchdog_encode(struct tally_channel *ch)
{
	u64 timeout = tally_draft_ticks(ch, TALLY_WATCHDOG_TIMEOUT,
					FIELD_MAX(REG_WATCHDOG_MODE_TIMEOUT));
	u64 filter = tally_draft_ticks(ch, TALLY_WATCHDOG_FILTER,
				       FIELD_MAX(REG_WATCHDOG_MODE_FILTER));
	bool enable = tally_draft_has(ch, TALLY_WATCHDOG_TIMEOUT);

	if (enable && timeout < 2)
		tally_refuse(ch, TALLY_WATCHDOG_TIMEOUT, -ERANGE, "is shorter than 2 ticks");

	tally_stage(ch, REG_WATCHDOG_MODE,
		    FIELD_PREP(REG_WATCHDOG_MODE_TIMEOUT, timeout) |
		    FIELD_PREP(REG_WATCHDOG_MODE_ENABLE, enable) |
		    FIELD_PREP(REG_WATCHDOG_MODE_FILTER, filter));
	tally_stage(ch, REG_WATCHDOG_INPUT_STOP,
		    tally_draft_signal(ch, TALLY_WATCHDOG_STOP, NULL, TALLY_SELECT_LOW));
	tally_stage(ch, HW_WATCHDOG_PART_FLAGS + REG_FLAGS_MASKS,
		    FIELD_PREP(REG_FLAGS_MASKS_QUEUED, tally_draft(ch, TALLY_WATCHDOG_EVENTS)));
}

/* The card takes a new time-out with the next feed. */
static void tally_watchdog_committed(struct tally_channel *ch, bool changed)
{
	if (changed)
		tally_watchdog_do(ch->card, REG_WATCHDOG_ACTION_FEED);
}

const struct tally_channel_type tally_watchdog_type = {
	.name = "watchdog",
	.rules = tally_watchdog_rules,
	.num_rules = ARRAY_SIZE(tally_watchdog_rules),
	.encode = tally_watchdog_encode,
	.committed = tally_watchdog_committed,
	.signals = tally_watchdog_signals,
	.num_lines = 1,
	.num_signals = 1,
	.readings = tally_watchdog_readings,
	.actions = tally_watchdog_actions,
	.flags_part = HW_WATCHDOG_PART_FLAGS,
	.all_flags = TALLY_WATCHDOG_FLAGS_ALL,
};

static void tally_watchdog_stop(void *card)
{
	tally_make_all_safe(card);
}

/* Also as the driver's last act, in case someone has acknowledged in the meantime. */
int tally_watchdog_guard(struct tally_card *card)
{
	return devm_add_action_or_reset(card->dev, tally_watchdog_stop, card);
}

/* The default parameters are in force by now, so ending an earlier safe state switches nothing. */
int tally_watchdog_start(struct tally_card *card)
{
	return tally_watchdog_do(card, REG_WATCHDOG_ACTION_ACKNOWLEDGE) ?:
	       tally_watchdog_guard(card);
}
