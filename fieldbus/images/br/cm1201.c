// SPDX-License-Identifier: MIT
/* The commands, and the cycle that carries them. Its eight bytes are those of the CAN object. */
#include "fieldbus/images/br/cm1201.h"

#include <errno.h>

#define TOGGLE 0x80
#define PAIR_MASK 0x03
#define COUNTER_MODE_MASK 0x07

enum {
	SEND_PARAMETER = 0,
	SEND_COMMAND = 1,
	SEND_DATA = 4
};
enum {
	READ_INDEX = 0,
	READ_STATUS = 1,
	READ_DATA = 4
};
enum {
	REACHED = 0x04,
	COMPLETED = 0x08,
	CONFIGURED = 0x10,
	ACTIVE = 0x20,
	REFUSED = 0x40
};

enum code {
	NO_ACTION,
	CONFIGURE_DISPLAY,
	ACTIVATE,
	CONFIGURE_PARAMETER,
	CONFIGURE_COUNTER,
	HOME,
	STOP,
	ACKNOWLEDGE,
	START_BLOCK,
	SELECT_RECORD = START_BLOCK + CM1201_BLOCKS,
};

static void commit(struct cm1201 *module)
{
	port_commit(module->port, cm1201_plan, module);
}

static void look(struct cm1201 *module)
{
	module->status = port_number(module->port, module->motion, "status");
	if (cm1201_has_status(module, "failed"))
		module->has_moved = false;
}

static void configure_display(struct cm1201 *module, uint8_t scheduler, uint32_t data)
{
	if (scheduler > SCHEDULER_COMMANDS)
		PORT_FAIL(module->port, -EINVAL, "there is no display mode %u", scheduler);
	module->scheduler = scheduler;
	module->display = 0;
	put_le32(module->displays, data);
	for (unsigned int i = 0; i < (scheduler ? CM1201_DISPLAYS : 1); i++)
		if (!cm1201_can_show(module->displays[i]))
			PORT_FAIL(module->port, -EINVAL, "there is no parameter 0x%02x to show",
				  module->displays[i]);
}

static void configure_parameter(struct cm1201 *module, uint8_t address, uint32_t value)
{
	struct port *port = module->port;

	cm1201_check_parameter(module, address, value);
	if (port->error)
		return;
	module->parameters[address] = value;
	module->is_given[address] = true;
	if (cm1201_has_status(module, "running"))
		cm1201_check_movement(module);
	else
		module->movement.steps = 0;
	commit(module);

	/* The card refuses to reverse a step. The module takes the value, and fails the move. */
	if (port->error == -EBUSY && address < JITTER_LOW) {
		port_clear(port);
		port_act(port, module->motion, "stop", 0);
		module->movement.steps = 0;
		commit(module);
	}
}

static void require_rest(struct cm1201 *module)
{
	if (cm1201_has_status(module, "running"))
		PORT_FAIL(module->port, -EBUSY, "a movement is under way");
}

static void configure_counter(struct cm1201 *module, uint8_t pair, uint32_t mode)
{
	require_rest(module);
	module->has_counter = true;
	module->counter_pair = pair & PAIR_MASK;
	module->counter_mode = mode & COUNTER_MODE_MASK;
	commit(module);
}

static void require_ready(struct cm1201 *module)
{
	if (!module->is_active)
		PORT_FAIL(module->port, -EINVAL, "the interface is not active");
	if (!module->has_counter)
		PORT_FAIL(module->port, -EINVAL, "the counter is not configured");
	require_rest(module);
}

static void start(struct cm1201 *module, struct cm1201_movement movement)
{
	require_ready(module);
	if (!movement.steps)
		PORT_FAIL(module->port, -EINVAL, "the command names no step");
	module->movement = movement;
	cm1201_check_movement(module);
	commit(module);
	port_act(module->port, module->motion, "start", movement.block);
	module->has_moved = true;
}

static void run(struct cm1201 *module, unsigned int code, uint8_t parameter, uint32_t data)
{
	struct port *port = module->port;

	switch (code) {
	case NO_ACTION:
		break;
	case CONFIGURE_DISPLAY:
		configure_display(module, parameter, data);
		break;
	case ACTIVATE:
		module->is_active = true;
		commit(module);
		break;
	case CONFIGURE_PARAMETER:
		configure_parameter(module, parameter, data);
		break;
	case CONFIGURE_COUNTER:
		configure_counter(module, parameter, data);
		break;
	case HOME:
		require_ready(module);
		port_act(port, module->motion, "home", (int32_t)data);
		break;
	case STOP:
		port_act(port, module->motion, "stop", 0);
		break;
	case ACKNOWLEDGE:
		port_act(port, module->motion, "acknowledge", 0);
		break;
	case START_BLOCK ... SELECT_RECORD - 1:
		start(module, (struct cm1201_movement){ code - START_BLOCK, parameter, data });
		break;
	case SELECT_RECORD:
		if (parameter > RECORD_TARGET)
			PORT_FAIL(port, -EINVAL, "there is no error information %u", parameter);
		module->record = parameter;
		break;
	default:
		PORT_FAIL(port, -EINVAL, "there is no command 0x%02x", code);
		break;
	}
}

