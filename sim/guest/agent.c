// SPDX-License-Identifier: MIT
/* Runs in the guest: carries out the command of sim/run, and relays for tally-bench. */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <pty.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/pidfd.h>
#include <sys/wait.h>
#include <unistd.h>

#include "common/frame.h"
#include "common/util.h"
#include "guest/relay.h"

#define PORTS "/dev/virtio-ports/"
/* A pipe's capacity, so that one read empties it. */
#define READ_SIZE 65536

struct child {
	int port;
	pid_t pid;
	int input, output, errors;
	bool has_terminal;
};

static int open_port(const char *path)
{
	int port = open(path, O_RDWR | O_CLOEXEC);

	if (port < 0)
		err(EXIT_FAILURE, "%s", path);
	return port;
}

static pid_t fork_with_pipes(struct child *child)
{
	int input[2], output[2], errors[2];
	pid_t pid;

	if (pipe2(input, O_CLOEXEC) < 0 || pipe2(output, O_CLOEXEC) < 0 ||
	    pipe2(errors, O_CLOEXEC) < 0)
		return -1;
	pid = fork();
	if (pid == 0) {
		setsid();
		dup2(input[0], STDIN_FILENO);
		dup2(output[1], STDOUT_FILENO);
		dup2(errors[1], STDERR_FILENO);
	}
	close(input[0]);
	close(output[1]);
	close(errors[1]);
	child->input = input[1];
	child->output = output[0];
	child->errors = errors[0];
	return pid;
}

static void start_child(struct child *child, char **command, const struct winsize *terminal)
{
	static char *shell[] = { "bash", "--login", NULL };

	child->has_terminal = terminal;
	if (terminal) {
		setenv("TERM", "xterm", 1);
		child->pid = forkpty(&child->input, NULL, NULL, terminal);
		child->output = child->input;
		child->errors = -1;
	} else {
		child->pid = fork_with_pipes(child);
	}
	if (child->pid < 0)
		err(EXIT_FAILURE, "cannot start the command");
	if (child->pid > 0)
		return;

	signal(SIGPIPE, SIG_DFL);
	if (!*command)
		command = shell;
	execvp(command[0], command);
	program_invocation_short_name = "sim/run";
	err(errno == ENOENT ? 127 : 126, "%s", command[0]);
}

static void start_requested_child(struct child *child)
{
	struct frame frame, terminal = { 0 };
	char **command;

	for (;; terminal = frame) {
		if (!frame_read(child->port, &frame))
			errx(EXIT_FAILURE, "the host sent no command");
		if (frame.header.type == FRAME_ARGUMENTS)
			break;
		free(terminal.data);
	}
	command = arguments_unpack(&frame);
	start_child(child, command, (struct winsize *)terminal.data);
	free(command);
	free(frame.data);
	free(terminal.data);
}

static void *forward_input(void *argument)
{
	const struct child *child = argument;
	struct frame frame;

	for (; frame_read(child->port, &frame); free(frame.data)) {
		write_all(child->input, frame.data, frame.header.size);
		if (frame.header.size == 0 && !child->has_terminal)
			close(child->input);
	}
	return NULL;
}

static void forward_stream(int port, struct pollfd *stream, enum frame_type type)
{
	static char data[READ_SIZE];
	ssize_t size;

	if (!stream->revents)
		return;
	size = read(stream->fd, data, sizeof(data));
	if (size > 0)
		frame_write(port, type, 0, data, size);
	else
		stream->fd = -1;
}

/* Ends with the child, even if what it left in the background keeps the pipes open. */
static uint8_t forward_output(const struct child *child)
{
	struct pollfd polled[] = {
		{ .fd = pidfd_open(child->pid, 0), .events = POLLIN },
		{ .fd = child->output, .events = POLLIN },
		{ .fd = child->errors, .events = POLLIN },
	};
	int status = 0;

	/* The child is polled first, so the last round sees all that it wrote. */
	while (!polled[0].revents) {
		poll(polled, ARRAY_SIZE(polled), -1);
		forward_stream(child->port, &polled[1], FRAME_STDOUT);
		forward_stream(child->port, &polled[2], FRAME_STDERR);
	}
	waitpid(child->pid, &status, 0);
	return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

int main(void)
{
	static struct child child;
	pthread_t input_thread;
	uint8_t status;

	signal(SIGPIPE, SIG_IGN);
	child.port = open_port(PORTS COMMAND_PORT);
	start_bench_relay(open_port(PORTS BENCH_PORT));
	frame_write(child.port, FRAME_READY, 0, NULL, 0);

	start_requested_child(&child);
	errno = pthread_create(&input_thread, NULL, forward_input, &child);
	if (errno)
		err(EXIT_FAILURE, "cannot start a thread");
	status = forward_output(&child);
	sync();
	frame_write(child.port, FRAME_EXIT, 0, &status, 1);

	/* The host ends the machine. */
	pthread_join(input_thread, NULL);
	return EXIT_SUCCESS;
}
