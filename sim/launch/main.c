// SPDX-License-Identifier: MIT
/* What sim/run becomes once all is built. It starts the card process and QEMU, and ends them. */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "common/buffer.h"
#include "launch/qemu.h"
#include "launch/session.h"

/* Enough to let a busy guest go first, and too little to starve a card that it polls. */
#define YIELDING_NICENESS 8
#define LOG_LINES_SHOWN 60

struct machine {
	struct card_sockets card_ends, qemu_ends;
	int command_end, qemu_command_end;
	unsigned int card_count;
	int log;
};

static const char *required_variable(const char *name)
{
	const char *value = getenv(name);

	if (!value)
		errx(EXIT_SIMULATOR, "%s is not set; start this through sim/run", name);
	return value;
}

static void connect_ends(int *one, int *other)
{
	int ends[2];

	if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) < 0)
		err(EXIT_SIMULATOR, "cannot make a socket");
	*one = ends[0];
	*other = ends[1];
}

static void connect_machine(struct machine *machine)
{
	connect_ends(&machine->command_end, &machine->qemu_command_end);
	connect_ends(&machine->card_ends.bench, &machine->qemu_ends.bench);
	connect_ends(&machine->card_ends.qtest, &machine->qemu_ends.qtest);
	for (unsigned int i = 0; i < machine->card_count; i++)
		connect_ends(&machine->card_ends.cards[i], &machine->qemu_ends.cards[i]);
}

static void close_ends(const struct card_sockets *ends, unsigned int card_count)
{
	close(ends->bench);
	close(ends->qtest);
	for (unsigned int i = 0; i < card_count; i++)
		close(ends->cards[i]);
}

/* Like fork(), for a child that writes to the log and dies with us, however we die. */
static pid_t fork_helper(int log)
{
	pid_t parent = getpid(), child = fork();
	int nothing;

	if (child < 0)
		err(EXIT_SIMULATOR, "cannot fork");
	if (child > 0)
		return child;

	prctl(PR_SET_PDEATHSIG, SIGKILL);
	nothing = open("/dev/null", O_RDONLY | O_CLOEXEC);
	if (getppid() != parent || nothing < 0)
		_exit(EXIT_FAILURE);
	dup2(nothing, STDIN_FILENO);
	dup2(log, STDOUT_FILENO);
	dup2(log, STDERR_FILENO);
	return 0;
}

static void end_helper(pid_t helper, const char *name, int log)
{
	int status;

	kill(helper, SIGKILL);
	if (waitpid(helper, &status, 0) == helper && WIFSIGNALED(status) &&
	    WTERMSIG(status) != SIGKILL)
		dprintf(log, "%s died of signal %d\n", name, WTERMSIG(status));
}

static void show_end_of_log(int log)
{
	struct buffer text = { 0 };
	unsigned int lines = 0;
	size_t start;

	if (lseek(log, 0, SEEK_SET) < 0)
		return;
	while (buffer_read(&text, log) > 0)
		continue;
	for (start = text.size; start > 0; start--)
		if (text.data[start - 1] == '\n' && lines++ == LOG_LINES_SHOWN)
			break;
	write_all(STDERR_FILENO, text.data + start, text.size - start);
	buffer_free(&text);
}

static pid_t start_card(const struct machine *machine, uint32_t clock_hz)
{
	pid_t card = fork_helper(machine->log);

	if (card > 0)
		return card;
	program_invocation_short_name = "card";
	if (getenv("SIM_CARD_YIELDS") && nice(YIELDING_NICENESS) < 0)
		warn("cannot lower the priority");
	close(machine->command_end);
	close(machine->qemu_command_end);
	close_ends(&machine->qemu_ends, machine->card_count);
	simulate(&machine->card_ends, machine->card_count, clock_hz);
	_exit(EXIT_SUCCESS);
}

static int session_socket;

/* A guest that has lost its card or its QEMU would otherwise keep the session waiting. */
static void hang_up(int number)
{
	(void)number;
	shutdown(session_socket, SHUT_RDWR);
}

int main(int argc, char **argv)
{
	struct sigaction on_helper_death = {
		.sa_handler = hang_up,
		.sa_flags = SA_NOCLDSTOP | SA_RESTART,
	};
	const char *guest_folder, *log_path;
	struct machine machine = { 0 };
	struct options options;
	struct reason why;
	pid_t card, qemu;
	bool succeeded;
	int status;

	argv[0] = program_invocation_short_name = "sim/run";
	options = parse_options(argc, argv);
	guest_folder = required_variable("SIM_GUEST");
	log_path = required_variable("SIM_LOG");

	machine.card_count = options.card_count;
	machine.log = open(log_path, O_RDWR | O_APPEND | O_CREAT | O_CLOEXEC, 0666);
	if (machine.log < 0)
		err(EXIT_SIMULATOR, "%s", log_path);
	connect_machine(&machine);
	session_socket = machine.command_end;
	sigaction(SIGCHLD, &on_helper_death, NULL);
	signal(SIGPIPE, SIG_IGN);

	card = start_card(&machine, options.clock_hz);
	qemu = fork_helper(machine.log);
	if (qemu == 0)
		exec_qemu(&options, guest_folder, &machine.qemu_ends, machine.qemu_command_end);
	close_ends(&machine.card_ends, machine.card_count);
	close_ends(&machine.qemu_ends, machine.card_count);
	close(machine.qemu_command_end);

	succeeded = run_session(machine.command_end, options.command, &status, &why);
	end_helper(qemu, "QEMU", machine.log);
	end_helper(card, "the card process", machine.log);
	free(options.share);
	if (succeeded)
		return status;
	show_end_of_log(machine.log);
	errx(EXIT_SIMULATOR, "%s; the whole log is %s", why.text, log_path);
}
