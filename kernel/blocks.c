// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the card says it is: its identity, and the block table that lists its channels.
 *
 * Nothing that the card reports is used as an index or a length before it is checked.
 */
#include <linux/bitfield.h>
#include <linux/bitmap.h>

#include "tally.h"

/* Below this the sampler has no default rate; above it a tick is shorter than a nanosecond. */
#define TALLY_MIN_CLOCK_HZ	2000
#define TALLY_MAX_CLOCK_HZ	NSEC_PER_SEC

static const struct tally_channel_type *const tally_types[TALLY_KINDS] = {
	[HW_BLOCK_KIND_COUNTER] = &tally_counter_type,
	[HW_BLOCK_KIND_PULSE] = &tally_pulse_type,
	[HW_BLOCK_KIND_IO] = &tally_io_type,
	[HW_BLOCK_KIND_WATCHDOG] = &tally_watchdog_type,
	[HW_BLOCK_KIND_BANK] = &tally_bank_type,
	[HW_BLOCK_KIND_SAMPLER] = &tally_sampler_type,
	[HW_BLOCK_KIND_CLOCK] = &tally_clock_type,
	[HW_BLOCK_KIND_TIMER] = &tally_timer_type,
	[HW_BLOCK_KIND_ENCODER] = &tally_encoder_type,
	[HW_BLOCK_KIND_MOTION] = &tally_motion_type,
};

static_assert(HW_BLOCK_KIND_COUNTER == TALLY_KIND_COUNTER);
static_assert(HW_BLOCK_KIND_PULSE == TALLY_KIND_PULSE);
static_assert(HW_BLOCK_KIND_IO == TALLY_KIND_IO);
static_assert(HW_BLOCK_KIND_WATCHDOG == TALLY_KIND_WATCHDOG);
static_assert(HW_BLOCK_KIND_BANK == TALLY_KIND_BANK);
static_assert(HW_BLOCK_KIND_SAMPLER == TALLY_KIND_SAMPLER);
static_assert(HW_BLOCK_KIND_CLOCK == TALLY_KIND_CLOCK);
static_assert(HW_BLOCK_KIND_TIMER == TALLY_KIND_TIMER);
static_assert(HW_BLOCK_KIND_ENCODER == TALLY_KIND_ENCODER);
static_assert(HW_BLOCK_KIND_MOTION == TALLY_KIND_MOTION);

struct tally_channel *tally_find_channel(const struct tally_card *card, unsigned int kind,
					 unsigned int index)
{
	if (kind == TALLY_KIND_STEP &&
	    index < card->num_of_kind[TALLY_KIND_MOTION] * TALLY_MOTION_STEPS)
		return card->steps[index];
	if (kind >= TALLY_KINDS || index >= TALLY_MAX_CHANNELS)
		return NULL;

	return card->by_kind[kind][index];
}

int tally_identify(struct tally_card *card)
{
	u64 id = tally_read64(card, REG_SYSTEM_ID);
	u32 magic = FIELD_GET(REG_SYSTEM_ID_MAGIC, id);

	if (id == U64_MAX)
		return dev_err_probe(card->dev, -EIO, "the card does not answer\n");
	if (magic != HW_IDENTITY_MAGIC)
		return dev_err_probe(card->dev, -EINVAL,
				     "not a Tallycard: magic number is %#010x\n", magic);

	card->major = FIELD_GET(REG_SYSTEM_ID_MAJOR, id);
	card->minor = FIELD_GET(REG_SYSTEM_ID_MINOR, id);
	if (card->major != HW_IDENTITY_MAJOR)
		return dev_err_probe(card->dev, -EOPNOTSUPP,
				     "register version is %u.%u, and this driver knows only %u.x\n",
				     card->major, card->minor, HW_IDENTITY_MAJOR);

	tally_write32(card, REG_SYSTEM_ATTACH, 1);
	card->serial = tally_read64(card, REG_SYSTEM_SERIAL);
	card->clock_hz = tally_read32(card, REG_SYSTEM_CLOCK_HZ);
	if (card->clock_hz < TALLY_MIN_CLOCK_HZ || card->clock_hz > TALLY_MAX_CLOCK_HZ)
		return dev_err_probe(card->dev, -ERANGE, "a clock of %u Hz is out of range\n",
				     card->clock_hz);

	return 0;
}

