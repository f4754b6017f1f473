/* SPDX-License-Identifier: GPL-2.0-only WITH Linux-syscall-note */
/*
 * What the tally driver shares with user space: the format of the
 * "parameters" attribute, and the numbers in the event streams.
 * Numbers are only ever added; none changes its meaning.
 */
#ifndef _UAPI_TALLY_H
#define _UAPI_TALLY_H

#include <linux/types.h>

#include "tally-encoder.h"
#include "tally-motion.h"

#define TALLY_MAX_CHANNELS	8

enum tally_kind {
	TALLY_KIND_CARD		= 0,
	TALLY_KIND_COUNTER	= 1,
	TALLY_KIND_PULSE	= 2,
	TALLY_KIND_IO		= 3,
	TALLY_KIND_WATCHDOG	= 4,
	TALLY_KIND_BANK		= 5,	/* of pins; it has no parameters */
	TALLY_KIND_SAMPLER	= 6,
	TALLY_KIND_CLOCK	= 7,	/* it has no parameters */
	TALLY_KIND_TIMER	= 8,
	TALLY_KIND_ENCODER	= 9,
	TALLY_KIND_MOTION	= 10,
	TALLY_KIND_STEP		= 11,	/* see TALLY_STEP() */
};

/* A counter's sticky flags, as bit numbers and as event types. */
enum tally_counter_flag {
	TALLY_COUNTER_FLAG_COMPARE0		= 0,
	TALLY_COUNTER_FLAG_COMPARE1		= 1,
	TALLY_COUNTER_FLAG_OVERFLOW		= 2,
	TALLY_COUNTER_FLAG_UNDERFLOW		= 3,
	TALLY_COUNTER_FLAG_ZERO			= 4,
	TALLY_COUNTER_FLAG_LATCH		= 5,
	TALLY_COUNTER_FLAG_SYNC			= 6,
	TALLY_COUNTER_FLAG_TIMEOUT		= 7,	/* the last that is also a signal */
	TALLY_COUNTER_FLAG_SOFTWARE_LATCH	= 8,
	TALLY_COUNTER_FLAG_MEASURED		= 9,
	TALLY_COUNTER_FLAG_BELOW		= 10,
	TALLY_COUNTER_FLAG_ABOVE		= 11,
	TALLY_COUNTER_FLAG_RISE			= 12,
	TALLY_COUNTER_FLAG_FALL			= 13,
	TALLY_COUNTER_FLAG_OUTPUT0		= 14,
	TALLY_COUNTER_FLAG_OUTPUT1		= 15,
	TALLY_COUNTER_FLAG_TRAIN_DONE		= 16,
	TALLY_COUNTER_FLAG_ILLEGAL		= 17,
	TALLY_COUNTER_FLAG_CABLE		= 18,
	TALLY_COUNTER_FLAG_SUPPLY_SHORT		= 19,
	TALLY_COUNTER_FLAG_UNDERVOLTAGE		= 20,
	TALLY_COUNTER_FLAG_OUTPUT_SHORT		= 21,
	TALLY_COUNTER_FLAG_OUTPUT_OPEN		= 22,
	TALLY_COUNTER_FLAG_OVERHEAT		= 23,
};

#define TALLY_COUNTER_FLAGS_ALL	0xffffff

