/* SPDX-License-Identifier: MIT */
/* What must hold whatever comes on the bus. A property that fails aborts the program. */
#ifndef TALLY_TESTS_CANOPEN_PROPERTIES_H
#define TALLY_TESTS_CANOPEN_PROPERTIES_H

#include "tests/fieldbus/canopen/rig.h"

/* A new node with the node-ID 1, powered on. */
void properties_begin(void);
void properties_receive(const struct can_frame *frame);
void properties_wait(uint64_t time);
void properties_end(void);

#endif
