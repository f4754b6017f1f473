// SPDX-License-Identifier: MIT
/* The rows of a pulse channel. */
#include <errno.h>

#include "lib/schema-rows.h"

/* clang-format off */

static const struct word modes[] = {
	{ TALLY_PULSE_MODE_UNUSED, "unused", "The channel is free for `/sys/class/pwm`." },
	{ TALLY_PULSE_MODE_PWM, "pwm", "Endless periods, each a whole number of ticks." },
	{ TALLY_PULSE_MODE_FREQUENCY, "frequency", "Endless periods whose mean is exactly `frequency`." },
	{ TALLY_PULSE_MODE_PULSE, "pulse", "One pulse of `high-time`." },
	{ TALLY_PULSE_MODE_TRAIN, "train", "As many periods as `pulses` says." },
	{ TALLY_PULSE_MODE_STEPS, "steps", "A train, and its `direction` on the pin D." },
	{ TALLY_PULSE_MODE_DELAY, "delay", "Follows `input`, late by `delay` and `off-delay`." },
	{ TALLY_PULSE_MODE_MANUAL, "manual", "Shows `level`." },
	{ TALLY_PULSE_MODE_PARALLEL, "parallel", "Copies the channel before it, to share a load." },
	{ 0 },
};

static const struct word polarities[] = {
	{ 0, "normal", "The output rests low." },
	{ 1, "inversed", "The output rests high." },
	{ 0 },
};

static const struct word updates[] = {
	{ 0, "next-period", "Once the running period is over." },
	{ 1, "next-sequence", "Once the running train is over." },
	{ 0 },
};

static const struct word directions[] = {
	{ 0, "forward", "The pin D is low." },
	{ 1, "backward", "The pin D is high." },
	{ 0 },
};

static const struct word retriggers[] = {
	{ TALLY_RETRIGGER_IGNORE, "ignore", "Nothing." },
	{ TALLY_RETRIGGER_RESTART, "restart", "The sequence begins anew." },
	{ TALLY_RETRIGGER_RELOAD, "reload", "The waveform goes on, with all its pulses left again." },
	{ 0 },
};

static const struct word starts[] = {
	{ TALLY_START_AUTO, "auto", "As `on-command` with a `trigger`, and otherwise `on-enable`." },
	{ TALLY_START_ON_ENABLE, "on-enable", "Enabling begins a sequence." },
	{ TALLY_START_ON_COMMAND, "on-command", "Only a trigger or an action begins one." },
	{ 0 },
};

const struct word pulse_flags[] = {
	{ TALLY_PULSE_FLAG_DONE, "done", "The last pulse of a sequence ended." },
	{ TALLY_PULSE_FLAG_PERIOD, "period", "A period began." },
	{ TALLY_PULSE_FLAG_TRIGGER, "trigger", "An edge of `trigger` acted." },
	{ TALLY_PULSE_FLAG_ERROR, "error",
	  "A change cut a sequence short, or the delays swallowed a pulse or a gap." },
	{ TALLY_PULSE_FLAG_SOFTWARE_TRIGGER, "software-trigger", "The action `retrigger` acted." },
	{ TALLY_PULSE_FLAG_OUTPUT_SHORT, "output-short", "The pin P or D is shorted." },
	{ TALLY_PULSE_FLAG_SUPPLY_SHORT, "supply-short", "The sensor supply is shorted." },
	{ TALLY_PULSE_FLAG_UNDERVOLTAGE, "undervoltage", "The supply voltage is too low." },
	{ 0 },
};

static const struct word status_bits[] = {
	{ TALLY_PULSE_STATUS_OUT, "out", "The output is on." },
	{ TALLY_PULSE_STATUS_RUNNING, "running", "A sequence is under way." },
	{ TALLY_PULSE_STATUS_GATE_OPEN, "gate-open", "The gate is open." },
	{ TALLY_PULSE_STATUS_INPUT, "input", "The signal in `trigger` or `input` is high." },
	{ TALLY_PULSE_STATUS_ARMED, "armed", "The trigger will act on its next edge." },
	{ TALLY_PULSE_STATUS_ERROR, "error", "The last sequence or edge raised `error`." },
	{ TALLY_PULSE_STATUS_SAFE, "safe", "The pins are in their safe state." },
	{ TALLY_PULSE_STATUS_P_SHORT, "p-short", "Fault: P is shorted." },
	{ TALLY_PULSE_STATUS_D_SHORT, "d-short", "Fault: D is shorted." },
	{ TALLY_PULSE_STATUS_SUPPLY_SHORT, "supply-short", "Fault: the sensor supply is shorted." },
	{ TALLY_PULSE_STATUS_UNDERVOLTAGE, "undervoltage", "Fault: the supply voltage is too low." },
	{ 0 },
};