/* The bits of a counter's "status": how things stand now. */
enum tally_counter_status {
	TALLY_COUNTER_STATUS_A			= 0,
	TALLY_COUNTER_STATUS_B			= 1,
	TALLY_COUNTER_STATUS_Z			= 2,
	TALLY_COUNTER_STATUS_DI			= 3,
	TALLY_COUNTER_STATUS_BACKWARD		= 4,
	TALLY_COUNTER_STATUS_RUNNING		= 5,
	TALLY_COUNTER_STATUS_STOPPED		= 6,
	TALLY_COUNTER_STATUS_OUTPUT0		= 7,
	TALLY_COUNTER_STATUS_OUTPUT1		= 8,
	TALLY_COUNTER_STATUS_LATCH_ARMED	= 9,
	TALLY_COUNTER_STATUS_SYNC_ARMED		= 10,
	TALLY_COUNTER_STATUS_TRAIN_ARMED	= 11,
	TALLY_COUNTER_STATUS_MEASURED		= 12,
	TALLY_COUNTER_STATUS_SIGNAL_HIGH	= 13,
	TALLY_COUNTER_STATUS_NO_SIGNAL		= 14,
	TALLY_COUNTER_STATUS_BELOW		= 15,
	TALLY_COUNTER_STATUS_ABOVE		= 16,
	TALLY_COUNTER_STATUS_SAFE		= 17,
	TALLY_COUNTER_STATUS_CABLE_A		= 22,
	TALLY_COUNTER_STATUS_CABLE_B		= 23,
	TALLY_COUNTER_STATUS_CABLE_Z		= 24,
	TALLY_COUNTER_STATUS_SUPPLY_SHORT	= 25,
	TALLY_COUNTER_STATUS_UNDERVOLTAGE	= 26,
	TALLY_COUNTER_STATUS_DO0_SHORT		= 27,
	TALLY_COUNTER_STATUS_DO1_SHORT		= 28,
	TALLY_COUNTER_STATUS_DO0_OPEN		= 29,
	TALLY_COUNTER_STATUS_DO1_OPEN		= 30,
	TALLY_COUNTER_STATUS_OVERHEAT		= 31,
};

enum tally_pulse_flag {
	TALLY_PULSE_FLAG_DONE			= 0,
	TALLY_PULSE_FLAG_PERIOD			= 1,
	TALLY_PULSE_FLAG_TRIGGER		= 2,
	TALLY_PULSE_FLAG_ERROR			= 3,	/* the last that is also a signal */
	TALLY_PULSE_FLAG_SOFTWARE_TRIGGER	= 4,
	TALLY_PULSE_FLAG_OUTPUT_SHORT		= 5,
	TALLY_PULSE_FLAG_SUPPLY_SHORT		= 6,
	TALLY_PULSE_FLAG_UNDERVOLTAGE		= 7,
};

#define TALLY_PULSE_FLAGS_ALL	0xff

enum tally_pulse_status {
	TALLY_PULSE_STATUS_OUT		= 0,
	TALLY_PULSE_STATUS_RUNNING	= 1,
	TALLY_PULSE_STATUS_GATE_OPEN	= 2,
	TALLY_PULSE_STATUS_INPUT	= 3,
	TALLY_PULSE_STATUS_ARMED	= 4,
	TALLY_PULSE_STATUS_ERROR	= 5,
	TALLY_PULSE_STATUS_SAFE		= 6,
	TALLY_PULSE_STATUS_P_SHORT	= 7,
	TALLY_PULSE_STATUS_D_SHORT	= 8,
	TALLY_PULSE_STATUS_SUPPLY_SHORT	= 9,
	TALLY_PULSE_STATUS_UNDERVOLTAGE	= 10,
};

/* None of these is a signal. */
enum tally_watchdog_flag {
	TALLY_WATCHDOG_FLAG_STARVED		= 0,
	TALLY_WATCHDOG_FLAG_STOPPED		= 1,
	TALLY_WATCHDOG_FLAG_TRIPPED		= 2,
	TALLY_WATCHDOG_FLAG_ACKNOWLEDGED	= 3,
	TALLY_WATCHDOG_FLAG_IO_SHORT		= 4,
};

#define TALLY_WATCHDOG_FLAGS_ALL	0x1f

enum tally_watchdog_status {
	TALLY_WATCHDOG_STATUS_STARVED	= 0,
	TALLY_WATCHDOG_STATUS_STOPPED	= 1,
	TALLY_WATCHDOG_STATUS_TRIPPED	= 2,
	TALLY_WATCHDOG_STATUS_IO_SHORT	= 4,
	TALLY_WATCHDOG_STATUS_STOP_HIGH	= 5,
};

