// SPDX-License-Identifier: MIT
/* Tells how a movement is going, and how it has ended. */
#include "tools/movement.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "lib/steps.h"
#include "lib/text.h"

#define CLEAR_LINE "\r\033[K"

struct reading {
	const struct tally_field *field;
	struct tally_value value;
};

/* Reads until something fails, and keeps that status. */
struct survey {
	struct client *client;
	enum status status;
};

struct outcome {
	struct reading errors;
	struct reading phase;
	struct reading step;
	struct reading position;
	bool is_complete; /* every step has a record of its end */
};

static struct reading take_reading(struct survey *survey, struct tally_channel channel,
				   const char *name)
{
	struct reading reading = { .field = tally_schema_find_field(channel.schema, name) };

	if (!survey->status)
		survey->status = remote_get(survey->client, channel, reading.field, &reading.value);
	return reading;
}

static char *format_reading(struct reading reading, char text[TALLY_TEXT_SIZE])
{
	return tally_field_format(reading.field, reading.value, text);
}

static void add_reading(json_object *object, struct reading reading)
{
	json_object_object_add(object, reading.field->name,
			       value_to_json(reading.field, reading.value));
}

enum status movement_prepare(struct movement *movement)
{
	CLEANUP(tally_set_free) struct tally_set *settings = NULL;
	enum status status = remote_dump(movement->client, &settings);

	for (unsigned int i = 0; !status && i < TALLY_MOVE_STEPS; i++) {
		const struct section *step =
			set_find_section(settings, step_of(movement->motion, movement->move, i));

		if (step && step_runs(step))
			movement->steps |= 1U << i;
	}
	return status;
}

static void show_progress(struct survey *survey, const struct movement *movement)
{
	struct reading step = take_reading(survey, movement->motion, "step");
	struct reading phase = take_reading(survey, movement->motion, "phase");
	struct reading position = take_reading(survey, movement->motion, "position");
	struct reading target = take_reading(survey, movement->motion, "target");
	char text[TALLY_TEXT_SIZE];

	if (!survey->status && !step.value.none)
		fprintf(stderr, CLEAR_LINE "step%" PRId64 " %s: at %" PRId64 ", target %" PRId64,
			step.value.number, format_reading(phase, text), position.value.number,
			target.value.number);
}

enum status movement_look(const struct movement *movement, bool *running)
{
	struct survey survey = { .client = movement->client };
	struct reading state = take_reading(&survey, movement->motion, "status");

	*running = state.value.number >> TALLY_MOTION_STATUS_RUNNING & 1;
	if (!isatty(STDERR_FILENO))
		return survey.status;
	if (*running)
		show_progress(&survey, movement);
	else
		fputs(CLEAR_LINE, stderr);
	return survey.status;
}

/* The steps' records still tell of an error that another program has acknowledged already. */
static json_object *read_records(struct survey *survey, const struct movement *movement,
				 struct outcome *outcome)
{
	json_object *records = must(json_object_new_array());

	for (unsigned int i = 0; i < TALLY_MOVE_STEPS && outcome->is_complete; i++) {
		struct tally_channel step = step_of(movement->motion, movement->move, i);
		struct reading position, errors;
		json_object *record;

		if (!(movement->steps >> i & 1))
			continue;
		position = take_reading(survey, step, "ended-position");
		outcome->is_complete = !position.value.none;
		if (position.value.none)
			break;
		errors = take_reading(survey, step, "ended-errors");
		if (errors.value.number) {
			outcome->errors.value = errors.value;
			outcome->step.value = (struct tally_value){ .number = i };
		}
		record = must(json_object_new_object());
		json_object_array_add(records, record);
		json_object_object_add(record, "step", json_object_new_int64(i));
		add_reading(record, position);
		add_reading(record, errors);
		if (survey->client->json) {
			add_reading(record, take_reading(survey, step, "ended-target"));
			add_reading(record, take_reading(survey, step, "ended-time"));
		}
	}
	return records;
}

static enum status explain_failure(const struct movement *movement, const struct outcome *outcome)
{
	char where[TALLY_TEXT_SIZE];
	char text[TALLY_TEXT_SIZE];

	tally_channel_format(movement->motion, where);
	text_append(where, ".move%u", movement->move);
	if (!outcome->step.value.none)
		text_append(where, ".step%" PRId64, outcome->step.value.number);
	if (!outcome->phase.value.none)
		text_append(where, ", in the phase %s", format_reading(outcome->phase, text));
	if (!outcome->errors.value.number)
		fail(movement->client, STATUS_ABORTED,
		     "%s: it was aborted, and another program has acknowledged that", where);
	foreach (error, outcome->errors.field->words)
		if (outcome->errors.value.number >> error->number & 1)
			fail(movement->client, STATUS_ABORTED, "%s: %c%.*s (%s)", where,
			     tolower(*error->meaning), (int)strlen(error->meaning) - 2,
			     error->meaning + 1, error->name);
	return STATUS_ABORTED;
}

/* One line of JSON tells all, so it takes the problems along. */
static void print_outcome(const struct movement *movement, const struct outcome *outcome,
			  bool is_done, json_object *records)
{
	json_object *object = must(json_object_new_object());
	struct client *client = movement->client;
	char name[TALLY_TEXT_SIZE];

	json_object_object_add(
		object, "channel",
		json_object_new_string(tally_channel_format(movement->motion, name)));
	json_object_object_add(object, "move", json_object_new_int64(movement->move));
	json_object_object_add(object, "done", json_object_new_boolean(is_done));
	add_reading(object, outcome->position);
	add_reading(object, outcome->errors);
	add_reading(object, outcome->step);
	add_reading(object, outcome->phase);
	json_object_object_add(object, "steps", records);
	if (client->json_problems)
		json_object_object_add(object, "problems", TAKE(client->json_problems));
	print_json(object);
}

enum status movement_report(const struct movement *movement)
{
	CLEANUP(json_object_put) json_object *records = NULL;
	struct survey survey = { .client = movement->client };
	struct outcome outcome = { .is_complete = true };
	enum status status = STATUS_OK;

	outcome.errors = take_reading(&survey, movement->motion, "errors");
	outcome.phase = take_reading(&survey, movement->motion, "error-phase");
	outcome.position = take_reading(&survey, movement->motion, "position");
	outcome.step = (struct reading){ tally_schema_find_field(movement->motion.schema, "step"),
					 { .none = true } };
	records = read_records(&survey, movement, &outcome);
	if (survey.status)
		return survey.status;
	if (outcome.errors.value.number || !outcome.is_complete)
		status = explain_failure(movement, &outcome);
	if (movement->client->json)
		print_outcome(movement, &outcome, !status, TAKE(records));
	return status;
}
