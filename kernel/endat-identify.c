// SPDX-License-Identifier: GPL-2.0-only
/* What the driver asks an EnDat encoder: once who it is, and then now and again how it is. */
#include <linux/bitfield.h>
#include <linux/units.h>

#include "encoder.h"

#define ENDAT_LENGTH		TALLY_MIRROR_A1(0x0d)
#define ENDAT_LENGTH_MARK	BIT(15)
#define ENDAT_LENGTH_BITS	GENMASK(5, 0)
#define ENDAT_IS_ROTARY(mirror)	((mirror)[TALLY_MIRROR_A1(0x0e)] & BIT(15))
#define ENDAT_IS_22(mirror)	(((mirror)[TALLY_MIRROR_A5(5)] & GENMASK(1, 0)) == 1)
#define ENDAT_MAX_KHZ		(TALLY_MIRROR_MAKER22 + 0x19)
#define ENDAT_NUMBERS		TALLY_MIRROR_A3(8)	/* ident and serial */
#define ENDAT_NUMBERS_WORDS	6
#define ENDAT_SETUP		3
#define ENDAT_SETUP_RECOVERY	GENMASK(1, 0)

#define ENDAT_NOTHING		0x40
#define ENDAT_TEMPERATURE(n)	(0x4c + (n))

#define ENDAT21_MAX_HZ		(2 * HZ_PER_MHZ)
#define ENDAT22_USUAL_HZ	(8 * HZ_PER_MHZ)

#define TALLY_LAG_RUNS		8
#define TALLY_LAG_SPREAD_NS	16

static const struct {
	u8 range;
	u8 address;
	u8 count;
	u8 place;
	bool vital;
} tally_mirrored[] = {
	{ 0xa1, 4, 12, TALLY_MIRROR_A1(4), true },
	{ 0xa3, 0, 16, TALLY_MIRROR_A3(0), true },
	{ 0xa5, 0, 16, TALLY_MIRROR_A5(0), true },
	{ 0xb9, 0, 4, TALLY_MIRROR_STATUS, true },
	{ 0xa7, 0, 16, TALLY_MIRROR_OPERATING },
	{ 0xbd, 0, 64, TALLY_MIRROR_MAKER22 },
};

static int tally_endat_mirror(struct tally_encoder *encoder, u16 *mirror)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(tally_mirrored); i++) {
		int ret;

		if (tally_mirrored[i].place == TALLY_MIRROR_MAKER22 && !ENDAT_IS_22(mirror))
			continue;

		ret = tally_endat_read(encoder, TALLY_MEMORY_WORD(0, tally_mirrored[i].range,
								  tally_mirrored[i].address),
				       mirror + tally_mirrored[i].place, tally_mirrored[i].count);
		if (ret && (ret != -ENXIO || tally_mirrored[i].vital))
			return ret;
	}

	return 0;
}

/* An encoder keeps its errors through a power cut, and gives no position until they are cleared. */
static int tally_endat_clear(struct tally_encoder *encoder)
{
	u16 words[2];
	int ret;

	ret = tally_endat_read(encoder, TALLY_ENDAT_ERRORS, words, ARRAY_SIZE(words));
	if (ret || (!words[0] && !words[1]))
		return ret;

	encoder->cleared |= words[0];

	return tally_endat_write(encoder, TALLY_ENDAT_ERRORS, 0) ?:
	       tally_endat_write(encoder, TALLY_ENDAT_WARNINGS, 0) ?: tally_endat_reset(encoder);
}

static int tally_endat_set_recovery(struct tally_encoder *encoder, u16 *mirror)
{
	u16 *setup = &mirror[TALLY_MIRROR_STATUS + ENDAT_SETUP];
	/* The parameter's values are the encoder's. */
	u16 wanted = tally_param_get(encoder->channel, TALLY_ENCODER_RECOVERY);

	if (!wanted || FIELD_GET(ENDAT_SETUP_RECOVERY, *setup) == wanted)
		return 0;

	*setup = (*setup & ~ENDAT_SETUP_RECOVERY) | wanted;

	return tally_endat_write(encoder, TALLY_ENDAT_ERRORS + ENDAT_SETUP, *setup) ?:
	       tally_endat_reset(encoder);
}

static int tally_endat_describe(struct tally_endat_identity *identity)
{
	const u16 *mirror = identity->mirror;
	u64 steps = mirror[TALLY_MIRROR_A3(4)] | (u32)mirror[TALLY_MIRROR_A3(5)] << 16;
	u32 turns = mirror[TALLY_MIRROR_A3(1)];
	u32 khz = mirror[ENDAT_MAX_KHZ];

	identity->bits = FIELD_GET(ENDAT_LENGTH_BITS, mirror[ENDAT_LENGTH]);
	identity->is_22 = ENDAT_IS_22(mirror);
	if (!identity->is_22)
		identity->max_hz = ENDAT21_MAX_HZ;
	else if (khz < 100 || khz == U16_MAX)
		identity->max_hz = ENDAT22_USUAL_HZ;
	else
		identity->max_hz = min_t(u32, khz * HZ_PER_KHZ, TALLY_LINK_CLOCK_MAX / NANO);

	if (!(mirror[ENDAT_LENGTH] & ENDAT_LENGTH_MARK) || !identity->bits || !steps ||
	    (ENDAT_IS_ROTARY(mirror) && steps * max(turns, 1U) > BIT_ULL(identity->bits)))
		return -EBADMSG;

	return 0;
}

