// SPDX-License-Identifier: MIT
/* A card's pins as GPIO lines, by name. */
#include <errno.h>
#include <fnmatch.h>
#include <gpiod.h>
#include <limits.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>

#include "lib/card.h"
#include "lib/line.h"

struct tally_gpio {
	struct gpiod_chip *chip;
	struct line *line;
	enum tally_gpio_use use;
};

DEFINE_CLEANUP(struct tally_gpio *, tally_gpio_close)

static bool is_driven(enum tally_gpio_use use)
{
	return use != TALLY_GPIO_READ && use != TALLY_GPIO_EDGES;
}

static bool is_like(const char *pin, const char *pattern)
{
	return fnmatch(pattern, pin, FNM_EXTMATCH) == 0;
}

/* The kernel's errno would not say why, and it lets a pin that cannot float pretend to. */
static const char *objection(const char *pin, enum tally_gpio_use use)
{
	bool is_output = is_like(pin, "@(cnt?_do[01]|pwm?_[pd])");

	if ((unsigned int)use > TALLY_GPIO_PULL)
		return "has no such use";
	if (is_like(pin, "cnt?_@(a|b|z|di)") && is_driven(use))
		return "is an input, and cannot be driven";
	if (is_output && use == TALLY_GPIO_EDGES)
		return "is an output, and has no edge events";
	if (is_output && (use == TALLY_GPIO_PUSH || use == TALLY_GPIO_PULL))
		return "always drives both levels: only an io pin can float";
	return NULL;
}

static int open_chip(const struct tally_card *card, struct gpiod_chip **chip,
		     const struct place *place)
{
	char node[PATH_MAX];

	/* Another card may have the same node by now. */
	if (!tally_card_is_present(card))
		return REFUSE(place, -ENODEV, "the card %s is gone", card->serial);
	if (!card->folders[DEVICE_GPIO])
		return REFUSE(place, -ENODEV, "the driver made no GPIO chip");
	snprintf(node, sizeof(node), "/dev%s", strrchr(card->folders[DEVICE_GPIO], '/'));
	*chip = gpiod_chip_open(node);
	return *chip ? 0 : file_problem(place, -errno, "open", node);
}

int tally_gpio_open(struct tally_card *card, const char *pin, enum tally_gpio_use use, bool level,
		    struct tally_gpio **gpio, struct tally_problems *problems)
{
	CLEANUP(tally_gpio_close) struct tally_gpio *opened = calloc(1, sizeof(*opened));
	const struct place *place = NOWHERE(problems);
	const char *reason = objection(pin, use);
	int r;

	if (!opened)
		return -ENOMEM;
	if (reason)
		return REFUSE(place, -EINVAL, "%s %s", pin, reason);
	opened->use = use;
	r = open_chip(card, &opened->chip, place);
	if (r < 0)
		return r;

	r = line_request(opened->chip, pin, use, level, &opened->line);
	if (r == -ENOENT)
		return REFUSE(place, r, "the card has no pin \"%s\"; names are like io0 or cnt0_a",
			      pin);
	if (r == -EBUSY)
		return REFUSE(place, r,
			      "%s is in use by another program, a parameter set or /sys/class/pwm",
			      pin);
	if (r < 0)
		return file_problem(place, r, "request", pin);
	*gpio = TAKE(opened);
	return 0;
}

void tally_gpio_close(struct tally_gpio *gpio)
{
	if (gpio && gpio->line)
		line_release(gpio->line);
	if (gpio && gpio->chip)
		gpiod_chip_close(gpio->chip);
	free(gpio);
}

int tally_gpio_get(struct tally_gpio *gpio)
{
	return line_get(gpio->line);
}

int tally_gpio_set(struct tally_gpio *gpio, bool level)
{
	return is_driven(gpio->use) ? line_set(gpio->line, level) : -EPERM;
}

int tally_gpio_fd(const struct tally_gpio *gpio)
{
	return gpio->use == TALLY_GPIO_EDGES ? line_fd(gpio->line) : -EPERM;
}

int tally_gpio_next_edge(struct tally_gpio *gpio, struct tally_edge *edge)
{
	struct pollfd edges = { .fd = tally_gpio_fd(gpio), .events = POLLIN };
	int r;

	if (edges.fd < 0)
		return edges.fd;
	if (TEMP_FAILURE_RETRY(poll(&edges, 1, 0)) < 0)
		return -errno;
	if (!edges.revents)
		return 0;
	r = line_read_edge(gpio->line, edge);
	return r < 0 ? r : 1;
}
