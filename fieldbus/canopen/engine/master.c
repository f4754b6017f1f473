// SPDX-License-Identifier: MIT
/* The small NMT master, after CiA 302: it starts its slaves, and guards them. */
#include "fieldbus/canopen/engine/parts.h"

/* Object 1F80. */
#define IS_MASTER 0x01U
#define STARTS_ALL_AT_ONCE 0x02U
#define NO_SELF_START 0x04U
#define NO_SLAVE_START 0x08U
#define FAILURE_RESETS_ALL 0x10U
#define STARTUP_BITS 0x1fU

/* Object 1F81. */
#define IS_SLAVE 0x01U
#define GUARDED_AFTER_FAILURE 0x02U
#define STARTED_AFTER_FAILURE 0x04U
#define IS_MANDATORY 0x08U
#define SPARED_FROM_RESET 0x10U
#define RETRY_FACTOR(assignment) ((assignment) >> 8 & 0xff)
#define GUARD_TIME(assignment) ((assignment) >> 16)

/* Object 1F82, beside the NMT states. */
#define STATE_MISSING 1
#define REQUEST_RESET_NODE 6
#define REQUEST_RESET_COMMUNICATION 7

#define ALL_NODES 0
#define ALL_NODES_SUB (NODE_ID_MAX + 1)
#define TOGGLE_UNKNOWN 1

static uint32_t startup(const struct node *node)
{
	return node->values.communication.startup;
}

/* 0 for a node that is no slave of this one. */
static uint32_t assignment_of(const struct node *node, unsigned int id)
{
	uint32_t assignment = node->values.communication.slaves[id - 1];

	return assignment & IS_SLAVE && id != node->setup.id ? assignment : 0;
}

static void send_command(struct node *node, enum nmt_command command, unsigned int id)
{
	node_send(node, ID_NMT, 2, command | id << 8);
}

static void set_guarded(struct node *node, unsigned int id, bool is_guarded)
{
	struct slave *slave = &node->slaves[id - 1];
	uint32_t assignment = assignment_of(node, id);

	slave->is_guarded = is_guarded && GUARD_TIME(assignment) && RETRY_FACTOR(assignment);
	slave->next_request = node->now + GUARD_TIME(assignment) * MILLISECOND;
	slave->unanswered = 0;
	slave->toggle = TOGGLE_UNKNOWN;
}

static void report_missing(struct node *node)
{
	bool is_any_missing = false;

	for (size_t i = 0; i < NODE_ID_MAX; i++)
		is_any_missing |= node->slaves[i].state == STATE_MISSING;
	fault_set(node, FAULT_SLAVE, is_any_missing);
}

static bool is_present(const struct slave *slave)
{
	return slave->state > STATE_MISSING;
}

static void start_slave(struct node *node, unsigned int id)
{
	node->slaves[id - 1].was_started = true;
	if (!(startup(node) & NO_SLAVE_START))
		send_command(node, NMT_START, id);
}

static void start_network_if_ready(struct node *node)
{
	bool at_once = startup(node) & STARTS_ALL_AT_ONCE;

	for (unsigned int id = 1; id <= NODE_ID_MAX; id++)
		if (assignment_of(node, id) & IS_MANDATORY && !is_present(&node->slaves[id - 1]))
			return;
	node->network = NETWORK_STARTED;
	if (at_once && !(startup(node) & NO_SLAVE_START))
		send_command(node, NMT_START, ALL_NODES);
	for (unsigned int id = 1; id <= NODE_ID_MAX; id++) {
		if (!assignment_of(node, id) || !is_present(&node->slaves[id - 1]))
			continue;
		if (at_once)
			node->slaves[id - 1].was_started = true;
		else
			start_slave(node, id);
	}
	if (!(startup(node) & NO_SELF_START))
		node_command(node, NMT_START);
}

static void await_slaves(struct node *node)
{
	memset(node->slaves, 0, sizeof(node->slaves));
	node->network = NETWORK_BOOTING;
	for (unsigned int id = 1; id <= NODE_ID_MAX; id++)
		set_guarded(node, id, true);
}

void master_reset(struct node *node)
{
	if (!(startup(node) & IS_MASTER)) {
		set_startup(node, (struct entry){ 0 }, 0);
		return;
	}
	await_slaves(node);
	for (unsigned int id = 1; id <= NODE_ID_MAX; id++)
		if (assignment_of(node, id) && !(assignment_of(node, id) & SPARED_FROM_RESET))
			send_command(node, NMT_RESET_COMMUNICATION, id);
	start_network_if_ready(node);
}

void master_hear(struct node *node, unsigned int id, uint8_t state)
{
	struct slave *slave = &node->slaves[id - 1];
	uint32_t assignment = assignment_of(node, id);
	bool has_booted = state == NMT_BOOTING;
	uint8_t toggle = state & GUARD_TOGGLE;
	bool is_back = has_booted || !is_present(slave);

	state = has_booted ? NMT_PRE_OPERATIONAL : state & ~GUARD_TOGGLE;
	if (!(startup(node) & IS_MASTER) ||
	    (state != NMT_STOPPED && state != NMT_OPERATIONAL && state != NMT_PRE_OPERATIONAL))
		return;
	/* An answer that does not toggle is none. */
	if (slave->is_guarded && !has_booted && toggle == slave->toggle)
		return;
	slave->toggle = has_booted ? TOGGLE_UNKNOWN : toggle;
	slave->unanswered = 0;
	slave->state = state;
	if (!is_back)
		return;

	report_missing(node);
	if (node->network == NETWORK_BOOTING)
		start_network_if_ready(node);
	else if (node->network == NETWORK_STARTED && assignment &&
		 (!slave->was_started || assignment & STARTED_AFTER_FAILURE))
		start_slave(node, id);
}

