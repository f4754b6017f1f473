// SPDX-License-Identifier: MIT
/* The parameter list: what each entry may hold, and which setting of the card it becomes. */
#include <errno.h>
#include <inttypes.h>
#include <sys/param.h>

#include "fieldbus/images/br/cm1201.h"

#define REACH (1 << 30)
#define TOLERANCE_MAX (INT32_MAX - 1)
#define DEFAULT_TIME 50
#define NS_PER_US 1000
/* Channels 2, 4, 6 and 8. */
#define OUTPUT_PINS 0xaa

enum {
	MANNER_ABSOLUTE = 0x1,
	MANNER_FAST = 0x2,
	MANNER_TRIGGER_SHIFT = 2,
	MANNER_BITS = 4
};
enum trigger {
	NO_TRIGGER,
	TRIGGER_EDGE,
	TRIGGER_TRUE,
	TRIGGER_FALSE
};
enum {
	COUNT_AB,
	COUNT_UP_DOWN,
	COUNT_A,
	COUNT_B,
	COUNT_MODE_MASK = 0x3,
	COUNT_REVERSED = 0x4
};

enum form {
	RESERVED,
	BITS,
	POSITION,
	END,
	TIME,
	BELOW,
	ABOVE,
	PATTERN,
	LEVELS
};

static const struct {
	enum form form;
	const char *setting;
} rows[CM1201_PARAMETERS] = {
	[JITTER_LOW] = { BELOW, "jitter-low" },
	[JITTER_HIGH] = { ABOVE, "jitter-high" },
	[OVERSHOOT_LOW] = { BELOW, "overshoot-low" },
	[OVERSHOOT_HIGH] = { ABOVE, "overshoot-high" },
	[BACKWARD_SETUP_TIME] = { TIME, "backward-setup-time" },
	[FORWARD_SETUP_TIME] = { TIME, "forward-setup-time" },
	[BACKWARD_HOLD_TIME] = { TIME, "backward-hold-time" },
	[FORWARD_HOLD_TIME] = { TIME, "forward-hold-time" },
	[OUTPUT_DRIVERS] = { BITS, NULL },
	[BACKWARD_FAST] = { PATTERN, "backward-fast" },
	[BACKWARD_SLOW] = { PATTERN, "backward-slow" },
	[BACKWARD_SETUP] = { PATTERN, "backward-setup" },
	[STOP_PATTERN] = { PATTERN, "stop-pattern" },
	[FORWARD_SETUP] = { PATTERN, "forward-setup" },
	[FORWARD_SLOW] = { PATTERN, "forward-slow" },
	[FORWARD_FAST] = { PATTERN, "forward-fast" },
	[BACKWARD_NEEDS] = { LEVELS, "backward-needs" },
	[FORWARD_NEEDS] = { LEVELS, "forward-needs" },
	[BACKWARD_LOW] = { END, "backward-low" },
	[BACKWARD_HIGH] = { END, "backward-high" },
	[FORWARD_LOW] = { END, "forward-low" },
	[FORWARD_HIGH] = { END, "forward-high" },
};

static enum form form_of(unsigned int address)
{
	static const enum form of_steps[STEP_PARAMETERS] = { POSITION, TIME, BITS, BITS };

	if (address < JITTER_LOW)
		return of_steps[address % STEP_PARAMETERS];
	return address < CM1201_PARAMETERS ? rows[address].form : RESERVED;
}

bool cm1201_is_parameter(unsigned int address)
{
	return form_of(address) != RESERVED;
}

void cm1201_reset_parameters(struct cm1201 *module)
{
	for (unsigned int address = 0; address < CM1201_PARAMETERS; address++)
		module->parameters[address] = form_of(address) == TIME ? DEFAULT_TIME : 0;
}

/* A word of bits has a byte for the channels in each half. */
static uint8_t low_half(uint32_t word)
{
	return word;
}

static uint8_t high_half(uint32_t word)
{
	return word >> 16;
}

