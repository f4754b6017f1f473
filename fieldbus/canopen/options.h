/* SPDX-License-Identifier: MIT */
#ifndef TALLY_CANOPEN_OPTIONS_H
#define TALLY_CANOPEN_OPTIONS_H

#include "fieldbus/canopen/engine/station.h"

/* Starting again would not help, and the unit knows it. */
#define EXIT_USAGE 2

struct options {
	const char *interface;
	const char *serial;
	const char *state_folder;
	unsigned int node_id;
	unsigned int cycle_ms;
	bool wants_eds;
	struct station station;
};

/* Exits after --help, or with a message after bad arguments. */
void options_parse(struct options *options, int argc, char **argv);

#endif
