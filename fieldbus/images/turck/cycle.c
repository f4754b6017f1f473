// SPDX-License-Identifier: MIT
/* One exchange of the 24 bytes, and the module's life around it. */
#include <byteswap.h>

#include "fieldbus/images/turck/turck.h"

enum {
	USER_DATA = 8,
	AUX_DATA = 12
};

enum {
	SET_D = 0x01,
	SET_P = 0x02,
	REG_WR = 0x80
};
enum {
	STS_GENERAL_EN = 0x01,
	STS_RUN = 0x02,
	STS_SFKT_EN = 0x04,
	STS_LOGMSG = 0x08
};
enum {
	STS_DIR = 0x10,
	INPUT_Z = 0x20,
	INPUT_B = 0x40,
	INPUT_A = 0x80
};
enum {
	OUTPUT_D = 0x01,
	STS_DBP = 0x02
};
enum {
	STS_CONFIG_ERR = 0x10,
	REG_RD_ABORT = 0x20,
	REG_WR_AKN = 0x40,
	REG_WR_ACCEPT = 0x80
};

static uint8_t control_in(const uint8_t *output, const struct turck_channel *channel,
			  enum turck_unit_kind unit)
{
	return output[OUT_CONTROL + TURCK_CHANNELS * unit + channel->number];
}

static void look_at_pwm(struct turck *turck, struct turck_channel *channel)
{
	struct turck_unit *pwm = &channel->units[PWM];

	pwm->status = port_number(turck->port, pwm->channel, "status");
	channel->has_train = turck_has_status(pwm, "running");
}

static void look(struct turck *turck, struct turck_channel *channel)
{
	struct turck_unit *counter = &channel->units[CNT];

	counter->status = port_number(turck->port, counter->channel, "status");
	channel->count = (int32_t)port_number(turck->port, counter->channel, "position");
	look_at_pwm(turck, channel);
	channel->is_train_wanted |= turck_pwm_runs(channel);
	/* This message cannot be cleared while the gate is open. */
	if (turck_z_function(channel) == Z_PWM_GATE && turck_z_level(channel))
		channel->units[PWM].messages |= MSG_PWM_SFKT;
}

static void write_registers(struct turck *turck, const uint8_t *before)
{
	const uint8_t *output = turck->output;
	unsigned int addresses[TURCK_AUX_REGISTERS];

	/* A write to the parameters must not redirect the others of its own cycle. */
	for (unsigned int aux = 0; aux < TURCK_AUX_REGISTERS; aux++)
		addresses[aux] = turck_aux_write_address(turck, aux);
	for (unsigned int aux = 0; aux < TURCK_AUX_REGISTERS; aux++)
		if (output[OUT_ACCESS] >> aux & 1)
			turck_write(turck, addresses[aux], get_le32(output + AUX_DATA + 4 * aux));
	if (output[OUT_ACCESS] & ~before[OUT_ACCESS] & REG_WR)
		turck->write_accepted =
			turck_write(turck, output[OUT_WRITE_ADDRESS] & TURCK_ADDRESS_MASK,
				    get_le32(output + USER_DATA));
}

/* A gate that opens in this cycle stays shut for now, so that what is loaded comes first. */
static void take_controls(struct turck *turck, struct turck_channel *channel, const uint8_t *before)
{
	uint8_t levels = turck->output[OUT_SET] >> 4 * channel->number;

	channel->set_d = levels & SET_D;
	channel->set_p = levels & SET_P;
	for (unsigned int kind = 0; kind < TURCK_UNITS; kind++) {
		struct turck_unit *unit = &channel->units[kind];
		uint8_t control = control_in(turck->output, channel, kind);
		uint8_t risen = control & ~control_in(before, channel, kind);

		unit->control = control & ~(risen & ENABLE);
		if (risen & LOGMSG) {
			unit->frozen = unit->messages;
			unit->messages = 0;
		}
	}
}

static void steer_counter(struct turck *turck, struct turck_channel *channel, const uint8_t *before)
{
	struct turck_unit *counter = &channel->units[CNT];

	if (channel->loads_count)
		port_act(turck->port, counter->channel, "load",
			 (int32_t)turck_get(turck, channel, REG_CNT));
	channel->loads_count = false;
	if (counter->control & ~control_in(before, channel, CNT) & SW_LR &&
	    turck_is_enabled(counter)) {
		port_act(turck->port, counter->channel, "retrigger", 0);
		counter->latch = port_number(turck->port, counter->channel, "latched");
		counter->messages |= MSG_CNT_SW_LR;
	}
}

