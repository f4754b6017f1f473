// SPDX-License-Identifier: MIT
/*
 * The functions of output D. Each is a setting of the counter's output 0, which the pin shows, so
 * that the card switches it and its status tells the level.
 */
#include <inttypes.h>

#include "fieldbus/images/turck/turck.h"

enum {
	D_CNT_GENERAL_EN = 0x00,
	D_CNT_RUN,
	D_CNT_SFKT_EN,
	D_CNT_DIR = 0x04,
	D_Z,
	D_B,
	D_A,
	D_CNT_MESSAGES, /* one for each bit, as in the three below */
	D_PWM_MESSAGES = 0x10,
	D_PWM_GENERAL_EN = 0x14,
	D_PWM_RUN,
	D_PWM_SFKT_EN,
	D_AT_ZERO = 0x18,
	D_WINDOW,
	D_UP_TO_CMP0,
	D_FROM_CMP1,
	D_CNT_PULSES = 0x20,
	D_PWM_PULSES = 0x28,
	D_COMPARE_PULSE = 0x2c,
	D_BELOW = 0x30,
	D_BETWEEN,
	D_ABOVE,
	D_OUTSIDE,
	D_OUTPUT = 0x3f,
};

/* A bit for each mode that exists. */
#define D_MODES UINT64_C(0x800f17ff0f77fff7)
#define PWM_MESSAGES 3

/* The messages that D shows, or that give it a pulse. None, in the other modes. */
struct watch {
	enum turck_unit_kind unit;
	uint8_t messages;
	bool is_timed;
};

bool turck_is_d_mode(unsigned int mode)
{
	return D_MODES >> mode & 1;
}

static struct watch watch_of(const struct turck_channel *channel)
{
	unsigned int mode = channel->parameters.d_mode;

	switch (mode) {
	case D_CNT_MESSAGES ... D_PWM_MESSAGES - 1:
		return (struct watch){ CNT, 1 << (mode - D_CNT_MESSAGES), false };
	case D_PWM_MESSAGES ... D_PWM_MESSAGES + PWM_MESSAGES - 1:
		return (struct watch){ PWM, 1 << (mode - D_PWM_MESSAGES), false };
	case D_CNT_PULSES ... D_PWM_PULSES - 1:
		return (struct watch){ CNT, 1 << (mode - D_CNT_PULSES), true };
	case D_PWM_PULSES ... D_PWM_PULSES + PWM_MESSAGES - 1:
		return (struct watch){ PWM, 1 << (mode - D_PWM_PULSES), true };
	case D_COMPARE_PULSE:
		return (struct watch){ CNT, MSG_CNT_CMP0 | MSG_CNT_CMP1, true };
	default:
		return (struct watch){ 0 };
	}
}

bool turck_d_awaits_message(const struct turck_channel *channel)
{
	struct watch watch = watch_of(channel);
	const struct turck_unit *unit = &channel->units[watch.unit];

	return watch.messages && !watch.is_timed && !(unit->control & LOGMSG) &&
	       !(unit->messages & watch.messages);
}

static void follow(FILE *plan, const char *signal)
{
	fprintf(plan, "output0 = signal\noutput0-source = %s\n", signal);
}

static void hold(FILE *plan, bool level)
{
	follow(plan, level ? "high" : "low");
}

static struct turck_signal signal_of(const struct turck_unit *unit, bool inverted, const char *line)
{
	struct turck_signal signal;

	snprintf(signal.name, sizeof(signal.name), "%s%.7s%u.%.8s", inverted ? "!" : "",
		 tally_schema_name(unit->channel.schema), unit->channel.index, line);
	return signal;
}

static void plan_watch(FILE *plan, const struct turck *turck, const struct turck_channel *channel,
		       struct watch watch)
{
	bool is_from_pulse = watch.unit == PWM && (watch.messages != MSG_PWM_SFKT ||
						   channel->parameters.z_mode == Z_PWM_RETRIGGER);
	const struct turck_unit *source = &channel->units[is_from_pulse ? PWM : CNT];
	int64_t width = turck_duration(turck_get(turck, channel, REG_DO_IMP));

	if (watch.is_timed && width)
		fprintf(plan,
			"output0 = signal-pulse\noutput0-source = %s\noutput0-width = %" PRId64
			"ns\n",
			signal_of(source, false, "event").name, width);
	else if (turck_d_awaits_message(channel))
		follow(plan, signal_of(source, false, "alarm").name);
	else
		hold(plan, !watch.is_timed && turck_shown_messages(&channel->units[watch.unit]) &
						      watch.messages);
}

