// SPDX-License-Identifier: MIT
/* Every command and option, described once. Run "make reference" after changing one. */
#include "tools/usage.h"

#include <errno.h>
#include <limits.h>
#include <string.h>

#include "lib/names.h"
#include "lib/schema-rows.h"

const char program_summary[] = "Configure and read Tallycard counter cards";
const char program_details[] =
	"Anyone may read; root and the group tally may change things. A FILE of \"-\" is standard "
	"input. A NAME is a channel and one of its fields, such as counter0.position.";

/* clang-format off */

const struct command commands[] = {
	{ "list", "", 0, 0, command_list, { 0 },
	  "List the cards",
	  "Prints each card's serial, register version, sysfs path and PTP device.",
	  { "list" } },
	{ "status", "", 0, 0, command_status, { 0 },
	  "Show readings, and settings not at their default",
	  "Covers every card, unless --card chooses one.",
	  { "status", "status --json" } },
	{ "top", "", 0, 0, command_top, { 0 },
	  "Watch positions, speeds, pins and faults",
	  "The arrow keys scroll, and q quits. Without a terminal, it prints one frame as plain "
	  "text, or as many as --count says. It clears no flag.",
	  { "top", "top --interval 100ms", "top --count 10 --json" } },
	{ "get", "NAME...", 1, INT_MAX, command_get, { OPERAND_READABLE, OPERAND_READABLE },
	  "Print settings or readings",
	  "Prints one value a line.",
	  { "get counter0.position", "get counter0.velocity pulse0.duty" } },
	{ "set", "NAME=VALUE...", 1, INT_MAX, command_set,
	  { OPERAND_ASSIGNMENT, OPERAND_ASSIGNMENT },
	  "Change settings, all on one tick",
	  "Values are written as in a parameter set. All other settings stay.",
	  { "set counter0.compare0=500",
	    "set pulse0.mode=pwm pulse0.frequency=1kHz pulse0.duty=25% pulse0.enable=yes" } },
	{ "do", "NAME[=VALUE]", 1, 1, command_do, { OPERAND_ACTION },
	  "Perform an action",
	  "\"tallyctl names\" lists the actions.",
	  { "do counter0.load=0", "do watchdog0.acknowledge" } },
	{ "take", "NAME", 1, 1, command_take, { OPERAND_STICKY },
	  "Print sticky flags and clear them",
	  "A flag that is raised meanwhile stays, and no client misses an event.",
	  { "take counter0.flags" } },
	{ "move", MOVE_ARGUMENTS, 1, 2, command_move, { OPERAND_ORDER, OPERAND_ORDER },
	  "Start or stop a movement, home or acknowledge",
	  "An ORDER is the number of a move, stop, home=POSITION or acknowledge. The AXIS is motion0 "
	  "by default. With --wait, the axis stops if tallyctl is interrupted or killed.",
	  { "move --wait 1", "move motion0 home=0", "move stop" } },
	{ "monitor", "", 0, 0, command_monitor, { 0 },
	  "Print events as they come",
	  "In a storm, one line stands for as many events as its count says. It fails if the "
	  "daemon or a watched card goes.",
	  { "monitor", "monitor --json --count 1" } },
	{ "record", "CHANNEL...", 0, INT_MAX, command_record, { OPERAND_CHANNEL, OPERAND_CHANNEL },
	  "Write samples or events as CSV or VCD",
	  "A CHANNEL is a label of the stream, a pin, or \"time\". It needs no daemon, and runs "
	  "until a limit or a signal ends it.",
	  { "record --rate 10kHz --duration 5s -o run.csv time counter0 cnt0_z",
	    "record --events -o edges.vcd counter0 io3" } },
	{ "check", "FILE", 1, 1, command_check, { OPERAND_FILE },
	  "Print a parameter set in normal form; needs no card",
	  "A set with problems gets a line for each.",
	  { "check machine.ini", "check --all machine.ini" } },
	{ "apply", "FILE", 1, 1, command_apply, { OPERAND_FILE },
	  "Apply a parameter set, whole or not at all",
	  "Each section replaces all settings of its channel. Other channels go on undisturbed.",
	  { "apply machine.ini", "apply --dry-run machine.ini" } },
	{ "dump", "", 0, 0, command_dump, { 0 },
	  "Print the settings as a parameter set",
	  "Applying that set changes nothing.",
	  { "dump > backup.ini" } },
	{ "store", "SET [FILE]", 1, 2, command_store, { OPERAND_STORED_SET, OPERAND_FILE },
	  "Store a file, or the card's settings, under a name",
	  "It replaces any set of that name, and changes no card. A name has up to 64 letters, "
	  "digits, dots, underscores and hyphens.",
	  { "store bottles machine.ini", "store as-it-runs" } },
	{ "sets", "", 0, 0, command_sets, { 0 },
	  "List the stored sets",
	  "Beside each name are the cards that start with it.",
	  { "sets" } },
	{ "show", "SET", 1, 1, command_show, { OPERAND_STORED_SET },
	  "Print a stored set",
	  "It keeps the comments that it was stored with.",
	  { "show bottles" } },
	{ "switch", "SET", 1, 1, command_switch, { OPERAND_STORED_SET },
	  "Give the card a stored set, and nothing else",
	  "Channels that the set leaves out return to their defaults. Those whose settings stay "
	  "the same go on undisturbed.",
	  { "switch bottles", "switch --dry-run cans" } },
	{ "delete", "SET", 1, 1, command_delete, { OPERAND_STORED_SET },
	  "Delete a stored set",
	  "This is refused while a card starts with it.",
	  { "delete cans" } },
	{ "startup", "[SET]", 0, 1, command_startup, { OPERAND_STORED_SET },
	  "Print or choose the card's start-up set",
	  "The card gets that set at boot and on hot-plug, but not when only the daemon restarts.",
	  { "startup bottles", "startup" } },
	{ "reset", "settings|startup|all", 1, 1, command_reset, { OPERAND_WORD },
	  "Return to factory values",
	  "\"settings\" returns every setting to its default now. \"startup\" leaves the card "
	  "without a start-up set, even if it is absent. \"all\" does both. Counts and stored sets "
	  "stay.",
	  { "reset all", "reset startup --card 7a11ca4d00000002" } },
	{ "mirror", "ENCODER", 1, 1, command_mirror, { 0 },
	  "Print an EnDat encoder's parameters",
	  "They are as the driver read them when it found the encoder.",
	  { "mirror encoder0" } },
	{ "read-memory", "ENCODER ADDRESS [COUNT]", 2, 3, command_read_memory, { 0 },
	  "Print words of an EnDat encoder's memory",
	  "They are read from the encoder now.",
	  { "read-memory encoder0 0xa900 4" } },
	{ "write-memory", "ENCODER ADDRESS WORD", 3, 3, command_write_memory, { 0 },
	  "Write one word of that memory",
	  "A wrong word can ruin the encoder, so this needs --confirm.",
	  { "write-memory --confirm encoder0 0xa900 0x1234" } },
	{ "calibrate", "ENCODER", 1, 1, command_calibrate, { 0 },
	  "Find a sin/cos track's corrections",
	  "The shaft must turn through a whole period within --duration, by default 10s.",
	  { "calibrate encoder0", "calibrate --set encoder0" } },
	{ "doctor", "", 0, 0, command_doctor, { 0 },
	  "Find out why something does not work",
	  "It checks kernel, driver, cards, daemon and permissions, and names each cause and its "
	  "remedy. It changes nothing. The status is 3 if it finds a problem.",
	  { "doctor" } },
	{ "names", "", 0, 0, command_names, { 0 },
	  "Explain every NAME and its values; needs no card",
	  "Each is a setting, a reading or an action.",
	  { "names | grep -A2 filter" } },
	{ "help", "[COMMAND]", 0, 1, command_help, { OPERAND_COMMAND },
	  "Explain a command, with examples",
	  "\"tallyctl COMMAND --help\" does the same.",
	  { "help record" } },
	{ 0 },
};

