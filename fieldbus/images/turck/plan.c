// SPDX-License-Identifier: MIT
/* The module's parameters, registers and control bits, as settings of the card. */
#include <inttypes.h>
#include <sys/param.h>

#include "fieldbus/images/turck/turck.h"

#define NS_PER_STEP 10000000
#define TIME_MAX (500LL * NS_PER_S)
#define TICKS_PER_S 24000000

/* The largest measurement that REG_MV can hold, in hertz and in seconds. */
#define FREQUENCY_MAX "4294967.2945"
#define PERIOD_MAX "4294.9672945"

struct turck_signal turck_input(const struct turck_channel *channel, char pin)
{
	const struct turck_parameters *parameters = &channel->parameters;
	bool is_inverted = pin == 'a'	? parameters->inverts_a
			   : pin == 'b' ? parameters->inverts_b
					: parameters->inverts_z;
	struct turck_signal signal;

	snprintf(signal.name, sizeof(signal.name), "%scnt%u_%c", is_inverted ? "!" : "",
		 channel->units[CNT].channel.index, pin);
	return signal;
}

int64_t turck_duration(uint32_t steps)
{
	return MIN((int64_t)steps * NS_PER_STEP, TIME_MAX);
}

static uint64_t ticks_to_ns(uint32_t ticks)
{
	return ((uint64_t)ticks * NS_PER_S + TICKS_PER_S / 2) / TICKS_PER_S;
}

static const char *filter_time(unsigned int choice)
{
	return choice ? "16us" : "2us";
}

static void plan_steps(FILE *plan, const struct turck_channel *channel)
{
	static const char *const functions[] = {
		[CNT_PULSE_X1] = "pulse-direction", [CNT_PULSE_X2] = "pulse-direction",
		[CNT_AB_X1] = "quadrature-x1-a",    [CNT_AB_X2] = "quadrature-x2-a",
		[CNT_AB_X4] = "quadrature-x4",
	};
	const struct turck_parameters *parameters = &channel->parameters;
	bool counts = parameters->counter_mode < ARRAY_SIZE(functions);

	if (counts)
		fprintf(plan, "function = %s\n", functions[parameters->counter_mode]);
	if (parameters->counter_mode == CNT_PULSE_X2)
		fputs("edges = both\n", plan);
	fprintf(plan, "enable = %s\n", yes_no(counts && turck_is_enabled(&channel->units[CNT])));
	if (parameters->inverts_a)
		fprintf(plan, "input-a = %s\n", turck_input(channel, 'a').name);
	if (parameters->inverts_b)
		fprintf(plan, "input-b = %s\n", turck_input(channel, 'b').name);
	fprintf(plan, "filter = %s\nfilter-control = %s\n", filter_time(parameters->filter_ab),
		filter_time(parameters->filter_z));
	fprintf(plan, "threshold = %s\npull-up = %s\n", parameters->low_threshold ? "low" : "high",
		yes_no(parameters->pull_up));
}

static void plan_limits(FILE *plan, const struct turck *turck, const struct turck_channel *channel)
{
	static const char *const directions[] = { "none", "both", "up", "down" };
	int32_t preset = (int32_t)turck_get(turck, channel, REG_LOADVAL);

	fprintf(plan, "low-limit = %d\nhigh-limit = %d\npreset = %d\n", channel->low_limit,
		channel->high_limit, MIN(MAX(preset, channel->low_limit), channel->high_limit));
	fprintf(plan, "main-direction = %s\n", directions[channel->parameters.main_direction]);
	fprintf(plan, "count-mode = %s\n",
		channel->units[CNT].control & SINGLE ? "non-recycle" : "modulo-n");
	fputs("load-rule = clamp\nload-restarts = no\n", plan);
	fprintf(plan, "compare0 = %d\ncompare1 = %d\n",
		(int32_t)turck_get(turck, channel, REG_CMP0),
		(int32_t)turck_get(turck, channel, REG_CMP1));
}

static void plan_gate_and_latch(FILE *plan, const struct turck *turck,
				const struct turck_channel *channel)
{
	enum turck_z_mode function = turck_z_function(channel);
	uint8_t control = channel->units[CNT].control;

	fprintf(plan, "software-gate = %s\ngate-logic = or\n", yes_no(control & ENABLE));
	if (function == Z_CNT_GATE)
		fprintf(plan, "gate = %s\n", turck_input(channel, 'z').name);
	if (function == Z_CNT_GATED_RETRIGGER_ONCE || function == Z_CNT_GATED_RETRIGGER)
		fprintf(plan, "gate = %s\nlatch-gated = yes\n",
			turck_input(&turck->channels[!channel->number], 'z').name);
	if (function != Z_INPUT && function != Z_PWM_RETRIGGER)
		fprintf(plan, "latch = %s\n", turck_input(channel, 'z').name);
	if (turck_z_retriggers_counter(channel))
		fprintf(plan, "latch-reloads = yes\nlatch-once = %s\n",
			yes_no(function == Z_CNT_RETRIGGER_ONCE ||
			       function == Z_CNT_GATED_RETRIGGER_ONCE || control & SINGLE));
}

