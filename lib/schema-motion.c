// SPDX-License-Identifier: MIT
/* The rows of a motion sequencer and of its steps. */
#include <errno.h>

#include "lib/schema-rows.h"

/* clang-format off */

#define FOUR(row)	row(0), row(1), row(2), row(3)
#define EIGHT(row)	FOUR(row), row(4), row(5), row(6), row(7)

#define COUNTER(n)	{ 1 + (n), "counter" #n, "That counter's count." }
#define ENCODER(n)	{ 1 + TALLY_MAX_CHANNELS + (n), "encoder" #n, "That encoder's position." }

static const struct word sources[] = {
	{ 0, "none", "The sequencer is off, and its outputs are low." },
	EIGHT(COUNTER),
	EIGHT(ENCODER),
	{ 0 },
};

#define LEVEL(n) \
	{ n, "input" #n, "It is high." }, { TALLY_MOTION_INPUTS + (n), "!input" #n, "It is low." }
#define SWITCHING(n) \
	{ n, "output" #n, "Sets it." }, { TALLY_MOTION_OUTPUTS + (n), "!output" #n, "Clears it." }

static const struct word levels[] = { EIGHT(LEVEL), { 0 } };
static const struct word switchings[] = { FOUR(SWITCHING), { 0 } };

#define ERROR(first, error, ...) { (first) + TALLY_MOTION_ERROR_##error, __VA_ARGS__ }
#define ERRORS(first) \
	ERROR(first, BELOW, "below", "The position is below the window around the last target."), \
	ERROR(first, ABOVE, "above", "The position is above the window around the last target."), \
	ERROR(first, TIMEOUT, "timeout", "The step did not end within its timeout."), \
	ERROR(first, LIMIT_SWITCH, "limit-switch", "A limit switch bars this direction."), \
	ERROR(first, END_POSITION, "end-position", \
	      "The position is beyond an end position for this direction."), \
	ERROR(first, NO_TRIGGER, "no-trigger", "The step reached its target before its trigger."), \
	ERROR(first, REVERSED, "reversed", "A change turned the step round as it began."), \
	ERROR(first, STOPPED, "stopped", "Software stopped the axis."), \
	ERROR(first, STOP_INPUT, "stop-input", "A stop input is active."), \
	ERROR(first, SAFE, "safe", "A channel is in its safe state."), \
	ERROR(first, INVALID, "invalid", "The encoder's position was not valid.")

static const struct word errors[] = { ERRORS(0), { 0 } };

#define STEP_END(n)	{ TALLY_MOTION_FLAG_STEP(n), "step" #n, "That step has ended well." }

const struct word motion_flags[] = {
	{ TALLY_MOTION_FLAG_DONE, "done", "The movement has ended well, and its last hold is over." },
	EIGHT(STEP_END),
	ERRORS(TALLY_MOTION_FLAG_ERROR(0)),
	{ 0 },
};

#define OUTPUT_HIGH(n)	{ TALLY_MOTION_STATUS_OUTPUT0 + (n), "output" #n, "It is set." }
#define INPUT_HIGH(n)	{ TALLY_MOTION_STATUS_INPUT0 + (n), "input" #n, "It is high, after `filter`." }

static const struct word status_bits[] = {
	{ TALLY_MOTION_STATUS_RUNNING, "running", "A movement is under way." },
	{ TALLY_MOTION_STATUS_FAILED, "failed", "Fault: an error waits for `acknowledge`." },
	{ TALLY_MOTION_STATUS_VALID, "valid", "The source's position is valid." },
	{ TALLY_MOTION_STATUS_HOMED, "homed", "`home` has set the origin." },
	FOUR(OUTPUT_HIGH),
	EIGHT(INPUT_HIGH),
	{ 0 },
};

/* The driver gives these as words. */
static const struct word phases[] = {
	{ 0, "stop", "At rest, with `stop-pattern`." },
	{ 1, "forward-setup", "About to move forward." },
	{ 2, "forward", "Moving forward." },
	{ 3, "forward-hold", "Stopping after a move forward." },
	{ 4, "backward-setup", "About to move backward." },
	{ 5, "backward", "Moving backward." },
	{ 6, "backward-hold", "Stopping after a move backward." },
	{ 0 },
};

#define OUTPUT_LINE(n) \
	{ TALLY_LINE_MOTION_OUTPUT0 + (n), "motion#.output" #n, "As the patterns have left it." }

const struct word motion_signals[] = {
	FOUR(OUTPUT_LINE),
	{ TALLY_LINE_MOTION_RUNNING, "motion#.running", "High during a movement." },
	{ TALLY_LINE_MOTION_FAILED, "motion#.failed", "High from an error until `acknowledge`." },
	{ 0 },
};

static const struct refusal unready[] = {
	{ ENOENT, "move# has no steps" },
	{ ENXIO, "the sequencer has no source" },
	{ EBUSY, "a movement is under way" },
	{ EPERM, "an error has not been acknowledged" },
	{ ENODATA, "the source's position is not valid" },
	{ 0 },
};

#define PLACE		INTEGER(-TALLY_MOTION_REACH, TALLY_MOTION_REACH)
#define PATTERN(name)	LEVELS(switchings), DEFAULT(TALLY_PATTERN_##name)
#define PHASE_TIME	TIME(0, TALLY_MOTION_TIME_MAX), DEFAULT(TALLY_MOTION_TIME_DEFAULT)
#define LOW_SIDE	INTEGER(-TALLY_TOLERANCE_MAX, 0), OPTIONAL
#define HIGH_SIDE	INTEGER(0, TALLY_TOLERANCE_MAX), OPTIONAL
#define INPUT(n)	SETTING("input" #n, TALLY_MOTION_INPUT0 + (n), \
				"A limit switch, a trigger or a stop input.", SIGNAL, OPTIONAL)
#define COMMAND(name, meaning) ACTION(name, DEVICE_CARD, "motion#/action", meaning, NO_ARGUMENT)

const struct tally_field motion_fields[] = {
	SETTING("source", TALLY_MOTION_SOURCE,
		"Where the position comes from.", CHOICE(sources)),
	EIGHT(INPUT),
	SETTING("filter", TALLY_MOTION_FILTER,
		"Pulses up to this long on the inputs are ignored.", TIME(0, TALLY_FILTER_MAX)),
	SETTING("forward-needs", TALLY_MOTION_FORWARD_NEEDS,
		"The levels that must all hold for a move forward.", LEVELS(levels)),
	SETTING("backward-needs", TALLY_MOTION_BACKWARD_NEEDS,
		"The levels that must all hold for a move backward.", LEVELS(levels)),
	SETTING("stop-on", TALLY_MOTION_STOP_ON,
		"Any of these levels aborts a movement.", LEVELS(levels)),

	SETTING("stop-pattern", TALLY_MOTION_STOP_PATTERN,
		"The outputs at rest and during a hold.", PATTERN(STOP)),
	SETTING("forward-setup", TALLY_MOTION_FORWARD_SETUP,
		"The outputs before a move forward.", PATTERN(STOP)),
	SETTING("forward-slow", TALLY_MOTION_FORWARD_SLOW,
		"The outputs during a slow move forward.", PATTERN(FORWARD_SLOW)),
	SETTING("forward-fast", TALLY_MOTION_FORWARD_FAST,
		"The outputs during a fast move forward.", PATTERN(FORWARD_FAST)),
	SETTING("backward-setup", TALLY_MOTION_BACKWARD_SETUP,
		"The outputs before a move backward.", PATTERN(STOP)),
	SETTING("backward-slow", TALLY_MOTION_BACKWARD_SLOW,
		"The outputs during a slow move backward.", PATTERN(BACKWARD_SLOW)),
	SETTING("backward-fast", TALLY_MOTION_BACKWARD_FAST,
		"The outputs during a fast move backward.", PATTERN(BACKWARD_FAST)),
	SETTING("forward-setup-time", TALLY_MOTION_FORWARD_SETUP_TIME,
		"How long `forward-setup` lasts.", PHASE_TIME),
	SETTING("forward-hold-time", TALLY_MOTION_FORWARD_HOLD_TIME,
		"The least time that `stop-pattern` lasts after a move forward.", PHASE_TIME),
	SETTING("backward-setup-time", TALLY_MOTION_BACKWARD_SETUP_TIME,
		"How long `backward-setup` lasts.", PHASE_TIME),
	SETTING("backward-hold-time", TALLY_MOTION_BACKWARD_HOLD_TIME,
		"The least time that `stop-pattern` lasts after a move backward.", PHASE_TIME),

	SETTING("jitter-low", TALLY_MOTION_JITTER_LOW,
		"How far below the last target the axis may be, unless it came backward.", LOW_SIDE),
	SETTING("jitter-high", TALLY_MOTION_JITTER_HIGH,
		"How far above the last target it may be, unless it came forward.", HIGH_SIDE),
	SETTING("overshoot-low", TALLY_MOTION_OVERSHOOT_LOW,
		"How far below the last target it may be after a move backward.", LOW_SIDE),
	SETTING("overshoot-high", TALLY_MOTION_OVERSHOOT_HIGH,
		"How far above the last target it may be after a move forward.", HIGH_SIDE),
	SETTING("forward-low", TALLY_MOTION_FORWARD_LOW,
		"The lowest position for a move forward.", PLACE, OPTIONAL),
	SETTING("forward-high", TALLY_MOTION_FORWARD_HIGH,
		"The highest position for a move forward.", PLACE, OPTIONAL),
	SETTING("backward-low", TALLY_MOTION_BACKWARD_LOW,
		"The lowest position for a move backward.", PLACE, OPTIONAL),
	SETTING("backward-high", TALLY_MOTION_BACKWARD_HIGH,
		"The highest position for a move backward.", PLACE, OPTIONAL),
	SETTING("events", TALLY_MOTION_EVENTS,
		"The flags that also become events.",
		FLAGS(motion_flags), DEFAULT(TALLY_MOTION_FLAGS_ALL)),

	READING("position", DEVICE_CARD, "motion#/position",
		"The source's position, counted from home.", POSITION, OPTIONAL),
	READING("target", DEVICE_CARD, "motion#/target",
		"The target of the step under way, or else the last target.", POSITION, OPTIONAL),
	READING("status", DEVICE_CARD, "motion#/status",
		"How the movement, the outputs and the inputs stand now.", FLAGS(status_bits)),
	READING("phase", DEVICE_CARD, "motion#/phase",
		"What the drive is doing.", CHOICE(phases)),
	READING("move", DEVICE_CARD, "motion#/move",
		"The move under way, or the one whose step an error ended.",
		INTEGER(0, TALLY_MOVES - 1), OPTIONAL),
	READING("step", DEVICE_CARD, "motion#/step",
		"The step under way, or the one that an error ended.",
		INTEGER(0, TALLY_MOVE_STEPS - 1), OPTIONAL),
	READING("errors", DEVICE_CARD, "motion#/errors",
		"The errors that came first, until `acknowledge`.", FLAGS(errors)),
	READING("error-phase", DEVICE_CARD, "motion#/error_phase",
		"What the drive was doing when they came.", CHOICE(phases), OPTIONAL),
	READING("flags", DEVICE_CARD, "motion#/flags",
		"The flags raised since they were last taken.", FLAGS(motion_flags), STICKY),

	ACTION("start", DEVICE_CARD, "motion#/start", "Runs the steps of that move.",
	       INTEGER(0, TALLY_MOVES - 1), .refusals = unready),
	ACTION("home", DEVICE_CARD, "motion#/home", "Gives the last target this position.",
	       PLACE, .refusals = unready, .out_of_range = "is too far from the source's position"),
	COMMAND("stop", "Aborts a movement, and leaves the error `stopped` even at rest."),
	COMMAND("acknowledge", "Ends the errors, so that a movement can start."),
	COMMAND("make-safe", "The same as `stop`."),
	{ 0 },
};

static const struct word speeds[] = {
	{ 0, "slow", "With `forward-slow` or `backward-slow`." },
	{ 1, "fast", "With `forward-fast` or `backward-fast`." },
	{ 0 },
};

static const struct word until_modes[] = {
	{ 0, "edge", "Any of the inputs goes to its level." },
	{ 1, "all", "All of them are at their levels." },
	{ 2, "not-all", "Any of them is not at its level." },
	{ 0 },
};

/* A step's attributes lie in the folder of its name. */
const struct tally_field step_fields[] = {
	SETTING("target", TALLY_STEP_TARGET,
		"The position at which it ends, or with `until` fails.", PLACE, OPTIONAL),
	SETTING("distance", TALLY_STEP_DISTANCE,
		"The same, counted from the last target.", PLACE, OPTIONAL, .excludes = { "target" }),
	SETTING("speed", TALLY_STEP_SPEED,
		"Which pattern drives it.", CHOICE(speeds)),
	SETTING("until", TALLY_STEP_UNTIL,
		"The levels of the trigger that ends it.", LEVELS(levels)),
	SETTING("until-mode", TALLY_STEP_UNTIL_MODE,
		"What makes those levels a trigger.", CHOICE(until_modes)),
	SETTING("timeout", TALLY_STEP_TIMEOUT,
		"After this long it fails. With no way to go and no `until`, it ends well.",
		TIME(1, TALLY_MOTION_TIME_MAX), OPTIONAL),
	SETTING("enable", TALLY_STEP_ENABLE,
		"Whether its move runs it.", BOOLEAN, DEFAULT(1)),

	READING("ended-position", DEVICE_CARD, "ended_position",
		"The position at its end; none unless it has ended since its move was last started.",
		POSITION, OPTIONAL),
	READING("ended-target", DEVICE_CARD, "ended_target",
		"Its target at that time.", POSITION, OPTIONAL),
	READING("ended-time", DEVICE_CARD, "ended_time",
		"The card time of its end, in ticks.", INTEGER(0, INT64_MAX), OPTIONAL),
	READING("ended-errors", DEVICE_CARD, "ended_errors",
		"The errors that ended it.", FLAGS(errors)),
	{ 0 },
};

/* clang-format on */
