// SPDX-License-Identifier: MIT
#include "launch/options.h"

#include <err.h>
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "card/card.h"
#include "common/quantity.h"

#define DEFAULT_CLOCK_HZ 100000
#define MIN_CLOCK_HZ 2000
#define MAX_CLOCK_HZ 1000000000

static void print_help(void)
{
	printf("Usage: sim/run [--clock HZ] [--cards N] [--share DIR] [-- COMMAND...]\n"
	       "Boots Debian with the virtual card and runs COMMAND, or a shell, as root.\n\n"
	       "  --clock HZ   the card's clock (%u); a fast one runs in slow motion\n"
	       "  --cards N    how many cards, up to %u\n"
	       "  --share DIR  shows DIR, writable, at /mnt/share\n\n"
	       "In the guest, \"tally-bench help\" tells how to drive the pins.\n",
	       DEFAULT_CLOCK_HZ, MAX_CARDS);
}

static uint32_t parse_clock(const char *text)
{
	struct fraction hertz;
	struct reason why;
	uint64_t whole;

	if (!parse_frequency(text, &hertz, &why))
		errx(EXIT_SIMULATOR, "--clock: %s", why.text);
	whole = hertz.numerator / hertz.denominator;
	if (hertz.numerator % hertz.denominator || whole < MIN_CLOCK_HZ || whole > MAX_CLOCK_HZ)
		errx(EXIT_SIMULATOR, "--clock: %s is not a whole number of hertz from %u to %u",
		     text, MIN_CLOCK_HZ, MAX_CLOCK_HZ);
	return whole;
}

static unsigned int parse_card_count(const char *text)
{
	struct reason why;
	int64_t count;

	if (!parse_integer(text, 1, MAX_CARDS, &count, &why))
		errx(EXIT_SIMULATOR, "--cards: %s", why.text);
	return count;
}

static char *parse_share(const char *text)
{
	char *path = realpath(text, NULL);
	struct stat status;

	if (!path || stat(path, &status) < 0)
		err(EXIT_SIMULATOR, "--share: %s", text);
	if (!S_ISDIR(status.st_mode))
		errx(EXIT_SIMULATOR, "--share: %s is not a folder", text);
	return path;
}

struct options parse_options(int argc, char **argv)
{
	static const struct option known[] = {
		{ "clock", required_argument, NULL, 'c' },
		{ "cards", required_argument, NULL, 'n' },
		{ "share", required_argument, NULL, 's' },
		{ "help", no_argument, NULL, 'h' },
		{ 0 },
	};
	struct options options = { .clock_hz = DEFAULT_CLOCK_HZ, .card_count = 1 };

	for (int option; (option = getopt_long(argc, argv, "+h", known, NULL)) != -1;) {
		switch (option) {
		case 'c':
			options.clock_hz = parse_clock(optarg);
			break;
		case 'n':
			options.card_count = parse_card_count(optarg);
			break;
		case 's':
			if (options.share)
				errx(EXIT_SIMULATOR, "--share: only one folder can be shared");
			options.share = parse_share(optarg);
			break;
		case 'h':
			print_help();
			exit(EXIT_SUCCESS);
		default:
			errx(EXIT_SIMULATOR, "try --help");
		}
	}
	options.command = argv + optind;
	return options;
}
