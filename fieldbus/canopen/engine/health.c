// SPDX-License-Identifier: MIT
/* Looks for faults in the modules, one at a time so that frames do not wait long. */
#include <sys/param.h>

#include "fieldbus/canopen/engine/parts.h"

#define SCAN_STEP (50 * MILLISECOND)

#define CODE_OVERLOAD 0x2310
#define CODE_NO_LOAD 0x2330
#define CODE_ENCODER 0x7000
#define CODE_MODULE 0x7010
#define CODE_DIAGNOSIS_CHANGED 0x7011

static uint64_t detail_of(const struct module *module, unsigned int channel, uint32_t diagnosis)
{
	return module->number | channel << 8 | diagnosis << 16;
}

static void scan_pins(struct node *node, const struct module *module, enum reading reading,
		      uint32_t *known, uint16_t code)
{
	uint32_t before = *known;
	uint32_t found;

	if (module_read(node, (struct channel){ module, 0 }, reading, &found))
		return;
	*known = found;
	for (unsigned int pin = 0; pin < module->count; pin++)
		if ((found & ~before) >> pin & 1)
			emergency_send(node, code, detail_of(module, pin + 1, 0));
	if (before & ~found)
		emergency_send(node, 0, 0);
}

static void scan_counting(struct node *node, const struct module *module, struct health *health)
{
	uint32_t before = health->diagnosis;
	uint32_t found = 0;

	for (unsigned int unit = 0; unit < CHANNELS_PER_MODULE; unit++) {
		struct channel channel = { module, unit };
		uint32_t counter;
		uint32_t pwm;

		if (module_read(node, channel, READ_DIAGNOSIS, &counter) ||
		    module_read(node, channel, READ_PWM_DIAGNOSIS, &pwm))
			return;
		counter &= ~DIAGNOSIS_INCONSISTENT;
		pwm &= ~DIAGNOSIS_INCONSISTENT;
		found |= (counter | pwm << 16) << 8 * unit;
	}
	if (found == before)
		return;
	health->diagnosis = found;
	if (!before)
		emergency_send(node, CODE_MODULE, 0);
	emergency_send(node, CODE_DIAGNOSIS_CHANGED, detail_of(module, 0, 0));
	if (!found)
		emergency_send(node, 0, 0);
}

static void scan_absolute(struct node *node, const struct module *module, struct health *health)
{
	struct absolute_state state;
	uint32_t found;

	if (absolute_read(node, module->first, &state))
		return;
	health->positions[1] = health->positions[0];
	health->positions[0] = state.position;
	found = state.native & ABSOLUTE_DIAGNOSIS;
	if (found == health->diagnosis)
		return;
	health->diagnosis = found;
	emergency_send(node, found ? CODE_ENCODER : 0, found ? detail_of(module, 1, found) : 0);
}

static void scan_forced(struct node *node, const struct module *module, struct health *health)
{
	bool is_any_forced = false;
	uint32_t found;

	if (module_read(node, (struct channel){ module, 0 }, READ_FORCED, &found))
		return;
	/* The safe state ends pulse trains, so those that are wanted must begin again. */
	if (health->is_forced && !found)
		modules_configure(node, false);
	health->is_forced = found;
	for (unsigned int i = 0; i < node->setup.station->module_count; i++)
		is_any_forced |= node->health[i].is_forced;
	fault_set(node, FAULT_FORCED, is_any_forced);
}

static void scan(struct node *node, const struct module *module, struct health *health)
{
	if (module_is_absolute(module)) {
		scan_absolute(node, module, health);
	} else if (module->kind == MODULE_COUNTING) {
		scan_counting(node, module, health);
		scan_forced(node, module, health);
	} else if (module->kind == MODULE_OUTPUTS) {
		scan_pins(node, module, READ_OVERLOADED, &health->overloaded, CODE_OVERLOAD);
		scan_pins(node, module, READ_UNLOADED, &health->unloaded, CODE_NO_LOAD);
		scan_forced(node, module, health);
	}
}

uint64_t health_tick(struct node *node)
{
	const struct station *station = node->setup.station;

	/* A stopped node may send no emergency, so its faults wait. */
	if (node->state == NMT_STOPPED)
		return NEVER;
	if (node->now >= node->next_scan) {
		scan(node, &station->modules[node->scanned_module],
		     &node->health[node->scanned_module]);
		node->scanned_module = (node->scanned_module + 1) % station->module_count;
		node->next_scan = node->now + MAX(SCAN_STEP, node->setup.cycle);
	}
	return node->next_scan;
}
