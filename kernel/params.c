// SPDX-License-Identifier: GPL-2.0-only
/* Edits of the parameters, which take effect whole or not at all. */
#include <linux/bitmap.h>
#include <linux/cleanup.h>
#include <linux/string.h>
#include <linux/sysfs.h>
#include <linux/units.h>

#include "tally.h"

void tally_refuse(struct tally_channel *channel, unsigned int id, int error, const char *reason)
{
	struct tally_refusal *refusal = &channel->card->refusal;

	if (!refusal->error)
		*refusal = (struct tally_refusal){ error, channel->kind, channel->index, id,
						   reason };
}

void tally_edit_begin(struct tally_card *card)
{
	struct tally_channel *channel;

	lockdep_assert_held(&card->edit_lock);

	card->refusal = (struct tally_refusal){};
	tally_for_each_channel(card, channel)
		channel->draft = channel->live;
}

void tally_edit_defaults(struct tally_channel *channel)
{
	for (unsigned int id = 1; id < channel->type->num_rules; id++) {
		channel->draft.value[id] = channel->type->rules[id].initial;
		__assign_bit(id, channel->draft.none, channel->type->rules[id].optional);
	}
}

static const struct tally_param_rule *tally_rule(struct tally_channel *channel, unsigned int id)
{
	if (id && id < channel->type->num_rules)
		return &channel->type->rules[id];

	tally_refuse(channel, id, -EINVAL, "is unknown to this driver");
	return NULL;
}

void tally_edit_set(struct tally_channel *channel, unsigned int id, s64 value)
{
	const struct tally_param_rule *rule = tally_rule(channel, id);

	if (!rule)
		return;

	if (value < rule->min || value > rule->max) {
		tally_refuse(channel, id, -ERANGE, "is out of range");
		return;
	}

	channel->draft.value[id] = value;
	__clear_bit(id, channel->draft.none);
	for (unsigned int i = 0; i < ARRAY_SIZE(rule->excludes) && rule->excludes[i]; i++)
		__set_bit(rule->excludes[i], channel->draft.none);
}

/* The value stays, for tally_param_enable() to bring back. */
void tally_edit_set_none(struct tally_channel *channel, unsigned int id)
{
	const struct tally_param_rule *rule = tally_rule(channel, id);

	if (rule && rule->optional)
		__set_bit(id, channel->draft.none);
	else
		tally_refuse(channel, id, -EINVAL, "needs a value");
}

bool tally_draft_has(const struct tally_channel *channel, unsigned int id)
{
	return !test_bit(id, channel->draft.none);
}

s64 tally_draft(const struct tally_channel *channel, unsigned int id)
{
	return tally_draft_has(channel, id) ? channel->draft.value[id] : 0;
}

/* Rounds a time to ticks, in the draft as well, so that it reads back as rounded. */
u64 tally_draft_ticks(struct tally_channel *channel, unsigned int id, u64 max_ticks)
{
	u64 ticks = tally_ns_to_ticks(channel->card, tally_draft(channel, id));

	/* What is read back must be accepted again. */
	if (tally_ticks_to_ns(channel->card, ticks) > channel->type->rules[id].max)
		ticks--;

	if (ticks > max_ticks) {
		tally_refuse(channel, id, -ERANGE, "is too long for the card's clock");
		return 0;
	}

	if (tally_draft_has(channel, id))
		channel->draft.value[id] = tally_ticks_to_ns(channel->card, ticks);

	return ticks;
}

/* The same for a time that is a minimum, and so is rounded up. */
u64 tally_draft_least_ticks(struct tally_channel *channel, unsigned int id, u64 max_ticks)
{
	u32 clock_hz = channel->card->clock_hz;
	u32 rest;
	u64 ticks = div_u64_rem(tally_draft(channel, id), NSEC_PER_SEC, &rest) * clock_hz;

	ticks += DIV_ROUND_UP_ULL(mul_u32_u32(rest, clock_hz), NSEC_PER_SEC);
	if (ticks > max_ticks)
		tally_refuse(channel, id, -ERANGE, "is too long for the card's clock");
	else if (tally_draft_has(channel, id))
		channel->draft.value[id] = min_t(u64, channel->type->rules[id].max,
						 mul_u64_u32_div(ticks, NSEC_PER_SEC, clock_hz));

	return ticks;
}

/* The ticks of a frequency's period, or 0 if it is refused. */
u64 tally_draft_period(struct tally_channel *channel, unsigned int id, u64 min_ticks, u64 max_ticks)
{
	u64 clock = (u64)channel->card->clock_hz * NANOHZ_PER_HZ;
	u64 asked = tally_draft(channel, id);
	u64 period, rounded;

	if (!asked || div64_u64(clock, asked) >= max_ticks) {
		tally_refuse(channel, id, -ERANGE, "is too low for the card's clock");
		return 0;
	}
	if (asked > div64_u64(clock, min_ticks)) {
		tally_refuse(channel, id, -ERANGE, "is too high for the card's clock");
		return 0;
	}

	/* It reads back as rounded, unless nanohertz are too coarse to name that period. */
	period = DIV64_U64_ROUND_CLOSEST(clock, asked);
	rounded = DIV64_U64_ROUND_CLOSEST(clock, period);
	if (DIV64_U64_ROUND_CLOSEST(clock, rounded) == period)
		channel->draft.value[id] = rounded;

	return period;
}

