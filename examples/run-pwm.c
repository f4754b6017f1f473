// SPDX-License-Identifier: MIT
/* Starts a waveform through /sys/class/pwm, whatever state the channel is in, and leaves it on. */
#include <errno.h>
#include <libtally.h>
#include <stdio.h>
#include <string.h>

static int parse_time(const char *text, uint64_t *nanoseconds, struct tally_problems *problems)
{
	const struct tally_field *field;
	struct tally_channel channel;
	struct tally_value value = { 0 };
	int r = tally_channel_parse_field("pulse0.delay", &channel, &field, problems);

	if (r == 0)
		r = tally_field_parse(field, text, &value, NULL);
	if (r < 0)
		fprintf(stderr, "\"%s\" is not a time such as 100us\n", text);
	*nanoseconds = (uint64_t)value.number;
	return r;
}

int main(int argc, char **argv)
{
	struct tally_pwm_state state = { .enabled = true };
	struct tally_problems *problems;
	struct tally_card *card = NULL;
	struct tally_pwm *pwm = NULL;
	struct tally_channel channel;
	int r;

	if (argc != 4 || tally_channel_parse(argv[1], &channel, NULL) < 0 ||
	    strcmp(tally_schema_name(channel.schema), "pulse") != 0) {
		fputs("usage: tally-run-pwm pulseN PERIOD HIGH-TIME\n", stderr);
		return 2;
	}
	problems = tally_problems_new();
	r = problems ? parse_time(argv[2], &state.period, problems) : -ENOMEM;
	if (r == 0)
		r = parse_time(argv[3], &state.high_time, problems);
	if (r == 0)
		r = tally_card_open(NULL, &card, problems);
	if (r == 0)
		r = tally_pwm_open(card, channel.index, TALLY_PWM_WAIT_MS, &pwm, problems);
	if (r == 0)
		r = tally_pwm_apply(pwm, &state, problems);

	for (size_t i = 0; problems && i < tally_problems_count(problems); i++)
		fprintf(stderr, "%s\n", tally_problems_message(problems, i));
	if (r < 0)
		fprintf(stderr, "failed: %s\n", strerror(-r));
	tally_pwm_close(pwm);
	tally_card_close(card);
	tally_problems_free(problems);
	return r < 0;
}
