// SPDX-License-Identifier: MIT
/* tally-turck-set prints a Turck parameter block as a parameter set. */
#include <ctype.h>
#include <getopt.h>
#include <stdio.h>

#include "fieldbus/images/tally-images.h"
#include "lib/util.h"

#define USAGE                                                                      \
	"Usage: tally-turck-set [--index N] BYTE...\n"                             \
	"Prints the 16 parameter bytes of a Turck 2CNT-2PWM as a parameter set.\n" \
	"Each byte is two hexadecimal digits. Index N, from 0, has the counters\n" \
	"and the pulse channels 2N and 2N + 1.\n"
#define SEPARATORS " \t\r\n,:;"
#define EXIT_USAGE 2

/* Counts on past the end, so that the library can say how many there were. */
static bool read_bytes(const char *text, uint8_t *bytes, size_t *count)
{
	while (*(text += strspn(text, SEPARATORS))) {
		char digits[3] = "";

		if (strncasecmp(text, "0x", 2) == 0)
			text += 2;
		if (!isxdigit((unsigned char)text[0]) || !isxdigit((unsigned char)text[1]))
			return false;
		memcpy(digits, text, 2);
		if (*count < TALLY_IMAGE_TURCK_PARAMETERS_SIZE)
			bytes[*count] = strtoul(digits, NULL, 16);
		++*count;
		text += 2;
	}
	return true;
}

int main(int argc, char **argv)
{
	static const struct option options[] = { { "index", required_argument, NULL, 'i' },
						 { "help", no_argument, NULL, 'h' },
						 { 0 } };
	uint8_t bytes[TALLY_IMAGE_TURCK_PARAMETERS_SIZE];
	char message[TALLY_IMAGE_MESSAGE_SIZE];
	CLEANUP(free) char *text = NULL;
	unsigned int index = 0;
	size_t count = 0;
	int option;

	while ((option = getopt_long(argc, argv, "i:h", options, NULL)) == 'i' &&
	       isdigit((unsigned char)optarg[0]) && !optarg[1])
		index = optarg[0] - '0';
	if (option != -1 || optind == argc) {
		fputs(USAGE, option == 'h' ? stdout : stderr);
		return option == 'h' ? EXIT_SUCCESS : EXIT_USAGE;
	}
	for (int i = optind; i < argc; i++) {
		if (!read_bytes(argv[i], bytes, &count)) {
			fprintf(stderr,
				"tally-turck-set: \"%s\" is not pairs of hexadecimal digits\n",
				argv[i]);
			return EXIT_FAILURE;
		}
	}
	if (tally_image_describe(TALLY_IMAGE_TURCK, index, bytes, count, &text, message) < 0) {
		fprintf(stderr, "tally-turck-set: %s\n", message);
		return EXIT_FAILURE;
	}
	if (fputs(text, stdout) < 0 || fflush(stdout) != 0) {
		perror("tally-turck-set: cannot write the set");
		return EXIT_FAILURE;
	}
	return EXIT_SUCCESS;
}
