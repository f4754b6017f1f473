// SPDX-License-Identifier: MIT
/* The engine's dealings with the modules, and the error state of their outputs. */
#include <errno.h>

#include "fieldbus/canopen/engine/parts.h"

static abort_code abort_for(int error)
{
	switch (-error) {
	case 0:
		return 0;
	case EINVAL:
		return ABORT_DEVICE_REFUSES;
	case EBUSY:
	case EPERM:
		return ABORT_LOCAL_CONTROL;
	default:
		return ABORT_HARDWARE;
	}
}

abort_code module_read(struct node *node, struct channel channel, enum reading reading,
		       uint32_t *value)
{
	struct sample *sample = &node->samples[channel.module->number - 1][channel.unit][reading];
	const struct node_port *port = &node->setup.port;
	int r = 0;

	if (sample->turn != node->turn)
		r = port->read(port->context, channel, reading, node->turn, &sample->value);
	if (r == 0)
		sample->turn = node->turn;
	*value = sample->value;
	return r < 0 ? ABORT_HARDWARE : 0;
}

abort_code module_act(struct node *node, struct channel channel, enum action action, uint32_t value)
{
	node->turn++;
	return abort_for(node->setup.port.act(node->setup.port.context, channel, action, value));
}

/* Goes on after a failure, and returns the first. */
static int configure(struct node *node, uint32_t modules)
{
	const struct station *station = node->setup.station;
	const struct node_port *port = &node->setup.port;
	int error = 0;

	node->turn++;
	for (unsigned int i = 0; i < station->module_count; i++) {
		int r = 0;

		if (modules & module_bit(&station->modules[i]))
			r = port->configure(port->context, &station->modules[i],
					    &node->values.modules);
		error = error ? error : r;
	}
	return error;
}

/* A master repeats its PDOs, and most change nothing. */
static bool has_news(const struct node *node)
{
	return memcmp(&node->configured, &node->values.modules, sizeof(node->configured)) != 0;
}

static abort_code load_counters(struct node *node)
{
	const struct station *station = node->setup.station;
	abort_code code = 0;

	for (unsigned int axis = 0; !code && node->pending_loads >> axis; axis++)
		if (node->pending_loads >> axis & 1)
			code = module_act(node, station->axes[axis], ACT_LOAD,
					  node->values.modules.application.preset[axis]);
	return code;
}

abort_code modules_commit(struct node *node)
{
	uint32_t modules = node->stale_modules;
	abort_code code = modules && has_news(node) ? abort_for(configure(node, modules)) : 0;

	/* Last, since a load cannot be taken back. */
	if (!code)
		code = load_counters(node);
	node->stale_modules = node->pending_loads = 0;
	if (!code) {
		node->configured = node->values.modules;
		return 0;
	}
	node->values.modules = node->configured;
	configure(node, modules);
	return code;
}

int modules_configure(struct node *node, bool restarts)
{
	const struct station *station = node->setup.station;
	const struct node_port *port = &node->setup.port;
	int error = 0;
	int r;

	for (unsigned int i = 0; restarts && i < station->module_count; i++) {
		r = port->act(port->context, (struct channel){ &station->modules[i], 0 },
			      ACT_RESTART, 0);
		error = error ? error : r;
	}
	node->configured = node->values.modules;
	r = configure(node, UINT32_MAX);
	return error ? error : r;
}

void modules_enter_error_state(struct node *node)
{
	const struct station *station = node->setup.station;
	const struct application_values *application = &node->values.modules.application;
	struct process_values *process = &node->values.modules.process;

	process->outputs &= ~application->error_mode;
	process->outputs |= application->error_levels & application->error_mode;
	for (unsigned int pwm = 0; pwm < station->pwm_count; pwm++)
		process->pwm_substituted[pwm] = 1;
	node->configured = node->values.modules;

	/* A refusal must not leave outputs running with no master. */
	for (unsigned int i = 0; i < station->module_count; i++) {
		const struct module *module = &station->modules[i];

		if (module_has_outputs(module) && configure(node, module_bit(module)) < 0)
			module_act(node, (struct channel){ module, 0 }, ACT_MAKE_SAFE, 0);
	}
}

abort_code get_inputs(struct node *node, struct entry entry, uint32_t *value)
{
	const struct station *station = node->setup.station;
	unsigned int width = type_bits(entry.member->type);
	unsigned int first = entry.slot * width;
	uint32_t levels = 0;

	for (unsigned int i = 0; i < station->module_count; i++) {
		const struct module *module = &station->modules[i];
		uint32_t pins;

		if (module->kind != MODULE_INPUTS || module->first >= first + width ||
		    module->first + module->count <= first)
			continue;
		if (module_read(node, (struct channel){ module, 0 }, READ_LEVELS, &pins))
			return ABORT_HARDWARE;
		levels |= pins << module->first;
	}
	*value = levels >> first;
	return 0;
}
