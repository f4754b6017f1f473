// SPDX-License-Identifier: MIT
/* The 128 registers: which exist, what they start with, and where their values come from. */
#include <sys/param.h>

#include "fieldbus/images/turck/turck.h"

#define MAGIC_NUMBER 0xaa55cc33
#define INTERFACE_VERSION 1
#define TEXT_OF(macro) SPELL(macro)
#define SPELL(words) #words

/* "LD20" and "LD48", which may also be in lower case. */
#define RESET_ALL 0x4c443230
#define RESET_REGISTERS 0x4c443438
#define LOWER_CASE 0x20200000

/* The card's measurement has nine decimals. */
#define BILLIONTHS_PER_MILLIHERTZ 1000000
#define BILLIONTHS_PER_MICROSECOND 1000

enum access {
	ABSENT,
	READ_ONLY,
	VOLATILE,
	STORED
};

/* The second channel's registers are looked up as those of the first. */
static const struct {
	enum access access;
	uint32_t initial;
} rules[TURCK_REGISTERS] = {
	[REG_MAGIC_NO] = { READ_ONLY, MAGIC_NUMBER },
	[REG_HW_VER... REG_SW_VER] = { READ_ONLY, 0 },
	[REG_IF_VER] = { READ_ONLY, INTERFACE_VERSION },
	[REG_IF_VER + 1 ... REG_CONFIG_ERRSTS] = { READ_ONLY, 0 },
	[REG_DATA_IN... REG_DIAG] = { READ_ONLY, 0 },
	[REG_PARA] = { STORED, 0x00100000 },
	[REG_PARA + 1] = { STORED, 0x003f1000 },
	[REG_PARA + 2] = { STORED, 0x2120003f },
	[REG_PARA + 3] = { STORED, 0x70616040 },

	[REG_CNT] = { VOLATILE, 0 },
	[REG_MV] = { READ_ONLY, 0 },
	[REG_LOADVAL] = { STORED, 0 },
	[REG_LOLIMIT] = { STORED, 0x80000000 },
	[REG_HILIMIT] = { STORED, 0x7fffffff },
	[REG_CMP0] = { STORED, 0 },
	[REG_CMP1] = { STORED, 0 },
	[REG_CNT_LATCH] = { READ_ONLY, 0 },
	[REG_INTTIME] = { STORED, 10 },
	[REG_MUL] = { STORED, 1 },
	[REG_DIV] = { STORED, 1 },
	[REG_IPI] = { READ_ONLY, 0 },
	[REG_TO] = { STORED, 0 },
	[REG_CNT_LOGMSG] = { READ_ONLY, 0 },
	[REG_DO_HYS] = { STORED, 10 },
	[REG_DO_IMP] = { STORED, 10 },

	[REG_PD... REG_DLOW] = { VOLATILE, 0 },
	[REG_CNTSV] = { STORED, 10000 },
	[REG_CNTDC... REG_PWM_LOGMSG] = { READ_ONLY, 0 },
	[REG_PD_RV] = { STORED, 24000 },
	[REG_DC_RV] = { STORED, 0x7fffffff },
	[REG_DHIGH_RV] = { STORED, 12000 },
	[REG_DLOW_RV] = { STORED, 12000 },
};

static unsigned int channel_of(unsigned int address)
{
	return address >= REG_PD ? address >= REG_PD + 0x10 : address >= REG_CNT + 0x20;
}

static unsigned int first_of(unsigned int address)
{
	return address - channel_of(address) * (address < REG_PD ? 0x20 : 0x10);
}

bool turck_is_stored(unsigned int address)
{
	return address < TURCK_REGISTERS && rules[first_of(address)].access == STORED;
}

void turck_load_start_values(struct turck *turck)
{
	for (unsigned int address = REG_PD; address < TURCK_REGISTERS; address++)
		if (first_of(address) <= REG_DLOW)
			turck->registers[address] = turck->registers[address + REG_PD_RV - REG_PD];
}

