// SPDX-License-Identifier: MIT
/* Feeds a card's watchdog while it has a timeout. Without one, no timer runs. */
#include <sys/param.h>

#include "daemon/tallyd.h"

#define FEEDS_PER_TIMEOUT 4
#define NSEC_PER_USEC 1000
/* Any faster, and a mistyped timeout would leave no time for the request that corrects it. */
#define INTERVAL_MIN_USEC 250
/* sd-event takes 0 for a quarter of a second. */
#define TIMER_ACCURACY_USEC 1

static void feed(struct card *card)
{
	CLEANUP(tally_problems_free) struct tally_problems *problems = tally_problems_new();
	struct feeder *feeder = &card->feeder;
	int r = tally_card_act(card->device, feeder->watchdog, feeder->action, 0, problems);

	if (r < 0 && !feeder->is_failing && tally_card_is_present(card->device))
		log_problems(SD_ERR, tally_card_serial(card->device), r, problems);
	feeder->is_failing = r < 0;
}

static int on_due(sd_event_source *timer, uint64_t due, void *userdata)
{
	struct card *card = userdata;
	uint64_t interval = card->feeder.interval;
	uint64_t now;

	feed(card);
	now = monotonic_usec();
	return sd_event_source_set_time(timer, (due + interval > now ? due : now) + interval);
}

int feeder_follow_settings(struct card *card)
{
	struct feeder *feeder = &card->feeder;
	struct tally_value timeout = { .none = true };
	uint64_t interval = 0;
	int r;

	tally_set_get(card->settings, feeder->watchdog, feeder->timeout, &timeout);
	if (!timeout.none)
		interval =
			MAX(timeout.number / NSEC_PER_USEC / FEEDS_PER_TIMEOUT, INTERVAL_MIN_USEC);
	if (interval == feeder->interval)
		return 0;
	feeder->interval = interval;
	if (!interval)
		return sd_event_source_set_enabled(feeder->timer, SD_EVENT_OFF);

	/* At once: after a restart, much of the timeout may have passed. */
	feed(card);
	r = sd_event_source_set_time(feeder->timer, monotonic_usec() + interval);
	return r < 0 ? r : sd_event_source_set_enabled(feeder->timer, SD_EVENT_ON);
}

int feeder_start(struct card *card)
{
	struct feeder *feeder = &card->feeder;
	int r = tally_channel_parse_field("watchdog0.timeout", &feeder->watchdog, &feeder->timeout,
					  NULL);

	if (r < 0)
		return r;
	feeder->action = tally_schema_find_action(feeder->watchdog.schema, "feed");
	r = sd_event_add_time(card->daemon->loop, &feeder->timer, CLOCK_MONOTONIC, UINT64_MAX,
			      TIMER_ACCURACY_USEC, on_due, card);
	/* A flood of requests or events must not starve the watchdog. */
	if (r >= 0)
		r = sd_event_source_set_priority(feeder->timer, SD_EVENT_PRIORITY_IMPORTANT - 1);
	return r < 0 ? r : sd_event_source_set_enabled(feeder->timer, SD_EVENT_OFF);
}

void feeder_stop(struct card *card)
{
	sd_event_source_disable_unref(card->feeder.timer);
}
