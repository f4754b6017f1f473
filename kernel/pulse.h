/* SPDX-License-Identifier: GPL-2.0-only */
/* What the parts of the driver that serve a pulse channel share. */
#ifndef TALLY_PULSE_H
#define TALLY_PULSE_H

#include "tally.h"

#define TALLY_PULSE_MIN_PERIOD		2
#define TALLY_PULSE_MAX_TICKS		REG_PULSE_WIDTH_MASK
#define TALLY_PULSE_FRACTION_BITS	24

/* In ticks. The period is 0 if the parameters give none. */
struct tally_waveform {
	u64 period;
	u32 fraction;
	u64 width;
};

/* waveform.c */
struct tally_waveform tally_draft_waveform(struct tally_channel *channel);

/* params-pulse.c */
bool tally_pulse_is_taken(const struct tally_settings *settings);

/* pulse.c */
extern const struct tally_reading tally_pulse_readings[];
extern const struct tally_action tally_pulse_actions[];
bool tally_pulse_is_parallel(const struct tally_card *card, unsigned int index);
int tally_read_current_steps(struct tally_channel *channel, u64 *steps);

#endif /* TALLY_PULSE_H */