#define AT(member) offsetof(struct client, member)

const struct command_option command_options[] = {
	{ "card", 'c', OPERAND_SERIAL, "SERIAL", NULL, AT(wanted_serial),
	  "The card to use, where there are several" },
	{ "json", 'j', 0, NULL, NULL, AT(json), "Print JSON" },
	{ "help", 'h', 0, NULL, NULL, AT(wants_help), "Print help" },
	{ "version", 0, 0, NULL, NULL, AT(wants_version), "Print the version" },
	{ "all", 'a', 0, NULL, "check and dump", AT(with_defaults),
	  "Also print settings at their default" },
	{ "dry-run", 'n', 0, NULL, "apply and switch", AT(dry_run),
	  "Have the card check the set, and change nothing" },
	{ "wait", 'w', 0, NULL, "move", AT(waits),
	  "Wait for the end, and show progress on a terminal" },
	{ "count", 0, 0, "N", "top, monitor and record", AT(count),
	  "Exit after N events, or frames of top" },
	{ "interval", 0, 0, "TIME", "top", AT(interval),
	  "The time between frames; 500ms by default" },
	{ "output", 'o', OPERAND_FILE, "FILE", "record", AT(record.output),
	  "Write there, and not to standard output" },
	{ "format", 0, OPERAND_WORD, "csv|vcd", "record", AT(record.format),
	  "The default is vcd for a FILE that ends in .vcd" },
	{ "rate", 0, 0, "RATE", "record", AT(record.rate),
	  "Sample at this frequency, such as 10kHz" },
	{ "trigger", 0, OPERAND_SIGNAL, "SIGNAL", "record", AT(record.trigger),
	  "Sample at the edges of this signal" },
	{ "samples", 0, 0, "N", "record", AT(record.samples), "End after N samples" },
	{ "duration", 0, 0, "TIME", "record and calibrate", AT(record.duration),
	  "End after this long, such as 2.5s; card time for record" },
	{ "confirm", 0, 0, NULL, "write-memory", AT(confirmed),
	  "Go ahead, though it can ruin the encoder" },
	{ "set", 0, 0, NULL, "calibrate", AT(sets_result), "Also put the corrections in force" },
	{ "events", 0, 0, NULL, "record", AT(record.events),
	  "Record the events of the CHANNELs, or of all" },
	{ 0 },
};

