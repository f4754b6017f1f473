// SPDX-License-Identifier: GPL-2.0-only
/* Tallycard on the bus of an SoC FPGA. */
#include <linux/clk.h>
#include <linux/math.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#include "tally.h"

/* One part in this many covers the rounding in a clock tree, but no step of a divider. */
#define TALLY_CLOCK_TOLERANCE	10000

/*
 * The clock is never stopped again. That would freeze each output that is set to continue in the
 * safe state, perhaps while it is on, and lose counts while the driver is unbound.
 */
static int tally_start_clock(struct device *dev, struct clk *clock)
{
	return devm_clk_rate_exclusive_get(dev, clock) ?: clk_prepare_enable(clock);
}

/* Software sets this clock, and the card cannot tell if it is not the one it was built for. */
static void tally_check_clock(const struct tally_card *card, struct clk *clock)
{
	unsigned long rate = clk_get_rate(clock), expected = card->clock_hz;

	if (rate && abs_diff(rate, expected) > expected / TALLY_CLOCK_TOLERANCE)
		dev_warn(card->dev, "built for %lu Hz but clocked at %lu Hz: all times are wrong\n",
			 expected, rate);
}

static int tally_platform_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct resource *window;
	void __iomem *regs;
	struct clk *clock;
	int irq, ret;

	regs = devm_platform_get_and_ioremap_resource(pdev, 0, &window);
	if (IS_ERR(regs))
		return PTR_ERR(regs);
	if (resource_size(window) < TALLY_REGS_SIZE)
		return dev_err_probe(dev, -EINVAL, "the window %pR is too small\n", window);

	irq = platform_get_irq(pdev, 0);
	if (irq < 0)
		return irq;

	clock = devm_clk_get_optional(dev, NULL);
	ret = PTR_ERR_OR_ZERO(clock) ?: tally_start_clock(dev, clock);
	if (ret)
		return dev_err_probe(dev, ret, "cannot start the clock\n");

	ret = tally_probe(dev, regs, irq, NULL);
	if (ret)
		return ret;

	tally_check_clock(platform_get_drvdata(pdev), clock);

	return 0;
}

static void tally_platform_shutdown(struct platform_device *pdev)
{
	tally_shut_down(platform_get_drvdata(pdev));
}

static const struct of_device_id tally_of_ids[] = {
	{ .compatible = "tallycard,tally" },
	{ }
};
MODULE_DEVICE_TABLE(of, tally_of_ids);

/* For a card that another driver finds, as one part of a larger FPGA design. */
static const struct platform_device_id tally_platform_ids[] = {
	{ .name = "tally" },
	{ }
};
MODULE_DEVICE_TABLE(platform, tally_platform_ids);

struct platform_driver tally_platform_driver = {
	.driver = {
		.name = KBUILD_MODNAME,
		.of_match_table = tally_of_ids,
		.dev_groups = tally_groups,
	},
	.id_table = tally_platform_ids,
	.probe = tally_platform_probe,
	.shutdown = tally_platform_shutdown,
};
