// SPDX-License-Identifier: MIT
/* All that differs between libgpiod 1.6 and 2.x. A struct line is the library's own handle. */
#include "lib/line.h"

#include <errno.h>
#include <gpiod.h>

#define CONSUMER "libtally"

static int or_errno(int result)
{
	return result < 0 ? -errno : result;
}

/* Neither header states its version, but only 1.x has bulks. */
#ifdef GPIOD_LINE_BULK_MAX_LINES

#define HANDLE(line) ((struct gpiod_line *)(line))
#define NSEC_PER_SEC INT64_C(1000000000)

int line_request(struct gpiod_chip *chip, const char *name, enum tally_gpio_use use, bool level,
		 struct line **line)
{
	struct gpiod_line_request_config config = { CONSUMER, GPIOD_LINE_REQUEST_DIRECTION_OUTPUT,
						    0 };
	struct gpiod_line *found = gpiod_chip_find_line(chip, name);

	if (use == TALLY_GPIO_READ)
		config.request_type = GPIOD_LINE_REQUEST_DIRECTION_AS_IS;
	else if (use == TALLY_GPIO_EDGES)
		config.request_type = GPIOD_LINE_REQUEST_EVENT_BOTH_EDGES;
	else if (use == TALLY_GPIO_PUSH)
		config.flags = GPIOD_LINE_REQUEST_FLAG_OPEN_SOURCE;
	else if (use == TALLY_GPIO_PULL)
		config.flags = GPIOD_LINE_REQUEST_FLAG_OPEN_DRAIN;
	if (!found || gpiod_line_request(found, &config, level) < 0)
		return -errno;
	*line = (struct line *)found;
	return 0;
}

void line_release(struct line *line)
{
	gpiod_line_release(HANDLE(line));
}

int line_get(struct line *line)
{
	return or_errno(gpiod_line_get_value(HANDLE(line)));
}

int line_set(struct line *line, bool level)
{
	return or_errno(gpiod_line_set_value(HANDLE(line), level));
}

int line_fd(struct line *line)
{
	return gpiod_line_event_get_fd(HANDLE(line));
}

int line_read_edge(struct line *line, struct tally_edge *edge)
{
	struct gpiod_line_event event;

	if (gpiod_line_event_read(HANDLE(line), &event) < 0)
		return -errno;
	*edge = (struct tally_edge){
		.rising = event.event_type == GPIOD_LINE_EVENT_RISING_EDGE,
		.timestamp = event.ts.tv_sec * NSEC_PER_SEC + event.ts.tv_nsec,
	};
	return 0;
}

#else

#define HANDLE(line) ((struct gpiod_line_request *)(line))

DEFINE_CLEANUP(struct gpiod_line_settings *, gpiod_line_settings_free)
DEFINE_CLEANUP(struct gpiod_line_config *, gpiod_line_config_free)
DEFINE_CLEANUP(struct gpiod_request_config *, gpiod_request_config_free)
DEFINE_CLEANUP(struct gpiod_edge_event_buffer *, gpiod_edge_event_buffer_free)

/* The setters fail only for a value that is not in their enum. */
static void describe_use(struct gpiod_line_settings *settings, enum tally_gpio_use use, bool level)
{
	if (use == TALLY_GPIO_EDGES) {
		gpiod_line_settings_set_direction(settings, GPIOD_LINE_DIRECTION_INPUT);
		gpiod_line_settings_set_edge_detection(settings, GPIOD_LINE_EDGE_BOTH);
	} else if (use != TALLY_GPIO_READ) {
		gpiod_line_settings_set_direction(settings, GPIOD_LINE_DIRECTION_OUTPUT);
		gpiod_line_settings_set_output_value(settings, (enum gpiod_line_value)level);
	}
	if (use == TALLY_GPIO_PUSH)
		gpiod_line_settings_set_drive(settings, GPIOD_LINE_DRIVE_OPEN_SOURCE);
	else if (use == TALLY_GPIO_PULL)
		gpiod_line_settings_set_drive(settings, GPIOD_LINE_DRIVE_OPEN_DRAIN);
}

int line_request(struct gpiod_chip *chip, const char *name, enum tally_gpio_use use, bool level,
		 struct line **line)
{
	CLEANUP(gpiod_line_settings_free)
	struct gpiod_line_settings *settings = gpiod_line_settings_new();
	CLEANUP(gpiod_line_config_free) struct gpiod_line_config *lines = gpiod_line_config_new();
	CLEANUP(gpiod_request_config_free)
	struct gpiod_request_config *config = gpiod_request_config_new();
	int found = gpiod_chip_get_line_offset_from_name(chip, name);
	unsigned int offset = (unsigned int)found;

	if (found < 0)
		return -errno;
	if (!settings || !lines || !config)
		return -ENOMEM;
	describe_use(settings, use, level);
	gpiod_request_config_set_consumer(config, CONSUMER);
	if (gpiod_line_config_add_line_settings(lines, &offset, 1, settings) < 0)
		return -errno;
	*line = (struct line *)gpiod_chip_request_lines(chip, config, lines);
	return *line ? 0 : -errno;
}

void line_release(struct line *line)
{
	gpiod_line_request_release(HANDLE(line));
}

int line_get(struct line *line)
{
	enum gpiod_line_value level;

	return gpiod_line_request_get_values(HANDLE(line), &level) < 0 ? -errno : (int)level;
}

int line_set(struct line *line, bool level)
{
	enum gpiod_line_value value = (enum gpiod_line_value)level;

	return or_errno(gpiod_line_request_set_values(HANDLE(line), &value));
}

int line_fd(struct line *line)
{
	return gpiod_line_request_get_fd(HANDLE(line));
}

int line_read_edge(struct line *line, struct tally_edge *edge)
{
	CLEANUP(gpiod_edge_event_buffer_free)
	struct gpiod_edge_event_buffer *buffer = gpiod_edge_event_buffer_new(1);
	struct gpiod_edge_event *event;

	if (!buffer || gpiod_line_request_read_edge_events(HANDLE(line), buffer, 1) < 0)
		return -errno;
	event = gpiod_edge_event_buffer_get_event(buffer, 0);
	*edge = (struct tally_edge){
		.rising = gpiod_edge_event_get_event_type(event) == GPIOD_EDGE_EVENT_RISING_EDGE,
		.timestamp = (int64_t)gpiod_edge_event_get_timestamp_ns(event),
		.sequence = gpiod_edge_event_get_line_seqno(event),
	};
	return 0;
}

#endif
