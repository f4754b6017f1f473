// SPDX-License-Identifier: MIT
/* The values that ReadData and the display registers can show. */
#include "fieldbus/images/br/cm1201.h"

#define US_PER_S 1000000
#define STATE_SHIFT 16
#define STEP_SHIFT 20
#define NO_STEP 8

static uint32_t error_bits(struct tally_channel channel, const char *field, uint64_t errors)
{
	/* A trigger step's target counts as an end position. */
	static const struct {
		const char *name;
		uint32_t bit;
	} bits[] = {
		{ "below", 0x001 },	   { "above", 0x002 },	      { "timeout", 0x004 },
		{ "limit-switch", 0x100 }, { "end-position", 0x200 }, { "no-trigger", 0x200 }
	};
	uint32_t word = 0;

	for (size_t i = 0; i < ARRAY_SIZE(bits); i++)
		if (errors & client_flag(channel, field, bits[i].name))
			word |= bits[i].bit;
	return word;
}

static uint32_t error_state(struct cm1201 *module)
{
	static const char *const states[] = { "",     "backward-hold", "backward", "backward-setup",
					      "stop", "forward-setup", "forward",  "forward-hold" };
	struct tally_value phase = port_value(module->port, module->motion, "error-phase");
	char name[TALLY_TEXT_SIZE];

	tally_field_format(tally_schema_find_field(module->motion.schema, "error-phase"), phase,
			   name);
	for (uint32_t state = 0; state < ARRAY_SIZE(states); state++)
		if (strcmp(states[state], name) == 0)
			return state << STATE_SHIFT;
	return 0;
}

static uint32_t error_info(struct cm1201 *module)
{
	uint64_t errors = port_number(module->port, module->motion, "errors");
	struct tally_value step;

	if (!errors)
		return 0;
	step = port_value(module->port, module->motion, "step");
	return error_bits(module->motion, "errors", errors) | error_state(module) |
	       (step.none ? NO_STEP : (uint32_t)step.number) << STEP_SHIFT;
}

/* The card keeps the state only for the error that is still standing. */
static uint32_t recorded_errors(struct cm1201 *module, struct tally_channel step)
{
	uint64_t errors = port_number(module->port, step, "ended-errors");
	uint32_t number = step.index % CM1201_STEPS;
	uint32_t standing;

	if (!errors)
		return 0;
	standing = error_info(module);
	if (standing && standing >> STEP_SHIFT == number &&
	    step.index / CM1201_STEPS == module->movement.block)
		return standing;
	return error_bits(step, "ended-errors", errors) | number << STEP_SHIFT;
}

static uint32_t step_record(struct cm1201 *module, unsigned int index)
{
	struct tally_channel step = client_channel("step", index);
	int64_t ticks;

	switch (module->record) {
	case RECORD_TIME:
		ticks = port_number(module->port, step, "ended-time");
		return ticks / module->clock * US_PER_S +
		       ticks % module->clock * US_PER_S / module->clock;
	case RECORD_POSITION:
		return port_number(module->port, step, "ended-position");
	case RECORD_TARGET:
		return port_number(module->port, step, "ended-target");
	default:
		return recorded_errors(module, step);
	}
}

/* Until the interface is active, the sequencer has no source. */
static uint32_t position(struct cm1201 *module)
{
	struct tally_value value = port_value(module->port, module->motion, "position");

	return value.none ? port_number(module->port, module->counter, "position") : value.number;
}

static uint32_t pin_levels(const struct cm1201 *module)
{
	uint32_t levels = 0;

	for (unsigned int pin = 0; pin < CM1201_PINS; pin++) {
		char name[] = "input0";

		name[strlen("input")] += pin;
		levels |= (uint32_t)cm1201_has_status(module, name) << pin;
	}
	return levels;
}

bool cm1201_can_show(unsigned int address)
{
	return cm1201_is_parameter(address) || (address >= SHOW_POSITION && address <= SHOW_PINS);
}

uint32_t cm1201_show(struct cm1201 *module, unsigned int address)
{
	switch (address) {
	case SHOW_POSITION:
		return position(module);
	case SHOW_TARGET:
		return port_number(module->port, module->motion, "target");
	case SHOW_ERRORS:
		return error_info(module);
	case SHOW_PINS:
		return pin_levels(module);
	default:
		if (address < JITTER_LOW && address % STEP_PARAMETERS == STEP_RECORD)
			return step_record(module, address / STEP_PARAMETERS);
		return module->parameters[address];
	}
}
