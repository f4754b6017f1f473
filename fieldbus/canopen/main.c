// SPDX-License-Identifier: MIT
/*
 * tally-canopen joins the engine to a CAN interface, to tallyd and to the disk. However it ends,
 * its claims end with it, and tallyd puts the outputs into their error state.
 */
#include <errno.h>
#include <signal.h>
#include <sys/epoll.h>
#include <sys/param.h>
#include <systemd/sd-event.h>

#include "daemon/folder.h"
#include "fieldbus/canopen/card.h"
#include "fieldbus/canopen/eds.h"
#include "fieldbus/canopen/engine/storage.h"
#include "fieldbus/canopen/link.h"
#include "fieldbus/canopen/log.h"
#include "fieldbus/canopen/options.h"

#define STORED_FILE "parameters"
#define REOPEN_TIME (100 * MILLISECOND)
/* Then the timers have their turn. */
#define FRAMES_TIME (20 * MILLISECOND)
#define TIMER_ACCURACY_USEC 100

struct service {
	struct options options;
	struct card card;
	struct link link;
	struct node node;
	sd_event *loop;
	sd_event_source *frames;
	sd_event_source *timer;
	char stored_text[STORAGE_SIZE];
};

static struct service *service_of(void *card)
{
	return (struct service *)((char *)card - offsetof(struct service, card));
}

static void send_frame(void *card, const struct can_frame *frame)
{
	link_send(&service_of(card)->link, frame);
}

static int save(void *card, const struct node *node)
{
	CLEANUP(tally_problems_free) struct tally_problems *problems = tally_problems_new();
	struct service *service = service_of(card);

	storage_format(node, service->stored_text);
	return log_failure(folder_write(service->options.state_folder, STORED_FILE,
					service->stored_text, problems),
			   problems);
}

static int load(struct service *service)
{
	CLEANUP(tally_problems_free) struct tally_problems *problems = tally_problems_new();
	const char *folder = service->options.state_folder;
	CLEANUP(free) char *text = NULL;
	char reason[REASON_SIZE];
	int r = folder_read(folder, STORED_FILE, &text, problems);

	if (r < 0)
		return r == -ENOENT ? 0 : log_failure(r, problems);
	if (storage_parse(&service->node, text, reason))
		return 0;
	log_line(SD_ERR, "%s/" STORED_FILE ": %s. Remove it to start from the defaults.", folder,
		 reason);
	return -EBADMSG;
}

static void lose_link(struct service *service, int error)
{
	log_line(SD_WARNING, "Lost %s: %s", service->options.interface, strerror(-error));
	service->frames = sd_event_source_disable_unref(service->frames);
	link_close(&service->link);
	node_report(&service->node, FAULT_BUS_OFF, true, monotonic_usec());
}

static void take_frames(struct service *service)
{
	uint64_t end = monotonic_usec() + FRAMES_TIME;
	uint32_t dropped = service->link.dropped;
	struct can_frame frame;
	uint64_t time;
	int r;

	do {
		r = link_receive(&service->link, &frame);
		time = monotonic_usec();
		if (r > 0)
			node_receive(&service->node, &frame, time);
	} while (r > 0 && time < end);

	if (service->link.dropped != dropped) {
		node_report(&service->node, FAULT_OVERRUN, true, time);
		node_report(&service->node, FAULT_OVERRUN, false, time);
	}
	if (r < 0)
		lose_link(service, r);
}

/* Frames first, so that a heartbeat that has come in time is never found missing. */
static int take_turn(struct service *service)
{
	uint64_t next;
	uint64_t retry;

	if (service->link.fd >= 0)
		take_frames(service);
	if (service->link.fd >= 0) {
		node_report(&service->node, FAULT_TRANSMIT_TIMEOUT, service->link.is_stalled,
			    monotonic_usec());
		next = node_tick(&service->node, monotonic_usec());
		retry = link_flush(&service->link, monotonic_usec());
		next = MIN(next, retry);
	} else {
		next = monotonic_usec() + REOPEN_TIME;
	}
	return sd_event_source_set_time(service->timer, next);
}

static int on_frames(UNUSED sd_event_source *source, UNUSED int fd, UNUSED uint32_t revents,
		     void *service)
{
	return take_turn(service);
}

