// SPDX-License-Identifier: MIT
#include "fieldbus/canopen/options.h"

#include <ctype.h>
#include <getopt.h>
#include <stdarg.h>
#include <stdio.h>

#include "fieldbus/canopen/engine/values.h"
#include "lib/util.h"

#define DEFAULT_CYCLE_MS 10
#define CYCLE_MS_MAX 10000

static const char usage[] =
	"Usage: tally-canopen --interface NAME --node-id N --state FOLDER [OPTION...] MODULE...\n"
	"       tally-canopen --eds MODULE...\n"
	"Presents a Tallycard as a CANopen station with these modules, in this order.\n"
	"\n"
	"  --interface NAME  the SocketCAN interface, such as can0\n"
	"  --node-id N       1 to 127\n"
	"  --state FOLDER    where stored parameters are kept; one folder for each node\n"
	"  --card SERIAL     which card, if there are several\n"
	"  --cycle-ms N      how often event-driven PDOs look for a change (default 10)\n"
	"  --eds             only print the station's EDS file, which needs no card\n"
	"\n"
	"Modules:\n"
	"  di=PIN,...        digital inputs: io0, cnt0_a, cnt0_b, cnt0_z, cnt0_di and so on\n"
	"  do=PIN,...        digital outputs: io0, cnt0_do0, cnt0_do1 and so on\n"
	"  2cnt-2pwm=N       the counters and the pulse channels 2N and 2N+1\n"
	"  ssi=N, biss=N, endat=N\n"
	"                    an absolute encoder on port N\n";

PRINTF_LIKE(1, 2) static _Noreturn void refuse(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	fputs("tally-canopen: ", stderr);
	vfprintf(stderr, format, arguments);
	fputs("\n", stderr);
	va_end(arguments);
	exit(EXIT_USAGE);
}

static unsigned int parse_number(const char *option, const char *text, unsigned int highest)
{
	char *end;
	unsigned long number = strtoul(text, &end, strncmp(text, "0x", 2) == 0 ? 16 : 10);

	if (!isdigit((unsigned char)*text) || *end || number < 1 || number > highest)
		refuse("%s: \"%s\" is no number from 1 to %u", option, text, highest);
	return number;
}

static void take_option(struct options *options, int letter)
{
	switch (letter) {
	case 'i':
		options->interface = optarg;
		break;
	case 'n':
		options->node_id = parse_number("--node-id", optarg, NODE_ID_MAX);
		break;
	case 's':
		options->state_folder = optarg;
		break;
	case 'c':
		options->serial = optarg;
		break;
	case 'y':
		options->cycle_ms = parse_number("--cycle-ms", optarg, CYCLE_MS_MAX);
		break;
	case 'e':
		options->wants_eds = true;
		break;
	case 'h':
		fputs(usage, stdout);
		exit(EXIT_SUCCESS);
	default:
		refuse("see --help");
	}
}

void options_parse(struct options *options, int argc, char **argv)
{
	static const struct option known[] = {
		{ "interface", required_argument, NULL, 'i' },
		{ "node-id", required_argument, NULL, 'n' },
		{ "state", required_argument, NULL, 's' },
		{ "card", required_argument, NULL, 'c' },
		{ "cycle-ms", required_argument, NULL, 'y' },
		{ "eds", no_argument, NULL, 'e' },
		{ "help", no_argument, NULL, 'h' },
		{ 0 },
	};
	char reason[REASON_SIZE];
	int letter;

	*options = (struct options){ .cycle_ms = DEFAULT_CYCLE_MS };
	while ((letter = getopt_long(argc, argv, "h", known, NULL)) >= 0)
		take_option(options, letter);
	for (int i = optind; i < argc; i++)
		if (!station_add(&options->station, argv[i], reason))
			refuse("%s: %s", argv[i], reason);

	if (options->station.module_count == 0)
		refuse("name at least one module; see --help");
	if (options->wants_eds)
		return;
	if (!options->interface)
		refuse("--interface is missing");
	if (!options->node_id)
		refuse("--node-id is missing");
	if (!options->state_folder)
		refuse("--state is missing");
}
