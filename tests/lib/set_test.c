// SPDX-License-Identifier: MIT
#include "lib/text.h"
#include "tests/lib/unit.h"

static char *normal_form(const char *text)
{
	CLEANUP(tally_set_free) struct tally_set *set = NULL;

	assert_int_equal(tally_set_parse(text, &set, NULL), 0);
	return tally_set_format(set);
}

TEST(the_normal_form_is_sorted_and_keeps_empty_sections)
{
	CLEANUP(free)
	char *text = normal_form("[io1]\n[ Counter 1 ] ; x\n  COMPARE0:\"5\"# y\n"
				 "\tLow_Limit=-1\r[counter0]\r\nenable=off");

	assert_string_equal(text, "[counter0]\nenable = no\n\n"
				  "[counter1]\nlow-limit = -1\ncompare0 = 5\n\n[io1]\n");
}

TEST(every_problem_is_reported_in_order_of_line)
{
	static const char *const lines[][2] = {
		{ "filter = 1us", "needs a section" },
		{ "[counter0]", NULL },
		{ "high-limit = -1", "counter0.high-limit: low-limit (0) must be below" },
		{ "filtre = 1us", "the nearest is \"filter\"" },
		{ "enable = yes", NULL },
		{ "Enable = yes", "repeated: line 5" },
		{ "position = 3", "read-only" },
		{ "load = 3", "an action" },
		{ "nonsense", "neither" },
		{ "[counter8]", "counter0 to counter7" },
		{ "filter = whatever", NULL },
		{ "[counter1] filter = 1us", "must end" },
		{ "[counter1", "must end" },
		{ "[counter0]", "repeated: line 2" },
		{ "[counter2]", NULL },
		{ "compare0 = 1;5", "not a plain number" },
		{ "compare1 =", "missing" },
		{ "output0 = above", NULL }, /* its compare value has been reported */
		{ "output1 = signal", "counter2.output1: needs output1-source" },
		{ "train-step = 0", "cannot be 0" },
		{ "latch-starts = yes", "needs a signal in latch" },
		{ "[pulse0]", NULL },
		{ "period = 1ms", NULL },
		{ "frequency = 1kHz", "not both" },
		{ "high-time = 2ms", "longer than the period" },
		{ "enable = yes", "needs a mode" },
		{ "[pulse1]", NULL },
		{ "mode = pwm", NULL },
		{ "duty = 1%", NULL },
		{ "enable = yes", "needs a period or a frequency" },
		{ "[pulse2]", NULL },
		{ "mode = parallel", NULL },
		{ "[pulse3]", NULL },
		{ "mode = parallel", "needs the channel before it to lead" },
		{ "frequency = 1Hz", NULL },
		{ "low-time = 1ms", "give this or frequency, not both" },
		{ "[sampler0]", NULL },
		{ "ring-size = 1.5MiB", "sampler0.ring-size: is not a power of two" },
		{ "trigger = clock0.pulse", NULL },
		{ "[timer0]", NULL },
		{ "on-at = 5", NULL },
		{ "off-at = 5", "timer0.off-at: is the same time as on-at" },
		{ "[timer1]", NULL },
		{ "[clock0]", "no settings" },
		{ "[watchdog1]", "io0 to io7, watchdog0" },
	};
	CLEANUP(tally_problems_free) struct tally_problems *problems = tally_problems_new();
	char text[TALLY_TEXT_SIZE] = "";
	struct tally_set *set = NULL;
	size_t expected = 0;

	for (size_t i = 0; i < ARRAY_SIZE(lines); i++)
		text_append(text, "%s\n", lines[i][0]);
	assert_int_equal(tally_set_parse(text, &set, problems), -EINVAL);
	assert_null(set);
	for (size_t i = 0; i < ARRAY_SIZE(lines); i++)
		if (lines[i][1])
			assert_problem(problems, expected++, i + 1, lines[i][1]);
	assert_int_equal(tally_problems_count(problems), expected);
}

TEST(a_long_comment_is_harmless_and_a_long_value_is_not_cut)
{
	CLEANUP(tally_problems_free) struct tally_problems *problems = tally_problems_new();
	char text[TALLY_TEXT_SIZE] = "";
	struct tally_set *set;

	text_append(text, "[counter0]\nenable = 1 # %0300d\ncompare0 = %0300d\n", 0, 7);
	assert_int_equal(tally_set_parse(text, &set, problems), -EINVAL);
	assert_problem(problems, 0, 3, "longer than");
	assert_int_equal(tally_problems_count(problems), 1);
}

TEST(an_endless_list_of_problems_is_cut_and_says_so)
{
	CLEANUP(tally_problems_free) struct tally_problems *problems = tally_problems_new();
	char text[4001] = "";
	struct tally_set *set;

	for (size_t i = 0; i < sizeof(text) - 1; i++)
		text[i] = i % 2 ? '\n' : 'x';
	assert_int_equal(tally_set_parse(text, &set, problems), -EINVAL);
	assert_int_equal(tally_problems_count(problems), 1001);
	assert_problem(problems, 1000, 0, "more problems");
}

/* Under the sanitizers: damage gives a reason or a stable set, and never a crash. */
TEST(damaged_files_are_refused_or_understood)
{
	static const char sample[] =
		"[counter0]\nfilter = 2.5us ; a\nlow-limit = -0x10\ninput-a = !io3\n"
		"[pulse0]\nmode = 'pwm'\nfrequency = 1e3Hz\nduty = 25%\n";
	static const char alphabet[] = "[]=:;#\n\r\t \"',.-!019exu%\xb5\xc2\xff\x01";
	unsigned int accepted = 0;
	uint64_t seed = 2;

	for (int round = 0; round < 3000; round++) {
		CLEANUP(tally_problems_free) struct tally_problems *problems = tally_problems_new();
		CLEANUP(tally_set_free) struct tally_set *set = NULL;
		CLEANUP(free) char *first = NULL;
		CLEANUP(free) char *second = NULL;
		char text[sizeof(sample)];

		memcpy(text, sample, sizeof(sample));
		for (int i = 0; i <= round % 4; i++) {
			size_t at = next_random(&seed) % (sizeof(sample) - 1);

			text[at] = alphabet[next_random(&seed) % sizeof(alphabet)];
		}
		if (tally_set_parse(text, &set, problems) < 0) {
			assert_true(tally_problems_count(problems) > 0);
			continue;
		}
		first = tally_set_format(set);
		second = normal_form(first);
		assert_string_equal(first, second);
		accepted++;
	}
	assert_in_range(accepted, 50, 2000);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(the_normal_form_is_sorted_and_keeps_empty_sections),
		cmocka_unit_test(every_problem_is_reported_in_order_of_line),
		cmocka_unit_test(a_long_comment_is_harmless_and_a_long_value_is_not_cut),
		cmocka_unit_test(an_endless_list_of_problems_is_cut_and_says_so),
		cmocka_unit_test(damaged_files_are_refused_or_understood),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
