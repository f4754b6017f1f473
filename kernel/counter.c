// SPDX-License-Identifier: GPL-2.0-only
/*
 * The counters as one counter device. Any component can be watched, and is then read with
 * interrupts off, so no read callback sleeps.
 */
#include <linux/cleanup.h>
#include <linux/counter.h>

#include "tally.h"

enum { TALLY_INPUT_A, TALLY_INPUT_B, TALLY_INPUTS };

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

static const u32 tally_count_modes[] = {
	[TALLY_COUNT_MODULO_N] = COUNTER_COUNT_MODE_MODULO_N,
	[TALLY_COUNT_NORMAL] = COUNTER_COUNT_MODE_NORMAL,
	[TALLY_COUNT_RANGE_LIMIT] = COUNTER_COUNT_MODE_RANGE_LIMIT,
	[TALLY_COUNT_NON_RECYCLE] = COUNTER_COUNT_MODE_NON_RECYCLE,
};

static const enum counter_synapse_action tally_actions[] = {
	COUNTER_SYNAPSE_ACTION_NONE,
	COUNTER_SYNAPSE_ACTION_RISING_EDGE,
	COUNTER_SYNAPSE_ACTION_FALLING_EDGE,
	COUNTER_SYNAPSE_ACTION_BOTH_EDGES,
};

static struct tally_channel *tally_channel_at(struct counter_device *counter, unsigned int index)
{
	return tally_find_channel(*(struct tally_card **)counter_priv(counter), TALLY_KIND_COUNTER,
				  index);
}

static int tally_state(struct tally_channel *channel, u64 *state)
{
	return tally_read(channel->card, channel->base + REG_COUNTER_STATE, state);
}

static int tally_signal_read(struct counter_device *counter, struct counter_signal *signal,
			     enum counter_signal_level *level)
{
	u64 bit = signal->id % TALLY_INPUTS ? REG_COUNTER_STATE_B : REG_COUNTER_STATE_A;
	u64 state;
	int ret;

	ret = tally_state(tally_channel_at(counter, signal->id / TALLY_INPUTS), &state);
	*level = state & bit ? COUNTER_SIGNAL_LEVEL_HIGH : COUNTER_SIGNAL_LEVEL_LOW;

	return ret;
}

static int tally_count_read(struct counter_device *counter, struct counter_count *count, u64 *value)
{
	struct tally_channel *channel = tally_channel_at(counter, count->id);

	return tally_read(channel->card, channel->base + REG_COUNTER_POSITION, value);
}

static int tally_count_write(struct counter_device *counter, struct counter_count *count, u64 value)
{
	struct tally_channel *channel = tally_channel_at(counter, count->id);
	struct tally_card *card = channel->card;

	guard(mutex)(&card->edit_lock);

	if ((s64)value < (s64)channel->live.reg[REG_COUNTER_LOW_LIMIT / sizeof(u64)] ||
	    (s64)value > (s64)channel->live.reg[REG_COUNTER_HIGH_LIMIT / sizeof(u64)])
		return -ERANGE;

	tally_write64(card, channel->base + REG_COUNTER_LOAD_VALUE, value);
	tally_write32(card, channel->base + REG_COUNTER_ACTION, REG_COUNTER_ACTION_LOAD);

	return tally_answers(card) ? 0 : -ENODEV;
}

static int tally_function_read(struct counter_device *counter, struct counter_count *count,
			       enum counter_function *function)
{
	*function = tally_functions[tally_param_get(tally_channel_at(counter, count->id),
						    TALLY_COUNTER_FUNCTION)];

	return 0;
}

static int tally_function_write(struct counter_device *counter, struct counter_count *count,
				enum counter_function function)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(tally_functions); i++)
		if (tally_functions[i] == function)
			return tally_param_set(tally_channel_at(counter, count->id),
					       TALLY_COUNTER_FUNCTION, i);

	return -EINVAL;
}

static int tally_action_read(struct counter_device *counter, struct counter_count *count,
			     struct counter_synapse *synapse, enum counter_synapse_action *action)
{
	struct tally_channel *channel = tally_channel_at(counter, count->id);
	s64 function = tally_param_get(channel, TALLY_COUNTER_FUNCTION);
	bool on_b = function == TALLY_FUNCTION_QUADRATURE_X2_B ||
		    function == TALLY_FUNCTION_QUADRATURE_X1_B;

