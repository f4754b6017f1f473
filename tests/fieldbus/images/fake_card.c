// SPDX-License-Identifier: MIT
#include "tests/fieldbus/images/fake_card.h"

#include "tests/lib/unit.h"

#define CLOCK 125000000
#define CHANNELS 8

struct fake_card fake_card;

static int request(void)
{
	return ++fake_card.requests == fake_card.failing ? -EIO : 0;
}

static uint64_t reading(void)
{
	return fake_card.noise ? next_random(&fake_card.noise) >> 1 : 0;
}

struct tally_channel whole_card(void)
{
	return client_channel("card", 0);
}

int client_open(UNUSED sd_bus *bus, UNUSED const char *serial, UNUSED struct client **client,
		UNUSED struct tally_problems *problems)
{
	return 0;
}

void client_close(UNUSED struct client *client)
{
}

const char *client_serial(UNUSED const struct client *client)
{
	return "fake";
}

int client_watch(UNUSED struct client *client, UNUSED void (*on_loss)(void *context),
		 UNUSED void *context, UNUSED struct tally_problems *problems)
{
	return 0;
}

int client_dispatch(UNUSED struct client *client)
{
	return 0;
}

int client_count_channels(UNUSED struct client *client, UNUSED const char *kind,
			  UNUSED struct tally_problems *problems)
{
	return request() ?: CHANNELS;
}

int client_get_version(UNUSED struct client *client, unsigned int *major, unsigned int *minor,
		       UNUSED struct tally_problems *problems)
{
	*major = 1;
	*minor = 2;
	return request();
}

int client_get(UNUSED struct client *client, struct tally_channel channel, const char *field,
	       struct tally_value *value, UNUSED struct tally_problems *problems)
{
	assert_non_null(tally_schema_find_field(channel.schema, field));
	value->number = strcmp(field, "ticks-per-second") == 0 ? CLOCK : (int64_t)reading();
	return request();
}

int client_take_flags(UNUSED struct client *client, UNUSED struct tally_channel channel,
		      uint64_t *flags, UNUSED struct tally_problems *problems)
{
	*flags = reading();
	return request();
}

int client_set(UNUSED struct client *client, UNUSED struct tally_channel channel,
	       UNUSED const char *field, UNUSED struct tally_value value,
	       UNUSED struct tally_problems *problems)
{
	return request();
}

int client_apply(UNUSED struct client *client, const char *text, struct tally_problems *problems)
{
	int r = request();

	if (r < 0)
		return r;
	tally_set_free(TAKE(fake_card.set));
	r = tally_set_parse(text, &fake_card.set, problems);
	if (r == 0)
		tally_set_add_defaults(fake_card.set);
	return r;
}

int client_change(UNUSED struct client *client, const struct tally_set *set,
		  UNUSED struct tally_problems *problems)
{
	const struct tally_field *field;
	struct tally_channel channel;
	struct tally_value value;
	struct tally_set *merged;
	int r = request();

	if (r < 0)
		return r;
	merged = tally_set_new();
	for (size_t i = 0; tally_set_channel_at(fake_card.set, i, &channel); i++)
		for (size_t j = 0; (field = tally_schema_field_at(channel.schema, j)); j++)
			if (tally_set_get(set, channel, field, &value) ||
			    tally_set_get(fake_card.set, channel, field, &value))
				assert_int_equal(tally_set_put(merged, channel, field, value, NULL),
						 0);
	tally_set_free(fake_card.set);
	fake_card.set = merged;
	return 0;
}

int client_act(UNUSED struct client *client, struct tally_channel channel, const char *action,
	       UNUSED int64_t argument, UNUSED struct tally_problems *problems)
{
	assert_non_null(tally_schema_find_action(channel.schema, action));
	return request();
}

int client_call(UNUSED struct client *client, struct tally_channel channel, const char *method,
		UNUSED sd_bus_message **reply, UNUSED struct tally_problems *problems,
		UNUSED const char *types, ...)
{
	bool is_claim = strcmp(method, "Claim") == 0;
	int r = request();

	if (is_claim && fake_card.claimed &&
	    strcmp(fake_card.claimed, tally_schema_name(channel.schema)) == 0)
		return -EBUSY;
	if (r == 0)
		fake_card.claims += is_claim - (strcmp(method, "Release") == 0);
	return r;
}

int client_read_memory(UNUSED struct client *client, UNUSED struct tally_channel encoder,
		       UNUSED uint32_t address, uint16_t *words, size_t count,
		       UNUSED struct tally_problems *problems)
{
	memset(words, 0, count * sizeof(*words));
	return request();
}