/* Its further bits say which counters, pulse channels and io pins are safe. */
#define TALLY_WATCHDOG_STATUS_SAFE(kind, channel)	(8 * (kind) + (channel))

/* Not flags: the edges of a counter's pins A, B, Z and DI, or of an io pin, which is pin 0. */
#define TALLY_EVENT_EDGE(pin, falling)	(128 + 2 * (pin) + (falling))

/* Not a flag: this event only reports a loss that no later event follows. */
#define TALLY_EVENT_LOSS	255

#define TALLY_SOURCE(kind, channel)	((kind) << 8 | (channel))
#define TALLY_SOURCE_KIND(source)	((source) >> 8 & 0xff)
#define TALLY_SOURCE_CHANNEL(source)	((source) & 0xff)

/* Indices of the IIO channels "countN". Add a counter's or an encoder's number to its own. */
enum tally_iio_channel {
	TALLY_IIO_POSITION		= 0,
	TALLY_IIO_ENCODER		= 8,
	TALLY_IIO_CARD_TIME		= 16,
	TALLY_IIO_SEQUENCE		= 17,
	TALLY_IIO_EVENT_SOURCE		= 18,
	TALLY_IIO_EVENT_TYPE		= 19,
	TALLY_IIO_EVENT_POSITION	= 20,
	TALLY_IIO_EVENT_LOST		= 21,
	TALLY_IIO_INPUTS		= 22,
	TALLY_IIO_OUTPUTS		= 23,
	TALLY_IIO_LATCHED		= 32,
	TALLY_IIO_ENCODER_LATCHED	= 40,
	TALLY_IIO_VELOCITY		= 48,
	TALLY_IIO_MEASUREMENT		= 64,
	TALLY_IIO_ENCODER_STATUS	= 72,
	TALLY_IIO_ENCODER_TIME		= 80,
	TALLY_IIO_ENCODER_NUMBER	= 88,
};

/* A signal is one line of one channel. */
#define TALLY_SIGNAL(kind, channel, line) (TALLY_SOURCE(kind, channel) << 8 | (line))
#define TALLY_SIGNAL_SOURCE(signal)	((signal) >> 8 & 0xffff)
#define TALLY_SIGNAL_LINE(signal)	((signal) & 0xff)
#define TALLY_SIGNAL_INVERT		0x1000000

enum tally_card_line {
	TALLY_LINE_LOW		= 0,
};

enum tally_counter_line {
	TALLY_LINE_COUNTER_PIN_A	= 0,
	TALLY_LINE_COUNTER_PIN_B	= 1,
	TALLY_LINE_COUNTER_PIN_Z	= 2,
	TALLY_LINE_COUNTER_PIN_DI	= 3,
	TALLY_LINE_COUNTER_BACKWARD	= 4,
	TALLY_LINE_COUNTER_RUNNING	= 5,
	TALLY_LINE_COUNTER_OUTPUT0	= 6,
	TALLY_LINE_COUNTER_OUTPUT1	= 7,
	TALLY_LINE_COUNTER_TRAIN	= 8,
	TALLY_LINE_COUNTER_AT_ZERO	= 9,
	TALLY_LINE_COUNTER_BELOW	= 10,
	TALLY_LINE_COUNTER_ABOVE	= 11,
	TALLY_LINE_COUNTER_OUTSIDE	= 12,
	TALLY_LINE_COUNTER_ALARM	= 13,
	TALLY_LINE_COUNTER_EVENT	= 14,
};

enum tally_pulse_line {
	TALLY_LINE_PULSE_OUT		= 0,
	TALLY_LINE_PULSE_COMPLEMENT	= 1,
	TALLY_LINE_PULSE_DIRECTION	= 2,
	TALLY_LINE_PULSE_RUNNING	= 3,
	TALLY_LINE_PULSE_ALARM		= 4,
	TALLY_LINE_PULSE_EVENT		= 5,
};

enum tally_watchdog_line {
	TALLY_LINE_WATCHDOG_SAFE		= 0,
};

