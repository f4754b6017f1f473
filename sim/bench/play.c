// SPDX-License-Identifier: MIT
/* Replays a VCD file into input pins. */
#include <stdlib.h>
#include <string.h>

#include "bench/commands.h"
#include "bench/vcd.h"

struct player {
	struct job job;
	struct pin *pins[VCD_MAX_SIGNALS];
	struct vcd_recording recording;
	size_t played;
};

static bool player_tick(struct job *job, uint64_t elapsed)
{
	struct player *player = (struct player *)job;
	const struct vcd_recording *recording = &player->recording;

	for (; player->played < recording->change_count; player->played++) {
		const struct vcd_change *change = &recording->changes[player->played];

		if (change->tick > elapsed)
			break;
		pin_apply(player->pins[change->signal], change->level);
	}
	return elapsed < recording->last_tick + SETTLE_TICKS;
}

static void player_release(struct job *job)
{
	free(((struct player *)job)->recording.changes);
}

static const struct job_type player_type = { "play", STAGE_DRIVE, player_tick, player_release };

/* Splits each SIGNAL=PIN in place. */
static bool parse_connections(struct request *request, struct vcd_query *query, struct pin **pins)
{
	for (unsigned int i = 0; i < query->signal_count; i++) {
		char *word = request->words[1 + i], *equals = strrchr(word, '=');

		if (!equals || equals == word)
			return refuse(&request->why, "'%s' is not SIGNAL=PIN", word);
		*equals = '\0';
		query->signals[i] = word;
		pins[i] = pins_find_free_input(&request->bench->pins, equals + 1, &request->why);
		if (!pins[i])
			return false;
		for (unsigned int earlier = 0; earlier < i; earlier++)
			if (pins[earlier] == pins[i])
				return refuse(&request->why, "%s is given two signals",
					      pins[i]->name);
	}
	return true;
}

static bool is_initial(const struct request *request)
{
	for (char **argument = request->arguments; *argument; argument++)
		if (strcmp(*argument, "--initial") == 0)
			return true;
	return false;
}

static bool start_playing(struct request *request, const struct frame *file)
{
	struct vcd_query query = {
		.file_name = request->words[0],
		.signal_count = request->word_count - 1,
		.clock_hz = request->bench->clock_hz,
		.only_initial = is_initial(request),
	};
	struct player *player = allocate(sizeof(*player));

	if (!parse_connections(request, &query, player->pins) ||
	    !vcd_read(file->data, file->header.size, &query, &player->recording, &request->why)) {
		free(player);
		return false;
	}
	for (unsigned int i = 0; i < query.signal_count; i++)
		player->pins[i]->driver = &player->job;
	bench_start_job(request->bench, &player->job, &player_type, request);
	return true;
}

bool command_play(struct request *request)
{
	const char *initial = NULL;
	const struct request_option options[] = { { "--initial", &initial, true }, { 0 } };

	if (!request_parse(request, options, 2, 1 + VCD_MAX_SIGNALS))
		return false;
	request_send(request, FRAME_READ_FILE, request->words[0], strlen(request->words[0]));
	request->on_answer = start_playing;
	return true;
}
