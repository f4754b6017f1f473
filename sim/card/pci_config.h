/* SPDX-License-Identifier: MIT */
/* The card's PCI configuration space: one memory BAR and one MSI vector. */
#ifndef SIM_PCI_CONFIG_H
#define SIM_PCI_CONFIG_H

#include <linux/pci_regs.h>
#include <stdbool.h>
#include <stdint.h>

#define CARD_BAR_SIZE 0x10000U

struct pci_config {
	uint8_t bytes[PCI_CFG_SPACE_SIZE];
	uint8_t writable[PCI_CFG_SPACE_SIZE];
};

void pci_config_reset(struct pci_config *config);
uint32_t pci_config_read(const struct pci_config *config, uint32_t offset, unsigned int size);
void pci_config_write(struct pci_config *config, uint32_t offset, unsigned int size,
		      uint32_t value);

bool pci_config_is_bus_master(const struct pci_config *config);
/* False while the card may not interrupt. */
bool pci_config_msi(const struct pci_config *config, uint64_t *address, uint32_t *data);

#endif
