/* SPDX-License-Identifier: MIT */
/* What the engine's files share. A function named *_tick returns when it is next due. */
#ifndef TALLY_CANOPEN_PARTS_H
#define TALLY_CANOPEN_PARTS_H

#include "fieldbus/canopen/engine/dictionary.h"
#include "lib/util.h"

/* The predefined identifiers. All but the first two have the node-ID added. */
#define ID_NMT 0x000U
#define ID_SYNC 0x080U
#define ID_EMERGENCY 0x080U
#define ID_SDO_RESPONSE 0x580U
#define ID_SDO_REQUEST 0x600U
#define ID_ERROR_CONTROL 0x700U

#define COB_DISABLED 0x80000000U
#define GUARD_TOGGLE 0x80U

enum nmt_command {
	NMT_START = 0x01,
	NMT_STOP = 0x02,
	NMT_ENTER_PRE_OPERATIONAL = 0x80,
	NMT_RESET_NODE = 0x81,
	NMT_RESET_COMMUNICATION = 0x82,
};

/* Four letters, as the number that a master writes. */
#define SIGNATURE(a, b, c, d) ((a) | (b) << 8 | (c) << 16 | (uint32_t)(d) << 24)

/* From 1 to 32 of them. */
static inline uint32_t low_bits(unsigned int count)
{
	return UINT32_MAX >> (32 - count);
}

static inline uint32_t module_bit(const struct module *module)
{
	return 1U << (module->number - 1);
}

static inline uint64_t earlier(uint64_t a, uint64_t b)
{
	return a < b ? a : b;
}

/* False for a disabled COB-ID. */
static inline bool cob_matches(uint32_t cob_id, uint32_t id)
{
	return (cob_id & (COB_DISABLED | CAN_SFF_MASK)) == id;
}

static inline void forget_stamp(struct values *values)
{
	values->communication.configuration_stamp[0] = 0;
	values->communication.configuration_stamp[1] = 0;
}

/* node.c. A frame's data is one number, whose lowest byte comes first. */
void node_send(struct node *node, uint32_t id, unsigned int length, uint64_t data);
void node_command(struct node *node, enum nmt_command command);
void node_lose_master(struct node *node);
getter get_reset_modifier;
setter set_reset_modifier;

/* identity.c */
const char *device_name(const struct node *node);
const char *hardware_version(const struct node *node);
const char *software_version(const struct node *node);
initializer module_identifier, io_device_type;
getter get_serial_number;

/* identifiers.c */
initializer emergency_id, own_request_id, own_response_id, rpdo_id, tpdo_id;
checker check_sync_id, check_emergency_id, check_sdo_id, check_node_id, check_pdo_id;
/* What a master means by writing this to a PDO's COB-ID. */
uint32_t pdo_id_meant(const struct node *node, struct entry entry, uint32_t value);
/* What is wrong with turning one COB-ID into another, in the node's present state. */
abort_code check_id_change(const struct node *node, uint32_t from, uint32_t to);
setter set_emergency_id;

/* supervision.c */
void supervision_reset(struct node *node);
void supervision_request(struct node *node);
void supervision_hear(struct node *node, unsigned int id, uint8_t state);
uint64_t supervision_tick(struct node *node);
checker check_consumer_heartbeat;
setter set_guarding, set_consumer_heartbeat, set_producer_heartbeat;

/* sdo.c */
void sdo_reset(struct node *node);
void sdo_receive(struct node *node, uint32_t id, uint64_t data);
uint64_t sdo_tick(struct node *node);
setter set_sdo_id;

/* mapping.c */
struct mapped {
	/* Its member is NULL for a dummy. */
	struct entry entry;
	unsigned int bits;
};

abort_code mapping_resolve(const struct node *node, uint32_t word, bool transmits,
			   struct mapped *mapped);
initializer default_mapped, default_mapping;
checker check_mapped, check_mapping;
setter set_mapping;

/* pdo.c */
void pdo_reset(struct node *node);
void pdo_receive(struct node *node, uint32_t id, unsigned int length, uint64_t data);
void pdo_request(struct node *node, uint32_t id);
void pdo_sync(struct node *node);
uint64_t pdo_tick(struct node *node);
checker check_pdo_type;
setter set_pdo_id, set_pdo_timing;

/* emergency.c */
void emergency_reset(struct node *node);
/* The detail is the five bytes after the error register. Code 0 says that an error has ended. */
void emergency_send(struct node *node, uint16_t code, uint64_t detail);
void fault_set(struct node *node, enum fault fault, bool is_present);
getter get_error_register, get_error_count, get_error;
setter set_error_count;

/* health.c */
uint64_t health_tick(struct node *node);

/* master.c */
void master_reset(struct node *node);
void master_hear(struct node *node, unsigned int id, uint8_t state);
uint64_t master_tick(struct node *node);
checker check_startup;
getter get_slave_state, get_slave_guarding;
setter set_startup, set_slave, set_slave_state, set_slave_guarding;

/* storage.c */
bool entry_is_storable(struct entry entry);
void storage_fill_defaults(const struct node *node, struct values *values);
abort_code storage_retain(struct node *node, struct entry entry, uint32_t value);
setter set_store, set_restore;

/* modules.c */
abort_code module_read(struct node *node, struct channel channel, enum reading reading,
		       uint32_t *value);
abort_code module_act(struct node *node, struct channel channel, enum action action,
		      uint32_t value);
/* Tells the modules what was staged. After a refusal, they and the values are as before. */
abort_code modules_commit(struct node *node);
/* Tells every module, whatever the others answer. Returns the port's first error. */
int modules_configure(struct node *node, bool restarts);
void modules_enter_error_state(struct node *node);
getter get_inputs;

/* axes.c */
initializer axis_config;
getter get_axis_status, get_axis_flags, get_axis_diagnosis, get_native_status, get_optional_status,
	get_measurement, get_latch, get_position, get_cam_state, get_area_state;
setter clear_axis_flags, set_preset;

/* absolute.c */
struct absolute_state {
	uint32_t position;
	/* As objects 5805 and 5806 show them. */
	uint32_t native;
	uint32_t selected_bits;
};

#define ABSOLUTE_DIAGNOSIS 0x001fU
#define ABSOLUTE_OVERFLOW 0x0004U
#define ABSOLUTE_UNDERFLOW 0x0008U
#define ABSOLUTE_HIGH_REACHED 0x0200U
#define ABSOLUTE_LOW_REACHED 0x1000U
#define ABSOLUTE_DOWN 0x4000U
#define ABSOLUTE_UP 0x8000U

/* Leaves the two latched flags out, which cost a request of their own. */
abort_code absolute_read(struct node *node, unsigned int axis, struct absolute_state *state);
abort_code absolute_add_flags(struct node *node, unsigned int axis, struct absolute_state *state);

/* pwm.c */
initializer pwm_config;
getter get_pwm_status, get_pwm_flags, get_pwm_diagnosis, get_pwm_latch;
setter clear_pwm_flags, clear_read_pwm_flags, set_pwm_control;

#endif
