// SPDX-License-Identifier: GPL-2.0-only
/* The PTP clock's external timestamps and periodic output. Its pins are the io pins. */
#include <linux/bitfield.h>
#include <linux/cleanup.h>

#include "ptp.h"

/* With room for the clock to be steered. The card needs 32 and 2. */
#define TALLY_PULSES_MIN_PERIOD	40
#define TALLY_PULSES_MIN_GAP	4
#define TALLY_PULSES_MAX_PERIOD	(REG_CLOCK_PERIOD_MASK / 2)

/* How long the registers of a series may take to write. */
#define TALLY_PULSES_LEAD_NS	NSEC_PER_MSEC
#define TALLY_PULSES_LEAD_TICKS	1000

static const char *const tally_clock_signals[][2] = { { "clock", ".pulse" } };

const struct tally_channel_type tally_clock_type = {
	.signals = tally_clock_signals,
	.num_lines = 1,
	.num_signals = 1,
};

static void tally_clock_write(struct tally_ptp *ptp, u32 offset, u64 value)
{
	tally_write64(ptp->block->card, ptp->block->base + offset, value);
}

/* Whole ticks of a span of the clock's time, and their fraction. */
static u64 tally_ticks_of(const struct tally_ptp *ptp, u64 ns, u32 *fraction)
{
	u64 slope = ptp->line.slope;
	u64 ticks = mul_u64_u64_div_u64(ns, BIT_ULL(TALLY_PTP_SHIFT), slope);
	/* What is left is less than the slope, so the overflows cancel. */
	u64 rest = (ns << TALLY_PTP_SHIFT) - ticks * slope;

	*fraction = mul_u64_u64_div_u64(rest, BIT_ULL(TALLY_PTP_SHIFT), slope);

	return ticks;
}

/* The line must be told from now. With @smoothly, the pulses before the next stay as they are. */
static void tally_send_pulses(struct tally_ptp *ptp, bool smoothly)
{
	const struct tally_ptp_pulses *pulses = &ptp->pulses;
	s64 soonest = ptp->line.ns + TALLY_PULSES_LEAD_NS +
		      tally_ticks_to_ns(ptp->block->card, TALLY_PULSES_LEAD_TICKS);
	u32 start_fraction, period_fraction, width_fraction;
	u64 start, period, width;
	s64 next = pulses->start;

	if (next < soonest)
		next += DIV64_U64_ROUND_UP(soonest - next, pulses->period) * pulses->period;
	else
		smoothly = false;

	/* The card drops the fraction, so half a tick more makes that the nearest. */
	start = ptp->line.ticks - HW_TIMED_LATENCY_TICKS +
		tally_ticks_of(ptp, next - ptp->line.ns, &start_fraction);
	start += start_fraction >> 31;
	start_fraction ^= BIT(31);
	period = tally_ticks_of(ptp, pulses->period, &period_fraction);
	width = tally_ticks_of(ptp, pulses->width, &width_fraction);
	width = clamp_t(u64, width + (width_fraction >> 31), 1, period - 2);

	tally_clock_write(ptp, REG_CLOCK_ACTION, REG_CLOCK_ACTION_DISARM);
	tally_clock_write(ptp, REG_CLOCK_HANDOVER, smoothly ? start - min(start, period / 2) : 0);
	tally_clock_write(ptp, REG_CLOCK_START, start);
	tally_clock_write(ptp, REG_CLOCK_PERIOD, period);
	tally_clock_write(ptp, REG_CLOCK_FRACTIONS,
			  FIELD_PREP(REG_CLOCK_FRACTIONS_START_FRACTION, start_fraction) |
			  FIELD_PREP(REG_CLOCK_FRACTIONS_PERIOD_FRACTION, period_fraction));
	tally_clock_write(ptp, REG_CLOCK_WIDTH, width);
	tally_clock_write(ptp, REG_CLOCK_ACTION, REG_CLOCK_ACTION_ARM);
}

/* Keeps the periodic output on a clock that has just been stepped or steered. */
void tally_ptp_follow(struct tally_ptp *ptp, s64 step)
{
	if (ptp->pulses.period)
		tally_send_pulses(ptp, abs(step) < ptp->pulses.period / 4);
}

static int tally_show_clock(struct tally_channel *pin, bool show)
{
	int ret;

	guard(mutex)(&pin->card->edit_lock);

	pin->shows_clock = show;
	tally_edit_begin(pin->card);
	ret = tally_edit_commit(pin->card);
	if (ret)
		pin->shows_clock = false;

	return ret;
}

static int tally_stop_pulses(struct tally_ptp *ptp)
{
	struct tally_channel *pin = ptp->pulses.pin;

	tally_clock_write(ptp, REG_CLOCK_ACTION, REG_CLOCK_ACTION_HALT);
	ptp->pulses = (struct tally_ptp_pulses){};

	return pin ? tally_show_clock(pin, false) : 0;
}

/* Returns a negative number for a time that is not one. */
static s64 tally_request_ns(const struct ptp_clock_time *time)
{
	if (time->sec < 0 || time->sec >= TIME_SETTOD_SEC_MAX || time->nsec >= NSEC_PER_SEC)
		return -EINVAL;

	return time->sec * NSEC_PER_SEC + time->nsec;
}

