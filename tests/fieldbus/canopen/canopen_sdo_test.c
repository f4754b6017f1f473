// SPDX-License-Identifier: MIT
/* SDO transfers, and storing what they wrote. */
#include "fieldbus/canopen/engine/dictionary.h"
#include "tests/fieldbus/canopen/frames.h"

static char text[STORAGE_SIZE];

TEST(the_table_is_in_order_and_every_default_is_valid)
{
	unsigned int count = 0;

	for (size_t i = 1; i < object_count; i++)
		assert_true(objects[i - 1].index + objects[i - 1].copies <= objects[i].index);
	for (struct entry entry = { 0 }; dictionary_next(&rig.node, &entry); count++) {
		if (!entry.member->is_kept)
			continue;
		READ(entry.index, entry.sub, entry_default(&rig.node, entry));
		assert_int_equal(entry_check(&rig.node, entry, entry_default(&rig.node, entry)), 0);
	}
	assert_true(count > 2 * PDO_COUNT * MAPPING_MAX);
}

TEST(a_long_text_comes_in_segments)
{
	EXCHANGE("601#4008100000000000", "581#4108100009000000");
	EXCHANGE("601#6000000000000000", "581#0054616C6C796361");
	EXCHANGE("601#7000000000000000", "581#1B72640000000000");
	EXCHANGE("601#6000000000000000", "581#8000000001000405");
	EXCHANGE("601#4009100000000000", "581#47091000312E3000");
}

TEST(a_download_may_come_in_segments)
{
	EXCHANGE("601#2120590104000000", "581#6020590100000000");
	EXCHANGE("601#0C80FFFFFFFFFFFF", "581#2000000000000000");
	READ(0x5920, 1, 24000);
	EXCHANGE("601#2020590100000000", "581#6020590100000000");
	EXCHANGE("601#0C80FFFFFFFFFFFF", "581#2000000000000000");
	EXCHANGE("601#19A90300FFFFFFFF", "581#3000000000000000");
	READ(0x5920, 1, 240000);
}

TEST(each_mistake_has_its_abort)
{
	EXCHANGE("601#4034120000000000", "581#8034120000000206");
	EXCHANGE("601#4000180400000000", "581#8000180411000906");
	EXCHANGE("601#4000100100000000", "581#8000100111000906");
	EXCHANGE("601#40821F8000000000", "581#80821F8001000106");
	EXCHANGE("601#2300100000000000", "581#8000100002000106");
	EXCHANGE("601#2F10100000000000", "581#8010100002000106");
	EXCHANGE("601#230C100064000000", "581#800C100012000706");
	EXCHANGE("601#2F0C100064000000", "581#800C100013000706");
	EXCHANGE("601#210C100003000000", "581#800C100012000706");
	EXCHANGE("601#2F20620102000000", "581#8020620131000906");
	EXCHANGE("601#A008100000000000", "581#8008100001000405");
	EXCHANGE("601#E008100000000000", "581#8008100001000405");
	EXCHANGE("601#8008100000000000", "");
	EXCHANGE("601#40001000", "");
	EXCHANGE("601#4008100000000000", "581#4108100009000000");
	EXCHANGE("601#7000000000000000", "581#8008100000000305");
	EXCHANGE("601#200C100000000000", "581#600C100000000000");
	EXCHANGE("601#0D64000000000000", "581#800C100013000706");
	EXCHANGE("601#200C100000000000", "581#600C100000000000");
	EXCHANGE("601#0064000000000000", "581#800C100012000706");
	READ(0x100c, 0, 0);
	rig.reading_fails = true;
	EXCHANGE("601#4020680100000000", "581#8020680100000606");
}

TEST(an_abandoned_transfer_times_out)
{
	EXCHANGE("601#2100620101000000", "581#6000620100000000");
	AFTER(999, "");
	AFTER(1, "581#8000620100000405");
	EXCHANGE("601#0DFF000000000000", "581#8000000001000405");
	assert_int_equal(outputs(), 0);
}

TEST(servers_work_side_by_side)
{
	REFUSED(0x1201, 1, 0x601, 0x06040043);
	WRITE(0x1203, 1, 0x641);
	EXCHANGE("641#4008100000000000", "");
	WRITE(0x1203, 2, 0x5c1);
	EXCHANGE("641#4008100000000000", "5C1#4108100009000000");
	READ(0x1000, 0, 0xffff0191);
	EXCHANGE("641#6000000000000000", "5C1#0054616C6C796361");
}

TEST(a_refused_write_changes_nothing)
{
	rig.refusing_module = RIG_SSI + 1;
	REFUSED(0x5801, 3, 0x0d010000, 0x06040047);
	READ(0x5801, 3, 0x19010000);
	assert_int_equal(rig.saved.modules.application.axis_config[2], 0x19010000);

	rig.disk_fails = true;
	REFUSED(0x5801, 3, 0x0d010000, 0x06060000);
	assert_int_equal(rig.told[RIG_SSI].application.axis_config[2], 0x19010000);
	WRITE(0x100c, 0, 100);
	REFUSED(0x1010, 1, SAVE, 0x06060000);
	EXCHANGE("000#8101", "701#00");
	READ(0x100c, 0, 0);
}

