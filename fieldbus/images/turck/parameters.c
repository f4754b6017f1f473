// SPDX-License-Identifier: MIT
/* The 16 parameter bytes, which the module keeps in four of its registers. */
#include "fieldbus/images/turck/turck.h"

#define FILTERS 2

static uint8_t parameter_byte(const struct turck *turck, unsigned int place)
{
	return turck->registers[REG_PARA + place / 4] >> 8 * (place % 4);
}

void turck_set_parameters(struct turck *turck, const uint8_t *parameters)
{
	for (unsigned int i = 0; i < TALLY_IMAGE_TURCK_PARAMETERS_SIZE / 4; i++)
		turck->registers[REG_PARA + i] = get_le32(parameters + 4 * i);
}

unsigned int turck_aux_read_address(const struct turck *turck, unsigned int aux)
{
	return parameter_byte(turck, AUX_READ_BYTES + aux) & TURCK_ADDRESS_MASK;
}

unsigned int turck_aux_write_address(const struct turck *turck, unsigned int aux)
{
	return parameter_byte(turck, AUX_WRITE_BYTES + aux) & TURCK_ADDRESS_MASK;
}

static const char *reserved_for_counter(const struct turck_parameters *parameters)
{
	unsigned int z_mode = parameters->z_mode;

	if (parameters->counter_mode > CNT_AB_X4 && parameters->counter_mode != CNT_INPUTS)
		return "mode CNT";
	if (z_mode > Z_CNT_GATED_RETRIGGER && z_mode != Z_INPUT &&
	    (z_mode < Z_PWM_ALARM || z_mode > Z_PWM_RETRIGGER))
		return "mode Z";
	if (parameters->filter_ab >= FILTERS)
		return "filter A, B";
	return parameters->filter_z >= FILTERS ? "filter Z" : NULL;
}

static const char *reserved_for_pwm(const struct turck_parameters *parameters)
{
	if (parameters->pwm_mode > PWM_HT_LT && parameters->pwm_mode != PWM_OUTPUT)
		return "mode PWM";
	if (!turck_is_d_mode(parameters->d_mode))
		return "mode D";
	if (parameters->dbp_mode != DBP_WINDOW && parameters->dbp_mode != DBP_P)
		return "DBP STS MODE";
	return NULL;
}

static void decode(const struct turck *turck, struct turck_channel *channel)
{
	uint8_t inputs = parameter_byte(turck, COUNTER_BYTES + 3 * channel->number);
	uint8_t front_end = parameter_byte(turck, COUNTER_BYTES + 3 * channel->number + 1);
	uint8_t modes = parameter_byte(turck, COUNTER_BYTES + 3 * channel->number + 2);
	uint8_t output_d = parameter_byte(turck, PWM_BYTES + 2 * channel->number);
	uint8_t output_p = parameter_byte(turck, PWM_BYTES + 2 * channel->number + 1);

	channel->parameters = (struct turck_parameters){
		.inverts_a = inputs & 0x80,
		.inverts_b = inputs & 0x40,
		.inverts_z = inputs & 0x20,
		.measures_period = inputs & 0x04,
		.main_direction = inputs & 0x03,
		.filter_z = front_end >> 6,
		.filter_ab = front_end >> 4 & 0x03,
		.pull_up = front_end & 0x04,
		.low_threshold = front_end & 0x01,
		.z_mode = modes >> 4,
		.counter_mode = modes & 0x0f,
		.d_mode = output_d & 0x3f,
		.dbp_mode = output_p >> 6,
		.p_substitute = output_p & 0x20,
		.d_substitute = output_p & 0x10,
		.pwm_mode = output_p & 0x0f,
	};
	channel->units[CNT].hides_diagnostics = inputs & 0x08;
	channel->units[PWM].hides_diagnostics = output_d & 0x80;
	channel->units[CNT].reserved = reserved_for_counter(&channel->parameters);
	channel->units[PWM].reserved = reserved_for_pwm(&channel->parameters);
}

void turck_settle(struct turck *turck)
{
	for (unsigned int i = 0; i < TURCK_CHANNELS; i++) {
		struct turck_channel *channel = &turck->channels[i];
		int32_t low = (int32_t)turck_get(turck, channel, REG_LOLIMIT);
		int32_t high = (int32_t)turck_get(turck, channel, REG_HILIMIT);

		decode(turck, channel);
		if (low < high) {
			channel->low_limit = low;
			channel->high_limit = high;
		}
		turck_check_waveform(turck, channel, &channel->shape, &channel->period,
				     &channel->high_time);
	}
}

void turck_init(struct turck *turck, unsigned int index)
{
	turck->index = index;
	turck_reset_registers(turck, true);
	for (unsigned int i = 0; i < TURCK_CHANNELS; i++) {
		struct turck_channel *channel = &turck->channels[i];

		channel->number = i;
		channel->units[CNT].channel = client_channel("counter", TURCK_CHANNELS * index + i);
		channel->units[PWM].channel = client_channel("pulse", TURCK_CHANNELS * index + i);
		channel->low_limit = INT32_MIN;
		channel->high_limit = INT32_MAX;
		/* The card wants a waveform even for a train that stands still. */
		channel->period = turck_get(turck, channel, REG_PD);
		channel->high_time = turck_get(turck, channel, REG_DHIGH);
		channel->pulses = turck_get(turck, channel, REG_CNTSV);
	}
}

enum turck_z_mode turck_z_function(const struct turck_channel *channel)
{
	enum turck_z_mode mode = channel->parameters.z_mode;
	bool serves_pwm = mode >= Z_PWM_ALARM && mode <= Z_PWM_RETRIGGER;
	const struct turck_unit *unit = &channel->units[serves_pwm ? PWM : CNT];

	return turck_is_enabled(unit) && !(unit->control & SFKT_DISABLE) ? mode : Z_INPUT;
}

bool turck_z_retriggers_counter(const struct turck_channel *channel)
{
	enum turck_z_mode function = turck_z_function(channel);

	return function >= Z_CNT_RETRIGGER_ONCE && function <= Z_CNT_GATED_RETRIGGER;
}

/* The card shows A and B as they are counted, but Z as it is on the pin. */
bool turck_z_level(const struct turck_channel *channel)
{
	return turck_has_status(&channel->units[CNT], "z") != channel->parameters.inverts_z;
}
