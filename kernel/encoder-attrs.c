// SPDX-License-Identifier: GPL-2.0-only
/* An absolute-encoder port's readings. */
#include <linux/bitfield.h>
#include <linux/cleanup.h>
#include <linux/ctype.h>
#include <linux/sysfs.h>

#include "encoder.h"

static const char *const tally_error_names[] = {
	"light", "amplitude", "position", "overvoltage", "undervoltage", "overcurrent", "battery",
};

static const char *const tally_warning_names[] = {
	"frequency", "temperature", "light-reserve", "battery", "reference-point",
};

enum { TALLY_FOUND_BITS, TALLY_FOUND_TURNS, TALLY_FOUND_RESOLUTION };

/* A copy, or -ENODATA while no EnDat encoder is identified. */
int tally_endat_state(struct tally_channel *ch, struct tally_encoder_state *state)
{
	guard(mutex)(&ch->card->edit_lock);

	*state = ch->encoder->state;

	return state->identified &&
	       ch->live.value[TALLY_ENCODER_PROTOCOL] == TALLY_PROTOCOL_ENDAT ? 0 : -ENODATA;
}

static u32 tally_long_word(const u16 *words)
{
	return words[0] | (u32)words[1] << 16;
}

static int tally_turns_of(const struct tally_endat_identity *identity, s64 *turns)
{
	u16 exponent = identity->mirror[TALLY_MIRROR_MAKER22 + 0x22];

	/* A linear scale. */
	if (!(identity->mirror[TALLY_MIRROR_A1(0x0e)] & BIT(15)))
		return -ENODATA;

	*turns = identity->mirror[TALLY_MIRROR_A3(1)] ?: 1;
	if (*turns == U16_MAX && exponent >> 13 == 1 && (exponent & GENMASK(12, 0)) < 63)
		*turns = BIT_ULL(exponent & GENMASK(12, 0));

	return 0;
}

static int tally_read_found(struct tally_channel *ch, u32 what, s64 *value)
{
	struct tally_encoder_state state;
	int ret;

	ret = tally_endat_state(ch, &state);
	if (ret || what == TALLY_FOUND_TURNS)
		return ret ?: tally_turns_of(&state.identity, value);

	*value = what == TALLY_FOUND_BITS ? state.identity.bits :
		 tally_long_word(&state.identity.mirror[TALLY_MIRROR_A3(4)]);

	return 0;
}

int tally_read_temperature(struct tally_channel *ch, u32 which, s64 *millicelsius)
{
	struct tally_encoder_state state;

	if (tally_endat_state(ch, &state) || state.news.temperatures[which] == TALLY_NO_WORD)
		return -ENODATA;

	*millicelsius = state.news.temperatures[which] * 100 - 273200;

	return 0;
}

static int tally_read_info(struct tally_channel *ch, u32 which, s64 *value)
{
	struct tally_encoder_state state;

	if (tally_endat_state(ch, &state) || state.news.infos[which] == TALLY_NO_WORD)
		return -ENODATA;

	*value = state.news.infos[which];

	return 0;
}

static int tally_read_field(struct tally_channel *ch, u32 offset, u64 mask, s64 *value)
{
	int ret = tally_read_register(ch, offset, value);

	*value = (*value & mask) >> __ffs64(mask);

	return ret;
}

static int tally_read_valid(struct tally_channel *ch, u32 offset, s64 *value)
{
	return tally_read_field(ch, offset, BIT(TALLY_ENCODER_STATUS_VALID), value);
}

static int tally_read_number(struct tally_channel *ch, u32 offset, s64 *value)
{
	return tally_read_field(ch, offset, REG_ENCODER_COUNTS_POSITIONS, value);
}

static int tally_read_bad_frames(struct tally_channel *ch, u32 offset, s64 *value)
{
	return tally_read_field(ch, offset, REG_ENCODER_COUNTS_ERRORS, value);
}

static int tally_read_side_bits(struct tally_channel *ch, u32 offset, s64 *value)
{
	return tally_read_field(ch, offset, REG_LINK_OUTCOME_SIDE_BITS, value);
}

/* Both of one sample, so that a calibration can fit an ellipse to them. */
static int tally_show_track(struct tally_channel *ch, u32 offset, char *buf)
{
	s64 track;

	return tally_read_register(ch, offset, &track) ?:
	       sysfs_emit(buf, "%d %d\n", (s16)FIELD_GET(REG_SINCOS_TRACK_SINE, track),
			  (s16)FIELD_GET(REG_SINCOS_TRACK_COSINE, track));
}

static int tally_show_type(struct tally_channel *ch, u32 offset, char *buf)
{
	struct tally_encoder_state state;

	return tally_endat_state(ch, &state) ?:
	       sysfs_emit(buf, "%s\n", state.identity.is_22 ? "endat22" : "endat21");
}

/* The memory may hold anything, and blanks stand for no letter. */
static int tally_emit_letter(char *buf, int at, u8 letter)
{
	return isascii(letter) && isalnum(letter) ? sysfs_emit_at(buf, at, "%c", letter) : 0;
}