void turck_reset_registers(struct turck *turck, bool with_parameters)
{
	for (unsigned int address = 0; address < TURCK_REGISTERS; address++)
		if (turck_is_stored(address) && (with_parameters || address >= REG_CNT))
			turck->registers[address] = rules[first_of(address)].initial;
	turck_load_start_values(turck);
}

static bool is_command(uint32_t value, uint32_t command)
{
	return value == command || value == (command | LOWER_CASE);
}

static bool run_special_function(struct turck *turck, uint32_t value)
{
	if (!is_command(value, RESET_ALL) && !is_command(value, RESET_REGISTERS))
		return REFUSE(NOWHERE(turck->port->problems), false,
			      "REG_SF has no function 0x%08x", value);
	turck_reset_registers(turck, is_command(value, RESET_ALL));
	return true;
}

bool turck_write(struct turck *turck, unsigned int address, uint32_t value)
{
	if (address == REG_SF)
		return run_special_function(turck, value);
	if (rules[first_of(address)].access < VOLATILE)
		return REFUSE(NOWHERE(turck->port->problems), false,
			      "register 0x%02x cannot be written", address);
	turck->registers[address] = value;
	if (first_of(address) == REG_CNT)
		turck->channels[channel_of(address)].loads_count = true;
	return true;
}

/* One byte for each of its numbers. */
static uint32_t software_version(void)
{
	uint32_t version = 0;

	for (char *rest = TEXT_OF(TALLY_VERSION); *rest; rest += *rest != '\0')
		version = version << 8 | strtoul(rest, &rest, 10);
	return version;
}

static uint32_t measured_value(struct turck *turck, const struct turck_channel *channel)
{
	uint64_t billionths = port_number(turck->port, channel->units[CNT].channel, "measurement");
	uint64_t unit = channel->parameters.measures_period ? BILLIONTHS_PER_MICROSECOND
							    : BILLIONTHS_PER_MILLIHERTZ;

	return MIN((billionths + unit / 2) / unit, UINT32_MAX);
}

static uint32_t shadow_messages(const struct turck_unit *unit)
{
	return unit->control & LOGMSG ? unit->messages : 0;
}

static uint32_t computed(struct turck *turck, unsigned int address)
{
	const struct turck_channel *channel = &turck->channels[channel_of(address)];
	const struct turck_unit *unit = &channel->units[address < REG_PD ? CNT : PWM];

	switch (first_of(address)) {
	case REG_HW_VER:
		return turck->registers[REG_HW_VER];
	case REG_SW_VER:
		return software_version();
	case REG_CONFIG_ERRSTS:
		return turck_config_errors(turck);
	case REG_DATA_IN ... REG_DATA_OUT - 1:
		return get_le32(turck->input + 4 * (address - REG_DATA_IN));
	case REG_DATA_OUT ... REG_DIAG - 1:
		return get_le32(turck->output + 4 * (address - REG_DATA_OUT));
	case REG_DIAG:
		return turck_diagnostics(turck);
	case REG_CNT:
		return (uint32_t)channel->count;
	case REG_MV:
		return measured_value(turck, channel);
	case REG_IPI:
		return port_number(turck->port, unit->channel, "window-pulses");
	case REG_CNTDC:
		return channel->has_train ? port_number(turck->port, unit->channel, "left") : 0;
	case REG_CNT_LATCH:
	case REG_PWM_LATCH:
		return unit->latch;
	case REG_CNT_LOGMSG:
	case REG_PWM_LOGMSG:
		return shadow_messages(unit);
	default:
		return rules[first_of(address)].initial;
	}
}

bool turck_read(struct turck *turck, unsigned int address, uint32_t *value)
{
	enum access access = rules[first_of(address)].access;

	if (access == ABSENT)
		*value = 0;
	else if (access == READ_ONLY || first_of(address) == REG_CNT)
		*value = computed(turck, address);
	else
		*value = turck->registers[address];
	return access != ABSENT;
}