enum tally_io_line {
	TALLY_LINE_IO_PIN	= 0,
};

enum tally_clock_line {
	TALLY_LINE_CLOCK_PULSE	= 0,
};

enum tally_timer_line {
	TALLY_LINE_TIMER_OUT	= 0,
};

/* High for one tick whenever the channel raises that flag. */
#define TALLY_LINE_FLAG(flag)	(128 + (flag))

#define TALLY_PARAMS_MAGIC	0x4d525054	/* "TPRM" */
#define TALLY_PARAMS_VERSION	1
#define TALLY_PARAMS_MAX	4095

/* Check the set, and change nothing. */
#define TALLY_PARAMS_DRY_RUN	0x1

/**
 * struct tally_params_header - start of a parameter set, in native byte order
 * @magic: TALLY_PARAMS_MAGIC
 * @version: TALLY_PARAMS_VERSION
 * @flags: TALLY_PARAMS_DRY_RUN or 0
 * @count: how many struct tally_param follow, at most TALLY_PARAMS_MAX
 * @generation: when read, changes whenever a parameter does; ignored when written
 */
struct tally_params_header {
	__u32 magic;
	__u16 version;
	__u16 flags;
	__u32 count;
	__u32 generation;
};

/* The parameter has no value. Only those marked "optional" below allow it. */
#define TALLY_PARAM_NONE	0x1

/**
 * struct tally_param - one parameter of one channel
 * @kind: enum tally_kind
 * @channel: which channel of that kind
 * @id: one of the kind's parameters, or TALLY_PARAM_DEFAULTS
 * @flags: TALLY_PARAM_NONE or 0
 * @value: the value; 0 with TALLY_PARAM_NONE
 */
struct tally_param {
	__u8 kind;
	__u8 channel;
	__u16 id;
	__u32 flags;
	__s64 value;
};

/* Returns every parameter of the channel to its default. Never read back. */
#define TALLY_PARAM_DEFAULTS	0

/*
 * Times are in nanoseconds and frequencies in nanohertz. Optional parameters
 * default to none, and the others to 0 unless noted. A signal that is none
 * follows the pin names, or where they suggest nothing is not used.
 */
