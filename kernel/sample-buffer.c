// SPDX-License-Identifier: GPL-2.0-only
/*
 * The IIO buffer of samples. It reads straight from the DMA ring, so that is where samples wait
 * for a slow reader, and only the card ever drops one.
 */
#include <linux/bitmap.h>
#include <linux/cleanup.h>
#include <linux/iio/buffer_impl.h>
#include <linux/iio/iio-opaque.h>
#include <linux/interrupt.h>
#include <linux/poll.h>
#include <linux/rcupdate.h>
#include <linux/sizes.h>
#include <linux/slab.h>
#include <linux/uaccess.h>
#include <linux/workqueue.h>

#include "iio.h"
#include "ring.h"
#include "scan.h"

#define TALLY_MAX_BLOCKS	256
#define TALLY_BLOCK_BYTES	SZ_256K
#define TALLY_CHUNK_WORDS	2048
#define TALLY_INTERRUPT_REST_NS	NSEC_PER_MSEC
#define TALLY_LOOK_INTERVAL	msecs_to_jiffies(100)
/* Long enough for a script to open the device again. */
#define TALLY_ABANDONED_LOOKS	10

/**
 * struct tally_sample_buffer - outlives the card for as long as a reader has it open
 * @buffer: the IIO buffer
 * @indio_dev: its device
 * @sampler: the card's sampler, which may be used only while @running
 * @look: runs now and then while @running
 * @had_reader: the device has been open since the buffer was enabled
 * @closed_looks: how often in a row it was then found closed
 * @stale: the ring may hold more than @ring knows
 * @lock: taken before the card's edit_lock
 * @running: the buffer is enabled
 * @gone: the IIO device is being unregistered
 * @ring: where the samples are
 * @scan: what they hold
 * @chunk: some of them, being converted
 */
struct tally_sample_buffer {
	struct iio_buffer buffer;
	struct iio_dev *indio_dev;
	struct tally_channel *sampler;
	struct delayed_work look;
	bool had_reader;
	unsigned int closed_looks;
	atomic_t stale;
	struct mutex lock; /* guards what follows */
	bool running;
	bool gone;
	struct tally_ring ring;
	struct tally_scan scan;
	__le64 chunk[TALLY_CHUNK_WORDS];
};

static struct tally_sample_buffer *to_samples(struct iio_buffer *buffer)
{
	return container_of(buffer, struct tally_sample_buffer, buffer);
}

static void tally_sampler_write(struct tally_sample_buffer *samples, u32 offset, u64 value)
{
	tally_write64(samples->sampler->card, samples->sampler->base + offset, value);
}

/* These two return how many samples they gave to the reader. */
static u32 tally_copy_plain(struct tally_sample_buffer *samples, __le64 __user *to, u32 wanted)
{
	u32 words = wanted * samples->scan.words;
	u32 done, run;

	for (done = 0; done < words; done += run) {
		const __le64 *from;

		run = words - done;
		from = tally_ring_view(&samples->ring, done, &run);
		if (copy_to_user(to + done, from, run * sizeof(*from)))
			break;
	}

	return done / samples->scan.words;
}

static u32 tally_copy_converted(struct tally_sample_buffer *samples, __le64 __user *to, u32 wanted)
{
	struct tally_scan *scan = &samples->scan;
	u32 done, count;

	for (done = 0; done < wanted; done += count) {
		count = min(wanted - done, TALLY_CHUNK_WORDS / scan->words);
		tally_ring_peek(&samples->ring, done * scan->words, samples->chunk,
				count * scan->words);
		tally_scan_convert(scan, samples->chunk, count);
		if (copy_to_user(to + done * scan->columns, samples->chunk,
				 count * scan->columns * sizeof(*to)))
			break;
	}

	return done;
}

