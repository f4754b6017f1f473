/* SPDX-License-Identifier: MIT */
/*
 * A module's way to the card. The first failure sticks: until the error is cleared, nothing more
 * is sent and every reading is 0. So a module checks once, at the end of its work.
 */
#ifndef TALLY_IMAGES_PORT_H
#define TALLY_IMAGES_PORT_H

#include <stdio.h>

#include "fieldbus/client/client.h"
#include "lib/problems.h"

#define PORT_CLAIMS_MAX 4

struct port {
	struct client *client;
	struct tally_problems *problems;
	int error;

	struct tally_channel claims[PORT_CLAIMS_MAX];
	size_t claim_count;

	/* What the last commit put in force. */
	char *text;
	struct tally_set *settings;
};

#define PORT_FAIL(port, number, ...) \
	((port)->error = (port)->error ?: REFUSE(NOWHERE((port)->problems), number, __VA_ARGS__))

/* Fails unless the card has the channel. */
void port_require(struct port *port, struct tally_channel channel);
void port_claim(struct port *port, struct tally_channel channel);
/* Fails if someone has a claim on the channel. */
void port_require_unclaimed(struct port *port, struct tally_channel channel);
void port_release_all(struct port *port);
/* Forgets the error, and its problems. */
void port_clear(struct port *port);
void port_free(struct port *port);

struct tally_value port_value(struct port *port, struct tally_channel channel, const char *field);
/* None is 0. */
int64_t port_number(struct port *port, struct tally_channel channel, const char *field);
uint64_t port_take_flags(struct port *port, struct tally_channel channel);
void port_act(struct port *port, struct tally_channel channel, const char *action,
	      int64_t argument);

/* Writes a module's whole state as a parameter set, with the same sections every time. */
typedef void planner(FILE *plan, const void *state);

/* Gives what the planner writes, or NULL without memory. */
char *plan_text(planner *write, const void *state);
/* Puts in force, on one tick, whatever differs from the last commit. */
void port_commit(struct port *port, planner *write, const void *state);

static inline bool has_status(struct tally_channel channel, uint64_t status, const char *word)
{
	return status & client_flag(channel, "status", word);
}

#endif
