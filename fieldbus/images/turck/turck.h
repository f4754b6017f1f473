/* SPDX-License-Identifier: MIT */
/* The Turck BL20-E-2CNT-2PWM. Names in capitals follow its manual. */
#ifndef TALLY_IMAGES_TURCK_H
#define TALLY_IMAGES_TURCK_H

#include "fieldbus/images/module.h"

#define TURCK_CHANNELS 2
#define TURCK_REGISTERS 128
#define TURCK_ADDRESS_MASK (TURCK_REGISTERS - 1)
#define TURCK_AUX_REGISTERS 3

/* Places in the parameter block, the output image and the input image. */
enum {
	COUNTER_BYTES = 0,
	PWM_BYTES = 6,
	AUX_READ_BYTES = 10,
	AUX_WRITE_BYTES = 13
};
enum {
	OUT_CONTROL = 0,
	OUT_SET = 4,
	OUT_ACCESS,
	OUT_WRITE_ADDRESS,
	OUT_READ_ADDRESS
};
enum {
	IN_CNT = 0,
	IN_PWM = 4,
	IN_COMMUNICATION = 6,
	IN_READ_ADDRESS
};

enum turck_register {
	REG_MAGIC_NO = 0x01,
	REG_HW_VER,
	REG_SW_VER,
	REG_SF,
	REG_IF_VER,
	REG_CONFIG_ERRSTS = 0x0a,
	REG_DATA_IN = 0x0c,
	REG_DATA_OUT = 0x12,
	REG_DIAG = 0x18,
	REG_PARA = 0x1c,

	/* Those of the first channel. */
	REG_CNT = 0x20,
	REG_MV,
	REG_LOADVAL = 0x23,
	REG_LOLIMIT,
	REG_HILIMIT,
	REG_CMP0,
	REG_CMP1,
	REG_CNT_LATCH,
	REG_INTTIME,
	REG_MUL,
	REG_DIV,
	REG_IPI,
	REG_TO,
	REG_CNT_LOGMSG,
	REG_DO_HYS,
	REG_DO_IMP,
	REG_PD = 0x60,
	REG_DC,
	REG_DHIGH,
	REG_DLOW,
	REG_CNTSV,
	REG_CNTDC,
	REG_PWM_LATCH,
	REG_PWM_LOGMSG,
	REG_PD_RV,
	REG_DC_RV,
	REG_DHIGH_RV,
	REG_DLOW_RV,
};

enum turck_control {
	GENERAL_DISABLE = 0x01,
	ENABLE = 0x02,
	LOGMSG = 0x04,
	SFKT_DISABLE = 0x10,
	SW_LR = 0x20,
	SINGLE = 0x40,
};

enum turck_message {
	MSG_CNT_CMP0 = 0x01,
	MSG_CNT_CMP1 = 0x02,
	MSG_CNT_UFLW = 0x04,
	MSG_CNT_OFLW = 0x08,
	MSG_CNT_ND = 0x10,
	MSG_CNT_FQE = 0x20,
	MSG_CNT_SFKT = 0x40,
	MSG_CNT_SW_LR = 0x80,

	MSG_PWM_SW_LR = 0x01,
	MSG_PWM_NDDC = 0x02,
	MSG_PWM_SFKT = 0x04,
	MSG_PWM_DO_ERR = 0x08,
};

enum turck_counter_mode {
	CNT_PULSE_X1,
	CNT_PULSE_X2,
	CNT_AB_X1,
	CNT_AB_X2,
	CNT_AB_X4,
	CNT_INPUTS = 15
};
enum turck_pwm_mode {
	PWM_PD_DC,
	PWM_HT_LT,
	PWM_OUTPUT = 15
};
enum turck_dbp_mode {
	DBP_WINDOW,
	DBP_P = 3
};

enum turck_z_mode {
	Z_CNT_ALARM,
	Z_CNT_GATE,
	Z_CNT_RETRIGGER_ONCE,
	Z_CNT_RETRIGGER,
	Z_CNT_GATED_RETRIGGER_ONCE,
	Z_CNT_GATED_RETRIGGER,
	Z_PWM_ALARM = 7,
	Z_PWM_GATE,
	Z_PWM_RETRIGGER,
	Z_INPUT = 15,
};

/* One channel's part of the parameter block. */
struct turck_parameters {
	bool inverts_a, inverts_b, inverts_z;
	bool measures_period, pull_up, low_threshold, p_substitute, d_substitute;
	uint8_t main_direction, filter_ab, filter_z;
	uint8_t counter_mode, z_mode, pwm_mode, d_mode, dbp_mode;
};

/* A channel has two function units. On the card, they are a counter and a pulse channel. */
enum turck_unit_kind {
	CNT,
	PWM,
	TURCK_UNITS
};

struct turck_unit {
	struct tally_channel channel;
	const char *reserved; /* a parameter that has a reserved value, which is PAR_ERR */
	bool hides_diagnostics;
	uint8_t control;
	uint8_t messages; /* raised since LOGMSG last rose */
	uint8_t frozen;	  /* those that it found then */
	uint32_t latch;
	uint64_t status; /* the card's, at the last look */
};

enum turck_shape {
	SHAPE_UNKNOWN,
	SHAPE_PULSES,
	SHAPE_OFF,
	SHAPE_ON
};

struct turck_channel {
	unsigned int number; /* 0 or 1 */
	struct turck_parameters parameters;
	struct turck_unit units[TURCK_UNITS];
	bool set_p, set_d;
	int32_t count;

