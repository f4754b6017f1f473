// SPDX-License-Identifier: GPL-2.0-only
/* An attribute for each of a channel's parameters and readings, made from its type's tables. */
#include <linux/cleanup.h>
#include <linux/ctype.h>
#include <linux/overflow.h>
#include <linux/sysfs.h>
#include <linux/units.h>

#include "tally.h"

struct tally_attribute {
	struct device_attribute attr;
	struct tally_channel *channel;
	unsigned int index;
};

#define to_tally_attribute(_attr) container_of(_attr, struct tally_attribute, attr)

static ssize_t tally_emit(struct tally_card *card, char *buf, enum tally_text text, s64 value)
{
	u32 fraction;
	u64 whole;
	int length;

	switch (text) {
	case TALLY_TEXT_POSITION:
		return sysfs_emit(buf, "%llu\n", value);
	case TALLY_TEXT_BILLIONTHS:
		whole = div_u64_rem(abs(value), NANO, &fraction);
		return sysfs_emit(buf, "%s%llu.%09u\n", value < 0 ? "-" : "", whole, fraction);
	case TALLY_TEXT_SIGNAL:
		length = tally_signal_format(card, value, buf, PAGE_SIZE - 1);
		return length + sysfs_emit_at(buf, length, "\n");
	default:
		return sysfs_emit(buf, "%lld\n", value);
	}
}

static int tally_parse_billionths(const char *text, s64 *value)
{
	bool point = false, negative = *text == '-';
	s64 scale = NANO;

	text += negative;
	if (!isdigit(*text))
		return -EINVAL;

	for (*value = 0; *text && strcmp(text, "\n"); text++) {
		if (*text == '.' && !point) {
			point = true;
			continue;
		}
		if (!isdigit(*text) || (point && scale == 1))
			return -EINVAL;
		if (check_mul_overflow(*value, 10LL, value) ||
		    check_add_overflow(*value, (s64)(*text - '0'), value))
			return -ERANGE;
		if (point)
			scale = div_s64(scale, 10);
	}

	return check_mul_overflow(*value, negative ? -scale : scale, value) ? -ERANGE : 0;
}

static int tally_parse(struct tally_card *card, const struct tally_param_rule *rule,
		       const char *text, s64 *value)
{
	if (rule->choices)
		*value = __sysfs_match_string(rule->choices, rule->max + 1, text);
	else if (rule->text == TALLY_TEXT_SIGNAL)
		*value = tally_signal_parse(card, text);
	else if (rule->text == TALLY_TEXT_BILLIONTHS)
		return tally_parse_billionths(text, value);
	else if (rule->text == TALLY_TEXT_POSITION && *text != '-')
		return kstrtou64(text, 0, (u64 *)value);
	else
		return kstrtos64(text, 0, value);

	return min_t(s64, *value, 0);
}

static ssize_t tally_param_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct tally_channel *channel = to_tally_attribute(attr)->channel;
	unsigned int id = to_tally_attribute(attr)->index;
	const struct tally_param_rule *rule = &channel->type->rules[id];

	guard(mutex)(&channel->card->edit_lock);

	if (!tally_param_has(channel, id))
		return sysfs_emit(buf, "none\n");
	if (rule->choices)
		return sysfs_emit(buf, "%s\n", rule->choices[channel->live.value[id]]);

	return tally_emit(channel->card, buf, rule->text, channel->live.value[id]);
}

static ssize_t tally_param_store(struct device *dev, struct device_attribute *attr,
				 const char *buf, size_t count)
{
	struct tally_channel *channel = to_tally_attribute(attr)->channel;
	unsigned int id = to_tally_attribute(attr)->index;
	const struct tally_param_rule *rule = &channel->type->rules[id];
	s64 value;
	int ret;

	if (rule->optional && sysfs_streq(buf, "none"))
		ret = tally_param_enable(channel, id, false);
	else
		ret = tally_parse(channel->card, rule, buf, &value) ?:
		      tally_param_set(channel, id, value);

	return ret ?: (ssize_t)count;
}

static ssize_t tally_reading_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct tally_channel *channel = to_tally_attribute(attr)->channel;
	const struct tally_reading *reading =
		&channel->type->readings[to_tally_attribute(attr)->index];
	s64 value;
	int ret;

	if (reading->show)
		ret = reading->show(channel, reading->offset, buf);
	else
		ret = reading->read(channel, reading->offset, &value) ?:
		      tally_emit(channel->card, buf, reading->text, value);

	return ret == -ENODATA ? sysfs_emit(buf, "none\n") : ret;
}

static ssize_t tally_order_store(struct device *dev, struct device_attribute *attr,
				 const char *buf, size_t count)
{
	struct tally_channel *channel = to_tally_attribute(attr)->channel;
	unsigned int index = to_tally_attribute(attr)->index;
	s64 value;

	guard(mutex)(&channel->card->edit_lock);

	return kstrtos64(buf, 0, &value) ?: channel->type->readings[index].write(channel, value) ?:
	       (ssize_t)count;
}

