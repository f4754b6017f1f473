/* SPDX-License-Identifier: MIT */
/* One Verilated module behind a C interface. Its clock is the port clk_i. */
#ifndef SIM_MODEL_H
#define SIM_MODEL_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

struct model;

/* The storage is a uint8_t, uint16_t, uint32_t or uint64_t, the smallest that
 * holds the width, or beyond 64 bits an array of uint32_t. */
struct model_port {
	const char *name;
	void *storage;
	unsigned int width;
};

struct model *model_new(void);
void model_free(struct model *model);

/* The ports, ending with one whose name is NULL. */
const struct model_port *model_ports(const struct model *model);

/* Runs whole clock cycles with the inputs as they stand. Afterwards the
 * outputs show the state after the last rising edge. */
void model_run(struct model *model, uint64_t cycles);

#ifdef __cplusplus
}
#endif

#endif
