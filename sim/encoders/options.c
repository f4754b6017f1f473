// SPDX-License-Identifier: MIT
/* Makes and changes an encoder from options in words. */
#include <ctype.h>
#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "common/quantity.h"
#include "encoders/wire.h"

/* A slower card runs its link in slow motion. */
#define SLOWEST_WIRE_HZ 2000000
#define FASTEST_SHAFT 1000000000000000
#define ZERO_CELSIUS 273.2

static const struct encoder_protocol *const protocols[] = {
	&ssi_protocol, &biss_protocol, &endat21_protocol, &endat22_protocol, &sincos_protocol,
};

enum applies {
	SSI = 1 << 0,
	BISS = 1 << 1,
	ENDAT21 = 1 << 2,
	ENDAT22 = 1 << 3,
	SINCOS = 1 << 4,
	ENDAT = ENDAT21 | ENDAT22,
	SERIAL = SSI | BISS | ENDAT,
	ALL = SERIAL | SINCOS
};

static const char *const common_defaults[] = {
	"--plugged=yes",	"--recovery=20us",
	"--short-recovery=2us", "--read-time=10us",
	"--write-time=50us",	"--reset-time=50ms",
	"--amplitude=16384",	"--sin-gain=1",
	"--every=1tick",	NULL,
};

struct option {
	const char *name;
	enum applies applies;
	bool is_in_memory;
	bool (*take)(struct encoder *encoder, const struct option *option, const char *text,
		     struct reason *why);
	size_t place; /* an offset in the encoder, or a place in its memory */
	int64_t min, max;
	const char *choices;
};

static void *field(struct encoder *encoder, const struct option *option)
{
	return (char *)encoder + option->place;
}

static bool take_integer(struct encoder *encoder, const struct option *option, const char *text,
			 struct reason *why)
{
	return parse_integer(text, option->min, option->max, field(encoder, option), why);
}

static bool parse_real(const struct option *option, const char *text, double *value,
		       struct reason *why)
{
	char *end;

	*value = strtod(text, &end);
	if (end == text || *end ||
	    !(*value >= (double)option->min && *value <= (double)option->max))
		return refuse(why, "%s takes a number from %d to %d", option->name,
			      (int)option->min, (int)option->max);
	return true;
}

static bool take_real(struct encoder *encoder, const struct option *option, const char *text,
		      struct reason *why)
{
	return parse_real(option, text, field(encoder, option), why);
}

static bool take_choice(struct encoder *encoder, const struct option *option, const char *text,
			struct reason *why)
{
	int64_t *index = field(encoder, option);
	const char *choice = option->choices;

	for (*index = 0; *choice; ++*index) {
		size_t length = strcspn(choice, "|");

		if (strlen(text) == length && strncmp(text, choice, length) == 0)
			return true;
		choice += length + (choice[length] == '|');
	}
	return refuse(why, "%s takes %s", option->name, option->choices);
}

static bool take_wire_time(struct encoder *encoder, const struct option *option, const char *text,
			   struct reason *why)
{
	return parse_time(text, encoder->wire_hz, field(encoder, option), why);
}

static bool take_card_time(struct encoder *encoder, const struct option *option, const char *text,
			   struct reason *why)
{
	return parse_time(text, encoder->clock_hz, field(encoder, option), why);
}

static bool take_frequency(struct encoder *encoder, const struct option *option, const char *text,
			   struct reason *why)
{
	struct fraction hertz;
	uint64_t whole;

	if (!parse_frequency(text, &hertz, why))
		return false;
	whole = hertz.numerator / hertz.denominator;
	if (whole < 1000 || whole > 65000000)
		return refuse(why, "%s takes 1kHz to 65MHz", option->name);
	*(int64_t *)field(encoder, option) = (int64_t)whole;
	return true;
}

/* Any 64 bits, signed or not. */
static bool take_position(struct encoder *encoder, const struct option *option, const char *text,
			  struct reason *why)
{
	char *end;

	encoder->shaft.remainder = 0;
	errno = 0;
	encoder->shaft.position = strtoull(text, &end, strncmp(text, "0x", 2) == 0 ? 16 : 10);
	if (isdigit((unsigned char)*text) && !*end && !errno)
		return true;
	return parse_integer(text, INT64_MIN, INT64_MAX, field(encoder, option), why);
}

