/* SPDX-License-Identifier: GPL-2.0-only */
/* A ring of 64-bit words that the card fills by DMA. Its user serialises the calls. */
#ifndef TALLY_RING_H
#define TALLY_RING_H

#include <linux/types.h>

struct tally_card;

struct tally_ring_block {
	__le64 *words;
	dma_addr_t address;
};

/**
 * struct tally_ring - the driver's side of a ring
 * @card: the card
 * @base: offset of the ring's registers
 * @num_blocks: a power of two, up to 256
 * @block_words: a power of two, from 512
 * @blocks: the memory, until the card is known to have stopped
 * @head: words that the card has written, modulo 2^32
 * @tail: words that have been read, modulo 2^32
 * @error: why nothing more will come, or 0
 */
struct tally_ring {
	struct tally_card *card;
	u32 base;
	u32 num_blocks;
	u32 block_words;
	struct tally_ring_block *blocks;
	u32 head;
	u32 tail;
	int error;
};

static inline u32 tally_ring_capacity(const struct tally_ring *ring)
{
	return ring->num_blocks * ring->block_words;
}

static inline u32 tally_ring_filled(const struct tally_ring *ring)
{
	return ring->head - ring->tail;
}

int tally_ring_halt(struct tally_card *card, u32 base);
int tally_ring_start(struct tally_ring *ring, u32 batch_words, u64 rest_ns);
int tally_ring_stop(struct tally_ring *ring);
void tally_ring_release(struct tally_ring *ring);
void tally_ring_fail(struct tally_ring *ring, int error, const char *reason);
bool tally_ring_refresh(struct tally_ring *ring);
const __le64 *tally_ring_view(const struct tally_ring *ring, u32 skip, u32 *count);
void tally_ring_peek(const struct tally_ring *ring, u32 skip, __le64 *words, u32 count);
void tally_ring_consume(struct tally_ring *ring, u32 count);

#endif /* TALLY_RING_H */
