// SPDX-License-Identifier: MIT
#include "fieldbus/images/port.h"

#include <errno.h>

void port_require(struct port *port, struct tally_channel channel)
{
	const char *kind = tally_schema_name(channel.schema);
	int count = port->error ?: client_count_channels(port->client, kind, port->problems);

	if (count < 0)
		port->error = count;
	else if (channel.index >= (unsigned int)count)
		PORT_FAIL(port, -ENXIO, "the card has no %s%u", kind, channel.index);
}

static void call(struct port *port, struct tally_channel channel, const char *method)
{
	if (!port->error)
		port->error =
			client_call(port->client, channel, method, NULL, port->problems, NULL);
}

void port_claim(struct port *port, struct tally_channel channel)
{
	port_require(port, channel);
	call(port, channel, "Claim");
	if (!port->error)
		port->claims[port->claim_count++] = channel;
}

void port_require_unclaimed(struct port *port, struct tally_channel channel)
{
	call(port, channel, "Claim");
	call(port, channel, "Release");
}

void port_release_all(struct port *port)
{
	while (port->claim_count)
		client_call(port->client, port->claims[--port->claim_count], "Release", NULL, NULL,
			    NULL);
}

void port_clear(struct port *port)
{
	tally_problems_free(port->problems);
	port->problems = tally_problems_new();
	port->error = 0;
}

void port_free(struct port *port)
{
	client_close(port->client);
	tally_problems_free(port->problems);
	tally_set_free(port->settings);
	free(port->text);
}

struct tally_value port_value(struct port *port, struct tally_channel channel, const char *field)
{
	struct tally_value value = { 0 };

	if (!port->error)
		port->error = client_get(port->client, channel, field, &value, port->problems);
	return port->error ? (struct tally_value){ 0 } : value;
}

int64_t port_number(struct port *port, struct tally_channel channel, const char *field)
{
	struct tally_value value = port_value(port, channel, field);

	return value.none ? 0 : value.number;
}

uint64_t port_take_flags(struct port *port, struct tally_channel channel)
{
	uint64_t flags = 0;

	if (!port->error)
		port->error = client_take_flags(port->client, channel, &flags, port->problems);
	return flags;
}

void port_act(struct port *port, struct tally_channel channel, const char *action, int64_t argument)
{
	if (!port->error)
		port->error = client_act(port->client, channel, action, argument, port->problems);
}

char *plan_text(planner *write, const void *state)
{
	CLEANUP(free) char *text = NULL;
	size_t size;
	FILE *plan = open_memstream(&text, &size);
	bool failed;

	if (!plan)
		return NULL;
	write(plan, state);
	failed = ferror(plan);
	return fclose(plan) != 0 || failed ? NULL : TAKE(text);
}

/* Apply would do, but tallyd logs each one, and a controller may change a duty in every cycle. */
static int change_differences(struct port *port, const struct tally_set *wanted)
{
	CLEANUP(tally_set_free) struct tally_set *changes = tally_set_new();
	const struct tally_field *field;
	struct tally_channel channel;
	int r = changes ? 0 : -ENOMEM;

	for (size_t i = 0; tally_set_channel_at(wanted, i, &channel); i++) {
		for (size_t j = 0; r == 0 && (field = tally_schema_field_at(channel.schema, j));
		     j++) {
			struct tally_value before = { 0 };
			struct tally_value after = { 0 };

			tally_set_get(port->settings, channel, field, &before);
			tally_set_get(wanted, channel, field, &after);
			if (!same_value(before, after))
				r = tally_set_put(changes, channel, field, after, port->problems);
		}
	}
	if (r < 0 || !tally_set_channel_at(changes, 0, &channel))
		return r;
	return client_change(port->client, changes, port->problems);
}

static int commit(struct port *port, planner *write, const void *state)
{
	CLEANUP(tally_set_free) struct tally_set *wanted = NULL;
	CLEANUP(free) char *text = plan_text(write, state);
	int r;

	if (!text)
		return -ENOMEM;
	if (port->text && strcmp(text, port->text) == 0)
		return 0;
	r = tally_set_parse(text, &wanted, port->problems);
	if (r < 0)
		return r;
	tally_set_add_defaults(wanted);
	r = port->settings ? change_differences(port, wanted)
			   : client_apply(port->client, text, port->problems);
	if (r < 0)
		return r;
	tally_set_free(port->settings);
	free(port->text);
	port->settings = TAKE(wanted);
	port->text = TAKE(text);
	return 0;
}

void port_commit(struct port *port, planner *write, const void *state)
{
	if (!port->error)
		port->error = commit(port, write, state);
}
