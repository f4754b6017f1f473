// SPDX-License-Identifier: GPL-2.0-only
/*
 * Takes the card's event records from their ring, and hands them to the counter device, the
 * GPIO chip, the PTP clock and the IIO streams. An ordinary worker does that, with the interrupt
 * masked, so a storm competes for the processor like any task, and cannot lock up the host.
 */
#include <linux/cleanup.h>
#include <linux/interrupt.h>
#include <linux/workqueue.h>

#include "iio.h"
#include "ring.h"

#define TALLY_EVENT_BLOCKS		8
#define TALLY_EVENT_BLOCK_WORDS		2048
#define TALLY_EVENTS_A_TURN		256
#define TALLY_LOSS_RETRY		msecs_to_jiffies(50)
#define TALLY_ANSWER_RETRY		HZ

/* A counter's record has its pins' edges above its flags. */
#define TALLY_COUNTER_FIRST_EDGE	24

static_assert(HW_NUM_COUNTER_FLAGS <= TALLY_COUNTER_FIRST_EDGE);

/* An IIO buffer has one reader, so the daemon has a stream of its own. */
static const char *const tally_stream_names[] = { "tally-events", "tallyd-events" };

struct tally_events {
	struct tally_card *card;
	struct tally_ring ring;
	struct delayed_work work;
	bool stopping;
	struct tally_event_stream *streams[ARRAY_SIZE(tally_stream_names)];
	u64 next_sequence[TALLY_KINDS * TALLY_MAX_CHANNELS];
};

static void tally_publish(struct tally_events *events, struct tally_channel *channel,
			  const struct tally_event *event, u64 lost)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(events->streams); i++)
		tally_event_stream_push(events->streams[i], channel, event, lost);
}

/* The event's type is a flag as the card numbers it, or TALLY_EVENT_LOSS. */
static void tally_deliver(struct tally_events *events, struct tally_channel *channel,
			  struct tally_event event, u64 lost)
{
	struct tally_card *card = events->card;
	bool real = event.type != TALLY_EVENT_LOSS;
	unsigned int flag = event.type;

	switch (channel->kind) {
	case TALLY_KIND_BANK:
		if (lost)
			dev_warn_ratelimited(card->dev, "%llu GPIO edges were lost\n", lost);
		if (real)
			tally_gpio_push_edge(channel, flag);
		return;
	case TALLY_KIND_CLOCK:
		if (lost)
			dev_warn_ratelimited(card->dev, "%llu PTP timestamps were lost\n", lost);
		if (real)
			tally_ptp_push_edge(card, flag, event.time);
		return;
	case TALLY_KIND_IO:
		/* The io pins share one source. */
		if (real) {
			channel = tally_find_channel(card, TALLY_KIND_IO, flag / 2) ?: channel;
			event.type = TALLY_EVENT_EDGE(0, flag % 2);
		}
		break;
	case TALLY_KIND_MOTION:
		scoped_guard(spinlock_irqsave, &card->lock)
			event.position -= channel->origin;
		break;
	case TALLY_KIND_COUNTER:
	case TALLY_KIND_ENCODER:
		if (real && flag >= TALLY_COUNTER_FIRST_EDGE) {
			event.type = TALLY_EVENT_EDGE(0, 0) + flag - TALLY_COUNTER_FIRST_EDGE;
		} else if (real) {
			scoped_guard(spinlock_irqsave, &card->lock)
				channel->latest = event;
			tally_counter_push_event(channel, flag);
		}
		break;
	}

	tally_publish(events, channel, &event, lost);
}

/* A record holds all the flags that one channel raised on one tick. */
static void tally_unpack(struct tally_events *events, const __le64 *record)
{
	u64 source = le64_to_cpu(record[HW_EVENT_WORD_SOURCE]);
	u64 flags_word = le64_to_cpu(record[HW_EVENT_WORD_FLAGS]);
	unsigned long flags = lower_32_bits(flags_word);
	struct tally_event event = {
		.time = le64_to_cpu(record[HW_EVENT_WORD_CARD_TIME]),
		.position = le64_to_cpu(record[HW_EVENT_WORD_POSITION]),
		.type = TALLY_EVENT_LOSS,
	};
	struct tally_channel *channel;
	unsigned int flag;
	u32 lost;

	channel = tally_find_channel(events->card, TALLY_SOURCE_KIND(source),
				     TALLY_SOURCE_CHANNEL(source));
	if (!channel || channel->kind == TALLY_KIND_STEP)
		return;

	event.sequence = events->next_sequence[channel->slot];
	lost = upper_32_bits(flags_word) - lower_32_bits(event.sequence);
	event.sequence += lost;

	if (!flags && lost)
		tally_deliver(events, channel, event, lost);

	for_each_set_bit(flag, &flags, BITS_PER_TYPE(u32)) {
		event.type = flag;
		tally_deliver(events, channel, event, lost);
		event.sequence++;
		lost = 0;
	}
	events->next_sequence[channel->slot] = event.sequence;
}

