// SPDX-License-Identifier: GPL-2.0-only
/* The frame and the timing of an encoder's serial link. */
#include <linux/bitfield.h>
#include <linux/cleanup.h>
#include <linux/units.h>

#include "encoder.h"

/* A slower card cannot keep the protocols' times, and so runs the link in slow motion. */
#define TALLY_LINK_MIN_HZ		(2 * HZ_PER_MHZ)
#define TALLY_LINK_MIN_PERIOD		8
#define TALLY_LINK_MIN_GAP		16
#define TALLY_LINK_PATIENCE_NS		(1200 * NSEC_PER_USEC)

#define TALLY_SSI_USUAL_HZ		(125 * HZ_PER_KHZ)
#define TALLY_BISS_USUAL_HZ		HZ_PER_MHZ

#define TALLY_ENDAT_MIN_HZ		(100 * HZ_PER_KHZ)
#define TALLY_ENDAT_START_HZ		(200 * HZ_PER_KHZ)
#define TALLY_ENDAT_FIRST_LOW_NS	2000
#define TALLY_ENDAT_REST_NS		500
/* The fastest clocks are specified for up to 20 m of cable, which is this much delay. */
#define TALLY_ENDAT_SHORT_CABLE_NS	400
#define TALLY_ENDAT_LONG_CABLE_HZ	(8 * HZ_PER_MHZ)

static u32 tally_link_hz(const struct tally_card *card)
{
	return max_t(u32, card->clock_hz, TALLY_LINK_MIN_HZ);
}

/* Rounded up, since the protocols' times are minimums. */
u64 tally_link_ticks(const struct tally_card *card, u64 ns)
{
	return DIV_ROUND_UP_ULL(ns * tally_link_hz(card), NSEC_PER_SEC);
}

static u32 tally_period_at(const struct tally_card *card, u32 hertz)
{
	return max_t(u32, DIV_ROUND_UP(tally_link_hz(card), hertz), TALLY_LINK_MIN_PERIOD);
}

static u32 tally_asked_hz(const struct tally_channel *ch, u32 otherwise)
{
	return div_u64(tally_draft(ch, TALLY_ENCODER_CLOCK), NANOHZ_PER_HZ) ?: otherwise;
}

static u32 tally_endat_period(struct tally_channel *ch, u32 lag, u32 length)
{
	const struct tally_encoder_state *state = &ch->encoder->state;
	bool is_far = lag > TALLY_LINK_OWN_LAG +
			    tally_link_ticks(ch->card, TALLY_ENDAT_SHORT_CABLE_NS);
	u32 hertz = tally_asked_hz(ch, is_far ? TALLY_ENDAT_LONG_CABLE_HZ : U32_MAX);
	u32 period;

	if (hertz < TALLY_ENDAT_MIN_HZ)
		tally_refuse(ch, TALLY_ENCODER_CLOCK, -ERANGE, "is below EnDat's 100 kHz");

	period = tally_period_at(ch->card, min_t(u32, hertz, state->identified ?
						 state->identity.max_hz : TALLY_ENDAT_START_HZ));
	/* The start bit must come back before the frame's last clock is due. */
	period = max(period, DIV_ROUND_UP(lag + TALLY_LINK_MIN_PERIOD, min(length, 29U) - 2));

	/* Both phases must be as long. */
	return round_up(period, 2);
}

static void tally_encode_timing(struct tally_channel *ch, u32 length)
{
	const struct tally_encoder_state *state = &ch->encoder->state;
	u64 patience = tally_link_ticks(ch->card, TALLY_LINK_PATIENCE_NS);
	u64 gap = tally_link_ticks(ch->card, tally_draft(ch, TALLY_ENCODER_GAP));
	u32 period, lag, first_low = 0, rest = 0;

	switch (tally_draft(ch, TALLY_ENCODER_PROTOCOL)) {
	case TALLY_PROTOCOL_ENDAT:
		lag = state->identified ? state->identity.lag : TALLY_LINK_OWN_LAG;
		period = tally_endat_period(ch, lag, length);
		first_low = tally_link_ticks(ch->card, TALLY_ENDAT_FIRST_LOW_NS);
		/* The way there and back counts towards the rest. */
		rest = tally_link_ticks(ch->card, TALLY_ENDAT_REST_NS) + TALLY_LINK_OWN_LAG;
		rest -= min(rest, lag);
		break;
	case TALLY_PROTOCOL_BISS:
		/* The card measures it in each frame. */
		lag = 0;
		period = tally_period_at(ch->card, tally_asked_hz(ch, TALLY_BISS_USUAL_HZ));
		break;
	default:
		lag = TALLY_LINK_OWN_LAG +
		      tally_link_ticks(ch->card, tally_draft(ch, TALLY_ENCODER_SSI_DELAY));
		period = tally_period_at(ch->card, tally_asked_hz(ch, TALLY_SSI_USUAL_HZ));
	}

	if (lag + period / 2 >= FIELD_MAX(REG_LINK_CLOCKING_DELAY))
		tally_refuse(ch, TALLY_ENCODER_CLOCK, -ERANGE, "is too low for the card's clock");

	tally_stage(ch, HW_ENCODER_PART_LINK + REG_LINK_CLOCKING,
		    FIELD_PREP(REG_LINK_CLOCKING_LOW, period / 2) |
		    FIELD_PREP(REG_LINK_CLOCKING_HIGH, period - period / 2) |
		    FIELD_PREP(REG_LINK_CLOCKING_FIRST_LOW, max(first_low, period / 2)) |
		    FIELD_PREP(REG_LINK_CLOCKING_DELAY, lag + (period - 1) / 2));
	tally_stage(ch, HW_ENCODER_PART_LINK + REG_LINK_WAITS,
		    FIELD_PREP(REG_LINK_WAITS_GAP, max_t(u64, gap, TALLY_LINK_MIN_GAP)) |
		    FIELD_PREP(REG_LINK_WAITS_PATIENCE,
			       min(patience, FIELD_MAX(REG_LINK_WAITS_PATIENCE))) |
		    FIELD_PREP(REG_LINK_WAITS_REST, rest));
}

