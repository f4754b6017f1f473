/* SPDX-License-Identifier: GPL-2.0-only WITH Linux-syscall-note */
/*
 * What the tally driver shares with user space: the format of the
 * "parameters" attribute, and the numbers in the event streams.
 * Numbers are only ever added; none changes its meaning.
 */
#ifndef _UAPI_TALLY_H
#define _UAPI_TALLY_H

#include <linux/types.h>

#define TALLY_MAX_CHANNELS	8

enum tally_kind {
	TALLY_KIND_CARD		= 0,
	TALLY_KIND_COUNTER	= 1,
	TALLY_KIND_PULSE	= 2,
	TALLY_KIND_IO		= 3,
};

/* A counter's sticky flags, as bit numbers and as event types. */
enum tally_counter_flag {
	TALLY_FLAG_COMPARE0	= 0,
	TALLY_FLAG_COMPARE1	= 1,
	TALLY_FLAG_OVERFLOW	= 2,
	TALLY_FLAG_UNDERFLOW	= 3,
};

/* Not a flag: this event only reports a loss that no later event follows. */
#define TALLY_EVENT_LOSS	255

#define TALLY_SOURCE(kind, channel)	((kind) << 8 | (channel))
#define TALLY_SOURCE_KIND(source)	((source) >> 8 & 0xff)
#define TALLY_SOURCE_CHANNEL(source)	((source) & 0xff)

/* Indices of the IIO channels "countN". Counter N is channel N. */
enum tally_iio_channel {
	TALLY_IIO_CARD_TIME		= 16,
	TALLY_IIO_SEQUENCE		= 17,
	TALLY_IIO_EVENT_SOURCE		= 18,
	TALLY_IIO_EVENT_TYPE		= 19,
	TALLY_IIO_EVENT_POSITION	= 20,
	TALLY_IIO_EVENT_LOST		= 21,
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
	TALLY_LINE_PIN_A	= 0,
	TALLY_LINE_PIN_B	= 1,
	TALLY_LINE_PIN_Z	= 2,
	TALLY_LINE_PIN_DI	= 3,
	TALLY_LINE_BACKWARD	= 4,
};

enum tally_pulse_line {
	TALLY_LINE_PULSE_OUT	= 0,
};

enum tally_io_line {
	TALLY_LINE_PIN_IO	= 0,
};

/* High for one tick whenever the channel raises that flag. */
#define TALLY_LINE_FLAG(flag)	(128 + (flag))

#define TALLY_PARAMS_MAGIC	0x4d525054	/* "TPRM" */
#define TALLY_PARAMS_VERSION	1
#define TALLY_PARAMS_MAX	2047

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
 * follows the pin names.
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

/*
 * A PWM needs a period or a frequency, and a high time or a duty. Giving one
 * of a pair a value makes the other none.
 */
enum tally_pulse_param {
	TALLY_PULSE_MODE	= 1,	/* enum tally_pulse_mode */
	TALLY_PULSE_ENABLE	= 2,	/* 0 or 1 */
	TALLY_PULSE_PERIOD	= 3,	/* optional time, up to TALLY_PERIOD_MAX */
	TALLY_PULSE_FREQUENCY	= 4,	/* optional frequency */
	TALLY_PULSE_HIGH_TIME	= 5,	/* optional time */
	TALLY_PULSE_DUTY	= 6,	/* optional, up to TALLY_DUTY_FULL */
	TALLY_PULSE_POLARITY	= 7,	/* 1: inversed */
	TALLY_PULSE_PIN_P	= 8,	/* optional signal */
	TALLY_PULSE_PIN_D	= 9,	/* optional signal */
};

#define TALLY_PERIOD_MAX	500000000000LL
#define TALLY_DUTY_FULL		1000000000LL

enum tally_pulse_mode {
	TALLY_PULSE_UNUSED	= 0,	/* free for the PWM subsystem */
	TALLY_PULSE_PWM		= 1,
};

enum tally_io_param {
	TALLY_IO_OUTPUT		= 1,	/* optional signal; none leaves the pin an input */
};

#endif /* _UAPI_TALLY_H */
