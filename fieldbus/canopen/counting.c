// SPDX-License-Identifier: MIT
/*
 * The 2CNT-2PWM. As in a real station, the module is one thing and the gateway another: this file
 * only moves objects into and out of the module's parameters, registers and process image.
 */
#include "fieldbus/canopen/kinds.h"
#include "fieldbus/images/turck/turck.h"

#define MS_PER_STEP 10

/* Bytes for each channel in the parameter block, and a place in the output image. */
#define COUNTER_PARAMETERS 3
#define PWM_PARAMETERS 2
#define OUT_PWM_CONTROL 2

/* Of a PWM channel's configuration word. */
#define BOTH_PLAIN_OUTPUTS 0x0f3fU
#define SUBSTITUTES(config) ((config) >> 12 & 3)

/* The bits of REG_CONFIG_ERRSTS that judge what a master wrote. */
#define COUNTER_INCONSISTENCIES 0x7eU
#define PWM_INCONSISTENCIES 0x0fU

struct counting {
	struct port port;
	struct turck turck;
	bool must_restart;
	uint8_t output[TALLY_IMAGE_TURCK_SIZE];
	uint8_t input[TALLY_IMAGE_SIZE_MAX];
	uint8_t diagnosis[TALLY_IMAGE_SIZE_MAX];
	/* The turns from which those two are. */
	uint64_t input_turn;
	uint64_t diagnosis_turn;
};

static struct counting *begin(const struct request *request)
{
	struct counting *counting = request->state;

	counting->port.client = request->client;
	counting->port.problems = request->problems;
	counting->port.error = 0;
	return counting;
}

static void exchange(struct counting *counting)
{
	turck_type.exchange(&counting->turck, counting->output, sizeof(counting->output),
			    counting->input);
}

static void write_registers(struct turck *turck, const struct module *module, unsigned int unit,
			    const struct application_values *values)
{
	unsigned int axis = module->first + unit;
	unsigned int pwm = module->first_pwm + unit;
	const uint32_t registers[][2] = {
		{ REG_LOADVAL, values->load_value[axis] },
		{ REG_LOLIMIT, values->low_limit[axis] },
		{ REG_HILIMIT, values->high_limit[axis] },
		{ REG_CMP0, values->cam_low[axis] },
		{ REG_CMP1, values->cam_high[axis] },
		{ REG_INTTIME, values->integration_time[axis] },
		{ REG_MUL, values->factor[axis] },
		{ REG_DIV, values->divisor[axis] },
		{ REG_TO, values->timeout[axis] },
		{ REG_DO_HYS, values->hysteresis[axis] },
		{ REG_DO_IMP, (values->pulse_width[axis] + MS_PER_STEP / 2) / MS_PER_STEP },
		{ REG_PD, values->period[pwm] },
		{ REG_DC, values->duty[pwm] },
		{ REG_CNTSV, values->pulses[pwm] },
	};

	for (size_t i = 0; i < ARRAY_SIZE(registers); i++)
		turck_write(turck, turck_address(&turck->channels[unit], registers[i][0]),
			    registers[i][1]);
}

static void put_bytes(uint8_t *bytes, uint32_t value, unsigned int count)
{
	for (unsigned int i = 0; i < count; i++)
		bytes[i] = value >> 8 * i;
}

/* In the error state, P and D are plain outputs with their substitute values. */
static void take_values(struct counting *counting, const struct module *module,
			const struct module_values *values)
{
	uint8_t parameters[TALLY_IMAGE_TURCK_PARAMETERS_SIZE];

	/* Every exchange reads some registers, and this one costs no request. */
	memset(parameters + AUX_READ_BYTES, REG_MAGIC_NO, sizeof(parameters) - AUX_READ_BYTES);
	counting->output[OUT_READ_ADDRESS] = REG_MAGIC_NO;
	counting->output[OUT_SET] = 0;
	for (unsigned int unit = 0; unit < CHANNELS_PER_MODULE; unit++) {
		unsigned int pwm = module->first_pwm + unit;
		uint32_t config = values->application.pwm_config[pwm];
		uint32_t control = values->process.pwm_control[pwm];

		if (values->process.pwm_substituted[pwm]) {
			config |= BOTH_PLAIN_OUTPUTS;
			/* SW_LR stays, or the master's next word would bring a false edge. */
			control = (control & 0xff & ~ENABLE) | SUBSTITUTES(config) << 8;
		}
		put_bytes(parameters + COUNTER_PARAMETERS * unit,
			  values->application.axis_config[module->first + unit],
			  COUNTER_PARAMETERS);
		put_bytes(parameters + PWM_BYTES + PWM_PARAMETERS * unit, config, PWM_PARAMETERS);
		counting->output[unit] = values->process.axis_control[module->first + unit];
		counting->output[OUT_PWM_CONTROL + unit] = control;
		counting->output[OUT_SET] |= (control >> 8 & 3) << 4 * unit;
		write_registers(&counting->turck, module, unit, &values->application);
	}
	turck_set_parameters(&counting->turck, parameters);
}

