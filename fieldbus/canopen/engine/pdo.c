// SPDX-License-Identifier: MIT
/* Receives and transmits PDOs. A mapping was checked when it was written, so it resolves. */
#include <sys/param.h>

#include "fieldbus/canopen/engine/parts.h"

#define TPDO_INDEX 0x1800
#define INHIBIT_UNIT UINT64_C(100)

enum transmission {
	ON_SYNC_IF_CHANGED = 0,
	ON_EVERY_SYNC = 1,
	ON_REQUEST = 253,
	ON_EVENT = 255,
};

static bool is_in_use(const struct pdo_values *side, unsigned int pdo)
{
	return !(side->cob_id[pdo] & COB_DISABLED) && side->mapped[pdo];
}

static unsigned int mapped_bytes(const struct pdo_values *side, unsigned int pdo)
{
	unsigned int bits = 0;

	for (unsigned int i = 0; i < side->mapped[pdo]; i++)
		bits += side->mapping[pdo * MAPPING_MAX + i] & 0xff;
	return howmany(bits, 8);
}

void pdo_reset(struct node *node)
{
	memset(node->receivers, 0, sizeof(node->receivers));
	memset(node->transmitters, 0, sizeof(node->transmitters));
	node->next_cycle = node->now;
}

/* Only modules_commit() can refuse what an RPDO may carry. */
static void stage(struct node *node, unsigned int pdo, uint64_t data)
{
	const struct pdo_values *side = &node->values.communication.receive;

	for (unsigned int i = 0; i < side->mapped[pdo]; i++) {
		struct mapped mapped;
		uint32_t value;

		mapping_resolve(node, side->mapping[pdo * MAPPING_MAX + i], false, &mapped);
		value = data & low_bits(mapped.bits);
		data >>= mapped.bits;
		if (mapped.entry.member)
			entry_stage(node, mapped.entry,
				    mapped.entry.member->type == BOOLEAN ? value != 0 : value);
	}
}

/* A PDO has no response, so an emergency must tell of a refusal. */
static void commit(struct node *node)
{
	if (node->stale_modules && modules_commit(node)) {
		fault_set(node, FAULT_REFUSED, true);
		fault_set(node, FAULT_REFUSED, false);
	}
}

static void note_length(struct node *node, unsigned int pdo, bool is_short)
{
	node->short_pdos &= ~(1U << pdo);
	node->short_pdos |= (uint32_t)is_short << pdo;
	fault_set(node, FAULT_PDO_LENGTH, node->short_pdos);
}

void pdo_receive(struct node *node, uint32_t id, unsigned int length, uint64_t data)
{
	const struct pdo_values *side = &node->values.communication.receive;

	for (unsigned int pdo = 0; pdo < PDO_COUNT; pdo++) {
		bool is_short;

		if (!cob_matches(side->cob_id[pdo], id) || !side->mapped[pdo])
			continue;
		is_short = length < mapped_bytes(side, pdo);
		note_length(node, pdo, is_short);
		if (is_short)
			continue;
		if (side->type[pdo] == ON_EVENT)
			stage(node, pdo, data);
		else
			node->receivers[pdo] = (struct receiver){ true, data };
	}
	commit(node);
}

/* Nothing is sent if a value cannot be read, since zeros would pass for one. */
static void transmit(struct node *node, unsigned int pdo, bool only_a_change)
{
	const struct pdo_values *side = &node->values.communication.transmit;
	struct transmitter *last = &node->transmitters[pdo];
	unsigned int bits = 0;
	uint64_t data = 0;

	for (unsigned int i = 0; i < side->mapped[pdo]; i++) {
		struct mapped mapped;
		uint32_t value;

		mapping_resolve(node, side->mapping[pdo * MAPPING_MAX + i], true, &mapped);
		if (entry_read(node, mapped.entry, &value))
			return;
		data |= (uint64_t)value << bits;
		bits += mapped.bits;
	}
	if (only_a_change && last->has_sent && last->data == data)
		return;
	*last = (struct transmitter){ .has_sent = true, .data = data, .sent_at = node->now };
	node_send(node, side->cob_id[pdo] & CAN_SFF_MASK, howmany(bits, 8), data);
}

