// SPDX-License-Identifier: GPL-2.0-only
/*
 * EnDat commands. The card fits them between the position reads: those of EnDat 2.1 as exchanges
 * of their own, and those of 2.2 as supplements, so that no position is missed. Waits are in card
 * time, since that is the time of the wire.
 */
#include <linux/bitfield.h>
#include <linux/delay.h>

#include "encoder.h"

#define ENDAT_SELECT		0x0e
#define ENDAT_READ		0x23
#define ENDAT_WRITE		0x1c
#define ENDAT_RESET		0x2a
#define ENDAT22_SELECT		0x09
#define ENDAT22_READ		0x24
#define ENDAT22_WRITE		0x1b

/* Selection codes. Those of the second additional information have ENDAT_SECOND set. */
#define ENDAT_LOW_BYTE		0x45
#define ENDAT_HIGH_BYTE		0x46
#define ENDAT_RANGE_ECHO	0x47
#define ENDAT_OFF		0x4f
#define ENDAT_SECOND		0x10
#define ENDAT_BLOCK_RANGE	0xbf

#define ENDAT_WORD_WARNING	BIT(23)
#define ENDAT_WORD_BUSY		BIT(21)
#define ENDAT_WORD_NUMBER	GENMASK(19, 16)
#define ENDAT_WORD_CODE		GENMASK(23, 16)
#define ENDAT_WORD_HIGH		GENMASK(15, 8)
#define ENDAT_WORD_CONTENT	GENMASK(15, 0)

#define ENDAT_RESET_NS		(60 * NSEC_PER_MSEC)

/* Longer than the card waits for the answer to an exchange. */
#define TALLY_REQUEST_NS	(100 * NSEC_PER_MSEC)
/* After this, a request no longer waits for the next of rare or triggered reads. */
#define TALLY_PROBE_AFTER_NS	(2 * NSEC_PER_MSEC)
#define TALLY_MIN_NAP_US	50
#define TALLY_MAX_NAP_US	2000

struct tally_wait {
	u64 start;
	u64 elapsed;
	u32 nap_us;
};

/* Sleeps a little, and says how much card time has passed since the first call. */
static int tally_nap(struct tally_encoder *encoder, struct tally_wait *wait)
{
	u64 now;
	int ret;

	if (wait->nap_us)
		usleep_range(wait->nap_us, 2 * wait->nap_us);
	if (READ_ONCE(encoder->stopping) || test_bit(TALLY_WISH_RESCAN, &encoder->wishes))
		return -ECANCELED;

	ret = tally_read(encoder->channel->card, REG_SYSTEM_CARD_TIME, &now);
	if (!wait->nap_us)
		wait->start = now;
	wait->elapsed = now - wait->start;
	wait->nap_us = clamp_t(u32, 2 * wait->nap_us, TALLY_MIN_NAP_US, TALLY_MAX_NAP_US);

	return ret;
}

static int tally_endat_pause(struct tally_encoder *encoder, u64 ns)
{
	struct tally_wait wait = {};
	int ret;

	do
		ret = tally_nap(encoder, &wait);
	while (!ret && wait.elapsed < tally_ns_to_ticks(encoder->channel->card, ns));

	return ret;
}

static void tally_link_write(struct tally_encoder *encoder, u32 offset, u64 value)
{
	struct tally_channel *ch = encoder->channel;

	tally_write64(ch->card, ch->base + HW_ENCODER_PART_LINK + offset, value);
}

/* Waits until the bits @mask of a link register are @wanted. */
static int tally_link_await(struct tally_encoder *encoder, u32 offset, u64 mask, u64 wanted,
			    u64 *value)
{
	struct tally_channel *ch = encoder->channel;
	bool is_rare = tally_param_has(ch, TALLY_ENCODER_TRIGGER) ||
		       tally_param_has(ch, TALLY_ENCODER_PERIOD) ||
		       !(tally_staged(ch, REG_ENCODER_MODE) & REG_ENCODER_MODE_RUNNING);
	u64 interval = tally_link_ticks(ch->card, TALLY_PROBE_AFTER_NS), probe_at = interval;
	struct tally_wait wait = {};
	int ret;

	do {
		ret = tally_nap(encoder, &wait) ?:
		      tally_read_register(ch, HW_ENCODER_PART_LINK + offset, (s64 *)value);
		if (ret || (*value & mask) == wanted)
			return ret;

		if (is_rare && encoder->state.identified && wait.elapsed >= probe_at) {
			tally_link_write(encoder, REG_LINK_ACTION, REG_LINK_ACTION_PROBE);
			probe_at = wait.elapsed + interval;
		}
	} while (wait.elapsed < tally_link_ticks(ch->card, TALLY_REQUEST_NS));

	return -ETIMEDOUT;
}