	/* The last consistent values of the registers. Times are in ticks of 24 MHz. */
	int32_t low_limit, high_limit;
	enum turck_shape shape;
	uint32_t period, high_time;

	uint32_t pulses;       /* REG_CNTSV, as it was when the train was loaded */
	bool has_train;	       /* REG_CNTDC is not 0 */
	bool is_train_wanted;  /* and not just made ready for a gate that has yet to open */
	bool reloads_silently; /* the retrigger under way is not the controller's */
	bool loads_count;      /* REG_CNT has been written in this cycle */
};

struct turck {
	struct port *port;
	const char *folder;
	unsigned int index;
	uint32_t registers[TURCK_REGISTERS]; /* those that are not computed */
	struct turck_channel channels[TURCK_CHANNELS];
	bool is_parked; /* there is no controller, and the pins show their substitute values */
	bool write_accepted;
	uint8_t output[TALLY_IMAGE_TURCK_SIZE];
	uint8_t input[TALLY_IMAGE_TURCK_SIZE];
};

static inline unsigned int turck_address(const struct turck_channel *channel,
					 enum turck_register first)
{
	return first + channel->number * (first < REG_PD ? 0x20 : 0x10);
}

static inline uint32_t turck_get(const struct turck *turck, const struct turck_channel *channel,
				 enum turck_register first)
{
	return turck->registers[turck_address(channel, first)];
}

static inline bool turck_is_enabled(const struct turck_unit *unit)
{
	return !(unit->control & GENERAL_DISABLE) && !unit->reserved;
}

static inline bool turck_has_status(const struct turck_unit *unit, const char *word)
{
	return has_status(unit->channel, unit->status, word);
}

/* parameters.c */
/* A module as it leaves the factory, with no port. */
void turck_init(struct turck *turck, unsigned int index);
void turck_set_parameters(struct turck *turck, const uint8_t *parameters);
/* Brings the channels into line with the registers. */
void turck_settle(struct turck *turck);
unsigned int turck_aux_read_address(const struct turck *turck, unsigned int aux);
unsigned int turck_aux_write_address(const struct turck *turck, unsigned int aux);
/* What Z does now, which is Z_INPUT while its unit or its function is disabled. */
enum turck_z_mode turck_z_function(const struct turck_channel *channel);
bool turck_z_retriggers_counter(const struct turck_channel *channel);
bool turck_z_level(const struct turck_channel *channel);

/* describe.c */
int turck_describe(unsigned int index, const uint8_t *parameters, char **text,
		   struct tally_problems *problems);

/* registers.c */
bool turck_is_stored(unsigned int address);
void turck_reset_registers(struct turck *turck, bool with_parameters);
void turck_load_start_values(struct turck *turck);
/* These are false for an access that the module refuses. */
bool turck_write(struct turck *turck, unsigned int address, uint32_t value);
bool turck_read(struct turck *turck, unsigned int address, uint32_t *value);

/* errors.c */
bool turck_has_valid_scale(const struct turck *turck, const struct turck_channel *channel);
bool turck_has_valid_window(const struct turck *turck, const struct turck_channel *channel);
/* Gives the low bits of a PWM's byte in REG_CONFIG_ERRSTS, and if they are 0, its waveform. */
uint8_t turck_check_waveform(const struct turck *turck, const struct turck_channel *channel,
			     enum turck_shape *shape, uint32_t *period, uint32_t *high_time);
uint32_t turck_diagnostics(const struct turck *turck);
uint32_t turck_config_errors(const struct turck *turck);

/* store.c */
void turck_load(struct turck *turck);
/* Writes the file if a stored register differs from what it was before. */
void turck_store(struct turck *turck, const uint32_t *before);

/* messages.c */
/* Writes the setting "alarm" of the source's channel: its flags that raise these messages. */
void turck_write_causes(FILE *plan, const struct turck *turck, const struct turck_channel *channel,
			enum turck_unit_kind unit, uint8_t messages, enum turck_unit_kind source);
/* Turns the card's flags into messages. With "all", none that it has seen stays on the card. */
void turck_collect(struct turck *turck, struct turck_channel *channel, bool all);
uint8_t turck_shown_messages(const struct turck_unit *unit);

/* pwm.c */
bool turck_pwm_generates(const struct turck_channel *channel);
bool turck_pwm_runs(const struct turck_channel *channel);
bool turck_p_level(const struct turck_channel *channel);
/* These come before and after the control byte is in force. They get it, and what it was. */
void turck_pwm_prepare(struct turck *turck, struct turck_channel *channel, uint8_t control,
		       uint8_t before);
void turck_pwm_steer(struct turck *turck, struct turck_channel *channel, uint8_t control,
		     uint8_t before);

/* plan.c */
struct turck_signal {
	char name[sizeof("!counter4294967295.backward")];
};

struct turck_signal turck_input(const struct turck_channel *channel, char pin);
/* Nanoseconds from the module's steps of 10 ms, up to the longest time that the card has. */
int64_t turck_duration(uint32_t steps);
planner turck_plan;
void turck_commit(struct turck *turck);

/* output-d.c */
bool turck_is_d_mode(unsigned int mode);
/* Whether D hangs on a flag of the card, so that taking the flags could make it drop. */
bool turck_d_awaits_message(const struct turck_channel *channel);
/* Writes the settings that D needs in the section of that unit's channel. */
void turck_plan_d(FILE *plan, const struct turck *turck, const struct turck_channel *channel,
		  enum turck_unit_kind section);

#endif
