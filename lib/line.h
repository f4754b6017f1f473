/* SPDX-License-Identifier: MIT */
/* One requested GPIO line, whichever libgpiod is installed. Failures are a negative errno. */
#ifndef TALLY_LINE_H
#define TALLY_LINE_H

#include "lib/util.h"

struct gpiod_chip;
struct line;

/* ENOENT if the chip has no line of that name. */
int line_request(struct gpiod_chip *chip, const char *name, enum tally_gpio_use use, bool level,
		 struct line **line);
void line_release(struct line *line);
int line_get(struct line *line);
int line_set(struct line *line, bool level);
int line_fd(struct line *line);
/* Blocks until there is an edge. */
int line_read_edge(struct line *line, struct tally_edge *edge);

#endif