const struct exit_status exit_statuses[] = {
	{ "0", "Done" },
	{ "1", "A file, name, value or action was refused, and nothing changed" },
	{ "2", "Bad usage" },
	{ "3", "The daemon, the card, the store or the output is not there, or fails" },
	{ "4", "Not permitted" },
	{ "5", "Samples or events were lost" },
	{ "6", "A movement ended with an error" },
	{ 0 },
};

/* clang-format on */

const struct command *find_command(struct client *client, const char *name)
{
	struct nearest nearest = { .typed = name };

	foreach (command, commands)
		if (nearest_offer(&nearest, command->name))
			return command;
	fail(client, STATUS_USAGE, "unknown command \"%s\"; the nearest is \"%s\"", name,
	     nearest.name);
	return NULL;
}

bool option_goes_with(const struct command_option *option, const struct command *command)
{
	if (!option->commands)
		return true;
	for (const char *word = option->commands; command && *word; word += strspn(word, ", ")) {
		size_t length = strcspn(word, ", ");

		if (length == strlen(command->name) && strncmp(word, command->name, length) == 0)
			return true;
		word += length;
	}
	return false;
}

enum status parse_time(struct client *client, const char *option, const char *text, int64_t least,
		       int64_t most, int64_t *nanoseconds)
{
	CLEANUP(tally_problems_free) struct tally_problems *problems = must(tally_problems_new());
	const struct tally_field field = { .name = option, TIME(least, most) };
	struct tally_value value = { .number = *nanoseconds };
	int r = text ? tally_field_parse(&field, text, &value, problems) : 0;

	if (r < 0) {
		fail_problems(client, r, problems);
		return STATUS_USAGE;
	}
	*nanoseconds = value.number;
	return STATUS_OK;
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
