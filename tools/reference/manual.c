// SPDX-License-Identifier: MIT
/* Prints the manual page tallyctl(1). */
#include <stdio.h>

#include "tools/reference/reference.h"
#include "tools/usage.h"

/* A line of text, in which roff changes no character. */
static void print_text(const char *before, const char *text, const char *after)
{
	fputs(before, stdout);
	if (!*before && (*text == '.' || *text == '\''))
		fputs("\\&", stdout);
	for (; *text; text++) {
		if (*text == '-')
			fputs("\\-", stdout);
		else if (*text == '\\')
			fputs("\\e", stdout);
		else
			putchar(*text);
	}
	fputs(after, stdout);
}

static void print_command(const struct command *command)
{
	print_text(".TP\n\\fB", command->name, "\\fR");
	if (*command->arguments)
		print_text(" \\fI", command->arguments, "\\fR");
	print_text("\n", command->summary, ".\n");
	print_text("", command->details, "\n.IP\n.EX\n");
	for (size_t i = 0; i < EXAMPLES_MAX && command->examples[i]; i++)
		print_text("tallyctl ", command->examples[i], "\n");
	puts(".EE");
}

static void print_option(const struct command_option *option)
{
	puts(".TP");
	if (option->letter)
		printf("\\fB\\-%c\\fR, ", option->letter);
	print_text("\\fB\\-\\-", option->name, "\\fR");
	if (option->argument)
		print_text(" \\fI", option->argument, "\\fR");
	print_text("\n", option->meaning, ".\n");
	if (option->commands)
		print_text("For ", option->commands, ".\n");
}

void print_manual(void)
{
	puts(".\\\" SPDX-License-Identifier: MIT\n"
	     ".\\\" Generated from tools/usage.c by \"make reference\". Do not edit.\n"
	     ".TH TALLYCTL 1 \"\" Tallycard\n.nh\n.ad l\n.SH NAME");
	print_text("tallyctl \\- ", program_summary, "\n");
	puts(".SH SYNOPSIS\n\\fBtallyctl\\fR [\\fIOPTION\\fR...] \\fICOMMAND\\fR [\\fIARGUMENT\\fR...]\n"
	     ".SH DESCRIPTION");
	print_text("", program_details, "\n.SH COMMANDS\n");
	foreach (command, commands)
		print_command(command);
	puts(".SH OPTIONS");
	foreach (option, command_options)
		print_option(option);
	puts(".SH EXIT STATUS");
	foreach (status, exit_statuses) {
		printf(".TP\n.B %s\n", status->name);
		print_text("", status->meaning, ".\n");
	}
	puts(".SH FILES\n.TP\n.I /var/lib/tallyd\n"
	     "The stored sets, and each card's choice of one for start-up.\n"
	     ".SH SEE ALSO\n.BR busctl (1)");
}
