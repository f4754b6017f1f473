/* SPDX-License-Identifier: MIT */
#ifndef TALLY_CANOPEN_LOG_H
#define TALLY_CANOPEN_LOG_H

#include <systemd/sd-daemon.h>

#include "lib/util.h"

/* The level is one such as SD_ERR. A repeat of the last error is left out. */
PRINTF_LIKE(2, 3) void log_line(const char *level, const char *format, ...);
/* Logs the problems, or else the errno, if the result is negative. Returns it, or else 0. */
int log_failure(int result, const struct tally_problems *problems);

#endif
