// SPDX-License-Identifier: MIT
/* Prints the CANopen engine's frames a processor second, the answers missing, and allocations. */
#include <stdio.h>
#include <time.h>

#include "fieldbus/canopen/engine/node.h"
#include "lib/util.h"

#define ROUNDS 200000
/* That of a full frame at 1 Mbit/s. */
#define FRAME_USEC 111

static unsigned long allocations;
static unsigned long answers;

/* glibc lets a program replace these, and its own functions then call them too. */
void *__libc_malloc(size_t size);
void *__libc_calloc(size_t nmemb, size_t size);
void *__libc_realloc(void *ptr, size_t size);

void *malloc(size_t size)
{
	allocations++;
	return __libc_malloc(size);
}

void *calloc(size_t nmemb, size_t size)
{
	allocations++;
	return __libc_calloc(nmemb, size);
}

void *realloc(void *ptr, size_t size)
{
	allocations++;
	return __libc_realloc(ptr, size);
}

/* An abort is no answer here. */
static void count_answer(UNUSED void *context, const struct can_frame *frame)
{
	answers += frame->can_id != 0x581 || frame->data[0] != 0x80;
}

static int configure(UNUSED void *context, UNUSED const struct module *module,
		     UNUSED const struct module_values *values)
{
	return 0;
}

static int read_module(UNUSED void *context, UNUSED struct channel channel, enum reading reading,
		       UNUSED uint64_t turn, uint32_t *value)
{
	*value = reading == READ_POSITION ? answers : 0;
	return 0;
}

static int act(UNUSED void *context, UNUSED struct channel channel, UNUSED enum action action,
	       UNUSED uint32_t value)
{
	return 0;
}

static bool start(UNUSED void *context)
{
	return false;
}

static void make_node(struct node *node)
{
	static const char *const modules[] = { "2cnt-2pwm=0", "2cnt-2pwm=1", "ssi=0",
					       "ssi=1",	      "di=io0,io1",  "do=io4,io5" };
	/* TPDO1 and TPDO9 on every SYNC, then the start. */
	static const struct can_frame preparation[] = {
		{ .can_id = 0x601, .len = 8, .data = { 0x22, 0x00, 0x18, 2, 1 } },
		{ .can_id = 0x601, .len = 8, .data = { 0x22, 0x08, 0x18, 2, 1 } },
		{ .can_id = 0x601, .len = 8, .data = { 0x22, 0x08, 0x18, 1, 0xe1, 0x01 } },
		{ .can_id = 0x000, .len = 2, .data = { 0x01, 1 } },
	};
	static struct station station;
	struct node_port port = { count_answer, NULL, configure, read_module, act, start, NULL };
	char reason[REASON_SIZE];

	for (size_t i = 0; i < ARRAY_SIZE(modules); i++)
		station_add(&station, modules[i], reason);
	node_init(node, &(struct node_setup){ .station = &station, .port = port, .id = 1 });
	node_power_on(node, 0);
	for (size_t i = 0; i < ARRAY_SIZE(preparation); i++)
		node_receive(node, &preparation[i], 0);
}

int main(void)
{
	/* An RPDO, a SYNC, an upload, a download and a guarding request: five answers. */
	static struct can_frame round[] = {
		{ .can_id = 0x201, .len = 1 },
		{ .can_id = 0x080 },
		{ .can_id = 0x601, .len = 8, .data = { 0x40, 0x05, 0x58, 5 } },
		{ .can_id = 0x601, .len = 8, .data = { 0x22, 0x10, 0x58, 1 } },
		{ .can_id = 0x701 | CAN_RTR_FLAG, .len = 1 },
	};
	unsigned long frames = ROUNDS * ARRAY_SIZE(round);
	static struct node node;
	uint64_t now = 0;
	clock_t began;
	double seconds;

	make_node(&node);
	answers = allocations = 0;
	began = clock();
	for (unsigned int i = 0; i < ROUNDS; i++) {
		round[0].data[0] = round[3].data[4] = i;
		for (size_t k = 0; k < ARRAY_SIZE(round); k++, now += FRAME_USEC) {
			node_receive(&node, &round[k], now);
			node_tick(&node, now);
		}
	}
	seconds = (double)(clock() - began) / CLOCKS_PER_SEC;
	printf("%.0f %lu %lu\n", (double)frames / seconds, frames - answers, allocations);
	return 0;
}
