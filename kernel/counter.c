// SPDX-License-Identifier: GPL-2.0-only
/*
 * The counters and absolute encoders as one counter device. Any component can be watched, and is
 * then read with interrupts off, so no read callback sleeps.
 */
#include <linux/sysfs.h>

#include "counter.h"

static const enum counter_function tally_functions[] = {
	[TALLY_FUNCTION_QUADRATURE_X4] = COUNTER_FUNCTION_QUADRATURE_X4,
	[TALLY_FUNCTION_QUADRATURE_X2_A] = COUNTER_FUNCTION_QUADRATURE_X2_A,
	[TALLY_FUNCTION_QUADRATURE_X2_B] = COUNTER_FUNCTION_QUADRATURE_X2_B,
	[TALLY_FUNCTION_QUADRATURE_X1_A] = COUNTER_FUNCTION_QUADRATURE_X1_A,
	[TALLY_FUNCTION_QUADRATURE_X1_B] = COUNTER_FUNCTION_QUADRATURE_X1_B,
	[TALLY_FUNCTION_PULSE_DIRECTION] = COUNTER_FUNCTION_PULSE_DIRECTION,
	[TALLY_FUNCTION_INCREASE] = COUNTER_FUNCTION_INCREASE,
	[TALLY_FUNCTION_DECREASE] = COUNTER_FUNCTION_DECREASE,
};

static const enum counter_synapse_action tally_actions[] = {
	[TALLY_EDGES_RISING] = COUNTER_SYNAPSE_ACTION_RISING_EDGE,
	[TALLY_EDGES_FALLING] = COUNTER_SYNAPSE_ACTION_FALLING_EDGE,
	[TALLY_EDGES_BOTH] = COUNTER_SYNAPSE_ACTION_BOTH_EDGES,
	COUNTER_SYNAPSE_ACTION_NONE,
};

static int tally_function_read(struct counter_device *counter, struct counter_count *count,
			       enum counter_function *function)
{
	struct tally_channel *channel = tally_counter_at(counter, count->id);

	*function = count->functions_list[channel->kind == TALLY_KIND_ENCODER ? 0 :
					  tally_param_get(channel, TALLY_COUNTER_FUNCTION)];

	return 0;
}

static int tally_function_write(struct counter_device *counter, struct counter_count *count,
				enum counter_function function)
{
	struct tally_channel *channel = tally_counter_at(counter, count->id);

	for (unsigned int i = 0; i < count->num_functions; i++)
		if (count->functions_list[i] == function)
			return channel->kind == TALLY_KIND_ENCODER ? 0 :
			       tally_param_set(channel, TALLY_COUNTER_FUNCTION, i);

	return -EINVAL;
}

static int tally_action_read(struct counter_device *counter, struct counter_count *count,
			     struct counter_synapse *synapse, enum counter_synapse_action *action)
{
	struct tally_channel *channel = tally_counter_at(counter, count->id);
	s64 function = tally_param_get(channel, TALLY_COUNTER_FUNCTION);
	bool on_b = function == TALLY_FUNCTION_QUADRATURE_X2_B ||
		    function == TALLY_FUNCTION_QUADRATURE_X1_B;
	unsigned int input = synapse->signal->id % TALLY_INPUTS;

	if (function == TALLY_FUNCTION_QUADRATURE_X4 && input != TALLY_INPUT_Z)
		*action = COUNTER_SYNAPSE_ACTION_BOTH_EDGES;
	else if (input != (on_b ? TALLY_INPUT_B : TALLY_INPUT_A))
		*action = COUNTER_SYNAPSE_ACTION_NONE;
	else if (function <= TALLY_FUNCTION_QUADRATURE_X2_B)
		*action = COUNTER_SYNAPSE_ACTION_BOTH_EDGES;
	else if (function <= TALLY_FUNCTION_QUADRATURE_X1_B)
		*action = COUNTER_SYNAPSE_ACTION_RISING_EDGE;
	else
		*action = tally_actions[tally_param_get(channel, TALLY_COUNTER_EDGES)];

