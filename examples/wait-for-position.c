// SPDX-License-Identifier: MIT
/* Waits until counter0 steps onto a position, without the daemon. */
#include <errno.h>
#include <inttypes.h>
#include <libtally.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>

static int print_position(struct tally_card *card, struct tally_problems *problems)
{
	const struct tally_field *field;
	struct tally_channel channel;
	struct tally_value position;
	int r = tally_channel_parse_field("counter0.position", &channel, &field, problems);

	if (r == 0)
		r = tally_card_read(card, channel, field, &position, problems);
	if (r == 0)
		printf("starting at %" PRId64 "\n", position.number);
	fflush(stdout);
	return r;
}

static int wait_for_compare(struct tally_events *reader)
{
	struct pollfd events = { .fd = tally_events_fd(reader), .events = POLLIN };
	const struct tally_event *event;
	char channel[TALLY_TEXT_SIZE];

	for (;;) {
		int r = tally_events_next(reader, &event);

		if (r < 0)
			return r;
		if (r == 0 && poll(&events, 1, -1) < 0)
			return -errno;
		if (r > 0 && !strcmp(tally_event_name(event), "compare0") &&
		    !strcmp(tally_channel_format(tally_event_channel(event), channel), "counter0"))
			break;
	}
	printf("reached %" PRId64 " at tick %" PRIu64 "\n", tally_event_position(event),
	       tally_event_card_time(event));
	return 0;
}

int main(int argc, char **argv)
{
	struct tally_problems *problems;
	struct tally_events *reader = NULL;
	struct tally_card *card = NULL;
	struct tally_set *set;
	int r;

	if (argc != 2) {
		fprintf(stderr, "usage: %s POSITION\n", argv[0]);
		return 2;
	}
	problems = tally_problems_new();
	set = tally_set_new();
	r = problems && set ? tally_set_put_text(set, "counter0.compare0", argv[1], problems)
			    : -ENOMEM;
	if (r == 0)
		r = tally_card_open(NULL, &card, problems);
	if (r == 0)
		r = tally_events_open(card, TALLY_EVENT_QUEUE_USER, &reader, problems);
	if (r == 0)
		r = tally_card_apply(card, set, 0, problems);
	if (r == 0)
		r = print_position(card, problems);
	if (r == 0)
		r = wait_for_compare(reader);

	if (r < 0)
		fprintf(stderr, "%s\n",
			problems && tally_problems_count(problems)
				? tally_problems_message(problems, 0)
				: strerror(-r));
	tally_events_close(reader);
	tally_card_close(card);
	tally_set_free(set);
	tally_problems_free(problems);
	return r < 0;
}