static int tally_add_channel(struct tally_card *card, u64 entry)
{
	unsigned int kind = FIELD_GET(REG_TABLE_ENTRY_KIND, entry);
	unsigned int index = FIELD_GET(REG_TABLE_ENTRY_CHANNEL, entry);
	struct tally_channel *channel;

	if (index >= TALLY_MAX_CHANNELS || index != card->num_of_kind[kind] ||
	    FIELD_GET(REG_TABLE_ENTRY_FLAGS, entry) > BITS_PER_TYPE(u32))
		return -EINVAL;

	channel = devm_kzalloc(card->dev, sizeof(*channel), GFP_KERNEL);
	if (!channel)
		return -ENOMEM;

	channel->card = card;
	channel->type = tally_types[kind];
	channel->kind = kind;
	channel->index = index;
	channel->slot = card->num_channels;
	channel->base = FIELD_GET(REG_TABLE_ENTRY_OFFSET, entry);
	channel->first_signal = FIELD_GET(REG_TABLE_ENTRY_FIRST_SIGNAL, entry);
	channel->lines = FIELD_GET(REG_TABLE_ENTRY_LINES, entry);
	channel->flags = FIELD_GET(REG_TABLE_ENTRY_FLAGS, entry);

	card->channels[card->num_channels++] = channel;
	card->by_kind[kind][card->num_of_kind[kind]++] = channel;

	return 0;
}

static int tally_add_block(struct tally_card *card, u64 entry, unsigned long *taken)
{
	unsigned int kind = FIELD_GET(REG_TABLE_ENTRY_KIND, entry);
	u32 base = FIELD_GET(REG_TABLE_ENTRY_OFFSET, entry);

	if (base % TALLY_BLOCK_SIZE || __test_and_set_bit(base / TALLY_BLOCK_SIZE, taken))
		return -EINVAL;

	if (kind < TALLY_KINDS && tally_types[kind])
		return tally_add_channel(card, entry);

	if (kind == HW_BLOCK_KIND_SAMPLE_RING)
		card->sample_ring_base = base;
	else if (kind == HW_BLOCK_KIND_EVENT_RING)
		card->event_ring_base = base;

	return 0;
}

int tally_read_block_table(struct tally_card *card)
{
	DECLARE_BITMAP(taken, TALLY_REGS_SIZE / TALLY_BLOCK_SIZE) = { BIT(0) };
	u32 table = tally_read32(card, REG_SYSTEM_TABLE_OFFSET);
	int ret;

	if (table >= TALLY_REGS_SIZE || table % TALLY_BLOCK_SIZE)
		return dev_err_probe(card->dev, -EINVAL, "bad block table offset %#x\n", table);

	__set_bit(table / TALLY_BLOCK_SIZE, taken);
	for (unsigned int i = 0; i < TALLY_TABLE_ENTRIES; i++) {
		u64 entry = tally_read64(card, table + i * sizeof(entry));

		if (FIELD_GET(REG_TABLE_ENTRY_KIND, entry) == HW_BLOCK_KIND_NONE)
			break;

		ret = tally_add_block(card, entry, taken);
		if (ret)
			return dev_err_probe(card->dev, ret, "bad block table entry %u: %#018llx\n",
					     i, entry);
	}

	if (!card->sample_ring_base || !card->event_ring_base ||
	    !card->num_of_kind[TALLY_KIND_COUNTER] || !card->num_of_kind[TALLY_KIND_PULSE] ||
	    !card->num_of_kind[TALLY_KIND_IO] || card->num_of_kind[TALLY_KIND_WATCHDOG] != 1 ||
	    card->num_of_kind[TALLY_KIND_SAMPLER] != 1 || card->num_of_kind[TALLY_KIND_CLOCK] != 1)
		return dev_err_probe(card->dev, -EINVAL, "the block table is incomplete\n");

	return 0;
}

int tally_add_steps(struct tally_card *card)
{
	unsigned int count = card->num_of_kind[TALLY_KIND_MOTION] * TALLY_MOTION_STEPS;

	card->steps = &card->channels[card->num_channels];
	for (unsigned int i = 0; i < count; i++) {
		struct tally_channel *step = devm_kzalloc(card->dev, sizeof(*step), GFP_KERNEL);

		if (!step)
			return -ENOMEM;

		step->card = card;
		step->type = &tally_step_type;
		step->kind = TALLY_KIND_STEP;
		step->index = i;
		step->base = card->by_kind[TALLY_KIND_MOTION][i / TALLY_MOTION_STEPS]->base +
			     HW_MOTION_PART_STEPS;
		card->channels[card->num_channels++] = step;
	}

	return 0;
}
