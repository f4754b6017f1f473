// SPDX-License-Identifier: MIT
#include "bench/commands.h"

#include <string.h>

static bool command_help(struct request *request);

static const struct command {
	const char *name;
	bool (*run)(struct request *request);
	const char *syntax;
	const char *summary;
} commands[] = {
	{ "quadrature", command_quadrature, "COUNTER --steps N [--rate HZ]",
	  "N signed edges on the counter's A and B, at HZ edges a second" },
	{ "pulses", command_pulses, "PIN --count N --high TIME --low TIME",
	  "N pulses on an input" },
	{ "play", command_play, "FILE.vcd [--initial] SIGNAL=PIN...",
	  "Replay a recording, or only set its levels at time 0" },
	{ "set", command_set, "PIN 0|1", "Hold an input at a level" },
	{ "get", command_get, "PIN", "Print a pin's level" },
	{ "trace", command_trace, "TIME PIN... [-- COMMAND...]",
	  "Print pins as VCD, while COMMAND runs and then for TIME" },
	{ "wire", command_wire, "FROM TO", "Make the input TO follow the pin FROM" },
	{ "unwire", command_unwire, "TO", "Take the wire off an input" },
	{ "load", command_load, "CHANNEL --high N [--low N] [--every TIME]",
	  "Feed a pulse channel's ADC one value while its P is high, and one while low" },
	{ "encoder", command_encoder,
	  "PORT [ssi|biss|endat21|endat22|sincos] [--bits N] [--position P] [OPTION...]"
	  " | PORT report | PORT word PLACE | PORT remove",
	  "Put a simulated encoder on a port, change it, or ask what it has seen" },
	{ "axis", command_axis,
	  "COUNTER [--slow|--fast HZ] [--ramp|--coast TIME] [--position N] [--encoder PORT]\n"
	  "       [--forward-switch|--backward-switch|--mark|--mark-width N]\n"
	  "       [--forward-pin|--backward-pin|--fast-pin PIN]\n"
	  "       [--forward-switch-pin|--backward-switch-pin|--mark-pin PIN]",
	  "Add a two-speed axis, with its encoder on the counter" },
	{ "axis-fault", command_axis_fault, "COUNTER jammed|backwards|clear",
	  "Jam the axis, or wire its motor the wrong way round" },
	{ "axis-push", command_axis_push, "COUNTER --steps N",
	  "Push the resting axis by N counts" },
	{ "axis-report", command_axis_report, "COUNTER",
	  "Print the axis's true position and speed, and how it has been abused" },
	{ "wait", command_wait, "TIME", "Let card time pass" },
	{ "time", command_time, "[--card N]", "Print card time, in ticks" },
	{ "traffic", command_traffic, "[--card N]",
	  "Print how many register reads, interrupts and DMA words there have been" },
	{ "pins", command_pins, "", "List the pins" },
	{ "fault", command_fault,
	  "all-ones | read OFFSET VALUE | interrupts TICKS | reset | clear [--card N]",
	  "Make the card stop answering, lie about a register or reset itself" },
	{ "reset", command_reset, "[--hold]",
	  "Clear the bench and reset every card; --hold stops the clock until the next command" },
	{ "help", command_help, "", "Print this" },
};

static bool command_help(struct request *request)
{
	request_print(request, "Usage: tally-bench COMMAND\n\n");
	for (const struct command *each = commands; each < commands + ARRAY_SIZE(commands); each++)
		request_print(request, "  %s %s\n        %s\n", each->name, each->syntax,
			      each->summary);
	request_print(request, "\nA TIME is card time, such as 10ms, 2.5us or 40ticks.\n"
			       "The second card's pins are card1.cnt0_a and so on.\n");
	return true;
}

static const struct command *find_command(const char *name)
{
	for (const struct command *each = commands; each < commands + ARRAY_SIZE(commands); each++)
		if (strcmp(each->name, name) == 0)
			return each;
	return NULL;
}

bool refuse_with_usage(struct request *request)
{
	const struct command *command = find_command(request->arguments[0]);

	return refuse(&request->why, "usage: tally-bench %s %s", command->name, command->syntax);
}

bool run_command(struct request *request)
{
	const char *name = request->arguments[0];
	const struct command *command;

	request->bench->is_held = false;
	if (!name)
		return refuse(&request->why, "give a command; \"tally-bench help\" lists them");
	command = find_command(strcmp(name, "--help") == 0 ? "help" : name);
	if (!command)
		return refuse(&request->why,
			      "there is no command '%s'; \"tally-bench help\" lists them", name);
	return command->run(request);
}
