/* SPDX-License-Identifier: MIT */
/* The object dictionary: the shape of its table, and access to its entries. */
#ifndef TALLY_CANOPEN_DICTIONARY_H
#define TALLY_CANOPEN_DICTIONARY_H

#include "fieldbus/canopen/engine/node.h"

/* A function that returns an abort_code gives 0 if it succeeds. */
typedef uint32_t abort_code;

#define ABORT_TOGGLE 0x05030000U
#define ABORT_TIMEOUT 0x05040000U
#define ABORT_COMMAND 0x05040001U
#define ABORT_WRITE_ONLY 0x06010001U
#define ABORT_READ_ONLY 0x06010002U
#define ABORT_NO_OBJECT 0x06020000U
#define ABORT_UNMAPPABLE 0x06040041U
#define ABORT_PDO_LENGTH 0x06040042U
#define ABORT_INCOMPATIBLE 0x06040043U
#define ABORT_DEVICE_REFUSES 0x06040047U
#define ABORT_HARDWARE 0x06060000U
#define ABORT_TOO_LONG 0x06070012U
#define ABORT_TOO_SHORT 0x06070013U
#define ABORT_NO_SUB_INDEX 0x06090011U
#define ABORT_RANGE 0x06090030U
#define ABORT_TOO_HIGH 0x06090031U
#define ABORT_NOT_TAKEN 0x08000020U
#define ABORT_LOCAL_CONTROL 0x08000021U
#define ABORT_STATE 0x08000022U

/* These two have the numbers of CiA 301. */
enum data_type {
	BOOLEAN = 1,
	INTEGER8,
	INTEGER16,
	INTEGER32,
	UNSIGNED8,
	UNSIGNED16,
	UNSIGNED32,
	VISIBLE_STRING = 9,
};

enum object_code {
	OBJECT_VARIABLE = 7,
	OBJECT_ARRAY,
	OBJECT_RECORD,
};

enum {
	READABLE = 1 << 0,
	WRITABLE = 1 << 1,
	IN_TPDO = 1 << 2,
	IN_RPDO = 1 << 3,
	/* Each sub-index is the next slice of one value. */
	SLICED = 1 << 4,
	/* A write is stored at once. */
	RETAINED = 1 << 5,
	/* Mapping needs the pre-operational state. */
	PRE_OPERATIONAL_ONLY = 1 << 6,
};

/* What decides how many sub-indices a member has, and to which module each belongs. */
enum extent {
	FIXED,
	PER_MODULE,
	PER_AXIS,
	PER_PWM,
	PER_INPUTS,
	PER_OUTPUTS,
};

typedef abort_code getter(struct node *node, struct entry entry, uint32_t *value);
typedef abort_code setter(struct node *node, struct entry entry, uint32_t value);
typedef abort_code checker(const struct node *node, struct entry entry, uint32_t value);
typedef uint32_t initializer(const struct node *node, struct entry entry);

/* A run of sub-indices that are alike. */
struct member {
	const char *name;
	uint8_t sub;
	uint8_t count;
	enum extent extent;
	enum data_type type;
	unsigned int access;
	/* Its place in struct values, if is_kept. */
	bool is_kept;
	size_t offset;
	/* The default. Without a place or a getter, it is the value. */
	uint32_t initial;
	initializer *initial_of;
	const char *(*text)(const struct node *node);
	getter *get;
	/* Turns what an SDO wrote into the value that it stands for. */
	uint32_t (*meant)(const struct node *node, struct entry entry, uint32_t value);
	/* Judges a value, also one from the disk. */
	checker *check;
	/* Runs before a value is kept, and may refuse it. */
	setter *set;
	/* Runs after an SDO has read a value, with that value. */
	setter *uploaded;
};

struct object {
	uint16_t index;
	/* So many consecutive indices are alike. */
	uint8_t copies;
	enum object_code code;
	const char *name;
	/* In the order of their sub-indices, up to one without a name. */
	const struct member *members;
};

/* In the order of their indices. */
extern const struct object objects[];
extern const size_t object_count;

unsigned int type_bits(enum data_type type);

/* Steps through all entries, from a zeroed one. Returns false after the last. */
bool dictionary_next(const struct node *node, struct entry *entry);
/* NULL if this station lacks it. */
const struct object *dictionary_object(const struct node *node, uint16_t index);
abort_code dictionary_find(const struct node *node, uint16_t index, uint8_t sub,
			   struct entry *entry);

/* In bytes. */
unsigned int entry_size(const struct node *node, struct entry entry);
uint32_t entry_default(const struct node *node, struct entry entry);
/* These two are for a member that is kept. */
uint32_t entry_load(const struct values *values, struct entry entry);
void entry_put(struct values *values, struct entry entry, uint32_t value);

abort_code entry_read(struct node *node, struct entry entry, uint32_t *value);
abort_code entry_check(const struct node *node, struct entry entry, uint32_t value);
/* Takes a checked value. The modules learn of it in modules_commit(). */
abort_code entry_stage(struct node *node, struct entry entry, uint32_t value);
/* All of an SDO's write: it takes effect whole or not at all. */
abort_code entry_write(struct node *node, struct entry entry, uint32_t written);

#endif