static void plan_meter(FILE *plan, const struct turck *turck, const struct turck_channel *channel)
{
	bool measures_period = channel->parameters.measures_period;
	bool has_window = turck_has_valid_window(turck, channel);
	uint32_t time_out = turck_get(turck, channel, REG_TO);

	if (time_out)
		fprintf(plan, "timeout = %" PRId64 "ns\nmeasure-high = %s\n",
			turck_duration(time_out), measures_period ? PERIOD_MAX : FREQUENCY_MAX);
	if (!turck_has_valid_scale(turck, channel) || (!has_window && !measures_period))
		return;
	fputs(measures_period ? "measure = period\nmeasure-method = continuous\n"
			      : "measure = frequency\n",
	      plan);
	if (has_window)
		fprintf(plan, "measure-window = %" PRId64 "ns\n",
			turck_duration(turck_get(turck, channel, REG_INTTIME)));
	fprintf(plan, "multiplier = %u\ndivisor = %u\n", turck_get(turck, channel, REG_MUL),
		turck_get(turck, channel, REG_DIV));
}

static void plan_counter(FILE *plan, const struct turck *turck, const struct turck_channel *channel)
{
	fprintf(plan, "[counter%u]\n", channel->units[CNT].channel.index);
	plan_steps(plan, channel);
	plan_limits(plan, turck, channel);
	plan_gate_and_latch(plan, turck, channel);
	plan_meter(plan, turck, channel);
	turck_plan_d(plan, turck, channel, CNT);
	/* The module has no such pin, and output 0 is meant for D alone. */
	fputs("pin-do0 = low\nevents = all except measured\n", plan);
}

/* No train can be always on or always off. So it stands still, and P shows something else. */
static void plan_steady_level(FILE *plan, const struct turck_channel *channel)
{
	const struct turck_unit *pwm = &channel->units[PWM];
	bool is_on = channel->shape == SHAPE_ON && turck_is_enabled(pwm) && channel->has_train;

	fputs("software-gate = no\n", plan);
	if (is_on && pwm->control & ENABLE)
		fputs("pin-p = high\n", plan);
	else if (is_on && turck_z_function(channel) == Z_PWM_GATE)
		fprintf(plan, "pin-p = %s\n", turck_input(channel, 'z').name);
	else
		fputs("pin-p = low\n", plan);
}

static void plan_train(FILE *plan, const struct turck_channel *channel)
{
	const struct turck_unit *pwm = &channel->units[PWM];
	enum turck_z_mode function = turck_z_function(channel);

	fputs("mode = train\nenable = yes\nstarts = on-command\nwhen-busy = reload\n", plan);
	fprintf(plan, "period = %" PRIu64 "ns\nhigh-time = %" PRIu64 "ns\n",
		ticks_to_ns(channel->period), ticks_to_ns(channel->high_time));
	fprintf(plan, "pulses = %u\nrepeat = %s\n", MAX(channel->pulses, 1),
		yes_no(!(pwm->control & SINGLE)));
	fprintf(plan, "filter = %s\ngate-logic = or\n", filter_time(channel->parameters.filter_z));
	if (function == Z_PWM_RETRIGGER && channel->pulses)
		fprintf(plan, "trigger = %s\ntrigger-once = %s\n", turck_input(channel, 'z').name,
			yes_no(pwm->control & SINGLE));

	if (channel->shape != SHAPE_PULSES || !turck_is_enabled(pwm)) {
		plan_steady_level(plan, channel);
		return;
	}
	fprintf(plan, "software-gate = %s\n", yes_no(pwm->control & ENABLE));
	if (function == Z_PWM_GATE)
		fprintf(plan, "gate = %s\n", turck_input(channel, 'z').name);
}

static void plan_pulse(FILE *plan, const struct turck *turck, const struct turck_channel *channel)
{
	const struct turck_parameters *parameters = &channel->parameters;
	const struct turck_unit *pwm = &channel->units[PWM];

	fprintf(plan, "[pulse%u]\n", pwm->channel.index);
	if (turck->is_parked)
		fprintf(plan, "mode = manual\nlevel = %s\n", yes_no(parameters->p_substitute));
	else if (turck_pwm_generates(channel))
		plan_train(plan, channel);
	else
		fprintf(plan, "mode = manual\nlevel = %s\n",
			yes_no(channel->set_p && !pwm->reserved));
	turck_plan_d(plan, turck, channel, PWM);
	fprintf(plan, "p-reaction = substitute\np-substitute = %s\n",
		yes_no(parameters->p_substitute));
	fprintf(plan, "d-reaction = substitute\nd-substitute = %s\n",
		yes_no(parameters->d_substitute));
	fputs("check-outputs = yes\n", plan);
}

void turck_plan(FILE *plan, const void *state)
{
	const struct turck *turck = state;

	for (unsigned int i = 0; i < TURCK_CHANNELS; i++) {
		plan_counter(plan, turck, &turck->channels[i]);
		plan_pulse(plan, turck, &turck->channels[i]);
	}
}

void turck_commit(struct turck *turck)
{
	port_commit(turck->port, turck_plan, turck);
}
