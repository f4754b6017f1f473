// SPDX-License-Identifier: MIT
/* PDOs, and the modules' objects and emergencies. */
#include "tests/fieldbus/canopen/frames.h"

#define START "000#0101"
#define SYNC "080#"
/* Long enough for every module to be scanned once. */
#define SCAN 200

TEST(the_default_pdos_follow_the_station)
{
	static const uint32_t transmit[] = { 0x181, 0x80000281, 0x800001c1, 0x800004e1,
					     0x800001a1 };
	static const uint32_t receive[] = { 0x201, 0x80000301, 0x80000241, 0x80000561, 0x80000221 };
	static const unsigned int pdos[] = { 0, 1, 4, 11, 12 };

	for (size_t i = 0; i < ARRAY_SIZE(pdos); i++) {
		READ(0x1800 + pdos[i], 1, transmit[i]);
		READ(0x1400 + pdos[i], 1, receive[i]);
	}
	READ(0x181f, 1, 0x80000000);
	READ(0x1a00, 0, 2);
	READ(0x1a00, 2, 0x60000208);
	READ(0x1a01, 0, 0);
	READ(0x1a08, 2, 0x68200220);
	READ(0x1a09, 0, 1);
	READ(0x1609, 1, 0x58080308);
}

TEST(identifiers_are_checked)
{
	WRITE(0x1400, 1, 0x258);
	WRITE(0x1400, 1, 0);
	READ(0x1400, 1, 0x201);
	WRITE(0x1801, 1, 0);
	READ(0x1801, 1, 0x281);
	REFUSED(0x1804, 1, 0, 0x06090030);
	REFUSED(0x1400, 1, 0x601, 0x06090030);
	REFUSED(0x1400, 1, 0x20000201, 0x06090030);
	REFUSED(0x1005, 0, 0x40000080, 0x06090030);
	REFUSED(0x1400, 2, 253, 0x06090030);
	REFUSED(0x1800, 2, 2, 0x06090030);
	REFUSED(0x1800, 2, 254, 0x06090030);
	EXCHANGE(START, "");
	REFUSED(0x1400, 1, 0x258, 0x06090030);
	WRITE(0x1400, 1, 0x80000201);
	WRITE(0x1400, 1, 0x258);
}

TEST(mappings_are_checked)
{
	REFUSED(0x1a00, 1, 0x68200120, 0x08000022);
	WRITE(0x1a00, 0, 0);
	REFUSED(0x1a00, 1, 0x10000020, 0x06040041);
	REFUSED(0x1a00, 1, 0x62000108, 0x06040041);
	REFUSED(0x1a00, 1, 0x68200110, 0x06040041);
	REFUSED(0x1a00, 1, 0x68200420, 0x06040041);
	REFUSED(0x1a00, 1, 0x00050008, 0x06040041);
	REFUSED(0x1a00, 65, 0x68200120, 0x06090011);
	for (unsigned int sub = 1; sub <= 3; sub++)
		WRITE(0x1a00, sub, 0x68200120);
	REFUSED(0x1a00, 0, 3, 0x06040042);
	REFUSED(0x1a00, 0, 65, 0x06040042);
	WRITE(0x1a00, 0, 2);
	EXCHANGE(START, "");
	REFUSED(0x1a00, 0, 0, 0x08000022);
}

TEST(sixty_four_single_bits_fit)
{
	uint32_t words[64];

	for (size_t i = 0; i < ARRAY_SIZE(words); i++)
		words[i] = i % 8 == 7 ? 0x60200901 : 0x60200101;
	map(0x1a00, words, ARRAY_SIZE(words));
	MAP(0x1600, 0x00010001, 0x62200301, 0x00060010, 0x62200101);
	*reading(RIG_INPUTS, READ_LEVELS) = 0x100;
	EXCHANGE(START, "");
	AFTER(0, "181#8080808080808080");
	EXCHANGE("201#FFFF03", "");
	assert_int_equal(outputs(), 0x4);
	EXCHANGE("201#000004", "");
	assert_int_equal(outputs(), 0x1);
}

