// SPDX-License-Identifier: MIT
/* The command record. It talks to the driver, since the daemon is never in the path of samples. */
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "lib/schema.h"
#include "tools/record/record.h"

static enum status check_usage(struct client *client, char **names)
{
	const struct record_options *options = &client->record;

	if (options->events && (options->rate || options->trigger || options->samples))
		return fail(client, STATUS_USAGE,
			    "--rate, --trigger and --samples do not go with --events");
	if (!options->events && !*names)
		return fail(client, STATUS_USAGE,
			    "record takes --events, or channels such as time, counter0 and io3");
	if (options->rate && options->trigger)
		return fail(client, STATUS_USAGE, "give --rate or --trigger, not both");
	if (options->trigger && strcasecmp(options->trigger, "none") == 0)
		return fail(client, STATUS_USAGE, "--trigger needs a signal; use --rate for none");
	if (options->format && strcasecmp(options->format, "csv") != 0 &&
	    strcasecmp(options->format, "vcd") != 0)
		return fail(client, STATUS_USAGE, "--format is csv or vcd, not \"%s\"",
			    options->format);
	if (client->json && !options->output)
		return fail(client, STATUS_USAGE,
			    "--json needs --output, as it prints the summary");
	return STATUS_OK;
}

static bool wants_vcd(const struct record_options *options)
{
	const char *suffix = options->output ? strrchr(options->output, '.') : NULL;

	if (options->format)
		return strcasecmp(options->format, "vcd") == 0;
	return suffix && strcasecmp(suffix, ".vcd") == 0;
}

static int parse_trigger(struct recording *recording, struct tally_set *changes)
{
	const struct record_options *options = &recording->client->record;
	struct tally_problems *problems = recording->problems;
	int r = 0;

	if (options->rate)
		r = tally_set_put_text(changes, "sampler0.frequency", options->rate, problems);
	if (r == 0 && (options->rate || options->trigger))
		r = tally_set_put_text(changes, "sampler0.trigger",
				       options->rate ? "none" : options->trigger, problems);
	return r;
}

static int open_card(struct recording *recording, uint64_t nanoseconds)
{
	struct tally_value clock;
	int r = tally_card_open(recording->client->wanted_serial, &recording->card,
				recording->problems);

	if (r >= 0)
		r = recording_read(recording, "card.ticks-per-second", &clock);
	if (r < 0)
		return r;
	recording->table.clock = (uint64_t)clock.number;
	recording->duration = rescale(nanoseconds, NANOSECONDS, recording->table.clock);
	if (nanoseconds && !recording->duration)
		recording->duration = 1;
	return 0;
}

/* Gives the set that undoes the changes, unless there are none or they fail. */
static int change_settings(struct recording *recording, const struct tally_set *changes,
			   struct tally_set **undo)
{
	CLEANUP(tally_set_free) struct tally_set *before = must(tally_set_new());
	struct tally_channel channel;
	struct tally_value value;
	int r = 0;

	if (!tally_set_channel_at(changes, 0, &channel))
		return 0;
	foreach (field, channel.schema->fields) {
		if (r < 0 || !tally_set_get(changes, channel, field, &value))
			continue;
		r = tally_card_read(recording->card, channel, field, &value, recording->problems);
		if (r == 0)
			r = tally_set_put(before, channel, field, value, recording->problems);
	}
	if (r == 0)
		r = tally_card_apply(recording->card, changes, 0, recording->problems);
	if (r == 0)
		*undo = TAKE(before);
	return r;
}

/* libiio 0.24 warns of a high-speed mode that no mainline kernel has. Real problems are listed. */
static int start_quietly(struct recording *recording, const struct source *source)
{
	CLEANUP(close) int errors = dup(STDERR_FILENO);
	CLEANUP(close) int nowhere = open("/dev/null", O_WRONLY | O_CLOEXEC);
	int r;

	if (errors < 0 || nowhere < 0)
		return source->start(recording);
	dup2(nowhere, STDERR_FILENO);
	r = source->start(recording);
	dup2(errors, STDERR_FILENO);
	return r;
}

static enum status fail_card(struct recording *recording, int error)
{
	if (tally_problems_count(recording->problems))
		fail_problems(recording->client, error, recording->problems);
	else if (error == -ENODEV)
		fail(recording->client, STATUS_UNAVAILABLE, "the card is gone");
	else
		fail(recording->client, STATUS_UNAVAILABLE, "cannot read from the card: %s",
		     strerror(-error));
	switch (-error) {
	case EACCES:
	case EPERM:
		return STATUS_DENIED;
	case EBUSY:
	case EINVAL:
	case ENOENT:
	case ENXIO:
	case ERANGE:
		return STATUS_REFUSED;
	case ENOTUNIQ:
		return STATUS_USAGE;
	default:
		return STATUS_UNAVAILABLE;
	}
}

