// SPDX-License-Identifier: MIT
/* The MSG bits. The card's sticky flags catch each cause, however short, until it is collected. */
#include "fieldbus/images/turck/turck.h"

enum condition {
	ALWAYS,
	WITH_TIME_OUT,
	Z_FOR_COUNTER,
	Z_FOR_PWM
};

static const struct cause {
	enum turck_unit_kind unit;
	enum turck_message message;
	enum turck_unit_kind source;
	enum condition condition;
	const char *flag;
} causes[] = {
	{ CNT, MSG_CNT_CMP0, CNT, ALWAYS, "compare0" },
	{ CNT, MSG_CNT_CMP1, CNT, ALWAYS, "compare1" },
	{ CNT, MSG_CNT_UFLW, CNT, ALWAYS, "underflow" },
	{ CNT, MSG_CNT_OFLW, CNT, ALWAYS, "overflow" },
	{ CNT, MSG_CNT_ND, CNT, ALWAYS, "zero" },
	{ CNT, MSG_CNT_FQE, CNT, WITH_TIME_OUT, "timeout" },
	{ CNT, MSG_CNT_FQE, CNT, WITH_TIME_OUT, "above" },
	{ CNT, MSG_CNT_SFKT, CNT, Z_FOR_COUNTER, "latch" },
	{ CNT, MSG_CNT_SW_LR, CNT, ALWAYS, "software-latch" },
	{ PWM, MSG_PWM_NDDC, PWM, ALWAYS, "done" },
	/* A pulse channel has no flag for its gate, so the counter's latch watches Z for it. */
	{ PWM, MSG_PWM_SFKT, CNT, Z_FOR_PWM, "latch" },
	{ PWM, MSG_PWM_SFKT, PWM, ALWAYS, "trigger" },
	{ PWM, MSG_PWM_DO_ERR, PWM, ALWAYS, "output-short" },
};

static bool applies(const struct cause *cause, const struct turck *turck,
		    const struct turck_channel *channel)
{
	unsigned int z_mode = channel->parameters.z_mode;

	switch (cause->condition) {
	case WITH_TIME_OUT:
		return turck_get(turck, channel, REG_TO) != 0;
	case Z_FOR_COUNTER:
		return z_mode <= Z_CNT_GATED_RETRIGGER;
	case Z_FOR_PWM:
		return z_mode == Z_PWM_ALARM || z_mode == Z_PWM_GATE;
	default:
		return true;
	}
}

void turck_write_causes(FILE *plan, const struct turck *turck, const struct turck_channel *channel,
			enum turck_unit_kind unit, uint8_t messages, enum turck_unit_kind source)
{
	bool is_first = true;

	for (const struct cause *cause = causes; cause < causes + ARRAY_SIZE(causes); cause++) {
		if (cause->unit != unit || !(cause->message & messages) ||
		    cause->source != source || !applies(cause, turck, channel))
			continue;
		fprintf(plan, "%s%s", is_first ? "alarm = " : ", ", cause->flag);
		is_first = false;
	}
	fputc('\n', plan);
}

static bool has_flag(const struct turck_unit *unit, uint64_t flags, const char *name)
{
	return flags & client_flag(unit->channel, "flags", name);
}

/* Says whether the flags held any message. */
static bool raise_messages(const struct turck *turck, struct turck_channel *channel,
			   enum turck_unit_kind source, uint64_t flags)
{
	bool any = false;

	for (const struct cause *cause = causes; cause < causes + ARRAY_SIZE(causes); cause++) {
		if (cause->source != source || !applies(cause, turck, channel) ||
		    !has_flag(&channel->units[source], flags, cause->flag))
			continue;
		channel->units[cause->unit].messages |= cause->message;
		any = true;
	}
	return any;
}

/* The card's own latches also take values that the module's do not. */
static void follow_latch(struct turck *turck, struct turck_channel *channel,
			 enum turck_unit_kind source, uint64_t flags)
{
	struct turck_unit *unit = &channel->units[source];

	if (has_flag(unit, flags, "latch") && turck_z_retriggers_counter(channel))
		unit->latch = port_number(turck->port, unit->channel, "latched");
	else if (has_flag(unit, flags, "trigger"))
		unit->latch = channel->has_train
				      ? port_number(turck->port, unit->channel, "latched-left")
				      : 0;
	else if (has_flag(unit, flags, "done") && !(unit->control & SINGLE))
		unit->latch = 0;
}

void turck_collect(struct turck *turck, struct turck_channel *channel, bool all)
{
	for (unsigned int source = 0; source < TURCK_UNITS; source++) {
		struct tally_channel on_card = channel->units[source].channel;
		uint64_t flags = port_number(turck->port, on_card, "flags");

		if (!raise_messages(turck, channel, source, flags))
			continue;
		if (all || !turck_d_awaits_message(channel)) {
			/* If D shows a message, this holds it high before its flag goes. */
			turck_commit(turck);
			flags |= port_take_flags(turck->port, on_card);
			raise_messages(turck, channel, source, flags);
		}
		follow_latch(turck, channel, source, flags);
	}
}

uint8_t turck_shown_messages(const struct turck_unit *unit)
{
	return unit->control & LOGMSG ? unit->frozen : unit->messages;
}
