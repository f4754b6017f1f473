// SPDX-License-Identifier: MIT
/* Prints one of the files that are generated from the schema. It is not installed. */
#include <stdio.h>
#include <string.h>

#include "tools/reference/reference.h"

int main(int argc, char **argv)
{
	const char *format = argc == 2 ? strrchr(argv[1], '.') : NULL;

	if (format && strcmp(format, ".md") == 0) {
		print_parameter_page();
	} else if (format && strcmp(format, ".xml") == 0) {
		print_interfaces();
	} else if (format && strcmp(format, ".1") == 0) {
		print_manual();
	} else {
		fputs("usage: reference NAME.md | NAME.xml | NAME.1\n", stderr);
		return EXIT_FAILURE;
	}
	return fflush(stdout) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
