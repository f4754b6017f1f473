/* SPDX-License-Identifier: MIT */
/* Stands in for the client's requests. It keeps settings, and its readings are 0 or noise. */
#ifndef TALLY_TESTS_FAKE_CARD_H
#define TALLY_TESTS_FAKE_CARD_H

#include "fieldbus/client/client.h"

struct fake_card {
	uint64_t noise;	       /* the seed of the readings, or 0 */
	unsigned int failing;  /* the request with this number, from 1, gets EIO */
	unsigned int requests; /* made so far */
	const char *claimed;   /* a kind of channel that someone else has */
	int claims;	       /* less the releases */
	struct tally_set *set; /* the settings in force */
};

extern struct fake_card fake_card;

#endif
