// SPDX-License-Identifier: MIT
/* The queue before a CAN interface. vcan is never full, so a pipe of packets stands for one. */
#include <fcntl.h>

#include "fieldbus/canopen/link.h"
#include "tests/lib/unit.h"

#define SECOND UINT64_C(1000000)

static struct link sender;
static int bus;

static int connect_them(UNUSED void **state)
{
	int ends[2];

	if (pipe2(ends, O_DIRECT | O_NONBLOCK) < 0)
		return -1;
	bus = ends[0];
	sender = (struct link){ .fd = ends[1] };
	return 0;
}

static int disconnect_them(UNUSED void **state)
{
	link_close(&sender);
	return close(bus);
}

/* Gives how many frames it sent. They are numbered from 0. */
static unsigned int send_until(unsigned int waiting)
{
	unsigned int sent = 0;

	while (sender.waiting < waiting)
		link_send(&sender, &(struct can_frame){ .can_id = sent++ });
	return sent;
}

TEST(frames_wait_for_a_full_interface_and_keep_their_order)
{
	unsigned int sent = send_until(LINK_QUEUE);
	struct can_frame frame;

	assert_in_range(link_flush(&sender, SECOND), SECOND + 1, 2 * SECOND);
	for (unsigned int number = 0; number < sent; number++) {
		assert_int_equal(read(bus, &frame, sizeof(frame)), sizeof(frame));
		assert_int_equal(frame.can_id, number);
		link_flush(&sender, (number + 2) * SECOND);
		assert_false(sender.is_stalled);
	}
	assert_int_equal(link_flush(&sender, UINT32_MAX), UINT64_MAX);
}

TEST(a_frame_too_many_is_reported)
{
	send_until(LINK_QUEUE);
	link_send(&sender, &(struct can_frame){ 0 });
	assert_true(sender.is_stalled);
	assert_int_equal(sender.waiting, LINK_QUEUE);
}

TEST(a_queue_that_rests_for_a_second_is_given_up)
{
	struct can_frame frame;

	send_until(3);
	link_flush(&sender, SECOND);
	link_flush(&sender, 2 * SECOND - 1);
	assert_false(sender.is_stalled);
	assert_int_equal(link_flush(&sender, 2 * SECOND), UINT64_MAX);
	assert_true(sender.is_stalled);

	assert_int_equal(read(bus, &frame, sizeof(frame)), sizeof(frame));
	link_send(&sender, &frame);
	assert_false(sender.is_stalled);
}

#define LINK_TEST(name) cmocka_unit_test_setup_teardown(name, connect_them, disconnect_them)

int main(void)
{
	const struct CMUnitTest tests[] = {
		LINK_TEST(frames_wait_for_a_full_interface_and_keep_their_order),
		LINK_TEST(a_frame_too_many_is_reported),
		LINK_TEST(a_queue_that_rests_for_a_second_is_given_up),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