static int tally_start_pulses(struct tally_ptp *ptp, const struct ptp_perout_request *request)
{
	struct tally_card *card = ptp->block->card;
	int index = ptp_find_pin(ptp->clock, PTP_PF_PEROUT, request->index);
	/* With no pin, the pulses are still a signal. */
	struct tally_channel *pin = index < 0 ? NULL : card->by_kind[TALLY_KIND_IO][index];
	/* A phase is the same field as the start, and is one that has long passed. */
	s64 start = tally_request_ns(&request->start);
	s64 period = tally_request_ns(&request->period);
	s64 width = request->flags & PTP_PEROUT_DUTY_CYCLE ? tally_request_ns(&request->on) :
							     period / 2;
	u64 period_ticks, width_ticks;
	int ret;

	if (request->flags & ~(PTP_PEROUT_DUTY_CYCLE | PTP_PEROUT_PHASE))
		return -EOPNOTSUPP;
	if (start < 0 || period < 0 || width < 0)
		return -EINVAL;

	period_ticks = tally_ns_to_ticks(card, period);
	width_ticks = tally_ns_to_ticks(card, width);
	if (period_ticks < TALLY_PULSES_MIN_PERIOD || period_ticks > TALLY_PULSES_MAX_PERIOD ||
	    !width_ticks || width_ticks + TALLY_PULSES_MIN_GAP > period_ticks)
		return -ERANGE;

	ret = pin ? tally_show_clock(pin, true) : 0;
	if (ret)
		return ret;

	ptp->pulses = (struct tally_ptp_pulses){ start, period, width, pin };
	ret = tally_ptp_catch_up(ptp);
	if (!ret)
		tally_send_pulses(ptp, false);

	return ret;
}

static int tally_stamp_edges(struct tally_ptp *ptp, const struct ptp_extts_request *request, int on)
{
	int pin = ptp_find_pin(ptp->clock, PTP_PF_EXTTS, request->index);
	/* Older requests name no edge. */
	u32 edges = request->flags & PTP_EXTTS_EDGES ?: PTP_RISING_EDGE;

	if (request->flags & ~(PTP_ENABLE_FEATURE | PTP_EXTTS_EDGES | PTP_STRICT_FLAGS))
		return -EOPNOTSUPP;
	if (pin < 0)
		return on ? -EBUSY : 0;

	ptp->stamp_index[pin] = request->index;
	ptp->edges &= ~(GENMASK(1, 0) << 2 * pin);
	if (on && edges & PTP_RISING_EDGE)
		ptp->edges |= BIT(2 * pin);
	if (on && edges & PTP_FALLING_EDGE)
		ptp->edges |= BIT(2 * pin + 1);
	tally_clock_write(ptp, HW_CLOCK_PART_PIN_EDGES + REG_PIN_EDGES_CHOSEN, ptp->edges);

	return tally_answers(ptp->block->card) ? 0 : -ENODEV;
}

void tally_ptp_push_edge(struct tally_card *card, unsigned int flag, u64 time)
{
	struct ptp_clock_event event = { .type = PTP_CLOCK_EXTTS };
	struct tally_ptp *ptp = card->ptp;

	guard(mutex)(&ptp->lock);

	if (!(ptp->edges & BIT(flag)))
		return;

	event.index = ptp->stamp_index[flag / 2];
	event.timestamp = tally_ptp_time_at(ptp, time - HW_INPUT_LATENCY_TICKS);
	ptp_clock_event(ptp->clock, &event);
}

static int tally_ptp_enable(struct ptp_clock_info *info, struct ptp_clock_request *request, int on)
{
	struct tally_ptp *ptp = to_tally_ptp(info);

	guard(mutex)(&ptp->lock);

	/* The device is there a moment before its registration returns. */
	if (IS_ERR_OR_NULL(ptp->clock))
		return -EAGAIN;

	switch (request->type) {
	case PTP_CLK_REQ_EXTTS:
		return tally_stamp_edges(ptp, &request->extts, on);
	case PTP_CLK_REQ_PEROUT:
		return on ? tally_start_pulses(ptp, &request->perout) : tally_stop_pulses(ptp);
	default:
		return -EOPNOTSUPP;
	}
}

static int tally_ptp_verify(struct ptp_clock_info *info, unsigned int pin,
			    enum ptp_pin_function function, unsigned int index)
{
	return function == PTP_PF_PHYSYNC ? -EOPNOTSUPP : 0;
}

/* It also stops what an earlier driver left running. */
void tally_ptp_describe_pins(struct tally_ptp *ptp)
{
	unsigned int pins = ptp->block->card->num_of_kind[TALLY_KIND_IO];

	for (unsigned int i = 0; i < pins; i++) {
		ptp->pins[i] = (struct ptp_pin_desc){ .index = i, .func = PTP_PF_EXTTS, .chan = i };
		snprintf(ptp->pins[i].name, sizeof(ptp->pins[i].name), "io%u", i);
	}

	ptp->info.pin_config = ptp->pins;
	ptp->info.n_pins = pins;
	ptp->info.n_ext_ts = pins;
	ptp->info.n_per_out = 1;
	ptp->info.enable = tally_ptp_enable;
	ptp->info.verify = tally_ptp_verify;

	tally_clock_write(ptp, REG_CLOCK_ACTION, REG_CLOCK_ACTION_HALT);
	tally_clock_write(ptp, HW_CLOCK_PART_PIN_EDGES + REG_PIN_EDGES_CHOSEN, 0);
}