static int use_link(struct service *service)
{
	int r = sd_event_add_io(service->loop, &service->frames, service->link.fd, EPOLLIN,
				on_frames, service);

	if (r < 0)
		return log_failure(r, NULL);
	if (service->node.state == NMT_BOOTING)
		r = node_power_on(&service->node, monotonic_usec());
	if (r < 0)
		return r;
	node_report(&service->node, FAULT_BUS_OFF, false, monotonic_usec());
	log_line(SD_INFO, "Node %u is on %s", service->options.node_id, service->options.interface);
	return 0;
}

static int on_timer(UNUSED sd_event_source *source, UNUSED uint64_t time, void *userdata)
{
	struct service *service = userdata;

	if (service->link.fd < 0 && link_open(&service->link, service->options.interface) == 0 &&
	    use_link(service) < 0)
		return sd_event_exit(service->loop, EXIT_FAILURE);
	return take_turn(service);
}

/* A master learns from the boot-up message of the next start that it must begin again. */
static void on_loss(void *userdata)
{
	struct service *service = userdata;

	log_line(SD_ERR, "Stopping: the card or tallyd has gone");
	sd_event_exit(service->loop, EXIT_FAILURE);
}

static int make_loop(struct service *service)
{
	sd_bus *bus = client_bus(service->card.client);
	int r = sd_event_new(&service->loop);

	if (r >= 0)
		r = sd_event_add_signal(service->loop, NULL, SIGTERM | SD_EVENT_SIGNAL_PROCMASK,
					NULL, NULL);
	if (r >= 0)
		r = sd_event_add_signal(service->loop, NULL, SIGINT | SD_EVENT_SIGNAL_PROCMASK,
					NULL, NULL);
	if (r >= 0)
		r = sd_event_add_time(service->loop, &service->timer, CLOCK_MONOTONIC, 0,
				      TIMER_ACCURACY_USEC, on_timer, service);
	if (r >= 0)
		r = sd_event_source_set_enabled(service->timer, SD_EVENT_ON);
	if (r >= 0)
		r = sd_bus_attach_event(bus, service->loop, SD_EVENT_PRIORITY_IMPORTANT);
	if (r >= 0)
		r = sd_bus_set_exit_on_disconnect(bus, true);
	if (r >= 0)
		r = sd_event_set_watchdog(service->loop, true);
	if (r >= 0)
		r = client_watch(service->card.client, on_loss, service, NULL);
	return log_failure(r, NULL);
}

static int open_link(struct service *service)
{
	const char *interface = service->options.interface;
	int r = link_open(&service->link, interface);

	if (r == -ENETDOWN)
		log_line(SD_WARNING, "Waiting for %s to come up", interface);
	else if (r < 0)
		log_line(SD_ERR, "Cannot use %s: %s", interface,
			 r == -ENODEV ? "there is no such CAN interface" : strerror(-r));
	return r == -ENETDOWN ? 0 : r;
}

static void make_node(struct service *service)
{
	struct node_setup setup = {
		.station = &service->options.station,
		.port = { .send = send_frame,
			  .save = save,
			  .configure = card_configure,
			  .read = card_read,
			  .act = card_act,
			  .start = card_start,
			  .context = &service->card },
		.id = service->options.node_id,
		.serial = strtoull(client_serial(service->card.client), NULL, 16),
		.hardware_version = service->card.version,
		.cycle = service->options.cycle_ms * MILLISECOND,
	};

	node_init(&service->node, &setup);
}

static int run(struct service *service)
{
	int r;

	if (open_link(service) < 0 ||
	    card_open(&service->card, service->options.serial, &service->options.station) < 0)
		return EXIT_FAILURE;
	make_node(service);
	if (load(service) < 0)
		return EXIT_USAGE;
	if (make_loop(service) < 0 || card_claim(&service->card) < 0 ||
	    (service->link.fd >= 0 && use_link(service) < 0))
		return EXIT_FAILURE;
	sd_notify(false, "READY=1");
	r = sd_event_loop(service->loop);
	return log_failure(r, NULL) < 0 || r > 0 ? EXIT_FAILURE : EXIT_SUCCESS;
}

int main(int argc, char **argv)
{
	static struct service service;
	int status;

	options_parse(&service.options, argc, argv);
	if (service.options.wants_eds)
		return log_failure(eds_write(&service.options.station, stdout), NULL) < 0;

	service.link.fd = -1;
	status = run(&service);
	/* A node that never booted has switched nothing on, and the outputs may be another's. */
	if (service.card.claimed && service.node.state == NMT_BOOTING)
		card_release(&service.card);
	card_close(&service.card);
	sd_event_source_disable_unref(service.frames);
	sd_event_source_disable_unref(service.timer);
	sd_event_unref(service.loop);
	link_close(&service.link);
	return status;
}
