/* SPDX-License-Identifier: MIT */
#ifndef TALLY_WIRE_H
#define TALLY_WIRE_H

#include "lib/set.h"

/* The contents of the driver's "parameters" attribute. */
struct wire {
	struct tally_params_header header;
	struct tally_param params[TALLY_PARAMS_MAX];
};

size_t wire_size(const struct wire *wire);

/* "present" holds the card's settings, and so tells its channels. A refused section is left out. */
int wire_encode(const struct tally_set *set, const struct tally_set *present, struct wire *wire,
		struct tally_problems *problems);
int wire_decode(const struct wire *wire, struct tally_set **set);

/* Removes the channel that the driver's "parameters_error" blames. False if it is not there. */
bool wire_drop_refused(struct wire *wire, const char *refusal);

/* Turns the driver's "parameters_error" into a problem. False if it gives no reason. */
bool wire_explain(const char *refusal, const struct tally_set *set,
		  struct tally_problems *problems);

#endif