const struct word pulse_signals[] = {
	{ TALLY_LINE_PULSE_OUT, "pulse#.out", "The channel's waveform." },
	{ TALLY_LINE_PULSE_COMPLEMENT, "pulse#.complement", "Its complement, with `dead-time`." },
	{ TALLY_LINE_PULSE_DIRECTION, "pulse#.direction", "High while steps go backward." },
	{ TALLY_LINE_PULSE_RUNNING, "pulse#.running", "High during a sequence." },
	{ TALLY_LINE_PULSE_ALARM, "pulse#.alarm", "High while a flag named in `alarm` is set." },
	{ TALLY_LINE_PULSE_EVENT, "pulse#.event",
	  "High for a tick when a flag named in `alarm` is raised." },
	{ 0 },
};

#define IN_SAFE_STATE	"the channel is in its safe state, which watchdog0.acknowledge ends"

static const struct refusal start_refusals[] = {
	{ EINVAL, "needs enable, and the mode pwm, frequency, pulse, train, steps or delay" },
	{ EPERM, IN_SAFE_STATE },
	{ EBUSY, "a sequence is running: wait for its end, or use stop or retrigger" },
	{ 0 },
};

static const struct refusal retrigger_refusals[] = {
	{ EINVAL, "needs enable, and the mode pwm, frequency, pulse, train or steps" },
	{ EPERM, IN_SAFE_STATE },
	{ 0 },
};

static const struct refusal mode_refusals[] = {
	{ EINVAL, "needs the mode pwm, frequency, pulse, train, steps or delay" },
	{ 0 },
};

#define BILLION			1000000000LL
#define DURATION		TIME(0, TALLY_PERIOD_MAX)
#define SHORT_DURATION		TIME(0, TALLY_FILTER_MAX)
#define TOTAL			INTEGER(0, INT64_MAX)
#define COMMAND(name, ...)	ACTION(name, DEVICE_CARD, "pulse#/action", __VA_ARGS__, NO_ARGUMENT)

