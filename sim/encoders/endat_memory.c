// SPDX-License-Identifier: MIT
#include "encoders/endat_memory.h"

#include "encoders/wire.h"

#define FIRST_RANGE 0xa1
#define MEMORY_LOW_BYTE 0x45
#define MEMORY_HIGH_BYTE 0x46
#define RANGE_ECHO 0x47
#define UNSUPPORTED 0x0f

#define IDENT 654321
#define SERIAL 87654321ULL
#define ROOM_TEMPERATURE 2982

static const struct range {
	uint8_t code, words;
	bool is_protected, needs_22;
} ranges[] = {
	{ 0xa1, 16, true, false },  { 0xa3, 16, true, false },	{ 0xa5, 16, true, false },
	{ 0xa7, 16, false, false }, { 0xa9, 64, false, false }, { 0xab, 64, false, false },
	{ 0xb9, 4, false, false },  { 0xbb, 16, false, true },	{ 0xbd, 64, true, true },
};

static const uint8_t selections[] = {
	0x40, 0x41, MEMORY_LOW_BYTE, MEMORY_HIGH_BYTE, RANGE_ECHO, 0x50, 0x59,
};

static struct endat_word *page_of(struct endat_memory *memory, unsigned int range,
				  unsigned int block)
{
	if (range < FIRST_RANGE || range > ENDAT_SECTION2 || range % 2 == 0)
		return NULL;
	if (range != ENDAT_SECTION2)
		block = 0;
	return block < ENDAT_SECTION2_BLOCKS ? memory->pages[(range - FIRST_RANGE) / 2 + block]
					     : NULL;
}

struct endat_word *endat_word_at(struct endat_memory *memory, unsigned int place)
{
	struct endat_word *page = page_of(memory, place >> 8 & 0xff, place >> 16);

	if (place - ENDAT_FIRST_SELECTION < ENDAT_SELECTIONS)
		return &memory->information[place - ENDAT_FIRST_SELECTION];
	return page ? &page[place & 0xff] : NULL;
}

/* A long value has its low word first. */
static void store(struct endat_memory *memory, unsigned int place, uint64_t value,
		  unsigned int words)
{
	for (unsigned int i = 0; i < words; i++)
		endat_word_at(memory, place + i)->value = value >> 16 * i;
}

void endat_fill_memory(struct encoder *encoder)
{
	struct endat_memory *memory = &encoder->memory;
	bool is_22 = encoder->protocol == &endat22_protocol;

	for (const struct range *range = ranges; range < ranges + ARRAY_SIZE(ranges); range++)
		for (unsigned int i = 0; i < range->words && (is_22 || !range->needs_22); i++)
			*endat_word_at(memory, range->code << 8 | i) =
				(struct endat_word){ 0, true, range->is_protected };
	for (unsigned int block = 0; is_22 && block < ENDAT_SECTION2_BLOCKS; block++)
		for (unsigned int i = 0; i < 256; i++)
			page_of(memory, ENDAT_SECTION2, block)[i].exists = true;
	for (size_t i = 0; i < ARRAY_SIZE(selections); i++)
		endat_word_at(memory, selections[i])->exists = true;
	for (unsigned int code = ENDAT_TEMPERATURE1; code <= ENDAT_TEMPERATURE2; code++)
		*endat_word_at(memory, code) = (struct endat_word){ ROOM_TEMPERATURE, true, false };

	store(memory, 0xa308, '0' << 8 | '1', 1);
	store(memory, 0xa309, IDENT, 2);
	store(memory, 0xa30b, (uint64_t)'X' << 40 | SERIAL << 8 | 'A', 3);
	store(memory, 0xa505, is_22, 1);
	store(memory, ENDAT_RECOVERY, 2, 1);
}

static uint64_t turns_of(const struct encoder_settings *settings)
{
	if (settings->turns)
		return settings->turns;
	if (settings->bits <= 25 || settings->steps || settings->nanometres)
		return 1;
	return settings->bits <= 43 ? 4096 : 1ULL << (settings->bits - 31);
}

void endat_describe_range(struct encoder *encoder)
{
	const struct encoder_settings *settings = &encoder->settings;
	struct endat_memory *memory = &encoder->memory;
	uint64_t steps = settings->steps ? settings->steps : 1LL << settings->bits;
	uint64_t turns = turns_of(settings);
	unsigned int rotary_type = turns > 1 ? 0xe : 0xc;

	store(memory, 0xa10d, 0x8000 | settings->bits, 1);
	store(memory, 0xa10e, (settings->nanometres ? 0x4 : rotary_type) << 12, 1);
	store(memory, 0xa301, turns > UINT16_MAX ? UINT16_MAX : turns * (turns > 1), 1);
	store(memory, 0xbd22, turns > UINT16_MAX ? 0x2000 | __builtin_ctzll(turns) : 0, 1);
	store(memory, 0xa304, settings->nanometres ? (uint64_t)settings->nanometres : steps / turns,
	      2);
	store(memory, 0xbd19, settings->max_clock_hz / 1000, 1);
}