/* The first settings have the stored substitute values already, so a safe pin does not move. */
static void restart(struct counting *counting)
{
	turck_settle(&counting->turck);
	turck_commit(&counting->turck);
	for (unsigned int unit = 0; unit < CHANNELS_PER_MODULE; unit++) {
		const struct turck_unit *units = counting->turck.channels[unit].units;

		port_act(&counting->port, units[CNT].channel, "load", 0);
		port_take_flags(&counting->port, units[CNT].channel);
		port_take_flags(&counting->port, units[PWM].channel);
	}
}

static int configure(const struct request *request, const struct module_values *values)
{
	struct counting *counting = begin(request);

	if (counting->must_restart) {
		counting->turck = (struct turck){ .port = &counting->port };
		turck_init(&counting->turck, request->module->card_index / CHANNELS_PER_MODULE);
	}
	take_values(counting, request->module, values);
	if (counting->must_restart)
		restart(counting);
	counting->must_restart &= counting->port.error != 0;
	exchange(counting);
	return counting->port.error;
}

static uint32_t read_register(struct counting *counting, unsigned int unit,
			      enum turck_register first)
{
	uint32_t value;

	turck_read(&counting->turck, turck_address(&counting->turck.channels[unit], first), &value);
	return value;
}

static uint32_t read_diagnosis(struct counting *counting, const struct request *request,
			       bool of_pwm)
{
	unsigned int byte = CHANNELS_PER_MODULE * of_pwm + request->unit;
	uint32_t errors = turck_config_errors(&counting->turck) >> 8 * byte;

	if (counting->diagnosis_turn != request->turn)
		turck_type.diagnose(&counting->turck, counting->diagnosis);
	counting->diagnosis_turn = counting->port.error ? 0 : request->turn;
	errors &= of_pwm ? PWM_INCONSISTENCIES : COUNTER_INCONSISTENCIES;
	return counting->diagnosis[byte] | (errors ? DIAGNOSIS_INCONSISTENT : 0);
}

static uint32_t read_image(struct counting *counting, const struct request *request,
			   enum reading reading)
{
	const uint8_t *input = counting->input;
	unsigned int unit = request->unit;

	if (counting->input_turn != request->turn)
		exchange(counting);
	counting->input_turn = counting->port.error ? 0 : request->turn;
	switch (reading) {
	case READ_STATUS:
		return input[2 * unit] | (input[IN_COMMUNICATION] >> 2 * unit & 3) << 8;
	case READ_FLAGS:
		return input[2 * unit + 1];
	case READ_PWM_STATUS:
		return input[IN_PWM + unit] >> 4;
	case READ_PWM_FLAGS:
		return input[IN_PWM + unit] & 0xf;
	default:
		return read_register(counting, unit,
				     reading == READ_LATCH ? REG_CNT_LATCH : REG_PWM_LATCH);
	}
}

/* An exchange takes a dozen requests, so what can do without one does. */
static int read_counting(const struct request *request, enum reading reading, uint32_t *value)
{
	struct counting *counting = begin(request);
	struct tally_channel counter = counting->turck.channels[request->unit].units[CNT].channel;

	if (reading == READ_POSITION)
		*value = port_number(&counting->port, counter, "position");
	else if (reading == READ_MEASUREMENT)
		*value = read_register(counting, request->unit, REG_MV);
	else if (reading == READ_DIAGNOSIS || reading == READ_PWM_DIAGNOSIS)
		*value = read_diagnosis(counting, request, reading == READ_PWM_DIAGNOSIS);
	else
		*value = read_image(counting, request, reading);
	return counting->port.error;
}

static int act(const struct request *request, enum action action, uint32_t value)
{
	struct counting *counting = begin(request);
	struct turck_channel *channel = &counting->turck.channels[request->unit];
	struct turck_unit *unit = &channel->units[action == ACT_CLEAR_PWM_FLAGS ? PWM : CNT];

	if (action == ACT_RESTART) {
		counting->must_restart = true;
	} else if (action == ACT_LOAD) {
		port_act(&counting->port, unit->channel, "load", (int32_t)value);
	} else {
		/* To clear them all is to clear those too that are still on the card. */
		if (value == UINT32_MAX)
			turck_collect(&counting->turck, channel, true);
		unit->messages &= ~value;
		unit->frozen &= ~value;
		turck_commit(&counting->turck);
	}
	return counting->port.error;
}

static void close_counting(void *state)
{
	struct counting *counting = state;

	/* These two are only lent. */
	counting->port.client = NULL;
	counting->port.problems = NULL;
	port_free(&counting->port);
}

const struct kind counting_kind = {
	.state_size = sizeof(struct counting),
	.configure = configure,
	.read = read_counting,
	.act = act,
	.close = close_counting,
};