static bool take_flip(struct encoder *encoder, const struct option *option, const char *text,
		      struct reason *why)
{
	if (!encoder->settings.frames_to_flip)
		encoder->settings.frames_to_flip = 1;
	return take_integer(encoder, option, text, why);
}

static bool take_reply(struct encoder *encoder, const struct option *option, const char *text,
		       struct reason *why)
{
	encoder->fixed_reply.length = 0;
	if (strcmp(text, "none") == 0)
		return true;
	if (!*text || text[strspn(text, "01")] || strlen(text) > MAX_REPLY_BITS)
		return refuse(why, "%s takes none, or up to %d of 0 and 1", option->name,
			      MAX_REPLY_BITS);
	for (; *text; text++)
		reply_add(&encoder->fixed_reply, *text == '1', 1);
	return true;
}

static bool set_word(struct encoder *encoder, unsigned int place, const char *text,
		     struct reason *why)
{
	struct endat_word *word = endat_word_at(&encoder->memory, place);
	int64_t value;

	if (!word)
		return refuse(why, "EnDat has no word or additional information %#x", place);
	if (!parse_integer(text, 0, UINT16_MAX, &value, why))
		return false;
	word->value = value;
	word->exists = true;
	return true;
}

static bool take_alarms(struct encoder *encoder, const struct option *option, const char *text,
			struct reason *why)
{
	return set_word(encoder, option->place, text, why);
}

static bool take_word(struct encoder *encoder, const struct option *option, const char *text,
		      struct reason *why)
{
	const char *equals = strchr(text, '=');
	char *place_text;
	int64_t place;
	bool is_good;

	if (!equals)
		return refuse(why, "%s takes PLACE=VALUE", option->name);
	place_text = formatted("%.*s", (int)(equals - text), text);
	is_good = parse_integer(place_text, 0, 0xffffff, &place, why);
	free(place_text);
	return is_good && set_word(encoder, place, equals + 1, why);
}

static bool take_lack(struct encoder *encoder, const struct option *option, const char *text,
		      struct reason *why)
{
	struct endat_word *first;
	int64_t place;
	bool is_range;

	(void)option;
	if (!parse_integer(text, 0, 0xffffff, &place, why))
		return false;
	is_range = place >= 0x80 && place <= 0xff;
	first = endat_word_at(&encoder->memory, is_range ? place << 8 : place);
	if (!first)
		return refuse(why, "EnDat has no range, word or additional information %s", text);
	for (int i = 0; i < (is_range ? 256 : 1); i++)
		first[i].exists = false;
	return true;
}

static bool take_temperature(struct encoder *encoder, const struct option *option, const char *text,
			     struct reason *why)
{
	double celsius;

	if (!parse_real(option, text, &celsius, why))
		return false;
	*endat_word_at(&encoder->memory, option->place) =
		(struct endat_word){ lround(10 * (celsius + ZERO_CELSIUS)), true, false };
	return true;
}

#define AT(member) .place = offsetof(struct encoder, member)
#define INTEGER(member, low, high) \
	.take = take_integer, AT(settings.member), .min = (low), .max = (high)
#define REAL(member, low, high) .take = take_real, AT(settings.member), .min = (low), .max = (high)
#define CHOICE(member, words) .take = take_choice, AT(settings.member), .choices = (words)
#define SWITCH(member) CHOICE(member, "no|yes")
#define WIRE_TIME(member) .take = take_wire_time, AT(settings.member)
#define CARD_TIME(member) .take = take_card_time, AT(settings.member)
#define MEMORY(function, where) .take = (function), .place = (where), .is_in_memory = true
#define TEMPERATURE(code) MEMORY(take_temperature, code), .min = -273, .max = 1000

