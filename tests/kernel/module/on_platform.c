// SPDX-License-Identifier: MIT
/*
 * For tests only. Takes a card that has no driver, and offers its BAR and its interrupt as a
 * platform device, with a clock. The guest has no device tree that could do so.
 */
#include <linux/clk-provider.h>
#include <linux/clkdev.h>
#include <linux/dma-mapping.h>
#include <linux/module.h>
#include <linux/pci.h>
#include <linux/platform_device.h>

static unsigned long clock_hz;
module_param(clock_hz, ulong, 0444);
MODULE_PARM_DESC(clock_hz, "The rate that the clock claims, or 0 for no clock");

static unsigned long window;
module_param(window, ulong, 0444);
MODULE_PARM_DESC(window, "Bytes of registers, or 0 for the whole BAR");

/* Does to the card what a reboot would, and leaves the guest running to see the result. */
static ssize_t shut_down_store(struct device *dev, struct device_attribute *attr, const char *buf,
			       size_t count)
{
	struct platform_device *card = dev_get_drvdata(dev);

	device_lock(&card->dev);
	card->dev.bus->shutdown(&card->dev);
	device_unlock(&card->dev);

	return count;
}
static DEVICE_ATTR_WO(shut_down);

static struct attribute *on_platform_attrs[] = {
	&dev_attr_shut_down.attr,
	NULL
};
ATTRIBUTE_GROUPS(on_platform);

static int on_platform_add_clock(struct device *dev)
{
	struct clk_hw *clock = devm_clk_hw_register_fixed_rate(dev, "fabric", NULL, 0, clock_hz);

	return PTR_ERR_OR_ZERO(clock) ?: devm_clk_hw_register_clkdev(dev, clock, NULL, "tally.0");
}

/* It has no parent, so that nothing can find the card by way of PCI. */
static struct platform_device *on_platform_add_card(struct pci_dev *pdev)
{
	struct resource *bar = pci_resource_n(pdev, 0);
	struct resource resources[] = {
		DEFINE_RES_MEM(bar->start, window ?: resource_size(bar)),
		DEFINE_RES_IRQ(pci_irq_vector(pdev, 0)),
	};

	resources[0].parent = bar;

	return platform_device_register_full(&(struct platform_device_info){
		.name = "tally",
		.res = resources,
		.num_res = ARRAY_SIZE(resources),
		.dma_mask = DMA_BIT_MASK(32),
	});
}

static int on_platform_probe(struct pci_dev *pdev, const struct pci_device_id *id)
{
	struct platform_device *card;
	int ret;

	ret = pcim_enable_device(pdev) ?: pci_alloc_irq_vectors(pdev, 1, 1, PCI_IRQ_MSI);
	if (ret < 0)
		return ret;

	pci_set_master(pdev);

	ret = clock_hz ? on_platform_add_clock(&pdev->dev) : 0;
	if (ret)
		return ret;

	card = on_platform_add_card(pdev);
	pci_set_drvdata(pdev, card);

	return PTR_ERR_OR_ZERO(card);
}

static void on_platform_remove(struct pci_dev *pdev)
{
	platform_device_unregister(pci_get_drvdata(pdev));
}

static const struct pci_device_id on_platform_ids[] = {
	{ PCI_DEVICE(PCI_VENDOR_ID_REDHAT_QUMRANET, 0x10f0) },
	{ }
};

static struct pci_driver on_platform_driver = {
	.name = KBUILD_MODNAME,
	.id_table = on_platform_ids,
	.probe = on_platform_probe,
	.remove = on_platform_remove,
	.dev_groups = on_platform_groups,
};
module_pci_driver(on_platform_driver);

MODULE_DESCRIPTION("The virtual Tallycard as a platform device");
MODULE_LICENSE("Dual MIT/GPL");
