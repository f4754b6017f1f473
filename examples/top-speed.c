// SPDX-License-Identifier: MIT
/* Samples counter0, and tells where it moved fastest. It needs no daemon. */
#include <errno.h>
#include <inttypes.h>
#include <libtally.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define QUIET_MS 100

enum {
	POSITION,
	VELOCITY
};
static const char *const labels[] = { "counter0", "counter0.velocity", NULL };

static int watch(struct tally_samples *samples, struct tally_problems *problems)
{
	struct pollfd waiting = { .fd = tally_samples_fd(samples), .events = POLLIN };
	int64_t position = 0;
	int64_t top = 0;

	while (!tally_samples_has_ended(samples)) {
		const int64_t *values;
		int r = tally_samples_next(samples, &values);

		if (r > 0 && imaxabs(values[VELOCITY]) > imaxabs(top)) {
			top = values[VELOCITY];
			position = values[POSITION];
		}
		if (r == 0 && poll(&waiting, 1, QUIET_MS) == 0)
			r = tally_samples_check(samples, problems);
		if (r < 0)
			return r;
	}
	printf("%g counts a second at %" PRId64 "\n", (double)top / 1e9, position);
	printf("%" PRIu64 " received, %" PRIu64 " lost\n", tally_samples_received(samples),
	       tally_samples_lost(samples));
	return 0;
}

int main(int argc, char **argv)
{
	long long count = argc == 2 ? strtoll(argv[1], NULL, 10) : 0;
	struct tally_samples *samples = NULL;
	struct tally_problems *problems;
	struct tally_card *card = NULL;
	int r;

	if (count <= 0) {
		fprintf(stderr, "usage: %s SAMPLES\n", argv[0]);
		return 2;
	}
	problems = tally_problems_new();
	r = problems ? tally_card_open(NULL, &card, problems) : -ENOMEM;
	if (r == 0)
		r = tally_samples_open(card, labels, &samples, problems);
	if (r == 0)
		r = tally_samples_start(samples, problems);
	if (r == 0) {
		tally_samples_end_after(samples, (uint64_t)count);
		r = watch(samples, problems);
	}

	if (r < 0)
		fprintf(stderr, "%s\n",
			problems && tally_problems_count(problems)
				? tally_problems_message(problems, 0)
				: strerror(-r));
	tally_samples_close(samples);
	tally_card_close(card);
	tally_problems_free(problems);
	return r < 0;
}