void endat_forget(struct endat_memory *memory)
{
	memory->range = memory->selected[0] = memory->selected[1] = 0;
	memory->accessed.exists = false;
	memory->busy_until = 0;
}

/* An alarm cannot be cleared while its cause lasts. */
static bool is_held(struct encoder *encoder, const struct endat_word *word)
{
	return (encoder->settings.has_error &&
		word == endat_word_at(&encoder->memory, ENDAT_ERRORS)) ||
	       (encoder->settings.has_warning &&
		word == endat_word_at(&encoder->memory, ENDAT_WARNINGS));
}

void endat_clear_alarms(struct encoder *encoder)
{
	for (unsigned int place = ENDAT_ERRORS; place <= ENDAT_WARNINGS; place++)
		if (!is_held(encoder, endat_word_at(&encoder->memory, place)))
			store(&encoder->memory, place, 0, 1);
}

bool endat_select_range(struct endat_memory *memory, uint8_t range, uint8_t block)
{
	const struct endat_word *page = page_of(memory, range, block);

	memory->range = 0;
	memory->block = block;
	for (unsigned int i = 0; page && i < 256; i++)
		if (page[i].exists)
			memory->range = range;
	return memory->range;
}

static struct endat_word *begin_access(struct encoder *encoder, uint8_t address, uint64_t ticks)
{
	struct endat_memory *memory = &encoder->memory;
	struct endat_word *page = page_of(memory, memory->range, memory->block);

	if (encoder->now < memory->busy_until)
		wire_violation(encoder, "a memory access while the last is still busy");
	memory->busy_until = encoder->now + ticks;
	memory->address = address;
	memory->accessed = (struct endat_word){ 0 };
	return page && page[address].exists ? &page[address] : NULL;
}

bool endat_read(struct encoder *encoder, uint8_t address)
{
	const struct endat_word *word = begin_access(encoder, address, encoder->settings.read_time);

	if (word)
		encoder->memory.accessed = *word;
	return word;
}

bool endat_write(struct encoder *encoder, uint8_t address, uint16_t value)
{
	struct endat_word *word = begin_access(encoder, address, encoder->settings.write_time);

	if (!word || word->is_protected)
		return false;
	if (!is_held(encoder, word))
		word->value = value;
	encoder->memory.accessed = *word;
	encoder->memory.writes++;
	return true;
}

void endat_select(struct endat_memory *memory, uint8_t code, uint8_t block)
{
	if (code >= ENDAT_FIRST_SELECTION && code < ENDAT_FIRST_SELECTION + ENDAT_SELECTIONS)
		memory->selected[code >> 4 & 1] = (code & 0xf) == 0xf ? 0 : code;
	else
		endat_select_range(memory, code, block);
}

static struct endat_word content_of(struct endat_memory *memory, uint8_t selection)
{
	struct endat_word content = *endat_word_at(memory, selection);

	if (selection == RANGE_ECHO) {
		content.value = memory->range << 8;
		content.exists &= memory->range != 0;
	} else if (selection == MEMORY_LOW_BYTE || selection == MEMORY_HIGH_BYTE) {
		uint8_t byte = memory->accessed.value >> (selection == MEMORY_HIGH_BYTE ? 8 : 0);

		content.value = memory->address << 8 | byte;
		content.exists &= memory->accessed.exists;
	}
	return content;
}

uint32_t endat_information(struct encoder *encoder, uint8_t selection)
{
	struct endat_memory *memory = &encoder->memory;
	struct endat_word content = content_of(memory, selection);
	bool warns = encoder->settings.has_warning || endat_word_at(memory, ENDAT_WARNINGS)->value;
	bool is_busy = encoder->now < memory->busy_until;
	uint32_t status = warns << 7 | 1 << 6 | is_busy << 5;

	if (!content.exists)
		return (status | UNSUPPORTED) << 16;
	/* A master that does not wait for the access must not get away with it. */
	if (is_busy && (selection == MEMORY_LOW_BYTE || selection == MEMORY_HIGH_BYTE))
		content.value ^= 0xff;
	return (status | (selection & 0x1f)) << 16 | content.value;
}
