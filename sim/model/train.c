// SPDX-License-Identifier: MIT
/* Runs a model at rest, so that the compiler learns which of its branches are rare. */
#include <string.h>

#include "model.h"

#define RESET_TICKS 16
#define TRAINING_TICKS 20000

static void set_reset(const struct model *model, uint8_t level)
{
	for (const struct model_port *port = model_ports(model); port->name; port++)
		if (strcmp(port->name, "rst_i") == 0)
			*(uint8_t *)port->storage = level;
}

int main(void)
{
	struct model *model = model_new();

	set_reset(model, 1);
	model_run(model, RESET_TICKS);
	set_reset(model, 0);
	model_run(model, TRAINING_TICKS);
	model_free(model);
	return 0;
}
