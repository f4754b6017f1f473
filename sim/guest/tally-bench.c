// SPDX-License-Identifier: MIT
/* Passes its arguments to the bench on the host, and does what the bench asks in return. */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <sys/wait.h>
#include <unistd.h>

#include "common/frame.h"
#include "common/util.h"

static int connect_to_bench(void)
{
	struct sockaddr_un address = { .sun_family = AF_UNIX, .sun_path = BENCH_SOCKET };
	int bench = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);

	if (bench < 0 || connect(bench, (struct sockaddr *)&address, sizeof(address)) < 0)
		err(EXIT_FAILURE, "cannot reach the bench, which exists only under sim/run");
	return bench;
}

static void send_file(int bench, const char *path)
{
	int file = strcmp(path, "-") == 0 ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
	struct buffer content = { 0 };
	ssize_t got = -1;

	while (file >= 0 && (got = buffer_read(&content, file)) > 0)
		if (content.size > FRAME_MAX_SIZE)
			errx(EXIT_FAILURE, "%s is larger than %u MiB", path, FRAME_MAX_SIZE >> 20);
	if (got < 0)
		err(EXIT_FAILURE, "%s", path);
	frame_write(bench, FRAME_FILE, 0, content.data, content.size);
	buffer_free(&content);
}

/* Its output goes to standard error, and so stays out of a trace. */
static void run_for_bench(int bench, const struct frame *frame)
{
	char **command = arguments_unpack(frame);
	posix_spawn_file_actions_t actions;
	uint8_t exit_status;
	pid_t child;
	int status;

	posix_spawn_file_actions_init(&actions);
	posix_spawn_file_actions_adddup2(&actions, STDERR_FILENO, STDOUT_FILENO);
	errno = posix_spawnp(&child, command[0], &actions, NULL, command, environ);
	if (errno || waitpid(child, &status, 0) < 0)
		err(EXIT_FAILURE, "cannot run %s", command[0]);
	exit_status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
	frame_write(bench, FRAME_RAN, 0, &exit_status, 1);
	posix_spawn_file_actions_destroy(&actions);
	free(command);
}

int main(int argc, char **argv)
{
	int bench = connect_to_bench();
	struct frame frame;

	frame_write_arguments(bench, argv + (argc > 0));
	for (; frame_read(bench, &frame); free(frame.data)) {
		switch (frame.header.type) {
		case FRAME_STDOUT:
			if (!write_all(STDOUT_FILENO, frame.data, frame.header.size))
				err(EXIT_FAILURE, "cannot write the output");
			break;
		case FRAME_STDERR:
			write_all(STDERR_FILENO, frame.data, frame.header.size);
			break;
		case FRAME_READ_FILE:
			send_file(bench, frame.data);
			break;
		case FRAME_RUN:
			run_for_bench(bench, &frame);
			break;
		default:
			exit((uint8_t)frame.data[0]);
		}
	}
	errx(EXIT_FAILURE, "the bench has gone");
}
