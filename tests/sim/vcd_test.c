// SPDX-License-Identifier: MIT
#include "bench/vcd.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <uchar.h>

#include "unit.h"

#define HEADER "$timescale 1us $end\n$var wire 1 ! a $end\n$enddefinitions $end\n"

static const char simulator_dump[] =
	"$date today $end $timescale\n\t100 ns\n$end\n"
	"$scope module top $end $var reg 8 # bus [7:0] $end $var real 64 $ volts $end\n"
	"$scope module left $end $var wire 1 !! a $end $var wire 1 % d [3] $end $upscope $end\n"
	"$scope module right $end $var wire 1 \" a $end $upscope $end $upscope $end\n"
	"$enddefinitions $end\n"
	"#0 $dumpvars x!! 0\" bxxxxxxxx # r0.5 $ 0% $end\n"
	"#20 1!! b1010 # $comment 0!! $end\n"
	"#34 b0 !! 1\" 1%\n"
	"#40 $dumpoff x!! x\" $end #50 $dumpon 0!! 1\" $end\n";

/* Gives "LEVEL@TICK ... end TICK" at 1 MHz, or the reason for refusing. */
static const char *read_bytes(const char *text, size_t size, const char *signal, bool only_initial)
{
	struct vcd_query query = { "in.vcd", { signal }, 1, 1000000, only_initial };
	/* Of the exact size, so that the sanitizer sees a read past the end. */
	char *copy = memcpy(allocate(size ? size : 1), text, size);
	struct vcd_recording recording;
	static struct reason result;

	if (vcd_read(copy, size, &query, &recording, &result)) {
		FILE *summary = fmemopen(result.text, sizeof(result.text), "w");

		for (size_t i = 0; i < recording.change_count; i++)
			fprintf(summary, "%d@%" PRIu64 " ", recording.changes[i].level,
				recording.changes[i].tick);
		fprintf(summary, "end %" PRIu64, recording.last_tick);
		fclose(summary);
		free(recording.changes);
	}
	free(copy);
	return result.text;
}

static const char *read_signal(const char *text, const char *signal)
{
	return read_bytes(text, strlen(text), signal, false);
}

TEST(only_real_changes_are_kept)
{
	assert_string_equal(read_signal(HEADER "#0 0! #5 1! #6 1! #9 0! #12", "a"),
			    "0@0 1@5 0@9 end 12");
}

TEST(a_simulators_dump_is_understood)
{
	assert_string_equal(read_signal(simulator_dump, "left.a"), "1@2 0@3 end 5");
	assert_string_equal(read_signal(simulator_dump, "top.right.a"), "0@0 1@3 end 5");
	assert_string_equal(read_signal(simulator_dump, "d[3]"), "0@0 1@3 end 5");
	assert_contains(read_signal(simulator_dump, "a"), "a second signal is named 'a'");
	assert_contains(read_signal(simulator_dump, "eft.a"), "no signal 'eft.a'");
	assert_contains(read_signal(simulator_dump, "bus[7:0]"), "8 bits wide");
}

TEST(files_as_editors_save_them_read_the_same)
{
	static const char saved[] =
		"\xef\xbb\xbf$timescale 1 us $end\r\n$var\twire 1 ! A in $end\r\n"
		"$enddefinitions $end\r\n\r\n#0\r\n1!\r\n#3\r\n0!";

	assert_string_equal(read_signal(saved, "A in"), "1@0 0@3 end 3");
}

TEST(utf16_is_read_if_it_is_marked_and_whole)
{
	static const char16_t wide[] = u"\ufeff" HEADER "#0 1! #3 0!";
	const size_t size = sizeof(wide) - sizeof(*wide);

	assert_string_equal(read_bytes((const char *)wide, size, "a", false), "1@0 0@3 end 3");
	assert_contains(read_bytes((const char *)wide, size - 1, "a", false), "UTF-16");
	assert_contains(read_bytes((const char *)(wide + 1), size, "a", false), "NUL byte");
}

TEST(initial_levels_are_those_of_the_first_time)
{
	static const char text[] = HEADER "#7 1! #9 0!";

	assert_string_equal(read_bytes(text, strlen(text), "a", true), "1@0 end 0");
	assert_contains(read_bytes(simulator_dump, strlen(simulator_dump), "left.a", true),
			"no level at its start");
}

TEST(faults_are_named_with_their_line)
{
	static const char *const cases[][2] = {
		{ "", "in.vcd:1: the file ends before $enddefinitions" },
		{ "time,a\n0,1\n", "in.vcd:1: found 'time,a'" },
		{ "\n$comment\n\nopen", "in.vcd:2: this section has no $end" },
		{ "$timescale 1 day $end", "in.vcd:1: '1day' is not a timescale" },
		{ "$var wire 1 $end", "in.vcd:1: $var needs" },
		{ "$var wire 1 ! a $end $enddefinitions $end", "in.vcd has no $timescale" },
		{ HEADER "#0", "gives 'a' no level" },
		{ HEADER "#5 1!\n#4", "in.vcd:5: time runs backwards" },
		{ HEADER "#1.5", "in.vcd:4: '#1.5' is not a time" },
		{ HEADER "#99999999999999999999", "is not a time" },
		{ HEADER "#9999999999999999999", "too far off" },
		{ HEADER "#0 1?", "in.vcd:4: no $var has the code '?'" },
		{ HEADER "#0 2!", "in.vcd:4: '2!' is neither" },
		{ HEADER "#0 1!\r#1\rz!", "in.vcd:6: 'a' becomes 'z'" },
		{ "$timescale 1ns $end $var wire 1 ! a $end $enddefinitions $end #0 0! #900 1! #1100 0!",
		  "falls between two ticks" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		assert_contains(read_signal(cases[i][0], "a"), cases[i][1]);
}

static void assert_read_or_refused(const char *text, size_t size)
{
	const char *result = read_bytes(text, size, "left.a", false);

	assert_contains(result, result[1] == '@' ? " end " : "in.vcd");
}

TEST(a_cut_or_damaged_file_is_read_or_refused)
{
	static const char damage[] = "\n $#b1x[.\xff";
	char text[sizeof(simulator_dump)];

	for (size_t at = 0; at < strlen(simulator_dump); at++) {
		assert_read_or_refused(simulator_dump, at);
		for (size_t i = 0; i < sizeof(damage); i++) {
			memcpy(text, simulator_dump, sizeof(text));
			text[at] = damage[i];
			assert_read_or_refused(text, strlen(simulator_dump));
		}
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(only_real_changes_are_kept),
		cmocka_unit_test(a_simulators_dump_is_understood),
		cmocka_unit_test(files_as_editors_save_them_read_the_same),
		cmocka_unit_test(utf16_is_read_if_it_is_marked_and_whole),
		cmocka_unit_test(initial_levels_are_those_of_the_first_time),
		cmocka_unit_test(faults_are_named_with_their_line),
		cmocka_unit_test(a_cut_or_damaged_file_is_read_or_refused),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
