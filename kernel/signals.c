// SPDX-License-Identifier: GPL-2.0-only
/* Signals: their names, their numbers in parameter sets, and the card's denser numbers. */
#include <linux/bitfield.h>
#include <linux/string.h>

#include "tally.h"

#define TALLY_SELECT_NUMBER	GENMASK(8, 0)
#define TALLY_SIGNAL_LOW	TALLY_SIGNAL(TALLY_KIND_CARD, 0, TALLY_LINE_LOW)
#define TALLY_SIGNAL_NAME_SIZE	40

static const struct tally_channel *tally_signal_channel(const struct tally_card *card, u32 signal)
{
	unsigned int source = TALLY_SIGNAL_SOURCE(signal);

	return tally_find_channel(card, TALLY_SOURCE_KIND(source), TALLY_SOURCE_CHANNEL(source));
}

/* A line's place among a channel's signals, given how many lines and flags those are. */
static int tally_signal_place(unsigned int line, unsigned int lines, unsigned int flags)
{
	if (line < lines)
		return line;
	if (line >= TALLY_LINE_FLAG(0) && line < TALLY_LINE_FLAG(flags))
		return lines + line - TALLY_LINE_FLAG(0);

	return -EINVAL;
}

static int tally_name_place(const struct tally_channel_type *type, unsigned int line)
{
	return tally_signal_place(line, type->num_lines, type->num_signals - type->num_lines);
}

static int tally_signal_number(const struct tally_channel *user, u32 signal, const u8 *near_lines)
{
	const struct tally_channel *from = tally_signal_channel(user->card, signal);
	unsigned int line = TALLY_SIGNAL_LINE(signal);
	int place;

	if (signal == TALLY_SIGNAL_LOW)
		return HW_SIGNAL_NUMBER_LOW;
	if (!from)
		return -ENODEV;

	place = tally_signal_place(line, from->lines, from->flags);
	if (place < 0 || tally_name_place(from->type, line) < 0)
		return -EINVAL;

	for (unsigned int i = 0; from == user && near_lines && i < TALLY_NEAR_SIGNALS; i++)
		if (near_lines[i] == line)
			return TALLY_SELECT_NEAR(i);

	return from->first_signal + place;
}

/**
 * tally_draft_signal() - the value for a selector register
 * @channel: whose selector it is
 * @id: the parameter that names the signal
 * @near_lines: the channel's own lines that this selector has close by, or NULL
 * @otherwise: the value if the parameter is none
 *
 * Return: the value, which is of no use if the draft has been refused.
 */
u32 tally_draft_signal(struct tally_channel *channel, unsigned int id, const u8 *near_lines,
		       u32 otherwise)
{
	u32 signal = tally_draft(channel, id);
	int number;

	if (!tally_draft_has(channel, id))
		return otherwise;

	number = tally_signal_number(channel, signal & ~TALLY_SIGNAL_INVERT, near_lines);
	if (number < 0) {
		tally_refuse(channel, id, number, "names a signal that this card does not have");
		return otherwise;
	}

	return FIELD_PREP(TALLY_SELECT_NUMBER, number) |
	       (signal & TALLY_SIGNAL_INVERT ? TALLY_SELECT_INVERT : 0);
}

/* The signal must be one that tally_draft_signal() accepts. */
int tally_signal_format(const struct tally_card *card, u32 signal, char *name, size_t size)
{
	const struct tally_channel *from = tally_signal_channel(card, signal);
	bool inverted = signal & TALLY_SIGNAL_INVERT;
	const char *const *parts;

	if (!from)
		return scnprintf(name, size, "%s", inverted ? "high" : "low");

	parts = from->type->signals[tally_name_place(from->type, TALLY_SIGNAL_LINE(signal))];

	return scnprintf(name, size, "%s%s%u%s", inverted ? "!" : "", parts[0], from->index,
			 parts[1]);
}

int tally_signal_parse(const struct tally_card *card, const char *name)
{
	u32 invert = *name == '!' ? TALLY_SIGNAL_INVERT : 0;
	char known[TALLY_SIGNAL_NAME_SIZE];
	const struct tally_channel *from;

	if (invert)
		name++;
	if (sysfs_streq(name, "low"))
		return TALLY_SIGNAL_LOW ^ invert;
	if (sysfs_streq(name, "high"))
		return (TALLY_SIGNAL_LOW | TALLY_SIGNAL_INVERT) ^ invert;

	tally_for_each_channel(card, from) {
		for (unsigned int i = 0; i < from->type->num_signals; i++) {
			unsigned int lines = from->type->num_lines;
			u32 signal = TALLY_SIGNAL(from->kind, from->index,
						  i < lines ? i : TALLY_LINE_FLAG(i - lines));

			tally_signal_format(card, signal, known, sizeof(known));
			if (sysfs_streq(name, known))
				return signal | invert;
		}
	}

	return -EINVAL;
}
