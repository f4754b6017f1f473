// SPDX-License-Identifier: MIT
#include <string.h>
#include <sys/param.h>

#include "fieldbus/canopen/engine/parts.h"

#define STAMP_INDEX 0x1020

static uint32_t highest_sub_index(const struct node *node, struct entry entry);

/* Sub-index 0 of an array or record that has none of its own. */
static const struct member highest = {
	.name = "Highest sub-index supported",
	.count = 1,
	.type = UNSIGNED8,
	.access = READABLE,
	.initial_of = highest_sub_index,
};

unsigned int type_bits(enum data_type type)
{
	static const uint8_t bits[] = {
		[BOOLEAN] = 1,	 [INTEGER8] = 8,    [INTEGER16] = 16,  [INTEGER32] = 32,
		[UNSIGNED8] = 8, [UNSIGNED16] = 16, [UNSIGNED32] = 32, [VISIBLE_STRING] = 8,
	};

	return bits[type];
}

static unsigned int member_count(const struct node *node, const struct member *member)
{
	const struct station *station = node->setup.station;

	switch (member->extent) {
	case PER_MODULE:
		return station->module_count;
	case PER_AXIS:
		return station->axis_count;
	case PER_PWM:
		return station->pwm_count;
	case PER_INPUTS:
		return howmany(station->input_count, type_bits(member->type));
	case PER_OUTPUTS:
		return howmany(station->output_count, type_bits(member->type));
	default:
		return member->count;
	}
}

/* The first object that is not wholly below the index. */
static const struct object *object_from(unsigned int index)
{
	size_t low = 0;
	size_t high = object_count;

	while (low < high) {
		size_t middle = (low + high) / 2;

		if (objects[middle].index + objects[middle].copies <= (int)index)
			low = middle + 1;
		else
			high = middle;
	}
	return low < object_count ? &objects[low] : NULL;
}

const struct object *dictionary_object(const struct node *node, uint16_t index)
{
	const struct object *object = object_from(index);

	if (!object || object->index > index || !member_count(node, object->members))
		return NULL;
	return object;
}

static uint32_t highest_sub_index(const struct node *node, struct entry entry)
{
	const struct member *last = object_from(entry.index)->members;

	while (last[1].name)
		last++;
	return last->sub + member_count(node, last) - 1;
}

abort_code dictionary_find(const struct node *node, uint16_t index, uint8_t sub,
			   struct entry *entry)
{
	const struct object *object = dictionary_object(node, index);

	*entry = (struct entry){ .member = &highest, .index = index, .sub = sub };
	if (!object)
		return ABORT_NO_OBJECT;
	for (const struct member *member = object->members; member->name; member++) {
		unsigned int count = member_count(node, member);

		if (sub < member->sub || sub >= member->sub + count)
			continue;
		entry->member = member;
		entry->slot = (index - object->index) * count + sub - member->sub;
		return 0;
	}
	return sub == 0 ? 0 : ABORT_NO_SUB_INDEX;
}

bool dictionary_next(const struct node *node, struct entry *entry)
{
	unsigned int index = entry->index;
	const struct object *object;

	if (entry->member) {
		unsigned int last = highest_sub_index(node, *entry);

		for (unsigned int sub = entry->sub + 1; sub <= last; sub++)
			if (dictionary_find(node, index, sub, entry) == 0)
				return true;
	}
	while ((object = object_from(++index))) {
		index = MAX(index, object->index);
		if (dictionary_find(node, index, 0, entry) == 0)
			return true;
	}
	return false;
}

unsigned int entry_size(const struct node *node, struct entry entry)
{
	if (entry.member->text)
		return strlen(entry.member->text(node));
	return howmany(type_bits(entry.member->type), 8);
}

uint32_t entry_default(const struct node *node, struct entry entry)
{
	const struct member *member = entry.member;
	uint32_t value = member->initial_of ? member->initial_of(node, entry) : member->initial;

	return value & low_bits(type_bits(member->type));
}

static size_t word_offset(struct entry entry)
{
	size_t word = entry.member->access & SLICED ? 0 : entry.slot;

	return entry.member->offset + word * sizeof(uint32_t);
}

static unsigned int bit_offset(struct entry entry)
{
	return entry.member->access & SLICED ? entry.slot * type_bits(entry.member->type) : 0;
}

uint32_t entry_load(const struct values *values, struct entry entry)
{
	const uint32_t *word = (const uint32_t *)((const char *)values + word_offset(entry));

	return *word >> bit_offset(entry) & low_bits(type_bits(entry.member->type));
}

void entry_put(struct values *values, struct entry entry, uint32_t value)
{
	uint32_t *word = (uint32_t *)((char *)values + word_offset(entry));

	*word &= ~(low_bits(type_bits(entry.member->type)) << bit_offset(entry));
	*word |= value << bit_offset(entry);
}

abort_code entry_read(struct node *node, struct entry entry, uint32_t *value)
{
	const struct member *member = entry.member;
	abort_code code = 0;

	*value = 0;
	if (!(member->access & READABLE))
		return ABORT_WRITE_ONLY;
	if (member->get)
		code = member->get(node, entry, value);
	else
		*value = member->is_kept ? entry_load(&node->values, entry)
					 : entry_default(node, entry);
	*value &= low_bits(type_bits(member->type));
	return code;
}

abort_code entry_check(const struct node *node, struct entry entry, uint32_t value)
{
	if (value > low_bits(type_bits(entry.member->type)))
		return ABORT_TOO_HIGH;
	return entry.member->check ? entry.member->check(node, entry, value) : 0;
}

static uint32_t modules_of(const struct station *station, struct entry entry)
{
	uint32_t modules = 0;

	if (entry.member->extent == PER_AXIS)
		return module_bit(station->axes[entry.slot].module);
	if (entry.member->extent == PER_PWM)
		return module_bit(station->pwms[entry.slot].module);
	for (unsigned int i = 0; i < station->module_count; i++)
		if (entry.member->extent == PER_OUTPUTS &&
		    station->modules[i].kind == MODULE_OUTPUTS)
			modules |= module_bit(&station->modules[i]);
	return modules;
}

abort_code entry_stage(struct node *node, struct entry entry, uint32_t value)
{
	abort_code code = entry.member->set ? entry.member->set(node, entry, value) : 0;

	if (code || !entry.member->is_kept)
		return code;
	entry_put(&node->values, entry, value);
	node->stale_modules |= modules_of(node->setup.station, entry);
	return 0;
}

abort_code entry_write(struct node *node, struct entry entry, uint32_t written)
{
	const struct member *member = entry.member;
	uint32_t value = member->meant ? member->meant(node, entry, written) : written;
	bool changes = entry_is_storable(entry) && entry_load(&node->values, entry) != value;
	uint32_t stored = member->access & RETAINED ? entry_load(&node->stored, entry) : value;
	abort_code code;

	if (member->access & PRE_OPERATIONAL_ONLY && node->state != NMT_PRE_OPERATIONAL)
		return ABORT_STATE;
	code = entry_check(node, entry, value);
	/* The disk comes first: taking that back moves no output. */
	if (!code && stored != value)
		code = storage_retain(node, entry, value);
	if (code)
		return code;

	code = entry_stage(node, entry, value);
	if (!code)
		code = modules_commit(node);
	if (code && stored != value)
		storage_retain(node, entry, stored);
	if (!code && changes && entry.index != STAMP_INDEX)
		forget_stamp(&node->values);
	return code;
}
