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

/* The channel behind one of the module's pins, PWM outputs or encoders. */
static struct tally_channel channel_at(const struct station *station, const struct module *module,
				       unsigned int place)
{
	if (module->kind == MODULE_INPUTS)
		return pin_channel(station->inputs[module->first + place]);
	if (module->kind == MODULE_OUTPUTS)
		return pin_channel(station->outputs[module->first + place]);
	return client_channel(module_is_absolute(module) ? "encoder" : "pulse",
			      module->card_index + place);
}

static bool has_outputs(const struct module *module)
{
	return module->kind == MODULE_OUTPUTS || module->kind == MODULE_COUNTING;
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
	int r = 0;

	for (unsigned int i = 0; r == 0 && i < module->count; i++) {
		r = require(card, module, channel_at(card->station, module, i), problems);
		if (r == 0 && module->kind == MODULE_COUNTING)
			r = require(card, module, client_channel("counter", module->card_index + i),
				    problems);
	}
	if (r < 0 || size == 0)
		return r;
	card->states[module->number - 1] = calloc(1, size);
	return card->states[module->number - 1] ? 0 : -ENOMEM;
}

static int read_version(struct card *card)
{
	CLEANUP(free) char *version = NULL;
	int r = sd_bus_get_property_string(client_bus(card->client), BUS_NAME,
					   bus_path(client_serial(card->client), whole_card()).text,
					   BUS_CARD_INTERFACE, "Version", NULL, &version);

	if (r >= 0)
		snprintf(card->version, sizeof(card->version), "%s", version);
	return r;
}

int card_open(struct card *card, const char *serial, const struct station *station)
{
	PROBLEMS;
	int r;

	*card = (struct card){ .station = station };
	r = client_open(NULL, serial, &card->client, problems);
	for (unsigned int i = 0; r == 0 && i < station->module_count; i++)
		r = open_module(card, &station->modules[i], problems);
	return log_failure(r < 0 ? r : read_version(card), problems);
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

/* A counter has two pins, and one claim. */
static int claim(struct card *card, struct tally_channel channel, struct tally_problems *problems)
{
	if (card->claimed & safe_bit(channel))
		return 0;
	card->claimed |= safe_bit(channel);
	return client_call(card->client, channel, "Claim", NULL, problems, NULL);
}

static int claim_module(struct card *card, const struct module *module,
			struct tally_problems *problems)
{
	int r = 0;

	for (unsigned int i = 0; r == 0 && has_outputs(module) && i < module->count; i++) {
		r = claim(card, channel_at(card->station, module, i), problems);
		if (r == 0 && module->kind == MODULE_COUNTING)
			r = claim(card, client_channel("counter", module->card_index + i),
				  problems);
	}
	return r;
}

int card_claim(struct card *card)
{
	uint64_t status = 0;
	PROBLEMS;
	int r = 0;

	for (unsigned int i = 0; r == 0 && i < card->station->module_count; i++)
		r = claim_module(card, &card->station->modules[i], problems);
	if (r == 0)
		r = read_safe_state(card, &status, problems);
	card->began_safe = status & card->claimed;
	return log_failure(r, problems);
}

/*
 * Acknowledging ends the safe state of the whole card. So a master may end only the one that the
 * last run left behind, and only if nothing else is safe.
 */
void card_start(void *context)
{
	struct card *card = context;
	uint64_t status;
	PROBLEMS;

	if (!card->began_safe || log_failure(read_safe_state(card, &status, problems), problems))
		return;
	card->began_safe = false;
	if (status & ~(card->claimed | client_flag(watchdog(), "status", "tripped")))
		log_line(SD_WARNING, "The outputs stay safe until watchdog0 is acknowledged");
	else if (status)
		log_failure(client_act(card->client, watchdog(), "acknowledge", 0, problems),
			    problems);
}

static int read_forced(struct card *card, const struct module *module, uint32_t *value,
		       struct tally_problems *problems)
{
	uint64_t status;
	int r = read_safe_state(card, &status, problems);

	*value = 0;
	for (unsigned int i = 0; i < module->count; i++)
		*value |= !!(status & safe_bit(channel_at(card->station, module, i)));
	return r;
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

	return kind->act ? log_failure(kind->act(&request, action, value), problems) : 0;
}
