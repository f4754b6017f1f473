// SPDX-License-Identifier: MIT
/* COB-IDs: their defaults, and which ones a master may choose. */
#include "fieldbus/canopen/engine/parts.h"

#define ID_TPDO 0x180U
#define ID_RPDO 0x200U
#define PREDEFINED_PDOS 4
#define PDO_ID_STEP 0x100U
/* Of a 29-bit identifier, and the bit that asks for one. */
#define COB_EXTENDED 0x3ffff800U
/* Makes the node a producer of SYNC, and is reserved for EMCY. */
#define COB_BIT_30 0x40000000U

static bool is_sdo_range(uint32_t id)
{
	return (id >= 0x581 && id <= 0x5ff) || (id >= 0x601 && id <= 0x67f);
}

/* CiA 301 keeps these for NMT, the default SDOs and later use. */
static bool is_restricted(uint32_t cob_id)
{
	uint32_t id = cob_id & CAN_SFF_MASK;

	return id <= 0x07f || (id >= 0x101 && id <= 0x180) || is_sdo_range(id) ||
	       (id >= 0x6e0 && id <= 0x6ff) || id >= 0x701;
}

static abort_code check_id(uint32_t cob_id, uint32_t forbidden_bits)
{
	if (cob_id & (COB_EXTENDED | forbidden_bits))
		return ABORT_RANGE;
	return !(cob_id & COB_DISABLED) && is_restricted(cob_id) ? ABORT_RANGE : 0;
}

uint32_t emergency_id(const struct node *node, UNUSED struct entry entry)
{
	return ID_EMERGENCY + node->setup.id;
}

uint32_t own_request_id(const struct node *node, UNUSED struct entry entry)
{
	return ID_SDO_REQUEST + node->setup.id;
}

uint32_t own_response_id(const struct node *node, UNUSED struct entry entry)
{
	return ID_SDO_RESPONSE + node->setup.id;
}

static uint32_t default_pdo_id(const struct node *node, uint32_t base, unsigned int pdo,
			       bool has_pins)
{
	/* Each further group of four borrows the identifiers of a higher node-ID. */
	static const uint32_t borrowed[] = { 0, 0x40, 0x60, 0x20 };
	unsigned int group = pdo / PREDEFINED_PDOS;

	if (group >= ARRAY_SIZE(borrowed))
		return COB_DISABLED;
	return (base + pdo % PREDEFINED_PDOS * PDO_ID_STEP + borrowed[group] + node->setup.id) |
	       (pdo == 0 && has_pins ? 0 : COB_DISABLED);
}

uint32_t rpdo_id(const struct node *node, struct entry entry)
{
	return default_pdo_id(node, ID_RPDO, entry.slot, node->setup.station->output_count);
}

uint32_t tpdo_id(const struct node *node, struct entry entry)
{
	return default_pdo_id(node, ID_TPDO, entry.slot, node->setup.station->input_count);
}

uint32_t pdo_id_meant(const struct node *node, struct entry entry, uint32_t value)
{
	if (value == 0 && entry.slot < PREDEFINED_PDOS)
		return entry_default(node, entry) & ~COB_DISABLED;
	return value;
}

abort_code check_pdo_id(UNUSED const struct node *node, UNUSED struct entry entry, uint32_t value)
{
	return check_id(value, 0);
}

/* Bit 31 means nothing here. */
abort_code check_sync_id(UNUSED const struct node *node, UNUSED struct entry entry, uint32_t value)
{
	return check_id(value & ~COB_DISABLED, COB_BIT_30);
}

abort_code check_emergency_id(UNUSED const struct node *node, UNUSED struct entry entry,
			      uint32_t value)
{
	return check_id(value, COB_BIT_30);
}

/* A further server may borrow the identifiers of a node that is not there. */
abort_code check_sdo_id(const struct node *node, UNUSED struct entry entry, uint32_t value)
{
	if (cob_matches(value, ID_SDO_REQUEST + node->setup.id) ||
	    cob_matches(value, ID_SDO_RESPONSE + node->setup.id))
		return ABORT_INCOMPATIBLE;
	return check_id(is_sdo_range(value & CAN_SFF_MASK) ? value | COB_DISABLED : value, 0);
}

abort_code check_node_id(UNUSED const struct node *node, UNUSED struct entry entry, uint32_t value)
{
	return value > NODE_ID_MAX ? ABORT_TOO_HIGH : 0;
}

/* CiA 301 has a master disable an identifier first. Older masters do not, before they start. */
abort_code check_id_change(const struct node *node, uint32_t from, uint32_t to)
{
	bool moves = !((from | to) & COB_DISABLED) && (from ^ to) & CAN_SFF_MASK;

	return moves && node->state == NMT_OPERATIONAL ? ABORT_RANGE : 0;
}

abort_code set_emergency_id(struct node *node, UNUSED struct entry entry, uint32_t value)
{
	return check_id_change(node, node->values.communication.emergency_id, value);
}
