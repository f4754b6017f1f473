/* SPDX-License-Identifier: MIT */
/* The stored values as text: what follows the format line of daemon/folder.h. */
#ifndef TALLY_CANOPEN_STORAGE_H
#define TALLY_CANOPEN_STORAGE_H

#include "fieldbus/canopen/engine/node.h"

/* Enough for every value to differ from its default. */
#define STORAGE_SIZE 131072

void storage_format(const struct node *node, char text[STORAGE_SIZE]);
/* Between node_init() and node_power_on(). After a failure, every value has its default. */
bool storage_parse(struct node *node, const char *text, char reason[REASON_SIZE]);

#endif