static void act(struct turck *turck, const uint8_t *before)
{
	struct turck_channel *const end = turck->channels + TURCK_CHANNELS;
	struct turck_channel *channel;

	turck->is_parked = false;
	turck_settle(turck);
	for (channel = turck->channels; channel < end; channel++) {
		take_controls(turck, channel, before);
		turck_pwm_prepare(turck, channel, control_in(turck->output, channel, PWM),
				  control_in(before, channel, PWM));
	}
	turck_commit(turck);

	for (channel = turck->channels; channel < end; channel++) {
		steer_counter(turck, channel, before);
		turck_pwm_steer(turck, channel, control_in(turck->output, channel, PWM),
				control_in(before, channel, PWM));
	}
	for (channel = turck->channels; channel < end; channel++)
		for (unsigned int kind = 0; kind < TURCK_UNITS; kind++)
			channel->units[kind].control = control_in(turck->output, channel, kind);
	turck_commit(turck);
}

static uint8_t unit_status(const struct turck_unit *unit, bool runs)
{
	return (turck_is_enabled(unit) ? STS_GENERAL_EN : 0) | (runs ? STS_RUN : 0) |
	       (unit->control & SFKT_DISABLE ? 0 : STS_SFKT_EN) |
	       (unit->control & LOGMSG ? STS_LOGMSG : 0);
}

static bool dbp_status(const struct turck *turck, const struct turck_channel *channel)
{
	if (channel->parameters.dbp_mode == DBP_P)
		return turck_p_level(channel);
	return channel->parameters.dbp_mode == DBP_WINDOW &&
	       channel->count >= (int32_t)turck_get(turck, channel, REG_CMP0) &&
	       channel->count < (int32_t)turck_get(turck, channel, REG_CMP1);
}

static void report_channel(struct turck *turck, const struct turck_channel *channel)
{
	const struct turck_unit *counter = &channel->units[CNT];
	const struct turck_unit *pwm = &channel->units[PWM];
	uint8_t *input = turck->input;
	bool d_level = turck_has_status(pwm, "safe") ? channel->parameters.d_substitute
						     : turck_has_status(counter, "output0");

	input[IN_CNT + 2 * channel->number] =
		unit_status(counter, turck_has_status(counter, "running")) |
		(turck_has_status(counter, "backward") ? 0 : STS_DIR) |
		(turck_z_level(channel) ? INPUT_Z : 0) |
		(turck_has_status(counter, "b") ? INPUT_B : 0) |
		(turck_has_status(counter, "a") ? INPUT_A : 0);
	input[IN_CNT + 2 * channel->number + 1] = turck_shown_messages(counter);
	input[IN_PWM + channel->number] =
		unit_status(pwm, turck_pwm_runs(channel)) << 4 | turck_shown_messages(pwm);
	input[IN_COMMUNICATION] |=
		((d_level ? OUTPUT_D : 0) | (dbp_status(turck, channel) ? STS_DBP : 0))
		<< 2 * channel->number;
}

static void report(struct turck *turck)
{
	unsigned int address = turck->output[OUT_READ_ADDRESS] & TURCK_ADDRESS_MASK;
	uint8_t *input = turck->input;
	uint32_t value;

	input[IN_COMMUNICATION] = 0;
	for (unsigned int i = 0; i < TURCK_CHANNELS; i++) {
		look(turck, &turck->channels[i]);
		report_channel(turck, &turck->channels[i]);
	}
	if (turck_config_errors(turck))
		input[IN_COMMUNICATION] |= STS_CONFIG_ERR;
	if (turck->output[OUT_ACCESS] & REG_WR)
		input[IN_COMMUNICATION] |= REG_WR_AKN | (turck->write_accepted ? REG_WR_ACCEPT : 0);

	input[IN_READ_ADDRESS] = address;
	if (!turck_read(turck, address, &value))
		input[IN_COMMUNICATION] |= REG_RD_ABORT;
	put_le32(input + USER_DATA, value);
	for (unsigned int aux = 0; aux < TURCK_AUX_REGISTERS; aux++) {
		turck_read(turck, turck_aux_read_address(turck, aux), &value);
		put_le32(input + AUX_DATA + 4 * aux, value);
	}
}

/* After a failure, the module, its file and the card's settings are put back as they were. */
static void undo_on_failure(struct turck *turck, const struct turck *before)
{
	struct port *port = turck->port;
	struct turck refused;
	int error = port->error;

	if (!error)
		return;
	refused = *turck;
	*turck = *before;
	port->error = 0;
	turck_commit(turck);
	port->error = 0;
	turck_store(turck, refused.registers);
	port->error = error;
}

