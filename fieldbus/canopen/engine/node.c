// SPDX-License-Identifier: MIT
/* The NMT states, and the way of each frame to the part that wants it. */
#include <endian.h>
#include <linux/can/error.h>

#include "fieldbus/canopen/engine/parts.h"

#define NORMAL_RESET SIGNATURE('s', 'r', 's', 't')
#define NMT_LENGTH 2
#define SDO_LENGTH 8
/* A SYNC may carry a counter. */
#define SYNC_LENGTH_MAX 1

#define CONTROLLER_WARNINGS                                                            \
	(CAN_ERR_CRTL_RX_WARNING | CAN_ERR_CRTL_TX_WARNING | CAN_ERR_CRTL_RX_PASSIVE | \
	 CAN_ERR_CRTL_TX_PASSIVE)

void node_send(struct node *node, uint32_t id, unsigned int length, uint64_t data)
{
	struct can_frame frame = { .can_id = id, .len = length };

	data = htole64(data);
	memcpy(frame.data, &data, length);
	node->setup.port.send(node->setup.port.context, &frame);
}

static void enter(struct node *node, enum nmt_state state)
{
	if (node->state == state)
		return;
	/* No pulse train can begin in the safe state, so those that are wanted begin now. */
	if (state == NMT_OPERATIONAL && node->setup.port.start(node->setup.port.context))
		modules_configure(node, false);
	if (state == NMT_STOPPED) {
		modules_enter_error_state(node);
		sdo_reset(node);
	}
	node->state = state;
	pdo_reset(node);
}

void node_lose_master(struct node *node)
{
	modules_enter_error_state(node);
	if (node->state == NMT_OPERATIONAL)
		enter(node, NMT_PRE_OPERATIONAL);
}

abort_code get_reset_modifier(struct node *node, struct entry entry, uint32_t *value)
{
	*value = node->reset_modifiers[entry.slot] ? node->reset_modifiers[entry.slot]
						   : NORMAL_RESET;
	return 0;
}

abort_code set_reset_modifier(struct node *node, struct entry entry, uint32_t value)
{
	static const uint32_t signatures[] = {
		SIGNATURE('h', 'r', 's', 't'),
		SIGNATURE('r', 's', 'a', 'v'),
		SIGNATURE('c', 's', 'a', 'v'),
	};

	if (value != signatures[entry.slot] && value != NORMAL_RESET)
		return ABORT_NOT_TAKEN;
	node->reset_modifiers[entry.slot] = value == NORMAL_RESET ? 0 : value;
	return 0;
}

static void reset_communication(struct node *node)
{
	node->values.communication = node->stored.communication;
	memset(node->reset_modifiers, 0, sizeof(node->reset_modifiers));
	supervision_reset(node);
	sdo_reset(node);
	pdo_reset(node);
	emergency_reset(node);
	node_send(node, ID_ERROR_CONTROL + node->setup.id, 1, NMT_BOOTING);
	node->state = NMT_PRE_OPERATIONAL;
	master_reset(node);
}

static int reset_application(struct node *node, bool is_hard)
{
	node->values.modules = node->stored.modules;
	return modules_configure(node, is_hard);
}

static void reset_node(struct node *node)
{
	bool saves_module_list = node->reset_modifiers[1] || node->reset_modifiers[2];

	/* The stored file names the modules. The port reports its own failures. */
	if (saves_module_list)
		node->setup.port.save(node->setup.port.context, node);
	reset_application(node, saves_module_list || node->reset_modifiers[0]);
	reset_communication(node);
}

void node_command(struct node *node, enum nmt_command command)
{
	switch (command) {
	case NMT_START:
		enter(node, NMT_OPERATIONAL);
		break;
	case NMT_STOP:
		enter(node, NMT_STOPPED);
		break;
	case NMT_ENTER_PRE_OPERATIONAL:
		enter(node, NMT_PRE_OPERATIONAL);
		break;
	case NMT_RESET_NODE:
		reset_node(node);
		break;
	case NMT_RESET_COMMUNICATION:
		reset_communication(node);
		break;
	}
}

void node_init(struct node *node, const struct node_setup *setup)
{
	memset(node, 0, sizeof(*node));
	node->setup = *setup;
	storage_fill_defaults(node, &node->stored);
	node->values = node->stored;
}

