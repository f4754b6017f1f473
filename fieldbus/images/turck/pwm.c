// SPDX-License-Identifier: MIT
/*
 * A PWM is a train on the card, which repeats unless it is SINGLE. REG_CNTDC is what the train has
 * left. To load that register is to retrigger the train, and a shut gate holds it back.
 */
#include <errno.h>
#include <sys/param.h>

#include "fieldbus/images/turck/turck.h"

bool turck_pwm_generates(const struct turck_channel *channel)
{
	return !channel->units[PWM].reserved && channel->parameters.pwm_mode != PWM_OUTPUT;
}

bool turck_pwm_runs(const struct turck_channel *channel)
{
	const struct turck_unit *pwm = &channel->units[PWM];
	bool is_open = pwm->control & ENABLE ||
		       (turck_z_function(channel) == Z_PWM_GATE && turck_z_level(channel));

	return turck_is_enabled(pwm) && channel->has_train && channel->shape != SHAPE_UNKNOWN &&
	       is_open;
}

bool turck_p_level(const struct turck_channel *channel)
{
	const struct turck_unit *pwm = &channel->units[PWM];

	if (turck_pwm_generates(channel) &&
	    (channel->shape != SHAPE_PULSES || !turck_is_enabled(pwm)))
		return channel->shape == SHAPE_ON && turck_pwm_runs(channel);
	return turck_has_status(pwm, "out");
}

static void drop_train(struct turck *turck, struct turck_channel *channel)
{
	port_act(turck->port, channel->units[PWM].channel, "stop", 0);
	channel->has_train = false;
}

void turck_pwm_prepare(struct turck *turck, struct turck_channel *channel, uint8_t control,
		       uint8_t before)
{
	bool starts_over = before & ~control & GENERAL_DISABLE && !(control & SINGLE);
	/* Only a retrigger gives a single train its pulses. */
	bool was_never_loaded = control & ~before & SINGLE && !channel->is_train_wanted;

	if (!turck_pwm_generates(channel))
		channel->has_train = false;
	if (!channel->has_train)
		return;
	if (starts_over || (was_never_loaded &&
			    port_number(turck->port, channel->units[PWM].channel, "emitted") == 0))
		drop_train(turck, channel);
}

static void retrigger(struct turck *turck, struct turck_channel *channel)
{
	struct port *port = turck->port;

	port_act(port, channel->units[PWM].channel, "retrigger", 0);
	channel->has_train = !port->error;
	/* The safe state, which the diagnostics report. */
	if (port->error == -EPERM)
		port->error = 0;
}

/* Loads REG_CNTDC from REG_CNTSV, and gives what it held. */
static uint32_t load_train(struct turck *turck, struct turck_channel *channel)
{
	struct tally_channel pulse = channel->units[PWM].channel;
	uint32_t wanted = turck_get(turck, channel, REG_CNTSV);
	uint32_t before = channel->pulses;
	bool had_train = channel->has_train;
	int64_t left = 0;

	if (wanted == 0) {
		left = had_train ? port_number(turck->port, pulse, "left") : 0;
		drop_train(turck, channel);
	} else {
		/* The card ends a train that has given more pulses than it should have. */
		channel->pulses = had_train ? MAX(wanted, before) : wanted;
		turck_commit(turck);
		retrigger(turck, channel);
		if (had_train)
			left = port_number(turck->port, pulse, "latched-left") -
			       (channel->pulses - before);
	}
	channel->pulses = wanted;
	return MAX(left, 0);
}

void turck_pwm_steer(struct turck *turck, struct turck_channel *channel, uint8_t control,
		     uint8_t before)
{
	struct turck_unit *pwm = &channel->units[PWM];
	uint32_t wanted = turck_get(turck, channel, REG_CNTSV);
	bool may_open = control & ENABLE || turck_z_function(channel) == Z_PWM_GATE;

	if (!channel->has_train) {
		channel->pulses = wanted;
		channel->is_train_wanted = false;
	}
	if (!turck_pwm_generates(channel) || !turck_is_enabled(pwm))
		return;

	if (control & ~before & SW_LR) {
		pwm->latch = load_train(turck, channel);
		pwm->messages |= MSG_PWM_SW_LR;
		channel->is_train_wanted = true;
	} else if (!(control & SINGLE) && !turck_has_status(pwm, "safe") &&
		   (channel->has_train ? channel->pulses != wanted : may_open && wanted)) {
		channel->reloads_silently = true;
		load_train(turck, channel);
		channel->reloads_silently = false;
	}
}
