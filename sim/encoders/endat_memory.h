/* SPDX-License-Identifier: MIT */
/* An EnDat encoder's memory and additional information. */
#ifndef SIM_ENDAT_MEMORY_H
#define SIM_ENDAT_MEMORY_H

#include "common/util.h"

/* A word's place is its range's code, then its address. */
#define ENDAT_ERRORS 0xb900
#define ENDAT_WARNINGS 0xb901
#define ENDAT_RECOVERY 0xb903

#define ENDAT_SECTION2 0xbf
#define ENDAT_SECTION2_BLOCKS 2
#define ENDAT_PAGES (15 + ENDAT_SECTION2_BLOCKS)
#define ENDAT_FIRST_SELECTION 0x40
#define ENDAT_SELECTIONS 32
#define ENDAT_TEMPERATURE1 0x4c
#define ENDAT_TEMPERATURE2 0x4d

struct encoder;

struct endat_word {
	uint16_t value;
	bool exists, is_protected;
};

struct endat_memory {
	struct endat_word pages[ENDAT_PAGES][256];
	struct endat_word information[ENDAT_SELECTIONS];

	uint8_t range, block; /* the range is 0 while none is selected */
	uint8_t selected[2];  /* for additional information 1 and 2; 0 is off */
	uint8_t address;      /* of the last access */
	struct endat_word accessed;
	uint64_t busy_until;
	unsigned int resets, writes;
};

/* A word, or with a place below 0x100 an additional information. NULL if none could be there. */
struct endat_word *endat_word_at(struct endat_memory *memory, unsigned int place);

void endat_fill_memory(struct encoder *encoder);
/* Writes the words that follow from the bits, steps and turns. */
void endat_describe_range(struct encoder *encoder);
/* Drops the selections, as a reset or a loss of power does. */
void endat_forget(struct endat_memory *memory);
void endat_clear_alarms(struct encoder *encoder);

/* These return false if the encoder refuses. */
bool endat_select_range(struct endat_memory *memory, uint8_t range, uint8_t block);
bool endat_read(struct encoder *encoder, uint8_t address);
bool endat_write(struct encoder *encoder, uint8_t address, uint16_t value);

/* The range or the additional information that a supplement's code names. */
void endat_select(struct endat_memory *memory, uint8_t code, uint8_t block);
/* The 24 bits from WRN on. */
uint32_t endat_information(struct encoder *encoder, uint8_t selection);

#endif