void pdo_request(struct node *node, uint32_t id)
{
	const struct pdo_values *side = &node->values.communication.transmit;

	/* A COB-ID whose bit 30 forbids remote requests equals no identifier. */
	for (unsigned int pdo = 0; pdo < PDO_COUNT; pdo++)
		if (is_in_use(side, pdo) && side->cob_id[pdo] == id)
			transmit(node, pdo, false);
}

/* Inputs first: they are meant to show the instant of the SYNC. */
void pdo_sync(struct node *node)
{
	const struct pdo_values *side = &node->values.communication.transmit;

	for (unsigned int pdo = 0; pdo < PDO_COUNT; pdo++)
		if (is_in_use(side, pdo) && side->type[pdo] <= ON_EVERY_SYNC)
			transmit(node, pdo, side->type[pdo] == ON_SYNC_IF_CHANGED);
	for (unsigned int pdo = 0; pdo < PDO_COUNT; pdo++) {
		if (node->receivers[pdo].is_waiting)
			stage(node, pdo, node->receivers[pdo].data);
		node->receivers[pdo].is_waiting = false;
	}
	commit(node);
}

static uint64_t inhibited_until(const struct node *node, unsigned int pdo)
{
	const struct transmitter *last = &node->transmitters[pdo];
	uint64_t time = node->values.communication.inhibit_time[pdo] * INHIBIT_UNIT;

	return last->has_sent ? last->sent_at + time : 0;
}

static uint64_t timer_end(const struct node *node, unsigned int pdo)
{
	const struct transmitter *last = &node->transmitters[pdo];
	uint64_t time = node->values.communication.event_timer[pdo] * MILLISECOND;

	return last->has_sent && time ? MAX(last->sent_at + time, inhibited_until(node, pdo))
				      : NEVER;
}

uint64_t pdo_tick(struct node *node)
{
	const struct pdo_values *side = &node->values.communication.transmit;
	bool looks = node->now >= node->next_cycle;
	uint64_t next = NEVER;

	if (node->state != NMT_OPERATIONAL)
		return NEVER;
	if (looks)
		node->next_cycle = node->now + node->setup.cycle;
	for (unsigned int pdo = 0; pdo < PDO_COUNT; pdo++) {
		bool is_due;

		if (!is_in_use(side, pdo) || side->type[pdo] != ON_EVENT)
			continue;
		is_due = node->now >= timer_end(node, pdo);
		if (is_due || (looks && node->now >= inhibited_until(node, pdo)))
			transmit(node, pdo, !is_due);
		next = earlier(next, node->next_cycle);
		/* It is still due if the card did not answer. The next cycle tries again. */
		if (timer_end(node, pdo) > node->now)
			next = earlier(next, timer_end(node, pdo));
	}
	return next;
}

abort_code check_pdo_type(UNUSED const struct node *node, struct entry entry, uint32_t value)
{
	if (value <= ON_EVERY_SYNC || value == ON_EVENT)
		return 0;
	return value == ON_REQUEST && entry.index >= TPDO_INDEX ? 0 : ABORT_RANGE;
}

/* Nothing from before the change may act after it. */
abort_code set_pdo_timing(struct node *node, struct entry entry, UNUSED uint32_t value)
{
	if (entry.index >= TPDO_INDEX) {
		node->transmitters[entry.slot].has_sent = false;
	} else {
		node->receivers[entry.slot].is_waiting = false;
		note_length(node, entry.slot, false);
	}
	return 0;
}

abort_code set_pdo_id(struct node *node, struct entry entry, uint32_t value)
{
	abort_code code = check_id_change(node, entry_load(&node->values, entry), value);

	return code ? code : set_pdo_timing(node, entry, value);
}
