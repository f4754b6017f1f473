/* SPDX-License-Identifier: MIT */
#ifndef SIM_RELAY_H
#define SIM_RELAY_H

/* Starts threads that let any number of tally-bench programs share the one port to the host. */
void start_bench_relay(int bench_port);

#endif