enum tally_counter_param {
	TALLY_COUNTER_FUNCTION		= 1,	/* enum tally_function */
	TALLY_COUNTER_COUNT_MODE	= 2,	/* enum tally_count_mode */
	TALLY_COUNTER_ENABLE		= 3,	/* 0 or 1, default 1 */
	TALLY_COUNTER_FILTER		= 4,	/* time, up to TALLY_FILTER_MAX */
	TALLY_COUNTER_LOW_LIMIT		= 5,	/* 0 with a high limit of -1: no limits */
	TALLY_COUNTER_HIGH_LIMIT	= 6,	/* default -1 */
	TALLY_COUNTER_COMPARE0		= 7,	/* optional position */
	TALLY_COUNTER_COMPARE1		= 8,	/* optional position */
	TALLY_COUNTER_INPUT_A		= 9,	/* optional signal */
	TALLY_COUNTER_INPUT_B		= 10,	/* optional signal */
	TALLY_COUNTER_PIN_DO0		= 11,	/* optional signal */
	TALLY_COUNTER_PIN_DO1		= 12,	/* optional signal */
	TALLY_COUNTER_EDGES		= 13,	/* enum tally_edges, but not index */
	TALLY_COUNTER_FILTER_B		= 14,	/* optional time; none: as the filter */
	TALLY_COUNTER_FILTER_CONTROL	= 15,	/* likewise */
	TALLY_COUNTER_PRESET		= 16,	/* optional position */
	TALLY_COUNTER_MAIN_DIRECTION	= 17,	/* enum tally_direction */
	TALLY_COUNTER_LIMIT_RULE	= 18,	/* 0: passed, 1: reached */
	TALLY_COUNTER_LOAD_RULE		= 19,	/* 0: refuse, 1: clamp */
	TALLY_COUNTER_LOAD_RESTARTS	= 20,	/* 0 or 1, default 1 */
	TALLY_COUNTER_SOFTWARE_GATE	= 21,	/* 0 or 1, default 1 */
	TALLY_COUNTER_GATE		= 22,	/* optional signal */
	TALLY_COUNTER_GATE_LOGIC	= 23,	/* 0: and, 1: or */
	TALLY_COUNTER_GATE_ACTION	= 24,	/* 0: interrupt, 1: cancel */
	TALLY_COUNTER_LATCH		= 25,	/* optional signal */
	TALLY_COUNTER_LATCH_EDGES	= 26,	/* enum tally_edges */
	TALLY_COUNTER_LATCH_ONCE	= 27,	/* 0 or 1 */
	TALLY_COUNTER_LATCH_RELOADS	= 28,	/* 0 or 1 */
	TALLY_COUNTER_LATCH_GATED	= 29,	/* 0 or 1 */
	TALLY_COUNTER_LATCH_STARTS	= 30,	/* 0 or 1 */
	TALLY_COUNTER_SYNC_ENABLE	= 31,	/* 0 or 1 */
	TALLY_COUNTER_SYNC		= 32,	/* optional signal; none: pin Z */
	TALLY_COUNTER_SYNC_EDGES	= 33,	/* enum tally_edges */
	TALLY_COUNTER_SYNC_ONCE		= 34,	/* 0 or 1 */
	TALLY_COUNTER_SYNC_GATE		= 35,	/* optional signal */
	TALLY_COUNTER_HYSTERESIS	= 36,	/* counts, up to 2^32 - 1 */
	TALLY_COUNTER_OUTPUT_UPDATE	= 37,	/* 0: at once, 1: at the next count */
	TALLY_COUNTER_MANUAL_OVERRIDE	= 38,	/* 0 or 1, default 1 */
	TALLY_COUNTER_OUTPUT0		= 39,	/* enum tally_output_mode */
	TALLY_COUNTER_OUTPUT0_COMPARE	= 40,	/* 0 or 1 */
	TALLY_COUNTER_OUTPUT0_SOURCE	= 41,	/* optional signal */
	TALLY_COUNTER_OUTPUT0_WIDTH	= 42,	/* time, up to TALLY_PERIOD_MAX */
	TALLY_COUNTER_OUTPUT0_LEVEL	= 43,	/* 0 or 1 */
	TALLY_COUNTER_OUTPUT0_ENABLE	= 44,	/* 0 or 1, default 1 */
	TALLY_COUNTER_OUTPUT1		= 45,
	TALLY_COUNTER_OUTPUT1_COMPARE	= 46,	/* default 1 */
	TALLY_COUNTER_OUTPUT1_SOURCE	= 47,
	TALLY_COUNTER_OUTPUT1_WIDTH	= 48,
	TALLY_COUNTER_OUTPUT1_LEVEL	= 49,
	TALLY_COUNTER_OUTPUT1_ENABLE	= 50,
	TALLY_COUNTER_TRAIN_ENABLE	= 51,	/* 0 or 1 */
	TALLY_COUNTER_TRAIN_START	= 52,	/* position */
	TALLY_COUNTER_TRAIN_STEP	= 53,	/* counts, within +-(2^32 - 1); default 1 */
	TALLY_COUNTER_TRAIN_WIDTH	= 54,	/* counts; 0: one tick */
	TALLY_COUNTER_TRAIN_PULSES	= 55,	/* up to 2^32 - 1; 0: endless */
	TALLY_COUNTER_MEASURE		= 56,	/* enum tally_quantity */
	TALLY_COUNTER_MEASURE_INPUT	= 57,	/* optional signal; none: input A */
	TALLY_COUNTER_MEASURE_METHOD	= 58,	/* 0: window, 1: continuous */
	TALLY_COUNTER_MEASURE_WINDOW	= 59,	/* time, default 100 ms */
	TALLY_COUNTER_MULTIPLIER	= 60,	/* 1 to 2^32 - 1, default 1 */
	TALLY_COUNTER_DIVISOR		= 61,	/* likewise */
	TALLY_COUNTER_PULSES_PER_TURN	= 62,	/* likewise */
	TALLY_COUNTER_MEASURE_LOW	= 63,	/* optional, in billionths */
	TALLY_COUNTER_MEASURE_HIGH	= 64,	/* optional, in billionths */
	TALLY_COUNTER_TIMEOUT		= 65,	/* optional time */
	TALLY_COUNTER_CAPTURE_EDGES	= 66,	/* 0 or 1 */
	TALLY_COUNTER_CHECK_TRANSITIONS	= 67,	/* 0 or 1, default 1 */
	TALLY_COUNTER_CHECK_CABLE	= 68,	/* 0 or 1 */
	TALLY_COUNTER_CHECK_INDEX_CABLE	= 69,	/* 0 or 1 */
	TALLY_COUNTER_CHECK_OUTPUTS	= 70,	/* 0 or 1 */
	TALLY_COUNTER_SENSOR		= 71,	/* 0: sourcing, 1: sinking */
	TALLY_COUNTER_THRESHOLD		= 72,	/* 0: high, 1: low */
	TALLY_COUNTER_PULL_UP		= 73,	/* 0 or 1 */
	TALLY_COUNTER_EVENTS		= 74,	/* a mask of flags, default all */
	TALLY_COUNTER_ALARM		= 75,	/* a mask of flags */
	TALLY_COUNTER_DO0_REACTION	= 76,	/* enum tally_reaction */
	TALLY_COUNTER_DO0_SUBSTITUTE	= 77,	/* 0 or 1 */
	TALLY_COUNTER_DO1_REACTION	= 78,
	TALLY_COUNTER_DO1_SUBSTITUTE	= 79,
	TALLY_COUNTER_EDGE_EVENTS	= 80,	/* a bit for each TALLY_EVENT_EDGE, from 0 */
};

