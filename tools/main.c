// SPDX-License-Identifier: MIT
/* tallyctl's command line. */
#include <errno.h>
#include <getopt.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "lib/names.h"
#include "tools/tallyctl.h"

#define SUMMARY_COLUMN 23
#define QUOTE(text) #text
#define QUOTE_VALUE(macro) QUOTE(macro)

static const struct command {
	const char *name;
	const char *arguments;
	int fewest;
	int most;
	enum status (*run)(struct client *client, char **arguments);
	const char *summary;
} commands[] = {
	{ "list", "", 0, 0, command_list, "List the cards" },
	{ "status", "", 0, 0, command_status, "Show readings, and settings not at their default" },
	{ "check", "FILE", 1, 1, command_check,
	  "Print a parameter set in normal form; needs no card" },
	{ "apply", "FILE", 1, 1, command_apply, "Apply a parameter set, whole or not at all" },
	{ "dump", "", 0, 0, command_dump, "Print the settings as a parameter set" },
	{ "get", "NAME...", 1, INT_MAX, command_get, "Print settings or readings" },
	{ "set", "NAME=VALUE...", 1, INT_MAX, command_set, "Change settings, all on one tick" },
	{ "do", "NAME[=VALUE]", 1, 1, command_do, "Perform an action" },
	{ "take", "NAME", 1, 1, command_take, "Print sticky flags and clear them" },
	{ "move", MOVE_ARGUMENTS, 1, 2, command_move,
	  "Start a move by its number, or stop, home=POSITION or acknowledge" },
	{ "monitor", "", 0, 0, command_monitor, "Print events as they come" },
	{ "record", "CHANNEL...", 0, INT_MAX, command_record,
	  "Write samples or events as CSV or VCD" },
	{ "mirror", "ENCODER", 1, 1, command_mirror, "Print an EnDat encoder's parameters" },
	{ "read-memory", "ENCODER ADDRESS [COUNT]", 2, 3, command_read_memory,
	  "Print words of its memory" },
	{ "write-memory", "ENCODER ADDRESS WORD", 3, 3, command_write_memory,
	  "Write one; needs --confirm" },
	{ "calibrate", "ENCODER", 1, 1, command_calibrate,
	  "Find a sin/cos track's corrections while the shaft turns" },
	{ "names", "", 0, 0, command_names, "Explain every NAME and its values; needs no card" },
};

static void print_help(void)
{
	puts("Usage: tallyctl [OPTION...] COMMAND [ARGUMENT...]\n\n"
	     "Configures and reads Tallycards through tallyd.\n\nCommands:");
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		int column = printf("  %s %s", commands[i].name, commands[i].arguments);

		if (column >= SUMMARY_COLUMN) {
			putchar('\n');
			column = 0;
		}
		printf("%*s%s\n", SUMMARY_COLUMN - column, "", commands[i].summary);
	}
	puts("\nOptions:\n"
	     "  -c, --card SERIAL    The card to use, where there are several\n"
	     "  -j, --json           Print JSON\n"
	     "  -a, --all            check, dump: also print settings at their default\n"
	     "  -n, --dry-run        apply: have the card check the set, and change nothing\n"
	     "  -w, --wait           move: wait for the end; an interruption stops the axis\n"
	     "      --count N        monitor, record --events: exit after N events\n"
	     "      --confirm        write-memory: go ahead, though it can ruin the encoder\n"
	     "      --set            calibrate: also put the corrections in force\n"
	     "      --duration TIME  calibrate: wait this long for a whole period, not 10s\n"
	     "  -h, --help           Print this help\n"
	     "      --version        Print the version\n\n"
	     "Options of record:\n"
	     "  -o, --output FILE    Write there, and not to standard output\n"
	     "      --format FORMAT  csv or vcd; the default is vcd for a FILE that ends in .vcd\n"
	     "      --rate RATE      Sample at this frequency, such as 10kHz\n"
	     "      --trigger SIGNAL Sample at the edges of this signal\n"
	     "      --samples N      End after N samples\n"
	     "      --duration TIME  End after this much card time, such as 2.5s\n"
	     "      --events         Record the events of the CHANNELs, or of all\n\n"
	     "Examples:\n"
	     "  tallyctl apply machine.ini\n"
	     "  tallyctl dump > backup.ini\n"
	     "  tallyctl get counter0.position\n"
	     "  tallyctl set pulse0.mode=pwm pulse0.frequency=1kHz pulse0.duty=25% pulse0.enable=yes\n"
	     "  tallyctl do counter0.load=0\n"
	     "  tallyctl take counter0.flags\n"
	     "  tallyctl move --wait motion0 1 && tallyctl move home=0\n"
	     "  tallyctl monitor --json\n"
	     "  tallyctl record --rate 10kHz --duration 5s -o run.csv time counter0 cnt0_z\n\n"
	     "A FILE of \"-\" is standard input.\n"
	     "Exit status: 0 done, 1 input refused, 2 bad usage, 3 no daemon, card or output,\n"
	     "4 not permitted, 5 samples or events were lost, 6 a movement was aborted.");
}

enum status parse_count(struct client *client, const char *option, const char *text,
			unsigned long long *count)
{
	errno = 0;
	*count = strtoull(text, NULL, 10);
	if (errno || *count == 0 || text[strspn(text, "0123456789")])
		return fail(client, STATUS_USAGE, "%s needs a number from 1, not \"%s\"", option,
			    text);
	return STATUS_OK;
}

