// SPDX-License-Identifier: GPL-2.0-only
/* Output pins. Each belongs to the parameters or to a GPIO user, never to both. */
#include <linux/bitfield.h>

#include "tally.h"

static u64 tally_pin_reaction(const struct tally_pin_plan *plan, bool idles_high)
{
	switch (plan->reaction) {
	case TALLY_REACTION_SUBSTITUTE:
		return plan->substitute ? HW_REACTION_HIGH : HW_REACTION_LOW;
	case TALLY_REACTION_HOLD:
		return HW_REACTION_HOLD;
	case TALLY_REACTION_CONTINUE:
		return HW_REACTION_PROCEED;
	default:
		return idles_high ? HW_REACTION_HIGH : HW_REACTION_RELEASE;
	}
}

void tally_pin_encode(struct tally_channel *ch, unsigned int pin, const struct tally_pin_plan *plan)
{
	const struct tally_gpio_request *gpio = &ch->gpio[pin];
	bool by_gpio = gpio->driven && !plan->user;
	bool driven = by_gpio || plan->user;
	u8 drive = by_gpio ? gpio->drive : plan->drive;
	u32 select = plan->select;

	if (plan->user && gpio->claimed)
		tally_refuse(ch, plan->user, -EBUSY, "needs a pin that is in use as a GPIO line");
	if (by_gpio)
		select = gpio->level ? TALLY_SELECT_HIGH : TALLY_SELECT_LOW;

	ch->draft.pins_used = (ch->draft.pins_used & ~BIT(pin)) | (plan->user ? BIT(pin) : 0);
	tally_stage(ch, plan->offset + REG_PIN_MODE,
		    FIELD_PREP(REG_PIN_MODE_SOURCE, select) |
		    FIELD_PREP(REG_PIN_MODE_REACTION,
			       tally_pin_reaction(plan, plan->idles_high && !by_gpio)) |
		    FIELD_PREP(REG_PIN_MODE_PUSHES, driven && drive != TALLY_DRIVE_PULL) |
		    FIELD_PREP(REG_PIN_MODE_PULLS, driven && drive != TALLY_DRIVE_PUSH));
}

/* A level left by a GPIO user must not return when the parameters let go. */
void tally_pins_committed(struct tally_channel *ch)
{
	for (unsigned int pin = 0; pin < TALLY_CHANNEL_PINS; pin++)
		if (ch->live.pins_used & BIT(pin))
			ch->gpio[pin].driven = false;
}
