// SPDX-License-Identifier: MIT
/* --help, and the command help. */
#include <stdio.h>
#include <string.h>

#include "lib/schema.h"
#include "tools/usage.h"

#define WIDTH 79
#define MEANING_COLUMN 26

static void print_paragraph(const char *text)
{
	for (int column = 0; *text; text += strspn(text, " ")) {
		int length = (int)strcspn(text, " ");

		if (column && column + 1 + length > WIDTH) {
			putchar('\n');
			column = 0;
		}
		column += printf("%s%.*s", column ? " " : "", length, text);
		text += length;
	}
	putchar('\n');
}

static void end_row(int column, const char *meaning)
{
	if (column >= MEANING_COLUMN) {
		putchar('\n');
		column = 0;
	}
	printf("%*s%s\n", MEANING_COLUMN - column, "", meaning);
}

static void print_options(const struct command *command)
{
	puts("\nOptions:");
	foreach (option, command_options) {
		int column;

		if (!option_goes_with(option, command))
			continue;
		column = option->letter ? printf("  -%c, ", option->letter) : printf("      ");
		column += printf("--%s %s", option->name, option->argument ? option->argument : "");
		end_row(column, option->meaning);
	}
}

static void print_overview(void)
{
	printf("Usage: tallyctl [OPTION...] COMMAND [ARGUMENT...]\n\n%s.\n", program_summary);
	print_paragraph(program_details);
	puts("\nCommands:");
	foreach (command, commands)
		end_row(printf("  %s %s", command->name, command->arguments), command->summary);
	print_options(NULL);
	puts("\nExamples:");
	foreach (command, commands)
		if (command->fewest)
			printf("  tallyctl %s\n", command->examples[0]);
	puts("\nExit status:");
	foreach (status, exit_statuses)
		printf("  %s  %s\n", status->name, status->meaning);
	puts("\n\"tallyctl help COMMAND\" has a command's own options and more examples.");
}

void print_help(const struct command *command)
{
	if (!command) {
		print_overview();
		return;
	}
	printf("Usage: tallyctl [OPTION...] %s%s%s\n\n%s.\n", command->name,
	       *command->arguments ? " " : "", command->arguments, command->summary);
	print_paragraph(command->details);
	print_options(command);
	puts("\nExamples:");
	for (size_t i = 0; i < EXAMPLES_MAX && command->examples[i]; i++)
		printf("  tallyctl %s\n", command->examples[i]);
}

enum status command_help(struct client *client, char **arguments)
{
	const struct command *command = *arguments ? find_command(client, *arguments) : NULL;

	if (*arguments && !command)
		return STATUS_USAGE;
	print_help(command);
	return STATUS_OK;
}
