// SPDX-License-Identifier: MIT
#include "card/pci_config.h"

#include <string.h>

#include "common/util.h"

#define VENDOR 0x1af4
#define DEVICE 0x10f0
#define CLASS_OTHER_DATA_ACQUISITION 0x1180
#define MSI 0x40

static const struct field {
	unsigned int offset, size;
	uint32_t value, writable;
} fields[] = {
	{ PCI_VENDOR_ID, 2, VENDOR, 0 },
	{ PCI_DEVICE_ID, 2, DEVICE, 0 },
	{ PCI_COMMAND, 2, 0, PCI_COMMAND_MEMORY | PCI_COMMAND_MASTER | PCI_COMMAND_INTX_DISABLE },
	{ PCI_STATUS, 2, PCI_STATUS_CAP_LIST, 0 },
	{ PCI_CLASS_DEVICE, 2, CLASS_OTHER_DATA_ACQUISITION, 0 },
	{ PCI_CACHE_LINE_SIZE, 1, 0, 0xff },
	{ PCI_BASE_ADDRESS_0, 4, PCI_BASE_ADDRESS_MEM_TYPE_32, ~(CARD_BAR_SIZE - 1) },
	{ PCI_SUBSYSTEM_VENDOR_ID, 2, VENDOR, 0 },
	{ PCI_SUBSYSTEM_ID, 2, DEVICE, 0 },
	{ PCI_CAPABILITY_LIST, 1, MSI, 0 },
	{ PCI_INTERRUPT_LINE, 1, 0, 0xff },
	{ MSI + PCI_CAP_LIST_ID, 1, PCI_CAP_ID_MSI, 0 },
	{ MSI + PCI_MSI_FLAGS, 2, PCI_MSI_FLAGS_64BIT, PCI_MSI_FLAGS_ENABLE },
	{ MSI + PCI_MSI_ADDRESS_LO, 4, 0, ~3U },
	{ MSI + PCI_MSI_ADDRESS_HI, 4, 0, ~0U },
	{ MSI + PCI_MSI_DATA_64, 2, 0, 0xffff },
};

void pci_config_reset(struct pci_config *config)
{
	*config = (struct pci_config){ 0 };
	for (const struct field *field = fields; field < fields + ARRAY_SIZE(fields); field++) {
		memcpy(config->bytes + field->offset, &field->value, field->size);
		memcpy(config->writable + field->offset, &field->writable, field->size);
	}
}

static bool is_inside(uint32_t offset, unsigned int size)
{
	return size <= sizeof(uint32_t) && offset <= PCI_CFG_SPACE_SIZE - size;
}

uint32_t pci_config_read(const struct pci_config *config, uint32_t offset, unsigned int size)
{
	uint32_t value = 0;

	if (is_inside(offset, size))
		memcpy(&value, config->bytes + offset, size);
	return value;
}

void pci_config_write(struct pci_config *config, uint32_t offset, unsigned int size, uint32_t value)
{
	if (!is_inside(offset, size))
		return;
	for (uint32_t at = offset; at < offset + size; at++, value >>= 8)
		config->bytes[at] ^= (config->bytes[at] ^ value) & config->writable[at];
}

bool pci_config_is_bus_master(const struct pci_config *config)
{
	return pci_config_read(config, PCI_COMMAND, 2) & PCI_COMMAND_MASTER;
}

bool pci_config_msi(const struct pci_config *config, uint64_t *address, uint32_t *data)
{
	*address = (uint64_t)pci_config_read(config, MSI + PCI_MSI_ADDRESS_HI, 4) << 32 |
		   pci_config_read(config, MSI + PCI_MSI_ADDRESS_LO, 4);
	*data = pci_config_read(config, MSI + PCI_MSI_DATA_64, 2);
	return pci_config_is_bus_master(config) &&
	       (pci_config_read(config, MSI + PCI_MSI_FLAGS, 2) & PCI_MSI_FLAGS_ENABLE);
}