static int tally_link_await_free(struct tally_encoder *encoder, u64 *outcome)
{
	return tally_link_await(encoder, REG_LINK_OUTCOME, REG_LINK_OUTCOME_BUSY, 0, outcome);
}

static int tally_link_request(struct tally_encoder *encoder, u8 command, u8 code, u16 content,
			      u64 more)
{
	u64 outcome;
	int ret;

	/* One that was given up on may still be under way. */
	ret = tally_link_await_free(encoder, &outcome);
	if (ret)
		return ret;

	tally_link_write(encoder, REG_LINK_REQUEST,
			 FIELD_PREP(REG_LINK_REQUEST_COMMAND, command) |
			 FIELD_PREP(REG_LINK_REQUEST_CODE, code) |
			 FIELD_PREP(REG_LINK_REQUEST_CONTENT, content) |
			 FIELD_PREP(REG_LINK_REQUEST_EXTRAS, hweight8(encoder->selected)) | more);
	tally_link_write(encoder, REG_LINK_ACTION, REG_LINK_ACTION_SEND);

	return tally_link_await_free(encoder, &outcome) ?:
	       outcome & REG_LINK_OUTCOME_FAILED ? -EIO : 0;
}

/* Returns the reply's content. An encoder refuses a command by not repeating it. */
static int tally_endat_exchange(struct tally_encoder *encoder, u8 command, u8 code, u16 content)
{
	s64 reply;
	int ret;

	ret = tally_link_request(encoder, command, code, content, REG_LINK_REQUEST_EXCHANGE) ?:
	      tally_read_register(encoder->channel, HW_ENCODER_PART_LINK + REG_LINK_WORDS, &reply);
	if (ret)
		return ret;

	if (FIELD_GET(ENDAT_WORD_CODE, reply) != code ||
	    (command != ENDAT_READ && FIELD_GET(ENDAT_WORD_CONTENT, reply) != content))
		return -ENXIO;

	return FIELD_GET(ENDAT_WORD_CONTENT, reply);
}

int tally_endat_reset(struct tally_encoder *encoder)
{
	int ret;

	encoder->selected = 0;
	ret = tally_endat_exchange(encoder, ENDAT_RESET, 0, 0);

	return ret < 0 ? ret : tally_endat_pause(encoder, ENDAT_RESET_NS);
}

/* Times the answer to one position command. */
int tally_endat_probe(struct tally_encoder *encoder, u32 *lag)
{
	u64 outcome;
	int ret;

	tally_link_write(encoder, REG_LINK_ACTION, REG_LINK_ACTION_PROBE);
	ret = tally_link_await_free(encoder, &outcome);
	if (ret || outcome & REG_LINK_OUTCOME_FAILED)
		return ret ?: -EIO;

	*lag = FIELD_GET(REG_LINK_OUTCOME_LAG, outcome);

	return 0;
}

/* A selection lasts until it is replaced. */
static int tally_endat_select(struct tally_encoder *encoder, u8 code)
{
	u8 before = encoder->selected, which = code & ENDAT_SECOND ? BIT(1) : BIT(0);
	int ret;

	encoder->selected = (code | ENDAT_SECOND) == (ENDAT_OFF | ENDAT_SECOND) ? before & ~which :
										  before | which;
	ret = tally_link_request(encoder, ENDAT22_SELECT, code, 0, 0);
	if (ret == -EIO)
		encoder->selected = before;

	return ret;
}

/* Returns the whole word that comes in the place of @code, once the encoder is not busy. */
static int tally_endat_await(struct tally_encoder *encoder, u8 code)
{
	/* The second comes first. */
	unsigned int shift = !(code & ENDAT_SECOND) && encoder->selected & BIT(1) ? 32 : 0;
	u64 words;
	int ret;

	ret = tally_link_await(encoder, REG_LINK_WORDS,
			       (REG_LINK_WORDS_GOOD0 | ENDAT_WORD_BUSY) << shift,
			       REG_LINK_WORDS_GOOD0 << shift, &words);

	return ret ?: (int)FIELD_GET(REG_LINK_WORDS_WORD0, words >> shift);
}

