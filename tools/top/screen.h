/* SPDX-License-Identifier: MIT */
/* The terminal that top takes over. */
#ifndef TALLYCTL_SCREEN_H
#define TALLYCTL_SCREEN_H

#include "tools/top/view.h"

enum screen_news {
	SCREEN_QUIET,
	SCREEN_REDRAW,
	SCREEN_QUIT,
};

/* False if input or output is no terminal, or one that cannot move its cursor. */
bool screen_open(void);
/* Gives the terminal back as it was. It may be called twice. */
void screen_close(void);
int screen_width(void);
/* The first line is the heading, and the others scroll. */
void screen_draw(const char *title, const struct line *lines, size_t count);
/* Waits for a key or a new size, but no longer than this. */
enum screen_news screen_wait(int milliseconds);

#endif