	return 0;
}

/* Only the edges of a pulse input can be chosen. The others follow from the function. */
static int tally_action_write(struct counter_device *counter, struct counter_count *count,
			      struct counter_synapse *synapse, enum counter_synapse_action action)
{
	struct tally_channel *channel = tally_counter_at(counter, count->id);

	if (synapse->signal->id % TALLY_INPUTS != TALLY_INPUT_A ||
	    tally_param_get(channel, TALLY_COUNTER_FUNCTION) < TALLY_FUNCTION_PULSE_DIRECTION)
		return -EINVAL;

	for (unsigned int edges = 0; edges <= TALLY_EDGES_BOTH; edges++)
		if (tally_actions[edges] == action)
			return tally_param_set(channel, TALLY_COUNTER_EDGES, edges);

	return -EINVAL;
}

static int tally_watch_validate(struct counter_device *counter, const struct counter_watch *watch)
{
	return tally_counter_at(counter, watch->channel) &&
	       watch->event <= COUNTER_EVENT_CAPTURE ? 0 : -EINVAL;
}

static enum counter_event_type tally_event_type(unsigned int flag)
{
	switch (flag) {
	case TALLY_COUNTER_FLAG_COMPARE0:
	case TALLY_COUNTER_FLAG_COMPARE1:
		return COUNTER_EVENT_THRESHOLD;
	case TALLY_COUNTER_FLAG_OVERFLOW:
		return COUNTER_EVENT_OVERFLOW;
	case TALLY_COUNTER_FLAG_UNDERFLOW:
		return COUNTER_EVENT_UNDERFLOW;
	case TALLY_COUNTER_FLAG_LATCH:
	case TALLY_COUNTER_FLAG_SOFTWARE_LATCH:
		return COUNTER_EVENT_CAPTURE;
	case TALLY_COUNTER_FLAG_SYNC:
		return COUNTER_EVENT_INDEX;
	default:
		return COUNTER_EVENT_CHANGE_OF_STATE;
	}
}

static enum counter_event_type tally_encoder_event_type(unsigned int flag)
{
	switch (flag) {
	case TALLY_ENCODER_FLAG_COMPARE0:
	case TALLY_ENCODER_FLAG_COMPARE1:
		return COUNTER_EVENT_THRESHOLD;
	case TALLY_ENCODER_FLAG_LATCH:
	case TALLY_ENCODER_FLAG_SOFTWARE_LATCH:
		return COUNTER_EVENT_CAPTURE;
	default:
		return COUNTER_EVENT_CHANGE_OF_STATE;
	}
}

void tally_counter_push_event(struct tally_channel *channel, unsigned int flag)
{
	struct counter_device *counter = channel->card->counter;

	if (channel->kind == TALLY_KIND_ENCODER) {
		counter_push_event(counter, tally_encoder_event_type(flag),
				   channel->card->num_of_kind[TALLY_KIND_COUNTER] + channel->index);
		return;
	}

	counter_push_event(counter, tally_event_type(flag), channel->index);
	if (flag == TALLY_COUNTER_FLAG_OVERFLOW || flag == TALLY_COUNTER_FLAG_UNDERFLOW)
		counter_push_event(counter, COUNTER_EVENT_OVERFLOW_UNDERFLOW, channel->index);
}

static const struct counter_ops tally_counter_ops = {
	.signal_read = tally_signal_read,
	.count_read = tally_count_read,
	.count_write = tally_count_write,
	.function_read = tally_function_read,
	.function_write = tally_function_write,
	.action_read = tally_action_read,
	.action_write = tally_action_write,
	.watch_validate = tally_watch_validate,
};