static const char *fault_of(enum form form, uint32_t word)
{
	int32_t number = (int32_t)word;

	switch (form) {
	case RESERVED:
		return "cannot be written";
	case POSITION:
		return number < -REACH || number >= REACH ? "is beyond 2^30" : NULL;
	case END:
		return number < -REACH || number > REACH ? "is beyond 2^30" : NULL;
	case TIME:
	case ABOVE:
		return number < 0 ? "cannot be negative" : NULL;
	case BELOW:
		return number > 0 ? "cannot be positive" : NULL;
	case PATTERN:
		return low_half(word) & high_half(word) & OUTPUT_PINS
			       ? "both sets and clears a channel"
			       : NULL;
	default:
		return NULL;
	}
}

void cm1201_check_parameter(struct cm1201 *module, unsigned int address, uint32_t value)
{
	const char *fault = fault_of(form_of(address), value);

	if (fault)
		PORT_FAIL(module->port, -EINVAL, "parameter 0x%02x %s", address, fault);
}

/* They are written one at a time, so they may cross on the way to new values. */
static bool are_ends_crossed(const struct cm1201 *module, unsigned int low)
{
	return module->is_given[low] && module->is_given[low + 1] &&
	       (int32_t)module->parameters[low] >= (int32_t)module->parameters[low + 1];
}

static const uint32_t *step_parameters(const struct cm1201 *module, unsigned int step)
{
	return module->parameters +
	       (module->movement.block * CM1201_STEPS + step) * STEP_PARAMETERS;
}

static unsigned int manner_of(const struct cm1201 *module, unsigned int step)
{
	return module->movement.manners >> MANNER_BITS * step & ((1 << MANNER_BITS) - 1);
}

void cm1201_check_movement(struct cm1201 *module)
{
	for (unsigned int low = BACKWARD_LOW; low <= FORWARD_LOW; low += 2)
		if (are_ends_crossed(module, low))
			PORT_FAIL(module->port, -EINVAL, "parameter 0x%02x is not below 0x%02x",
				  low, low + 1);
	for (unsigned int step = 0; step < CM1201_STEPS; step++) {
		enum trigger trigger = manner_of(module, step) >> MANNER_TRIGGER_SHIFT;
		uint32_t word = step_parameters(module, step)[STEP_TRIGGER];

		if (module->movement.steps >> step & 1 && trigger && !low_half(word) &&
		    (trigger != TRIGGER_EDGE || !high_half(word)))
			PORT_FAIL(module->port, -EINVAL, "the trigger of step %u has no channel",
				  step + 1);
	}
}

/* With a stride of 2, the lines are every second channel, from the second. */
static void write_lines(FILE *plan, const char *setting, const char *line, unsigned int stride,
			uint8_t high, uint8_t low)
{
	const char *separator = "";

	fprintf(plan, "%s = ", setting);
	for (unsigned int i = 0; i < CM1201_PINS / stride; i++) {
		for (unsigned int is_low = 0; is_low < 2; is_low++) {
			if (!((is_low ? low : high) >> (stride * i + stride - 1) & 1))
				continue;
			fprintf(plan, "%s%s%s%u", separator, is_low ? "!" : "", line, i);
			separator = ", ";
		}
	}
	fputs(*separator ? "\n" : "none\n", plan);
}

static void write_levels(FILE *plan, const char *setting, uint32_t word)
{
	write_lines(plan, setting, "input", 1, low_half(word) & high_half(word),
		    low_half(word) & ~high_half(word));
}

static void plan_parameter(FILE *plan, const struct cm1201 *module, unsigned int address)
{
	const char *setting = rows[address].setting;
	uint32_t word = module->parameters[address];
	int32_t number = (int32_t)word;

	switch (rows[address].form) {
	case TIME:
		fprintf(plan, "%s = %dus\n", setting, number);
		break;
	case PATTERN:
		write_lines(plan, setting, "output", 2, high_half(word), low_half(word));
		break;
	case LEVELS:
		write_levels(plan, setting, word);
		break;
	case BELOW:
	case ABOVE:
		if (module->is_given[address])
			fprintf(plan, "%s = %d\n", setting,
				MIN(MAX(number, -TOLERANCE_MAX), TOLERANCE_MAX));
		break;
	case END:
		if (module->is_given[address] && !are_ends_crossed(module, address & ~1U))
			fprintf(plan, "%s = %d\n", setting, number);
		break;
	default:
		break;
	}
}

