// SPDX-License-Identifier: MIT
/* The one description of every object. The dictionary, the EDS and the stored file follow it. */
#include "fieldbus/canopen/engine/parts.h"

/* NOLINTBEGIN(bugprone-macro-parentheses): designators cannot have them. */
#define RO .access = READABLE
#define RW .access = READABLE | WRITABLE
#define WO .access = WRITABLE
#define RO_AND(flags) RO | (flags)
#define RW_AND(flags) RW | (flags)

#define KEPT(field) .is_kept = true, .offset = offsetof(struct values, field)
#define COMMUNICATION(field) KEPT(communication.field)
#define APPLICATION(field) KEPT(modules.application.field)
#define PROCESS(field) KEPT(modules.process.field)

/* clang-format off */
#define RUN(first, number, title, data_type, ...) \
	{ .name = title, .sub = first, .count = number, .type = data_type, __VA_ARGS__ }
#define ONE(sub, ...) RUN(sub, 1, __VA_ARGS__)
#define OBJECT(code, index, copies, name, ...) \
	{ index, copies, code, name, (const struct member[]){ __VA_ARGS__, { 0 } } }

#define VARIABLE(index, name, ...) OBJECT(OBJECT_VARIABLE, index, 1, name, ONE(0, name, __VA_ARGS__))
#define RECORD(index, ...) OBJECT(OBJECT_RECORD, index, __VA_ARGS__)
#define LIST(index, ...) OBJECT(OBJECT_ARRAY, index, 1, __VA_ARGS__)
#define ARRAY(index, name, element, per, ...) \
	LIST(index, name, RUN(1, 0, element, __VA_ARGS__, .extent = (per)))
#define AXES(index, name, ...) ARRAY(index, name, "Channel", PER_AXIS, __VA_ARGS__)
#define PWMS(index, name, ...) ARRAY(index, name, "Channel", PER_PWM, __VA_ARGS__)

#define INPUTS(index, name, type) \
	ARRAY(index, name, "Inputs", PER_INPUTS, type, RO_AND(IN_TPDO), .get = get_inputs)
#define OUTPUTS(index, name, ...) ARRAY(index, name, "Outputs", PER_OUTPUTS, __VA_ARGS__)
#define LEVELS RW_AND(SLICED | IN_RPDO), PROCESS(outputs)
#define ERROR_MODE RW_AND(SLICED), APPLICATION(error_mode), .initial = UINT32_MAX
#define ERROR_LEVELS RW_AND(SLICED), APPLICATION(error_levels)

#define SCOPES(action) \
	ONE(1, "All parameters", UNSIGNED32, RW, .initial = 1, .set = (action)), \
	ONE(2, "Communication parameters", UNSIGNED32, RW, .initial = 1, .set = (action)), \
	ONE(3, "Application parameters", UNSIGNED32, RW, .initial = 1, .set = (action))
#define PDO_ID_AND_TYPE(side, predefined) \
	ONE(1, "COB-ID", UNSIGNED32, RW, COMMUNICATION(side.cob_id), .initial_of = (predefined), \
	    .meant = pdo_id_meant, .check = check_pdo_id, .set = set_pdo_id), \
	ONE(2, "Transmission type", UNSIGNED8, RW, COMMUNICATION(side.type), .initial = 255, \
	    .check = check_pdo_type, .set = set_pdo_timing)
#define MAPPING(side) \
	ONE(0, "Number of mapped objects", UNSIGNED8, RW_AND(PRE_OPERATIONAL_ONLY), \
	    COMMUNICATION(side.mapped), .initial_of = default_mapped, .check = check_mapped), \
	RUN(1, MAPPING_MAX, "Mapped object", UNSIGNED32, RW_AND(PRE_OPERATIONAL_ONLY), \
	    COMMUNICATION(side.mapping), .initial_of = default_mapping, .check = check_mapping, \
	    .set = set_mapping)
#define SLAVES(getter, setter) \
	RUN(1, NODE_ID_MAX, "Node", UNSIGNED8, RW, .get = (getter), .set = (setter)), \
	ONE(NODE_ID_MAX + 1, "All nodes", UNSIGNED8, WO, .set = (setter))
/* NOLINTEND(bugprone-macro-parentheses) */

#define LOWEST 0x80000000
#define HIGHEST 0x7fffffff