static int tally_describe_count(struct device *dev, struct counter_device *counter, int index)
{
	struct counter_synapse *synapses;

	synapses = devm_kcalloc(dev, TALLY_INPUTS, sizeof(*synapses), GFP_KERNEL);
	if (!synapses)
		return -ENOMEM;

	for (int i = 0; i < TALLY_INPUTS; i++) {
		struct counter_signal *signal = &counter->signals[index * TALLY_INPUTS + i];

		signal->id = index * TALLY_INPUTS + i;
		signal->name = devm_kasprintf(dev, GFP_KERNEL, "counter%d %c", index, "ABZ"[i]);
		if (!signal->name)
			return -ENOMEM;

		tally_signal_describe(signal);
		synapses[i] = (struct counter_synapse){
			.actions_list = tally_actions,
			.num_actions = ARRAY_SIZE(tally_actions),
			.signal = signal,
		};
	}

	counter->counts[index] = (struct counter_count){
		.id = index,
		.name = devm_kasprintf(dev, GFP_KERNEL, "counter%d", index),
		.functions_list = tally_functions,
		.num_functions = ARRAY_SIZE(tally_functions),
		.synapses = synapses,
		.num_synapses = TALLY_INPUTS,
	};
	tally_count_describe(&counter->counts[index]);

	return counter->counts[index].name ? 0 : -ENOMEM;
}

static int tally_describe_encoder(struct device *dev, struct counter_device *counter, int index)
{
	struct counter_count *count = &counter->counts[index];

	count->id = index;
	count->name = devm_kasprintf(dev, GFP_KERNEL, "encoder%u",
				     tally_counter_at(counter, index)->index);
	tally_encoder_count_describe(count);

	return count->name ? 0 : -ENOMEM;
}

/*
 * Components cannot hold a signal's name, "none" or a fraction, so the rest of a count's
 * attributes are plain ones beside them. udev hears of the device once all are there.
 */
static int tally_counter_add(struct tally_card *card, struct counter_device *counter)
{
	struct attribute_group *groups[TALLY_MAX_CHANNELS];
	int counters = card->num_of_kind[TALLY_KIND_COUNTER];
	int ret;

	for (int i = 0; i < counters; i++) {
		const char *name = devm_kasprintf(card->dev, GFP_KERNEL, "count%d", i);

		groups[i] = tally_channel_attributes(tally_counter_at(counter, i), name);
		if (!groups[i])
			return -ENOMEM;
	}

	dev_set_uevent_suppress(&counter->dev, true);
	ret = devm_counter_add(card->dev, counter);
	for (int i = 0; i < counters && !ret; i++)
		ret = sysfs_merge_group(&counter->dev.kobj, groups[i]);
	if (ret)
		return ret;

	dev_set_uevent_suppress(&counter->dev, false);
	kobject_uevent(&counter->dev.kobj, KOBJ_ADD);

	return 0;
}

int tally_counter_register(struct tally_card *card)
{
	int counters = card->num_of_kind[TALLY_KIND_COUNTER];
	struct device *dev = card->dev;
	struct counter_device *counter;
	int ret;

	counter = devm_counter_alloc(dev, sizeof(card));
	if (!counter)
		return -ENOMEM;

	*(struct tally_card **)counter_priv(counter) = card;
	card->counter = counter;
	counter->name = "tally";
	counter->parent = dev;
	counter->ops = &tally_counter_ops;
	counter->num_counts = counters + card->num_of_kind[TALLY_KIND_ENCODER];
	counter->num_signals = counters * TALLY_INPUTS;
	counter->counts = devm_kcalloc(dev, counter->num_counts, sizeof(*counter->counts),
				       GFP_KERNEL);
	counter->signals = devm_kcalloc(dev, counter->num_signals, sizeof(*counter->signals),
					GFP_KERNEL);
	if (!counter->counts || !counter->signals)
		return -ENOMEM;

	for (int i = 0; i < counter->num_counts; i++) {
		ret = i < counters ? tally_describe_count(dev, counter, i) :
				     tally_describe_encoder(dev, counter, i);
		if (ret)
			return ret;
	}

	return tally_counter_add(card, counter);
}
