/* SPDX-License-Identifier: MIT */
/*
 * The commands of tally-bench. Each checks all its arguments before it changes anything, and
 * refuses by returning false with request->why. One that starts a job is over when the job is.
 */
#ifndef SIM_COMMANDS_H
#define SIM_COMMANDS_H

#include "bench/request.h"

bool run_command(struct request *request);
bool refuse_with_usage(struct request *request);

/* levels.c */
bool command_pins(struct request *request);
bool command_get(struct request *request);
bool command_set(struct request *request);
bool command_wire(struct request *request);
bool command_unwire(struct request *request);

/* stimulus.c */
bool command_quadrature(struct request *request);
bool command_pulses(struct request *request);

/* control.c */
bool command_time(struct request *request);
bool command_traffic(struct request *request);
bool command_wait(struct request *request);
bool command_fault(struct request *request);
bool command_reset(struct request *request);

/* axis_control.c */
bool command_axis_report(struct request *request);
bool command_axis_fault(struct request *request);
bool command_axis_push(struct request *request);

bool command_axis(struct request *request);
bool command_encoder(struct request *request);
bool command_load(struct request *request);
bool command_play(struct request *request);
bool command_trace(struct request *request);

/* The shaft of the encoder whose data line this is, or NULL. It lasts as long as the encoder. */
struct shaft *shaft_on(const struct pin *rx);

/* A time of at least one tick. */
bool parse_width(struct request *request, const char *text, uint64_t *ticks);

/* Makes the request last so many ticks more. */
void finish_after(struct request *request, uint64_t ticks);

#endif