static const struct option known_options[] = {
	{ "--bits", SERIAL, INTEGER(bits, 1, 64) },
	{ "--position", ALL, .take = take_position, AT(shaft.position) },
	{ "--speed", ALL, .take = take_integer, AT(shaft.speed), .min = -FASTEST_SHAFT,
	  .max = FASTEST_SHAFT },
	{ "--steps", SERIAL, INTEGER(steps, 0, INT64_MAX) },
	{ "--code", SSI | BISS, CHOICE(is_gray, "binary|gray") },
	{ "--parity", SSI, CHOICE(parity, "none|odd|even") },
	{ "--leading-bits", SSI | BISS, INTEGER(leading_bits, 0, 31) },
	{ "--trailing-bits", SSI | BISS, INTEGER(trailing_bits, 0, 31) },
	{ "--side-bits", SSI | BISS, INTEGER(side_bits, 0, INT64_MAX) },

	{ "--max-clock", SERIAL, .take = take_frequency, AT(settings.max_clock_hz) },
	{ "--delay", SERIAL, WIRE_TIME(delay) },
	{ "--calculation", BISS | ENDAT, WIRE_TIME(calculation) },
	{ "--recovery", SERIAL, WIRE_TIME(recovery) },
	{ "--short-recovery", ENDAT22, WIRE_TIME(short_recovery) },
	{ "--rest", SERIAL, WIRE_TIME(rest) },
	{ "--read-time", ENDAT, WIRE_TIME(read_time) },
	{ "--write-time", ENDAT, WIRE_TIME(write_time) },
	{ "--reset-time", ENDAT, CARD_TIME(reset_time) },
	{ "--power-up", SERIAL, CARD_TIME(power_up_time) },

	{ "--plugged", ALL, SWITCH(is_plugged) },
	{ "--stall", SERIAL, SWITCH(is_stalled) },
	{ "--stuck", SERIAL, CHOICE(stuck, "no|low|high") },
	{ "--flip", SERIAL, .take = take_flip, AT(settings.flipped_bit), .min = START_BIT,
	  .max = MAX_REPLY_BITS - 1 },
	{ "--frames", SERIAL, INTEGER(frames_to_flip, 0, INT64_MAX) },
	{ "--reply", SERIAL, .take = take_reply },
	{ "--error", BISS | ENDAT, SWITCH(has_error) },
	{ "--error2", ENDAT22, SWITCH(has_error2) },
	{ "--warning", BISS | ENDAT, SWITCH(has_warning) },

	{ "--turns", ENDAT, INTEGER(turns, 1, UINT32_MAX) },
	{ "--linear", ENDAT, INTEGER(nanometres, 0, UINT32_MAX) },
	{ "--error-word", ENDAT, MEMORY(take_alarms, ENDAT_ERRORS) },
	{ "--warning-word", ENDAT, MEMORY(take_alarms, ENDAT_WARNINGS) },
	{ "--temperature1", ENDAT22, TEMPERATURE(ENDAT_TEMPERATURE1) },
	{ "--temperature2", ENDAT22, TEMPERATURE(ENDAT_TEMPERATURE2) },
	{ "--word", ENDAT, MEMORY(take_word, 0) },
	{ "--lacks", ENDAT, MEMORY(take_lack, 0) },

	{ "--steps-per-period", ALL, INTEGER(steps_per_period, 0, INT64_MAX) },
	{ "--amplitude", ALL, INTEGER(amplitude, 0, UINT16_MAX) },
	{ "--sin-offset", ALL, INTEGER(sin_offset, INT16_MIN, INT16_MAX) },
	{ "--cos-offset", ALL, INTEGER(cos_offset, INT16_MIN, INT16_MAX) },
	{ "--sin-gain", ALL, REAL(sin_gain, 0, 4) },
	{ "--sin-phase", ALL, REAL(sin_phase, -180, 180) },
	{ "--slip", ALL, INTEGER(slip, INT64_MIN, INT64_MAX) },
	{ "--every", ALL, CARD_TIME(sample_interval) },
};

static const struct option *find_option(const char *word)
{
	size_t length = strcspn(word, "=");

	for (size_t i = 0; i < ARRAY_SIZE(known_options); i++)
		if (strlen(known_options[i].name) == length &&
		    strncmp(known_options[i].name, word, length) == 0)
			return &known_options[i];
	return NULL;
}

static bool applies_to(const struct option *option, const struct encoder_protocol *protocol)
{
	for (size_t i = 0; i < ARRAY_SIZE(protocols); i++)
		if (protocols[i] == protocol)
			return option->applies >> i & 1;
	return false;
}

