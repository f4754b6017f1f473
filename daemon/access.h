/* SPDX-License-Identifier: MIT */
#ifndef TALLYD_ACCESS_H
#define TALLYD_ACCESS_H

#include "daemon/protocol.h"

/* Succeeds if the sender of the message being handled may change things. */
int access_check(sd_bus *bus, uint32_t *uid, sd_bus_error *error);

#endif
