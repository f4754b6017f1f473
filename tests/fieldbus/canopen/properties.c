// SPDX-License-Identifier: MIT
#include "tests/fieldbus/canopen/properties.h"

#include <stdio.h>

#include "lib/util.h"

#define REQUIRE(condition) require(condition, #condition)
#define SAME(a, b) (memcmp(&(a), &(b), sizeof(a)) == 0)

static void require(bool holds, const char *condition)
{
	if (holds)
		return;
	fprintf(stderr, "does not hold: %s\n", condition);
	abort();
}

void properties_begin(void)
{
	static struct rig fresh;

	if (fresh.node.state == NMT_BOOTING) {
		rig_init(1);
		REQUIRE(node_power_on(&rig.node, 0) == 0);
		fresh = rig;
	}
	rig = fresh;
}

static void check_always(void)
{
	const struct process_values *process = &rig.node.values.modules.process;

	for (unsigned int i = 0; i < rig.sent_count && i < RIG_FRAMES; i++)
		REQUIRE((rig.sent[i].can_id & ~CAN_RTR_FLAG) <= CAN_SFF_MASK &&
			rig.sent[i].len <= CAN_MAX_DLEN);
	REQUIRE(rig.told[RIG_OUTPUTS].process.outputs == process->outputs);
	REQUIRE(SAME(rig.told[RIG_COUNTING].process.pwm_control, process->pwm_control));
	REQUIRE(SAME(rig.saved, rig.node.stored));
}

static bool is_download(const struct can_frame *frame, const struct communication_values *values)
{
	bool is_sdo = frame->can_id == 0x601;

	for (size_t i = 0; i < ARRAY_SIZE(values->sdo_request_id); i++)
		is_sdo |= frame->can_id == (values->sdo_request_id[i] & ~0x40000000U);
	return is_sdo && frame->len == 8 && frame->data[0] < 0x40;
}

static bool is_process_data(const struct can_frame *frame,
			    const struct communication_values *values)
{
	for (size_t i = 0; i < PDO_COUNT; i++)
		if (frame->can_id == (values->receive.cob_id[i] & ~0x40000000U))
			return true;
	return frame->can_id == (values->sync_id & CAN_SFF_MASK);
}

static bool may_move_outputs(const struct can_frame *frame, enum nmt_state state,
			     const struct communication_values *values)
{
	if (frame->can_id & CAN_ERR_FLAG)
		return frame->can_id & 0x40;
	if (frame->can_id == 0)
		return frame->len == 2 && frame->data[1] <= 1 &&
		       (frame->data[0] == 0x02 || frame->data[0] == 0x81);
	return (state != NMT_STOPPED && is_download(frame, values)) ||
	       (state == NMT_OPERATIONAL && is_process_data(frame, values));
}

static void check_response(const struct can_frame *request, const struct values *before,
			   enum nmt_state state)
{
	const struct can_frame *response = NULL;
	unsigned int count = 0;

	for (unsigned int i = 0; i < rig.sent_count; i++)
		if (rig.sent[i].can_id == 0x581) {
			response = &rig.sent[i];
			count++;
		}
	REQUIRE(count == (request->can_id == 0x601 && request->len == 8 &&
			  request->data[0] >> 5 != 4 && state != NMT_STOPPED));
	if (response && (response->data[0] == 0x80 || request->data[0] >= 0x40))
		REQUIRE(SAME(*before, rig.node.values));
}

void properties_receive(const struct can_frame *frame)
{
	struct values before = rig.node.values;
	enum nmt_state state = rig.node.state;

	rig_receive(frame);
	check_always();
	check_response(frame, &before, state);
	if (!may_move_outputs(frame, state, &before.communication))
		REQUIRE(SAME(before.modules, rig.node.values.modules));
}

void properties_wait(uint64_t time)
{
	const struct application_values *application = &rig.node.values.modules.application;
	uint32_t before = rig.node.values.modules.process.outputs;
	uint32_t moved;

	rig_wait(time);
	check_always();

	/* Time alone moves an output only to its substitute value, and only with an error. */
	moved = before ^ rig.node.values.modules.process.outputs;
	REQUIRE(!(moved & ~application->error_mode));
	REQUIRE(!(moved & (rig.node.values.modules.process.outputs ^ application->error_levels)));
	REQUIRE(!moved || (rig.node.faults && rig.node.state != NMT_OPERATIONAL));
}

/* Whatever was stored, the next start takes. */
void properties_end(void)
{
	static char text[STORAGE_SIZE];
	static struct node next;
	char reason[REASON_SIZE] = "";

	if (!rig.saves)
		return;
	storage_format(&rig.node, text);
	node_init(&next, &rig.node.setup);
	require(storage_parse(&next, text, reason), reason);
	REQUIRE(SAME(next.stored, rig.saved));
}