static ssize_t tally_action_store(struct device *dev, struct device_attribute *attr,
				  const char *buf, size_t count)
{
	struct tally_channel *channel = to_tally_attribute(attr)->channel;

	guard(mutex)(&channel->card->edit_lock);

	for (const struct tally_action *action = channel->type->actions; action->name; action++)
		if (sysfs_streq(buf, action->name))
			return (action->run ?: tally_act)(channel, action) ?: (ssize_t)count;

	return -EINVAL;
}

static ssize_t tally_load_store(struct device *dev, struct device_attribute *attr,
				const char *buf, size_t count)
{
	static const struct tally_param_rule rule = { TALLY_RULE_POSITION };
	struct tally_channel *channel = to_tally_attribute(attr)->channel;
	s64 position;

	return tally_parse(channel->card, &rule, buf, &position) ?:
	       channel->type->load(channel, position) ?: (ssize_t)count;
}

static ssize_t tally_flags_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	u64 flags;

	return tally_read_flags(to_tally_attribute(attr)->channel, &flags) ?:
	       sysfs_emit(buf, "%llu\n", flags);
}

static ssize_t tally_flags_store(struct device *dev, struct device_attribute *attr,
				 const char *buf, size_t count)
{
	u64 flags;

	return kstrtou64(buf, 0, &flags) ?:
	       tally_clear_flags(to_tally_attribute(attr)->channel, flags) ?: (ssize_t)count;
}

static int tally_add_attribute(struct tally_channel *channel, struct attribute ***next,
			       const struct device_attribute *like, const char *name,
			       unsigned int index)
{
	struct tally_attribute *added;

	added = devm_kzalloc(channel->card->dev, sizeof(*added), GFP_KERNEL);
	if (!added)
		return -ENOMEM;

	*added = (struct tally_attribute){ *like, channel, index };
	added->attr.attr.name = name;
	sysfs_attr_init(&added->attr.attr);
	*(*next)++ = &added->attr.attr;

	return 0;
}

/* Returns NULL when out of memory. */
struct attribute_group *tally_channel_attributes(struct tally_channel *channel, const char *name)
{
	static const struct device_attribute param = __ATTR_RW(tally_param);
	static const struct device_attribute reading = __ATTR_RO(tally_reading);
	static const struct device_attribute order = __ATTR_WO(tally_order);
	static const struct device_attribute action = __ATTR_WO(tally_action);
	static const struct device_attribute load = __ATTR_WO(tally_load);
	static const struct device_attribute flags = __ATTR_RW(tally_flags);
	const struct tally_channel_type *type = channel->type;
	struct attribute_group *group;
	unsigned int readings = 0;
	struct attribute **next;
	int ret = 0;

	while (type->readings && type->readings[readings].name)
		readings++;

	group = devm_kzalloc(channel->card->dev, sizeof(*group), GFP_KERNEL);
	next = devm_kcalloc(channel->card->dev, type->num_rules + readings + 3, sizeof(*next),
			    GFP_KERNEL);
	if (!name || !group || !next)
		return NULL;

	group->name = name;
	group->attrs = next;
	for (unsigned int id = 1; id < type->num_rules && !ret; id++)
		if (type->rules[id].name)
			ret = tally_add_attribute(channel, &next, &param, type->rules[id].name, id);
	for (unsigned int i = 0; i < readings && !ret; i++)
		ret = tally_add_attribute(channel, &next,
					  type->readings[i].write ? &order : &reading,
					  type->readings[i].name, i);
	if (type->actions && !ret)
		ret = tally_add_attribute(channel, &next, &action, "action", 0);
	if (type->name && type->all_flags && !ret)
		ret = tally_add_attribute(channel, &next, &flags, "flags", 0);
	if (type->load && !ret)
		ret = tally_add_attribute(channel, &next, &load, "load", 0);
	if (type->add_files && !ret)
		ret = type->add_files(channel, group);

	return ret ? NULL : group;
}

static const char *tally_folder_name(const struct tally_channel *channel)
{
	struct device *dev = channel->card->dev;
	unsigned int index = channel->index;

	if (channel->kind != TALLY_KIND_STEP)
		return devm_kasprintf(dev, GFP_KERNEL, "%s%u", channel->type->name, index);

	return devm_kasprintf(dev, GFP_KERNEL, "motion%u.move%u.step%u", index / TALLY_MOTION_STEPS,
			      index / TALLY_MOVE_STEPS % TALLY_MOVES, index % TALLY_MOVE_STEPS);
}

int tally_add_channel_folders(struct tally_card *card)
{
	struct tally_channel *channel;
	int ret;

	tally_for_each_channel(card, channel) {
		struct attribute_group *group;

		if (!channel->type->name)
			continue;

		group = tally_channel_attributes(channel, tally_folder_name(channel));
		ret = group ? devm_device_add_group(card->dev, group) : -ENOMEM;
		if (ret)
			return ret;
	}

	return 0;
}
