// SPDX-License-Identifier: MIT
/* The diagnostic bytes, and REG_CONFIG_ERRSTS, which judges values that are stored all the same. */
#include "fieldbus/images/turck/turck.h"

#define INTTIME_MAX 17800
#define SHORTEST_PULSE 0x221
#define LARGEST 0xfffffffe

enum {
	D_DIAG = 0x01,
	P_DIAG = 0x02,
	PAR_ERR = 0x40,
	HW_ERR = 0x80
};
enum {
	BAD_HIGH_TIME = 0x01,
	BAD_LOW_TIME = 0x02,
	BAD_PERIOD = 0x04,
	BAD_DUTY = 0x08
};

enum {
	BAD_COUNT = 0x01,
	BAD_LOAD_VALUE = 0x02,
	BAD_LIMITS = 0x04,
	BAD_CMP0 = 0x08,
	BAD_CMP1 = 0x10,
	BAD_SCALE = 0x20,
	BAD_WINDOW = 0x40,
	HAS_DIAGNOSTIC = 0x80,
};

bool turck_has_valid_scale(const struct turck *turck, const struct turck_channel *channel)
{
	return turck_get(turck, channel, REG_MUL) && turck_get(turck, channel, REG_DIV);
}

bool turck_has_valid_window(const struct turck *turck, const struct turck_channel *channel)
{
	uint32_t steps = turck_get(turck, channel, REG_INTTIME);

	return steps >= 1 && steps <= INTTIME_MAX;
}

uint8_t turck_check_waveform(const struct turck *turck, const struct turck_channel *channel,
			     enum turck_shape *shape, uint32_t *period, uint32_t *high_time)
{
	uint32_t duty = turck_get(turck, channel, REG_DC);
	uint64_t high = turck_get(turck, channel, REG_DHIGH);
	uint64_t whole = high + turck_get(turck, channel, REG_DLOW);
	uint8_t errors = 0;

	if (channel->parameters.pwm_mode > PWM_HT_LT)
		return 0;
	if (channel->parameters.pwm_mode == PWM_PD_DC) {
		whole = turck_get(turck, channel, REG_PD);
		high = (whole * duty + (UINT64_C(1) << 31)) >> 32;
		if (duty > LARGEST)
			return BAD_DUTY | (whole > LARGEST ? BAD_PERIOD : 0);
		if (duty == 0 || duty == LARGEST) {
			*shape = duty ? SHAPE_ON : SHAPE_OFF;
			return whole > LARGEST ? BAD_PERIOD : 0;
		}
	}
	errors |= high < SHORTEST_PULSE ? BAD_HIGH_TIME : 0;
	errors |= whole - high < SHORTEST_PULSE ? BAD_LOW_TIME : 0;
	errors |= whole > LARGEST ? BAD_PERIOD : 0;
	if (errors)
		return errors;
	*shape = SHAPE_PULSES;
	*period = whole;
	*high_time = high;
	return 0;
}

/* The module has no other way to say that the card has overruled its outputs. */
static bool has_hardware_error(const struct turck *turck)
{
	for (unsigned int i = 0; i < TURCK_CHANNELS; i++) {
		const struct turck_unit *pwm = &turck->channels[i].units[PWM];

		if (turck_has_status(pwm, "safe") || turck_has_status(pwm, "undervoltage") ||
		    turck_has_status(pwm, "supply-short"))
			return true;
	}
	return false;
}

static uint8_t diagnostic_byte(const struct turck *turck, const struct turck_unit *unit)
{
	if (unit->hides_diagnostics)
		return 0;
	return (has_hardware_error(turck) ? HW_ERR : 0) | (unit->reserved ? PAR_ERR : 0) |
	       (turck_has_status(unit, "p-short") ? P_DIAG : 0) |
	       (turck_has_status(unit, "d-short") ? D_DIAG : 0);
}

/* Both words have a byte for each of CNT1, CNT2, PWM1 and PWM2. */
static uint32_t in_byte_of(const struct turck_channel *channel, enum turck_unit_kind unit,
			   uint8_t value)
{
	return (uint32_t)value << 8 * (TURCK_CHANNELS * unit + channel->number);
}

uint32_t turck_diagnostics(const struct turck *turck)
{
	uint32_t diagnostics = 0;

	for (unsigned int i = 0; i < TURCK_CHANNELS; i++) {
		const struct turck_channel *channel = &turck->channels[i];

		for (unsigned int unit = 0; unit < TURCK_UNITS; unit++)
			diagnostics |= in_byte_of(channel, unit,
						  diagnostic_byte(turck, &channel->units[unit]));
	}
	return diagnostics;
}

static bool is_outside(const struct turck *turck, const struct turck_channel *channel,
		       uint32_t value)
{
	return (int32_t)value < (int32_t)turck_get(turck, channel, REG_LOLIMIT) ||
	       (int32_t)value > (int32_t)turck_get(turck, channel, REG_HILIMIT);
}

static uint8_t counter_errors(const struct turck *turck, const struct turck_channel *channel)
{
	int32_t low = (int32_t)turck_get(turck, channel, REG_LOLIMIT);
	int32_t high = (int32_t)turck_get(turck, channel, REG_HILIMIT);
	uint8_t errors = high <= low ? BAD_LIMITS : 0;

	if (is_outside(turck, channel, (uint32_t)channel->count))
		errors |= BAD_COUNT;
	if (is_outside(turck, channel, turck_get(turck, channel, REG_LOADVAL)))
		errors |= BAD_LOAD_VALUE;
	if (is_outside(turck, channel, turck_get(turck, channel, REG_CMP0)))
		errors |= BAD_CMP0;
	if (is_outside(turck, channel, turck_get(turck, channel, REG_CMP1)))
		errors |= BAD_CMP1;
	if (!turck_has_valid_scale(turck, channel))
		errors |= BAD_SCALE;
	if (!channel->parameters.measures_period && !turck_has_valid_window(turck, channel))
		errors |= BAD_WINDOW;
	return errors;
}

static uint8_t pwm_errors(const struct turck *turck, const struct turck_channel *channel)
{
	enum turck_shape shape;
	uint32_t high_time;
	uint32_t period;

	return turck_check_waveform(turck, channel, &shape, &period, &high_time);
}

uint32_t turck_config_errors(const struct turck *turck)
{
	uint32_t errors = 0;

	for (unsigned int i = 0; i < TURCK_CHANNELS; i++) {
		const struct turck_channel *channel = &turck->channels[i];

		errors |= in_byte_of(channel, CNT, counter_errors(turck, channel));
		errors |= in_byte_of(channel, PWM, pwm_errors(turck, channel));
		for (unsigned int unit = 0; unit < TURCK_UNITS; unit++)
			if (diagnostic_byte(turck, &channel->units[unit]))
				errors |= in_byte_of(channel, unit, HAS_DIAGNOSTIC);
	}
	return errors;
}
