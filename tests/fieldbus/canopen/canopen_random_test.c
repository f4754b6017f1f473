// SPDX-License-Identifier: MIT
/* Seeded traffic, most of it nearly right, held to the properties. */
#include "fieldbus/canopen/engine/dictionary.h"
#include "tests/fieldbus/canopen/properties.h"
#include "tests/lib/unit.h"

#define SEEDS 10
#define STEPS 5000

static uint64_t seed;

static uint32_t below(uint64_t limit)
{
	return (next_random(&seed) >> 16) % limit;
}

#define ONE_OF(...) \
	((const uint32_t[]){ __VA_ARGS__ })[below(sizeof((uint32_t[]){ __VA_ARGS__ }) / 4)]

static uint32_t likely_value(void)
{
	if (below(4) == 0)
		return below(UINT64_C(1) << 32);
	return ONE_OF(0, 0, 1, 1, 2, 3, 20, 253, 255, 0x181, 0x201, 0x202, 0x641, 0x80000201,
		      0x00020014, 0x000a020f, 0x62000108, 0x62200201, 0x59080110, 0x68100120,
		      0x68200320, 0x58050310, 0x00060010, 0x65766173, 0x64616f6c, 0x74737268);
}

static struct can_frame likely_request(void)
{
	const struct object *object = &objects[below(object_count)];
	struct can_frame frame = { .can_id = 0x601, .len = 8 };
	unsigned int index = object->index + below(object->copies > 1 ? 2 : 1);
	uint32_t value = likely_value();

	frame.data[0] = below(3) ? 0x22 : ONE_OF(0x40, 0x40, 0x20, 0x60, 0x70, 0x0d, below(256));
	frame.data[1] = index;
	frame.data[2] = index >> 8;
	frame.data[3] = object->code == OBJECT_VARIABLE ? 0 : ONE_OF(0, 1, 1, 2, 3, 5, 128);
	for (unsigned int byte = 0; byte < 4; byte++)
		frame.data[4 + byte] = value >> 8 * byte;
	return frame;
}

static struct can_frame any_frame(void)
{
	struct can_frame frame = { .len = below(10) };

	frame.can_id = ONE_OF(0x080, 0x181, 0x201, 0x201, 0x202, 0x601, 0x641, 0x701, 0x702, 0x702,
			      below(0x800));
	frame.can_id |= below(4) ? 0 : ONE_OF(CAN_RTR_FLAG, CAN_RTR_FLAG, CAN_EFF_FLAG);
	if (below(100) == 0)
		frame.can_id = CAN_ERR_FLAG | below(0x200);
	if ((frame.can_id & 0x700) == 0x700)
		frame.len = 1;
	for (unsigned int byte = 0; byte < CAN_MAX_DLEN; byte++)
		frame.data[byte] = ONE_OF(0, 5, 0x85, below(256));
	return frame;
}

static void take_step(void)
{
	struct can_frame frame = { .len = 2 };
	unsigned int choice = below(100);

	if (choice < 10) {
		rig.readings[below(4)][below(2)][below(READING_COUNT)] = below(512);
		properties_wait(below(100) * MILLISECOND);
		return;
	}
	frame.data[0] = ONE_OF(1, 1, 1, 1, 1, 0x80, 0x80, 0x80, 2, ONE_OF(3, 4, 0x81, 0x82));
	frame.data[1] = below(3);
	if (choice >= 13)
		frame = choice < 70 ? likely_request() : any_frame();
	rig.disk_fails = below(10) == 0 && frame.can_id == 0x601;
	rig.reading_fails = below(20) == 0;
	properties_receive(&frame);
}

TEST(the_properties_hold)
{
	unsigned int moves = 0;
	unsigned int saves = 0;

	for (unsigned int run = 1; run <= SEEDS; run++) {
		seed = run * UINT64_C(0x9e3779b97f4a7c15);
		properties_begin();
		for (unsigned int step = 0; step < STEPS; step++) {
			uint32_t before = rig.told[RIG_OUTPUTS].process.outputs;

			take_step();
			moves += before != rig.told[RIG_OUTPUTS].process.outputs;
		}
		properties_end();
		saves += rig.saves;
	}
	/* Traffic that got nowhere would prove nothing. */
	assert_true(moves > 10 * SEEDS && saves > 10 * SEEDS);
}

int main(void)
{
	const struct CMUnitTest tests[] = { cmocka_unit_test(the_properties_hold) };

	return cmocka_run_group_tests(tests, NULL, NULL);
}