static int tally_endat_measure(struct tally_encoder *encoder, u32 *mean)
{
	u32 lag, least = U32_MAX, most = 0, sum = 0;

	for (unsigned int i = 0; i < TALLY_LAG_RUNS; i++) {
		int ret = tally_endat_probe(encoder, &lag);

		if (ret)
			return ret;
		least = min(least, lag);
		most = max(most, lag);
		sum += lag;
	}
	if (least < TALLY_LINK_OWN_LAG ||
	    most - least > tally_link_ticks(encoder->channel->card, TALLY_LAG_SPREAD_NS))
		return -EIO;

	*mean = DIV_ROUND_CLOSEST(sum, TALLY_LAG_RUNS);

	return 0;
}

/* Clearing has wiped them from the encoder, so a rescan or a replug must not lose them. */
static u16 tally_endat_old_errors(const struct tally_encoder *encoder, const u16 *mirror)
{
	const struct tally_endat_identity *last = &encoder->state.identity;
	bool is_same = !memcmp(mirror + ENDAT_NUMBERS, last->mirror + ENDAT_NUMBERS,
			       ENDAT_NUMBERS_WORDS * sizeof(*mirror));

	return encoder->cleared | (is_same ? last->old_errors : 0);
}

/* Starts the positions. -EBADMSG means an encoder whose parameters make no sense. */
int tally_endat_identify(struct tally_encoder *encoder, bool acknowledged)
{
	struct tally_encoder_state state = encoder->state;
	struct tally_endat_identity *identity = &state.identity;
	int ret;

	*identity = (struct tally_endat_identity){};
	ret = tally_endat_reset(encoder) ?: tally_endat_clear(encoder) ?:
	      tally_endat_mirror(encoder, identity->mirror) ?: tally_endat_describe(identity);
	if (!acknowledged)
		identity->old_errors = tally_endat_old_errors(encoder, identity->mirror);
	if (!ret && identity->is_22)
		ret = tally_endat_set_recovery(encoder, identity->mirror);

	/* The card needs the length of a position before it can ask for one. */
	ret = ret ?: tally_encoder_publish(encoder, &state) ?:
	      tally_endat_measure(encoder, &identity->lag);
	if (ret)
		return ret;

	encoder->cleared = 0;
	memset(&state.news, TALLY_NO_WORD, sizeof(state.news));
	state.identified = true;
	state.absent = false;
	state.inconsistent = false;

	return tally_encoder_publish(encoder, &state);
}

/* @source is a selection code or a memory word. An encoder that lacks it is no error. */
static int tally_endat_get(struct tally_encoder *encoder, u32 source, s32 *word)
{
	u16 value = 0;
	int ret;

	if (TALLY_MEMORY_IS_WORD(source))
		ret = tally_endat_read(encoder, source, &value, 1) ?: value;
	else if (encoder->state.identity.is_22)
		ret = tally_endat_fetch(encoder, source, NULL);
	else
		ret = -ENXIO;

	*word = max(ret, TALLY_NO_WORD);

	return ret == -ENXIO ? 0 : min(ret, 0);
}

int tally_endat_poll(struct tally_encoder *encoder, bool has_error)
{
	struct tally_encoder_state state = encoder->state;
	struct tally_endat_news *news = &state.news;
	struct tally_channel *ch = encoder->channel;
	/* Only EnDat 2.2 says whether there is a warning to read. */
	bool warns = true;
	int ret = 0;

	memset(news, TALLY_NO_WORD, sizeof(*news));
	if (state.identity.is_22)
		ret = min(tally_endat_fetch(encoder, ENDAT_NOTHING, &warns), 0);

	for (unsigned int i = 0; i < TALLY_TEMPERATURES && !ret; i++)
		ret = tally_endat_get(encoder, ENDAT_TEMPERATURE(i), &news->temperatures[i]);
	for (unsigned int i = 0; i < TALLY_ENCODER_INFOS && !ret; i++)
		if (tally_param_has(ch, TALLY_ENCODER_INFO0 + i))
			ret = tally_endat_get(encoder, tally_param_get(ch, TALLY_ENCODER_INFO0 + i),
					      &news->infos[i]);

	if (!ret) {
		news->errors = 0;
		news->warnings = 0;
	}
	if (!ret && has_error)
		ret = tally_endat_get(encoder, TALLY_ENDAT_ERRORS, &news->errors);
	if (!ret && warns)
		ret = tally_endat_get(encoder, TALLY_ENDAT_WARNINGS, &news->warnings);

	/* A poll that failed says nothing new of a warning. */
	if (ret) {
		news->errors = encoder->state.news.errors;
		news->warnings = encoder->state.news.warnings;
	}
	state.identity.mirror[TALLY_MIRROR_STATUS] = max(news->errors, 0);
	state.identity.mirror[TALLY_MIRROR_STATUS + 1] = max(news->warnings, 0);

	return tally_endat_deselect(encoder) ?: tally_encoder_publish(encoder, &state) ?: ret;
}
