/* SPDX-License-Identifier: GPL-2.0-only WITH Linux-syscall-note */
/* The numbers of an absolute-encoder port, on the terms of tally.h, which includes this. */
#ifndef _UAPI_TALLY_ENCODER_H
#define _UAPI_TALLY_ENCODER_H

enum tally_encoder_flag {
	TALLY_ENCODER_FLAG_COMPARE0		= 0,
	TALLY_ENCODER_FLAG_COMPARE1		= 1,
	TALLY_ENCODER_FLAG_LATCH		= 2,
	TALLY_ENCODER_FLAG_UPDATE		= 3,	/* the last that is also a signal */
	TALLY_ENCODER_FLAG_SOFTWARE_LATCH	= 4,
	TALLY_ENCODER_FLAG_OVERRUN		= 5,
	TALLY_ENCODER_FLAG_VALID		= 6,
	TALLY_ENCODER_FLAG_LINK			= 7,
	TALLY_ENCODER_FLAG_ERROR		= 8,
	TALLY_ENCODER_FLAG_WARNING		= 9,
	TALLY_ENCODER_FLAG_IMPLAUSIBLE		= 10,
	TALLY_ENCODER_FLAG_AMPLITUDE		= 11,
	TALLY_ENCODER_FLAG_SUPPLY		= 12,
	TALLY_ENCODER_FLAG_PARAMETERS		= 13,
	TALLY_ENCODER_FLAG_REFERENCE		= 14,
};

#define TALLY_ENCODER_FLAGS_ALL		0x7fff
#define TALLY_ENCODER_FLAGS_USUAL	0x7fb7	/* all but update and valid */

enum tally_encoder_status {
	TALLY_ENCODER_STATUS_VALID		= 0,
	TALLY_ENCODER_STATUS_BACKWARD		= 1,
	TALLY_ENCODER_STATUS_OUTPUT0		= 2,
	TALLY_ENCODER_STATUS_OUTPUT1		= 3,
	TALLY_ENCODER_STATUS_LATCH_ARMED	= 4,
	TALLY_ENCODER_STATUS_LATCHED_VALID	= 5,
	TALLY_ENCODER_STATUS_REFERENCED		= 6,
	TALLY_ENCODER_STATUS_LINK		= 7,
	TALLY_ENCODER_STATUS_ERROR		= 8,
	TALLY_ENCODER_STATUS_WARNING		= 9,
	TALLY_ENCODER_STATUS_IMPLAUSIBLE	= 10,
	TALLY_ENCODER_STATUS_AMPLITUDE		= 11,
	TALLY_ENCODER_STATUS_SUPPLY		= 12,
	TALLY_ENCODER_STATUS_PARAMETERS		= 13,
	TALLY_ENCODER_STATUS_REFERENCE		= 14,
	TALLY_ENCODER_STATUS_BAD_LINE		= 15,
	TALLY_ENCODER_STATUS_NO_ANSWER		= 16,
	TALLY_ENCODER_STATUS_BAD_CHECK		= 17,
	TALLY_ENCODER_STATUS_SUPPLY_SHORT	= 18,
	TALLY_ENCODER_STATUS_UNDERVOLTAGE	= 19,
	TALLY_ENCODER_STATUS_OVERVOLTAGE	= 20,
};

enum tally_encoder_line {
	TALLY_LINE_ENCODER_VALID	= 0,
	TALLY_LINE_ENCODER_BACKWARD	= 1,
	TALLY_LINE_ENCODER_OUTPUT0	= 2,
	TALLY_LINE_ENCODER_OUTPUT1	= 3,
	TALLY_LINE_ENCODER_ALARM	= 4,
	TALLY_LINE_ENCODER_EVENT	= 5,
};

