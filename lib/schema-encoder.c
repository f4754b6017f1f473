// SPDX-License-Identifier: MIT
/* The rows of an absolute-encoder port. */
#include <errno.h>

#include "lib/schema-rows.h"

/* clang-format off */

static const struct word protocols[] = {
	{ TALLY_PROTOCOL_NONE, "none", "The serial link is idle." },
	{ TALLY_PROTOCOL_SSI, "ssi", "SSI, which needs `bits`." },
	{ TALLY_PROTOCOL_BISS, "biss", "BiSS-C, which needs `bits`." },
	{ TALLY_PROTOCOL_ENDAT, "endat", "EnDat 2.1 or 2.2. The encoder identifies itself." },
	{ 0 },
};

static const struct word codes[] = {
	{ 0, "binary", "Plain binary." },
	{ 1, "gray", "Gray code." },
	{ 0 },
};

static const struct word parities[] = {
	{ 0, "none", "No parity bit." },
	{ 1, "odd", "The frame has an odd number of ones." },
	{ 2, "even", "It has an even number." },
	{ 0 },
};

static const struct word cams[] = {
	{ TALLY_CAM_OFF, "off", "Low." },
	{ TALLY_CAM_AT_OR_ABOVE, "at-or-above", "High at or above the compare value of its number." },
	{ TALLY_CAM_AT_OR_BELOW, "at-or-below", "High at or below it." },
	{ TALLY_CAM_WINDOW, "window", "High from `compare0` up to `compare1`, round the wrap if need be." },
	{ TALLY_CAM_OUTSIDE, "outside", "High elsewhere." },
	{ TALLY_CAM_REACHED_UP, "reached-up", "As `at-or-above`, but judged only on moves forward." },
	{ TALLY_CAM_REACHED_DOWN, "reached-down", "As `at-or-below`, but judged only on moves back." },
	{ TALLY_CAM_REACHED, "reached", "At or above after a move forward, at or below after one back." },
	{ 0 },
};

static const struct word recoveries[] = {
	{ 0, "keep", "As the encoder has it." },
	{ 1, "short", "Up to 3.75 us. This is written to the encoder, and stays there." },
	{ 2, "long", "Up to 30 us. Likewise." },
	{ 0 },
};

static const struct word types[] = {
	{ 21, "endat21", "It knows only the commands of EnDat 2.1." },
	{ 22, "endat22", "It knows those of EnDat 2.2." },
	{ 0 },
};

#define UNNAMED(bit) { bit, "bit" #bit, "A bit that has no name." }
#define UNNAMED_FROM_7 UNNAMED(7), UNNAMED(8), UNNAMED(9), UNNAMED(10), UNNAMED(11), UNNAMED(12), \
		       UNNAMED(13), UNNAMED(14), UNNAMED(15)

static const struct word errors[] = {
	{ 0, "light", "The light source has failed." },
	{ 1, "amplitude", "The scanning signal is too weak." },
	{ 2, "position", "The position is wrong." },
	{ 3, "overvoltage", "The supply is too high." },
	{ 4, "undervoltage", "The supply is too low." },
	{ 5, "overcurrent", "The encoder draws too much." },
	{ 6, "battery", "The battery has failed." },
	UNNAMED_FROM_7,
	{ 0 },
};

static const struct word warnings[] = {
	{ 0, "frequency", "The shaft turns too fast." },
	{ 1, "temperature", "The encoder is too hot." },
	{ 2, "light-reserve", "The light source is near its limit." },
	{ 3, "battery", "The battery is low." },
	{ 4, "reference-point", "The reference point has not been passed." },
	UNNAMED(5), UNNAMED(6), UNNAMED_FROM_7,
	{ 0 },
};

