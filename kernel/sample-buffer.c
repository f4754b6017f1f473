// SPDX-License-Identifier: GPL-2.0-only
/*
 * The IIO buffer of samples. It reads straight from the DMA ring, so that is where samples wait
 * for a slow reader, and only the card ever drops one.
 */
#include <linux/cleanup.h>
#include <linux/iio/buffer_impl.h>
#include <linux/interrupt.h>
#include <linux/poll.h>
#include <linux/sizes.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "iio.h"
#include "ring.h"
#include "timeline.h"

#define TALLY_SAMPLE_BLOCKS		64
#define TALLY_SAMPLE_BLOCK_WORDS	(SZ_256K / sizeof(u64))
#define TALLY_CHUNK_WORDS		512
#define TALLY_DEFAULT_RATE_HZ		1000
#define TALLY_MAX_INTERRUPT_HZ		1000
#define TALLY_PATIENCE_NS		(10 * NSEC_PER_MSEC)

static_assert(HW_SAMPLE_SLOT_CARD_TIME == TALLY_IIO_CARD_TIME);
static_assert(HW_SAMPLE_SLOT_SEQUENCE == TALLY_IIO_SEQUENCE);

/**
 * struct tally_sample_buffer - outlives the card for as long as a reader has it open
 * @buffer: the IIO buffer
 * @card: the card, which may be used only while @running
 * @lock: taken before the card's edit_lock
 * @running: the buffer is enabled
 * @gone: the IIO device is being unregistered
 * @period: ticks between samples
 * @ring: where the samples are
 * @timeline: gives the timestamps
 * @words: how many words the card sends for a sample
 * @time_word: which of them is the card time
 * @stamped: the reader wants a timestamp
 * @hide_time: the card time is sent only for the timestamp's sake
 * @in: a chunk of samples as the card sent them
 * @out: the same as the reader wants them
 */
struct tally_sample_buffer {
	struct iio_buffer buffer;
	struct tally_card *card;
	struct mutex lock; /* guards what follows, apart from the ring's head */
	bool running;
	bool gone;
	u64 period;
	struct tally_ring ring;
	struct tally_timeline timeline;
	u32 words;
	u32 time_word;
	bool stamped;
	bool hide_time;
	__le64 in[TALLY_CHUNK_WORDS];
	__le64 out[2 * TALLY_CHUNK_WORDS];
};

static struct tally_sample_buffer *to_samples(struct iio_buffer *buffer)
{
	return container_of(buffer, struct tally_sample_buffer, buffer);
}

static const __le64 *tally_stamp_chunk(struct tally_sample_buffer *samples, u32 count)
{
	const __le64 *in = samples->in;
	__le64 *out = samples->out;

	for (; count; count--, in += samples->words) {
		u64 ticks = le64_to_cpu(in[samples->time_word]);

		for (u32 i = 0; i < samples->words; i++)
			if (i != samples->time_word || !samples->hide_time)
				*out++ = in[i];
		/* The timestamp alone is in the host's byte order. */
		*out++ = (__force __le64)tally_timeline_convert(&samples->timeline, ticks);
	}

	return samples->out;
}

static int tally_samples_read(struct iio_buffer *buffer, size_t size, char __user *to)
{
	struct tally_sample_buffer *samples = to_samples(buffer);
	u32 wanted, done = 0;
	size_t bytes;

	guard(mutex)(&samples->lock);

	if (samples->gone)
		return -ENODEV;
	if (!samples->running)
		return 0;

	bytes = buffer->bytes_per_datum;
	if (size < bytes)
		return -EINVAL;

	wanted = min_t(size_t, size / bytes, tally_ring_filled(&samples->ring) / samples->words);
	if (!wanted)
		return READ_ONCE(samples->ring.error);

	while (done < wanted) {
		u32 count = min(wanted - done, TALLY_CHUNK_WORDS / samples->words);
		const __le64 *chunk = samples->in;

		tally_ring_peek(&samples->ring, done * samples->words, samples->in,
				count * samples->words);
		if (samples->stamped)
			chunk = tally_stamp_chunk(samples, count);
		if (copy_to_user(to + done * bytes, chunk, count * bytes))
			break;
		done += count;
	}
	tally_ring_consume(&samples->ring, done * samples->words);

	return done ? (int)(done * bytes) : -EFAULT;
}

static size_t tally_samples_available(struct iio_buffer *buffer)
{
	struct tally_sample_buffer *samples = to_samples(buffer);
	u32 filled;

	guard(mutex)(&samples->lock);

	if (samples->gone)
		return SIZE_MAX;
	if (!samples->running)
		return 0;

	/* Wake a reader that must hear of an error, or that waits for more than the ring holds. */
	filled = tally_ring_filled(&samples->ring);
	if (READ_ONCE(samples->ring.error) || filled > tally_ring_capacity(&samples->ring) / 2)
		return max(filled / samples->words, buffer->watermark);

	return filled / samples->words;
}

void tally_samples_interrupt(struct tally_card *card)
{
	tally_ring_refresh(&to_samples(card->samples)->ring);
	wake_up_interruptible_poll(&card->samples->pollq, EPOLLIN | EPOLLRDNORM);
}

static void tally_write_period(struct tally_card *card, u64 ticks)
{
	guard(mutex)(&card->edit_lock);

	tally_write64(card, card->sampler_base + REG_SAMPLER_PERIOD, ticks);
	tally_write32(card, REG_SYSTEM_COMMIT, 1);
}

