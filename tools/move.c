// SPDX-License-Identifier: MIT
/* The command move: starts a movement and may see it through, or stops, homes or acknowledges. */
#include <ctype.h>
#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/signalfd.h>

#include "lib/steps.h"
#include "tools/movement.h"

/* Events only shorten the wait, since the setting "events" may leave any of them out. */
#define LOOK_INTERVAL_MS 100

struct order {
	struct tally_channel motion;
	const struct tally_field *action;
	struct tally_value argument;
};

static const struct tally_field *action_named(struct tally_channel motion, const char *name)
{
	return tally_schema_find_action(motion.schema, name);
}

static enum status parse_order(struct client *client, char **arguments, struct order *order)
{
	CLEANUP(tally_problems_free) struct tally_problems *problems = must(tally_problems_new());
	const char *channel = arguments[1] ? *arguments++ : "motion0";
	struct place place = { .problems = problems };
	char *text = *arguments;
	int r = 0;

	if (tally_channel_parse(channel, &order->motion, NULL) < 0 || !is_motion(order->motion))
		return fail(client, STATUS_USAGE,
			    "\"%s\" is no sequencer: move takes " MOVE_ARGUMENTS
			    ", such as \"motion0 home=0\"",
			    channel);
	if (strncmp(text, "move", strlen("move")) == 0)
		text += strlen("move");
	order->action = action_named(order->motion,
				     isdigit((unsigned char)*text) ? "start" : strsep(&text, "="));
	if (!order->action)
		return fail(
			client, STATUS_USAGE,
			"\"%s\" is none of these: a move's number, stop, home=POSITION, acknowledge",
			*arguments);
	place.channel = order->motion;
	place.field = order->action;
	if (text || order->action->type != TALLY_TYPE_VOID)
		r = value_parse(text ? text : "", &order->argument, &place);
	return r < 0 ? fail_problems(client, r, problems) : STATUS_OK;
}

static enum status send_order(struct client *client, const struct order *order)
{
	CLEANUP(sd_bus_message_unref) sd_bus_message *call = NULL;

	call = remote_new_call(client, order->motion, bus_member(order->action).text);
	return remote_call(client, call, bus_append_value(call, order->action, order->argument),
			   NULL);
}

static enum status call_method(const struct movement *movement, const char *method)
{
	CLEANUP(sd_bus_message_unref) sd_bus_message *call = NULL;

	call = remote_new_call(movement->client, movement->motion, method);
	return remote_call(movement->client, call, 0, NULL);
}

/* Returns soon, and at once for an event. A signal stops the axis. */
static enum status await_news(const struct movement *movement, int signal_fd)
{
	sd_bus *bus = movement->client->bus;
	struct pollfd fds[] = { { .fd = signal_fd, .events = POLLIN },
				{ .fd = sd_bus_get_fd(bus), .events = POLLIN } };
	struct signalfd_siginfo received;
	int timeout = LOOK_INTERVAL_MS;
	int r;

	while ((r = sd_bus_process(bus, NULL)) > 0)
		timeout = 0;
	if (r < 0)
		return fail_bus(movement->client, r, NULL);
	if (poll(fds, ARRAY_SIZE(fds), timeout) > 0 && fds[0].revents &&
	    read(signal_fd, &received, sizeof(received)) > 0)
		return call_method(movement, "Stop");
	return STATUS_OK;
}

/* The card is running by the time Start returns, so a sequencer at rest has finished. */
static enum status follow(struct movement *movement, int signal_fd)
{
	bool running;
	enum status status = movement_look(movement, &running);

	while (!status && running) {
		status = await_news(movement, signal_fd);
		if (!status)
			status = movement_look(movement, &running);
	}
	return status;
}

static int catch_signals(void)
{
	sigset_t signals;

	sigemptyset(&signals);
	sigaddset(&signals, SIGINT);
	sigaddset(&signals, SIGTERM);
	return sigprocmask(SIG_BLOCK, &signals, NULL) < 0 ? -1
							  : signalfd(-1, &signals, SFD_CLOEXEC);
}

static int on_event(UNUSED sd_bus_message *message, UNUSED void *userdata,
		    UNUSED sd_bus_error *error)
{
	return 0;
}

/* The claim has the daemon stop the axis if this program ends in any other way. */
static enum status run_and_wait(struct client *client, const struct order *order)
{
	struct movement movement = { .client = client,
				     .motion = order->motion,
				     .move = (unsigned int)order->argument.number };
	enum status status = movement_prepare(&movement);
	CLEANUP(close) int signal_fd = -1;
	int r;

	if (status)
		return status;
	r = sd_bus_match_signal(client->bus, NULL, BUS_NAME,
				bus_path(client->serial.text, order->motion).text, NULL, "Event",
				on_event, NULL);
	if (r < 0)
		return fail_bus(client, r, NULL);
	status = call_method(&movement, "Claim");
	if (status)
		return status;
	status = send_order(client, order);
	if (status) {
		/* Or leaving would stop the movement that is in the way. */
		call_method(&movement, "Release");
		return status;
	}
	signal_fd = catch_signals();
	if (signal_fd < 0)
		return fail(client, STATUS_UNAVAILABLE, "cannot catch signals: %s",
			    strerror(errno));
	status = follow(&movement, signal_fd);
	if (!status)
		status = call_method(&movement, "Release");
	return status ? status : movement_report(&movement);
}

enum status command_move(struct client *client, char **arguments)
{
	struct order order = { 0 };
	enum status status = parse_order(client, arguments, &order);

	if (status)
		return status;
	if (client->waits && order.action != action_named(order.motion, "start"))
		return fail(client, STATUS_USAGE, "--wait goes with the number of a move only");
	status = remote_choose_card(client);
	if (status)
		return status;
	return client->waits ? run_and_wait(client, &order) : send_order(client, &order);
}
