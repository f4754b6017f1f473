/* SPDX-License-Identifier: MIT */
#ifndef TALLY_CARD_H
#define TALLY_CARD_H

#include "lib/names.h"
#include "lib/set.h"

#define PARAMETERS_ATTRIBUTE "tally/parameters"

struct tally_card {
	char *serial;
	char *version;
	char ptp_device[NAME_SIZE];
	char *folders[DEVICE_COUNT]; /* in sysfs */
	int serial_fd;		     /* fails to read once the driver is unbound */
	int parameters_fd;
	struct tally_set *channels; /* the first dump, kept for its list of sections */
};

/* Fills in the serial, the version and the folders. */
int discover_card(const char *serial, struct tally_card *card, struct tally_problems *problems);

/* Returns a descriptor. */
int card_open_attribute(const struct tally_card *card, enum device device, const char *attribute,
			int flags, const struct place *place);

/* Reads a text attribute from its start, without the line end. */
int attribute_read(int fd, char text[TALLY_TEXT_SIZE]);

UNUSED static const char *const card_buses[] = { "pci", "platform" };

/* Waits for the writers' lock. Gives a descriptor of parameters_error, whose closing ends it. */
int card_lock(const struct tally_card *card, struct tally_problems *problems);

/* Reports that something could not be done to a file, and gives the error. */
int file_problem(const struct place *place, int error, const char *verb, const char *file);

#endif
