// SPDX-License-Identifier: MIT
/* Passes each request to its module's kind, and looks after the claims and the safe state. */
#include <errno.h>
#include <stdio.h>

#include "fieldbus/canopen/kinds.h"
#include "fieldbus/canopen/log.h"
#include "lib/problems.h"

#define PROBLEMS CLEANUP(tally_problems_free) struct tally_problems *problems = tally_problems_new()

static const struct kind *const kinds[] = {
	[MODULE_INPUTS] = &input_kind,	    [MODULE_OUTPUTS] = &output_kind,
	[MODULE_COUNTING] = &counting_kind, [MODULE_SSI] = &encoder_kind,
	[MODULE_BISS] = &encoder_kind,	    [MODULE_ENDAT] = &encoder_kind,
};

static struct tally_channel watchdog(void)
{
	return client_channel("watchdog", 0);
}

static uint64_t safe_bit(struct tally_channel channel)
{
	char name[TALLY_TEXT_SIZE];

	return client_flag(watchdog(), "status", tally_channel_format(channel, name));
}

/* Steps through the channels that a module is made of. A counter may come once for each pin. */
static bool channel_at(const struct station *station, const struct module *module,
		       unsigned int place, struct tally_channel *channel)
{
	if (place >= (module->kind == MODULE_COUNTING ? 2 * module->count : module->count))
		return false;
	if (module->kind == MODULE_INPUTS)
		*channel = pin_channel(station->inputs[module->first + place]);
	else if (module->kind == MODULE_OUTPUTS)
		*channel = pin_channel(station->outputs[module->first + place]);
	else if (module_is_absolute(module))
		*channel = client_channel("encoder", module->card_index);
	else
		*channel = client_channel(place % 2 ? "counter" : "pulse",
					  module->card_index + place / 2);
	return true;
}

static int require(struct card *card, const struct module *module, struct tally_channel channel,
		   struct tally_problems *problems)
{
	int count =
		client_count_channels(card->client, tally_schema_name(channel.schema), problems);
	char name[TALLY_TEXT_SIZE];

	if (count < 0 || channel.index < (unsigned int)count)
		return count < 0 ? count : 0;
	return REFUSE(NOWHERE(problems), -ENXIO, "module %u needs %s, which this card lacks",
		      module->number, tally_channel_format(channel, name));
}

static int open_module(struct card *card, const struct module *module,
		       struct tally_problems *problems)
{
	size_t size = kinds[module->kind]->state_size;
	struct tally_channel channel;
	int r = 0;

	for (unsigned int i = 0; r == 0 && channel_at(card->station, module, i, &channel); i++)
		r = require(card, module, channel, problems);
	if (r < 0 || size == 0)
		return r;
	card->states[module->number - 1] = calloc(1, size);
	return card->states[module->number - 1] ? 0 : -ENOMEM;
}

int card_open(struct card *card, const char *serial, const struct station *station)
{
	unsigned int major = 0;
	unsigned int minor = 0;
	PROBLEMS;
	int r;

	*card = (struct card){ .station = station };
	r = client_open(NULL, serial, &card->client, problems);
	for (unsigned int i = 0; r == 0 && i < station->module_count; i++)
		r = open_module(card, &station->modules[i], problems);
	if (r == 0)
		r = client_get_version(card->client, &major, &minor, problems);
	snprintf(card->version, sizeof(card->version), "%u.%u", major, minor);
	return log_failure(r, problems);
}

void card_close(struct card *card)
{
	for (size_t i = 0; i < ARRAY_SIZE(card->states); i++) {
		if (card->states[i] && kinds[card->station->modules[i].kind]->close)
			kinds[card->station->modules[i].kind]->close(card->states[i]);
		free(card->states[i]);
	}
	client_close(card->client);
}

static int read_safe_state(struct card *card, uint64_t *status, struct tally_problems *problems)
{
	struct tally_value value = { 0 };
	int r = client_get(card->client, watchdog(), "status", &value, problems);

	*status = (uint64_t)value.number & ~client_flag(watchdog(), "status", "io-short");
	return r;
}

static int claim_module(struct card *card, const struct module *module,
			struct tally_problems *problems)
{
	struct tally_channel channel;