	if (function == TALLY_FUNCTION_QUADRATURE_X4)
		*action = COUNTER_SYNAPSE_ACTION_BOTH_EDGES;
	else if (synapse->signal->id % TALLY_INPUTS != (on_b ? TALLY_INPUT_B : TALLY_INPUT_A))
		*action = COUNTER_SYNAPSE_ACTION_NONE;
	else if (function <= TALLY_FUNCTION_QUADRATURE_X2_B)
		*action = COUNTER_SYNAPSE_ACTION_BOTH_EDGES;
	else
		*action = COUNTER_SYNAPSE_ACTION_RISING_EDGE;

	return 0;
}

static int tally_watch_validate(struct counter_device *counter, const struct counter_watch *watch)
{
	return tally_channel_at(counter, watch->channel) &&
	       watch->event <= COUNTER_EVENT_THRESHOLD ? 0 : -EINVAL;
}

void tally_counter_push_event(struct tally_channel *channel, unsigned int flag)
{
	struct counter_device *counter = channel->card->counter;

	if (flag == TALLY_FLAG_COMPARE0 || flag == TALLY_FLAG_COMPARE1) {
		counter_push_event(counter, COUNTER_EVENT_THRESHOLD, channel->index);
	} else if (flag == TALLY_FLAG_OVERFLOW || flag == TALLY_FLAG_UNDERFLOW) {
		counter_push_event(counter, flag == TALLY_FLAG_OVERFLOW ? COUNTER_EVENT_OVERFLOW :
				   COUNTER_EVENT_UNDERFLOW, channel->index);
		counter_push_event(counter, COUNTER_EVENT_OVERFLOW_UNDERFLOW, channel->index);
	}
}

static const struct counter_ops tally_counter_ops = {
	.signal_read = tally_signal_read,
	.count_read = tally_count_read,
	.count_write = tally_count_write,
	.function_read = tally_function_read,
	.function_write = tally_function_write,
	.action_read = tally_action_read,
	.watch_validate = tally_watch_validate,
};

/* The callbacks are not told which component they serve, so each needs its own. */
#define TALLY_ACCESSORS(_name, _bits, _get, _set, _id)						\
static int tally_##_name##_read(struct counter_device *counter, struct counter_count *count,	\
				u##_bits *value)							\
{												\
	*value = _get(tally_channel_at(counter, count->id), _id);				\
	return 0;										\
}												\
static int tally_##_name##_write(struct counter_device *counter, struct counter_count *count,	\
				 u##_bits value)							\
{												\
	return _set(tally_channel_at(counter, count->id), _id, value);				\
}

TALLY_ACCESSORS(floor, 64, tally_param_get, tally_param_set, TALLY_COUNTER_LOW_LIMIT)
TALLY_ACCESSORS(ceiling, 64, tally_param_get, tally_param_set, TALLY_COUNTER_HIGH_LIMIT)
TALLY_ACCESSORS(enable, 8, tally_param_get, tally_param_set, TALLY_COUNTER_ENABLE)
TALLY_ACCESSORS(filter, 64, tally_param_get, tally_param_set, TALLY_COUNTER_FILTER)
TALLY_ACCESSORS(compare0, 64, tally_param_get, tally_param_set, TALLY_COUNTER_COMPARE0)
TALLY_ACCESSORS(compare1, 64, tally_param_get, tally_param_set, TALLY_COUNTER_COMPARE1)
TALLY_ACCESSORS(compare0_enable, 8, tally_param_has, tally_param_enable, TALLY_COUNTER_COMPARE0)
TALLY_ACCESSORS(compare1_enable, 8, tally_param_has, tally_param_enable, TALLY_COUNTER_COMPARE1)

#define TALLY_EVENT_READER(_field)								\
static int tally_event_##_field##_read(struct counter_device *counter,				\
				       struct counter_count *count, u64 *value)			\
{												\
	struct tally_channel *channel = tally_channel_at(counter, count->id);			\
												\
	scoped_guard(spinlock_irqsave, &channel->card->lock)					\
		*value = channel->latest._field;							\
	return 0;										\
}

TALLY_EVENT_READER(type)
TALLY_EVENT_READER(time)
TALLY_EVENT_READER(position)
TALLY_EVENT_READER(sequence)