/* As against a failure of the card or the daemon. */
static bool is_refusal(int error)
{
	return error == -EINVAL || error == -EBUSY || error == -EPERM || error == -ENOENT ||
	       error == -ENOTSUP || error == -ENODATA;
}

static void take_command(struct cm1201 *module, const uint8_t *output)
{
	struct port *port = module->port;
	const struct cm1201 before = *module;
	bool is_refused;

	run(module, output[SEND_COMMAND] & ~TOGGLE, output[SEND_PARAMETER],
	    get_le32(output + SEND_DATA));
	is_refused = is_refusal(port->error);
	if (port->error)
		*module = before;
	if (is_refused) {
		port->error = 0;
		commit(module);
	}
	if (port->error)
		return;
	module->command = output[SEND_COMMAND];
	module->was_refused = is_refused;
	look(module);
}

static uint8_t status_byte(const struct cm1201 *module)
{
	bool is_running = cm1201_has_status(module, "running");

	return (module->has_moved && !is_running ? REACHED : 0) | (is_running ? 0 : COMPLETED) |
	       (module->has_counter ? CONFIGURED : 0) | (module->is_active ? ACTIVE : 0) |
	       (module->was_refused ? REFUSED : 0) | (module->command & TOGGLE);
}

static size_t exchange(void *state, const uint8_t *output, size_t size, uint8_t *input)
{
	struct cm1201 *module = state;
	bool is_new = output[SEND_COMMAND] != module->command;

	if (module->scheduler == SCHEDULER_CYCLES ||
	    (module->scheduler == SCHEDULER_COMMANDS && is_new))
		module->display = (module->display + 1) % CM1201_DISPLAYS;
	look(module);
	if (is_new && !module->port->error)
		take_command(module, output);

	input[READ_INDEX] = module->displays[module->display];
	input[READ_STATUS] = status_byte(module);
	put_le32(input + READ_DATA, cm1201_show(module, input[READ_INDEX]));
	return size;
}

/* ABRposition, TargetABRposition, ErrorInfo, the digital inputs and PowerSupply01. */
static size_t diagnose(void *state, uint8_t *registers)
{
	struct cm1201 *module = state;
	uint64_t faults = port_number(module->port, module->counter, "status");

	look(module);
	for (unsigned int address = SHOW_POSITION; address < SHOW_PINS; address++, registers += 4)
		put_le32(registers, cm1201_show(module, address));
	registers[0] = cm1201_show(module, SHOW_PINS);
	registers[1] = has_status(module->counter, faults, "supply-short") ||
		       has_status(module->counter, faults, "undervoltage");
	return TALLY_IMAGE_X20CM1201_DIAGNOSTICS_SIZE;
}

static void power_on(void *state, struct port *port, unsigned int index, UNUSED const char *folder)
{
	struct cm1201 *module = state;

	module->port = port;
	module->motion = client_channel("motion", 0);
	module->counter = client_channel("counter", index);
	memset(module->displays, SHOW_POSITION, sizeof(module->displays));
	cm1201_reset_parameters(module);

	port_require(port, client_channel("io", CM1201_PINS - 1));
	/* With a claim of ours, a pin would be let go instead of showing the stop pattern. */
	for (unsigned int pin = 0; pin < CM1201_PINS; pin++)
		port_require_unclaimed(port, client_channel("io", pin));
	port_claim(port, module->counter);
	port_claim(port, module->motion);
	module->clock = port_number(port, whole_card(), "ticks-per-second");
	commit(module);
	port_act(port, module->counter, "load", 0);
}

static void power_off(void *state)
{
	struct cm1201 *module = state;

	look(module);
	if (cm1201_has_status(module, "running"))
		port_act(module->port, module->motion, "stop", 0);
}

const struct module_type cm1201_type = {
	.kind = TALLY_IMAGE_X20CM1201,
	.state_size = sizeof(struct cm1201),
	.output_size = TALLY_IMAGE_X20CM1201_SIZE,
	.open = power_on,
	.exchange = exchange,
	.close = power_off,
	.diagnose = diagnose,
};
