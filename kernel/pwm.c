// SPDX-License-Identifier: GPL-2.0-only
/*
 * The pulse channels as a PWM chip.
 *
 * Limitations:
 * - A period is 2 to 2^36 - 1 ticks of the card's clock.
 * - A new period and duty cycle start together, after the running period has ended.
 * - Disabling is immediate, and the pin then shows the inactive level.
 * - A channel that a parameter set or a GPIO user has cannot be requested.
 */
#include <linux/cleanup.h>
#include <linux/pwm.h>

#include "pulse.h"

static struct tally_channel *tally_pwm_channel(struct pwm_chip *chip, struct pwm_device *pwm)
{
	return tally_find_channel(pwmchip_get_drvdata(chip), TALLY_KIND_PULSE, pwm->hwpwm);
}

static int tally_pwm_request(struct pwm_chip *chip, struct pwm_device *pwm)
{
	struct tally_channel *channel = tally_pwm_channel(chip, pwm);
	int ret;

	guard(mutex)(&channel->card->edit_lock);

	if (tally_pulse_is_taken(&channel->live))
		return -EBUSY;

	/* The commit refuses a pin that a GPIO user has, and ends any level that one has left. */
	channel->exported = true;
	tally_edit_begin(channel->card);
	ret = tally_edit_commit(channel->card);
	channel->exported = !ret;

	return ret;
}

static void tally_pwm_free(struct pwm_chip *chip, struct pwm_device *pwm)
{
	struct tally_channel *channel = tally_pwm_channel(chip, pwm);

	guard(mutex)(&channel->card->edit_lock);

	channel->exported = false;
	if (!tally_pulse_is_taken(&channel->live))
		channel->live.pins_used &= ~BIT(0);
}

static u64 tally_pwm_ticks_down(const struct tally_card *card, u64 ns)
{
	return min(mul_u64_u64_div_u64(ns, card->clock_hz, NSEC_PER_SEC), TALLY_PULSE_MAX_TICKS);
}

static u64 tally_pwm_ns_up(const struct tally_card *card, u64 ticks)
{
	u64 ns = mul_u64_u64_div_u64(ticks, NSEC_PER_SEC, card->clock_hz);

	return ns + (tally_pwm_ticks_down(card, ns) < ticks);
}

static int tally_pwm_apply(struct pwm_chip *chip, struct pwm_device *pwm,
			   const struct pwm_state *state)
{
	struct tally_channel *channel = tally_pwm_channel(chip, pwm);
	struct tally_card *card = channel->card;
	struct tally_pwm_request request = {
		.period = tally_pwm_ticks_down(card, state->period),
		.width = tally_pwm_ticks_down(card, state->duty_cycle),
		.enabled = state->enabled,
		.inversed = state->polarity == PWM_POLARITY_INVERSED,
	};
	int ret;

	if (request.enabled && request.period < TALLY_PULSE_MIN_PERIOD)
		return -ERANGE;

	guard(mutex)(&card->edit_lock);

	tally_edit_begin(card);
	swap(channel->pwm, request);
	ret = tally_edit_commit(card);
	if (ret)
		channel->pwm = request;

	return ret;
}

static int tally_pwm_get_state(struct pwm_chip *chip, struct pwm_device *pwm,
			       struct pwm_state *state)
{
	struct tally_channel *channel = tally_pwm_channel(chip, pwm);

	guard(mutex)(&channel->card->edit_lock);

	state->period = tally_pwm_ns_up(channel->card, channel->pwm.period);
	state->duty_cycle = tally_pwm_ns_up(channel->card, channel->pwm.width);
	state->enabled = channel->pwm.enabled;
	state->polarity = channel->pwm.inversed ? PWM_POLARITY_INVERSED : PWM_POLARITY_NORMAL;

	return 0;
}

static const struct pwm_ops tally_pwm_ops = {
	.request = tally_pwm_request,
	.free = tally_pwm_free,
	.apply = tally_pwm_apply,
	.get_state = tally_pwm_get_state,
};

int tally_pwm_register(struct tally_card *card)
{
	struct pwm_chip *chip;

	chip = devm_pwmchip_alloc(card->dev, card->num_of_kind[TALLY_KIND_PULSE], 0);
	if (IS_ERR(chip))
		return PTR_ERR(chip);

	chip->ops = &tally_pwm_ops;
	pwmchip_set_drvdata(chip, card);

	return devm_pwmchip_add(card->dev, chip);
}