static void tally_events_work(struct work_struct *work)
{
	struct tally_events *events = container_of(work, struct tally_events, work.work);
	struct tally_ring *ring = &events->ring;
	__le64 record[HW_NUM_EVENT_WORDS];
	bool reported = true;
	u32 waiting, taken;

	if (READ_ONCE(events->stopping))
		return;

	/* The card may come back, with its events still waiting. */
	if (!tally_ring_refresh(ring)) {
		queue_delayed_work(system_unbound_wq, &events->work, TALLY_ANSWER_RETRY);
		return;
	}
	waiting = tally_ring_filled(ring) / ARRAY_SIZE(record);

	for (taken = 0; taken < waiting && taken < TALLY_EVENTS_A_TURN; taken++) {
		tally_ring_peek(ring, taken * ARRAY_SIZE(record), record, ARRAY_SIZE(record));
		tally_unpack(events, record);
	}
	if (taken)
		tally_ring_consume(ring, taken * ARRAY_SIZE(record));

	if (taken < waiting) {
		queue_delayed_work(system_unbound_wq, &events->work, 0);
		return;
	}

	/* Nothing says when a reader has made room, so look again. */
	for (unsigned int i = 0; i < ARRAY_SIZE(events->streams); i++)
		reported &= tally_event_stream_report_losses(events->streams[i]);
	if (!reported)
		queue_delayed_work(system_unbound_wq, &events->work, TALLY_LOSS_RETRY);

	if (!ring->error)
		tally_irq_allow(events->card, HW_INTERRUPT_EVENTS, true);
}

void tally_events_interrupt(struct tally_card *card)
{
	tally_irq_allow(card, HW_INTERRUPT_EVENTS, false);
	mod_delayed_work(system_unbound_wq, &card->events->work, 0);
}

/* For a ring that moves without interrupting. */
void tally_events_look(struct tally_card *card)
{
	struct tally_ring *ring = &card->events->ring;

	if (tally_read64(card, ring->base + REG_RING_HEAD) != READ_ONCE(ring->head))
		tally_events_interrupt(card);
}

static void tally_events_stop(void *data)
{
	struct tally_events *events = data;

	/* The worker unmasks the interrupt and the handler queues the worker, so stop it twice. */
	WRITE_ONCE(events->stopping, true);
	cancel_delayed_work_sync(&events->work);
	tally_irq_allow(events->card, HW_INTERRUPT_EVENTS, false);
	synchronize_irq(events->card->irq);
	cancel_delayed_work_sync(&events->work);
	tally_ring_release(&events->ring);
}

int tally_events_start(struct tally_card *card)
{
	struct tally_events *events;
	int ret;

	events = devm_kzalloc(card->dev, sizeof(*events), GFP_KERNEL);
	if (!events)
		return -ENOMEM;

	card->events = events;
	events->card = card;
	events->ring = (struct tally_ring){
		.card = card,
		.base = card->event_ring_base,
		.num_blocks = TALLY_EVENT_BLOCKS,
		.block_words = TALLY_EVENT_BLOCK_WORDS,
	};
	INIT_DELAYED_WORK(&events->work, tally_events_work);

	for (unsigned int i = 0; i < ARRAY_SIZE(events->streams); i++) {
		events->streams[i] = tally_event_stream_register(card, tally_stream_names[i]);
		if (IS_ERR(events->streams[i]))
			return PTR_ERR(events->streams[i]);
	}

	ret = tally_ring_start(&events->ring, HW_NUM_EVENT_WORDS, 0);
	if (ret)
		return ret;

	tally_irq_allow(card, HW_INTERRUPT_EVENTS, true);

	return devm_add_action_or_reset(card->dev, tally_events_stop, events);
}
