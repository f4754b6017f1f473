// SPDX-License-Identifier: MIT
/* How the node and its master watch each other: by guarding, or by heartbeats. */
#include "fieldbus/canopen/engine/parts.h"

#define CONSUMED_NODE(setting) ((setting) >> 16)
#define CONSUMED_TIME(setting) ((setting)&0xffff)

static uint64_t after(const struct node *node, uint32_t milliseconds)
{
	return milliseconds ? node->now + milliseconds * MILLISECOND : NEVER;
}

void supervision_reset(struct node *node)
{
	node->guard_toggle = 0;
	node->life_deadline = NEVER;
	node->heartbeat_deadline = NEVER;
	node->next_heartbeat = after(node, node->values.communication.producer_heartbeat);
}

void supervision_request(struct node *node)
{
	const struct communication_values *values = &node->values.communication;

	/* Both use one identifier, so CiA 301 lets the heartbeat win. */
	if (values->producer_heartbeat)
		return;
	node_send(node, ID_ERROR_CONTROL + node->setup.id, 1, node->state | node->guard_toggle);
	node->guard_toggle ^= GUARD_TOGGLE;
	node->life_deadline = after(node, values->guard_time * values->life_factor);
	fault_set(node, FAULT_GUARDING, false);
}

void supervision_hear(struct node *node, unsigned int id, uint8_t state)
{
	uint32_t setting = node->values.communication.consumer_heartbeat;

	/* A master that only boots, again and again, is not alive. */
	if (id != CONSUMED_NODE(setting) || state == NMT_BOOTING)
		return;
	node->heartbeat_deadline = after(node, CONSUMED_TIME(setting));
	fault_set(node, FAULT_HEARTBEAT, false);
}

static void expire(struct node *node, uint64_t *deadline, enum fault fault)
{
	if (node->now < *deadline)
		return;
	*deadline = NEVER;
	node_lose_master(node);
	fault_set(node, fault, true);
}

uint64_t supervision_tick(struct node *node)
{
	uint32_t period = node->values.communication.producer_heartbeat;

	expire(node, &node->life_deadline, FAULT_GUARDING);
	expire(node, &node->heartbeat_deadline, FAULT_HEARTBEAT);
	if (node->now >= node->next_heartbeat) {
		node_send(node, ID_ERROR_CONTROL + node->setup.id, 1, node->state);
		/* No drift, and no burst after a stall. */
		node->next_heartbeat += period * MILLISECOND;
		if (node->next_heartbeat <= node->now)
			node->next_heartbeat = after(node, period);
	}
	return earlier(node->next_heartbeat,
		       earlier(node->life_deadline, node->heartbeat_deadline));
}

static void end_guarding(struct node *node)
{
	node->life_deadline = NEVER;
	fault_set(node, FAULT_GUARDING, false);
}

/* A lifetime that is running goes on under its new length. */
abort_code set_guarding(struct node *node, struct entry entry, uint32_t value)
{
	const struct communication_values *values = &node->values.communication;
	uint32_t other =
		entry.member->type == UNSIGNED16 ? values->life_factor : values->guard_time;

	if (!value)
		end_guarding(node);
	else if (node->life_deadline != NEVER)
		node->life_deadline = after(node, value * other);
	return 0;
}

abort_code check_consumer_heartbeat(const struct node *node, UNUSED struct entry entry,
				    uint32_t value)
{
	if (CONSUMED_NODE(value) > NODE_ID_MAX)
		return ABORT_RANGE;
	return CONSUMED_NODE(value) == node->setup.id && CONSUMED_TIME(value) ? ABORT_INCOMPATIBLE
									      : 0;
}

abort_code set_consumer_heartbeat(struct node *node, UNUSED struct entry entry,
				  UNUSED uint32_t value)
{
	node->heartbeat_deadline = NEVER;
	fault_set(node, FAULT_HEARTBEAT, false);
	return 0;
}

abort_code set_producer_heartbeat(struct node *node, UNUSED struct entry entry, uint32_t value)
{
	node->next_heartbeat = value ? node->now : NEVER;
	if (value)
		end_guarding(node);
	return 0;
}
