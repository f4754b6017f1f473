// SPDX-License-Identifier: MIT
/* Makes one pin follow another through their GPIO lines, and prints each edge. */
#include <errno.h>
#include <libtally.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>

static int follow(struct tally_gpio *input, struct tally_gpio *output)
{
	struct pollfd edges = { .fd = tally_gpio_fd(input), .events = POLLIN };
	struct tally_edge edge;

	puts("following");
	for (;;) {
		int r;

		fflush(stdout);
		if (poll(&edges, 1, -1) < 0)
			return -errno;
		while ((r = tally_gpio_next_edge(input, &edge)) > 0) {
			r = tally_gpio_set(output, edge.rising);
			if (r < 0)
				break;
			puts(edge.rising ? "rising" : "falling");
		}
		if (r < 0)
			return r;
	}
}

int main(int argc, char **argv)
{
	struct tally_problems *problems;
	struct tally_gpio *output = NULL;
	struct tally_gpio *input = NULL;
	struct tally_card *card = NULL;
	int r;

	if (argc != 3) {
		fputs("usage: tally-follow-pin INPUT OUTPUT\n", stderr);
		return 2;
	}
	problems = tally_problems_new();
	r = problems ? tally_card_open(NULL, &card, problems) : -ENOMEM;
	if (r == 0)
		r = tally_gpio_open(card, argv[1], TALLY_GPIO_EDGES, false, &input, problems);
	if (r == 0)
		r = tally_gpio_get(input);
	if (r >= 0)
		r = tally_gpio_open(card, argv[2], TALLY_GPIO_PUSH_PULL, r, &output, problems);
	if (r == 0)
		r = follow(input, output);

	for (size_t i = 0; problems && i < tally_problems_count(problems); i++)
		fprintf(stderr, "%s\n", tally_problems_message(problems, i));
	if (r < 0)
		fprintf(stderr, "failed: %s\n", strerror(-r));
	tally_gpio_close(output);
	tally_gpio_close(input);
	tally_card_close(card);
	tally_problems_free(problems);
	return r < 0;
}
