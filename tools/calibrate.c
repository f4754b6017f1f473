// SPDX-License-Identifier: MIT
/* The command calibrate: finds a sin/cos track's corrections while the shaft turns. */
#include <math.h>
#include <stdio.h>

#include "lib/number.h"
#include "tools/ellipse.h"
#include "tools/tallyctl.h"

#define NANOSECONDS 1000000000
#define USUAL_DURATION (10LL * NANOSECONDS)

/* Each sector of the period keeps its own points, so that a shaft at rest outweighs nothing. */
#define SECTORS 32
#define POINTS_A_SECTOR 8
#define READS_A_ROUND 64
/* Uneven, so that no steady speed shows the same few angles. */
#define LONGEST_NAP_NS 499979
#define NAP_STRIDE_NS 309007

/* In steps of the ADC. Noise alone draws a small ellipse, or one that fits badly. */
#define LEAST_RADIUS 1000
#define MOST_SCATTER 0.03

struct survey {
	struct point points[SECTORS * POINTS_A_SECTOR];
	size_t count;
	unsigned int in_sector[SECTORS];
	long nap;
};

static void keep(struct survey *survey, struct point point)
{
	double turn = atan2(point.sine, point.cosine) / (2 * M_PI) + 1;
	unsigned int *kept = &survey->in_sector[(unsigned int)(turn * SECTORS) % SECTORS];

	if (*kept == POINTS_A_SECTOR)
		return;
	++*kept;
	survey->points[survey->count++] = point;
}

static int read_round(struct survey *survey, struct tally_card *card, unsigned int index,
		      struct tally_problems *problems)
{
	for (int i = 0; i < READS_A_ROUND; i++) {
		int16_t sine;
		int16_t cosine;
		int r = tally_encoder_read_track(card, index, &sine, &cosine, problems);

		if (r < 0)
			return r;
		keep(survey, (struct point){ sine, cosine });
		survey->nap = (survey->nap + NAP_STRIDE_NS) % LONGEST_NAP_NS;
		nanosleep(&(struct timespec){ .tv_nsec = survey->nap }, NULL);
	}
	return 0;
}

/* Ends early once every sector is full. */
static enum status watch(struct client *client, unsigned int index, int64_t duration,
			 struct survey *survey)
{
	CLEANUP(tally_problems_free) struct tally_problems *problems = must(tally_problems_new());
	CLEANUP(tally_card_close) struct tally_card *card = NULL;
	int r = tally_card_open(client->serial.text, &card, problems);
	int64_t start = monotonic_ns();

	while (r == 0 && survey->count < ARRAY_SIZE(survey->points) &&
	       monotonic_ns() - start < duration)
		r = read_round(survey, card, index, problems);
	if (r == 0)
		return STATUS_OK;
	fail_problems(client, r, problems);
	return STATUS_UNAVAILABLE;
}

static enum status fit(struct client *client, const struct survey *survey, struct ellipse *ellipse)
{
	if (!ellipse_fit(survey->points, survey->count, ellipse) || ellipse->radius < LEAST_RADIUS)
		return fail(
			client, STATUS_REFUSED,
			"the track drew no ellipse: check its wiring, and turn the shaft through a whole period");
	if (ellipse->sectors < ELLIPSE_SECTORS)
		return fail(
			client, STATUS_REFUSED,
			"the track covered only %u of %d parts of a period: turn the shaft further, or give a longer --duration",
			ellipse->sectors, ELLIPSE_SECTORS);
	if (ellipse->scatter > MOST_SCATTER)
		return fail(client, STATUS_REFUSED,
			    "the track strays from an ellipse by %.1f%%: it is noisy or clipped",
			    100 * ellipse->scatter);
	return STATUS_OK;
}

/* Rounded to what a fit can tell. The schema refuses what is beyond correction. */
static enum status propose(struct client *client, struct tally_channel channel,
			   const struct ellipse *ellipse, struct tally_set *set)
{
	CLEANUP(tally_problems_free) struct tally_problems *problems = must(tally_problems_new());
	const struct {
		const char *name;
		int64_t number;
	} found[] = {
		{ "sin-offset", llround(ellipse->sin_offset) },
		{ "cos-offset", llround(ellipse->cos_offset) },
		{ "sin-gain", llround(ellipse->gain * 1e5) * 10000 },
		{ "sin-phase", llround(ellipse->phase * 1e3) * 1000000 },
	};
	int error = 0;

	for (size_t i = 0; i < ARRAY_SIZE(found); i++) {
		int r = tally_set_put(set, channel,
				      tally_schema_find_field(channel.schema, found[i].name),
				      (struct tally_value){ .number = found[i].number }, problems);

		if (r < 0)
			error = r;
	}
	return error ? fail_problems(client, error, problems) : STATUS_OK;
}

/* Without a heading: as a section, these four would reset the port's other settings. */
static void show(const struct client *client, struct tally_channel channel,
		 const struct tally_set *set)
{
	CLEANUP(json_object_put) json_object *values = must(json_object_new_object());
	const struct tally_field *field;
	char text[TALLY_TEXT_SIZE];
	struct tally_value value;

	for (size_t i = 0; (field = tally_schema_field_at(channel.schema, i)); i++) {
		if (!tally_set_get(set, channel, field, &value))
			continue;
		json_object_object_add(values, tally_field_name(field),
				       value_to_json(field, value));
		if (!client->json)
			printf("%s = %s\n", tally_field_name(field),
			       tally_field_format(field, value, text));
	}
	if (client->json)
		print_json(TAKE(values));
}

enum status command_calibrate(struct client *client, char **arguments)
{
	CLEANUP(tally_set_free) struct tally_set *set = must(tally_set_new());
	struct survey survey = { 0 };
	struct ellipse ellipse = { 0 };
	struct tally_position position;
	struct tally_channel channel;
	int64_t duration = USUAL_DURATION;
	enum status status = parse_encoder(client, arguments[0], &channel);

	if (!status)
		status = parse_time(client, "--duration", client->record.duration, 1, INT64_MAX,
				    &duration);
	if (!status)
		status = remote_choose_card(client);
	if (!status) /* Refuses a port that the card lacks. */
		status = remote_position(client, channel, &position);
	if (status)
		return status;
	fputs("Turn the shaft.\n", stderr);
	status = watch(client, channel.index, duration, &survey);
	if (!status)
		status = fit(client, &survey, &ellipse);
	if (!status)
		status = propose(client, channel, &ellipse, set);
	if (!status && client->sets_result)
		status = remote_change(client, set);
	if (!status)
		show(client, channel, set);
	return status;
}
