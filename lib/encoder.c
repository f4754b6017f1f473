// SPDX-License-Identifier: MIT
/* What an absolute-encoder port has beyond single values: its health, its track and its memory. */
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <string.h>

#include "lib/card.h"

#define ADDRESS_FORMAT "0x%04" PRIx32

_Static_assert(TALLY_ENCODER_MIRROR_WORDS == TALLY_MIRROR_WORDS, "the mirror is the driver's");

static struct place place_of(unsigned int index, struct tally_problems *problems)
{
	return (struct place){ problems, 0, { schema_of_kind(TALLY_KIND_ENCODER), index }, NULL };
}

static int open_file(const struct tally_card *card, const char *attribute, int flags,
		     const struct place *place)
{
	if (!set_find_section(card->channels, place->channel))
		return REFUSE(place, -ENXIO, "the card has no such channel");
	return card_open_attribute(card, DEVICE_CARD, attribute, flags, place);
}

static int read_number(struct tally_card *card, const char *name, int64_t *number,
		       const struct place *place)
{
	struct tally_value value = { 0 };
	int r = tally_card_read(card, place->channel,
				tally_schema_find_field(place->channel.schema, name), &value,
				place->problems);

	*number = value.number;
	return r;
}

int tally_encoder_read_position(struct tally_card *card, unsigned int index,
				struct tally_position *position, struct tally_problems *problems)
{
	const struct place place = place_of(index, problems);
	const int64_t valid = 1 << TALLY_ENCODER_STATUS_VALID;
	int64_t before = 0;
	int64_t after = 0;
	/* On both sides, so that a held value cannot pass as valid just as the link recovers. */
	int r = read_number(card, "status", &before, &place);

	if (r == 0)
		r = read_number(card, "position", &position->value, &place);
	if (r == 0)
		r = read_number(card, "status", &after, &place);
	position->status = before & valid ? after : before;
	position->valid = position->status & valid;
	return r;
}

int tally_encoder_read_track(struct tally_card *card, unsigned int index, int16_t *sine,
			     int16_t *cosine, struct tally_problems *problems)
{
	const struct place place = place_of(index, problems);
	CLEANUP(close) int fd = open_file(card, "encoder#/track", O_RDONLY, &place);
	char text[TALLY_TEXT_SIZE];
	char *end;
	int r;

	if (fd < 0)
		return fd;
	r = attribute_read(fd, text);
	if (r < 0)
		return file_problem(&place, r, "read", "the track");
	*sine = (int16_t)strtol(text, &end, 10);
	*cosine = (int16_t)strtol(end, &end, 10);
	return end > text && !*end ? 0 : REFUSE(&place, -EPROTO, "\"%s\" is not a track", text);
}

static int explain(int error, const char *verb, uint32_t address, const struct place *place)
{
	static const struct refusal refusals[] = {
		{ ENODATA, "no EnDat encoder is identified" },
		{ ENXIO, "the encoder refuses, or has no such word" },
		{ EROFS, "the word reads back differently" },
		{ EIO, "a frame failed" },
		{ ETIMEDOUT, "the encoder does not answer" },
		{ ECANCELED, "the port was set up anew meanwhile" },
	};
	const char *reason = strerror(error);

	for (size_t i = 0; i < ARRAY_SIZE(refusals); i++)
		if (refusals[i].error == error)
			reason = refusals[i].reason;
	return REFUSE(place, -error, "cannot %s " ADDRESS_FORMAT ": %s", verb, address, reason);
}

static int check_words(uint32_t address, size_t count, const struct place *place)
{
	size_t left = TALLY_ENCODER_RANGE_WORDS - TALLY_MEMORY_ADDRESS(address);

	if (address >= TALLY_MEMORY_BYTES / sizeof(uint16_t) || !TALLY_MEMORY_IS_WORD(address))
		return REFUSE(
			place, -EINVAL,
			ADDRESS_FORMAT
			" is not a memory word: give a range (odd, 0xa1 to 0xbf) and an address, as in 0xa30b; only 0xbf has a block before it",
			address);
	if (count < 1 || count > left)
		return REFUSE(place, -EINVAL,
			      "cannot read %zu words: the range has 1 to %zu from " ADDRESS_FORMAT,
			      count, left, address);
	return 0;
}

int tally_encoder_read_memory(struct tally_card *card, unsigned int index, uint32_t address,
			      uint16_t *words, size_t count, struct tally_problems *problems)
{
	const struct place place = place_of(index, problems);
	int r = check_words(address, count, &place);
	CLEANUP(close) int fd = r < 0 ? r : open_file(card, "encoder#/memory", O_RDONLY, &place);

	if (fd < 0)
		return fd;
	while (count) {
		ssize_t size = TEMP_FAILURE_RETRY(pread(fd, words, count * sizeof(*words),
							(off_t)(address * sizeof(*words))));

		if (size <= 0)
			return explain(size ? errno : EPROTO, "read from", address, &place);
		words += size / sizeof(*words);
		address += size / sizeof(*words);
		count -= size / sizeof(*words);
	}
	return 0;
}

int tally_encoder_write_memory(struct tally_card *card, unsigned int index, uint32_t address,
			       uint16_t word, struct tally_problems *problems)
{
	const struct place place = place_of(index, problems);
	int r = check_words(address, 1, &place);
	CLEANUP(close) int fd = r < 0 ? r : open_file(card, "encoder#/memory", O_WRONLY, &place);

	if (fd < 0)
		return fd;
	if (TEMP_FAILURE_RETRY(pwrite(fd, &word, sizeof(word), (off_t)(address * sizeof(word)))) <
	    0)
		return explain(errno, "write", address, &place);
	return 0;
}

int tally_encoder_read_mirror(struct tally_card *card, unsigned int index,
			      uint16_t words[TALLY_ENCODER_MIRROR_WORDS],
			      struct tally_problems *problems)
{
	const struct place place = place_of(index, problems);
	CLEANUP(close) int fd = open_file(card, "encoder#/mirror", O_RDONLY, &place);
	const ssize_t whole = TALLY_MIRROR_WORDS * sizeof(*words);
	ssize_t size;

	if (fd < 0)
		return fd;
	size = pread(fd, words, whole, 0);
	if (size < 0 && errno == ENODATA)
		return REFUSE(&place, -ENODATA, "no EnDat encoder is identified");
	if (size != whole)
		return file_problem(&place, size < 0 ? -errno : -EPROTO, "read", "the mirror");
	return 0;
}

uint32_t tally_encoder_get_mirror_address(size_t place)
{
	/* The manufacturer's words run on through three ranges of 16, without the first four. */
	size_t maker = place - TALLY_MIRROR_MAKER + 4;

	if (place < TALLY_MIRROR_STATUS)
		return TALLY_MEMORY_WORD(0, 0xa7, place);
	if (place < TALLY_MIRROR_MAKER)
		return TALLY_MEMORY_WORD(0, 0xb9, place - TALLY_MIRROR_STATUS);
	if (place < TALLY_MIRROR_MAKER22)
		return TALLY_MEMORY_WORD(0, 0xa1 + maker / 16 * 2, maker % 16);
	return TALLY_MEMORY_WORD(0, 0xbd, place - TALLY_MIRROR_MAKER22);
}
