// SPDX-License-Identifier: GPL-2.0-only
/* The "parameters" attribute, through which whole sets are read and written. */
#include <linux/cleanup.h>
#include <linux/fs.h>
#include <linux/slab.h>
#include <linux/sysfs.h>

#include "tally.h"

struct tally_params_set {
	struct tally_params_header header;
	struct tally_param params[TALLY_PARAMS_MAX];
};

/**
 * struct tally_params_file - a set on its way in, which sysfs hands over a page at a time
 * @writer: the file that it comes through; only ever compared
 * @received: how many bytes have come
 * @refusal: what was wrong with the last set
 * @set: the bytes
 * @count: how many parameters the card has
 */
struct tally_params_file {
	const struct file *writer;
	size_t received;
	struct tally_refusal refusal;
	struct tally_params_set *set;
	u32 count;
};

static size_t tally_set_size(const struct tally_params_set *set)
{
	return sizeof(set->header) + set->header.count * sizeof(*set->params);
}

static void tally_describe(const struct tally_channel *channel, struct tally_params_set *set)
{
	for (unsigned int id = 1; id < channel->type->num_rules; id++) {
		bool none = test_bit(id, channel->live.none);

		set->params[set->header.count++] = (struct tally_param){
			.kind = channel->kind,
			.channel = channel->index,
			.id = id,
			.flags = none ? TALLY_PARAM_NONE : 0,
			.value = none ? 0 : channel->live.value[id],
		};
	}
}

static struct tally_params_header tally_header(struct tally_card *card, u32 count)
{
	return (struct tally_params_header){
		.magic = TALLY_PARAMS_MAGIC,
		.version = TALLY_PARAMS_VERSION,
		.count = count,
		.generation = card->generation,
	};
}

/* Readers ask for this alone, and often, to learn whether their copy is still good. */
static ssize_t tally_read_header(struct tally_card *card, char *buf, loff_t offset, size_t count)
{
	struct tally_params_header header;

	scoped_guard(mutex, &card->edit_lock)
		header = tally_header(card, card->params_file->count);

	return memory_read_from_buffer(buf, count, &offset, &header, sizeof(header));
}

static ssize_t parameters_read(struct file *file, struct kobject *kobj, struct bin_attribute *attr,
			       char *buf, loff_t offset, size_t count)
{
	struct tally_card *card = dev_get_drvdata(kobj_to_dev(kobj));
	struct tally_channel *channel;
	struct tally_params_set *set;
	ssize_t ret;

	if (offset + count <= sizeof(set->header))
		return tally_read_header(card, buf, offset, count);

	set = kvmalloc(sizeof(*set), GFP_KERNEL);
	if (!set)
		return -ENOMEM;

	scoped_guard(mutex, &card->edit_lock) {
		set->header = tally_header(card, 0);
		tally_for_each_channel(card, channel)
			tally_describe(channel, set);
	}

	ret = memory_read_from_buffer(buf, count, &offset, set, tally_set_size(set));
	kvfree(set);

	return ret;
}

static void tally_lay_over(struct tally_card *card, const struct tally_param *param)
{
	struct tally_channel *channel = tally_find_channel(card, param->kind, param->channel);

	if (!channel)
		card->refusal = (struct tally_refusal){ -ENODEV, param->kind, param->channel,
							param->id, "is not on this card" };
	else if (param->flags & ~TALLY_PARAM_NONE || (param->flags && param->value))
		tally_refuse(channel, param->id, -EINVAL, "has bad flags");
	else if (param->id == TALLY_PARAM_DEFAULTS)
		tally_edit_defaults(channel);
	else if (param->flags & TALLY_PARAM_NONE)
		tally_edit_set_none(channel, param->id);
	else
		tally_edit_set(channel, param->id, param->value);
}

static int tally_apply(struct tally_card *card, const struct tally_params_set *set)
{
	tally_edit_begin(card);
	for (unsigned int i = 0; i < set->header.count && !card->refusal.error; i++)
		tally_lay_over(card, &set->params[i]);

	if (set->header.flags & TALLY_PARAMS_DRY_RUN)
		return tally_edit_check(card);

	return tally_edit_commit(card);
}

static const char *tally_framing_fault(const struct tally_params_file *in)
{
	const struct tally_params_header *header = &in->set->header;

	if (in->received < sizeof(header->magic) || header->magic != TALLY_PARAMS_MAGIC)
		return "this is not a parameter set";
	if (in->received < sizeof(*header))
		return NULL;
	if (header->version != TALLY_PARAMS_VERSION || header->flags & ~TALLY_PARAMS_DRY_RUN)
		return "the set's format is unknown to this driver";
	if (header->count > TALLY_PARAMS_MAX)
		return "the set has too many parameters";
	if (in->received > tally_set_size(in->set))
		return "the set is longer than its header says";

	return NULL;
}

static ssize_t parameters_write(struct file *file, struct kobject *kobj, struct bin_attribute *attr,
				char *buf, loff_t offset, size_t count)
{
	struct tally_card *card = dev_get_drvdata(kobj_to_dev(kobj));
	struct tally_params_file *in = card->params_file;
	const char *fault;

	guard(mutex)(&card->edit_lock);

	if (offset && (in->writer != file || offset != in->received)) {
		in->refusal = (struct tally_refusal){
			.error = -ESTALE,
			.reason = "the set was interrupted by another",
		};
		return -ESTALE;
	}

	/* sysfs keeps offset and count within the attribute's size. */
	memcpy((char *)in->set + offset, buf, count);
	in->received = offset + count;
	in->writer = NULL;

	fault = tally_framing_fault(in);
	if (fault) {
		in->refusal = (struct tally_refusal){ .error = -EINVAL, .reason = fault };
		return -EINVAL;
	}

	if (in->received < sizeof(in->set->header) || in->received < tally_set_size(in->set)) {
		/* For a writer that stops here, since sysfs does not report a close. */
		in->refusal = (struct tally_refusal){
			.error = -EINPROGRESS,
			.reason = "the set is incomplete",
		};
		in->writer = file;
		return count;
	}

	tally_apply(card, in->set);
	in->refusal = card->refusal;

	return in->refusal.error ?: (ssize_t)count;
}
BIN_ATTR_RW(parameters, sizeof(struct tally_params_set));

static ssize_t parameters_error_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct tally_card *card = dev_get_drvdata(dev);
	const struct tally_refusal *refusal = &card->params_file->refusal;

	guard(mutex)(&card->edit_lock);

	if (!refusal->error)
		return sysfs_emit(buf, "\n");

	return sysfs_emit(buf, "%u %u %u %s\n", refusal->kind, refusal->channel, refusal->id,
			  refusal->reason);
}
DEVICE_ATTR_ADMIN_RO(parameters_error);

static void tally_free_set(void *set)
{
	kvfree(set);
}

int tally_params_file_init(struct tally_card *card)
{
	struct tally_channel *channel;
	unsigned int params = 0;

	tally_for_each_channel(card, channel)
		params += channel->type->num_rules;
	if (params > TALLY_PARAMS_MAX)
		return -E2BIG;

	card->params_file = devm_kzalloc(card->dev, sizeof(*card->params_file), GFP_KERNEL);
	if (!card->params_file)
		return -ENOMEM;

	/* The ids start at 1. */
	tally_for_each_channel(card, channel)
		card->params_file->count += max(channel->type->num_rules, 1U) - 1;

	card->params_file->set = kvzalloc(sizeof(*card->params_file->set), GFP_KERNEL);
	if (!card->params_file->set)
		return -ENOMEM;

	return devm_add_action_or_reset(card->dev, tally_free_set, card->params_file->set);
}
