// SPDX-License-Identifier: MIT
/* NMT, guarding, heartbeats, the bus's own faults, and the node as a master. */
#include "tests/fieldbus/canopen/frames.h"

#define LOST "081#3081110000000000"
#define CLEARED "081#0000000000000000"

/* Outputs 0 and 1 get substitutes, 1 and 0. Outputs 2 and 3 hold, 1 and 0. */
static void run_with_error_values(void)
{
	WRITE(0x6206, 1, 0x03);
	WRITE(0x6207, 1, 0x09);
	EXCHANGE("000#0101", "");
	AFTER(0, "181#0000");
	EXCHANGE("201#06", "");
	assert_int_equal(outputs(), 0x06);
	assert_false(rig.told[RIG_COUNTING].process.pwm_substituted[0]);
}

static void assert_error_state(void)
{
	assert_int_equal(outputs(), 0x05);
	assert_true(rig.told[RIG_COUNTING].process.pwm_substituted[0]);
}

TEST(commands_reach_this_node_or_all)
{
	assert_string_equal(sent_text(), "701#00");
	EXCHANGE("701#R", "701#7F");
	EXCHANGE("000#0102", "");
	EXCHANGE("000#010100", "");
	EXCHANGE("000#0301", "");
	EXCHANGE("701#R", "701#FF");
	EXCHANGE("000#0100", "");
	EXCHANGE("701#R", "701#05");
	EXCHANGE("000#0201", "");
	EXCHANGE("701#R", "701#84");
	EXCHANGE("601#4000100000000000", "");
	EXCHANGE("701#R", "701#04");
	EXCHANGE("000#8200", "701#00");
	EXCHANGE("701#R", "701#7F");
}

TEST(a_lifetime_begins_with_the_first_request)
{
	WRITE(0x100c, 0, 100);
	WRITE(0x100d, 0, 3);
	run_with_error_values();
	AFTER(5000, "");
	EXCHANGE("701#R", "701#05");
	AFTER(299, "");
	AFTER(1, LOST);
	assert_error_state();
	EXCHANGE("201#0F", "");
	AFTER(5000, "");
	assert_error_state();
	EXCHANGE("701#R", "701#FF " CLEARED);
	READ(0x1003, 0, 1);
	READ(0x1003, 1, 0x8130);
	WRITE(0x5908, 1, 0);
	assert_false(rig.told[RIG_COUNTING].process.pwm_substituted[0]);
	assert_true(rig.told[RIG_COUNTING].process.pwm_substituted[1]);
}

TEST(without_a_guard_time_nothing_is_supervised)
{
	WRITE(0x100d, 0, 3);
	EXCHANGE("701#R", "701#7F");
	AFTER(100000, "");
}

TEST(the_first_heartbeat_arms_the_consumer)
{
	REFUSED(0x1016, 1, 0x00010064, 0x06040043);
	WRITE(0x1016, 1, 0x00050064);
	run_with_error_values();
	EXCHANGE("705#00", "");
	AFTER(1000, "");
	EXCHANGE("705#05", "");
	AFTER(99, "");
	EXCHANGE("706#05", "");
	AFTER(1, LOST);
	assert_error_state();
	EXCHANGE("705#05", CLEARED);
}

TEST(heartbeats_replace_guarding)
{
	WRITE(0x1017, 0, 250);
	AFTER(499, "701#7F 701#7F");
	EXCHANGE("000#0201", "");
	EXCHANGE("701#R", "");
	AFTER(1, "701#04");
}

TEST(stopping_gives_the_error_state_and_pre_operational_does_not)
{
	run_with_error_values();
	EXCHANGE("000#8001", "");
	assert_int_equal(outputs(), 0x06);
	EXCHANGE("000#0201", "");
	assert_error_state();
}

TEST(a_module_that_refuses_the_error_state_is_made_safe)
{
	run_with_error_values();
	rig.refusing_module = RIG_OUTPUTS + 1;
	EXCHANGE("000#0201", "");
	assert_true(*reading(RIG_OUTPUTS, READ_FORCED));
	assert_false(*reading(RIG_COUNTING, READ_FORCED));
}

TEST(the_modules_are_told_again_when_a_start_ends_the_safe_state)
{
	rig.configurations = 0;
	EXCHANGE("000#0101", "");
	EXCHANGE("000#8001", "");
	assert_int_equal(rig.configurations, 0);
	rig.start_ends_safe_state = true;
	EXCHANGE("000#0101", "");
	assert_int_equal(rig.configurations, rig.station.module_count);
}

