// SPDX-License-Identifier: MIT
/* The objects of the PWM channels. */
#include "fieldbus/canopen/engine/parts.h"

/* D is a plain output. The top byte names a register, which matters only in the process image. */
#define FIRST_PWM_CONFIG 0x6000003fU
#define SECOND_PWM_CONFIG 0x7000003fU

static struct channel channel_of(const struct node *node, struct entry entry)
{
	return node->setup.station->pwms[entry.slot];
}

uint32_t pwm_config(const struct node *node, struct entry entry)
{
	return channel_of(node, entry).unit ? SECOND_PWM_CONFIG : FIRST_PWM_CONFIG;
}

abort_code get_pwm_status(struct node *node, struct entry entry, uint32_t *value)
{
	uint32_t counter;

	if (module_read(node, channel_of(node, entry), READ_PWM_STATUS, value) ||
	    module_read(node, channel_of(node, entry), READ_STATUS, &counter))
		return ABORT_HARDWARE;
	*value |= (counter & STATUS_D ? 0x10 : 0) | (counter & STATUS_DBP ? 0x20 : 0);
	return 0;
}

abort_code get_pwm_flags(struct node *node, struct entry entry, uint32_t *value)
{
	return module_read(node, channel_of(node, entry), READ_PWM_FLAGS, value);
}

/* Only those that were read, so that one that came meanwhile is not lost. */
abort_code clear_read_pwm_flags(struct node *node, struct entry entry, uint32_t value)
{
	return value ? module_act(node, channel_of(node, entry), ACT_CLEAR_PWM_FLAGS, value) : 0;
}

abort_code clear_pwm_flags(struct node *node, struct entry entry, UNUSED uint32_t value)
{
	return clear_read_pwm_flags(node, entry, UINT32_MAX);
}

abort_code get_pwm_diagnosis(struct node *node, struct entry entry, uint32_t *value)
{
	return module_read(node, channel_of(node, entry), READ_PWM_DIAGNOSIS, value);
}

abort_code get_pwm_latch(struct node *node, struct entry entry, uint32_t *value)
{
	return module_read(node, channel_of(node, entry), READ_PWM_LATCH, value);
}

abort_code set_pwm_control(struct node *node, struct entry entry, UNUSED uint32_t value)
{
	node->values.modules.process.pwm_substituted[entry.slot] = 0;
	return 0;
}
