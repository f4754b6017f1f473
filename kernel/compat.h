/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What Linux 6.1 lacks. Kbuild puts this before every source, so the rest is written for 6.12
 * alone.
 */
#ifndef TALLY_COMPAT_H
#define TALLY_COMPAT_H

#include <linux/version.h>

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 12, 0)

#include <linux/clk.h>
#include <linux/counter.h>
#include <linux/device.h>
#include <linux/math.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/ptp_clock_kernel.h>
#include <linux/pwm.h>

/* Stable releases gain helpers at any time, so these have names of their own behind a macro. */

#ifndef abs_diff
#define abs_diff(a, b)	(max(a, b) - min(a, b))
#endif

#ifndef COUNTER_COMP_FREQUENCY
#define COUNTER_COMP_FREQUENCY(read)	COUNTER_COMP_SIGNAL_U64("frequency", read, NULL)
#endif

static inline u64 tally_adjust_by_scaled_ppm(u64 base, long scaled_ppm)
{
	u64 change = mul_u64_u64_div_u64(base, abs(scaled_ppm), 1000000ULL << 16);

	return scaled_ppm < 0 ? base - change : base + change;
}

#define adjust_by_scaled_ppm	tally_adjust_by_scaled_ppm

static inline void tally_release_rate(void *clock)
{
	clk_rate_exclusive_put(clock);
}

static inline int tally_hold_rate(struct device *dev, struct clk *clock)
{
	return clk_rate_exclusive_get(clock) ?:
	       devm_add_action_or_reset(dev, tally_release_rate, clock);
}

#define devm_clk_rate_exclusive_get	tally_hold_rate

/* Here a PWM chip is part of the driver's own data, and its operations name their module. */
struct tally_pwm_chip {
	struct pwm_chip chip;
	struct pwm_ops ops;
	void *data;
};

#define to_tally_pwm_chip(pointer)	container_of(pointer, struct tally_pwm_chip, chip)

static inline struct pwm_chip *tally_pwmchip_alloc(struct device *dev, unsigned int channels)
{
	struct tally_pwm_chip *own = devm_kzalloc(dev, sizeof(*own), GFP_KERNEL);

	if (!own)
		return ERR_PTR(-ENOMEM);

	own->chip.dev = dev;
	own->chip.npwm = channels;

	return &own->chip;
}

static inline int tally_pwmchip_add(struct device *dev, struct pwm_chip *chip)
{
	struct tally_pwm_chip *own = to_tally_pwm_chip(chip);

	own->ops = *chip->ops;
	own->ops.owner = THIS_MODULE;
	chip->ops = &own->ops;

	return devm_pwmchip_add(dev, chip);
}

#define devm_pwmchip_alloc(dev, channels, size)	tally_pwmchip_alloc(dev, channels)
#define devm_pwmchip_add			tally_pwmchip_add
#define pwmchip_get_drvdata(chip)		(to_tally_pwm_chip(chip)->data)
#define pwmchip_set_drvdata(chip, value)	(to_tally_pwm_chip(chip)->data = (value))

#endif /* before 6.12 */
#endif
