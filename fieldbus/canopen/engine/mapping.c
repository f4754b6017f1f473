// SPDX-License-Identifier: MIT
/* Which objects a PDO carries. */
#include <sys/param.h>

#include "fieldbus/canopen/engine/parts.h"

#define TPDO_MAPPING_INDEX 0x1a00
#define FIRST_AXIS_PDO 8
#define AXIS_PDOS 4
#define AXES_PER_PDO 2
#define PDO_BITS 64

#define WORD(index, sub, bits) ((uint32_t)(index) << 16 | (sub) << 8 | (bits))

static bool is_of_tpdo(struct entry entry)
{
	return entry.index >= TPDO_MAPPING_INDEX;
}

static const struct pdo_values *side_of(const struct node *node, struct entry entry)
{
	const struct communication_values *values = &node->values.communication;

	return is_of_tpdo(entry) ? &values->transmit : &values->receive;
}

abort_code mapping_resolve(const struct node *node, uint32_t word, bool transmits,
			   struct mapped *mapped)
{
	uint16_t index = word >> 16;
	uint8_t sub = word >> 8;
	enum data_type type;

	*mapped = (struct mapped){ .bits = word & 0xff };
	if (!transmits && index >= BOOLEAN && index <= UNSIGNED32 && sub == 0)
		type = index;
	else if (dictionary_find(node, index, sub, &mapped->entry) == 0 &&
		 mapped->entry.member->access & (transmits ? IN_TPDO : IN_RPDO))
		type = mapped->entry.member->type;
	else
		return ABORT_UNMAPPABLE;

	/* Some masters give a boolean the whole byte that it has in an SDO. */
	if (mapped->bits == type_bits(type) || (type == BOOLEAN && mapped->bits == 8))
		return 0;
	return ABORT_UNMAPPABLE;
}

static uint32_t default_word(const struct station *station, bool transmits, unsigned int pdo,
			     unsigned int place)
{
	unsigned int pins = transmits ? station->input_count : station->output_count;
	unsigned int pair = pdo - FIRST_AXIS_PDO;
	unsigned int axis = pair * AXES_PER_PDO + place;

	if (pdo == 0 && place < howmany(pins, 8))
		return WORD(transmits ? 0x6000 : 0x6200, place + 1, 8);
	if (pair < AXIS_PDOS && place < AXES_PER_PDO && axis < station->axis_count)
		return transmits ? WORD(0x6820, axis + 1, 32) : WORD(0x5808, axis + 1, 8);
	return 0;
}

uint32_t default_mapping(const struct node *node, struct entry entry)
{
	return default_word(node->setup.station, is_of_tpdo(entry), entry.slot / MAPPING_MAX,
			    entry.slot % MAPPING_MAX);
}

uint32_t default_mapped(const struct node *node, struct entry entry)
{
	unsigned int count = 0;

	while (default_word(node->setup.station, is_of_tpdo(entry), entry.slot, count))
		count++;
	return count;
}

abort_code check_mapping(const struct node *node, struct entry entry, uint32_t value)
{
	struct mapped mapped;

	return value ? mapping_resolve(node, value, is_of_tpdo(entry), &mapped) : 0;
}

abort_code check_mapped(const struct node *node, struct entry entry, uint32_t value)
{
	const uint32_t *words = &side_of(node, entry)->mapping[entry.slot * MAPPING_MAX];
	unsigned int bits = 0;

	if (value > MAPPING_MAX)
		return ABORT_PDO_LENGTH;
	for (unsigned int i = 0; i < value; i++) {
		struct mapped mapped;
		abort_code code = mapping_resolve(node, words[i], is_of_tpdo(entry), &mapped);

		if (code)
			return code;
		bits += mapped.bits;
	}
	return bits > PDO_BITS ? ABORT_PDO_LENGTH : 0;
}

abort_code set_mapping(struct node *node, struct entry entry, UNUSED uint32_t value)
{
	return side_of(node, entry)->mapped[entry.slot / MAPPING_MAX] ? ABORT_STATE : 0;
}