/* Likewise, if it is the additional information that was selected. */
static int tally_endat_receive(struct tally_encoder *encoder, u8 code)
{
	int word = tally_endat_await(encoder, code);

	if (word < 0)
		return word;

	return FIELD_GET(ENDAT_WORD_NUMBER, word) == (code & FIELD_MAX(ENDAT_WORD_NUMBER)) ?
	       word : -ENXIO;
}

/* Returns the content of an additional information. End with tally_endat_deselect(). */
int tally_endat_fetch(struct tally_encoder *encoder, u8 code, bool *warns)
{
	int word = tally_endat_select(encoder, code) ?: tally_endat_receive(encoder, code);

	if (word < 0)
		return word;
	if (warns)
		*warns = word & ENDAT_WORD_WARNING;

	return word & ENDAT_WORD_CONTENT;
}

/* Makes the frames short again. */
int tally_endat_deselect(struct tally_encoder *encoder)
{
	int ret = encoder->selected & BIT(0) ? tally_endat_select(encoder, ENDAT_OFF) : 0;

	if (ret || !(encoder->selected & BIT(1)))
		return ret;

	return tally_endat_select(encoder, ENDAT_OFF | ENDAT_SECOND);
}

/* Returns the low byte of an additional information whose high byte must be @echo. */
static int tally_endat_fetch_byte(struct tally_encoder *encoder, u8 code, u8 echo)
{
	int content = tally_endat_fetch(encoder, code, NULL);

	if (content < 0)
		return content;

	return FIELD_GET(ENDAT_WORD_HIGH, content) == echo ? content & 0xff : -ENXIO;
}

static bool tally_uses_supplements(const struct tally_encoder *encoder)
{
	return encoder->state.identified && encoder->state.identity.is_22;
}

/* A supplement has no CRC, so the echo must be seen before anything is written. */
static int tally_endat_select_range(struct tally_encoder *encoder, u32 word)
{
	u8 range = TALLY_MEMORY_RANGE(word);
	u64 block = range != ENDAT_BLOCK_RANGE ? 0 : REG_LINK_REQUEST_HAS_BLOCK |
		    FIELD_PREP(REG_LINK_REQUEST_BLOCK, TALLY_MEMORY_BLOCK(word));
	int ret;

	if (tally_uses_supplements(encoder))
		ret = tally_link_request(encoder, ENDAT22_SELECT, range, 0, block) ?:
		      tally_endat_fetch_byte(encoder, ENDAT_RANGE_ECHO, range);
	else
		ret = block ? -ENXIO : tally_endat_exchange(encoder, ENDAT_SELECT, range, 0);

	return min(ret, 0);
}

static int tally_endat_read_word(struct tally_encoder *encoder, u8 address)
{
	int low, high;

	if (!tally_uses_supplements(encoder))
		return tally_endat_exchange(encoder, ENDAT_READ, address, 0);

	/* The encoder takes no selection while it is busy with its memory. */
	low = tally_link_request(encoder, ENDAT22_READ, address, 0, 0) ?:
	      tally_endat_await(encoder, ENDAT_LOW_BYTE);
	low = low < 0 ? low : tally_endat_fetch_byte(encoder, ENDAT_LOW_BYTE, address);
	high = low < 0 ? low : tally_endat_fetch_byte(encoder, ENDAT_HIGH_BYTE, address);

	return high < 0 ? high : high << 8 | low;
}

/* Reads words of one range. -ENXIO means that the encoder has none there. */
int tally_endat_read(struct tally_encoder *encoder, u32 word, u16 *values, unsigned int count)
{
	int ret = tally_endat_select_range(encoder, word);

	for (unsigned int i = 0; i < count && ret >= 0; i++) {
		ret = tally_endat_read_word(encoder, TALLY_MEMORY_ADDRESS(word) + i);
		if (ret >= 0)
			values[i] = ret;
	}

	return min(ret, 0);
}

/* The caller should read it back. */
int tally_endat_write(struct tally_encoder *encoder, u32 word, u16 value)
{
	u8 address = TALLY_MEMORY_ADDRESS(word);
	int ret;

	ret = tally_endat_select_range(encoder, word);
	if (ret)
		return ret;

	if (tally_uses_supplements(encoder))
		ret = tally_link_request(encoder, ENDAT22_WRITE, address, value, 0) ?:
		      tally_endat_receive(encoder, ENDAT_RANGE_ECHO);
	else
		ret = tally_endat_exchange(encoder, ENDAT_WRITE, address, value);

	return min(ret, 0);
}