static int tally_samples_read(struct iio_buffer *buffer, size_t size, char __user *to)
{
	struct tally_sample_buffer *samples = to_samples(buffer);
	u32 wanted, done;

	guard(mutex)(&samples->lock);

	if (samples->gone)
		return -ENODEV;
	if (size < buffer->bytes_per_datum)
		return -EINVAL;
	if (!samples->running)
		return 0;

	WRITE_ONCE(samples->had_reader, true);
	wanted = min_t(size_t, size / buffer->bytes_per_datum,
		       tally_ring_filled(&samples->ring) / samples->scan.words);
	if (!wanted)
		return samples->ring.error;

	if (samples->scan.converts)
		done = tally_copy_converted(samples, (__le64 __user *)to, wanted);
	else
		done = tally_copy_plain(samples, (__le64 __user *)to, wanted);
	tally_ring_consume(&samples->ring, done * samples->scan.words);

	return done ? (int)(done * buffer->bytes_per_datum) : -EFAULT;
}

/* A reader that waits for more than the ring holds must be woken sooner. */
static u32 tally_batch_words(const struct tally_sample_buffer *samples)
{
	return min_t(u64, (u64)samples->buffer.watermark * samples->scan.words,
		     tally_ring_capacity(&samples->ring) / 2);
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

	if (atomic_xchg(&samples->stale, 0) && !tally_ring_refresh(&samples->ring))
		tally_ring_fail(&samples->ring, -ENODEV, "the card does not answer");

	filled = tally_ring_filled(&samples->ring);
	if (samples->ring.error || filled >= tally_batch_words(samples))
		return max(filled / samples->scan.words, buffer->watermark);

	return filled / samples->scan.words;
}

void tally_samples_interrupt(struct tally_card *card)
{
	atomic_set(&to_samples(card->samples)->stale, 1);
	wake_up_interruptible_poll(&card->samples->pollq, EPOLLIN | EPOLLRDNORM);
}

/* The IIO core tells no driver of a close, but it marks the files as busy. */
static bool tally_has_reader(struct tally_sample_buffer *samples)
{
	return READ_ONCE(to_iio_dev_opaque(samples->indio_dev)->flags) ||
	       READ_ONCE(samples->buffer.flags);
}

/*
 * Serves readers that want less than the watermark, and notices a card that has gone.
 * It also stops the DMA of a reader that was killed, whose buffer the IIO core leaves enabled.
 */
static void tally_samples_look(struct work_struct *work)
{
	struct tally_sample_buffer *samples =
		container_of(work, struct tally_sample_buffer, look.work);

	if (tally_has_reader(samples)) {
		if (samples->closed_looks == TALLY_ABANDONED_LOOKS)
			tally_sampler_write(samples, REG_SAMPLER_DISCARD, 0);
		samples->closed_looks = 0;
		WRITE_ONCE(samples->had_reader, true);
	} else if (READ_ONCE(samples->had_reader) &&
		   samples->closed_looks < TALLY_ABANDONED_LOOKS) {
		if (++samples->closed_looks == TALLY_ABANDONED_LOOKS)
			tally_sampler_write(samples, REG_SAMPLER_DISCARD, 1);
	}

	tally_samples_interrupt(samples->sampler->card);
	schedule_delayed_work(&samples->look, TALLY_LOOK_INTERVAL);
}

static int tally_start_ring(struct tally_sample_buffer *samples)
{
	u32 bytes = tally_param_get(samples->sampler, TALLY_SAMPLER_RING_SIZE);
	int ret;

	/* A card that read all ones has missed the end of the last stream. */
	tally_sampler_write(samples, REG_SAMPLER_ENABLE, 0);
	ret = tally_ring_stop(&samples->ring);
	if (ret)
		return ret;

	samples->ring.num_blocks = clamp_t(u32, bytes / TALLY_BLOCK_BYTES, 1, TALLY_MAX_BLOCKS);
	samples->ring.block_words = bytes / samples->ring.num_blocks / sizeof(u64);

	return tally_ring_start(&samples->ring, tally_batch_words(samples),
				TALLY_INTERRUPT_REST_NS);
}