const struct tally_field pulse_fields[] = {
	SETTING("mode", TALLY_PULSE_MODE,
		"What the channel does.", CHOICE(modes)),
	SETTING("enable", TALLY_PULSE_ENABLE,
		"Whether sequences may run.", BOOLEAN),
	SETTING("period", TALLY_PULSE_PERIOD,
		"The time from one pulse to the next.", TIME(1, TALLY_PERIOD_MAX), OPTIONAL),
	SETTING("frequency", TALLY_PULSE_FREQUENCY,
		"Periods a second, in place of `period`. Only the mode `frequency` takes 0.",
		FREQUENCY(0, BILLION * BILLION), OPTIONAL, .excludes = { "period" }),
	SETTING("high-time", TALLY_PULSE_HIGH_TIME,
		"The active time in each period.", DURATION, OPTIONAL),
	SETTING("duty", TALLY_PULSE_DUTY,
		"The active share of each period, in place of `high-time`.",
		RATIO(0, TALLY_DUTY_FULL), OPTIONAL, .excludes = { "high-time" }),
	SETTING("low-time", TALLY_PULSE_LOW_TIME,
		"The gap after each `high-time`, in place of `period`.",
		DURATION, OPTIONAL, .excludes = { "period", "frequency" }),
	SETTING("min-pulse", TALLY_PULSE_MIN_PULSE,
		"No pulse and no gap is shorter than this.", DURATION),
	SETTING("cycle", TALLY_PULSE_CYCLE,
		"Rounds `period` to a multiple or a whole fraction of this.",
		TIME(1, TALLY_PERIOD_MAX), OPTIONAL),
	SETTING("polarity", TALLY_PULSE_POLARITY,
		"Which level is the active one.", CHOICE(polarities)),
	SETTING("dead-time", TALLY_PULSE_DEAD_TIME,
		"Makes D the complement of P, with both off for this long in between.",
		SHORT_DURATION, OPTIONAL),
	SETTING("level", TALLY_PULSE_LEVEL,
		"Whether the output is on in the mode `manual`.", BOOLEAN),

	SETTING("delay", TALLY_PULSE_DELAY,
		"The wait before the first pulse, or after a rising edge of `input`.", DURATION),
	SETTING("off-delay", TALLY_PULSE_OFF_DELAY,
		"The wait after a falling edge of `input`.", DURATION),
	SETTING("pulses", TALLY_PULSE_PULSES,
		"How many pulses or steps make a sequence.", INTEGER(1, UINT32_MAX), DEFAULT(1)),
	SETTING("repeat", TALLY_PULSE_REPEAT,
		"Whether each train is followed at once by another.", BOOLEAN),
	SETTING("update", TALLY_PULSE_UPDATE,
		"When a train takes a new period and width.", CHOICE(updates)),
	SETTING("direction", TALLY_PULSE_DIRECTION,
		"Which way the next sequence of steps goes.", CHOICE(directions)),
	SETTING("setup-time", TALLY_PULSE_SETUP_TIME,
		"The least time from a change of direction to the next step.", SHORT_DURATION),
	SETTING("hold-time", TALLY_PULSE_HOLD_TIME,
		"The least time from a step to the next change of direction.", SHORT_DURATION),

	SETTING("starts", TALLY_PULSE_STARTS,
		"What begins a sequence.", CHOICE(starts)),
	SETTING("trigger", TALLY_PULSE_TRIGGER,
		"An edge of this begins a sequence.", SIGNAL, OPTIONAL),
	SETTING("trigger-edges", TALLY_PULSE_TRIGGER_EDGES,
		"Which edges trigger.", CHOICE(plain_edges)),
	SETTING("trigger-once", TALLY_PULSE_TRIGGER_ONCE,
		"Only one edge triggers, until `arm`.", BOOLEAN),
	SETTING("when-busy", TALLY_PULSE_WHEN_BUSY,
		"What a trigger does during a sequence.", CHOICE(retriggers)),
	SETTING("input", TALLY_PULSE_INPUT,
		"What the mode `delay` follows.", SIGNAL, OPTIONAL),
	SETTING("software-gate", TALLY_PULSE_SOFTWARE_GATE,
		"Opens and shuts the gate by hand. A shut gate pauses the sequence.",
		BOOLEAN, DEFAULT(1)),
	SETTING("gate", TALLY_PULSE_GATE,
		"Opens the gate while it is high.", SIGNAL, OPTIONAL),
	SETTING("gate-logic", TALLY_PULSE_GATE_LOGIC,
		"How `software-gate` and `gate` are joined.", CHOICE(gate_logics)),
	SETTING("filter", TALLY_PULSE_FILTER,
		"Pulses up to this long on `trigger`, `input` and `gate` are ignored.",
		SHORT_DURATION),

	SETTING("pin-p", TALLY_PULSE_PIN_P,
		"What drives the pin `pwmN_p`, in place of the waveform.", SIGNAL, OPTIONAL),
	SETTING("pin-d", TALLY_PULSE_PIN_D,
		"What drives the pin `pwmN_d`, in place of the direction or the complement.",
		SIGNAL, OPTIONAL),
	SETTING("p-reaction", TALLY_PULSE_P_REACTION,
		"What P does in the safe state.", CHOICE(reactions)),
	SETTING("p-substitute", TALLY_PULSE_P_SUBSTITUTE,
		"Whether the reaction `substitute` makes P high.", BOOLEAN),
	SETTING("d-reaction", TALLY_PULSE_D_REACTION,
		"What D does in the safe state.", CHOICE(reactions)),
	SETTING("d-substitute", TALLY_PULSE_D_SUBSTITUTE,
		"Whether the reaction `substitute` makes D high.", BOOLEAN),
	SETTING("check-outputs", TALLY_PULSE_CHECK_OUTPUTS,
		"Whether a short circuit of P or D raises `output-short`.", BOOLEAN),
	SETTING("current-step", TALLY_PULSE_CURRENT_STEP,
		"The amperes that one step of the ADC stands for.",
		DECIMAL(1, BILLION), DEFAULT(TALLY_CURRENT_STEP_DEFAULT)),
	SETTING("events", TALLY_PULSE_EVENTS,
		"The flags that also become events.", FLAGS(pulse_flags),
		DEFAULT(TALLY_PULSE_FLAGS_ALL & ~(1 << TALLY_PULSE_FLAG_PERIOD))),
	SETTING("alarm", TALLY_PULSE_ALARM,
		"The flags that drive the signals `pulseN.alarm` and `pulseN.event`.",
		FLAGS(pulse_flags)),

	READING("status", DEVICE_CARD, "pulse#/status",
		"How the output, the sequence and the faults stand now.", FLAGS(status_bits)),
	READING("emitted", DEVICE_CARD, "pulse#/emitted",
		"The pulses that the sequence has completed.", TOTAL),
	READING("left", DEVICE_CARD, "pulse#/left",
		"The pulses that a train or steps have yet to complete.", TOTAL, OPTIONAL),
	READING("latched-left", DEVICE_CARD, "pulse#/latched_left",
		"`pulses` less those emitted at the last trigger.", TOTAL, OPTIONAL),
	READING("sequences", DEVICE_CARD, "pulse#/sequences",
		"The sequences completed since the channel was enabled.", TOTAL),
	READING("current", DEVICE_CARD, "pulse#/current",
		"The mean load current of the last period, in amperes.", DECIMAL(0, INT64_MAX)),
	READING("flags", DEVICE_CARD, "pulse#/flags",
		"The flags raised since they were last taken.", FLAGS(pulse_flags), STICKY),

	COMMAND("start", "Begins a sequence, if none is running.", .refusals = start_refusals),
	COMMAND("stop", "Ends the sequence at once.", .refusals = mode_refusals),
	COMMAND("retrigger", "Acts as a trigger, also where `when-busy` would ignore one.",
		.refusals = retrigger_refusals),
	COMMAND("arm", "Lets `trigger-once` act again.", .refusals = mode_refusals),
	COMMAND("make-safe", "Puts P and D into their safe state, until `watchdog0.acknowledge`."),
	{ 0 },
};

/* clang-format on */
