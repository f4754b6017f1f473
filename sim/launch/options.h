/* SPDX-License-Identifier: MIT */
/* The command line of sim/run. */
#ifndef SIM_OPTIONS_H
#define SIM_OPTIONS_H

#include <stdint.h>

/* The exit status when sim/run itself fails, as env and timeout have it. */
#define EXIT_SIMULATOR 125

struct options {
	uint32_t clock_hz;
	unsigned int card_count;
	char *share;	/* an absolute path, or NULL */
	char **command; /* empty for a shell */
};

/* Exits after --help or a mistake. */
struct options parse_options(int argc, char **argv);

#endif
