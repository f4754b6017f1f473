// SPDX-License-Identifier: GPL-2.0-only
/* The DMA rings. Their blocks are allocated apart, since contiguous memory is scarce. */
#include <linux/bitfield.h>
#include <linux/dma-mapping.h>
#include <linux/iopoll.h>
#include <linux/slab.h>

#include "ring.h"
#include "tally.h"

#define TALLY_RING_POLL_US	100
#define TALLY_RING_STOP_US	(5 * USEC_PER_SEC)

static size_t tally_block_bytes(const struct tally_ring *ring)
{
	return ring->block_words * sizeof(__le64);
}

static void tally_ring_free(struct tally_ring *ring)
{
	for (u32 i = 0; i < ring->num_blocks && ring->blocks[i].words; i++)
		dma_free_coherent(ring->card->dev, tally_block_bytes(ring), ring->blocks[i].words,
				  ring->blocks[i].address);
	kfree(ring->blocks);
	ring->blocks = NULL;
}

static int tally_ring_allocate(struct tally_ring *ring)
{
	ring->blocks = kcalloc(ring->num_blocks, sizeof(*ring->blocks), GFP_KERNEL);
	if (!ring->blocks)
		return -ENOMEM;

	for (u32 i = 0; i < ring->num_blocks; i++) {
		ring->blocks[i].words = dma_alloc_coherent(ring->card->dev, tally_block_bytes(ring),
							   &ring->blocks[i].address, GFP_KERNEL);
		if (!ring->blocks[i].words) {
			tally_ring_free(ring);
			return -ENOMEM;
		}
	}

	return 0;
}

/* Returns 0 once the card writes no more. One that reads all ones may come back, still writing. */
int tally_ring_halt(struct tally_card *card, u32 base)
{
	u32 state;
	int ret;

	if (tally_read32(card, base + REG_RING_STATE) == U32_MAX)
		return -ENODEV;

	tally_write32(card, base + REG_RING_ENABLE, 0);
	ret = read_poll_timeout(tally_read32, state,
				state == U32_MAX || !(state & REG_RING_STATE_BUSY),
				TALLY_RING_POLL_US, TALLY_RING_STOP_US, false,
				card, base + REG_RING_STATE);

	return state == U32_MAX ? -ENODEV : ret;
}

/*
 * The card interrupts once @batch_words are waiting. It does so again only after some have been
 * consumed, and @rest_ns have passed.
 */
int tally_ring_start(struct tally_ring *ring, u32 batch_words, u64 rest_ns)
{
	struct tally_card *card = ring->card;
	u32 base = ring->base;
	int ret;

	if (!tally_answers(card))
		return -ENODEV;

	ret = tally_ring_halt(card, base) ?: tally_ring_allocate(ring);
	if (ret)
		return ret;

	ring->head = 0;
	ring->tail = 0;
	ring->error = 0;

	for (u32 i = 0; i < ring->num_blocks; i++) {
		tally_write64(card, base + REG_RING_BLOCK_ADDRESS, ring->blocks[i].address);
		tally_write32(card, base + REG_RING_BLOCK_ENTRY,
			      FIELD_PREP(REG_RING_BLOCK_ENTRY_BLOCK_INDEX, i) |
			      REG_RING_BLOCK_ENTRY_BLOCK_STORE);
	}
	tally_write32(card, base + REG_RING_TAIL, 0);
	tally_write32(card, base + REG_RING_CAPACITY, tally_ring_capacity(ring));
	tally_write32(card, base + REG_RING_BLOCK_WORDS, ring->block_words);
	tally_write32(card, base + REG_RING_LAST_BLOCK, ring->num_blocks - 1);
	tally_write32(card, base + REG_RING_BATCH, batch_words);
	tally_write32(card, base + REG_RING_REST,
		      min(tally_ns_to_ticks(card, rest_ns), REG_RING_REST_MASK));
	tally_write32(card, base + REG_RING_ENABLE, 1);

	return 0;
}

/* If this fails, the ring keeps its memory. Call it again before changing the ring's size. */
int tally_ring_stop(struct tally_ring *ring)
{
	int ret;

	if (!ring->blocks)
		return 0;

	ret = tally_ring_halt(ring->card, ring->base);
	if (!ret)
		tally_ring_free(ring);

	return ret;
}

/* The last chance to stop it, at an unbind. */
void tally_ring_release(struct tally_ring *ring)
{
	struct tally_card *card = ring->card;
	int ret = tally_ring_stop(ring);

	if (ret == -ENODEV && card->allow_dma) {
		card->allow_dma(card->dev, false);
		tally_ring_free(ring);
	} else if (ret) {
		dev_err(card->dev, "DMA does not stop, so its memory is not freed\n");
		kfree(ring->blocks);
		ring->blocks = NULL;
	}
}

void tally_ring_fail(struct tally_ring *ring, int error, const char *reason)
{
	ring->error = error;
	dev_err(ring->card->dev, "a DMA ring has stopped: %s\n", reason);
}

/* Learns how far the card has come. False if it reads all ones, which leaves the ring as it is. */
bool tally_ring_refresh(struct tally_ring *ring)
{
	u32 state = 0;
	u64 head;

	if (ring->error)
		return true;

	/* The register's high word is zero, unless the card is gone. */
	head = tally_read64(ring->card, ring->base + REG_RING_HEAD);
	if (head == ring->head)
		state = tally_read32(ring->card, ring->base + REG_RING_STATE);
	if (head > U32_MAX || state == U32_MAX)
		return false;

	if (state & REG_RING_STATE_FAULT ||
	    (u32)head - ring->head > tally_ring_capacity(ring) - tally_ring_filled(ring))
		tally_ring_fail(ring, -EIO, "a write failed, or its head makes no sense");
	else
		ring->head = head;

	return true;
}

/* The words from @skip past the tail. It cuts @count down to those that lie together. */
const __le64 *tally_ring_view(const struct tally_ring *ring, u32 skip, u32 *count)
{
	u32 position = ring->tail + skip;
	u32 offset = position % ring->block_words;

	*count = min(*count, ring->block_words - offset);

	return ring->blocks[position / ring->block_words % ring->num_blocks].words + offset;
}

/* Copies @count words, from @skip words past the tail. */
void tally_ring_peek(const struct tally_ring *ring, u32 skip, __le64 *words, u32 count)
{
	for (u32 done = 0, run; done < count; done += run) {
		const __le64 *from;

		run = count - done;
		from = tally_ring_view(ring, skip + done, &run);
		memcpy(words + done, from, run * sizeof(*words));
	}
}

void tally_ring_consume(struct tally_ring *ring, u32 count)
{
	ring->tail += count;
	/* The words must have been read before the card may overwrite them. */
	mb();
	tally_write32(ring->card, ring->base + REG_RING_TAIL, ring->tail);
}