static int tally_show_ident(struct tally_channel *ch, u32 offset, char *buf)
{
	struct tally_encoder_state state;
	const u16 *words = &state.identity.mirror[TALLY_MIRROR_A3(8)];
	int length;

	if (tally_endat_state(ch, &state))
		return -ENODATA;

	length = sysfs_emit(buf, "%u-", tally_long_word(words + 1));
	length += tally_emit_letter(buf, length, words[0] >> 8);
	length += tally_emit_letter(buf, length, words[0]);

	return length + sysfs_emit_at(buf, length, "\n");
}

static int tally_show_serial(struct tally_channel *ch, u32 offset, char *buf)
{
	struct tally_encoder_state state;
	const u16 *words = &state.identity.mirror[TALLY_MIRROR_A3(0x0b)];
	int length;

	if (tally_endat_state(ch, &state))
		return -ENODATA;

	length = tally_emit_letter(buf, 0, words[2] >> 8);
	length += sysfs_emit_at(buf, length, "%u",
				tally_long_word(words) >> 8 | (u32)words[2] << 24);
	length += tally_emit_letter(buf, length, words[0]);

	return length + sysfs_emit_at(buf, length, "\n");
}

static int tally_show_names(struct tally_channel *ch, u32 of_errors, char *buf)
{
	const char *const *names = of_errors ? tally_error_names : tally_warning_names;
	size_t known = of_errors ? ARRAY_SIZE(tally_error_names) : ARRAY_SIZE(tally_warning_names);
	struct tally_encoder_state state;
	unsigned long word;
	unsigned int bit;
	int length = 0;

	if (tally_endat_state(ch, &state))
		return -ENODATA;

	word = of_errors ? max(state.news.errors, 0) | state.identity.old_errors :
			   max(state.news.warnings, 0);
	for_each_set_bit(bit, &word, BITS_PER_TYPE(u16)) {
		if (bit < known)
			length += sysfs_emit_at(buf, length, "%s ", names[bit]);
		else
			length += sysfs_emit_at(buf, length, "bit%u ", bit);
	}
	if (!length)
		return -ENODATA;

	buf[length - 1] = '\n';

	return length;
}

const struct tally_reading tally_encoder_readings[] = {
	{ "status", TALLY_TEXT_NUMBER, tally_read_register, REG_ENCODER_STATE },
	{ "position", TALLY_TEXT_NUMBER, tally_read_register, REG_ENCODER_POSITION },
	{ "valid", TALLY_TEXT_NUMBER, tally_read_valid, REG_ENCODER_STATE },
	{ "latched", TALLY_TEXT_NUMBER, tally_read_register, REG_ENCODER_LATCHED },
	{ "time", TALLY_TEXT_NUMBER, tally_read_register, REG_ENCODER_STAMP },
	{ "number", TALLY_TEXT_NUMBER, tally_read_number, REG_ENCODER_COUNTS },
	{ "bad_frames", TALLY_TEXT_NUMBER, tally_read_bad_frames, REG_ENCODER_COUNTS },
	{ "side_bits", TALLY_TEXT_NUMBER, tally_read_side_bits,
	  HW_ENCODER_PART_LINK + REG_LINK_OUTCOME },
	{ "link_clock", TALLY_TEXT_BILLIONTHS, tally_read_link_clock },
	{ "cable_delay_ns", TALLY_TEXT_NUMBER, tally_read_cable_delay },
	{ "amplitude_uv", TALLY_TEXT_NUMBER, tally_read_amplitude,
	  HW_ENCODER_PART_SINCOS + REG_SINCOS_TRACK },
	{ "track", .show = tally_show_track, .offset = HW_ENCODER_PART_SINCOS + REG_SINCOS_TRACK },
	{ "type", .show = tally_show_type },
	{ "found_bits", TALLY_TEXT_NUMBER, tally_read_found, TALLY_FOUND_BITS },
	{ "turns", TALLY_TEXT_NUMBER, tally_read_found, TALLY_FOUND_TURNS },
	{ "resolution", TALLY_TEXT_NUMBER, tally_read_found, TALLY_FOUND_RESOLUTION },
	{ "ident", .show = tally_show_ident },
	{ "serial", .show = tally_show_serial },
	{ "errors", .show = tally_show_names, .offset = true },
	{ "warnings", .show = tally_show_names, .offset = false },
	{ "temperature1", TALLY_TEXT_NUMBER, tally_read_temperature, 0 },
	{ "temperature2", TALLY_TEXT_NUMBER, tally_read_temperature, 1 },
	{ "info0_value", TALLY_TEXT_NUMBER, tally_read_info, 0 },
	{ "info1_value", TALLY_TEXT_NUMBER, tally_read_info, 1 },
	{ "info2_value", TALLY_TEXT_NUMBER, tally_read_info, 2 },
	{ "info3_value", TALLY_TEXT_NUMBER, tally_read_info, 3 },
	{ }
};
