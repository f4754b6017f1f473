// SPDX-License-Identifier: MIT
#include "tools/top/screen.h"

#include <curses.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/param.h>

/* The title and the heading, where there is room for more than them. */
#define FIXED_LINES 2

static SCREEN *screen;
static int first_shown;
static sigset_t usual_signals;

bool screen_open(void)
{
	sigset_t held;

	if (!isatty(STDIN_FILENO) || !isatty(STDOUT_FILENO))
		return false;
	screen = newterm(NULL, stdout, stdin);
	if (screen && !tigetstr("cup"))
		screen_close();
	if (!screen)
		return false;
	cbreak();
	noecho();
	curs_set(0);
	keypad(stdscr, true);
	nodelay(stdscr, true);

	/* Curses handles these. They come only in screen_wait(), and so cut no request short. */
	sigemptyset(&held);
	sigaddset(&held, SIGWINCH);
	sigaddset(&held, SIGTSTP);
	sigprocmask(SIG_BLOCK, &held, &usual_signals);
	return true;
}

void screen_close(void)
{
	if (!screen)
		return;
	endwin();
	delscreen(TAKE(screen));
}

int screen_width(void)
{
	return COLS;
}

static void draw_line(int y, const char *text, int attributes)
{
	attrset(attributes);
	mvaddstr(y, 0, text);
}

void screen_draw(const char *title, const struct line *lines, size_t count)
{
	int fixed = LINES > FIXED_LINES + 1 ? FIXED_LINES : 0;
	int rows = (int)count - 1;
	int room = LINES - fixed;

	first_shown = MAX(0, MIN(first_shown, rows - room));
	erase();
	if (fixed) {
		char top[TALLY_TEXT_SIZE];

		snprintf(top, MIN(sizeof(top), (size_t)COLS + 1), "%s  q quits%s", title,
			 rows > room ? ", arrows scroll" : "");
		draw_line(0, top, A_NORMAL);
		draw_line(1, lines[0].text, A_BOLD);
	}
	for (int i = 0; i < room && first_shown + i < rows; i++) {
		const struct line *line = &lines[1 + first_shown + i];

		draw_line(fixed + i, line->text, line->has_fault ? A_REVERSE : A_NORMAL);
	}
	refresh();
}

enum screen_news screen_wait(int milliseconds)
{
	const struct timespec limit = { milliseconds / 1000, milliseconds % 1000 * 1000000L };
	struct pollfd input = { .fd = STDIN_FILENO, .events = POLLIN };
	enum screen_news news = SCREEN_QUIET;
	int key;

	ppoll(&input, 1, &limit, &usual_signals);
	if (input.revents & ~POLLIN)
		return SCREEN_QUIT;
	while ((key = getch()) != ERR) {
		if (key == 'q' || key == 'Q')
			return SCREEN_QUIT;
		first_shown += (key == KEY_DOWN) - (key == KEY_UP);
		first_shown +=
			((key == KEY_NPAGE) - (key == KEY_PPAGE)) * MAX(1, LINES - FIXED_LINES);
		news = SCREEN_REDRAW;
	}
	return news;
}
