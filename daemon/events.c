// SPDX-License-Identifier: MIT
/* Turns a card's events into Event signals. */
#include <string.h>
#include <sys/epoll.h>
#include <time.h>

#include "daemon/tallyd.h"

/* Then requests and other cards have their turn. */
#define EVENTS_PER_TURN 256
#define TIMER_ACCURACY_USEC 1000

static void emit(const struct bus_event *event, void *context)
{
	const struct card *card = context;
	struct bus_name path = bus_path(tally_card_serial(card->device), event->channel);
	int r = sd_bus_emit_signal(
		card->daemon->bus, path.text, bus_interface(event->channel.schema).text, "Event",
		BUS_EVENT_SIGNATURE, event->name, event->card_time, event->position,
		event->timestamp, event->sequence, event->count);

	if (r < 0)
		log_line(SD_ERR, "Cannot send the event %s of %s: %s", event->name, path.text,
			 strerror(-r));
}

/* sd-bus keeps in memory what the bus has not taken. */
static bool is_blocked(void *context)
{
	const struct card *card = context;
	uint64_t queued;

	return sd_bus_get_n_queued_write(card->daemon->bus, &queued) >= 0 && queued > 0;
}

static void await_window_end(struct card *card)
{
	sd_event_source_set_time(card->throttle_timer, card->throttle.window_end);
	sd_event_source_set_enabled(card->throttle_timer, SD_EVENT_ONESHOT);
}

static int on_window_end(UNUSED sd_event_source *source, uint64_t time, void *userdata)
{
	struct card *card = userdata;

	if (time == card->throttle.window_end && throttle_end_window(&card->throttle, time))
		await_window_end(card);
	return 0;
}

static bool offer(struct card *card, const struct tally_event *event, uint64_t now)
{
	const struct bus_event signal = {
		.channel = tally_event_channel(event),
		.name = tally_event_name(event),
		.card_time = tally_event_card_time(event),
		.position = tally_event_position(event),
		.timestamp = tally_event_timestamp(event),
		.sequence = tally_event_sequence(event),
		.count = tally_event_count(event),
	};

	return throttle_offer(&card->throttle, &signal, now);
}

static int on_events(UNUSED sd_event_source *source, UNUSED int fd, UNUSED uint32_t revents,
		     void *userdata)
{
	struct card *card = userdata;
	const struct tally_event *event;
	bool waiting = false;
	uint64_t now;
	int r = sd_event_now(card->daemon->loop, CLOCK_MONOTONIC, &now);

	/* A loss comes with the flag after it, for which the descriptor would not wake us. */
	for (int taken = 1; r >= 0 && (r = tally_events_next(card->reader, &event)) > 0; taken++) {
		waiting = offer(card, event, now);
		if (taken >= EVENTS_PER_TURN && strcmp(tally_event_name(event), "lost") != 0)
			break;
	}
	if (waiting)
		await_window_end(card);
	/* An error also turns this source off. */
	if (r < 0 && tally_card_is_present(card->device))
		log_line(SD_ERR, "Card %s: cannot read events: %s", tally_card_serial(card->device),
			 strerror(-r));
	return r;
}

int events_start(struct card *card, struct tally_problems *problems)
{
	sd_event *loop = card->daemon->loop;
	int r = tally_events_open(card->device, TALLY_EVENT_QUEUE_DAEMON, &card->reader, problems);

	card->throttle =
		(struct throttle){ .emit = emit, .is_blocked = is_blocked, .context = card };
	if (r >= 0)
		r = sd_event_add_time(loop, &card->throttle_timer, CLOCK_MONOTONIC, UINT64_MAX,
				      TIMER_ACCURACY_USEC, on_window_end, card);
	if (r >= 0)
		r = sd_event_add_io(loop, &card->reader_source, tally_events_fd(card->reader),
				    EPOLLIN, on_events, card);
	return r;
}

void events_stop(struct card *card)
{
	throttle_flush(&card->throttle, 0);
	sd_event_source_disable_unref(card->throttle_timer);
	sd_event_source_disable_unref(card->reader_source);
	tally_events_close(card->reader);
}