static void begin_turn(struct node *node, uint64_t now)
{
	node->now = now;
	node->turn++;
}

int node_power_on(struct node *node, uint64_t now)
{
	int r;

	begin_turn(node, now);
	r = reset_application(node, true);
	if (r == 0)
		reset_communication(node);
	return r;
}

void node_report(struct node *node, enum fault fault, bool is_present, uint64_t now)
{
	begin_turn(node, now);
	if (fault == FAULT_BUS_OFF && is_present)
		node_lose_master(node);
	fault_set(node, fault, is_present);
}

static void receive_error(struct node *node, const struct can_frame *frame)
{
	uint8_t controller = frame->can_id & CAN_ERR_CRTL ? frame->data[1] : 0;

	if (controller & (CONTROLLER_WARNINGS | CAN_ERR_CRTL_ACTIVE))
		fault_set(node, FAULT_WARNING_LEVEL, controller & CONTROLLER_WARNINGS);
	if (controller & CAN_ERR_CRTL_RX_OVERFLOW) {
		fault_set(node, FAULT_OVERRUN, true);
		fault_set(node, FAULT_OVERRUN, false);
	}
	if (frame->can_id & CAN_ERR_TX_TIMEOUT)
		fault_set(node, FAULT_TRANSMIT_TIMEOUT, true);
	if (frame->can_id & CAN_ERR_BUSOFF)
		node_report(node, FAULT_BUS_OFF, true, node->now);
	if (frame->can_id & CAN_ERR_RESTARTED) {
		fault_set(node, FAULT_WARNING_LEVEL, false);
		fault_set(node, FAULT_BUS_OFF, false);
	}
}

static void receive_request(struct node *node, uint32_t id)
{
	if (id == ID_ERROR_CONTROL + node->setup.id)
		supervision_request(node);
	else if (node->state == NMT_OPERATIONAL)
		pdo_request(node, id);
}

static void receive_data(struct node *node, uint32_t id, const struct can_frame *frame)
{
	uint32_t sender = id - ID_ERROR_CONTROL;
	uint64_t data = 0;

	memcpy(&data, frame->data, frame->len);
	data = le64toh(data);
	if (id == ID_NMT) {
		if (frame->len == NMT_LENGTH &&
		    (!frame->data[1] || frame->data[1] == node->setup.id))
			node_command(node, frame->data[0]);
	} else if (sender >= 1 && sender <= NODE_ID_MAX) {
		if (frame->len != 1 || sender == node->setup.id)
			return;
		supervision_hear(node, sender, frame->data[0]);
		master_hear(node, sender, frame->data[0]);
	} else if (id == (node->values.communication.sync_id & CAN_SFF_MASK)) {
		if (node->state == NMT_OPERATIONAL && frame->len <= SYNC_LENGTH_MAX)
			pdo_sync(node);
	} else if (node->state != NMT_STOPPED) {
		if (node->state == NMT_OPERATIONAL)
			pdo_receive(node, id, frame->len, data);
		if (frame->len == SDO_LENGTH)
			sdo_receive(node, id, data);
	}
}

void node_receive(struct node *node, const struct can_frame *frame, uint64_t now)
{
	uint32_t id = frame->can_id & ~CAN_RTR_FLAG;
	uint8_t command;

	begin_turn(node, now);
	if (frame->can_id & CAN_ERR_FLAG)
		receive_error(node, frame);
	else if (id > CAN_SFF_MASK || frame->len > CAN_MAX_DLEN)
		return;
	else if (frame->can_id & CAN_RTR_FLAG)
		receive_request(node, id);
	else
		receive_data(node, id, frame);

	command = node->own_command;
	node->own_command = 0;
	if (command)
		node_command(node, command);
}

uint64_t node_tick(struct node *node, uint64_t now)
{
	uint64_t next;

	/* Those that can change the state come before those that depend on it. */
	begin_turn(node, now);
	next = supervision_tick(node);
	next = earlier(next, master_tick(node));
	next = earlier(next, sdo_tick(node));
	next = earlier(next, pdo_tick(node));
	return earlier(next, health_tick(node));
}
