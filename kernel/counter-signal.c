// SPDX-License-Identifier: GPL-2.0-only
/* The counter device's signals: A, B and Z of each count. No read callback sleeps. */
#include "counter.h"

static const u16 tally_input_params[TALLY_INPUTS] = {
	TALLY_COUNTER_INPUT_A, TALLY_COUNTER_INPUT_B, TALLY_COUNTER_SYNC
};

static struct tally_channel *tally_owner(struct counter_device *counter,
					 const struct counter_signal *signal)
{
	return tally_counter_at(counter, signal->id / TALLY_INPUTS);
}

static unsigned int tally_input(const struct counter_signal *signal)
{
	return signal->id % TALLY_INPUTS;
}

/* The status has the same thing for A, B and Z in a row, from @first. */
static int tally_status_bit(struct counter_device *counter, struct counter_signal *signal,
			    unsigned int first, u8 *bit)
{
	u64 status;
	int ret;

	ret = tally_counter_status(tally_owner(counter, signal), &status);
	*bit = status >> (first + tally_input(signal)) & 1;

	return ret;
}

int tally_signal_read(struct counter_device *counter, struct counter_signal *signal,
		      enum counter_signal_level *level)
{
	u8 high;
	int ret;

	ret = tally_status_bit(counter, signal, TALLY_COUNTER_STATUS_A, &high);
	*level = high ? COUNTER_SIGNAL_LEVEL_HIGH : COUNTER_SIGNAL_LEVEL_LOW;

	return ret;
}

static u32 tally_routed_signal(struct tally_channel *channel, unsigned int input)
{
	if (tally_param_has(channel, tally_input_params[input]))
		return tally_param_get(channel, tally_input_params[input]);

	return TALLY_SIGNAL(channel->kind, channel->index, tally_counter_pins[input]);
}

static int tally_polarity_read(struct counter_device *counter, struct counter_signal *signal,
			       u32 *polarity)
{
	u32 routed = tally_routed_signal(tally_owner(counter, signal), tally_input(signal));

	*polarity = routed & TALLY_SIGNAL_INVERT ? COUNTER_SIGNAL_POLARITY_NEGATIVE :
						   COUNTER_SIGNAL_POLARITY_POSITIVE;

	return 0;
}

static int tally_polarity_write(struct counter_device *counter, struct counter_signal *signal,
				u32 polarity)
{
	struct tally_channel *channel = tally_owner(counter, signal);
	u32 routed;

	guard(mutex)(&channel->card->edit_lock);

	routed = tally_routed_signal(channel, tally_input(signal)) & ~TALLY_SIGNAL_INVERT;
	if (polarity == COUNTER_SIGNAL_POLARITY_NEGATIVE)
		routed |= TALLY_SIGNAL_INVERT;

	tally_edit_begin(channel->card);
	tally_edit_set(channel, tally_input_params[tally_input(signal)], routed);

	return tally_edit_commit(channel->card);
}

static int tally_cable_fault_read(struct counter_device *counter, struct counter_signal *signal,
				  u8 *fault)
{
	return tally_status_bit(counter, signal, TALLY_COUNTER_STATUS_CABLE_A, fault);
}

static unsigned int tally_cable_param(const struct counter_signal *signal)
{
	return tally_input(signal) == TALLY_INPUT_Z ? TALLY_COUNTER_CHECK_INDEX_CABLE :
						      TALLY_COUNTER_CHECK_CABLE;
}

static int tally_cable_check_read(struct counter_device *counter, struct counter_signal *signal,
				  u8 *enable)
{
	*enable = tally_param_get(tally_owner(counter, signal), tally_cable_param(signal));

	return 0;
}

static int tally_cable_check_write(struct counter_device *counter, struct counter_signal *signal,
				   u8 enable)
{
	return tally_param_set(tally_owner(counter, signal), tally_cable_param(signal), enable);
}

static int tally_frequency_read(struct counter_device *counter, struct counter_signal *signal,
				u64 *hertz)
{
	return tally_read_hertz(tally_owner(counter, signal), tally_input(signal), hertz);
}

static const u32 tally_polarities[] = {
	COUNTER_SIGNAL_POLARITY_POSITIVE,
	COUNTER_SIGNAL_POLARITY_NEGATIVE,
};

static DEFINE_COUNTER_AVAILABLE(tally_polarities_available, tally_polarities);

/* A watch names a component by its place here, so new ones go last. */
static struct counter_comp tally_signal_ext[] = {
	COUNTER_COMP_POLARITY(tally_polarity_read, tally_polarity_write,
			      tally_polarities_available),
	COUNTER_COMP_SIGNAL_BOOL("cable_fault", tally_cable_fault_read, NULL),
	COUNTER_COMP_SIGNAL_BOOL("cable_fault_enable", tally_cable_check_read,
				 tally_cable_check_write),
	COUNTER_COMP_FREQUENCY(tally_frequency_read),
};

void tally_signal_describe(struct counter_signal *signal)
{
	signal->ext = tally_signal_ext;
	signal->num_ext = ARRAY_SIZE(tally_signal_ext);
}
