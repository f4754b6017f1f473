// SPDX-License-Identifier: GPL-2.0-only
/*
 * The PTP hardware clock. It is a line through card time, so setting and steering it change
 * nothing in the card but the periodic output. Card time does not wrap, and the products are
 * 128 bits wide, so unlike a timecounter it needs no regular reading.
 */
#include <linux/cleanup.h>
#include <linux/ktime.h>

#include "ptp.h"

#define TALLY_PTP_MAX_PPB	100000000

static u64 tally_nominal_slope(const struct tally_card *card)
{
	return DIV_ROUND_CLOSEST_ULL((u64)NSEC_PER_SEC << TALLY_PTP_SHIFT, card->clock_hz);
}

/* The same line, told from another card time. */
static struct tally_ptp_line tally_line_at(struct tally_ptp_line line, u64 ticks)
{
	u64 span = ticks >= line.ticks ? ticks - line.ticks : line.ticks - ticks;
	u64 whole = mul_u64_u64_shr(span, line.slope, TALLY_PTP_SHIFT);
	u32 fraction = span * line.slope;

	if (ticks >= line.ticks) {
		line.fraction += fraction;
		line.ns += whole + (line.fraction < fraction);
	} else {
		line.ns -= whole + (line.fraction < fraction);
		line.fraction -= fraction;
	}
	line.ticks = ticks;

	return line;
}

s64 tally_ptp_time_at(const struct tally_ptp *ptp, u64 ticks)
{
	return tally_line_at(ptp->line, ticks).ns;
}

/* Tells the line from now. */
int tally_ptp_catch_up(struct tally_ptp *ptp)
{
	u64 ticks;
	int ret;

	ret = tally_read(ptp->block->card, REG_SYSTEM_CARD_TIME, &ticks);
	if (!ret)
		ptp->line = tally_line_at(ptp->line, ticks);

	return ret;
}

static int tally_ptp_gettimex(struct ptp_clock_info *info, struct timespec64 *time,
			      struct ptp_system_timestamp *system)
{
	struct tally_ptp *ptp = to_tally_ptp(info);
	struct tally_card *card = ptp->block->card;
	u64 ticks;

	guard(mutex)(&ptp->lock);

	/* The card takes its time at the first of the two reads. */
	scoped_guard(spinlock_irqsave, &card->lock) {
		ptp_read_system_prets(system);
		ticks = readl(card->regs + REG_SYSTEM_CARD_TIME);
		ptp_read_system_postts(system);
		ticks |= (u64)readl(card->regs + REG_SYSTEM_CARD_TIME + sizeof(u32)) << 32;
	}
	if (!tally_answers(card))
		return -ENODEV;

	*time = ns_to_timespec64(tally_ptp_time_at(ptp, ticks));

	return 0;
}

static void tally_ptp_step(struct tally_ptp *ptp, s64 step)
{
	ptp->line.ns += step;
	tally_ptp_follow(ptp, step);
}

static int tally_ptp_settime(struct ptp_clock_info *info, const struct timespec64 *time)
{
	struct tally_ptp *ptp = to_tally_ptp(info);
	int ret;

	guard(mutex)(&ptp->lock);

	ret = tally_ptp_catch_up(ptp);
	if (!ret)
		tally_ptp_step(ptp, timespec64_to_ns(time) - ptp->line.ns);

	return ret;
}

static int tally_ptp_adjtime(struct ptp_clock_info *info, s64 step)
{
	struct tally_ptp *ptp = to_tally_ptp(info);
	int ret;

	guard(mutex)(&ptp->lock);

	ret = tally_ptp_catch_up(ptp);
	if (!ret)
		tally_ptp_step(ptp, step);

	return ret;
}

static int tally_ptp_adjfine(struct ptp_clock_info *info, long scaled_ppm)
{
	struct tally_ptp *ptp = to_tally_ptp(info);
	int ret;

	guard(mutex)(&ptp->lock);

	ret = tally_ptp_catch_up(ptp);
	if (ret)
		return ret;

	ptp->line.slope = adjust_by_scaled_ppm(tally_nominal_slope(ptp->block->card), scaled_ppm);
	tally_ptp_follow(ptp, 0);

	return 0;
}

static void tally_ptp_unregister(void *clock)
{
	ptp_clock_unregister(clock);
}

int tally_ptp_register(struct tally_card *card)
{
	struct tally_ptp *ptp;
	int ret;

	ptp = devm_kzalloc(card->dev, sizeof(*ptp), GFP_KERNEL);
	if (!ptp)
		return -ENOMEM;

	card->ptp = ptp;
	mutex_init(&ptp->lock);
	ptp->block = tally_sole(card, TALLY_KIND_CLOCK);
	ptp->info = (struct ptp_clock_info){
		.owner = THIS_MODULE,
		.max_adj = TALLY_PTP_MAX_PPB,
		.gettimex64 = tally_ptp_gettimex,
		.settime64 = tally_ptp_settime,
		.adjtime = tally_ptp_adjtime,
		.adjfine = tally_ptp_adjfine,
	};
	snprintf(ptp->info.name, sizeof(ptp->info.name), "tally-%016llx", card->serial);
	tally_ptp_describe_pins(ptp);

	ret = tally_read(card, REG_SYSTEM_CARD_TIME, &ptp->line.ticks);
	if (ret)
		return ret;

	ptp->line.ns = ktime_get_real_ns();
	ptp->line.slope = tally_nominal_slope(card);

	/* NULL means a kernel without PTP clocks. */
	ptp->clock = ptp_clock_register(&ptp->info, card->dev);
	if (IS_ERR_OR_NULL(ptp->clock))
		return PTR_ERR_OR_ZERO(ptp->clock);

	return devm_add_action_or_reset(card->dev, tally_ptp_unregister, ptp->clock);
}
