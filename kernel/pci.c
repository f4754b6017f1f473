// SPDX-License-Identifier: GPL-2.0-only
/* Tallycard on PCI Express. */
#include <linux/module.h>
#include <linux/pci.h>

#include "tally.h"

/* From the range that QEMU keeps for experiments. A product needs an ID of its own. */
#define TALLY_PCI_VENDOR	PCI_VENDOR_ID_REDHAT_QUMRANET
#define TALLY_PCI_DEVICE	0x10f0

static void tally_pci_allow_dma(struct device *dev, bool allow)
{
	if (allow)
		pci_set_master(to_pci_dev(dev));
	else
		pci_clear_master(to_pci_dev(dev));
}

static int tally_pci_probe(struct pci_dev *pdev, const struct pci_device_id *id)
{
	struct device *dev = &pdev->dev;
	int ret;

	ret = pcim_enable_device(pdev);
	if (ret)
		return dev_err_probe(dev, ret, "cannot enable the device\n");

	if (pci_resource_len(pdev, 0) < TALLY_REGS_SIZE)
		return dev_err_probe(dev, -EINVAL, "not a Tallycard: BAR 0 is too small\n");

	ret = pcim_iomap_regions(pdev, BIT(0), KBUILD_MODNAME);
	if (ret)
		return dev_err_probe(dev, ret, "cannot map the registers\n");

	ret = pci_alloc_irq_vectors(pdev, 1, 1, PCI_IRQ_MSI);
	if (ret < 0)
		return dev_err_probe(dev, ret, "no MSI\n");

	return tally_probe(dev, pcim_iomap_table(pdev)[0], pci_irq_vector(pdev, 0),
			   tally_pci_allow_dma);
}

static void tally_pci_shutdown(struct pci_dev *pdev)
{
	tally_shut_down(pci_get_drvdata(pdev));
	pci_clear_master(pdev);
}

static const struct pci_device_id tally_pci_ids[] = {
	{ PCI_DEVICE(TALLY_PCI_VENDOR, TALLY_PCI_DEVICE) },
	{ }
};
MODULE_DEVICE_TABLE(pci, tally_pci_ids);

struct pci_driver tally_pci_driver = {
	.name = KBUILD_MODNAME,
	.id_table = tally_pci_ids,
	.probe = tally_pci_probe,
	.shutdown = tally_pci_shutdown,
	.dev_groups = tally_groups,
};
