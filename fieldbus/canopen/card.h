/* SPDX-License-Identifier: MIT */
/* The modules of the engine's port, made of a card's channels. Every failure is logged. */
#ifndef TALLY_CANOPEN_CARD_H
#define TALLY_CANOPEN_CARD_H

#include "fieldbus/canopen/engine/port.h"
#include "fieldbus/client/client.h"

struct card {
	struct client *client;
	const struct station *station;
	char version[TALLY_TEXT_SIZE];
	/* The channels with the station's outputs, as the watchdog's status has them. */
	uint64_t claimed;
	/* Some were safe from the start, as an earlier run leaves them. */
	bool began_safe;
	/* What each module's kind keeps. */
	void *states[MODULES_MAX];
};

/* Fails if the card lacks a channel that the station has. */
int card_open(struct card *card, const char *serial, const struct station *station);
int card_claim(struct card *card);
/* Ends the claims, and makes nothing safe. */
void card_release(struct card *card);
void card_close(struct card *card);

/* These are the port's, with the card as their context. */
int card_configure(void *context, const struct module *module, const struct module_values *values);
int card_read(void *context, struct channel channel, enum reading reading, uint64_t turn,
	      uint32_t *value);
int card_act(void *context, struct channel channel, enum action action, uint32_t value);
bool card_start(void *context);

#endif