#define TALLY_FILTER_MAX	8000000LL

enum tally_function {
	TALLY_FUNCTION_QUADRATURE_X4	= 0,
	TALLY_FUNCTION_QUADRATURE_X2_A	= 1,
	TALLY_FUNCTION_QUADRATURE_X2_B	= 2,
	TALLY_FUNCTION_QUADRATURE_X1_A	= 3,
	TALLY_FUNCTION_QUADRATURE_X1_B	= 4,
	TALLY_FUNCTION_PULSE_DIRECTION	= 5,
	TALLY_FUNCTION_INCREASE		= 6,
	TALLY_FUNCTION_DECREASE		= 7,
};

enum tally_count_mode {
	TALLY_COUNT_MODULO_N	= 0,
	TALLY_COUNT_NORMAL	= 1,
	TALLY_COUNT_RANGE_LIMIT	= 2,
	TALLY_COUNT_NON_RECYCLE	= 3,
};

enum tally_edges {
	TALLY_EDGES_RISING	= 0,
	TALLY_EDGES_FALLING	= 1,
	TALLY_EDGES_BOTH	= 2,
	TALLY_EDGES_INDEX	= 3,
};

enum tally_direction {
	TALLY_DIRECTION_NONE	= 0,
	TALLY_DIRECTION_UP	= 1,
	TALLY_DIRECTION_DOWN	= 2,
	TALLY_DIRECTION_BOTH	= 3,
};

enum tally_output_mode {
	TALLY_OUTPUT_MANUAL		= 0,
	TALLY_OUTPUT_AT_OR_ABOVE	= 1,
	TALLY_OUTPUT_AT_OR_BELOW	= 2,
	TALLY_OUTPUT_WINDOW		= 3,
	TALLY_OUTPUT_PULSE		= 4,
	TALLY_OUTPUT_ABOVE		= 5,
	TALLY_OUTPUT_BELOW		= 6,
	TALLY_OUTPUT_BETWEEN		= 7,
	TALLY_OUTPUT_OUTSIDE		= 8,
	TALLY_OUTPUT_SIGNAL		= 9,
	TALLY_OUTPUT_SIGNAL_PULSE	= 10,
};

