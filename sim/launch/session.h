/* SPDX-License-Identifier: MIT */
#ifndef SIM_SESSION_H
#define SIM_SESSION_H

#include "common/util.h"

/*
 * Waits for the guest to come up, then runs the command there on our standard streams, or a
 * shell if it is empty. Returns false if the guest did not live to give an exit status.
 */
bool run_session(int command_socket, char **command, int *status, struct reason *why);

#endif
