// SPDX-License-Identifier: MIT
/* Emergency messages, the error register and the history of errors. */
#include <sys/param.h>

#include "fieldbus/canopen/engine/parts.h"

#define REGISTER_GENERIC 0x01U
#define REGISTER_CURRENT 0x02U
#define REGISTER_COMMUNICATION 0x10U
#define REGISTER_MANUFACTURER 0x80U

static const struct {
	uint16_t code;
	uint8_t detail;
	uint8_t register_bit;
	uint16_t ending_code;
} kinds[] = {
	[FAULT_GUARDING] = { 0x8130, 0, REGISTER_COMMUNICATION, 0 },
	[FAULT_HEARTBEAT] = { 0x8130, 0, REGISTER_COMMUNICATION, 0 },
	[FAULT_SLAVE] = { 0x8130, 0, REGISTER_COMMUNICATION, 0 },
	[FAULT_WARNING_LEVEL] = { 0x8100, 2, REGISTER_COMMUNICATION, 0 },
	[FAULT_TRANSMIT_TIMEOUT] = { 0x8100, 3, REGISTER_COMMUNICATION, 0 },
	[FAULT_BUS_OFF] = { 0x8100, 4, REGISTER_COMMUNICATION, 0x8140 },
	[FAULT_OVERRUN] = { 0x8110, 0, REGISTER_COMMUNICATION, 0 },
	[FAULT_PDO_LENGTH] = { 0x8210, 0, REGISTER_COMMUNICATION, 0 },
	[FAULT_FORCED] = { 0x9009, 0, REGISTER_MANUFACTURER, 0 },
	[FAULT_REFUSED] = { 0x6320, 0, REGISTER_MANUFACTURER, 0 },
};

static uint8_t error_register(const struct node *node)
{
	uint8_t bits = 0;

	for (size_t fault = 0; fault < ARRAY_SIZE(kinds); fault++)
		if (node->faults >> fault & 1)
			bits |= kinds[fault].register_bit;
	for (unsigned int i = 0; i < node->setup.station->module_count; i++) {
		if (node->health[i].overloaded || node->health[i].unloaded)
			bits |= REGISTER_CURRENT;
		if (node->health[i].diagnosis)
			bits |= REGISTER_MANUFACTURER;
	}
	return bits ? bits | REGISTER_GENERIC : 0;
}

/* Faults of the modules that last are found and reported again. */
void emergency_reset(struct node *node)
{
	node->faults = 0;
	node->short_pdos = 0;
	set_error_count(node, (struct entry){ 0 }, 0);
	for (size_t i = 0; i < ARRAY_SIZE(node->health); i++) {
		struct health *health = &node->health[i];

		health->overloaded = health->unloaded = health->diagnosis = 0;
		health->is_forced = false;
	}
}

void emergency_send(struct node *node, uint16_t code, uint64_t detail)
{
	uint32_t cob_id = node->values.communication.emergency_id;

	if (code) {
		memmove(node->errors + 1, node->errors, sizeof(node->errors) - sizeof(uint32_t));
		node->errors[0] = code | (uint32_t)detail << 16;
		node->error_count = MIN(node->error_count + 1, ERROR_HISTORY);
	}
	if (node->state != NMT_STOPPED && !(cob_id & COB_DISABLED))
		node_send(node, cob_id, CAN_MAX_DLEN,
			  code | (uint32_t)error_register(node) << 16 | detail << 24);
}

void fault_set(struct node *node, enum fault fault, bool is_present)
{
	if ((node->faults >> fault & 1) == is_present)
		return;
	node->faults ^= 1U << fault;
	if (is_present)
		emergency_send(node, kinds[fault].code, kinds[fault].detail);
	else
		emergency_send(node, kinds[fault].ending_code, 0);
}

abort_code get_error_register(struct node *node, UNUSED struct entry entry, uint32_t *value)
{
	*value = error_register(node);
	return 0;
}

abort_code get_error_count(struct node *node, UNUSED struct entry entry, uint32_t *value)
{
	*value = node->error_count;
	return 0;
}

abort_code get_error(struct node *node, struct entry entry, uint32_t *value)
{
	*value = node->errors[entry.slot];
	return 0;
}

abort_code set_error_count(struct node *node, UNUSED struct entry entry, uint32_t value)
{
	if (value)
		return ABORT_RANGE;
	node->error_count = 0;
	memset(node->errors, 0, sizeof(node->errors));
	return 0;
}
