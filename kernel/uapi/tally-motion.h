/* SPDX-License-Identifier: GPL-2.0-only WITH Linux-syscall-note */
/* The numbers of a motion sequencer, on the terms of tally.h, which includes this. */
#ifndef _UAPI_TALLY_MOTION_H
#define _UAPI_TALLY_MOTION_H

#define TALLY_MOVES		4
#define TALLY_MOVE_STEPS	8
#define TALLY_MOTION_STEPS	(TALLY_MOVES * TALLY_MOVE_STEPS)
#define TALLY_MOTION_INPUTS	8
#define TALLY_MOTION_OUTPUTS	4

/* A step is a channel of the kind TALLY_KIND_STEP, with this number. */
#define TALLY_STEP(motion, move, step) \
	((motion) * TALLY_MOTION_STEPS + (move) * TALLY_MOVE_STEPS + (step))

/* A set of levels has these for its inputs, and a pattern for its outputs. */
#define TALLY_INPUT_HIGH(n)	(1 << (n))
#define TALLY_INPUT_LOW(n)	(0x100 << (n))
#define TALLY_PATTERN_SET(n)	(1 << (n))
#define TALLY_PATTERN_CLEAR(n)	(0x10 << (n))

enum tally_motion_error {
	TALLY_MOTION_ERROR_BELOW	= 0,
	TALLY_MOTION_ERROR_ABOVE	= 1,
	TALLY_MOTION_ERROR_TIMEOUT	= 2,
	TALLY_MOTION_ERROR_LIMIT_SWITCH	= 3,
	TALLY_MOTION_ERROR_END_POSITION	= 4,
	TALLY_MOTION_ERROR_NO_TRIGGER	= 5,
	TALLY_MOTION_ERROR_REVERSED	= 6,
	TALLY_MOTION_ERROR_STOPPED	= 7,
	TALLY_MOTION_ERROR_STOP_INPUT	= 8,
	TALLY_MOTION_ERROR_SAFE		= 9,
	TALLY_MOTION_ERROR_INVALID	= 10,
};

#define TALLY_MOTION_FLAG_DONE		0	/* the only one that is also a signal */
#define TALLY_MOTION_FLAG_STEP(n)	(1 + (n))
#define TALLY_MOTION_FLAG_ERROR(error)	(9 + (error))
#define TALLY_MOTION_FLAGS_ALL		0xfffff

enum tally_motion_status {
	TALLY_MOTION_STATUS_RUNNING	= 0,
	TALLY_MOTION_STATUS_FAILED	= 1,
	TALLY_MOTION_STATUS_VALID	= 2,
	TALLY_MOTION_STATUS_HOMED	= 3,
	TALLY_MOTION_STATUS_OUTPUT0	= 8,	/* three more follow */
	TALLY_MOTION_STATUS_INPUT0	= 24,	/* seven more follow */
};

enum tally_motion_line {
	TALLY_LINE_MOTION_OUTPUT0	= 0,	/* three more follow */
	TALLY_LINE_MOTION_RUNNING	= 4,
	TALLY_LINE_MOTION_FAILED	= 5,
};

/* Positions here count from the home position, and stay within TALLY_MOTION_REACH. */
enum tally_motion_param {
	TALLY_MOTION_SOURCE			= 1,	/* 0: none, 1-8: counter, 9-16: encoder */
	TALLY_MOTION_INPUT0			= 2,	/* optional signal; seven more follow */
	TALLY_MOTION_FILTER			= 10,	/* time, up to TALLY_FILTER_MAX */
	TALLY_MOTION_FORWARD_NEEDS		= 11,	/* a set of levels */
	TALLY_MOTION_BACKWARD_NEEDS		= 12,
	TALLY_MOTION_STOP_ON			= 13,
	TALLY_MOTION_STOP_PATTERN		= 14,	/* a pattern; for the defaults see below */
	TALLY_MOTION_FORWARD_SETUP		= 15,
	TALLY_MOTION_FORWARD_SLOW		= 16,
	TALLY_MOTION_FORWARD_FAST		= 17,
	TALLY_MOTION_BACKWARD_SETUP		= 18,
	TALLY_MOTION_BACKWARD_SLOW		= 19,
	TALLY_MOTION_BACKWARD_FAST		= 20,
	TALLY_MOTION_FORWARD_SETUP_TIME		= 21,	/* time, up to TALLY_MOTION_TIME_MAX */
	TALLY_MOTION_FORWARD_HOLD_TIME		= 22,
	TALLY_MOTION_BACKWARD_SETUP_TIME	= 23,
	TALLY_MOTION_BACKWARD_HOLD_TIME		= 24,
	TALLY_MOTION_JITTER_LOW			= 25,	/* optional counts, 0 or less */
	TALLY_MOTION_JITTER_HIGH		= 26,	/* optional counts, 0 or more */
	TALLY_MOTION_OVERSHOOT_LOW		= 27,
	TALLY_MOTION_OVERSHOOT_HIGH		= 28,
	TALLY_MOTION_FORWARD_LOW		= 29,	/* optional position */
	TALLY_MOTION_FORWARD_HIGH		= 30,
	TALLY_MOTION_BACKWARD_LOW		= 31,
	TALLY_MOTION_BACKWARD_HIGH		= 32,
	TALLY_MOTION_EVENTS			= 33,	/* a mask of flags, default all */
};

/* By default, output 0 drives forward, 1 backward, and 2 fast. */
#define TALLY_PATTERN_STOP		0x70
#define TALLY_PATTERN_FORWARD_SLOW	0x61
#define TALLY_PATTERN_FORWARD_FAST	0x25
#define TALLY_PATTERN_BACKWARD_SLOW	0x52
#define TALLY_PATTERN_BACKWARD_FAST	0x16

#define TALLY_MOTION_TIME_DEFAULT	50000	/* of each set-up and hold time */
#define TALLY_MOTION_TIME_MAX		3600000000000LL
#define TALLY_MOTION_REACH		0x0fffffffffffffffLL
#define TALLY_TOLERANCE_MAX		0x7ffffffe

/* A step with no target, distance, trigger or time-out is not there. */
enum tally_step_param {
	TALLY_STEP_TARGET		= 1,	/* optional position; ousts the distance */
	TALLY_STEP_DISTANCE		= 2,	/* optional counts */
	TALLY_STEP_SPEED		= 3,	/* 0: slow, 1: fast */
	TALLY_STEP_UNTIL		= 4,	/* a set of levels */
	TALLY_STEP_UNTIL_MODE		= 5,	/* 0: edge, 1: all, 2: not all */
	TALLY_STEP_TIMEOUT		= 6,	/* optional time, up to TALLY_MOTION_TIME_MAX */
	TALLY_STEP_ENABLE		= 7,	/* 0 or 1, default 1 */
};

#endif /* _UAPI_TALLY_MOTION_H */
