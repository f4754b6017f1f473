// SPDX-License-Identifier: GPL-2.0-only
/*
 * Tallycard: register access, the block table and the interrupt, whatever the bus.
 *
 * Nothing that the card reports is used as an index or a length before it is checked.
 */
#include <linux/bitfield.h>
#include <linux/dma-mapping.h>
#include <linux/interrupt.h>
#include <linux/io-64-nonatomic-lo-hi.h>

#include "ring.h"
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

/* Any read replaces the card's one latched high word, hence the lock. */
u32 tally_read32(struct tally_card *card, u32 offset)
{
	unsigned long flags;
	u32 value;

	spin_lock_irqsave(&card->lock, flags);
	value = readl(card->regs + offset);
	spin_unlock_irqrestore(&card->lock, flags);

	return value;
}

u64 tally_read64(struct tally_card *card, u32 offset)
{
	unsigned long flags;
	u64 value;

	spin_lock_irqsave(&card->lock, flags);
	value = lo_hi_readq(card->regs + offset);
	spin_unlock_irqrestore(&card->lock, flags);

	return value;
}

/* False of a card that is gone, and of one that has reset itself since the probe. */
bool tally_answers(struct tally_card *card)
{
	return tally_read32(card, REG_SYSTEM_ATTACHED) == 1;
}

/* Such cards read all ones and zero, which are also counts. */
int tally_read(struct tally_card *card, u32 offset, u64 *value)
{
	*value = tally_read64(card, offset);

	return tally_answers(card) ? 0 : -ENODEV;
}

void tally_write32(struct tally_card *card, u32 offset, u32 value)
{
	writel(value, card->regs + offset);
}

void tally_write64(struct tally_card *card, u32 offset, u64 value)
{
	lo_hi_writeq(value, card->regs + offset);
}

void tally_irq_allow(struct tally_card *card, unsigned int interrupt, bool allow)
{
	unsigned long flags;

	spin_lock_irqsave(&card->lock, flags);
	if (allow)
		card->irq_enable |= BIT(interrupt);
	else
		card->irq_enable &= ~BIT(interrupt);
	tally_write32(card, REG_SYSTEM_IRQ_ENABLE, card->irq_enable);
	spin_unlock_irqrestore(&card->lock, flags);
}

static irqreturn_t tally_interrupt(int irq, void *data)
{
	struct tally_card *card = data;
	u32 pending = tally_read32(card, REG_SYSTEM_IRQ_STATUS) & READ_ONCE(card->irq_enable);

	if (pending & BIT(HW_INTERRUPT_EVENTS))
		tally_events_interrupt(card);
	if (pending & BIT(HW_INTERRUPT_SAMPLES))
		tally_samples_interrupt(card);

	return IRQ_RETVAL(pending);
}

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

static int tally_identify(struct tally_card *card)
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

static int tally_read_block_table(struct tally_card *card)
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

static int tally_add_steps(struct tally_card *card)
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

static int tally_request_irq(struct tally_card *card)
{
	tally_write32(card, REG_SYSTEM_IRQ_ENABLE, 0);

	return devm_request_irq(card->dev, card->irq, tally_interrupt, 0, dev_name(card->dev),
				card);
}

/* Undone in reverse, so the outputs go safe first. Events start after all that they go to. */
static const struct {
	int (*run)(struct tally_card *card);
	const char *what;
} tally_steps[] = {
	{ tally_watchdog_guard, "safe state" },
	{ tally_request_irq, "interrupt" },
	{ tally_encoders_init, "encoder ports" },
	{ tally_add_steps, "motion steps" },
	{ tally_params_init, "parameters" },
	{ tally_params_file_init, "parameter file" },
	{ tally_counter_register, "counter device" },
	{ tally_pwm_register, "PWM chip" },
	{ tally_gpio_register, "GPIO chip" },
	{ tally_ptp_register, "PTP clock" },
	{ tally_add_channel_folders, "channel attributes" },
	{ tally_samples_register, "sample stream" },
	{ tally_events_start, "event stream" },
	{ tally_watchdog_start, "watchdog" },
	{ tally_encoders_stop_first, "encoder supervisors" },
	{ tally_health_start, "watch for a reset" },
};

int tally_probe(struct device *dev, void __iomem *regs, int irq)
{
	struct tally_card *card;
	int ret;

	card = devm_kzalloc(dev, sizeof(*card), GFP_KERNEL);
	if (!card)
		return -ENOMEM;

	card->dev = dev;
	card->regs = regs;
	card->irq = irq;
	spin_lock_init(&card->lock);
	mutex_init(&card->edit_lock);
	dev_set_drvdata(dev, card);

	ret = tally_identify(card);
	if (ret)
		return ret;

	ret = tally_read_block_table(card);
	if (ret)
		return ret;

	ret = dma_set_mask_and_coherent(dev, DMA_BIT_MASK(64));
	if (ret)
		return dev_err_probe(dev, ret, "no DMA\n");

	for (unsigned int i = 0; i < ARRAY_SIZE(tally_steps); i++) {
		ret = tally_steps[i].run(card);
		if (ret)
			return dev_err_probe(dev, ret, "cannot set up the %s\n",
					     tally_steps[i].what);
	}

	return 0;
}

/* The next kernel must not find the card still writing to memory, or moving a machine. */
void tally_shut_down(struct tally_card *card)
{
	tally_make_all_safe(card);
	if (tally_ring_halt(card, card->sample_ring_base))
		dev_err(card->dev, "the DMA of samples does not stop\n");
	if (tally_ring_halt(card, card->event_ring_base))
		dev_err(card->dev, "the DMA of events does not stop\n");
}