TEST(the_views_of_the_pins_agree)
{
	*reading(RIG_INPUTS, READ_LEVELS) = 0x1a5;
	READ(0x6000, 1, 0xa5);
	READ(0x6000, 2, 0x01);
	READ(0x6020, 0, 9);
	READ(0x6020, 3, 1);
	READ(0x6020, 4, 0);
	READ(0x6100, 1, 0x1a5);
	READ(0x6120, 1, 0x1a5);
	WRITE(0x6300, 1, 0x9);
	WRITE(0x6220, 2, 1);
	READ(0x6320, 1, 0xb);
	WRITE(0x6250, 1, 0);
	READ(0x6306, 1, 0xfffe);
}

TEST(a_short_or_refused_rpdo_moves_nothing)
{
	MAP(0x1600, 0x62000108, 0x59080110);
	EXCHANGE("201#010200", "");
	EXCHANGE(START, "");
	EXCHANGE("201#0102", "081#1082110000000000");
	assert_int_equal(outputs(), 0);
	rig.refusing_module = RIG_COUNTING + 1;
	EXCHANGE("201#010200", "081#0000000000000000 081#2063810000000000 081#0000000000000000");
	assert_int_equal(outputs(), 0);
	EXCHANGE("201#010200FF", "");
	assert_int_equal(outputs(), 1);
	assert_int_equal(rig.told[RIG_COUNTING].process.pwm_control[0], 2);
}

TEST(a_refused_rpdo_loads_no_counter)
{
	MAP(0x1600, 0x68100120, 0x62000108);
	EXCHANGE(START, "");
	rig.refusing_module = RIG_OUTPUTS + 1;
	EXCHANGE("201#0700000001", "081#2063810000000000 081#0000000000000000");
	READ(0x6820, 1, 0);
	EXCHANGE("201#0700000001", "");
	READ(0x6820, 1, 7);
}

TEST(synchronous_pdos_wait_for_the_sync)
{
	WRITE(0x1400, 2, 1);
	WRITE(0x1800, 2, 0);
	WRITE(0x1809, 2, 1);
	WRITE(0x1809, 1, 0x2e1);
	EXCHANGE(SYNC, "");
	EXCHANGE(START, "");
	EXCHANGE("201#03", "");
	AFTER(100, "");
	assert_int_equal(outputs(), 0);
	EXCHANGE(SYNC, "181#0000 2E1#00000000");
	assert_int_equal(outputs(), 3);
	*reading(RIG_SSI, READ_POSITION) = 0x1234;
	EXCHANGE(SYNC, "2E1#34120000");
	*reading(RIG_INPUTS, READ_LEVELS) = 1;
	EXCHANGE(SYNC, "181#0100 2E1#34120000");

	EXCHANGE("201#0F", "");
	EXCHANGE("000#8001", "");
	EXCHANGE(START, "");
	rig.reading_fails = true;
	EXCHANGE(SYNC, "");
	assert_int_equal(outputs(), 3);
}

TEST(a_request_gets_a_pdo_unless_that_is_forbidden)
{
	WRITE(0x1800, 2, 253);
	EXCHANGE("181#R", "");
	EXCHANGE(START, "");
	AFTER(100, "");
	EXCHANGE("181#R", "181#0000");
	WRITE(0x1800, 1, 0x40000181);
	EXCHANGE("181#R", "");
}

TEST(events_keep_to_the_inhibit_time_and_restart_the_timer)
{
	WRITE(0x1800, 3, 500);
	WRITE(0x1800, 5, 205);
	EXCHANGE(START, "");
	AFTER(0, "181#0000");
	*reading(RIG_INPUTS, READ_LEVELS) = 1;
	AFTER(49, "");
	AFTER(1, "181#0100");
	AFTER(204, "");
	AFTER(1, "181#0100");
}

TEST(a_counters_bits_are_rearranged)
{
	*reading(RIG_COUNTING, READ_STATUS) = 0x13 | STATUS_DBP;
	*reading(RIG_COUNTING, READ_FLAGS) = FLAG_CAM_LOW | FLAG_OVERFLOW;
	READ(0x5802, 1, 0x55);
	READ(0x5802, 2, 0x80);
	READ(0x5803, 1, 0x28);
	READ(0x5804, 1, 0x10);
	READ(0x5805, 1, 0x0913);
	READ(0x5806, 1, 0x02);
	READ(0x6c00, 1, 0x02);
	READ(0x6b00, 1, 0);
	WRITE(0x6b01, 1, 1);
	READ(0x6b00, 1, 1);
	WRITE(0x6b02, 1, 1);
	READ(0x6b00, 1, 0);
	WRITE(0x5803, 1, 0x55);
	READ(0x6c00, 1, 0);
	WRITE(0x6810, 1, 77);
	READ(0x6820, 1, 77);
}

