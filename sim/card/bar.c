// SPDX-License-Identifier: MIT
#include "card/bar.h"

#include <err.h>

#define WORD 4U
#define COMPLETION_TIMEOUT_TICKS 10000

static void complete_access(struct bench *bench, struct card *card, uint32_t offset)
{
	for (unsigned int ticks = 0; card->axil.busy; ticks++) {
		if (ticks == COMPLETION_TIMEOUT_TICKS) {
			warnx("the HDL did not answer an access to %#x", offset);
			axil_reset(&card->axil);
			return;
		}
		bench_run(bench, 1);
	}
}

static uint32_t read_word(struct bench *bench, struct card *card, uint32_t offset)
{
	size_t word = offset % CARD_BAR_SIZE / WORD;

	card->register_reads++;
	if (card->faults.all_ones)
		return UINT32_MAX;
	axil_start_read(&card->axil, word * WORD);
	complete_access(bench, card, offset);
	return card->faults.overridden[word] ? card->faults.override[word] : card->axil.read_data;
}

uint64_t bar_read(struct bench *bench, struct card *card, uint32_t offset, unsigned int size)
{
	uint64_t value = read_word(bench, card, offset);

	if (size > WORD)
		return value | (uint64_t)read_word(bench, card, offset + WORD) << 32;
	return (value >> 8 * (offset % WORD)) & ((1ULL << 8 * size) - 1);
}

static void write_word(struct bench *bench, struct card *card, uint32_t offset, unsigned int size,
		       uint32_t value)
{
	unsigned int lane = offset % WORD;

	if (card->faults.all_ones)
		return;
	axil_start_write(&card->axil, offset - lane, value << 8 * lane,
			 ((1U << size) - 1) << lane & 0xf);
	complete_access(bench, card, offset);
}

void bar_write(struct bench *bench, struct card *card, uint32_t offset, unsigned int size,
	       uint64_t value)
{
	write_word(bench, card, offset, size > WORD ? WORD : size, value);
	if (size > WORD)
		write_word(bench, card, offset + WORD, WORD, value >> 32);
}
