// SPDX-License-Identifier: GPL-2.0-only
/* The module: a driver for each bus that the kernel has. */
#include <linux/module.h>
#include <linux/pci.h>
#include <linux/platform_device.h>

#include "tally.h"

static int __init tally_register_drivers(void)
{
	int ret;

	ret = platform_driver_register(&tally_platform_driver);
	if (ret || !IS_ENABLED(CONFIG_PCI))
		return ret;

	ret = pci_register_driver(&tally_pci_driver);
	if (ret)
		platform_driver_unregister(&tally_platform_driver);

	return ret;
}

static int __init tally_init(void)
{
	int ret;

	ret = tally_health_init();
	if (ret)
		return ret;

	ret = tally_register_drivers();
	if (ret)
		tally_health_exit();

	return ret;
}
module_init(tally_init);

static void __exit tally_exit(void)
{
	if (IS_ENABLED(CONFIG_PCI))
		pci_unregister_driver(&tally_pci_driver);
	platform_driver_unregister(&tally_platform_driver);
	tally_health_exit();
}
module_exit(tally_exit);

MODULE_DESCRIPTION("Tallycard FPGA counter card");
MODULE_AUTHOR("Tallycard <tallycard@example.org>");
MODULE_LICENSE("GPL");
MODULE_IMPORT_NS(COUNTER);