enum tally_quantity {
	TALLY_MEASURE_NONE	= 0,
	TALLY_MEASURE_FREQUENCY	= 1,	/* hertz */
	TALLY_MEASURE_PERIOD	= 2,	/* seconds */
	TALLY_MEASURE_SPEED	= 3,	/* turns a minute */
	TALLY_MEASURE_DUTY	= 4,	/* percent */
};

enum tally_reaction {
	TALLY_REACTION_OFF		= 0,
	TALLY_REACTION_SUBSTITUTE	= 1,
	TALLY_REACTION_HOLD		= 2,
	TALLY_REACTION_CONTINUE		= 3,
};

/*
 * A waveform needs one of period, frequency and low time, and one of high time
 * and duty. Giving one of a group a value makes the others none.
 */
enum tally_pulse_param {
	TALLY_PULSE_MODE		= 1,	/* enum tally_pulse_mode */
	TALLY_PULSE_ENABLE		= 2,	/* 0 or 1 */
	TALLY_PULSE_PERIOD		= 3,	/* optional time, up to TALLY_PERIOD_MAX */
	TALLY_PULSE_FREQUENCY		= 4,	/* optional frequency */
	TALLY_PULSE_HIGH_TIME		= 5,	/* optional time */
	TALLY_PULSE_DUTY		= 6,	/* optional, up to TALLY_DUTY_FULL */
	TALLY_PULSE_POLARITY		= 7,	/* 1: inversed */
	TALLY_PULSE_PIN_P		= 8,	/* optional signal */
	TALLY_PULSE_PIN_D		= 9,	/* optional signal */
	TALLY_PULSE_LOW_TIME		= 10,	/* optional time */
	TALLY_PULSE_MIN_PULSE		= 11,	/* time */
	TALLY_PULSE_DELAY		= 12,	/* time */
	TALLY_PULSE_OFF_DELAY		= 13,	/* time */
	TALLY_PULSE_PULSES		= 14,	/* 1 to 2^32 - 1, default 1 */
	TALLY_PULSE_REPEAT		= 15,	/* 0 or 1 */
	TALLY_PULSE_UPDATE		= 16,	/* 0: next period, 1: next sequence */
	TALLY_PULSE_DIRECTION		= 17,	/* 0: forward, 1: backward */
	TALLY_PULSE_SETUP_TIME		= 18,	/* time, up to TALLY_FILTER_MAX */
	TALLY_PULSE_HOLD_TIME		= 19,	/* likewise */
	TALLY_PULSE_DEAD_TIME		= 20,	/* likewise, but optional */
	TALLY_PULSE_LEVEL		= 21,	/* 0 or 1 */
	TALLY_PULSE_CYCLE		= 22,	/* optional time */
	TALLY_PULSE_TRIGGER		= 23,	/* optional signal */
	TALLY_PULSE_TRIGGER_EDGES	= 24,	/* enum tally_edges, but not index */
	TALLY_PULSE_TRIGGER_ONCE	= 25,	/* 0 or 1 */
	TALLY_PULSE_WHEN_BUSY		= 26,	/* enum tally_retrigger */
	TALLY_PULSE_STARTS		= 27,	/* enum tally_start */
	TALLY_PULSE_INPUT		= 28,	/* optional signal */
	TALLY_PULSE_SOFTWARE_GATE	= 29,	/* 0 or 1, default 1 */
	TALLY_PULSE_GATE		= 30,	/* optional signal */
	TALLY_PULSE_GATE_LOGIC		= 31,	/* 0: and, 1: or */
	TALLY_PULSE_FILTER		= 32,	/* time, up to TALLY_FILTER_MAX */
	TALLY_PULSE_P_REACTION		= 33,	/* enum tally_reaction */
	TALLY_PULSE_P_SUBSTITUTE	= 34,	/* 0 or 1 */
	TALLY_PULSE_D_REACTION		= 35,
	TALLY_PULSE_D_SUBSTITUTE	= 36,
	TALLY_PULSE_CHECK_OUTPUTS	= 37,	/* 0 or 1 */
	TALLY_PULSE_CURRENT_STEP	= 38,	/* nanoamperes */
	TALLY_PULSE_EVENTS		= 39,	/* a mask of flags, default all but period */
	TALLY_PULSE_ALARM		= 40,	/* a mask of flags */
};

