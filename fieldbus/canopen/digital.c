// SPDX-License-Identifier: MIT
/* The modules of digital inputs and outputs. */
#include "fieldbus/canopen/kinds.h"

/* Where the card shows something about a pin: in a word of a status, or else in a reading. */
struct source {
	struct tally_channel channel;
	const char *field;
	const char *word;
};

struct tally_channel pin_channel(struct pin pin)
{
	return client_channel(pin.kind == PIN_IO ? "io" : "counter", pin.index);
}

static struct source source_of(struct pin pin, enum reading reading)
{
	static const char *const words[][READ_UNLOADED + 1] = {
		[PIN_A] = { "a" },
		[PIN_B] = { "b" },
		[PIN_Z] = { "z" },
		[PIN_DI] = { "di" },
		[PIN_DO0] = { [READ_OVERLOADED] = "do0-short", [READ_UNLOADED] = "do0-open" },
		[PIN_DO1] = { [READ_OVERLOADED] = "do1-short", [READ_UNLOADED] = "do1-open" },
	};

	if (pin.kind != PIN_IO)
		return (struct source){ pin_channel(pin), "status", words[pin.kind][reading] };
	if (reading == READ_LEVELS)
		return (struct source){ pin_channel(pin), "level", NULL };
	/* The io pins have one fault line between them, and it tells only of a short circuit. */
	if (reading == READ_OVERLOADED)
		return (struct source){ client_channel("watchdog", 0), "status", "io-short" };
	return (struct source){ 0 };
}

static int read_pins(const struct request *request, enum reading reading, uint32_t *bits)
{
	const struct station *station = request->station;
	const struct pin *pins = reading == READ_LEVELS ? station->inputs : station->outputs;
	struct tally_channel last = { 0 };
	struct tally_value value = { 0 };

	*bits = 0;
	for (unsigned int i = 0; i < request->module->count; i++) {
		struct source source = source_of(pins[request->module->first + i], reading);
		uint64_t mask = 1;
		int r = 0;

		if (!source.field)
			continue;
		if (!same_channel(source.channel, last))
			r = client_get(request->client, source.channel, source.field, &value,
				       request->problems);
		if (r < 0)
			return r;
		last = source.channel;
		if (source.word)
			mask = client_flag(source.channel, source.field, source.word);
		if ((uint64_t)value.number & mask)
			*bits |= 1U << i;
	}
	return 0;
}

static bool is_first_of_its_counter(const struct pin *pins, unsigned int place)
{
	for (unsigned int i = 0; i < place; i++)
		if (same_channel(pin_channel(pins[i]), pin_channel(pins[place])))
			return false;
	return pins[place].kind != PIN_IO;
}

/* The card gets the error state too, for when this program can no longer act. */
static int configure_outputs(const struct request *request, const struct module_values *values)
{
	static const struct {
		const char *level, *reaction, *substitute;
	} fields[] = {
		[PIN_IO] = { "output", "reaction", "substitute" },
		[PIN_DO0] = { "pin-do0", "do0-reaction", "do0-substitute" },
		[PIN_DO1] = { "pin-do1", "do1-reaction", "do1-substitute" },
	};
	const struct pin *pins = &request->station->outputs[request->module->first];
	struct changes changes = changes_begin(request);

	for (unsigned int i = 0; i < request->module->count; i++) {
		struct tally_channel channel = pin_channel(pins[i]);
		uint32_t bit = 1U << (request->module->first + i);

		changes_put(&changes, channel, fields[pins[i].kind].level, "%s",
			    values->process.outputs & bit ? "high" : "low");
		changes_put(&changes, channel, fields[pins[i].kind].reaction, "%s",
			    values->application.error_mode & bit ? "substitute" : "hold");
		changes_put(&changes, channel, fields[pins[i].kind].substitute, "%s",
			    yes_no(values->application.error_levels & bit));
		if (is_first_of_its_counter(pins, i))
			changes_put(&changes, channel, "check-outputs", "yes");
	}
	return changes_send(&changes);
}

const struct kind input_kind = { .read = read_pins };
const struct kind output_kind = { .configure = configure_outputs, .read = read_pins };
