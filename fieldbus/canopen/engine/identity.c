// SPDX-License-Identifier: MIT
/* What the node says about itself. */
#include "fieldbus/canopen/engine/parts.h"

#define QUOTE(text) #text
#define QUOTE_VALUE(macro) QUOTE(macro)

#define PROFILE_IO 0x0191U
#define HAS_DIGITAL_INPUTS 0x10000U
#define HAS_DIGITAL_OUTPUTS 0x20000U

const char *device_name(UNUSED const struct node *node)
{
	return "Tallycard";
}

const char *hardware_version(const struct node *node)
{
	return node->setup.hardware_version;
}

const char *software_version(UNUSED const struct node *node)
{
	return QUOTE_VALUE(TALLY_VERSION);
}

abort_code get_serial_number(struct node *node, UNUSED struct entry entry, uint32_t *value)
{
	*value = node->setup.serial;
	return 0;
}

uint32_t module_identifier(const struct node *node, struct entry entry)
{
	const struct module *module = &node->setup.station->modules[entry.slot];

	return (module->kind + 1) << 8 | module->count;
}

uint32_t io_device_type(const struct node *node, UNUSED struct entry entry)
{
	const struct station *station = node->setup.station;

	return PROFILE_IO | (station->input_count ? HAS_DIGITAL_INPUTS : 0) |
	       (station->output_count ? HAS_DIGITAL_OUTPUTS : 0);
}
