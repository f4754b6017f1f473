/* SPDX-License-Identifier: MIT */
/* Finds the ports of a model by name. */
#ifndef SIM_PORT_H
#define SIM_PORT_H

#include "model/model.h"

/* Ends the program unless the model has such a port. */
void *port_storage(const struct model *model, const char *name, unsigned int width);

#endif