	for (unsigned int i = 0; channel_at(card->station, module, i, &channel); i++) {
		int r;

		if (card->claimed & safe_bit(channel))
			continue;
		r = client_call(card->client, channel, "Claim", NULL, problems, NULL);
		if (r < 0)
			return r;
		card->claimed |= safe_bit(channel);
	}
	return 0;
}

int card_claim(struct card *card)
{
	uint64_t status = 0;
	PROBLEMS;
	int r = 0;

	for (unsigned int i = 0; r == 0 && i < card->station->module_count; i++)
		if (module_has_outputs(&card->station->modules[i]))
			r = claim_module(card, &card->station->modules[i], problems);
	if (r == 0)
		r = read_safe_state(card, &status, problems);
	card->began_safe = status & card->claimed;
	return log_failure(r, problems);
}

void card_release(struct card *card)
{
	const struct station *station = card->station;
	struct tally_channel channel;

	for (unsigned int k = 0; k < station->module_count; k++) {
		for (unsigned int i = 0; channel_at(station, &station->modules[k], i, &channel);
		     i++) {
			if (card->claimed & safe_bit(channel))
				client_call(card->client, channel, "Release", NULL, NULL, NULL);
			card->claimed &= ~safe_bit(channel);
		}
	}
}

/*
 * Acknowledging ends the safe state of the whole card. So a master may end only the one that the
 * last run left behind, and only if nothing else is safe.
 */
bool card_start(void *context)
{
	struct card *card = context;
	uint64_t status;
	PROBLEMS;

	if (!card->began_safe || log_failure(read_safe_state(card, &status, problems), problems))
		return false;
	card->began_safe = false;
	if (status & ~(card->claimed | client_flag(watchdog(), "status", "tripped"))) {
		log_line(SD_WARNING, "The outputs stay safe until watchdog0 is acknowledged");
		return false;
	}
	return status &&
	       log_failure(client_act(card->client, watchdog(), "acknowledge", 0, problems),
			   problems) == 0;
}

static int read_forced(struct card *card, const struct module *module, uint32_t *value,
		       struct tally_problems *problems)
{
	struct tally_channel channel;
	uint64_t status;
	int r = read_safe_state(card, &status, problems);

	*value = 0;
	for (unsigned int i = 0; channel_at(card->station, module, i, &channel); i++)
		*value |= !!(status & safe_bit(channel));
	return r;
}

/* Goes on after a failure. */
static int make_safe(struct card *card, const struct module *module,
		     struct tally_problems *problems)
{
	struct tally_channel channel;
	int error = 0;

	for (unsigned int i = 0; channel_at(card->station, module, i, &channel); i++) {
		int r = client_act(card->client, channel, "make-safe", 0, problems);

		error = error ? error : r;
	}
	return error;
}

static struct request request_for(const struct card *card, struct channel channel,
				  struct tally_problems *problems)
{
	return (struct request){ .client = card->client,
				 .station = card->station,
				 .module = channel.module,
				 .unit = channel.unit,
				 .state = card->states[channel.module->number - 1],
				 .problems = problems };
}

int card_configure(void *context, const struct module *module, const struct module_values *values)
{
	const struct kind *kind = kinds[module->kind];
	PROBLEMS;
	struct request request = request_for(context, (struct channel){ module, 0 }, problems);

	return kind->configure ? log_failure(kind->configure(&request, values), problems) : 0;
}

int card_read(void *context, struct channel channel, enum reading reading, uint64_t turn,
	      uint32_t *value)
{
	PROBLEMS;
	struct request request = request_for(context, channel, problems);

	request.turn = turn;
	if (reading == READ_FORCED)
		return log_failure(read_forced(context, channel.module, value, problems), problems);
	return log_failure(kinds[channel.module->kind]->read(&request, reading, value), problems);
}

int card_act(void *context, struct channel channel, enum action action, uint32_t value)
{
	const struct kind *kind = kinds[channel.module->kind];
	PROBLEMS;
	struct request request = request_for(context, channel, problems);

	if (action == ACT_MAKE_SAFE)
		return log_failure(make_safe(context, channel.module, problems), problems);
	return kind->act ? log_failure(kind->act(&request, action, value), problems) : 0;
}