static int tally_samples_enable(struct iio_buffer *buffer, struct iio_dev *indio_dev)
{
	struct tally_sample_buffer *samples = to_samples(buffer);
	u64 slots[BITS_TO_U64(TALLY_SAMPLE_SLOTS)];
	int ret;

	guard(mutex)(&samples->lock);

	ret = tally_scan_begin(&samples->scan, indio_dev, buffer->scan_timestamp);
	if (ret)
		return ret;

	ret = tally_start_ring(samples);
	if (ret) {
		tally_scan_end(&samples->scan);
		return ret;
	}

	samples->running = true;
	samples->had_reader = tally_has_reader(samples);
	samples->closed_looks = 0;
	tally_irq_allow(samples->sampler->card, HW_INTERRUPT_SAMPLES, true);

	bitmap_to_arr64(slots, samples->scan.slots, TALLY_SAMPLE_SLOTS);
	tally_sampler_write(samples, REG_SAMPLER_SLOTS, slots[0]);
	tally_sampler_write(samples, REG_SAMPLER_HIGH_SLOTS, slots[1]);
	tally_sampler_write(samples, REG_SAMPLER_DISCARD, 0);
	tally_sampler_write(samples, REG_SAMPLER_ENABLE, 1);
	schedule_delayed_work(&samples->look, TALLY_LOOK_INTERVAL);

	return 0;
}

static int tally_samples_disable(struct iio_buffer *buffer, struct iio_dev *indio_dev)
{
	struct tally_sample_buffer *samples = to_samples(buffer);
	struct tally_card *card = samples->sampler->card;

	guard(mutex)(&samples->lock);

	samples->running = false;
	cancel_delayed_work_sync(&samples->look);
	tally_sampler_write(samples, REG_SAMPLER_ENABLE, 0);
	tally_irq_allow(card, HW_INTERRUPT_SAMPLES, false);
	synchronize_irq(card->irq);
	tally_ring_stop(&samples->ring);
	tally_scan_end(&samples->scan);

	return 0;
}

static int tally_samples_set_bytes_per_datum(struct iio_buffer *buffer, size_t bytes)
{
	buffer->bytes_per_datum = bytes;

	return 0;
}

/* The length only bounds the watermark. The ring's size is a parameter. */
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
	struct tally_sample_buffer *samples = to_samples(buffer);

	scoped_guard(mutex, &samples->lock)
		samples->gone = true;

	/* One that had its answer just before may have been preempted on its way to that info. */
	if (tally_has_reader(samples))
		synchronize_rcu_tasks();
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

static void tally_samples_release_ring(void *buffer)
{
	struct tally_sample_buffer *samples = to_samples(buffer);

	guard(mutex)(&samples->lock);

	tally_ring_release(&samples->ring);
}

int tally_sample_buffer_attach(struct tally_card *card, struct iio_dev *indio_dev)
{
	struct tally_sample_buffer *samples = kvzalloc(sizeof(*samples), GFP_KERNEL);
	int ret;

	if (!samples)
		return -ENOMEM;

	iio_buffer_init(&samples->buffer);
	mutex_init(&samples->lock);
	samples->buffer.access = &tally_samples_access;
	samples->buffer.length = TALLY_RING_SIZE_DEFAULT / sizeof(u64);
	samples->indio_dev = indio_dev;
	samples->sampler = tally_sole(card, TALLY_KIND_SAMPLER);
	samples->ring = (struct tally_ring){ .card = card, .base = card->sample_ring_base };
	INIT_DELAYED_WORK(&samples->look, tally_samples_look);
	card->samples = &samples->buffer;

	indio_dev->modes |= INDIO_BUFFER_HARDWARE;
	ret = iio_device_attach_buffer(indio_dev, &samples->buffer);
	iio_buffer_put(&samples->buffer);

	return ret ?:
	       devm_add_action_or_reset(card->dev, tally_samples_release_ring, card->samples);
}