/* The card's own signal stays high while the gate is shut. */
static void plan_pwm_run(FILE *plan, const struct turck_channel *channel)
{
	const struct turck_unit *pwm = &channel->units[PWM];
	bool is_able = turck_is_enabled(pwm) && channel->shape != SHAPE_UNKNOWN;

	if (is_able && pwm->control & ENABLE && channel->shape == SHAPE_PULSES)
		follow(plan, signal_of(pwm, false, "running").name);
	else if (is_able && pwm->control & ENABLE)
		hold(plan, channel->has_train);
	else if (is_able && channel->has_train && turck_z_function(channel) == Z_PWM_GATE)
		follow(plan, turck_input(channel, 'z').name);
	else
		hold(plan, false);
}

static void plan_range(FILE *plan, const struct turck *turck, const struct turck_channel *channel)
{
	static const struct {
		const char *output;
		int compare; /* -1 for both */
	} ranges[] = {
		[D_WINDOW] = { "window", -1 },	      [D_UP_TO_CMP0] = { "at-or-below", 0 },
		[D_FROM_CMP1] = { "at-or-above", 1 }, [D_BELOW] = { "below", 0 },
		[D_BETWEEN] = { "between", -1 },      [D_ABOVE] = { "above", 1 },
		[D_OUTSIDE] = { "outside", -1 },
	};
	unsigned int mode = channel->parameters.d_mode;
	bool is_reversed = (int32_t)turck_get(turck, channel, REG_CMP0) >
			   (int32_t)turck_get(turck, channel, REG_CMP1);

	/* Then no count is between them, and every count is outside. */
	if (ranges[mode].compare < 0 && is_reversed) {
		hold(plan, mode == D_OUTSIDE);
		return;
	}
	fprintf(plan, "output0 = %s\noutput0-compare = %d\n", ranges[mode].output,
		ranges[mode].compare > 0);
	if (mode >= D_BELOW)
		fprintf(plan, "hysteresis = %u\n", turck_get(turck, channel, REG_DO_HYS));
}

static void plan_output(FILE *plan, const struct turck *turck, const struct turck_channel *channel)
{
	unsigned int mode = channel->parameters.d_mode;
	const struct turck_unit *unit = &channel->units[mode < D_PWM_MESSAGES ? CNT : PWM];

	switch (mode) {
	case D_CNT_GENERAL_EN:
	case D_PWM_GENERAL_EN:
		hold(plan, turck_is_enabled(unit));
		break;
	case D_CNT_SFKT_EN:
	case D_PWM_SFKT_EN:
		hold(plan, !(unit->control & SFKT_DISABLE));
		break;
	case D_CNT_RUN:
		follow(plan, signal_of(unit, false, "running").name);
		break;
	case D_CNT_DIR:
		follow(plan, signal_of(unit, true, "backward").name);
		break;
	case D_Z ... D_A:
		follow(plan, turck_input(channel, "zba"[mode - D_Z]).name);
		break;
	case D_PWM_RUN:
		plan_pwm_run(plan, channel);
		break;
	case D_AT_ZERO:
		follow(plan, signal_of(&channel->units[CNT], false, "at-zero").name);
		break;
	case D_WINDOW ... D_FROM_CMP1:
	case D_BELOW ... D_OUTSIDE:
		plan_range(plan, turck, channel);
		break;
	default:
		hold(plan, mode == D_OUTPUT && channel->set_d);
		break;
	}
}

void turck_plan_d(FILE *plan, const struct turck *turck, const struct turck_channel *channel,
		  enum turck_unit_kind section)
{
	struct watch watch = watch_of(channel);

	if (section == PWM)
		fprintf(plan, "pin-d = %s\n",
			signal_of(&channel->units[CNT], false, "output0").name);
	else if (turck->is_parked)
		hold(plan, channel->parameters.d_substitute);
	else if (watch.messages)
		plan_watch(plan, turck, channel, watch);
	else
		plan_output(plan, turck, channel);

	/* No flag raises this message, since the module retriggers for ends of its own too. */
	if (channel->parameters.d_mode == D_PWM_PULSES && section == PWM &&
	    !channel->reloads_silently)
		fputs("alarm = software-trigger\n", plan);
	else
		turck_write_causes(plan, turck, channel, watch.unit, watch.messages, section);
}
