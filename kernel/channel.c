// SPDX-License-Identifier: GPL-2.0-only
/* What can be asked of any channel: a reading, an action, and its flags. None of it sleeps. */
#include "tally.h"

int tally_read_register(struct tally_channel *channel, u32 offset, s64 *value)
{
	return tally_read(channel->card, channel->base + offset, (u64 *)value);
}

/* For a time that is zero until the card has taken one. */
int tally_read_ticks(struct tally_channel *channel, u32 offset, s64 *ns)
{
	s64 ticks;
	int ret;

	ret = tally_read_register(channel, offset, &ticks);
	if (ret || !ticks)
		return ret ?: -ENODATA;
	if (ticks & ~REG_METER_LAST_PERIOD_MASK)
		return -EIO;

	*ns = tally_ticks_to_ns(channel->card, ticks);

	return 0;
}

int tally_act(struct tally_channel *channel, const struct tally_action *action)
{
	tally_write32(channel->card, channel->base + action->offset, action->value);

	return tally_answers(channel->card) ? 0 : -ENODEV;
}

int tally_read_flags(struct tally_channel *channel, u64 *flags)
{
	return tally_read_register(channel, channel->type->flags_part + REG_FLAGS_FLAGS,
				   (s64 *)flags);
}

int tally_clear_flags(struct tally_channel *channel, u64 flags)
{
	if (flags & ~(u64)channel->type->all_flags)
		return -EINVAL;

	return tally_act(channel, &(struct tally_action){
		.offset = channel->type->flags_part + REG_FLAGS_CLEAR,
		.value = flags,
	});
}