static int tally_count_mode_read(struct counter_device *counter, struct counter_count *count,
				 u32 *mode)
{
	*mode = tally_count_modes[tally_param_get(tally_channel_at(counter, count->id),
						  TALLY_COUNTER_COUNT_MODE)];

	return 0;
}

static int tally_count_mode_write(struct counter_device *counter, struct counter_count *count,
				  u32 mode)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(tally_count_modes); i++)
		if (tally_count_modes[i] == mode)
			return tally_param_set(tally_channel_at(counter, count->id),
					       TALLY_COUNTER_COUNT_MODE, i);

	return -EINVAL;
}

static int tally_direction_read(struct counter_device *counter, struct counter_count *count,
				u32 *direction)
{
	u64 state;
	int ret;

	ret = tally_state(tally_channel_at(counter, count->id), &state);
	*direction = state & REG_COUNTER_STATE_BACKWARD ? COUNTER_COUNT_DIRECTION_BACKWARD :
							  COUNTER_COUNT_DIRECTION_FORWARD;

	return ret;
}

static int tally_flags_read(struct counter_device *counter, struct counter_count *count, u64 *flags)
{
	struct tally_channel *channel = tally_channel_at(counter, count->id);

	return tally_read(channel->card, channel->base + REG_COUNTER_FLAGS, flags);
}

static int tally_flags_write(struct counter_device *counter, struct counter_count *count, u64 flags)
{
	struct tally_channel *channel = tally_channel_at(counter, count->id);

	if (flags >> channel->flags)
		return -EINVAL;

	tally_write32(channel->card, channel->base + REG_COUNTER_CLEAR_FLAGS, flags);

	return tally_answers(channel->card) ? 0 : -ENODEV;
}

static DEFINE_COUNTER_AVAILABLE(tally_count_modes_available, tally_count_modes);

#define TALLY_COMP(_kind, _name) \
	COUNTER_COMP_COUNT_##_kind(#_name, tally_##_name##_read, tally_##_name##_write)

/* A watch names a component by its place here, so new ones go last. */
static struct counter_comp tally_count_ext[] = {
	COUNTER_COMP_FLOOR(tally_floor_read, tally_floor_write),
	COUNTER_COMP_CEILING(tally_ceiling_read, tally_ceiling_write),
	COUNTER_COMP_COUNT_MODE(tally_count_mode_read, tally_count_mode_write,
				tally_count_modes_available),
	COUNTER_COMP_ENABLE(tally_enable_read, tally_enable_write),
	COUNTER_COMP_DIRECTION(tally_direction_read),
	COUNTER_COMP_COUNT_U64("spike_filter_ns", tally_filter_read, tally_filter_write),
	TALLY_COMP(U64, compare0),
	TALLY_COMP(U64, compare1),
	TALLY_COMP(BOOL, compare0_enable),
	TALLY_COMP(BOOL, compare1_enable),
	TALLY_COMP(U64, flags),
	COUNTER_COMP_COUNT_U64("event_type", tally_event_type_read, NULL),
	COUNTER_COMP_COUNT_U64("event_time", tally_event_time_read, NULL),
	COUNTER_COMP_COUNT_U64("event_position", tally_event_position_read, NULL),
	COUNTER_COMP_COUNT_U64("event_sequence", tally_event_sequence_read, NULL),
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
		signal->name = devm_kasprintf(dev, GFP_KERNEL, "counter%d %c", index, 'A' + i);
		if (!signal->name)
			return -ENOMEM;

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
		.ext = tally_count_ext,
		.num_ext = ARRAY_SIZE(tally_count_ext),
	};

	return counter->counts[index].name ? 0 : -ENOMEM;
}

int tally_counter_register(struct tally_card *card)
{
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
	counter->num_counts = card->num_of_kind[TALLY_KIND_COUNTER];
	counter->num_signals = counter->num_counts * TALLY_INPUTS;
	counter->counts = devm_kcalloc(dev, counter->num_counts, sizeof(*counter->counts),
				       GFP_KERNEL);
	counter->signals = devm_kcalloc(dev, counter->num_signals, sizeof(*counter->signals),
					GFP_KERNEL);
	if (!counter->counts || !counter->signals)
		return -ENOMEM;

	for (int i = 0; i < counter->num_counts; i++) {
		ret = tally_describe_count(dev, counter, i);
		if (ret)
			return ret;
	}

	return devm_counter_add(dev, counter);
}
