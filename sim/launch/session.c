// SPDX-License-Identifier: MIT
#include "launch/session.h"

#include <errno.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include "common/frame.h"

#define BOOT_TIMEOUT_S 180

static struct termios original_terminal;
static volatile sig_atomic_t terminal_is_raw;

static void restore_terminal(void)
{
	if (terminal_is_raw)
		tcsetattr(STDIN_FILENO, TCSANOW, &original_terminal);
	terminal_is_raw = false;
}

static void restore_terminal_and_die(int number)
{
	restore_terminal();
	signal(number, SIG_DFL);
	raise(number);
}

static void hand_over_terminal(int command_socket)
{
	struct winsize size = { 0 };
	struct termios raw;

	if (!isatty(STDOUT_FILENO) || tcgetattr(STDIN_FILENO, &original_terminal) < 0)
		return;
	ioctl(STDIN_FILENO, TIOCGWINSZ, &size);
	frame_write(command_socket, FRAME_TERMINAL, 0, &size, sizeof(size));

	raw = original_terminal;
	cfmakeraw(&raw);
	terminal_is_raw = true;
	signal(SIGTERM, restore_terminal_and_die);
	signal(SIGHUP, restore_terminal_and_die);
	tcsetattr(STDIN_FILENO, TCSANOW, &raw);
}

static void *forward_input(void *command_socket)
{
	char data[16384];
	ssize_t size;

	do {
		poll(&(struct pollfd){ .fd = STDIN_FILENO, .events = POLLIN }, 1, -1);
		size = read(STDIN_FILENO, data, sizeof(data));
		if (size < 0)
			size = 0;
	} while (frame_write(*(int *)command_socket, FRAME_STDIN, 0, data, size) && size > 0);
	return NULL;
}

static bool forward_output(int command_socket, int *status)
{
	struct frame frame;

	for (*status = -1; *status < 0 && frame_read(command_socket, &frame); free(frame.data)) {
		int fd = frame.header.type == FRAME_STDERR ? STDERR_FILENO : STDOUT_FILENO;

		if (frame.header.type == FRAME_EXIT)
			*status = (uint8_t)frame.data[0];
		else if (!write_all(fd, frame.data, frame.header.size))
			*status = errno == EPIPE ? 128 + SIGPIPE : EXIT_FAILURE;
	}
	return *status >= 0;
}

static bool await_boot(int command_socket, struct reason *why)
{
	struct pollfd polled = { .fd = command_socket, .events = POLLIN };
	struct frame ready;

	if (poll(&polled, 1, BOOT_TIMEOUT_S * 1000) == 0)
		return refuse(why, "the guest did not boot within %d s", BOOT_TIMEOUT_S);
	if (!frame_read(command_socket, &ready))
		return refuse(why, "the guest did not boot");
	free(ready.data);
	return true;
}

bool run_session(int command_socket, char **command, int *status, struct reason *why)
{
	/* The input thread may outlive this call. */
	static int input_socket;
	pthread_t input_thread;
	bool exited;

	if (!await_boot(command_socket, why))
		return false;
	if (!*command)
		hand_over_terminal(command_socket);
	frame_write_arguments(command_socket, command);

	/* In the background of a terminal, the input ends at once instead of stopping us. */
	signal(SIGTTIN, SIG_IGN);
	input_socket = command_socket;
	if (pthread_create(&input_thread, NULL, forward_input, &input_socket) != 0) {
		restore_terminal();
		return refuse(why, "cannot start a thread");
	}
	exited = forward_output(command_socket, status);
	restore_terminal();
	return exited || refuse(why, "the guest stopped before the command ended");
}
