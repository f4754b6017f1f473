// SPDX-License-Identifier: MIT
#include "fieldbus/canopen/engine/station.h"

#include <stdio.h>
#include <string.h>

#include "kernel/uapi/tally.h"
#include "lib/util.h"

static const char *const kind_names[] = {
	[MODULE_INPUTS] = "di=", [MODULE_OUTPUTS] = "do=", [MODULE_COUNTING] = "2cnt-2pwm=",
	[MODULE_SSI] = "ssi=",	 [MODULE_BISS] = "biss=",  [MODULE_ENDAT] = "endat=",
};

/* A # stands for the channel's digit. */
static const char *const pin_names[] = {
	[PIN_IO] = "io#",     [PIN_A] = "cnt#_a",     [PIN_B] = "cnt#_b",     [PIN_Z] = "cnt#_z",
	[PIN_DI] = "cnt#_di", [PIN_DO0] = "cnt#_do0", [PIN_DO1] = "cnt#_do1",
};

static bool matches(const char *pattern, const char *text, size_t length, unsigned int *index)
{
	if (strlen(pattern) != length)
		return false;
	for (size_t i = 0; i < length; i++) {
		if (pattern[i] == '#' && text[i] >= '0' && text[i] < '0' + TALLY_MAX_CHANNELS)
			*index = text[i] - '0';
		else if (pattern[i] == '#' || pattern[i] != text[i])
			return false;
	}
	return true;
}

static bool parse_pin(const char *text, size_t length, struct pin *pin)
{
	for (pin->kind = 0; pin->kind < ARRAY_SIZE(pin_names); pin->kind++)
		if (matches(pin_names[pin->kind], text, length, &pin->index))
			return true;
	return false;
}

/* A 2CNT-2PWM has all settings of its counters, also those of their DO pins. */
static bool owns(const struct module *module, struct pin pin)
{
	return module->kind == MODULE_COUNTING && pin.kind >= PIN_DO0 &&
	       pin.index - module->card_index < CHANNELS_PER_MODULE;
}

static bool add_pins(struct station *station, struct module *module, const char *list,
		     char reason[REASON_SIZE])
{
	bool drives = module->kind == MODULE_OUTPUTS;
	struct pin *pins = drives ? station->outputs : station->inputs;
	unsigned int *total = drives ? &station->output_count : &station->input_count;
	unsigned int end = *total;

	do {
		int length = (int)strcspn(list, ",");
		struct pin pin = { 0 };

		if (!parse_pin(list, length, &pin) ||
		    (pin.kind != PIN_IO && drives != (pin.kind >= PIN_DO0)))
			return GIVE_REASON("\"%.*s\" is no %s", length, list,
					   drives ? "output pin, such as io4 or cnt0_do1"
						  : "input pin, such as io0 or cnt0_di");
		for (unsigned int i = 0; i < end; i++)
			if (pins[i].kind == pin.kind && pins[i].index == pin.index)
				return GIVE_REASON("%.*s is listed twice", length, list);
		for (unsigned int i = 0; i < station->module_count; i++)
			if (owns(&station->modules[i], pin))
				return GIVE_REASON("module %u has the counter of %.*s", i + 1,
						   length, list);
		if (end == PINS_MAX)
			return GIVE_REASON("a station has at most %d inputs", PINS_MAX);
		pins[end++] = pin;
		list += length;
	} while (*list++);

	module->first = *total;
	module->count = end - *total;
	*total = end;
	return true;
}

static bool add_axes(struct station *station, struct module *module, const char *digit,
		     char reason[REASON_SIZE])
{
	bool counts = module->kind == MODULE_COUNTING;
	unsigned int count = counts ? CHANNELS_PER_MODULE : 1;
	unsigned int index = 0;

	if (!matches("#", digit, strlen(digit), &index) || index * count >= TALLY_MAX_CHANNELS)
		return GIVE_REASON("give a number from 0 to %u", TALLY_MAX_CHANNELS / count - 1);
	module->card_index = index * count;
	for (unsigned int i = 0; i < station->axis_count; i++) {
		const struct module *other = station->axes[i].module;

		if (module_is_absolute(other) != counts && other->card_index == module->card_index)
			return GIVE_REASON("module %u has those channels already", other->number);
	}

	for (unsigned int i = 0; i < station->output_count; i++)
		if (owns(module, station->outputs[i]))
			return GIVE_REASON("a DO pin of counter%u is a digital output already",
					   station->outputs[i].index);

	module->first = station->axis_count;
	module->first_pwm = station->pwm_count;
	module->count = count;
	for (unsigned int unit = 0; unit < count; unit++) {
		station->axes[station->axis_count++] = (struct channel){ module, unit };
		if (counts)
			station->pwms[station->pwm_count++] = (struct channel){ module, unit };
	}
	return true;
}

bool station_add(struct station *station, const char *word, char reason[REASON_SIZE])
{
	struct module *module = &station->modules[station->module_count];
	size_t used = strlen(station->text);
	enum module_kind kind = 0;
	const char *parts;

	if (station->module_count == MODULES_MAX || used + strlen(word) + 2 > STATION_TEXT_SIZE)
		return GIVE_REASON("a station has at most %d modules", MODULES_MAX);
	while (strncmp(word, kind_names[kind], strlen(kind_names[kind])) != 0)
		if (++kind == ARRAY_SIZE(kind_names))
			return GIVE_REASON(
				"a module is di=PINS, do=PINS, 2cnt-2pwm=N, ssi=N, biss=N or endat=N");

	*module = (struct module){ .kind = kind, .number = station->module_count + 1 };
	parts = word + strlen(kind_names[kind]);
	if (!(kind <= MODULE_OUTPUTS ? add_pins : add_axes)(station, module, parts, reason))
		return false;
	station->module_count++;
	snprintf(station->text + used, STATION_TEXT_SIZE - used, "%s%s", used ? " " : "", word);
	return true;
}
