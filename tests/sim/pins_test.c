// SPDX-License-Identifier: MIT
#include "bench/pins.h"

#include "unit.h"

static uint8_t unused, count_a, io_in, io_out, io_enable;

static const struct model_port ports[] = {
	{ "clk_i", &unused, 1 },    { "s_axil_awvalid_i", &unused, 1 },
	{ "serial_i", &unused, 8 }, { "cnt_a_i", &count_a, 2 },
	{ "pwm_p_o", &unused, 1 },  { "io_i", &io_in, 2 },
	{ "io_o", &io_out, 2 },	    { "io_oe_o", &io_enable, 2 },
	{ "stop_i", &unused, 1 },   { 0 },
};

TEST(pins_are_named_after_ports)
{
	static const char *const names[] = { "cnt0_a", "cnt1_a", "pwm0_p", "io0", "io1", "stop" };
	struct pins pins = { 0 };
	struct reason why;

	pins_add_card(&pins, 0, ports);
	pins_add_card(&pins, 1, ports);
	assert_int_equal(pins.count, 2 * ARRAY_SIZE(names));
	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		assert_string_equal(pins.all[i].name, names[i]);
	assert_int_equal(pins_find(&pins, "card0.stop", &why)->card, 0);
	assert_int_equal(pins_find(&pins, "card1.stop", &why)->card, 1);

	pin_apply(pins_find(&pins, "cnt1_a", &why), true);
	assert_int_equal(count_a, 2);
	pins_free(&pins);
}

TEST(the_card_wins_on_a_line_that_it_drives)
{
	struct pins pins = { 0 };
	struct reason why;
	struct pin *line;

	pins_add_card(&pins, 0, ports);
	line = pins_find(&pins, "io1", &why);
	pin_apply(line, true);
	assert_int_equal(io_in, 2);

	io_enable = 2;
	pins_read_back(&pins);
	assert_false(pin_level(line));
	assert_int_equal(io_in, 0);

	io_enable = 0;
	pins_read_back(&pins);
	assert_int_equal(io_in, 2);
	pins_free(&pins);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(pins_are_named_after_ports),
		cmocka_unit_test(the_card_wins_on_a_line_that_it_drives),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