#define TALLY_PERIOD_MAX	500000000000LL
#define TALLY_DUTY_FULL		1000000000LL
#define TALLY_CURRENT_STEP_DEFAULT	72338	/* 27648 steps are 2 A */

enum tally_pulse_mode {
	TALLY_PULSE_MODE_UNUSED		= 0,	/* free for the PWM subsystem */
	TALLY_PULSE_MODE_PWM		= 1,
	TALLY_PULSE_MODE_FREQUENCY	= 2,
	TALLY_PULSE_MODE_PULSE		= 3,
	TALLY_PULSE_MODE_TRAIN		= 4,
	TALLY_PULSE_MODE_STEPS		= 5,
	TALLY_PULSE_MODE_DELAY		= 6,
	TALLY_PULSE_MODE_MANUAL		= 7,
	TALLY_PULSE_MODE_PARALLEL	= 8,
};

enum tally_retrigger {
	TALLY_RETRIGGER_IGNORE	= 0,
	TALLY_RETRIGGER_RESTART	= 1,
	TALLY_RETRIGGER_RELOAD	= 2,
};

/* Whether enabling a channel begins a sequence. */
enum tally_start {
	TALLY_START_AUTO	= 0,	/* unless it has a trigger */
	TALLY_START_ON_ENABLE	= 1,
	TALLY_START_ON_COMMAND	= 2,
};

enum tally_io_param {
	TALLY_IO_OUTPUT			= 1,	/* optional signal; none leaves the pin an input */
	TALLY_IO_DRIVE			= 2,	/* enum tally_drive */
	TALLY_IO_REACTION		= 3,	/* enum tally_reaction */
	TALLY_IO_SUBSTITUTE		= 4,	/* 0 or 1 */
	TALLY_IO_EDGE_EVENTS		= 5,	/* 1: rising, 2: falling, or both */
};

enum tally_drive {
	TALLY_DRIVE_BOTH	= 0,
	TALLY_DRIVE_PUSH	= 1,
	TALLY_DRIVE_PULL	= 2,
};

enum tally_watchdog_param {
	TALLY_WATCHDOG_TIMEOUT		= 1,	/* optional time, up to TALLY_PERIOD_MAX */
	TALLY_WATCHDOG_STOP		= 2,	/* optional signal */
	TALLY_WATCHDOG_FILTER		= 3,	/* time, up to TALLY_FILTER_MAX */
	TALLY_WATCHDOG_EVENTS		= 4,	/* a mask of flags, default all */
};

enum tally_sampler_param {
	TALLY_SAMPLER_FREQUENCY		= 1,	/* frequency */
	TALLY_SAMPLER_TRIGGER		= 2,	/* optional signal; none: by the frequency */
	TALLY_SAMPLER_TRIGGER_EDGES	= 3,	/* enum tally_edges, but not index */
	TALLY_SAMPLER_FILTER		= 4,	/* time, up to TALLY_FILTER_MAX */
	TALLY_SAMPLER_RING_SIZE		= 5,	/* bytes, a power of two */
};

#define TALLY_SAMPLE_RATE_DEFAULT	1000000000000LL
#define TALLY_RING_SIZE_MIN		0x4000
#define TALLY_RING_SIZE_DEFAULT		0x2000000
#define TALLY_RING_SIZE_MAX		0x10000000

enum tally_timer_param {
	TALLY_TIMER_ON_AT		= 1,	/* optional card time, in ticks */
	TALLY_TIMER_OFF_AT		= 2,	/* likewise */
};

#endif /* _UAPI_TALLY_H */