/* Takes either the options that edit the memory, or the others. */
static bool take_options(struct encoder *encoder, const char *const *words, bool in_memory,
			 struct reason *why)
{
	for (; *words; words++) {
		const struct option *option = find_option(*words);
		const char *equals = strchr(*words, '='), *text;

		if (!option || !applies_to(option, encoder->protocol))
			return refuse(why, "%s has no option %s", encoder->protocol->name, *words);
		text = equals ? equals + 1 : *++words;
		if (!text)
			return refuse(why, "%s needs a value", option->name);
		if (option->is_in_memory == in_memory && !option->take(encoder, option, text, why))
			return false;
	}
	return true;
}

static bool check_settings(const struct encoder *encoder, struct reason *why)
{
	const struct encoder_settings *settings = &encoder->settings;
	unsigned int max_bits = encoder->protocol->max_bits;

	if (max_bits && (settings->bits < 1 || settings->bits > max_bits))
		return refuse(why, "%s needs --bits, from 1 to %u", encoder->protocol->name,
			      max_bits);
	if (settings->bits < 63 && settings->steps > 1LL << settings->bits)
		return refuse(why, "--steps is more than the bits can hold");
	if (settings->turns > UINT16_MAX && settings->turns & (settings->turns - 1))
		return refuse(why, "--turns above 65535 must be a power of two");
	if (settings->delay >= MAX_CABLE_TICKS)
		return refuse(why, "--delay must be less than %d ticks", MAX_CABLE_TICKS);
	return true;
}

static bool has_same_range(const struct encoder_settings *a, const struct encoder_settings *b)
{
	return a->bits == b->bits && a->steps == b->steps && a->turns == b->turns &&
	       a->nanometres == b->nanometres && a->max_clock_hz == b->max_clock_hz;
}

static bool apply(struct encoder *encoder, const char *const *options, struct reason *why)
{
	const struct encoder_settings before = encoder->settings;

	if (!take_options(encoder, options, false, why) || !check_settings(encoder, why))
		return false;
	if (encoder->protocol->is_endat && !has_same_range(&before, &encoder->settings))
		endat_describe_range(encoder);
	if (encoder->settings.is_plugged && !before.is_plugged) {
		encoder->powered_at = encoder->now + encoder->settings.power_up_time;
		encoder->is_stranger = encoder->protocol->is_endat;
		endat_forget(&encoder->memory);
	}
	/* Bits that are on their way come twice, or never. */
	if (encoder->settings.delay != before.delay)
		encoder->is_disturbed = true;
	return take_options(encoder, options, true, why);
}

bool encoder_change(struct encoder *encoder, const char *const *options, struct reason *why)
{
	struct encoder *changed = allocate(sizeof(*changed));
	bool is_good;

	*changed = *encoder;
	is_good = apply(changed, options, why);
	if (is_good)
		*encoder = *changed;
	free(changed);
	return is_good;
}

static void take_defaults(struct encoder *encoder, const char *const *words, struct reason *why)
{
	for (; *words; words++) {
		const struct option *option = find_option(*words);

		option->take(encoder, option, *words + strlen(option->name) + 1, why);
	}
}

static const struct encoder_protocol *find_protocol(const char *name, struct reason *why)
{
	for (size_t i = 0; i < ARRAY_SIZE(protocols); i++)
		if (strcmp(protocols[i]->name, name) == 0)
			return protocols[i];
	explain(why, "'%s' is not ssi, biss, endat21, endat22 or sincos", name);
	return NULL;
}

struct encoder *encoder_new(const char *protocol, uint32_t clock_hz, const char *const *options,
			    struct reason *why)
{
	const struct encoder_protocol *found = find_protocol(protocol, why);
	struct encoder *encoder;

	if (!found)
		return NULL;
	encoder = allocate(sizeof(*encoder));
	encoder->protocol = found;
	encoder->clock_hz = clock_hz;
	encoder->wire_hz = clock_hz < SLOWEST_WIRE_HZ ? SLOWEST_WIRE_HZ : clock_hz;
	encoder->clock = true;
	take_defaults(encoder, common_defaults, why);
	take_defaults(encoder, found->defaults, why);
	if (found->is_endat)
		endat_fill_memory(encoder);
	if (!apply(encoder, options, why)) {
		free(encoder);
		return NULL;
	}
	encoder->powered_at = encoder->settings.power_up_time;
	return encoder;
}
