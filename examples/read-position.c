// SPDX-License-Identifier: MIT
/* Prints a reading or a setting, such as counter0.position. Anyone may, without the daemon. */
#include <errno.h>
#include <libtally.h>
#include <stdio.h>
#include <string.h>

int main(int argc, char **argv)
{
	struct tally_problems *problems = tally_problems_new();
	const char *name = argc > 1 ? argv[1] : "counter0.position";
	const char *serial = argc > 2 ? argv[2] : NULL;
	const struct tally_field *field;
	struct tally_card *card = NULL;
	struct tally_channel channel;
	struct tally_value value;
	char text[TALLY_TEXT_SIZE];
	int r = problems ? tally_channel_parse_field(name, &channel, &field, problems) : -ENOMEM;

	if (r == 0)
		r = tally_card_open(serial, &card, problems);
	if (r == 0)
		r = tally_card_read(card, channel, field, &value, problems);

	if (r == 0)
		puts(tally_field_format(field, value, text));
	else if (problems && tally_problems_count(problems))
		fprintf(stderr, "%s\n", tally_problems_message(problems, 0));
	else
		fprintf(stderr, "%s\n", strerror(-r));
	tally_card_close(card);
	tally_problems_free(problems);
	return r < 0;
}