static int64_t tick_ns(const struct cm1201 *module)
{
	return howmany(NS_PER_S, module->clock);
}

static void plan_step(FILE *plan, const struct cm1201 *module, unsigned int step)
{
	const uint32_t *parameters = step_parameters(module, step);
	unsigned int manner = manner_of(module, step);
	enum trigger trigger = manner >> MANNER_TRIGGER_SHIFT;
	uint32_t word = parameters[STEP_TRIGGER];
	int64_t time = (int64_t)parameters[STEP_TIME] * NS_PER_US;

	fprintf(plan, "%s = %d\n", manner & MANNER_ABSOLUTE ? "target" : "distance",
		(int32_t)parameters[STEP_POSITION]);
	fprintf(plan, "speed = %s\n", manner & MANNER_FAST ? "fast" : "slow");
	/* The card takes no time below a tick. */
	fprintf(plan, "timeout = %" PRId64 "ns\n", MAX(time, tick_ns(module)));
	if (trigger == TRIGGER_EDGE) {
		write_lines(plan, "until", "input", 1, high_half(word), low_half(word));
	} else if (trigger) {
		write_levels(plan, "until", word);
		fprintf(plan, "until-mode = %s\n", trigger == TRIGGER_TRUE ? "all" : "not-all");
	}
}

static void plan_counter(FILE *plan, const struct cm1201 *module)
{
	unsigned int mode = module->counter_mode & COUNT_MODE_MASK;
	bool is_reversed = module->counter_mode & COUNT_REVERSED;
	unsigned int pin_a = 2 * module->counter_pair;

	fprintf(plan, "[counter%u]\nenable = %s\n", module->counter.index,
		yes_no(module->has_counter));
	if (mode == COUNT_A || mode == COUNT_B)
		fprintf(plan, "function = %s\ninput-a = io%u\n",
			is_reversed ? "decrease" : "increase", pin_a + (mode == COUNT_B));
	else
		fprintf(plan, "function = %s\ninput-a = io%u\ninput-b = %sio%u\n",
			mode == COUNT_AB ? "quadrature-x4" : "pulse-direction", pin_a,
			is_reversed ? "!" : "", pin_a + 1);
}

static void plan_pins(FILE *plan, const struct cm1201 *module, bool is_on)
{
	static const char *const drives[] = { NULL, "push", "pull", "both" };

	for (unsigned int pin = 0; pin < CM1201_PINS; pin++) {
		const char *drive = drives[module->parameters[OUTPUT_DRIVERS] >> 2 * pin & 0x3];

		fprintf(plan, "[io%u]\n", pin);
		if (is_on && drive && OUTPUT_PINS >> pin & 1)
			fprintf(plan, "output = motion%u.output%u\ndrive = %s\n",
				module->motion.index, pin / 2, drive);
	}
}

void cm1201_plan(FILE *plan, const void *state)
{
	const struct cm1201 *module = state;
	bool is_on = module->is_active && module->has_counter;

	plan_counter(plan, module);
	plan_pins(plan, module, is_on);

	fprintf(plan, "[motion%u]\n", module->motion.index);
	if (is_on)
		fprintf(plan, "source = counter%u\n", module->counter.index);
	for (unsigned int pin = 0; pin < CM1201_PINS; pin++)
		fprintf(plan, "input%u = io%u\n", pin, pin);
	/* The count comes a tick late from the io pins, and a trigger must not overtake it. */
	fprintf(plan, "filter = %" PRId64 "ns\n", tick_ns(module));
	for (unsigned int address = JITTER_LOW; address < CM1201_PARAMETERS; address++)
		plan_parameter(plan, module, address);

	/* What a step's parameters mean is known only from the command that starts it. */
	for (unsigned int block = 0; block < CM1201_BLOCKS; block++) {
		for (unsigned int step = 0; step < CM1201_STEPS; step++) {
			fprintf(plan, "[motion%u.move%u.step%u]\n", module->motion.index, block,
				step);
			if (block == module->movement.block && module->movement.steps >> step & 1)
				plan_step(plan, module, step);
		}
	}
}
