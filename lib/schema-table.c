// SPDX-License-Identifier: MIT
/* The kinds of channel. */
#include "lib/rules.h"
#include "lib/schema-rows.h"

/* clang-format off */

const struct tally_schema schemas[] = {
	{ "card", "The card as a whole.", TALLY_KIND_CARD, .fields = card_fields,
	  .signals = card_signals, .single = true },
	{ "counter", "A 64-bit counter.", TALLY_KIND_COUNTER, .fields = counter_fields,
	  .flags = counter_flags, .signal_flags = TALLY_COUNTER_FLAG_TIMEOUT + 1,
	  .edges = counter_edges, .signals = counter_signals, .check = rules_check_counter },
	{ "pulse", "A pulse output.", TALLY_KIND_PULSE, .fields = pulse_fields,
	  .flags = pulse_flags, .signal_flags = TALLY_PULSE_FLAG_ERROR + 1,
	  .signals = pulse_signals, .check = rules_check_pulse },
	{ "io", "A general I/O line.", TALLY_KIND_IO, .fields = io_fields,
	  .edges = io_edges, .signals = io_signals },
	{ "watchdog", "The output watchdog. It is no certified safety function.",
	  TALLY_KIND_WATCHDOG, .fields = watchdog_fields, .flags = watchdog_flags,
	  .signals = watchdog_signals, .single = true },
	{ "sampler", "Says when the stream of samples takes one.", TALLY_KIND_SAMPLER,
	  .fields = sampler_fields, .check = rules_check_sampler, .single = true },
	{ "timer", "A signal that switches at given card times.", TALLY_KIND_TIMER,
	  .fields = timer_fields, .signals = timer_signals, .check = rules_check_timer },
	{ "clock", "The PTP clock. It is set through its own device, and has no settings here.",
	  TALLY_KIND_CLOCK, .signals = clock_signals, .single = true },
	{ "encoder", "A port for an absolute encoder or a sin/cos track.", TALLY_KIND_ENCODER,
	  .fields = encoder_fields, .flags = encoder_flags,
	  .signal_flags = TALLY_ENCODER_FLAG_UPDATE + 1, .signals = encoder_signals,
	  .check = rules_check_encoder },
	{ "motion", "A sequencer that positions a two-speed drive.", TALLY_KIND_MOTION,
	  .fields = motion_fields, .flags = motion_flags, .signal_flags = TALLY_MOTION_FLAG_DONE + 1,
	  .signals = motion_signals, .check = rules_check_motion },
	{ "step", "One of the eight steps of a sequencer's four moves. A section for any step "
	  "replaces its whole move.", TALLY_KIND_STEP, .fields = step_fields,
	  .check = rules_check_step },
	{ 0 },
};

/* clang-format on */
