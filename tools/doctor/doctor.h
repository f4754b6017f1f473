/* SPDX-License-Identifier: MIT */
#ifndef TALLYCTL_DOCTOR_H
#define TALLYCTL_DOCTOR_H

#include "tools/tallyctl.h"

struct doctor {
	struct client *client;
	json_object *findings;
	bool has_problem;
};

/* command.c. A finding without a remedy is good news. */
PRINTF_LIKE(4, 5)
void finding(struct doctor *doctor, const char *check, const char *remedy, const char *format, ...);
/* Gives a file's first line, which is empty if it cannot be read. */
char *first_line(const char *path, char text[TALLY_TEXT_SIZE]);

/* kernel.c */
void examine_driver(struct doctor *doctor);
void examine_bus(struct doctor *doctor);

/* service.c */
void examine_access(struct doctor *doctor);
void examine_daemon(struct doctor *doctor);

#endif