/* False if the option is not one of record's. */
static bool note_record_option(struct record_options *record, int option)
{
	switch (option) {
	case 'o':
		record->output = optarg;
		break;
	case 'F':
		record->format = optarg;
		break;
	case 'R':
		record->rate = optarg;
		break;
	case 'T':
		record->trigger = optarg;
		break;
	case 'S':
		record->samples = optarg;
		break;
	case 'D':
		record->duration = optarg;
		break;
	case 'E':
		record->events = true;
		break;
	default:
		return false;
	}
	return true;
}

static enum status run_command(struct client *client, int count, char **words)
{
	struct nearest nearest = { .typed = words[0] };

	if (count == 0)
		return fail(client, STATUS_USAGE, "a command is missing: see \"tallyctl --help\"");
	for (const struct command *command = commands; command < commands + ARRAY_SIZE(commands);
	     command++) {
		if (!nearest_offer(&nearest, command->name))
			continue;
		if (count - 1 < command->fewest || count - 1 > command->most)
			return fail(client, STATUS_USAGE, "%s takes %s", command->name,
				    command->most ? command->arguments : "no argument");
		if (client->dry_run && command->run != command_apply)
			return fail(client, STATUS_USAGE, "--dry-run goes with apply only");
		if (client->with_defaults && command->run != command_check &&
		    command->run != command_dump)
			return fail(client, STATUS_USAGE, "--all goes with check and dump only");
		if (client->confirmed && command->run != command_write_memory)
			return fail(client, STATUS_USAGE, "--confirm goes with write-memory only");
		if (client->sets_result && command->run != command_calibrate)
			return fail(client, STATUS_USAGE, "--set goes with calibrate only");
		if (client->record.duration && command->run != command_record &&
		    command->run != command_calibrate)
			return fail(client, STATUS_USAGE,
				    "--duration goes with record and calibrate only");
		if (client->waits && command->run != command_move)
			return fail(client, STATUS_USAGE, "--wait goes with move only");
		if (client->record_option && command->run != command_record)
			return fail(client, STATUS_USAGE, "--%s goes with record only",
				    client->record_option);
		if (client->event_limit && command->run != command_monitor &&
		    !client->record.events)
			return fail(client, STATUS_USAGE,
				    "--count goes with monitor and record --events only");
		return command->run(client, words + 1);
	}
	return fail(client, STATUS_USAGE, "unknown command \"%s\"; the nearest is \"%s\"", words[0],
		    nearest.name);
}

static enum status run(struct client *client, int argc, char **argv)
{
	static const struct option options[] = {
		{ "card", required_argument, NULL, 'c' },
		{ "json", no_argument, NULL, 'j' },
		{ "all", no_argument, NULL, 'a' },
		{ "dry-run", no_argument, NULL, 'n' },
		{ "wait", no_argument, NULL, 'w' },
		{ "count", required_argument, NULL, 'N' },
		{ "confirm", no_argument, NULL, 'C' },
		{ "set", no_argument, NULL, 'P' },
		{ "help", no_argument, NULL, 'h' },
		{ "version", no_argument, NULL, 'V' },
		{ "output", required_argument, NULL, 'o' },
		{ "format", required_argument, NULL, 'F' },
		{ "rate", required_argument, NULL, 'R' },
		{ "trigger", required_argument, NULL, 'T' },
		{ "samples", required_argument, NULL, 'S' },
		{ "duration", required_argument, NULL, 'D' },
		{ "events", no_argument, NULL, 'E' },
		{ 0 },
	};
	int option;

	while ((option = getopt_long(argc, argv, "c:janwho:", options, NULL)) != -1) {
		switch (option) {
		case 'c':
			client->wanted_serial = optarg;
			break;
		case 'j':
			client->json = true;
			break;
		case 'a':
			client->with_defaults = true;
			break;
		case 'n':
			client->dry_run = true;
			break;
		case 'C':
			client->confirmed = true;
			break;
		case 'P':
			client->sets_result = true;
			break;
		case 'w':
			client->waits = true;
			break;
		case 'N':
			if (parse_count(client, "--count", optarg, &client->event_limit))
				return STATUS_USAGE;
			break;
		case 'h':
			print_help();
			return STATUS_OK;
		case 'V':
			puts("tallyctl " QUOTE_VALUE(TALLY_VERSION));
			return STATUS_OK;
		default:
			if (!note_record_option(&client->record, option))
				return fail(client, STATUS_USAGE, "see \"tallyctl --help\"");
			for (const struct option *known = options; known->name; known++)
				if (known->val == option && option != 'D')
					client->record_option = known->name;
		}
	}
	return run_command(client, argc - optind, argv + optind);
}

int main(int argc, char **argv)
{
	struct client client = { 0 };
	enum status status = run(&client, argc, argv);

	if (client.json_problems) {
		json_object *object = must(json_object_new_object());

		json_object_object_add(object, "problems", TAKE(client.json_problems));
		print_json(object);
	}
	client.json = false;
	if (fflush(stdout) != 0 || ferror(stdout))
		status = fail(&client, STATUS_UNAVAILABLE, "cannot write the output: %s",
			      strerror(errno));
	sd_bus_flush_close_unref(client.bus);
	return (int)status;
}
