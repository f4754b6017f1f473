/* SPDX-License-Identifier: MIT */
/*
 * A CANopen node. It allocates nothing, reads no clock, and reaches the world only through its
 * port. Times are in microseconds, on any clock that never goes back.
 */
#ifndef TALLY_CANOPEN_NODE_H
#define TALLY_CANOPEN_NODE_H

#include "fieldbus/canopen/engine/port.h"

#define NEVER UINT64_MAX
#define MILLISECOND UINT64_C(1000)
#define ERROR_HISTORY 8

/* These are the numbers on the bus. */
enum nmt_state {
	NMT_BOOTING = 0,
	NMT_STOPPED = 4,
	NMT_OPERATIONAL = 5,
	NMT_PRE_OPERATIONAL = 127,
};

enum fault {
	FAULT_GUARDING,
	FAULT_HEARTBEAT,
	FAULT_SLAVE,
	FAULT_WARNING_LEVEL,
	FAULT_TRANSMIT_TIMEOUT,
	FAULT_BUS_OFF,
	FAULT_OVERRUN,
	FAULT_PDO_LENGTH,
	FAULT_FORCED,
	FAULT_REFUSED,
};

/* One sub-index of one object. */
struct entry {
	const struct member *member;
	uint16_t index;
	uint8_t sub;
	/* Which of the member's values it is, from 0. */
	unsigned int slot;
};

struct transfer {
	enum {
		TRANSFER_NONE,
		TRANSFER_UPLOAD,
		TRANSFER_DOWNLOAD,
	} kind;
	struct entry entry;
	uint64_t deadline;
	unsigned int done;
	uint8_t toggle;
	uint32_t value;
};

/* A synchronous RPDO that waits for its SYNC. */
struct receiver {
	bool is_waiting;
	uint64_t data;
};

struct transmitter {
	bool has_sent;
	uint64_t data;
	uint64_t sent_at;
};

struct slave {
	uint8_t state;
	uint8_t toggle;
	uint8_t unanswered;
	bool is_guarded;
	bool was_started;
	uint64_t next_request;
};

/* What the last scan for faults found in a module. */
struct health {
	uint32_t overloaded;
	uint32_t unloaded;
	uint32_t diagnosis;
	bool is_forced;
	/* An absolute encoder's position at the last scan, and at the one before. */
	uint32_t positions[2];
};

struct sample {
	uint64_t turn;
	uint32_t value;
};

struct node_setup {
	const struct station *station;
	struct node_port port;
	unsigned int id;
	uint32_t serial;
	const char *hardware_version;
	/* How often event-driven PDOs look for a change. */
	uint64_t cycle;
};

struct node {
	struct node_setup setup;
	enum nmt_state state;
	uint64_t now;
	struct values values;
	struct values stored;
	/* What the modules were last told, and which they have yet to be told. */
	struct module_values configured;
	uint32_t stale_modules;
	/* The axes whose counters are to be loaded with their presets. */
	uint32_t pending_loads;

	/* A reading is taken once for each frame or tick, so that its views agree. */
	uint64_t turn;
	struct sample samples[MODULES_MAX][CHANNELS_PER_MODULE][READING_COUNT];

	uint32_t reset_modifiers[3];
	/* A command that the node gave itself, which waits for the SDO's response. */
	uint8_t own_command;

	uint8_t guard_toggle;
	uint64_t life_deadline;
	uint64_t heartbeat_deadline;
	uint64_t next_heartbeat;

	struct transfer transfers[SDO_SERVERS];
	struct receiver receivers[PDO_COUNT];
	struct transmitter transmitters[PDO_COUNT];
	uint32_t short_pdos;
	uint64_t next_cycle;

	uint32_t faults;
	uint32_t errors[ERROR_HISTORY];
	unsigned int error_count;
	struct health health[MODULES_MAX];
	unsigned int scanned_module;
	uint64_t next_scan;

	struct slave slaves[NODE_ID_MAX];
	enum {
		NETWORK_UNMANAGED,
		NETWORK_BOOTING,
		NETWORK_STARTED,
	} network;
};

/* Gives every object its default, and does not use the port. storage_parse() may follow. */
void node_init(struct node *node, const struct node_setup *setup);
/* Configures the modules and sends the boot-up message. Returns the port's error, or 0. */
int node_power_on(struct node *node, uint64_t now);

/* Takes any frame of SocketCAN, error frames included. */
void node_receive(struct node *node, const struct can_frame *frame, uint64_t now);
/* Does what is due, and returns when to call it next. Call it after frames too. */
uint64_t node_tick(struct node *node, uint64_t now);
/* For the faults that only the owner of the socket sees. Repeating one does nothing. */
void node_report(struct node *node, enum fault fault, bool is_present, uint64_t now);

#endif
