// SPDX-License-Identifier: MIT
/* The rows of the output watchdog. */
#include <errno.h>

#include "lib/schema-rows.h"

/* clang-format off */

const struct word watchdog_flags[] = {
	{ TALLY_WATCHDOG_FLAG_STARVED, "starved", "No `feed` came for `timeout`." },
	{ TALLY_WATCHDOG_FLAG_STOPPED, "stopped", "The signal `stop` went high." },
	{ TALLY_WATCHDOG_FLAG_TRIPPED, "tripped", "Software made a channel safe." },
	{ TALLY_WATCHDOG_FLAG_ACKNOWLEDGED, "acknowledged", "The safe state ended." },
	{ TALLY_WATCHDOG_FLAG_IO_SHORT, "io-short", "An io pin is shorted." },
	{ 0 },
};

/* NOLINTBEGIN(bugprone-macro-parentheses): the name is joined to another string. */
#define SAFE(kind, name, n) \
	{ TALLY_WATCHDOG_STATUS_SAFE(kind, n), name #n, "That channel is in its safe state." }
/* NOLINTEND(bugprone-macro-parentheses) */
#define EACH_SAFE(kind, name) \
	SAFE(kind, name, 0), SAFE(kind, name, 1), SAFE(kind, name, 2), SAFE(kind, name, 3), \
	SAFE(kind, name, 4), SAFE(kind, name, 5), SAFE(kind, name, 6), SAFE(kind, name, 7)

static const struct word status_bits[] = {
	{ TALLY_WATCHDOG_STATUS_STARVED, "starved", "All is safe, because a `feed` came too late." },
	{ TALLY_WATCHDOG_STATUS_STOPPED, "stopped", "All is safe, because `stop` was high." },
	{ TALLY_WATCHDOG_STATUS_TRIPPED, "tripped", "Software has made a channel safe." },
	{ TALLY_WATCHDOG_STATUS_IO_SHORT, "io-short", "Fault: an io pin is shorted." },
	{ TALLY_WATCHDOG_STATUS_STOP_HIGH, "stop-high", "The signal `stop` is high now." },
	EACH_SAFE(TALLY_KIND_COUNTER, "counter"),
	EACH_SAFE(TALLY_KIND_PULSE, "pulse"),
	EACH_SAFE(TALLY_KIND_IO, "io"),
	{ 0 },
};

const struct word watchdog_signals[] = {
	{ TALLY_LINE_WATCHDOG_SAFE, "watchdog#.safe", "High while any channel is in its safe state." },
	{ 0 },
};

static const struct refusal acknowledge_refusals[] = {
	{ EBUSY, "the signal in stop is still high" },
	{ 0 },
};

#define COMMAND(name, ...) ACTION(name, DEVICE_CARD, "watchdog#/action", __VA_ARGS__, NO_ARGUMENT)

const struct tally_field watchdog_fields[] = {
	SETTING("timeout", TALLY_WATCHDOG_TIMEOUT,
		"This long without a `feed` makes every channel safe. The daemon feeds.",
		TIME(1, TALLY_PERIOD_MAX), OPTIONAL),
	SETTING("stop", TALLY_WATCHDOG_STOP,
		"Makes every channel safe when it is high.", SIGNAL, OPTIONAL),
	SETTING("filter", TALLY_WATCHDOG_FILTER,
		"Pulses up to this long on `stop` are ignored.", TIME(0, TALLY_FILTER_MAX)),
	SETTING("events", TALLY_WATCHDOG_EVENTS,
		"The flags that also become events.",
		FLAGS(watchdog_flags), DEFAULT(TALLY_WATCHDOG_FLAGS_ALL)),

	READING("status", DEVICE_CARD, "watchdog#/status",
		"Which channels are in their safe state, and why.", FLAGS(status_bits)),
	READING("flags", DEVICE_CARD, "watchdog#/flags",
		"The flags raised since they were last taken.", FLAGS(watchdog_flags), STICKY),

	COMMAND("feed", "Starts `timeout` afresh. It does not end the safe state."),
	COMMAND("acknowledge", "Ends the safe state of every channel.",
		.refusals = acknowledge_refusals),
	COMMAND("make-safe", "Puts every channel into its safe state."),
	{ 0 },
};

/* clang-format on */