static void lose_slave(struct node *node, unsigned int id)
{
	struct slave *slave = &node->slaves[id - 1];
	uint32_t assignment = assignment_of(node, id);
	bool was_present = is_present(slave);

	slave->state = STATE_MISSING;
	slave->toggle = TOGGLE_UNKNOWN;
	slave->unanswered = 0;
	report_missing(node);
	/* One that has yet to appear is asked until it does. */
	if (!was_present)
		return;
	if (assignment & IS_MANDATORY && startup(node) & FAILURE_RESETS_ALL) {
		send_command(node, NMT_RESET_NODE, ALL_NODES);
		node_lose_master(node);
		await_slaves(node);
		slave->state = STATE_MISSING;
	} else if (!(assignment & GUARDED_AFTER_FAILURE)) {
		slave->is_guarded = false;
	}
}

static void guard(struct node *node, unsigned int id)
{
	struct slave *slave = &node->slaves[id - 1];
	uint32_t assignment = assignment_of(node, id);

	if (slave->unanswered >= RETRY_FACTOR(assignment))
		lose_slave(node, id);
	if (!slave->is_guarded)
		return;
	node_send(node, CAN_RTR_FLAG | (ID_ERROR_CONTROL + id), 1, 0);
	slave->unanswered++;
	slave->next_request = node->now + GUARD_TIME(assignment) * MILLISECOND;
}

uint64_t master_tick(struct node *node)
{
	uint64_t next = NEVER;

	if (!(startup(node) & IS_MASTER))
		return NEVER;
	for (unsigned int id = 1; id <= NODE_ID_MAX; id++)
		if (node->slaves[id - 1].is_guarded &&
		    node->now >= node->slaves[id - 1].next_request)
			guard(node, id);
	/* Apart from that loop, since one failure can set every slave's time. */
	for (size_t i = 0; i < NODE_ID_MAX; i++)
		if (node->slaves[i].is_guarded)
			next = earlier(next, node->slaves[i].next_request);
	return next;
}

abort_code check_startup(UNUSED const struct node *node, UNUSED struct entry entry, uint32_t value)
{
	return value & ~STARTUP_BITS ? ABORT_RANGE : 0;
}

abort_code set_startup(struct node *node, UNUSED struct entry entry, uint32_t value)
{
	if (value & IS_MASTER)
		return 0;
	memset(node->slaves, 0, sizeof(node->slaves));
	node->network = NETWORK_UNMANAGED;
	report_missing(node);
	return 0;
}

/* Under a new assignment, a slave is not guarded until that is asked for. */
abort_code set_slave(struct node *node, struct entry entry, uint32_t value)
{
	if (value != entry_load(&node->values, entry)) {
		node->slaves[entry.slot] = (struct slave){ 0 };
		report_missing(node);
	}
	return 0;
}

abort_code get_slave_state(struct node *node, struct entry entry, uint32_t *value)
{
	*value = entry.sub == node->setup.id ? node->state : node->slaves[entry.slot].state;
	return 0;
}

static enum nmt_command command_for(uint32_t request)
{
	switch (request) {
	case NMT_STOPPED:
		return NMT_STOP;
	case NMT_OPERATIONAL:
		return NMT_START;
	case NMT_PRE_OPERATIONAL:
		return NMT_ENTER_PRE_OPERATIONAL;
	case REQUEST_RESET_NODE:
		return NMT_RESET_NODE;
	case REQUEST_RESET_COMMUNICATION:
		return NMT_RESET_COMMUNICATION;
	default:
		return 0;
	}
}

abort_code set_slave_state(struct node *node, struct entry entry, uint32_t value)
{
	enum nmt_command command = command_for(value);

	if (!(startup(node) & IS_MASTER))
		return ABORT_STATE;
	if (!command)
		return ABORT_RANGE;
	if (entry.sub == node->setup.id)
		node->own_command = command;
	else
		send_command(node, command, entry.sub == ALL_NODES_SUB ? ALL_NODES : entry.sub);
	return 0;
}

abort_code get_slave_guarding(struct node *node, struct entry entry, uint32_t *value)
{
	*value = node->slaves[entry.slot].is_guarded;
	return 0;
}

abort_code set_slave_guarding(struct node *node, struct entry entry, uint32_t value)
{
	if (!(startup(node) & IS_MASTER))
		return ABORT_STATE;
	if (value > 1)
		return ABORT_TOO_HIGH;
	for (unsigned int id = 1; id <= NODE_ID_MAX; id++)
		if (entry.sub == id || entry.sub == ALL_NODES_SUB)
			set_guarded(node, id, value);
	if (entry.sub != ALL_NODES_SUB && value && !node->slaves[entry.slot].is_guarded)
		return ABORT_INCOMPATIBLE;
	return 0;
}