/* Voltages are in microvolts, from peak to peak. */
enum tally_encoder_param {
	TALLY_ENCODER_PROTOCOL		= 1,	/* enum tally_protocol */
	TALLY_ENCODER_BITS		= 2,	/* optional, 1 to 64 */
	TALLY_ENCODER_CODE		= 3,	/* 0: binary, 1: Gray */
	TALLY_ENCODER_CLOCK		= 4,	/* optional frequency, an upper limit */
	TALLY_ENCODER_GAP		= 5,	/* time, up to 1 ms; default 64 us */
	TALLY_ENCODER_PARITY		= 6,	/* 0: none, 1: odd, 2: even */
	TALLY_ENCODER_LEADING_BITS	= 7,	/* up to 31 */
	TALLY_ENCODER_TRAILING_BITS	= 8,	/* up to 31 */
	TALLY_ENCODER_LINE_CHECK	= 9,	/* 0 or 1, default 1 */
	TALLY_ENCODER_SSI_DELAY		= 10,	/* time, up to 10 us */
	TALLY_ENCODER_STEPS		= 11,	/* optional, 2 or more */
	TALLY_ENCODER_SIGNED		= 12,	/* 0 or 1 */
	TALLY_ENCODER_REVERSE		= 13,	/* 0 or 1 */
	TALLY_ENCODER_UNWIND		= 14,	/* 0 or 1 */
	TALLY_ENCODER_OFFSET		= 15,	/* position */
	TALLY_ENCODER_PERIOD		= 16,	/* optional time, up to 10 s */
	TALLY_ENCODER_TRIGGER		= 17,	/* optional signal; ousts the period */
	TALLY_ENCODER_COMPARE0		= 18,	/* optional position */
	TALLY_ENCODER_COMPARE1		= 19,	/* optional position */
	TALLY_ENCODER_OUTPUT0		= 20,	/* enum tally_cam_mode */
	TALLY_ENCODER_OUTPUT1		= 21,
	TALLY_ENCODER_LATCH		= 22,	/* optional signal */
	TALLY_ENCODER_LATCH_EDGES	= 23,	/* enum tally_edges, but not index */
	TALLY_ENCODER_LATCH_ONCE	= 24,	/* 0 or 1 */
	TALLY_ENCODER_FILTER		= 25,	/* time, up to TALLY_FILTER_MAX */
	TALLY_ENCODER_SINCOS		= 26,	/* 0 or 1 */
	TALLY_ENCODER_STEPS_PER_PERIOD	= 27,	/* optional, 2 to 2^31 - 1 */
	TALLY_ENCODER_SIN_OFFSET	= 28,	/* steps of the ADC */
	TALLY_ENCODER_COS_OFFSET	= 29,
	TALLY_ENCODER_SIN_GAIN		= 30,	/* billionths, default 1 */
	TALLY_ENCODER_SIN_PHASE		= 31,	/* billionths of a degree */
	TALLY_ENCODER_ADC_RANGE		= 32,	/* 1 mV to 100 V, default 2 V */
	TALLY_ENCODER_AMPLITUDE_LOW	= 33,	/* default 800 mV */
	TALLY_ENCODER_AMPLITUDE_HIGH	= 34,	/* default 1200 mV */
	TALLY_ENCODER_QUIET_TIME	= 35,	/* up to 20 s, default 100 ms */
	TALLY_ENCODER_RECOVERY		= 36,	/* 0: keep, 1: short, 2: long */
	TALLY_ENCODER_POLL		= 37,	/* time, default 1 s; 0: never */
	TALLY_ENCODER_INFO0		= 38,	/* optional selection code or memory word */
	TALLY_ENCODER_INFO1		= 39,
	TALLY_ENCODER_INFO2		= 40,
	TALLY_ENCODER_INFO3		= 41,
	TALLY_ENCODER_CHECK_SUPPLY	= 42,	/* 0 or 1, default 1 */
	TALLY_ENCODER_EVENTS		= 43,	/* a mask of flags, default the usual */
	TALLY_ENCODER_ALARM		= 44,	/* a mask of flags */
};

#define TALLY_ENCODER_INFOS	4
#define TALLY_LINK_CLOCK_MIN	10000000000000LL
#define TALLY_LINK_CLOCK_MAX	16000000000000000LL
#define TALLY_ADC_OFFSET_MAX	8192
#define TALLY_SIN_GAIN_MIN	750000000
#define TALLY_SIN_GAIN_MAX	1350000000
#define TALLY_SIN_PHASE_MAX	20000000000LL

enum tally_protocol {
	TALLY_PROTOCOL_NONE	= 0,
	TALLY_PROTOCOL_SSI	= 1,
	TALLY_PROTOCOL_BISS	= 2,
	TALLY_PROTOCOL_ENDAT	= 3,
};

enum tally_cam_mode {
	TALLY_CAM_OFF		= 0,
	TALLY_CAM_AT_OR_ABOVE	= 1,
	TALLY_CAM_AT_OR_BELOW	= 2,
	TALLY_CAM_WINDOW	= 3,
	TALLY_CAM_OUTSIDE	= 4,
	TALLY_CAM_REACHED_UP	= 5,
	TALLY_CAM_REACHED_DOWN	= 6,
	TALLY_CAM_REACHED	= 7,
};

/*
 * A word of an EnDat encoder's memory. It is at twice this offset in the
 * attribute "memory", in native byte order. Only the range 0xbf has blocks.
 */
#define TALLY_MEMORY_WORD(block, range, address) ((block) << 16 | (range) << 8 | (address))
#define TALLY_MEMORY_BLOCK(word)	((word) >> 16)
#define TALLY_MEMORY_RANGE(word)	((word) >> 8 & 0xff)
#define TALLY_MEMORY_ADDRESS(word)	((word) & 0xff)
#define TALLY_MEMORY_BYTES		0x2000000
#define TALLY_MEMORY_IS_WORD(word) \
	(TALLY_MEMORY_BLOCK(word) ? TALLY_MEMORY_RANGE(word) == 0xbf : \
				    (TALLY_MEMORY_RANGE(word) & 0xe1) == 0xa1)

/* Where each area starts among the words of the attribute "mirror". */
enum tally_mirror {
	TALLY_MIRROR_OPERATING	= 0,	/* range 0xa7 */
	TALLY_MIRROR_STATUS	= 16,	/* 0xb9 */
	TALLY_MIRROR_MAKER	= 20,	/* 0xa1 from address 4, 0xa3 and 0xa5 */
	TALLY_MIRROR_MAKER22	= 64,	/* 0xbd */
	TALLY_MIRROR_WORDS	= 128,
};

#endif /* _UAPI_TALLY_ENCODER_H */
