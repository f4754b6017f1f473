// SPDX-License-Identifier: MIT
#include "tools/record/pins.h"

#include "lib/schema.h"

/* clang-format off */
static const struct {
	const char *name;
	const char *label;
	enum tally_kind kind;
	unsigned int first_bit;
	unsigned int step;
} places[] = {
	{ "cnt#_a",	"inputs",	TALLY_KIND_COUNTER,	0,	4 },
	{ "cnt#_b",	"inputs",	TALLY_KIND_COUNTER,	1,	4 },
	{ "cnt#_z",	"inputs",	TALLY_KIND_COUNTER,	2,	4 },
	{ "cnt#_di",	"inputs",	TALLY_KIND_COUNTER,	3,	4 },
	{ "io#",	"inputs",	TALLY_KIND_IO,		32,	1 },
	{ "cnt#_do0",	"outputs",	TALLY_KIND_COUNTER,	0,	2 },
	{ "cnt#_do1",	"outputs",	TALLY_KIND_COUNTER,	1,	2 },
	{ "pwm#_p",	"outputs",	TALLY_KIND_PULSE,	16,	2 },
	{ "pwm#_d",	"outputs",	TALLY_KIND_PULSE,	17,	2 },
	{ 0 },
};
/* clang-format on */

bool pin_at(const struct tally_card *card, size_t index, struct pin *pin)
{
	struct tally_channel channel;

	for (size_t i = 0; tally_card_channel_at(card, i, &channel); i++) {
		foreach (place, places) {
			if (place->kind != channel.schema->kind || index-- > 0)
				continue;
			name_expand(place->name, channel.index, pin->name);
			pin->label = place->label;
			pin->bit = place->first_bit + channel.index * place->step;
			return true;
		}
	}
	return false;
}