TEST(only_an_sdo_clears_the_pwm_flags_by_reading)
{
	MAP(0x1a00, 0x59030108);
	*reading(RIG_COUNTING, READ_PWM_FLAGS) = 0x02;
	EXCHANGE(START, "");
	AFTER(100, "181#02");
	READ(0x5903, 1, 0x02);
	READ(0x5903, 1, 0);
}

TEST(an_absolute_position_is_offset_and_compared)
{
	*reading(RIG_SSI, READ_POSITION) = 1000;
	WRITE(0x6810, 3, -1100);
	WRITE(0x6b10, 3, -100);
	WRITE(0x6b20, 3, 50);
	WRITE(0x6b01, 3, 1);
	READ(0x6820, 3, (uint32_t)-100);
	READ(0x6b00, 3, 1);
	READ(0x5802, 3, 0x80);
	AFTER(2 * SCAN, "");
	READ(0x5805, 3, 0x3800);
	WRITE(0x5803, 3, 0);
	READ(0x5803, 3, 0x10);
	WRITE(0x6c01, 3, -99);
	READ(0x6c00, 3, 0x04);
	AFTER(SCAN, "081#0070810201080000");
}

TEST(bits_of_the_frame_become_status_and_diagnosis)
{
	/* Gray, with two bits before ten of position and one after: 10 0000000101 1. */
	WRITE(0x5801, 3, 0x8d012100);
	*reading(RIG_SSI, READ_POSITION) = 6;
	*reading(RIG_SSI, READ_SIDE_BITS) = 0x5;
	WRITE(0x5840, 3, 0x8ccb8380);
	READ(0x5806, 3, 0xb);
	READ(0x5804, 3, 0);
	*reading(RIG_SSI, READ_SIDE_BITS) = 0x2;
	READ(0x5806, 3, 0x6);
	READ(0x5804, 3, 0x01);
	WRITE(0x5801, 3, 0x03012100);
	READ(0x5804, 3, 0x10);
}

TEST(each_fault_of_a_module_is_sent_once)
{
	*reading(RIG_COUNTING, READ_PWM_DIAGNOSIS) = 0x02;
	AFTER(5 * SCAN, "081#1070810000000000 081#1170810100000000");
	*reading(RIG_OUTPUTS, READ_OVERLOADED) = 0x4;
	AFTER(5 * SCAN, "081#1023830403000000");
	*reading(RIG_COUNTING, READ_PWM_DIAGNOSIS) = 0;
	AFTER(5 * SCAN, "081#1170030100000000 081#0000030000000000");
	READ(0x1001, 0, 0x03);
	*reading(RIG_OUTPUTS, READ_FORCED) = 1;
	AFTER(5 * SCAN, "081#0990830000000000");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		NODE_TEST(the_default_pdos_follow_the_station),
		NODE_TEST(identifiers_are_checked),
		NODE_TEST(mappings_are_checked),
		NODE_TEST(sixty_four_single_bits_fit),
		NODE_TEST(the_views_of_the_pins_agree),
		NODE_TEST(a_short_or_refused_rpdo_moves_nothing),
		NODE_TEST(a_refused_rpdo_loads_no_counter),
		NODE_TEST(synchronous_pdos_wait_for_the_sync),
		NODE_TEST(a_request_gets_a_pdo_unless_that_is_forbidden),
		NODE_TEST(events_keep_to_the_inhibit_time_and_restart_the_timer),
		NODE_TEST(a_counters_bits_are_rearranged),
		NODE_TEST(only_an_sdo_clears_the_pwm_flags_by_reading),
		NODE_TEST(an_absolute_position_is_offset_and_compared),
		NODE_TEST(bits_of_the_frame_become_status_and_diagnosis),
		NODE_TEST(each_fault_of_a_module_is_sent_once),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