void tally_stage(struct tally_channel *channel, u32 offset, u64 value)
{
	channel->draft.reg[offset / sizeof(u64)] = value;
	__set_bit(offset / sizeof(u64), channel->draft.staged);
}

static int tally_check_answers(struct tally_card *card)
{
	if (!tally_answers(card))
		card->refusal = (struct tally_refusal){
			.error = -ENODEV,
			.reason = "the card does not answer",
		};

	return card->refusal.error;
}

int tally_edit_check(struct tally_card *card)
{
	struct tally_channel *channel;

	tally_for_each_channel(card, channel) {
		if (card->refusal.error)
			break;
		if (channel->type->encode)
			channel->type->encode(channel);
	}

	/* Whatever a dead card was refused for, that is not the cause. */
	return tally_check_answers(card);
}

static void tally_write_changes(struct tally_channel *channel)
{
	const struct tally_settings *draft = &channel->draft, *live = &channel->live;
	bool whole = channel->type->is_row && memcmp(draft->reg, live->reg, sizeof(live->reg));
	unsigned int i;

	for_each_set_bit(i, draft->staged, TALLY_BLOCK_REGISTERS)
		if (whole || !test_bit(i, live->staged) || draft->reg[i] != live->reg[i])
			tally_write64(channel->card, channel->base + i * sizeof(u64),
				      draft->reg[i]);
}

bool tally_draft_changes(const struct tally_channel *channel, unsigned int id)
{
	bool had = !test_bit(id, channel->live.none);

	return tally_draft_has(channel, id) != had ||
	       (had && channel->draft.value[id] != channel->live.value[id]);
}

bool tally_draft_differs(const struct tally_channel *channel)
{
	const struct tally_settings *draft = &channel->draft, *live = &channel->live;

	return memcmp(draft->value, live->value, sizeof(live->value)) ||
	       !bitmap_equal(draft->none, live->none, TALLY_MAX_PARAM_IDS);
}

int tally_edit_commit(struct tally_card *card)
{
	struct tally_channel *channel;
	bool changed = false;
	int ret;

	ret = tally_edit_check(card);
	if (ret)
		return ret;

	tally_for_each_channel(card, channel)
		tally_write_changes(channel);
	tally_write32(card, REG_SYSTEM_COMMIT, 1);
	/* Writes are posted. The caller may next act on the pins by other means. */
	ret = tally_check_answers(card);
	if (ret) {
		/* Nobody knows how much arrived, so the next commit writes everything. */
		tally_for_each_channel(card, channel)
			bitmap_zero(channel->live.staged, TALLY_BLOCK_REGISTERS);
		return ret;
	}

	tally_for_each_channel(card, channel) {
		bool differs = tally_draft_differs(channel);

		scoped_guard(spinlock_irqsave, &card->lock)
			channel->live = channel->draft;
		tally_pins_committed(channel);
		if (channel->type->committed)
			channel->type->committed(channel, differs);
		changed |= differs;
	}
	if (changed) {
		card->generation++;
		sysfs_notify(&card->dev->kobj, "tally", "parameters");
	}

	return 0;
}

s64 tally_param_get(struct tally_channel *channel, unsigned int id)
{
	s64 value;

	scoped_guard(spinlock_irqsave, &channel->card->lock)
		value = channel->live.value[id];

	return value;
}

bool tally_param_has(struct tally_channel *channel, unsigned int id)
{
	return !test_bit(id, channel->live.none);
}

/* The value that a register has. */
u64 tally_staged(struct tally_channel *channel, u32 offset)
{
	u64 value;

	scoped_guard(spinlock_irqsave, &channel->card->lock)
		value = channel->live.reg[offset / sizeof(u64)];

	return value;
}

int tally_param_set(struct tally_channel *channel, unsigned int id, s64 value)
{
	guard(mutex)(&channel->card->edit_lock);

	tally_edit_begin(channel->card);
	tally_edit_set(channel, id, value);

	return tally_edit_commit(channel->card);
}

int tally_param_enable(struct tally_channel *channel, unsigned int id, bool enable)
{
	guard(mutex)(&channel->card->edit_lock);

	tally_edit_begin(channel->card);
	if (enable)
		tally_edit_set(channel, id, channel->live.value[id]);
	else
		tally_edit_set_none(channel, id);

	return tally_edit_commit(channel->card);
}

/* Whatever an earlier driver left is unknown, so every setting is written. Counts stay. */
int tally_params_init(struct tally_card *card)
{
	struct tally_channel *channel;

	guard(mutex)(&card->edit_lock);

	tally_edit_begin(card);
	tally_for_each_channel(card, channel)
		tally_edit_defaults(channel);

	return tally_edit_commit(card);
}
