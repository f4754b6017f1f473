// SPDX-License-Identifier: MIT
#include "tests/fieldbus/canopen/rig.h"

#include <errno.h>

#include "lib/util.h"

struct rig rig;

static void record(UNUSED void *context, const struct can_frame *frame)
{
	rig.sent[rig.sent_count++ % RIG_FRAMES] = *frame;
}

static int save(UNUSED void *context, const struct node *node)
{
	if (rig.disk_fails)
		return -ENOSPC;
	rig.saved = node->stored;
	rig.saves++;
	return 0;
}

static int configure(UNUSED void *context, const struct module *module,
		     const struct module_values *values)
{
	if (rig.refusing_module == module->number) {
		rig.refusing_module = 0;
		return -EINVAL;
	}
	rig.told[module->number - 1] = *values;
	rig.configurations++;
	return 0;
}

static int read_module(UNUSED void *context, struct channel channel, enum reading reading,
		       UNUSED uint64_t turn, uint32_t *value)
{
	*value = rig.readings[channel.module->number - 1][channel.unit][reading];
	return rig.reading_fails ? -EIO : 0;
}

static int act(UNUSED void *context, struct channel channel, enum action action, uint32_t value)
{
	uint32_t *readings = rig.readings[channel.module->number - 1][channel.unit];

	if (action == ACT_RESTART)
		rig.restarts++;
	else if (action == ACT_MAKE_SAFE)
		readings[READ_FORCED] = 1;
	else if (action == ACT_LOAD)
		readings[READ_POSITION] = value;
	else
		readings[action == ACT_CLEAR_FLAGS ? READ_FLAGS : READ_PWM_FLAGS] &= ~value;
	return 0;
}

static bool start(UNUSED void *context)
{
	return rig.start_ends_safe_state;
}

void rig_init(unsigned int node_id)
{
	char words[] = RIG_MODULES;
	char reason[REASON_SIZE];

	memset(&rig, 0, sizeof(rig));
	for (char *rest = words; rest;)
		if (!station_add(&rig.station, strsep(&rest, " "), reason))
			abort();
	node_init(&rig.node,
		  &(struct node_setup){
			  .station = &rig.station,
			  .port = { record, save, configure, read_module, act, start, NULL },
			  .id = node_id,
			  .serial = 0x12345678,
			  .hardware_version = "1.0",
			  .cycle = RIG_CYCLE,
		  });
	rig.saved = rig.node.stored;
}

void rig_receive(const struct can_frame *frame)
{
	rig.sent_count = 0;
	node_receive(&rig.node, frame, rig.now);
}

void rig_wait(uint64_t time)
{
	uint64_t end = rig.now + time;
	uint64_t next;

	rig.sent_count = 0;
	while ((next = node_tick(&rig.node, rig.now)) <= end) {
		/* A service would spin. */
		if (next <= rig.now)
			abort();
		rig.now = next;
	}
	rig.now = end;
}