static void store_or_forget(struct turck *turck, const struct turck *before)
{
	turck_store(turck, before->registers);
	if (turck->port->error)
		*turck = *before;
}

static size_t exchange(void *state, const uint8_t *output, size_t size, uint8_t *input)
{
	struct turck *turck = state;
	struct turck before;

	for (unsigned int i = 0; i < TURCK_CHANNELS; i++) {
		struct turck_channel *channel = &turck->channels[i];
		uint8_t risen = (control_in(output, channel, CNT) & ~channel->units[CNT].control) |
				(control_in(output, channel, PWM) & ~channel->units[PWM].control);

		turck_collect(turck, channel, risen & LOGMSG);
		look_at_pwm(turck, channel);
	}

	before = *turck;
	memcpy(turck->output, output, size);
	write_registers(turck, before.output);
	store_or_forget(turck, &before);
	if (turck->port->error)
		return 0;
	act(turck, before.output);
	report(turck);
	undo_on_failure(turck, &before);
	memcpy(input, turck->input, size);
	return size;
}

static void swap_user_data(uint8_t *image)
{
	for (uint8_t *word = image + USER_DATA; word < image + TALLY_IMAGE_TURCK_SIZE; word += 4)
		put_le32(word, bswap_32(get_le32(word)));
}

static size_t exchange_profibus(void *state, const uint8_t *output, size_t size, uint8_t *input)
{
	uint8_t swapped[TALLY_IMAGE_TURCK_SIZE];

	memcpy(swapped, output, sizeof(swapped));
	swap_user_data(swapped);
	size = exchange(state, swapped, size, input);
	swap_user_data(input);
	return size;
}

static void configure(void *state, const uint8_t *parameters)
{
	struct turck *turck = state;
	struct turck before;

	/* The new parameters may give the card's flags another meaning. */
	for (unsigned int i = 0; i < TURCK_CHANNELS; i++)
		turck_collect(turck, &turck->channels[i], true);
	before = *turck;
	turck_set_parameters(turck, parameters);
	store_or_forget(turck, &before);
	if (turck->port->error)
		return;
	turck_settle(turck);
	turck_commit(turck);
	undo_on_failure(turck, &before);
}

static size_t diagnose(void *state, uint8_t *diagnostics)
{
	struct turck *turck = state;

	for (unsigned int i = 0; i < TURCK_CHANNELS; i++) {
		struct turck_unit *pwm = &turck->channels[i].units[PWM];

		pwm->status = port_number(turck->port, pwm->channel, "status");
	}
	put_le32(diagnostics, turck_diagnostics(turck));
	return TALLY_IMAGE_TURCK_DIAGNOSTICS_SIZE;
}

static void power_on(void *state, struct port *port, unsigned int index, const char *folder)
{
	struct turck *turck = state;
	unsigned int major = 0;
	unsigned int minor = 0;

	turck_init(turck, index);
	turck->port = port;
	turck->folder = folder;
	turck->is_parked = true;
	port->error = client_get_version(port->client, &major, &minor, port->problems);
	turck->registers[REG_HW_VER] = major << 8 | minor;
	for (unsigned int i = 0; i < TURCK_CHANNELS; i++)
		for (unsigned int kind = 0; kind < TURCK_UNITS; kind++)
			port_claim(port, turck->channels[i].units[kind].channel);
	turck_load(turck);
	turck_settle(turck);
	turck_commit(turck);

	for (unsigned int i = 0; i < TURCK_CHANNELS; i++) {
		port_act(port, turck->channels[i].units[CNT].channel, "load", 0);
		for (unsigned int kind = 0; kind < TURCK_UNITS; kind++)
			port_take_flags(port, turck->channels[i].units[kind].channel);
	}
}

static void park(void *state)
{
	struct turck *turck = state;

	turck->is_parked = true;
	turck_commit(turck);
}

#define TURCK_TYPE(name, exchanger)                                                               \
	{                                                                                         \
		.kind = (name), .state_size = sizeof(struct turck),                               \
		.output_size = TALLY_IMAGE_TURCK_SIZE, .open = power_on, .exchange = (exchanger), \
		.close = park, .diagnose = diagnose,                                              \
		.parameters_size = TALLY_IMAGE_TURCK_PARAMETERS_SIZE, .configure = configure,     \
		.describe = turck_describe,                                                       \
	}

const struct module_type turck_type = TURCK_TYPE(TALLY_IMAGE_TURCK, exchange);
const struct module_type turck_profibus_type =
	TURCK_TYPE(TALLY_IMAGE_TURCK_PROFIBUS, exchange_profibus);
