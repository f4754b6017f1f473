// SPDX-License-Identifier: MIT
/* The command top: reads the card through the daemon, a frame at a time. */
#include <langinfo.h>
#include <locale.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/param.h>

#include "lib/schema-rows.h"
#include "lib/text.h"
#include "tools/tallyctl.h"
#include "tools/top/screen.h"

#define NSEC_PER_MSEC INT64_C(1000000)
#define DEFAULT_INTERVAL (500 * NSEC_PER_MSEC)
/* Plain text is never cut. */
#define PLAIN_WIDTH TALLY_TEXT_SIZE

struct top {
	struct client *client;
	struct row *rows;
	size_t row_count;
	struct line *lines;
	bool has_screen;
	bool blocks;
};

static void top_free_at_exit(struct top *top)
{
	screen_close();
	free(top->rows);
	free(top->lines);
}

static enum status find_rows(struct top *top)
{
	CLEANUP(json_object_put) json_object *names = NULL;
	enum status status = remote_identity(top->client, "Channels", &names);
	size_t count = status ? 0 : json_object_array_length(names);

	top->rows = must(calloc(count + 1, sizeof(*top->rows)));
	top->lines = must(calloc(count + 1, sizeof(*top->lines)));
	for (size_t i = 0; i < count; i++) {
		const char *name = json_object_get_string(json_object_array_get_idx(names, i));
		struct tally_channel channel;

		/* A newer daemon may have kinds of channel that this program lacks. */
		if (tally_channel_parse(name, &channel, NULL) < 0)
			continue;
		row_init(&top->rows[top->row_count], channel);
		top->row_count += top->rows[top->row_count].reading_count > 0;
	}
	return status;
}

static enum status renew(struct top *top)
{
	for (struct row *row = top->rows; row < top->rows + top->row_count; row++) {
		for (size_t i = 0; i < row->reading_count; i++) {
			struct reading *reading = &row->readings[i];
			enum status status = remote_get(top->client, row->channel, reading->field,
							&reading->value);

			if (status)
				return status;
		}
		row_remember(row);
	}
	return STATUS_OK;
}

static void print_frame_as_json(const struct top *top)
{
	json_object *frame = must(json_object_new_object());
	char name[TALLY_TEXT_SIZE];

	for (const struct row *row = top->rows; row < top->rows + top->row_count; row++) {
		json_object *values = must(json_object_new_object());

		for (size_t i = 0; i < row->reading_count; i++)
			json_object_object_add(
				values, row->readings[i].field->name,
				value_to_json(row->readings[i].field, row->readings[i].value));
		json_object_object_add(frame, tally_channel_format(row->channel, name), values);
	}
	print_json(frame);
}

static void show(const struct top *top)
{
	size_t count = view_lay_out(top->rows, top->row_count,
				    top->has_screen ? screen_width() : PLAIN_WIDTH, top->blocks,
				    top->lines);
	char title[TALLY_TEXT_SIZE] = "";

	text_append(title, "Card %s", top->client->serial.text);
	if (top->has_screen) {
		screen_draw(title, top->lines, count);
	} else if (top->client->json) {
		print_frame_as_json(top);
	} else {
		puts(title);
		for (size_t i = 0; i < count; i++)
			puts(top->lines[i].text);
	}
}

/* False if the user has had enough, or the output has failed. */
static bool wait_until(const struct top *top, uint64_t due)
{
	do {
		int left = (int)(due - monotonic_ms());
		enum screen_news news = SCREEN_QUIET;

		left = MAX(left, 0);
		if (top->has_screen)
			news = screen_wait(left);
		else if (fflush(stdout) != 0 || poll(NULL, 0, left) < 0)
			return false;
		if (news == SCREEN_QUIT)
			return false;
		if (news == SCREEN_REDRAW)
			show(top);
	} while (monotonic_ms() < due);
	return true;
}

/* Only the characters: numbers keep their point in every locale. */
static bool locale_has_blocks(void)
{
	return setlocale(LC_CTYPE, "") && strcmp(nl_langinfo(CODESET), "UTF-8") == 0;
}

enum status command_top(struct client *client, UNUSED char **arguments)
{
	CLEANUP(top_free) struct top top = { .client = client, .blocks = locale_has_blocks() };
	unsigned long long frames = client->event_limit;
	int64_t interval = DEFAULT_INTERVAL;
	enum status status = parse_time(client, "--interval", client->interval, 10 * NSEC_PER_MSEC,
					3600000 * NSEC_PER_MSEC, &interval);

	if (!status)
		status = remote_choose_card(client);
	if (!status)
		status = find_rows(&top);
	if (status)
		return status;
	top.has_screen = !client->json && screen_open();
	client->before_report = screen_close;
	if (!top.has_screen && !frames)
		frames = 1;

	for (;;) {
		uint64_t due = monotonic_ms() + interval / NSEC_PER_MSEC;

		status = renew(&top);
		if (status)
			return status;
		show(&top);
		if ((frames && --frames == 0) || !wait_until(&top, due))
			return STATUS_OK;
	}
}
