// SPDX-License-Identifier: MIT
/* A pulse channel through /sys/class/pwm, where each write must leave a state that is valid. */
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/param.h>

#include "lib/card.h"

#define RETRY_MS 10
#define NSEC_PER_SEC UINT64_C(1000000000)
#define PERIOD_MIN_TICKS 2

enum attribute {
	PERIOD,
	DUTY_CYCLE,
	POLARITY,
	ENABLE,
	ATTRIBUTE_COUNT
};

static const char *const attributes[ATTRIBUTE_COUNT] = { "pwm#/period", "pwm#/duty_cycle",
							 "pwm#/polarity", "pwm#/enable" };

struct tally_pwm {
	struct tally_channel channel;
	uint64_t shortest_period;
	int fds[ATTRIBUTE_COUNT];
	int unexport_fd; /* -1 if someone else exported the channel */
};

DEFINE_CLEANUP(struct tally_pwm *, tally_pwm_close)

static int write_text(int fd, const char *text)
{
	return pwrite(fd, text, strlen(text), 0) < 0 ? -errno : 0;
}

static int write_number(int fd, uint64_t number)
{
	char text[sizeof("18446744073709551615")];

	snprintf(text, sizeof(text), "%" PRIu64, number);
	return write_text(fd, text);
}

static int find_shortest_period(struct tally_card *card, struct tally_pwm *pwm,
				struct tally_problems *problems)
{
	const struct tally_field *field;
	struct tally_channel whole;
	struct tally_value hertz;
	int r = tally_channel_parse_field("card.ticks-per-second", &whole, &field, problems);

	if (r == 0)
		r = tally_card_read(card, whole, field, &hertz, problems);
	if (r == 0)
		pwm->shortest_period =
			howmany(PERIOD_MIN_TICKS * NSEC_PER_SEC, (uint64_t)hertz.number);
	return r;
}

static int export_channel(const struct tally_card *card, struct tally_pwm *pwm,
			  const struct place *place)
{
	const struct place quietly = { .channel = place->channel };
	CLEANUP(close) int folder = card_open_attribute(card, DEVICE_PWM, "pwm#", O_PATH, &quietly);
	CLEANUP(close) int export_fd = -1;
	int r;

	if (folder >= 0)
		return 0;
	export_fd = card_open_attribute(card, DEVICE_PWM, "export", O_WRONLY, place);
	if (export_fd < 0)
		return export_fd;
	pwm->unexport_fd = card_open_attribute(card, DEVICE_PWM, "unexport", O_WRONLY, place);
	if (pwm->unexport_fd < 0)
		return pwm->unexport_fd;

	r = write_number(export_fd, pwm->channel.index);
	if (r == 0)
		return 0;
	close(pwm->unexport_fd);
	pwm->unexport_fd = -1;
	if (r == -EBUSY)
		return REFUSE(place, r, "is in use by a parameter set or as a GPIO line");
	return REFUSE(place, r, "cannot be exported: %s", strerror(-r));
}

/* The files are root's until udev has seen the export, which nothing announces to us. */
static int open_attributes(const struct tally_card *card, struct tally_pwm *pwm,
			   unsigned int wait_ms, const struct place *place)
{
	const struct place quietly = { .channel = place->channel };
	unsigned int retries = wait_ms / RETRY_MS;

	for (size_t i = 0; i < ATTRIBUTE_COUNT; i++) {
		int fd = card_open_attribute(card, DEVICE_PWM, attributes[i], O_RDWR, &quietly);

		for (; fd == -EACCES && retries > 0; retries--) {
			poll(NULL, 0, RETRY_MS);
			fd = card_open_attribute(card, DEVICE_PWM, attributes[i], O_RDWR, &quietly);
		}
		if (fd < 0)
			fd = card_open_attribute(card, DEVICE_PWM, attributes[i], O_RDWR, place);
		if (fd < 0)
			return fd;
		pwm->fds[i] = fd;
	}
	return 0;
}

int tally_pwm_open(struct tally_card *card, unsigned int index, unsigned int wait_ms,
		   struct tally_pwm **pwm, struct tally_problems *problems)
{
	const struct place place = {
		problems, 0, { schema_of_kind(TALLY_KIND_PULSE), index }, NULL
	};
	CLEANUP(tally_pwm_close) struct tally_pwm *opened = malloc(sizeof(*opened));
	int r;

	if (!opened)
		return -ENOMEM;
	*opened = (struct tally_pwm){ place.channel, 0, { -1, -1, -1, -1 }, -1 };
	if (!set_find_section(card->channels, place.channel))
		return REFUSE(&place, -ENXIO, "the card has no such channel");
	r = find_shortest_period(card, opened, problems);
	if (r == 0)
		r = export_channel(card, opened, &place);
	if (r == 0)
		r = open_attributes(card, opened, wait_ms, &place);
	if (r == 0)
		*pwm = TAKE(opened);
	return r;
}

void tally_pwm_close(struct tally_pwm *pwm)
{
	if (!pwm)
		return;
	for (size_t i = 0; i < ATTRIBUTE_COUNT; i++)
		close_at_exit(&pwm->fds[i]);
	if (pwm->unexport_fd >= 0)
		write_number(pwm->unexport_fd, pwm->channel.index);
	close_at_exit(&pwm->unexport_fd);
	free(pwm);
}

/* The duty cycle may never exceed the period, not even between two writes. */
static int write_times(const struct tally_pwm *pwm, const struct tally_pwm_state *state)
{
	char present_duty[TALLY_TEXT_SIZE];
	int r = attribute_read(pwm->fds[DUTY_CYCLE], present_duty);
	bool duty_first = strtoull(present_duty, NULL, 10) > state->period;

	if (r == 0 && duty_first)
		r = write_number(pwm->fds[DUTY_CYCLE], state->high_time);
	if (r == 0)
		r = write_number(pwm->fds[PERIOD], state->period);
	if (r == 0 && !duty_first)
		r = write_number(pwm->fds[DUTY_CYCLE], state->high_time);
	return r;
}

/* A fresh channel has no period, and until it has one refuses even to be disabled. */
static int disable(const struct tally_pwm *pwm)
{
	char enabled[TALLY_TEXT_SIZE];
	int r = attribute_read(pwm->fds[ENABLE], enabled);

	return r < 0 || *enabled == '0' ? r : write_number(pwm->fds[ENABLE], 0);
}

int tally_pwm_apply(struct tally_pwm *pwm, const struct tally_pwm_state *state,
		    struct tally_problems *problems)
{
	const struct place place = { .problems = problems, .channel = pwm->channel };
	int r;

	if (state->period < pwm->shortest_period)
		return REFUSE(&place, -ERANGE, "the period must be at least %" PRIu64 "ns",
			      pwm->shortest_period);
	if (state->high_time > state->period)
		return REFUSE(&place, -EINVAL, "the high time is longer than the period");

	r = state->enabled ? 0 : disable(pwm);
	if (r == 0)
		r = write_times(pwm, state);
	if (r == 0)
		r = write_text(pwm->fds[POLARITY], state->inversed ? "inversed" : "normal");
	if (r == 0 && state->enabled)
		r = write_number(pwm->fds[ENABLE], 1);
	return r < 0 ? REFUSE(&place, r, "the driver refuses: %s", strerror(-r)) : 0;
}