TEST(resets_bring_back_what_was_stored)
{
	REFUSED(0x1010, 1, LOAD, 0x08000020);
	REFUSED(0x1011, 1, SAVE, 0x08000020);
	WRITE(0x100c, 0, 1);
	WRITE(0x5810, 1, 1);
	WRITE(0x6200, 1, 1);
	WRITE(0x1010, 1, SAVE);
	WRITE(0x100c, 0, 2);
	WRITE(0x5810, 1, 2);
	WRITE(0x1010, 2, SAVE);
	WRITE(0x100c, 0, 3);
	WRITE(0x5901, 1, 0x3f);

	EXCHANGE("000#8201", "701#00");
	READ(0x100c, 0, 2);
	READ(0x5810, 1, 2);
	assert_int_equal(outputs(), 1);
	EXCHANGE("000#8101", "701#00");
	READ(0x5810, 1, 1);
	READ(0x5901, 1, 0x3f);
	assert_int_equal(outputs(), 0);

	WRITE(0x1011, 3, LOAD);
	READ(0x5810, 1, 1);
	EXCHANGE("000#8101", "701#00");
	READ(0x5810, 1, 0);
	READ(0x5901, 1, 0x6000003f);
	READ(0x100c, 0, 2);
}

TEST(a_change_of_configuration_zeroes_its_stamp)
{
	WRITE(0x1020, 1, 15000);
	WRITE(0x1020, 2, 1234);
	WRITE(0x6200, 1, 1);
	WRITE(0x100c, 0, 0);
	WRITE(0x1010, 1, SAVE);
	READ(0x1020, 1, 15000);
	WRITE(0x6260, 1, 1);
	READ(0x1020, 1, 0);
	READ(0x1020, 2, 0);
	EXCHANGE("000#8101", "701#00");
	READ(0x1020, 2, 1234);
	WRITE(0x5901, 1, 0x3f);
	EXCHANGE("000#8101", "701#00");
	READ(0x1020, 2, 0);
}

TEST(a_signature_makes_one_reset_hard)
{
	rig.restarts = 0;
	REFUSED(0x2010, 1, SAVE, 0x08000020);
	WRITE(0x2010, 1, 0x74737268);
	EXCHANGE("000#8201", "701#00");
	EXCHANGE("000#8101", "701#00");
	assert_int_equal(rig.restarts, 0);
	WRITE(0x2010, 1, 0x74737268);
	EXCHANGE("000#8101", "701#00");
	EXCHANGE("000#8101", "701#00");
	assert_int_equal(rig.restarts, rig.station.module_count);
	WRITE(0x2010, 3, 0x76617363);
	EXCHANGE("000#8101", "701#00");
	assert_int_equal(rig.saves, 1);
}

#define HEAD "modules = " RIG_MODULES "\n"

TEST(the_stored_text_has_only_what_differs)
{
	char reason[REASON_SIZE];

	WRITE(0x1017, 0, 500);
	WRITE(0x6260, 2, 1);
	WRITE(0x1010, 1, SAVE);
	storage_format(&rig.node, text);
	assert_string_equal(text, HEAD "1017:00 = 000001F4\n6327:01 = 00000002\n# end\n");

	rig_init(9);
	assert_true(storage_parse(&rig.node, HEAD "# end", reason));
	assert_true(storage_parse(&rig.node, HEAD "# end\n \n", reason));
	assert_true(storage_parse(&rig.node, text, reason));
	assert_int_equal(node_power_on(&rig.node, 0), 0);
	assert_int_equal(rig.node.values.communication.transmit.cob_id[0], 0x189);
	AFTER(500, "709#7F");
}

TEST(a_bad_stored_text_is_refused_whole)
{
	static const char *const cases[][2] = {
		{ "", "does not name its modules" },
		{ "modules = ssi=0\n# end\n", "for other modules" },
		{ HEAD "1017:00 = 000001F4\n", "line 4 is missing" },
		{ HEAD "1017:00 = 000001F4\n1017:00 = 1F", "line 4 is damaged" },
		{ HEAD "# end\n1017:00 = 000001F4\n", "line 3 is damaged" },
		{ HEAD "6320:01 = 00000001\n# end\n", "line 3: 6320:01 is no stored object" },
		{ HEAD "1017:00 = 00010000\n# end\n", "too large for 1017:00" },
		{ HEAD "1A00:00 = 00000003\n# end\n", "1A00:00 is refused with 06040041" },
	};
	char reason[REASON_SIZE];

	rig_init(1);
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		assert_false(storage_parse(&rig.node, cases[i][0], reason));
		if (!strstr(reason, cases[i][1]))
			fail_msg("'%s' lacks '%s'", reason, cases[i][1]);
		assert_memory_equal(&rig.node.values, &rig.saved, sizeof(rig.saved));
		assert_memory_equal(&rig.node.stored, &rig.saved, sizeof(rig.saved));
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		NODE_TEST(the_table_is_in_order_and_every_default_is_valid),
		NODE_TEST(a_long_text_comes_in_segments),
		NODE_TEST(a_download_may_come_in_segments),
		NODE_TEST(each_mistake_has_its_abort),
		NODE_TEST(an_abandoned_transfer_times_out),
		NODE_TEST(servers_work_side_by_side),
		NODE_TEST(a_refused_write_changes_nothing),
		NODE_TEST(resets_bring_back_what_was_stored),
		NODE_TEST(a_change_of_configuration_zeroes_its_stamp),
		NODE_TEST(a_signature_makes_one_reset_hard),
		NODE_TEST(the_stored_text_has_only_what_differs),
		NODE_TEST(a_bad_stored_text_is_refused_whole),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