/* Each is a bit of the status while it lasts, and raises a flag when it begins. */
#define CAUSES(kind) \
	{ kind##LINK, "link", "Fault: a frame failed, or no EnDat encoder answers." }, \
	{ kind##ERROR, "error", "Fault: the encoder says that its position is wrong." }, \
	{ kind##WARNING, "warning", "The encoder warns." }, \
	{ kind##IMPLAUSIBLE, "implausible", \
	  "Fault: a value is beyond `steps`, or the track skipped a quadrant." }, \
	{ kind##AMPLITUDE, "amplitude", "Fault: the track is outside its window, or its ADC is silent." }, \
	{ kind##SUPPLY, "supply", "Fault: the encoder's supply." }, \
	{ kind##PARAMETERS, "parameters", \
	  "Fault: an EnDat encoder's parameters contradict each other, or `bits` or `steps`." }, \
	{ kind##REFERENCE, "reference", "Fault: the track and the absolute position have come apart." }

const struct word encoder_flags[] = {
	{ TALLY_ENCODER_FLAG_COMPARE0, "compare0", "The position reached or crossed `compare0`." },
	{ TALLY_ENCODER_FLAG_COMPARE1, "compare1", "The position reached or crossed `compare1`." },
	{ TALLY_ENCODER_FLAG_LATCH, "latch", "An edge of `latch` acted." },
	{ TALLY_ENCODER_FLAG_UPDATE, "update", "A good position came." },
	{ TALLY_ENCODER_FLAG_SOFTWARE_LATCH, "software-latch", "The action `latch` acted." },
	{ TALLY_ENCODER_FLAG_OVERRUN, "overrun", "A `trigger` found the link busy." },
	{ TALLY_ENCODER_FLAG_VALID, "valid", "The position became valid." },
	CAUSES(TALLY_ENCODER_FLAG_),
	{ 0 },
};

static const struct word status_bits[] = {
	{ TALLY_ENCODER_STATUS_VALID, "valid", "The position is the present one." },
	{ TALLY_ENCODER_STATUS_BACKWARD, "backward", "The last move was back." },
	{ TALLY_ENCODER_STATUS_OUTPUT0, "output0", "Output 0 is high." },
	{ TALLY_ENCODER_STATUS_OUTPUT1, "output1", "Output 1 is high." },
	{ TALLY_ENCODER_STATUS_LATCH_ARMED, "latch-armed", "`latch` will act on its next edge." },
	{ TALLY_ENCODER_STATUS_LATCHED_VALID, "latched-valid", "`latched` was valid when it was taken." },
	{ TALLY_ENCODER_STATUS_REFERENCED, "referenced", "The track is tied to the absolute position." },
	CAUSES(TALLY_ENCODER_STATUS_),
	{ TALLY_ENCODER_STATUS_BAD_LINE, "bad-line",
	  "Fault: the data line had the wrong level before or after the last frame." },
	{ TALLY_ENCODER_STATUS_NO_ANSWER, "no-answer", "Fault: the last frame had no start bit." },
	{ TALLY_ENCODER_STATUS_BAD_CHECK, "bad-check", "Fault: the last frame's CRC or parity was wrong." },
	{ TALLY_ENCODER_STATUS_SUPPLY_SHORT, "supply-short", "Fault: the supply is shorted." },
	{ TALLY_ENCODER_STATUS_UNDERVOLTAGE, "undervoltage", "Fault: the supply voltage is too low." },
	{ TALLY_ENCODER_STATUS_OVERVOLTAGE, "overvoltage", "Fault: the supply voltage is too high." },
	{ 0 },
};

const struct word encoder_signals[] = {
	{ TALLY_LINE_ENCODER_VALID, "encoder#.valid", "High while the position is valid." },
	{ TALLY_LINE_ENCODER_BACKWARD, "encoder#.backward", "High if the last move was back." },
	{ TALLY_LINE_ENCODER_OUTPUT0, "encoder#.output0", "As `output0` says." },
	{ TALLY_LINE_ENCODER_OUTPUT1, "encoder#.output1", "As `output1` says." },
	{ TALLY_LINE_ENCODER_ALARM, "encoder#.alarm", "High while a flag named in `alarm` is set." },
	{ TALLY_LINE_ENCODER_EVENT, "encoder#.event",
	  "High for a tick when a flag named in `alarm` is raised." },
	{ 0 },
};

static const struct refusal endat_refusals[] = {
	{ EINVAL, "needs the protocol endat" },
	{ 0 },
};

static const struct refusal reference_refusals[] = {
	{ EINVAL, "needs sincos and a protocol" },
	{ 0 },
};

static const struct refusal load_refusals[] = {
	{ ENODATA, "the position is not valid, so there is nothing to measure the offset from" },
	{ 0 },
};

#define BILLION			1000000000LL
#define MILLION			1000000LL
#define ADC_OFFSET		INTEGER(-TALLY_ADC_OFFSET_MAX, TALLY_ADC_OFFSET_MAX)
#define AMPLITUDE		VOLTAGE(0, 100 * MILLION)
#define TOTAL			INTEGER(0, UINT32_MAX)
#define WORD			INTEGER(0, UINT16_MAX), HEXADECIMAL
#define INFO(n, meaning)	SETTING("info" #n, TALLY_ENCODER_INFO##n, meaning, HEXADECIMAL, \
					INTEGER(0x40, TALLY_MEMORY_WORD(0xff, 0xbf, 0xff)), OPTIONAL)
#define INFO_VALUE(n)		OWN("info" #n "-value", "info" #n "_value", \
				    "What `info" #n "` names, as of the last poll.", WORD, OPTIONAL)
#define OWN(name, file, ...)	READING(name, DEVICE_CARD, "encoder#/" file, __VA_ARGS__)
#define COMMAND(name, ...)	ACTION(name, DEVICE_CARD, "encoder#/action", __VA_ARGS__, NO_ARGUMENT)

const struct tally_field encoder_fields[] = {
	SETTING("protocol", TALLY_ENCODER_PROTOCOL,
		"What the encoder speaks.", CHOICE(protocols)),
	SETTING("bits", TALLY_ENCODER_BITS,
		"The length of a position. For EnDat, a length that the encoder must have.",
		INTEGER(1, 64), OPTIONAL),
	SETTING("code", TALLY_ENCODER_CODE,
		"How an SSI or BiSS position is coded.", CHOICE(codes)),
	SETTING("clock", TALLY_ENCODER_CLOCK,
		"The fastest serial clock. With none: 125 kHz for SSI, 1 MHz for BiSS, and what an EnDat encoder allows.",
		FREQUENCY(TALLY_LINK_CLOCK_MIN, TALLY_LINK_CLOCK_MAX), OPTIONAL),
	SETTING("gap", TALLY_ENCODER_GAP,
		"The pause after an SSI frame, or after any frame that failed.",
		TIME(0, MILLION), DEFAULT(64000)),
	SETTING("parity", TALLY_ENCODER_PARITY,
		"The last bit of an SSI frame.", CHOICE(parities)),
	SETTING("leading-bits", TALLY_ENCODER_LEADING_BITS,
		"Bits before the position.", INTEGER(0, 31)),
	SETTING("trailing-bits", TALLY_ENCODER_TRAILING_BITS,
		"Bits after the position.", INTEGER(0, 31)),
	SETTING("line-check", TALLY_ENCODER_LINE_CHECK,
		"Whether SSI data must be high before a frame and low after it.", BOOLEAN, DEFAULT(1)),
	SETTING("ssi-delay", TALLY_ENCODER_SSI_DELAY,
		"The round trip through an SSI encoder and its cable.", TIME(0, 10000)),

	SETTING("steps", TALLY_ENCODER_STEPS,
		"The encoder's range, if it is not 2^`bits`.", INTEGER(2, INT64_MAX), OPTIONAL),
	SETTING("signed", TALLY_ENCODER_SIGNED,
		"Whether the upper half of the range is negative.", BOOLEAN),
	SETTING("reverse", TALLY_ENCODER_REVERSE,
		"Whether the position runs the other way.", BOOLEAN),
	SETTING("unwind", TALLY_ENCODER_UNWIND,
		"Whether wraps are counted, into 64 bits.", BOOLEAN),
	SETTING("offset", TALLY_ENCODER_OFFSET,
		"Is added to the position. `load` sets it.", POSITION),
	SETTING("period", TALLY_ENCODER_PERIOD,
		"The time from one read to the next. With none, the shortest.",
		TIME(0, 10 * BILLION), OPTIONAL),
	SETTING("trigger", TALLY_ENCODER_TRIGGER,
		"Reads at its rising edges, in place of `period`.",
		SIGNAL, OPTIONAL, .excludes = { "period" }),

	SETTING("compare0", TALLY_ENCODER_COMPARE0,
		"Reaching or crossing this raises the flag `compare0`.", POSITION, OPTIONAL),
	SETTING("compare1", TALLY_ENCODER_COMPARE1,
		"Reaching or crossing this raises the flag `compare1`.", POSITION, OPTIONAL),
	SETTING("output0", TALLY_ENCODER_OUTPUT0,
		"When the signal `encoderN.output0` is high.", CHOICE(cams)),
	SETTING("output1", TALLY_ENCODER_OUTPUT1,
		"When the signal `encoderN.output1` is high.", CHOICE(cams)),
	SETTING("latch", TALLY_ENCODER_LATCH,
		"An edge of this copies the position to `latched`.", SIGNAL, OPTIONAL),
	SETTING("latch-edges", TALLY_ENCODER_LATCH_EDGES,
		"Which edges latch.", CHOICE(plain_edges)),
	SETTING("latch-once", TALLY_ENCODER_LATCH_ONCE,
		"Only one edge latches, until `arm-latch`.", BOOLEAN),
	SETTING("filter", TALLY_ENCODER_FILTER,
		"Pulses up to this long on `trigger` and `latch` are ignored.",
		TIME(0, TALLY_FILTER_MAX)),

	SETTING("sincos", TALLY_ENCODER_SINCOS,
		"Whether the position is the sin/cos track's, at 65536 steps a period.", BOOLEAN),
	SETTING("steps-per-period", TALLY_ENCODER_STEPS_PER_PERIOD,
		"Steps of the absolute position in one period of the track.",
		INTEGER(2, INT32_MAX), OPTIONAL),
	SETTING("sin-offset", TALLY_ENCODER_SIN_OFFSET,
		"The middle of the sine, in steps of the ADC.", ADC_OFFSET),
	SETTING("cos-offset", TALLY_ENCODER_COS_OFFSET,
		"The middle of the cosine, in steps of the ADC.", ADC_OFFSET),
	SETTING("sin-gain", TALLY_ENCODER_SIN_GAIN,
		"The sine's amplitude over the cosine's.",
		DECIMAL(TALLY_SIN_GAIN_MIN, TALLY_SIN_GAIN_MAX), DEFAULT(BILLION)),
	SETTING("sin-phase", TALLY_ENCODER_SIN_PHASE,
		"How far the sine leads where it should be.",
		ANGLE(-TALLY_SIN_PHASE_MAX, TALLY_SIN_PHASE_MAX)),
	SETTING("adc-range", TALLY_ENCODER_ADC_RANGE,
		"What the ADC's 16 bits span.", VOLTAGE(1000, 100 * MILLION), DEFAULT(2 * MILLION)),
	SETTING("amplitude-low", TALLY_ENCODER_AMPLITUDE_LOW,
		"The weakest good track, from peak to peak.", AMPLITUDE, DEFAULT(800000)),
	SETTING("amplitude-high", TALLY_ENCODER_AMPLITUDE_HIGH,
		"The strongest good track, from peak to peak.", AMPLITUDE, DEFAULT(1200000)),
	SETTING("quiet-time", TALLY_ENCODER_QUIET_TIME,
		"How long a track must be good after a fault, before it is believed.",
		TIME(0, 20 * BILLION), DEFAULT(100 * MILLION)),

	SETTING("recovery", TALLY_ENCODER_RECOVERY,
		"An EnDat 2.2 encoder's pause after each frame.", CHOICE(recoveries)),
	SETTING("poll", TALLY_ENCODER_POLL,
		"How often an EnDat encoder is asked for warnings, temperatures and infos; 0 for never.",
		TIME(0, TALLY_PERIOD_MAX), DEFAULT(BILLION)),
	INFO(0, "An additional information's selection code, or a memory word, to poll."),
	INFO(1, "A second one."),
	INFO(2, "A third one."),
	INFO(3, "A fourth one."),
	SETTING("check-supply", TALLY_ENCODER_CHECK_SUPPLY,
		"Whether the front end's supply faults raise `supply`.", BOOLEAN, DEFAULT(1)),
	SETTING("events", TALLY_ENCODER_EVENTS,
		"The flags that also become events.", FLAGS(encoder_flags),
		DEFAULT(TALLY_ENCODER_FLAGS_USUAL)),
	SETTING("alarm", TALLY_ENCODER_ALARM,
		"The flags that drive the signals `encoderN.alarm` and `encoderN.event`.",
		FLAGS(encoder_flags)),

	OWN("position", "position", "The last good position.", POSITION),
	OWN("valid", "valid", "Whether `position` is the present one.", BOOLEAN),
	OWN("status", "status", "How the position, the outputs and the faults stand now.",
	    FLAGS(status_bits)),
	OWN("latched", "latched", "The position at the last latch.", POSITION),
	OWN("time", "time", "The card time, in ticks, at which the encoder took `position`.",
	    INTEGER(0, INT64_MAX)),
	OWN("number", "number", "The good positions so far, modulo 2^32.", TOTAL),
	OWN("bad-frames", "bad_frames", "The bad frames so far, modulo 2^32.", TOTAL),
	OWN("side-bits", "side_bits", "The last 16 leading and trailing bits.", WORD),
	OWN("link-clock", "link_clock", "The serial clock in use.", FREQUENCY(0, INT64_MAX), OPTIONAL),
	OWN("cable-delay", "cable_delay_ns", "The round trip to a BiSS or EnDat encoder.",
	    TIME(0, INT64_MAX), OPTIONAL),
	OWN("amplitude", "amplitude_uv", "The corrected track, from peak to peak.",
	    VOLTAGE(0, INT64_MAX), OPTIONAL),
	OWN("type", "type", "The EnDat encoder that was found.", CHOICE(types), OPTIONAL),
	OWN("found-bits", "found_bits", "The length of its position.", INTEGER(1, 64), OPTIONAL),
	OWN("turns", "turns", "The turns that it tells apart; none for a linear scale.",
	    INTEGER(1, INT64_MAX), OPTIONAL),
	OWN("resolution", "resolution", "Its steps a turn, or a linear scale's nanometres a step.",
	    TOTAL, OPTIONAL),
	OWN("ident", "ident", "Its part number.", TEXT, OPTIONAL),
	OWN("serial", "serial", "Its serial number.", TEXT, OPTIONAL),
	OWN("errors", "errors", "Its errors, with those cleared at the start, until `acknowledge`.",
	    FLAGS(errors)),
	OWN("warnings", "warnings", "Its warnings, until `acknowledge`.", FLAGS(warnings)),
	OWN("temperature1", "temperature1", "Its first temperature, taken to be an external sensor's.",
	    TEMPERATURE, OPTIONAL),
	OWN("temperature2", "temperature2", "Its second temperature, taken to be its own.",
	    TEMPERATURE, OPTIONAL),
	INFO_VALUE(0),
	INFO_VALUE(1),
	INFO_VALUE(2),
	INFO_VALUE(3),
	OWN("flags", "flags", "The flags raised since they were last taken.",
	    FLAGS(encoder_flags), STICKY),

	ACTION("load", DEVICE_CARD, "encoder#/load",
	       "Changes `offset` so that the encoder is now at this position.", POSITION,
	       .out_of_range = "lies outside the encoder's range", .refusals = load_refusals),
	COMMAND("latch", "Copies the position to `latched`."),
	COMMAND("arm-latch", "Lets `latch-once` act again."),
	COMMAND("read", "Reads one more position, as soon as the link is free."),
	COMMAND("rescan", "Has an EnDat encoder identified again.", .refusals = endat_refusals),
	COMMAND("acknowledge", "Has an EnDat encoder's errors and warnings cleared.",
		.refusals = endat_refusals),
	COMMAND("reference", "Has the track tied to the absolute position again.",
		.refusals = reference_refusals),
	{ 0 },
};

/* clang-format on */
