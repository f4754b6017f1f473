// SPDX-License-Identifier: GPL-2.0-only
/* The files that hold an EnDat encoder's memory. */
#include <linux/sysfs.h>

#include "encoder.h"

#define TALLY_RANGE_WORDS	256
/* A read may be short, and so lets the supervisor and signals in. */
#define TALLY_WORDS_A_READ	16

static ssize_t mirror_read(struct file *file, struct kobject *kobj, struct bin_attribute *attr,
			   char *buf, loff_t offset, size_t count)
{
	struct tally_encoder_state state;

	return tally_endat_state(attr->private, &state) ?:
	       memory_read_from_buffer(buf, count, &offset, state.identity.mirror,
				       sizeof(state.identity.mirror));
}

/* Returns with the link's lock, unless it fails. */
static int tally_memory_begin(struct tally_channel *ch, loff_t offset, size_t count)
{
	struct tally_encoder_state state;
	int ret;

	if ((offset | count) & 1 || !TALLY_MEMORY_IS_WORD(offset >> 1))
		return -EINVAL;

	ret = mutex_lock_interruptible(&ch->encoder->link_lock);
	if (!ret && tally_endat_state(ch, &state)) {
		mutex_unlock(&ch->encoder->link_lock);
		return -ENODATA;
	}

	return ret;
}

static ssize_t tally_memory_end(struct tally_channel *ch, ssize_t result)
{
	/* If this fails, so do the frames, and the supervisor starts again. */
	tally_endat_deselect(ch->encoder);
	mutex_unlock(&ch->encoder->link_lock);

	return result;
}

static ssize_t memory_read(struct file *file, struct kobject *kobj, struct bin_attribute *attr,
			   char *buf, loff_t offset, size_t count)
{
	struct tally_channel *ch = attr->private;
	u32 word = offset >> 1;
	u32 words = min3(count / 2, (size_t)TALLY_WORDS_A_READ,
			 (size_t)TALLY_RANGE_WORDS - TALLY_MEMORY_ADDRESS(word));
	int ret;

	ret = tally_memory_begin(ch, offset, count);
	if (ret)
		return ret;

	return tally_memory_end(ch, tally_endat_read(ch->encoder, word, (u16 *)buf, words) ?:
				    (ssize_t)(2 * words));
}

/* One word at a time, so that a stray copy of a file cannot ruin an encoder. */
static ssize_t memory_write(struct file *file, struct kobject *kobj, struct bin_attribute *attr,
			    char *buf, loff_t offset, size_t count)
{
	struct tally_channel *ch = attr->private;
	u16 value, kept = 0;
	int ret;

	ret = count == sizeof(value) ? tally_memory_begin(ch, offset, count) : -EINVAL;
	if (ret)
		return ret;

	memcpy(&value, buf, sizeof(value));
	ret = tally_endat_write(ch->encoder, offset >> 1, value) ?:
	      tally_endat_read(ch->encoder, offset >> 1, &kept, 1);

	return tally_memory_end(ch, ret ?: kept == value ? (ssize_t)count : -EROFS);
}

int tally_encoder_add_files(struct tally_channel *ch, struct attribute_group *group)
{
	static const struct bin_attribute patterns[] = {
		__BIN_ATTR_RO(mirror, TALLY_MIRROR_WORDS * sizeof(u16)),
		__BIN_ATTR(memory, 0600, memory_read, memory_write, TALLY_MEMORY_BYTES),
	};
	struct device *dev = ch->card->dev;

	group->bin_attrs = devm_kcalloc(dev, ARRAY_SIZE(patterns) + 1, sizeof(*group->bin_attrs),
					GFP_KERNEL);
	if (!group->bin_attrs)
		return -ENOMEM;

	for (unsigned int i = 0; i < ARRAY_SIZE(patterns); i++) {
		struct bin_attribute *file = devm_kmemdup(dev, &patterns[i], sizeof(*file),
							  GFP_KERNEL);

		if (!file)
			return -ENOMEM;

		sysfs_bin_attr_init(file);
		file->private = ch;
		group->bin_attrs[i] = file;
	}

	return 0;
}