static void open_output(struct sink *sink, const char *path)
{
	sink->fd = path ? open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666)
			: dup(STDOUT_FILENO);
	if (sink->fd < 0)
		sink->error = errno;
}

/* A network file system may tell of a full disk only on close(). */
static enum status close_output(struct recording *recording, const char *noun)
{
	const char *path = recording->client->record.output;
	struct sink *sink = &recording->table.sink;

	if (!path)
		path = "the output";
	table_finish(&recording->table);
	if (sink->fd < 0 || (!sink->error && close(sink->fd) < 0))
		return fail(recording->client, STATUS_UNAVAILABLE, "cannot write %s: %s", path,
			    strerror(sink->error ? sink->error : errno));
	if (sink->error)
		return fail(recording->client, STATUS_UNAVAILABLE,
			    "cannot write %s after %" PRIu64 " %s: %s", path, sink->rows_written,
			    noun, strerror(sink->error));
	return STATUS_OK;
}

static void print_summary(const struct recording *recording, const char *noun)
{
	struct client *client = recording->client;
	json_object *summary;

	fprintf(stderr, "%" PRIu64 " %s received, %" PRIu64 " lost\n", recording->received, noun,
		recording->lost);
	if (!client->json)
		return;
	summary = must(json_object_new_object());
	json_object_object_add(summary, "received", json_object_new_uint64(recording->received));
	json_object_object_add(summary, "lost", json_object_new_uint64(recording->lost));
	json_object_object_add(summary, "written",
			       json_object_new_uint64(recording->table.sink.rows_written));
	if (client->json_problems)
		json_object_object_add(summary, "problems", TAKE(client->json_problems));
	print_json(summary);
}

/* Settings change only once the stream is ours, and the file only once the stream runs. */
static enum status record(struct recording *recording, const struct source *source, char **names,
			  const struct tally_set *changes)
{
	CLEANUP(tally_set_free) struct tally_set *undo = NULL;
	enum status status;
	bool started;
	int r = source->open(recording, names);

	recording_catch_signals(recording);
	if (r == 0)
		r = change_settings(recording, changes, &undo);
	if (r == 0)
		r = start_quietly(recording, source);
	started = r == 0;
	if (started) {
		open_output(&recording->table.sink, recording->client->record.output);
		r = recording_run(recording, source);
	}
	source->close(recording);
	if (undo && tally_card_is_present(recording->card)) {
		int undone = tally_card_apply(recording->card, undo, 0, recording->problems);

		r = r < 0 ? r : undone;
	}
	status = r < 0 ? fail_card(recording, r) : STATUS_OK;
	if (!started)
		return status;
	if (close_output(recording, source->noun))
		status = STATUS_UNAVAILABLE;
	print_summary(recording, source->noun);
	return !status && recording->lost ? STATUS_LOSS : status;
}

enum status command_record(struct client *client, char **arguments)
{
	CLEANUP(tally_problems_free) struct tally_problems *problems = must(tally_problems_new());
	CLEANUP(tally_set_free) struct tally_set *changes = must(tally_set_new());
	CLEANUP(free) struct recording *recording = must(calloc(1, sizeof(*recording)));
	struct record_options *options = &client->record;
	unsigned long long limit = client->event_limit;
	int64_t duration = 0;
	enum status status;
	int r;

	if (options->output && strcmp(options->output, "-") == 0)
		options->output = NULL;
	status = check_usage(client, arguments);
	if (!status && options->samples)
		status = parse_count(client, "--samples", options->samples, &limit);
	if (!status)
		status = parse_time(client, "--duration", options->duration, 1, INT64_MAX,
				    &duration);
	if (status)
		return status;
	recording->client = client;
	recording->problems = problems;
	recording->limit = limit ? limit : UINT64_MAX;
	recording->end_time = UINT64_MAX;
	recording->table.is_vcd = wants_vcd(options);

	r = parse_trigger(recording, changes);
	if (r < 0) {
		fail_problems(client, r, problems);
		return STATUS_USAGE;
	}
	r = open_card(recording, (uint64_t)duration);
	status = r < 0 ? fail_card(recording, r)
		       : record(recording, options->events ? &event_source : &sample_source,
				arguments, changes);
	tally_card_close(recording->card);
	return status;
}
