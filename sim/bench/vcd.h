/* SPDX-License-Identifier: MIT */
/* Reads one-bit signals from a value change dump, with its times rounded to ticks. */
#ifndef SIM_VCD_H
#define SIM_VCD_H

#include "common/util.h"

#define VCD_MAX_SIGNALS 64

struct vcd_change {
	uint64_t tick;
	unsigned int signal; /* an index into the query's signals */
	bool level;
};

struct vcd_query {
	const char *file_name;
	/* Each is a signal's name, with as many of its scopes as make it unique: "top.enc.a". */
	const char *signals[VCD_MAX_SIGNALS];
	unsigned int signal_count;
	uint32_t clock_hz;
	/* Checks the whole file, and keeps only the levels at its first time. */
	bool only_initial;
};

struct vcd_recording {
	struct vcd_change *changes; /* in order of time; free() it */
	size_t change_count;
	uint64_t last_tick;
};

/* A pulse that would vanish between two ticks is refused, like any fault in the file. */
bool vcd_read(const char *text, size_t size, const struct vcd_query *query,
	      struct vcd_recording *recording, struct reason *why);

#endif
