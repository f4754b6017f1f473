/* SPDX-License-Identifier: MIT */
/* What a master can write. Each number has 32 bits whatever its type, so the table can reach it. */
#ifndef TALLY_CANOPEN_VALUES_H
#define TALLY_CANOPEN_VALUES_H

#include "fieldbus/canopen/engine/station.h"

#define NODE_ID_MAX 127
#define PDO_COUNT 32
#define MAPPING_MAX 64
#define SDO_SERVERS 4

struct pdo_values {
	uint32_t cob_id[PDO_COUNT];
	uint32_t type[PDO_COUNT];
	uint32_t mapped[PDO_COUNT];
	uint32_t mapping[PDO_COUNT * MAPPING_MAX];
};

struct communication_values {
	uint32_t sync_id;
	uint32_t guard_time;
	uint32_t life_factor;
	uint32_t emergency_id;
	uint32_t consumer_heartbeat;
	uint32_t producer_heartbeat;
	uint32_t configuration_stamp[2];
	/* Of all servers but the first, which is fixed. */
	uint32_t sdo_request_id[SDO_SERVERS - 1];
	uint32_t sdo_response_id[SDO_SERVERS - 1];
	uint32_t sdo_client[SDO_SERVERS - 1];
	struct pdo_values receive;
	struct pdo_values transmit;
	uint32_t inhibit_time[PDO_COUNT];
	uint32_t event_timer[PDO_COUNT];
	uint32_t startup;
	uint32_t slaves[NODE_ID_MAX];
};

struct application_values {
	uint32_t axis_config[AXES_MAX];
	uint32_t load_value[AXES_MAX];
	uint32_t pulse_width[AXES_MAX];
	uint32_t integration_time[AXES_MAX];
	uint32_t divisor[AXES_MAX];
	uint32_t factor[AXES_MAX];
	uint32_t timeout[AXES_MAX];
	uint32_t status_selection[AXES_MAX];
	uint32_t preset[AXES_MAX];
	uint32_t cam_enable[AXES_MAX];
	uint32_t cam_polarity[AXES_MAX];
	uint32_t cam_low[AXES_MAX];
	uint32_t cam_high[AXES_MAX];
	uint32_t hysteresis[AXES_MAX];
	uint32_t low_limit[AXES_MAX];
	uint32_t high_limit[AXES_MAX];
	uint32_t pwm_config[PWMS_MAX];
	uint32_t pulses[PWMS_MAX];
	uint32_t duty[PWMS_MAX];
	uint32_t period[PWMS_MAX];
	uint32_t error_mode;
	uint32_t error_levels;
	uint32_t operating_parameters;
};

/* Never stored, so that no output comes on at start-up. */
struct process_values {
	uint32_t outputs;
	uint32_t axis_control[AXES_MAX];
	uint32_t pwm_control[PWMS_MAX];
	/* Not 0 from the error state until the next control word. */
	uint32_t pwm_substituted[PWMS_MAX];
};

struct module_values {
	struct application_values application;
	struct process_values process;
};

struct values {
	struct communication_values communication;
	struct module_values modules;
};

/* Of an absolute encoder's control word. */
#define CONTROL_STOP 0x80U

/* An absolute encoder's configuration word, taken apart. */
struct encoder_frame {
	unsigned int length;
	unsigned int leading;
	unsigned int trailing;
	unsigned int rate;
	bool is_gray;
	bool checks_line;
	bool is_valid;
};

struct encoder_frame encoder_frame(enum module_kind kind, uint32_t config);

#endif