static void tally_check_format(struct tally_channel *ch, enum tally_protocol protocol)
{
	static const u8 not_for_endat[] = { TALLY_ENCODER_CODE, TALLY_ENCODER_LEADING_BITS,
					    TALLY_ENCODER_TRAILING_BITS };

	if (protocol == TALLY_PROTOCOL_NONE)
		return;

	if (protocol != TALLY_PROTOCOL_ENDAT && !tally_draft_has(ch, TALLY_ENCODER_BITS))
		tally_refuse(ch, TALLY_ENCODER_PROTOCOL, -EINVAL, "needs bits");
	if (protocol != TALLY_PROTOCOL_SSI && tally_draft(ch, TALLY_ENCODER_PARITY))
		tally_refuse(ch, TALLY_ENCODER_PARITY, -EINVAL, "is only for SSI");
	for (unsigned int i = 0; i < ARRAY_SIZE(not_for_endat); i++)
		if (protocol == TALLY_PROTOCOL_ENDAT && tally_draft(ch, not_for_endat[i]))
			tally_refuse(ch, not_for_endat[i], -EINVAL, "is not for EnDat");
}

/* Returns how many bits a position has. */
unsigned int tally_link_encode(struct tally_channel *ch)
{
	const struct tally_endat_identity *identity = &ch->encoder->state.identity;
	enum tally_protocol protocol = tally_draft(ch, TALLY_ENCODER_PROTOCOL);
	bool is_endat = protocol == TALLY_PROTOCOL_ENDAT, is_22 = is_endat && identity->is_22;
	u32 bits = (is_endat ? identity->bits : 0) ?: tally_draft(ch, TALLY_ENCODER_BITS) ?: 64;
	u32 leading = tally_draft(ch, TALLY_ENCODER_LEADING_BITS);
	u32 trailing = tally_draft(ch, TALLY_ENCODER_TRAILING_BITS);
	u32 parity = tally_draft(ch, TALLY_ENCODER_PARITY);
	u32 length = leading + bits + trailing;

	if (is_endat)
		length += 1 + is_22 + 5;	/* error bits, CRC */
	else if (protocol == TALLY_PROTOCOL_BISS)
		length += 1 + 2 + 6;		/* control bit, status bits, CRC */
	else
		length += !!parity;

	tally_check_format(ch, protocol);
	tally_encode_timing(ch, length);
	tally_stage(ch, HW_ENCODER_PART_LINK + REG_LINK_FORMAT,
		    FIELD_PREP(REG_LINK_FORMAT_PROTOCOL, protocol) |
		    FIELD_PREP(REG_LINK_FORMAT_ENDAT22, is_22) |
		    FIELD_PREP(REG_LINK_FORMAT_GRAY, tally_draft(ch, TALLY_ENCODER_CODE)) |
		    FIELD_PREP(REG_LINK_FORMAT_PARITY, parity) |
		    FIELD_PREP(REG_LINK_FORMAT_LINE_CHECK,
			       tally_draft(ch, TALLY_ENCODER_LINE_CHECK)) |
		    FIELD_PREP(REG_LINK_FORMAT_BITS, bits) |
		    FIELD_PREP(REG_LINK_FORMAT_LEADING, leading) |
		    FIELD_PREP(REG_LINK_FORMAT_TRAILING, trailing) |
		    FIELD_PREP(REG_LINK_FORMAT_LENGTH, length));

	return bits;
}

int tally_read_link_clock(struct tally_channel *ch, u32 offset, s64 *nanohertz)
{
	u64 clocking = tally_staged(ch, HW_ENCODER_PART_LINK + REG_LINK_CLOCKING);

	if (tally_param_get(ch, TALLY_ENCODER_PROTOCOL) == TALLY_PROTOCOL_NONE)
		return -ENODATA;

	*nanohertz = div_u64((u64)ch->card->clock_hz * NANOHZ_PER_HZ,
			     FIELD_GET(REG_LINK_CLOCKING_LOW, clocking) +
			     FIELD_GET(REG_LINK_CLOCKING_HIGH, clocking));

	return 0;
}

int tally_read_cable_delay(struct tally_channel *ch, u32 offset, s64 *ns)
{
	s64 protocol, outcome = 0;
	u32 lag = 0;
	int ret = 0;

	guard(mutex)(&ch->card->edit_lock);

	protocol = ch->live.value[TALLY_ENCODER_PROTOCOL];
	if (protocol == TALLY_PROTOCOL_ENDAT && ch->encoder->state.identified) {
		lag = ch->encoder->state.identity.lag;
	} else if (protocol == TALLY_PROTOCOL_BISS) {
		ret = tally_read_register(ch, HW_ENCODER_PART_LINK + REG_LINK_OUTCOME, &outcome);
		lag = FIELD_GET(REG_LINK_OUTCOME_LAG, outcome);
	}
	if (ret || lag < TALLY_LINK_OWN_LAG)
		return ret ?: -ENODATA;

	*ns = tally_ticks_to_ns(ch->card, lag - TALLY_LINK_OWN_LAG);

	return 0;
}
