// SPDX-License-Identifier: MIT
#include "card/port.h"

#include <err.h>
#include <stdlib.h>
#include <string.h>

void *port_storage(const struct model *model, const char *name, unsigned int width)
{
	for (const struct model_port *port = model_ports(model); port->name; port++)
		if (strcmp(port->name, name) == 0 && port->width == width)
			return port->storage;
	errx(EXIT_FAILURE, "the HDL has no port %s of %u bits", name, width);
}
