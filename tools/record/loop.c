// SPDX-License-Identifier: MIT
/* Runs a recording: waits for rows, watches the time and signals, and shows progress. */
#include <errno.h>
#include <inttypes.h>
#include <poll.h>
#include <stdio.h>

#include "tools/record/record.h"

#define CHECK_INTERVAL_MS 100
#define ERASE_LINE "\r\033[K"

static volatile sig_atomic_t signalled;
static volatile sig_atomic_t signalled_again;

static void on_signal(UNUSED int number)
{
	signalled_again = signalled;
	signalled = true;
}

void recording_catch_signals(struct recording *recording)
{
	static const int endings[] = { SIGINT, SIGTERM, SIGHUP };

	for (size_t i = 0; i < ARRAY_SIZE(endings); i++) {
		struct sigaction before;

		sigaction(endings[i], NULL, &before);
		/* That is how nohup works. */
		if (endings[i] != SIGHUP || before.sa_handler != SIG_IGN)
			sigaction(endings[i], &(struct sigaction){ .sa_handler = on_signal }, NULL);
	}
	/* write() then fails, and the settings are still put back. */
	signal(SIGPIPE, SIG_IGN);
	signal(SIGXFSZ, SIG_IGN);
	recording->table.sink.give_up = &signalled_again;
}

int recording_read(struct recording *recording, const char *name, struct tally_value *value)
{
	const struct tally_field *field;
	struct tally_channel channel;
	int r = tally_channel_parse_field(name, &channel, &field, recording->problems);

	return r < 0 ? r
		     : tally_card_read(recording->card, channel, field, value, recording->problems);
}

int recording_set_origin(struct recording *recording)
{
	struct tally_value now = { 0 };
	int r = recording_read(recording, "card.time", &now);

	recording->table.origin = (uint64_t)now.number;
	if (recording->duration)
		recording->end_time = recording->table.origin + recording->duration;
	return r;
}

/* Returns 1 if it is. */
static int time_is_up(struct recording *recording)
{
	struct tally_value now;
	int r;

	if (recording->end_time == UINT64_MAX)
		return 0;
	r = recording_read(recording, "card.time", &now);
	return r < 0 ? r : (uint64_t)now.number >= recording->end_time;
}

static int wait_for_rows(const struct recording *recording)
{
	struct pollfd stream = { .fd = recording->fd, .events = POLLIN };

	return poll(&stream, 1, CHECK_INTERVAL_MS) < 0 && errno != EINTR ? -errno : 0;
}

int recording_run(struct recording *recording, const struct source *source)
{
	struct sink *sink = &recording->table.sink;
	bool shows_progress = isatty(STDERR_FILENO) && !isatty(sink->fd);
	uint64_t next_check = 0;
	bool ending = false;
	int r = 0;

	while (r >= 0 && !recording->ended && !sink->error) {
		bool must_end = signalled;

		r = source->take(recording);
		if (r == 0 && !recording->ended)
			r = wait_for_rows(recording);
		if (r >= 0 && !recording->ended && monotonic_ms() >= next_check) {
			sink_flush(sink);
			r = source->check(recording);
			if (r >= 0 && (r = time_is_up(recording)) > 0)
				must_end = true;
			if (shows_progress)
				fprintf(stderr,
					ERASE_LINE "%" PRIu64 " %s so far, %" PRIu64 " lost",
					recording->received, source->noun, recording->lost);
			next_check = monotonic_ms() + CHECK_INTERVAL_MS;
		}
		if (r >= 0 && must_end && !ending) {
			r = source->end(recording);
			ending = true;
		}
	}
	if (shows_progress)
		fputs(ERASE_LINE, stderr);
	return r < 0 ? r : 0;
}