const struct object objects[] = {
	VARIABLE(0x1000, "Device type", UNSIGNED32, RO, .initial = 0xffff0191),
	VARIABLE(0x1001, "Error register", UNSIGNED8, RO_AND(IN_TPDO), .get = get_error_register),
	LIST(0x1003, "Pre-defined error field",
	     ONE(0, "Number of errors", UNSIGNED8, RW, .get = get_error_count,
		 .set = set_error_count),
	     RUN(1, ERROR_HISTORY, "Error", UNSIGNED32, RO, .get = get_error)),
	VARIABLE(0x1005, "COB-ID SYNC", UNSIGNED32, RW, COMMUNICATION(sync_id), .initial = ID_SYNC,
		 .check = check_sync_id),
	VARIABLE(0x1008, "Manufacturer device name", VISIBLE_STRING, RO, .text = device_name),
	VARIABLE(0x1009, "Manufacturer hardware version", VISIBLE_STRING, RO,
		 .text = hardware_version),
	VARIABLE(0x100a, "Manufacturer software version", VISIBLE_STRING, RO,
		 .text = software_version),
	VARIABLE(0x100c, "Guard time", UNSIGNED16, RW, COMMUNICATION(guard_time),
		 .set = set_guarding),
	VARIABLE(0x100d, "Life time factor", UNSIGNED8, RW, COMMUNICATION(life_factor),
		 .set = set_guarding),
	LIST(0x1010, "Store parameters", SCOPES(set_store)),
	LIST(0x1011, "Restore default parameters", SCOPES(set_restore)),
	VARIABLE(0x1014, "COB-ID EMCY", UNSIGNED32, RW, COMMUNICATION(emergency_id),
		 .initial_of = emergency_id, .check = check_emergency_id, .set = set_emergency_id),
	LIST(0x1016, "Consumer heartbeat time",
	     ONE(1, "Consumer heartbeat time", UNSIGNED32, RW, COMMUNICATION(consumer_heartbeat),
		 .check = check_consumer_heartbeat, .set = set_consumer_heartbeat)),
	VARIABLE(0x1017, "Producer heartbeat time", UNSIGNED16, RW,
		 COMMUNICATION(producer_heartbeat), .set = set_producer_heartbeat),
	/* CiA has given the project no vendor-ID, and 0 is nobody's. */
	RECORD(0x1018, 1, "Identity",
	       ONE(1, "Vendor-ID", UNSIGNED32, RO, .initial = 0),
	       ONE(2, "Product code", UNSIGNED32, RO, .initial = 0x7a11ca4d),
	       ONE(3, "Revision number", UNSIGNED32, RO, .initial = 0x00010000),
	       ONE(4, "Serial number", UNSIGNED32, RO, .get = get_serial_number)),
	LIST(0x1020, "Verify configuration",
	     ONE(1, "Configuration date", UNSIGNED32, RW, COMMUNICATION(configuration_stamp[0])),
	     ONE(2, "Configuration time", UNSIGNED32, RW, COMMUNICATION(configuration_stamp[1]))),
	ARRAY(0x1027, "Module list", "Module", PER_MODULE, UNSIGNED16, RO,
	      .initial_of = module_identifier),
	RECORD(0x1200, 1, "SDO server parameter",
	       ONE(1, "COB-ID client to server", UNSIGNED32, RO, .initial_of = own_request_id),
	       ONE(2, "COB-ID server to client", UNSIGNED32, RO, .initial_of = own_response_id)),
	RECORD(0x1201, SDO_SERVERS - 1, "Additional SDO server parameter",
	       ONE(1, "COB-ID client to server", UNSIGNED32, RW, COMMUNICATION(sdo_request_id),
		   .initial = COB_DISABLED, .check = check_sdo_id, .set = set_sdo_id),
	       ONE(2, "COB-ID server to client", UNSIGNED32, RW, COMMUNICATION(sdo_response_id),
		   .initial = COB_DISABLED, .check = check_sdo_id, .set = set_sdo_id),
	       ONE(3, "Node-ID of the client", UNSIGNED8, RW, COMMUNICATION(sdo_client),
		   .check = check_node_id)),
	RECORD(0x1400, PDO_COUNT, "RPDO communication parameter", PDO_ID_AND_TYPE(receive, rpdo_id)),
	RECORD(0x1600, PDO_COUNT, "RPDO mapping parameter", MAPPING(receive)),
	RECORD(0x1800, PDO_COUNT, "TPDO communication parameter", PDO_ID_AND_TYPE(transmit, tpdo_id),
	       ONE(3, "Inhibit time", UNSIGNED16, RW, COMMUNICATION(inhibit_time)),
	       ONE(5, "Event timer", UNSIGNED16, RW, COMMUNICATION(event_timer))),
	RECORD(0x1a00, PDO_COUNT, "TPDO mapping parameter", MAPPING(transmit)),
	VARIABLE(0x1f80, "NMT startup", UNSIGNED32, RW, COMMUNICATION(startup),
		 .check = check_startup, .set = set_startup),
	LIST(0x1f81, "Slave assignment",
	     RUN(1, NODE_ID_MAX, "Node", UNSIGNED32, RW, COMMUNICATION(slaves), .set = set_slave)),
	LIST(0x1f82, "Request NMT", SLAVES(get_slave_state, set_slave_state)),
	LIST(0x1f83, "Request guarding", SLAVES(get_slave_guarding, set_slave_guarding)),

	VARIABLE(0x2000, "Serial number", UNSIGNED32, RO, .get = get_serial_number),
	LIST(0x2010, "Reset node modifiers",
	     RUN(1, 3, "Modifier", UNSIGNED32, RW, .get = get_reset_modifier,
		 .set = set_reset_modifier)),

	AXES(0x5801, "Encoder config", UNSIGNED32, RW_AND(RETAINED), APPLICATION(axis_config),
	     .initial_of = axis_config),
	AXES(0x5802, "Encoder status", UNSIGNED8, RO_AND(IN_TPDO), .get = get_axis_status),
	AXES(0x5803, "Encoder flags", UNSIGNED8, RW_AND(IN_TPDO), .get = get_axis_flags,
	     .set = clear_axis_flags),
	AXES(0x5804, "Encoder diag", UNSIGNED8, RO, .get = get_axis_diagnosis),
	AXES(0x5805, "Encoder native status", UNSIGNED16, RW_AND(IN_TPDO), .get = get_native_status,
	     .set = clear_axis_flags),
	AXES(0x5806, "Encoder optional status", UNSIGNED8, RO_AND(IN_TPDO),
	     .get = get_optional_status),
	AXES(0x5808, "Encoder control", UNSIGNED8, RW_AND(IN_RPDO), PROCESS(axis_control)),
	AXES(0x5810, "Encoder load prepare value", INTEGER32, RW, APPLICATION(load_value)),
	AXES(0x5811, "Encoder pulse width", UNSIGNED16, RW, APPLICATION(pulse_width), .initial = 100),
	AXES(0x5820, "Measuring integration time", UNSIGNED32, RW, APPLICATION(integration_time),
	     .initial = 10),
	AXES(0x5824, "Measuring divisor", UNSIGNED32, RW, APPLICATION(divisor), .initial = 1),
	AXES(0x5825, "Measuring factor", UNSIGNED32, RW, APPLICATION(factor), .initial = 1),
	AXES(0x5827, "Measuring time-out", UNSIGNED32, RW, APPLICATION(timeout)),
	AXES(0x5830, "Measured value", UNSIGNED32, RO_AND(IN_TPDO), .get = get_measurement),
	AXES(0x5831, "Encoder latch value", INTEGER32, RO_AND(IN_TPDO), .get = get_latch),
	AXES(0x5840, "SSI diag mapping", UNSIGNED32, RW, APPLICATION(status_selection)),

	PWMS(0x5901, "PWM config", UNSIGNED32, RW_AND(RETAINED), APPLICATION(pwm_config),
	     .initial_of = pwm_config),
	PWMS(0x5902, "PWM status", UNSIGNED8, RO_AND(IN_TPDO), .get = get_pwm_status),
	PWMS(0x5903, "PWM flags", UNSIGNED8, RW_AND(IN_TPDO), .get = get_pwm_flags,
	     .set = clear_pwm_flags, .uploaded = clear_read_pwm_flags),
	PWMS(0x5904, "PWM diag", UNSIGNED8, RO, .get = get_pwm_diagnosis),
	PWMS(0x5908, "PWM control", UNSIGNED16, RW_AND(IN_RPDO), PROCESS(pwm_control),
	     .set = set_pwm_control),
	PWMS(0x5910, "PWM load prepare value", UNSIGNED32, RW, APPLICATION(pulses), .initial = 10000),
	PWMS(0x5913, "PWM duty cycle", UNSIGNED32, RW_AND(IN_RPDO), APPLICATION(duty),
	     .initial = 0x7fffffff),
	PWMS(0x5920, "PWM period duration", UNSIGNED32, RW_AND(IN_RPDO | IN_TPDO),
	     APPLICATION(period), .initial = 24000),
	PWMS(0x5931, "PWM latch value", UNSIGNED32, RO, .get = get_pwm_latch),

	INPUTS(0x6000, "Read input 8-bit", UNSIGNED8),
	INPUTS(0x6020, "Read input bit", BOOLEAN),
	INPUTS(0x6100, "Read input 16-bit", UNSIGNED16),
	INPUTS(0x6120, "Read input 32-bit", UNSIGNED32),
	OUTPUTS(0x6200, "Write output 8-bit", UNSIGNED8, LEVELS),
	OUTPUTS(0x6206, "Error mode output 8-bit", UNSIGNED8, ERROR_MODE),
	OUTPUTS(0x6207, "Error value output 8-bit", UNSIGNED8, ERROR_LEVELS),
	OUTPUTS(0x6220, "Write output bit", BOOLEAN, LEVELS),
	OUTPUTS(0x6250, "Error mode output bit", BOOLEAN, ERROR_MODE),
	OUTPUTS(0x6260, "Error value output bit", BOOLEAN, ERROR_LEVELS),
	OUTPUTS(0x6300, "Write output 16-bit", UNSIGNED16, LEVELS),
	OUTPUTS(0x6306, "Error mode output 16-bit", UNSIGNED16, ERROR_MODE),
	OUTPUTS(0x6307, "Error value output 16-bit", UNSIGNED16, ERROR_LEVELS),
	OUTPUTS(0x6320, "Write output 32-bit", UNSIGNED32, LEVELS),
	OUTPUTS(0x6326, "Error mode output 32-bit", UNSIGNED32, ERROR_MODE),
	OUTPUTS(0x6327, "Error value output 32-bit", UNSIGNED32, ERROR_LEVELS),
	VARIABLE(0x67ff, "Device type of the first profile", UNSIGNED32, RO,
		 .initial_of = io_device_type),

	/* CiA 406, moved up by 0x800 as a second profile is. */
	VARIABLE(0x6800, "Operating parameters", UNSIGNED16, RW, APPLICATION(operating_parameters)),
	AXES(0x6810, "Preset value", INTEGER32, RW_AND(IN_RPDO), APPLICATION(preset),
	     .set = set_preset),
	AXES(0x6820, "Position value", INTEGER32, RO_AND(IN_TPDO), .get = get_position),
	AXES(0x6b00, "Cam state", UNSIGNED8, RO_AND(IN_TPDO), .get = get_cam_state),
	AXES(0x6b01, "Cam enable", UNSIGNED8, RW, APPLICATION(cam_enable)),
	AXES(0x6b02, "Cam polarity", UNSIGNED8, RW, APPLICATION(cam_polarity)),
	AXES(0x6b10, "Cam low limit", INTEGER32, RW, APPLICATION(cam_low)),
	AXES(0x6b20, "Cam high limit", INTEGER32, RW, APPLICATION(cam_high)),
	AXES(0x6b30, "Cam hysteresis", UNSIGNED16, RW, APPLICATION(hysteresis), .initial = 10),
	AXES(0x6c00, "Area state", UNSIGNED8, RO_AND(IN_TPDO), .get = get_area_state),
	AXES(0x6c01, "Work area low limit", INTEGER32, RW, APPLICATION(low_limit), .initial = LOWEST),
	AXES(0x6c02, "Work area high limit", INTEGER32, RW, APPLICATION(high_limit),
	     .initial = HIGHEST),
	VARIABLE(0x6d00, "Operating status", UNSIGNED16, RO),
	VARIABLE(0x6d01, "Single-turn resolution", UNSIGNED32, RO),
	VARIABLE(0x6d02, "Number of distinguishable revolutions", UNSIGNED16, RO),
	VARIABLE(0x6fff, "Device type of the second profile", UNSIGNED32, RO, .initial = 0x000a0196),
};
/* clang-format on */

const size_t object_count = ARRAY_SIZE(objects);
