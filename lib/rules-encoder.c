// SPDX-License-Identifier: MIT
/* What an encoder port's settings demand of each other. A system test holds these to the driver's.
 */
#include <inttypes.h>

#include "lib/review.h"

#define ENDAT_CLOCK_MIN 100000000000000LL
#define LAST_SELECTION_CODE 0x5e
#define CODE_THAT_DESELECTS 0x4f

static bool speaks(struct review *review, enum tally_protocol protocol)
{
	return number(review, TALLY_ENCODER_PROTOCOL) == protocol;
}

static bool is_ssi_or_biss(struct review *review)
{
	return speaks(review, TALLY_PROTOCOL_SSI) || speaks(review, TALLY_PROTOCOL_BISS);
}

static uint64_t highest_of_bits(struct review *review)
{
	return UINT64_MAX >> (64 - number(review, TALLY_ENCODER_BITS));
}

static void check_bits(struct review *review)
{
	if (has(review, TALLY_ENCODER_BITS)) {
		if (has(review, TALLY_ENCODER_STEPS) &&
		    (uint64_t)number(review, TALLY_ENCODER_STEPS) - 1 > highest_of_bits(review))
			object(review, TALLY_ENCODER_STEPS, "is more than the bits can hold");
	} else if (is_ssi_or_biss(review)) {
		object(review, TALLY_ENCODER_PROTOCOL, "needs bits");
	}
}

static void check_frame(struct review *review)
{
	static const unsigned int not_for_endat[] = { TALLY_ENCODER_CODE,
						      TALLY_ENCODER_LEADING_BITS,
						      TALLY_ENCODER_TRAILING_BITS };

	if (speaks(review, TALLY_PROTOCOL_NONE) || speaks(review, TALLY_PROTOCOL_SSI))
		return;
	if (number(review, TALLY_ENCODER_PARITY))
		object(review, TALLY_ENCODER_PARITY, "is only for SSI");
	if (!speaks(review, TALLY_PROTOCOL_ENDAT))
		return;
	for (size_t i = 0; i < ARRAY_SIZE(not_for_endat); i++)
		if (number(review, not_for_endat[i]))
			object(review, not_for_endat[i], "is not for EnDat");
	if (has(review, TALLY_ENCODER_CLOCK) &&
	    number(review, TALLY_ENCODER_CLOCK) < ENDAT_CLOCK_MIN)
		object(review, TALLY_ENCODER_CLOCK, "is below EnDat's 100 kHz");
}

static void check_period(struct review *review)
{
	if (has(review, TALLY_ENCODER_PERIOD) && !number(review, TALLY_ENCODER_PERIOD))
		object(review, TALLY_ENCODER_PERIOD,
		       "cannot be 0: none reads as often as possible");
}

/* An EnDat encoder's range is not known before it is found. */
static void check_compare_values(struct review *review)
{
	uint64_t top;
	uint64_t negative = 0;

	if (!is_ssi_or_biss(review) || !has(review, TALLY_ENCODER_BITS) ||
	    number(review, TALLY_ENCODER_UNWIND) || number(review, TALLY_ENCODER_SINCOS))
		return;
	top = has(review, TALLY_ENCODER_STEPS) ? (uint64_t)number(review, TALLY_ENCODER_STEPS) - 1
					       : highest_of_bits(review);
	if (number(review, TALLY_ENCODER_SIGNED))
		negative = top / 2 + top % 2;
	for (unsigned int id = TALLY_ENCODER_COMPARE0; id <= TALLY_ENCODER_COMPARE1; id++) {
		struct place place;

		if (!has(review, id) || (uint64_t)number(review, id) + negative <= top)
			continue;
		place = blame(review, id);
		problem_add(&place, "is outside the encoder's range, %" PRId64 " to %" PRIu64,
			    (int64_t)-negative, top - negative);
	}
}

static void check_outputs(struct review *review)
{
	for (unsigned int n = 0; n < 2; n++) {
		int64_t mode = number(review, TALLY_ENCODER_OUTPUT0 + n);
		bool is_window = mode == TALLY_CAM_WINDOW || mode == TALLY_CAM_OUTSIDE;

		for (unsigned int i = 0; i < 2 && mode != TALLY_CAM_OFF; i++)
			if ((is_window || i == n) && !has(review, TALLY_ENCODER_COMPARE0 + i))
				object(review, TALLY_ENCODER_OUTPUT0 + n,
				       i ? "needs compare1" : "needs compare0");
	}
}

static void check_reference(struct review *review)
{
	if (number(review, TALLY_ENCODER_SINCOS) && !speaks(review, TALLY_PROTOCOL_NONE) &&
	    !has(review, TALLY_ENCODER_STEPS_PER_PERIOD))
		object(review, TALLY_ENCODER_SINCOS,
		       "needs steps-per-period, as there is a protocol");
}

static void check_amplitudes(struct review *review)
{
	if (number(review, TALLY_ENCODER_AMPLITUDE_LOW) >=
	    number(review, TALLY_ENCODER_AMPLITUDE_HIGH))
		object(review, TALLY_ENCODER_AMPLITUDE_LOW, "is not below amplitude-high");
}

static void check_infos(struct review *review)
{
	for (unsigned int id = TALLY_ENCODER_INFO0; id <= TALLY_ENCODER_INFO3; id++) {
		int64_t info = number(review, id);
		bool is_code = info <= LAST_SELECTION_CODE && info != CODE_THAT_DESELECTS;

		if (has(review, id) && !is_code && !TALLY_MEMORY_IS_WORD(info))
			object(review, id,
			       "is neither an additional information, such as 0x51, nor a memory word, such as 0xa30b");
	}
}

int rules_check_encoder(const struct section *section, struct tally_problems *problems)
{
	static rule *const rules[] = { check_bits,	     check_frame,   check_period,
				       check_compare_values, check_outputs, check_reference,
				       check_amplitudes,     check_infos };

	return review_section(section, rules, ARRAY_SIZE(rules), problems);
}