TEST(the_controllers_faults_are_emergencies)
{
	run_with_error_values();
	EXCHANGE("20000004#0008000000000000", "081#0081110200000000");
	EXCHANGE("20000004#0020000000000000", "");
	EXCHANGE("20000004#0040000000000000", CLEARED);
	assert_int_equal(outputs(), 0x06);
	EXCHANGE("20000040#0000000000000000", "081#0081110400000000");
	assert_error_state();
	EXCHANGE("20000100#0000000000000000", "081#4081000000000000");
	EXCHANGE("20000001#0000000000000000", "081#0081110300000000");
	WRITE(0x1014, 0, 0x80000081);
	EXCHANGE("20000040#0000000000000000", "");
}

TEST(extended_frames_are_ignored)
{
	EXCHANGE("80000000#8101", "");
	EXCHANGE("80000601#4000100000000000", "");
}

static void become_master(uint32_t startup)
{
	WRITE(0x1f80, 0, startup);
	WRITE(0x1f81, 2, 0x0064020f);
	WRITE(0x1f81, 3, 0x00000001);
	WRITE(0x1800, 1, 0x80000181);
	WRITE(0x1010, 2, SAVE);
	EXCHANGE("000#8201", "701#00 000#8202 000#8203");
}

TEST(a_master_waits_for_its_mandatory_slave)
{
	become_master(0x01);
	EXCHANGE("703#00", "");
	READ(0x1f82, 1, 127);
	READ(0x1f82, 2, 0);
	EXCHANGE("702#00", "000#0102 000#0103");
	READ(0x1f82, 1, 5);

	/* Only the one with bit 2 is started again. */
	EXCHANGE("703#00", "");
	EXCHANGE("702#00", "000#0102");
}

TEST(a_master_heeds_its_startup_bits)
{
	become_master(0x07);
	EXCHANGE("702#00", "000#0100");
	READ(0x1f82, 1, 127);
	become_master(0x09);
	EXCHANGE("702#00", "");
	READ(0x1f82, 1, 5);
	REFUSED(0x1f80, 0, 0x21, 0x06090030);
}

TEST(a_master_guards_and_finds_a_slave_missing)
{
	become_master(0x01);
	AFTER(100, "702#R");
	EXCHANGE("702#7F", "000#0102");
	AFTER(100, "702#R");
	EXCHANGE("702#85", "");
	READ(0x1f82, 2, 5);
	AFTER(100, "702#R");
	EXCHANGE("702#85", "");
	AFTER(200, "702#R " LOST " 702#R");
	READ(0x1f82, 2, 1);
	EXCHANGE("702#7F", CLEARED " 000#0102");
	READ(0x1f83, 2, 1);
	WRITE(0x1f83, 0x80, 0);
	AFTER(1000, "");
	REFUSED(0x1f83, 3, 1, 0x06040043);
}

TEST(a_mandatory_slaves_failure_can_reset_all)
{
	become_master(0x11);
	EXCHANGE("702#00", "000#0102");
	AFTER(300, "702#R 702#R " LOST " 000#8100 702#R");
	READ(0x1f82, 1, 127);
	EXCHANGE("702#00", CLEARED " 000#0102");
	READ(0x1f82, 1, 5);
}

TEST(only_a_master_passes_on_requests)
{
	REFUSED(0x1f82, 2, 5, 0x08000022);
	WRITE(0x1f80, 0, 1);
	EXCHANGE("601#2F821F0204000000", "000#0202 581#60821F0200000000");
	EXCHANGE("601#2F821F8006000000", "000#8100 581#60821F8000000000");
	REFUSED(0x1f82, 2, 8, 0x06090030);
	EXCHANGE("601#2F821F0107000000", "581#60821F0100000000 701#00");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		NODE_TEST(commands_reach_this_node_or_all),
		NODE_TEST(a_lifetime_begins_with_the_first_request),
		NODE_TEST(without_a_guard_time_nothing_is_supervised),
		NODE_TEST(the_first_heartbeat_arms_the_consumer),
		NODE_TEST(heartbeats_replace_guarding),
		NODE_TEST(stopping_gives_the_error_state_and_pre_operational_does_not),
		NODE_TEST(a_module_that_refuses_the_error_state_is_made_safe),
		NODE_TEST(the_modules_are_told_again_when_a_start_ends_the_safe_state),
		NODE_TEST(the_controllers_faults_are_emergencies),
		NODE_TEST(extended_frames_are_ignored),
		NODE_TEST(a_master_waits_for_its_mandatory_slave),
		NODE_TEST(a_master_heeds_its_startup_bits),
		NODE_TEST(a_master_guards_and_finds_a_slave_missing),
		NODE_TEST(a_mandatory_slaves_failure_can_reset_all),
		NODE_TEST(only_a_master_passes_on_requests),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
