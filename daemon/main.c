// SPDX-License-Identifier: MIT
/* tallyd puts Tallycards on the system bus. It feeds their watchdogs and watches over claims. */
#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/epoll.h>

#include "daemon/tallyd.h"

static int on_hotplug(UNUSED sd_event_source *source, UNUSED int fd, UNUSED uint32_t revents,
		      void *userdata)
{
	struct daemon *daemon = userdata;

	tally_hotplug_acknowledge(daemon->hotplug);
	cards_rescan(daemon);
	return 0;
}

static int watch_cards(struct daemon *daemon)
{
	sd_event_source *source = NULL;
	int r = tally_hotplug_open(&daemon->hotplug);

	if (r >= 0)
		r = sd_event_add_io(daemon->loop, &source, tally_hotplug_fd(daemon->hotplug),
				    EPOLLIN, on_hotplug, daemon);
	/* Ahead of requests, so that a client finds every card after "udevadm settle". */
	if (r >= 0)
		r = sd_event_source_set_priority(source, SD_EVENT_PRIORITY_IMPORTANT);
	if (r >= 0)
		r = sd_event_source_set_floating(source, true);
	sd_event_source_unref(source);
	return r;
}

/* The cards go while the bus is still open, so that waiting events are sent. */
static int on_stop(UNUSED sd_event_source *source, UNUSED const struct signalfd_siginfo *info,
		   void *userdata)
{
	struct daemon *daemon = userdata;

	sd_notify(false, "STOPPING=1");
	/* First, so that a slow disk cannot delay the safe state of claimed channels. */
	for (struct card *card = daemon->cards; card; card = card->next)
		claims_stop(card);
	writer_drain(daemon);
	memory_drain(daemon);
	cards_remove_all(daemon);
	return sd_event_exit(daemon->loop, EXIT_SUCCESS);
}

static int make_loop(struct daemon *daemon)
{
	int r = sd_event_new(&daemon->loop);

	if (r >= 0)
		r = sd_event_add_signal(daemon->loop, NULL, SIGTERM | SD_EVENT_SIGNAL_PROCMASK,
					on_stop, daemon);
	if (r >= 0)
		r = sd_event_add_signal(daemon->loop, NULL, SIGINT | SD_EVENT_SIGNAL_PROCMASK,
					on_stop, daemon);
	return r;
}

static int join_bus(struct daemon *daemon)
{
	int r = sd_bus_open_system(&daemon->bus);

	if (r >= 0)
		r = sd_bus_attach_event(daemon->bus, daemon->loop, SD_EVENT_PRIORITY_NORMAL);
	if (r >= 0)
		r = sd_bus_set_exit_on_disconnect(daemon->bus, true);
	if (r >= 0)
		r = sd_bus_add_object_manager(daemon->bus, NULL, BUS_ROOT);
	return r;
}

/* Before any card is touched, which a second daemon must leave alone. */
static int take_name(struct daemon *daemon)
{
	return sd_bus_request_name(daemon->bus, BUS_NAME, 0);
}

static int run(struct daemon *daemon)
{
	static const struct {
		int (*take)(struct daemon *daemon);
		const char *what;
	} steps[] = {
		{ make_loop, "make the event loop" },
		{ interfaces_build, "build the interfaces" },
		{ join_bus, "connect to the system bus" },
		{ writer_start, "prepare for writing files" },
		{ sets_export, "offer the stored sets" },
		{ take_name, "take the name " BUS_NAME },
		{ watch_cards, "listen to udev" },
	};
	int r;

	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		r = steps[i].take(daemon);
		if (r < 0) {
			log_line(SD_ERR, "Cannot %s: %s", steps[i].what,
				 r == -EEXIST ? "tallyd is running already" : strerror(-r));
			return EXIT_FAILURE;
		}
	}
	cards_rescan(daemon);
	sd_notify(false, "READY=1");

	r = sd_event_loop(daemon->loop);
	if (r != 0)
		log_line(SD_ERR, "Stopping: %s", r < 0 ? strerror(-r) : "the bus has gone");
	return r == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}

int main(int argc, UNUSED char **argv)
{
	struct daemon daemon = { 0 };
	int status;

	if (argc > 1) {
		fputs("tallyd takes no arguments. Start it with \"systemctl start tallyd\".\n",
		      stderr);
		return EXIT_FAILURE;
	}
	status = run(&daemon);
	cards_remove_all(&daemon);
	writer_drain(&daemon);
	memory_drain(&daemon);
	sd_bus_flush_close_unref(daemon.bus);
	sd_event_unref(daemon.loop);
	tally_hotplug_close(daemon.hotplug);
	interfaces_free(&daemon);
	return status;
}
