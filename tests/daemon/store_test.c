// SPDX-License-Identifier: MIT
/* The stored files, in a folder of the test's own. */
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>

#include "daemon/folder.h"
#include "daemon/store.h"
#include "tests/lib/unit.h"

#define FIRST_RELEASE "tests/daemon/format-1"
#define SERIAL "7a11ca4d00000001"
#define OLD "[counter0]\ncompare0 = 1\n"
#define NEW "[counter0]\ncompare0 = 2000\n"

static char folder[PATH_MAX];
static struct tally_problems *problems;

static int set_up(UNUSED void **state)
{
	problems = tally_problems_new();
	strcpy(folder, "build/store-test-XXXXXX");
	return mkdtemp(folder) ? store_write(folder, "a", OLD, NULL) : -1;
}

/* It fails if a test has left any other file. */
static int tear_down(UNUSED void **state)
{
	tally_problems_free(problems);
	folder_remove(folder, "a.ini", NULL);
	return rmdir(folder);
}

static void assert_stored(const char *expected)
{
	CLEANUP(strings_free) char **names = NULL;
	CLEANUP(free) char *text = NULL;

	assert_int_equal(store_read(folder, "a", &text, NULL), 0);
	assert_string_equal(text, expected);
	assert_int_equal(store_list_sets(folder, &names, NULL), 0);
	assert_string_equal(names[0], "a");
	assert_null(names[1]);
}

TEST(the_files_of_the_first_release_keep_their_meaning)
{
	CLEANUP(tally_set_free) struct tally_set *set = NULL;
	CLEANUP(free) char *name = NULL;
	CLEANUP(free) char *text = NULL;

	assert_int_equal(store_get_startup(FIRST_RELEASE, SERIAL, &name, NULL), 0);
	assert_int_equal(store_load(FIRST_RELEASE, name, &set, NULL), 0);
	text = tally_set_format(set);
	for (const char *const *line =
		     (const char *const[]){ "function = pulse-direction\n", "filter = 2.5us\n",
					    "low-limit = -1000\n", "high-limit = 3999\n",
					    "gate = !io3\n", "events = compare0,overflow\n",
					    "frequency = 1kHz\n", "duty = 25%\n",
					    "[io1]\noutput = pulse0.out\n", "stop = io7\n", NULL };
	     *line; line++)
		assert_non_null(strstr(text, *line));
}

static int read_after_overwriting(const char *content)
{
	CLEANUP(free) char *path = NULL;
	CLEANUP(free) char *text = NULL;
	FILE *file;

	assert_true(asprintf(&path, "%s/a.ini", folder) > 0);
	file = fopen(path, "w");
	fputs(content, file);
	fclose(file);
	return store_read(folder, "a", &text, problems);
}

TEST(a_newer_format_and_a_missing_one_are_refused)
{
	assert_int_equal(read_after_overwriting("# tallycard format 2\n" OLD), -EPROTONOSUPPORT);
	assert_problem(problems, 0, 0, "a.ini has format 2, and this release reads up to 1");
	assert_int_equal(read_after_overwriting(OLD), -EBADMSG);
	assert_problem(problems, 1, 0, "does not begin with");
	assert_int_equal(read_after_overwriting("# tallycard format 1"), -EBADMSG);
	assert_int_equal(read_after_overwriting(""), -EBADMSG);
}

TEST(no_name_leaves_the_folder)
{
	static const char *const names[] = {
		"",
		".",
		"..",
		"../a",
		"a/../a",
		"/a",
		".a",
		"-a",
		"a\nb",
		"a b",
		"\xff",
		".draft",
		"a1234567890123456789012345678901234567890123456789012345678901234",
	};
	char *text = NULL;

	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		assert_int_equal(store_write(folder, names[i], NEW, NULL), -EINVAL);
		assert_int_equal(store_read(folder, names[i], &text, NULL), -EINVAL);
		assert_int_equal(store_delete(folder, names[i], NULL), -EINVAL);
		assert_int_equal(store_set_startup(folder, names[i], "a", NULL), -EINVAL);
		assert_int_equal(store_set_startup(folder, SERIAL, names[i], NULL),
				 *names[i] ? -EINVAL : 0);
	}
	assert_stored(OLD);
}

TEST(what_could_not_be_read_back_is_not_stored)
{
	static char largest[TALLY_FILE_SIZE_MAX + 1];

	assert_int_equal(store_write(folder, "a", "[counter0]\nfilter = 5\n", problems), -EINVAL);
	assert_problem(problems, 0, 2, "needs a unit");
	memset(stpcpy(largest, NEW), '#', TALLY_FILE_SIZE_MAX - strlen(NEW));
	assert_int_equal(store_write(folder, "a", largest, NULL), -EFBIG);
	assert_stored(OLD);
}

/* The kernel kills a writer that passes its limit, or else makes the write fail. */
static int write_up_to(rlim_t bytes, void (*reaction)(int))
{
	pid_t child = fork();
	int status;

	if (child == 0) {
		prctl(PR_SET_DUMPABLE, 0);
		signal(SIGXFSZ, reaction);
		setrlimit(RLIMIT_FSIZE, &(struct rlimit){ bytes, bytes });
		_exit(-store_write(folder, "a", NEW, NULL));
	}
	assert_int_equal(waitpid(child, &status, 0), child);
	return status;
}

TEST(a_writer_that_fails_or_dies_at_any_byte_leaves_the_old_set)
{
	const rlim_t size = strlen("# tallycard format 1\n" NEW);

	for (rlim_t bytes = 0; bytes < size; bytes++) {
		assert_int_equal(WEXITSTATUS(write_up_to(bytes, SIG_IGN)), EFBIG);
		assert_stored(OLD);
		assert_int_equal(WTERMSIG(write_up_to(bytes, SIG_DFL)), SIGXFSZ);
		assert_stored(OLD);
	}
	assert_int_equal(write_up_to(size, SIG_DFL), 0);
	assert_stored(NEW);
}

#define IN_A_FOLDER(test) cmocka_unit_test_setup_teardown(test, set_up, tear_down)

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(the_files_of_the_first_release_keep_their_meaning),
		IN_A_FOLDER(a_newer_format_and_a_missing_one_are_refused),
		IN_A_FOLDER(no_name_leaves_the_folder),
		IN_A_FOLDER(what_could_not_be_read_back_is_not_stored),
		IN_A_FOLDER(a_writer_that_fails_or_dies_at_any_byte_leaves_the_old_set),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
