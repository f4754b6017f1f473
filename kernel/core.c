// SPDX-License-Identifier: GPL-2.0-only
/* Tallycard: register access, the interrupt and the order of a probe, whatever the bus. */
#include <linux/dma-mapping.h>
#include <linux/interrupt.h>
#include <linux/io-64-nonatomic-lo-hi.h>

#include "ring.h"
#include "tally.h"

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

static int tally_request_irq(struct tally_card *card)
{
	tally_write32(card, REG_SYSTEM_IRQ_ENABLE, 0);

	return devm_request_irq(card->dev, card->irq, tally_interrupt, 0, dev_name(card->dev),
				card);
}

/* A crashed kernel may have left the rings running, into memory that is now another's. */
static int tally_start_dma(struct tally_card *card)
{
	int ret;

	tally_write32(card, tally_sole(card, TALLY_KIND_SAMPLER)->base + REG_SAMPLER_ENABLE, 0);
	ret = tally_ring_halt(card, card->sample_ring_base) ?:
	      tally_ring_halt(card, card->event_ring_base) ?:
	      dma_set_mask_and_coherent(card->dev, DMA_BIT_MASK(64));
	if (!ret && card->allow_dma)
		card->allow_dma(card->dev, true);

	return ret;
}

/* Undone in reverse, so the outputs go safe first. Events start after all that they go to. */
static const struct {
	int (*run)(struct tally_card *card);
	const char *what;
} tally_steps[] = {
	{ tally_watchdog_guard, "safe state" },
	{ tally_start_dma, "DMA" },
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

int tally_probe(struct device *dev, void __iomem *regs, int irq,
		void (*allow_dma)(struct device *dev, bool allow))
{
	struct tally_card *card;
	int ret;

	card = devm_kzalloc(dev, sizeof(*card), GFP_KERNEL);
	if (!card)
		return -ENOMEM;

	card->dev = dev;
	card->regs = regs;
	card->irq = irq;
	card->allow_dma = allow_dma;
	spin_lock_init(&card->lock);
	mutex_init(&card->edit_lock);
	dev_set_drvdata(dev, card);

	ret = tally_identify(card);
	if (ret)
		return ret;

	ret = tally_read_block_table(card);
	if (ret)
		return ret;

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