/* Returns the slots that the card must send. */
static u64 tally_plan_scan(struct tally_sample_buffer *samples, struct iio_dev *indio_dev)
{
	unsigned int slot;
	u64 slots = 0;

	for_each_set_bit(slot, indio_dev->active_scan_mask, BITS_PER_TYPE(slots))
		slots |= BIT_ULL(slot);

	samples->stamped = samples->buffer.scan_timestamp;
	samples->hide_time = samples->stamped && !(slots & BIT_ULL(HW_SAMPLE_SLOT_CARD_TIME));
	if (samples->stamped)
		slots |= BIT_ULL(HW_SAMPLE_SLOT_CARD_TIME);
	samples->words = hweight64(slots);
	samples->time_word = hweight64(slots & (BIT_ULL(HW_SAMPLE_SLOT_CARD_TIME) - 1));

	return slots;
}

static int tally_samples_enable(struct iio_buffer *buffer, struct iio_dev *indio_dev)
{
	struct tally_sample_buffer *samples = to_samples(buffer);
	struct tally_card *card = samples->card;
	u64 slots, batch;
	int ret;

	guard(mutex)(&samples->lock);

	slots = tally_plan_scan(samples, indio_dev);
	if (samples->period <= samples->words)
		return -ERANGE;

	batch = max_t(u64, buffer->watermark,
		      div64_u64(card->clock_hz / TALLY_MAX_INTERRUPT_HZ, samples->period));
	ret = tally_ring_start(&samples->ring,
			       min_t(u64, batch * samples->words, TALLY_SAMPLE_BLOCK_WORDS),
			       TALLY_PATIENCE_NS);
	if (ret)
		return ret;

	tally_timeline_start(&samples->timeline, card, iio_device_get_clock(indio_dev));
	samples->running = true;
	tally_irq_allow(card, HW_INTERRUPT_SAMPLES, true);
	tally_write_period(card, samples->period);
	tally_write64(card, card->sampler_base + REG_SAMPLER_SLOTS, slots);
	tally_write32(card, card->sampler_base + REG_SAMPLER_ENABLE, 1);

	return 0;
}

static int tally_samples_disable(struct iio_buffer *buffer, struct iio_dev *indio_dev)
{
	struct tally_sample_buffer *samples = to_samples(buffer);
	struct tally_card *card = samples->card;

	guard(mutex)(&samples->lock);

	samples->running = false;
	tally_write32(card, card->sampler_base + REG_SAMPLER_ENABLE, 0);
	tally_irq_allow(card, HW_INTERRUPT_SAMPLES, false);
	synchronize_irq(card->irq);
	tally_ring_stop(&samples->ring);

	return 0;
}

/* The card sends a word a tick, and needs one tick more for each sample. */
int tally_sample_buffer_set_period(struct iio_buffer *buffer, u64 ticks)
{
	struct tally_sample_buffer *samples = to_samples(buffer);

	guard(mutex)(&samples->lock);

	if (ticks <= (samples->running ? samples->words : 1) || ticks > REG_SAMPLER_PERIOD_MASK)
		return -ERANGE;

	samples->period = ticks;
	if (samples->running)
		tally_write_period(samples->card, ticks);

	return 0;
}

u64 tally_sample_buffer_period(struct iio_buffer *buffer)
{
	guard(mutex)(&to_samples(buffer)->lock);

	return to_samples(buffer)->period;
}

static int tally_samples_set_bytes_per_datum(struct iio_buffer *buffer, size_t bytes)
{
	buffer->bytes_per_datum = bytes;

	return 0;
}

/* The length only bounds the watermark. The ring's size is fixed. */
static int tally_samples_set_length(struct iio_buffer *buffer, unsigned int length)
{
	buffer->length = max(length, 1U);

	return 0;
}

/*
 * Call this before unregistering the device. If a reader finds too few samples, the IIO core goes
 * on to use the device's info, which unregistering may have cleared while it waited for our lock.
 */
void tally_sample_buffer_dismiss_readers(void *buffer)
{
	guard(mutex)(&to_samples(buffer)->lock);

	to_samples(buffer)->gone = true;
}

static void tally_samples_release(struct iio_buffer *buffer)
{
	kvfree(to_samples(buffer));
}

static const struct iio_buffer_access_funcs tally_samples_access = {
	.read = tally_samples_read,
	.data_available = tally_samples_available,
	.set_bytes_per_datum = tally_samples_set_bytes_per_datum,
	.set_length = tally_samples_set_length,
	.enable = tally_samples_enable,
	.disable = tally_samples_disable,
	.release = tally_samples_release,
	.modes = INDIO_BUFFER_HARDWARE,
};

int tally_sample_buffer_attach(struct tally_card *card, struct iio_dev *indio_dev)
{
	struct tally_sample_buffer *samples = kvzalloc(sizeof(*samples), GFP_KERNEL);
	int ret;

	if (!samples)
		return -ENOMEM;

	iio_buffer_init(&samples->buffer);
	mutex_init(&samples->lock);
	samples->buffer.access = &tally_samples_access;
	samples->buffer.length = TALLY_SAMPLE_BLOCK_WORDS;
	samples->card = card;
	samples->period = DIV_ROUND_CLOSEST(card->clock_hz, TALLY_DEFAULT_RATE_HZ);
	samples->ring = (struct tally_ring){
		.card = card,
		.base = card->sample_ring_base,
		.num_blocks = TALLY_SAMPLE_BLOCKS,
		.block_words = TALLY_SAMPLE_BLOCK_WORDS,
	};
	card->samples = &samples->buffer;

	/* A kernel that crashed may have left them running. */
	tally_write32(card, card->sampler_base + REG_SAMPLER_ENABLE, 0);
	tally_write32(card, card->sample_ring_base + REG_RING_ENABLE, 0);

	indio_dev->modes |= INDIO_BUFFER_HARDWARE;
	ret = iio_device_attach_buffer(indio_dev, &samples->buffer);
	iio_buffer_put(&samples->buffer);

	return ret;
}
